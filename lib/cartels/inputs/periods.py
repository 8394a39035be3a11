"""A column of periods: whole numbers, or dates in the usual spellings."""

import re
from collections import Counter
from contextlib import suppress
from datetime import date, datetime, time
from itertools import pairwise
from typing import Any

from cartels.errors import InputError
from cartels.inputs.labels import label
from cartels.inputs.numbers import Column, number

CLOCK = re.compile(
    r"(?:T|,? )(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([AP]M)? ?(?:Z|UTC|[+-]\d\d:?\d\d)?$"
)
ISO = re.compile(r"\d{4}-\d\d-\d\d")
# Formats are matched once punctuation has become spaces.
FORMATS = (
    "%Y %m %d", "%Y %m", "%m %Y", "%Y M %m", "%d %b %Y", "%b %d %Y", "%Y %b %d", "%b %Y", "%Y %b",
)  # fmt: skip
ORDERS = {"day": "%d %m %Y", "month": "%m %d %Y"}  # by what comes first
MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
MONTH_NAME = re.compile(rf"\b({'|'.join(MONTHS)})[A-Z]*")
QUARTER = re.compile(r"(\d{4})(?:(:)0?|[-/ _])([1-4])")  # or a month, if others go on to 12
WEEKDAY = re.compile(r"^(MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*")


def read_periods(name: str, column: Column) -> list[int] | list[datetime]:
    """Integers or dates. The whole column decides whether the day or the month comes first."""
    wholes = _wholes(column)
    if len(wholes) == len(column) and not all(_compact(str(n)) for n in wholes.values()):
        return list(wholes.values())
    column = _quarters(name, column)
    dates = {row: _dates(cell) for row, cell in column.items()}
    counting = 2 * len(wholes) > len(column) > len(wholes)
    for row, cell in column.items():
        if (row not in wholes) if counting else not dates[row]:
            expected = "a whole number" if counting else "a date with a four-digit year"
            raise InputError(
                f"row {row}, column {name!r}: {str(cell)!r:.60} is not {expected}. "
                "Periods are all whole numbers, or all dates such as 2024-01-31."
            )
    typed = [row for row, cell in column.items() if isinstance(cell, str) and len(dates[row]) == 1]
    if typed and any(isinstance(cell, date) for cell in column.values()):
        raise InputError(
            f"column {name!r} mixes dates with text such as {column[typed[0]]!r} in row "
            f"{typed[0]}, so the spreadsheet may have swapped day and month in the other rows."
        )
    orders = [order for order in ORDERS if all(order in found for found in dates.values())]
    if not orders:
        day, month = (next(r for r in dates if list(dates[r]) == [order]) for order in ORDERS)
        raise InputError(
            f"column {name!r} has the day first in row {day} ({column[day]!r}) "
            f"and the month first in row {month} ({column[month]!r})."
        )
    orders = [o for o in orders if _by_months({found[o] for found in dates.values()})] or orders
    for row, found in dates.items():
        if found[orders[0]] != found[orders[-1]]:
            raise InputError(
                f"row {row}, column {name!r}: {column[row]!r} could be {found['day']:%d %B} or "
                f"{found['month']:%d %B}, and no other row tells. Write dates as 2024-01-31."
            )
    return [found[orders[0]] for found in dates.values()]


def is_period(cell: Any) -> bool:
    """Whether a cell could be one of a column of periods."""
    return bool(_wholes({0: cell}) or _dates(cell))


def is_date(cell: Any) -> bool:
    """Whether a cell is plainly a date. 1.2024 might be one, but is more likely a price."""
    return not re.fullmatch(r"[+-]?\d+[.,]\d+", str(cell)) and bool(_dates(cell))


def part_of_year(cell: Any) -> int | None:
    """4 for "April", "M04", "Q4" or 4."""
    text = label(cell).upper()
    if match := MONTH_NAME.fullmatch(text):
        return MONTHS.index(match[1]) + 1
    return int(text.lstrip("MQW")) if re.fullmatch(r"[MQW]?\d\d?", text) else None


