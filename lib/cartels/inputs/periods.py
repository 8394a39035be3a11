"""A column of periods: whole numbers, or dates in the usual spellings."""

import re
from datetime import date, datetime, time
from typing import Any

from cartels.errors import InputError
from cartels.inputs.numbers import Column, number

CLOCK = re.compile(
    r"(?:T|,? )(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([AP]M)? ?(?:Z|UTC|[+-]\d\d:?\d\d)?$"
)
# Formats are matched once punctuation has become spaces.
FORMATS = (
    "%Y %m %d", "%Y %m", "%m %Y", "%Y M %m", "%d %b %Y", "%b %d %Y", "%Y %b %d", "%b %Y", "%Y %b",
)  # fmt: skip
ORDERS = {"day": "%d %m %Y", "month": "%m %d %Y"}  # by what comes first
MONTH_NAME = re.compile(r"\b(JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]*")
WEEKDAY = re.compile(r"^(MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*")


def read_periods(name: str, column: Column) -> list[int] | list[datetime]:
    """Integers or dates. Whether the day or the month comes first is decided by the whole column."""
    wholes = [value for cell in column.values() if (value := _whole(cell)) is not None]
    if len(wholes) == len(column) and not all(_compact(str(value)) for value in wholes):
        return wholes
    dates = {row: _dates(cell) for row, cell in column.items()}
    counting = 2 * len(wholes) > len(column) > len(wholes)
    for row, cell in column.items():
        if (_whole(cell) is None) if counting else not dates[row]:
            expected = "a whole number" if counting else "a date with a four-digit year"
            raise InputError(
                f"row {row}, column {name!r}: {str(cell)!r:.60} is not {expected}. "
                "Periods are all whole numbers, or all dates such as 2024-01-31."
            )
    orders = [order for order in ORDERS if all(order in found for found in dates.values())]
    if not orders:
        day, month = (next(r for r in dates if list(dates[r]) == [order]) for order in ORDERS)
        raise InputError(
            f"column {name!r} has the day first in row {day} ({column[day]!r}) "
            f"and the month first in row {month} ({column[month]!r})."
        )
    for row, found in dates.items():
        if found[orders[0]] != found[orders[-1]]:
            raise InputError(
                f"row {row}, column {name!r}: {column[row]!r} could be {found['day']:%d %B} or "
                f"{found['month']:%d %B}, and no other row tells. Write dates as 2024-01-31."
            )
    return [found[orders[0]] for found in dates.values()]


def _whole(cell: Any) -> int | None:
    if isinstance(cell, str) and re.fullmatch(r"\d{4}\.\d?[1-9]0?", cell):  # 2024.10 is a month
        return None
    values = (number(cell, mark) for mark in ".,")
    wholes = [int(v) for v in values if v is not None and v.is_integer() and abs(v) < 2**53]
    return max(wholes, key=abs, default=None)  # 1.000 stands between 999 and 1.001


def _compact(text: str) -> datetime | None:
    """A date written as 20240131."""
    match = re.fullmatch(r"(1[6-9]\d\d|2[01]\d\d)(\d\d)(\d\d)", text)
    return _parse(" ".join(match.groups()), "%Y %m %d") if match else None


def _dates(cell: Any) -> dict[str, datetime]:
    """The date in `cell` under each order of day and month that gives one."""
    if isinstance(cell, date):
        stamp = cell if isinstance(cell, datetime) else datetime.combine(cell, time())
        return dict.fromkeys(ORDERS, stamp)
    text, clock = " ".join(str(cell).upper().split()), {}
    if match := CLOCK.search(text):
        hour = int(match[1]) % 12 + 12 * (match[4] == "PM") if match[4] else int(match[1])
        clock = {"hour": hour, "minute": int(match[2]), "second": int(match[3] or 0)}
        text = text[: match.start()]
    try:
        return {o: day.replace(**clock) for o, day in _days(text).items() if day}  # type: ignore[arg-type]
    except ValueError:  # there is no such time of day
        return {}


def _days(text: str) -> dict[str, datetime | None]:
    plain = re.sub(r"(?<=\d)(ST|ND|RD|TH)\b", "", WEEKDAY.sub("", text))
    words = MONTH_NAME.sub(r"\1", " ".join(re.findall(r"\d+|[^\W\d_]+", plain)))
    if re.fullmatch(r"\d\d? \d\d? \d{4}", words):
        dotted = "." in text  # 01.02.2024 has the day first wherever it is written
        return {order: _parse(words, ORDERS["day" if dotted else order]) for order in ORDERS}
    if match := re.fullmatch(r"(\d{4}) Q ([1-4])|Q ([1-4]) (\d{4})", words):
        words = f"{match[1] or match[4]} {3 * int(match[2] or match[3]) - 2}"
    if re.fullmatch(r"\d{4} W \d\d?", words):
        return dict.fromkeys(ORDERS, _parse(f"{words} 1", "%G W %V %u"))
    days = (_parse(words, form) for form in FORMATS)
    return dict.fromkeys(ORDERS, _compact(words) or next(filter(None, days), None))


def _parse(words: str, form: str) -> datetime | None:
    try:
        return datetime.strptime(words, form)
    except ValueError:
        return None
