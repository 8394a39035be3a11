"""Periods in order: which follow each other, and which lie in a window."""

import re
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cartels.errors import InputError, warn
from cartels.inputs.periods import CLOCK, QUARTER, read_periods

# Codes of a year and its quarter, month or week, such as 20244, 202412 and 202452.
YEAR_CODES = ((10, [4]), (100, [12]), (100, [52, 53]))
# How long a date lasts, by the way it is written. Any other lasts a day.
LENGTHS = {
    r"\d{4}": pd.DateOffset(years=1),
    r".*Q\W*\d.*": pd.DateOffset(months=3),
    r".*\d\W*W\W*\d+": pd.DateOffset(weeks=1),
    r"\d+\W*[A-Z]+|[A-Z]+\W*\d+|\d+(\W+|\W*M)\d+": pd.DateOffset(months=1),
}


def consecutive(periods: pd.Index) -> NDArray[np.bool_]:
    """For each period, whether it follows the one before at the usual step. The first does not."""
    follows = np.arange(len(periods)) > 0
    if len(periods) > 1 and periods.dtype.kind in "iuM":
        steps = _steps(periods)
        follows[1:] = steps == pd.Series(steps).mode()[0]
    return follows


def gaps(periods: pd.Index) -> list[str]:
    """Each break in the periods, as "from 6 to 8"."""
    after = np.flatnonzero(~consecutive(periods))[1:]
    return [f"from {spelt(periods[i - 1])} to {spelt(periods[i])}" for i in after]


def warn_of_leaps(periods: pd.Series) -> None:
    """A year among codes such as 202401, and codes such as 12024, sort far from their place."""
    firsts = periods.drop_duplicates()
    if periods.dtype.kind != "i" or len(firsts) < 3:
        return
    ordered = firsts.sort_values()
    steps = np.diff(ordered)
    (row, low), (other, high) = ordered.iloc[steps.argmax() :][:2].items()
    moved = not (firsts.is_monotonic_increasing or firsts.is_monotonic_decreasing)
    if steps.max() > 1000 * np.median(steps) and (moved or len(str(low)) != len(str(high))):
        warn(
            f"The periods are sorted as plain numbers, and leap from {low} (row {row}) to {high} "
            f"(row {other}). Delete any rows for whole years, and write months as 2024-01."
        )


def spelt(period: Any) -> str:
    return str(period).removesuffix(" 00:00:00")


def within(periods: pd.Series, first: str, last: str) -> pd.Series:
    """Which periods lie from the start of `first` to the end of `last`. Either may be empty."""
    periods = periods.dt.tz_localize(None) if periods.dtype.kind == "M" else periods
    inside = pd.Series(True, periods.index)
    if first:
        inside &= periods >= _span("first_period", first, periods)[0]
    if last:
        inside &= periods < _span("last_period", last, periods)[1]
    return inside


def has_years(periods: pd.Series) -> bool:
    """Whether whole numbers are codes of a year and its month or week, such as 202412."""
    return bool((periods.between(160000, 220000) & (periods % 100 <= 53)).all())


def _span(parameter: str, text: str, periods: pd.Series) -> tuple[Any, Any]:
    """Where a period begins, and where the next does: 2024Q1 runs to the first of April."""
    text, dated = text.strip().upper(), periods.dtype.kind == "M"
    year = re.fullmatch(r"\d{4}", text)
    if year and not dated and has_years(periods):
        return 100 * int(text), 100 * (int(text) + 1)
    if dated and (match := QUARTER.fullmatch(text)) and (periods.dt.month % 3).nunique() == 1:
        quarter = f"{match[1]}Q{match[3]}"
        if not match[2] and match[3] != "1":
            warn(f"{text} is read as a month. If a quarter is meant, write {quarter}.")
        text = quarter if match[2] else text
    try:
        start: Any = read_periods(parameter, {0: f"{text}-01" if year and dated else text})[0]
    except InputError:
        start = None
    if start is None or isinstance(start, int) == dated:
        expected = (
            "the periods are dates, so write it as 2024, 2024Q1, 2024-01 or 2024-01-31"
            if dated
            else "expected a whole number; a date needs a period_column that holds dates"
        )
        raise InputError(f"{parameter} = {text!r:.60}: {expected}.")
    if not dated:
        return start, start + 1
    if CLOCK.search(text):
        return start, start + pd.DateOffset(seconds=1)
    lengths = (length for form, length in LENGTHS.items() if re.fullmatch(form, text))
    return start, start + next(lengths, pd.DateOffset(days=1))


def _steps(periods: Any) -> np.ndarray:
    """The distances between periods, in a unit in which the calendar is even."""
    if periods.dtype.kind != "M":
        steps = np.diff(periods)
        for base, last in YEAR_CODES:
            year, part = np.divmod(periods.to_numpy(), base)
            if year.min() >= 1000 and part.min() >= 1 and part.max() in last:
                steps[(np.diff(year) == 1) & np.isin(part[:-1], last) & (part[1:] == 1)] = 1
        return steps
    moments = periods.tz_localize(None).to_numpy()
    days = moments.astype("datetime64[D]")
    apart = np.diff(days).astype(int)
    usual = pd.Series(apart).mode()[0]
    if usual > 28:
        return np.diff(days.astype("datetime64[M]").astype(int))
    if usual >= 7:  # a holiday may move a week's date, and Stata's 52nd week has 8 or 9 days
        return np.round(apart / usual)
    if usual == 1:
        worked = np.isin(np.arange(7), periods.day_of_week)  # the weekdays that have data
        return np.busday_count(days[:-1], days[1:], weekmask=worked)
    return np.diff(moments.astype(np.int64))