def _quarters(name: str, column: Column) -> Column:
    """1990:3 as 1990Q3, if no year goes past 4. EViews, gretl and RATS write quarters so."""
    parts = {}
    for row, cell in column.items():
        if not (match := QUARTER.fullmatch(re.sub(r"^(\d)/(\d{4})$", r"\2/\1", str(cell)))):
            return column
        parts[row] = match
    if len({match[1] for match in parts.values()}) < 2:
        return column
    if all(match[2] for match in parts.values()) and any(m[3] == "4" for m in parts.values()):
        return {row: f"{match[1]}Q{match[3]}" for row, match in parts.items()}
    row = max(parts, key=lambda row: parts[row][3])
    if parts[row][3] == "1":  # January, in any case
        return column
    raise InputError(
        f"row {row}, column {name!r}: {column[row]!r} could be a month, a quarter or a half-year. "
        "Write periods as 2024-02 or 2024Q2."
    )


def _by_months(days: set[datetime]) -> bool:
    """Whether dates of several years fall on one day of the month, mostly at an even step."""
    if len({day.day for day in days}) > 1 or len({day.year for day in days}) < 2:
        return False
    months = sorted({12 * day.year + day.month for day in days})
    steps = Counter(later - earlier for earlier, later in pairwise(months))
    return max(steps.values()) > 0.75 * steps.total()


def _wholes(column: Column) -> dict[int, int]:
    """The whole numbers by row. 1.000 is a thousand after 999, but one before 2.000."""

    def under(mark: str) -> dict[int, int]:
        values = ((row, number(cell, mark)) for row, cell in column.items())
        return {r: int(v) for r, v in values if v is not None and v.is_integer() and abs(v) < 2**53}

    def merit(wholes: dict[int, int]) -> tuple[int, int]:
        return len(wholes), min(wholes.values(), default=0) - max(wholes.values(), default=0)

    return max(under("."), under(","), key=merit)


def _compact(text: str) -> datetime | None:
    """A date written as 20240131."""
    match = re.fullmatch(r"(1[6-9]\d\d|2[01]\d\d)(\d\d)(\d\d)", text)
    return _parse(" ".join(match.groups()), "%Y %m %d") if match else None


def _dates(cell: Any) -> dict[str, datetime]:
    """The date in `cell` under each order of day and month that gives one."""
    if isinstance(cell, date):
        moment = cell if isinstance(cell, datetime) else datetime.combine(cell, time())
        return dict.fromkeys(ORDERS, moment)
    if isinstance(cell, str) and ISO.fullmatch(cell):  # the commonest, and far quicker so
        with suppress(ValueError):
            return dict.fromkeys(ORDERS, datetime.fromisoformat(cell))
    if isinstance(cell, float) or re.fullmatch(r"\d{4}[.,]\d", str(cell)):
        return {}  # 2024.5 could be May or July, and 2024.1 January or October
    text, clock = " ".join(str(cell).upper().split()), time()
    if match := CLOCK.search(text):
        hour = int(match[1]) % 12 + 12 * (match[4] == "PM") if match[4] else int(match[1])
        if not (stamp := _parse(f"{hour} {match[2]} {match[3] or 0}", "%H %M %S")):
            return {}
        text, clock = text[: match.start()], stamp.time()
    return {order: datetime.combine(day, clock) for order, day in _days(text).items() if day}


def _days(text: str) -> dict[str, datetime | None]:
    plain = re.sub(r"(?<=\d)(ST|ND|RD|TH)\b", "", WEEKDAY.sub("", text))
    words = MONTH_NAME.sub(r"\1", " ".join(re.findall(r"\d+|[^\W\d_]+", plain)))
    if re.fullmatch(r"\d\d? \d\d? \d{4}", words):
        dotted = "." in text  # 01.02.2024 has the day first wherever it is written
        return {order: _parse(words, ORDERS["day" if dotted else order]) for order in ORDERS}
    words = re.sub(r"^([1-4]) Q ", r"Q \1 ", words)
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
