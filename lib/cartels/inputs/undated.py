"""Rows that count in the table's order, while a column that is not used tells their periods."""

import re
from collections.abc import Iterator
from typing import Any

import pandas as pd

from cartels.errors import InputError, warn
from cartels.inputs.header import key
from cartels.inputs.labels import label, numbered
from cartels.inputs.periods import is_date, part_of_year, read_periods
from cartels.inputs.pooling import TIME, YEAR
from cartels.inputs.timeline import consecutive
from cartels.inputs.totals import TOTAL

CODE = re.compile(r"(1[89]|20)\d{2,4}")  # as 2024, 20241 and 202401
SHORT_YEAR = re.compile(r"(\d\d?[-/.]\w{1,3}[-/.]|[A-Za-z]{3}-)(\d\d)")  # as 1/31/24 and Jan-24
ANY_YEAR = r"(?<![\d.,])((?:19|20)\d\d)(?!\d)"  # as in 2023/24 and févr. 2024
MOST = 0.7  # the share of a column's cells that makes it one of periods


def implied_periods(cells: pd.DataFrame) -> pd.Series | None:
    """The periods of the rows that have one, by the best sign that the table gives."""
    sample = cells.sample(min(len(cells), 50), random_state=0)
    texts = {name: sample[name].map(label) for name in cells}
    for sign in (_dates, _numbers, _years):
        if found := [p for p in sign(cells, texts) if len(p) > MOST * len(cells)]:
            return max(found, key=lambda periods: (periods.is_monotonic_increasing, len(periods)))
    return None


def warn_of_strays(cells: pd.DataFrame, periods: pd.Series | None) -> None:
    """Warn of rows that are out of order, or that seem to be no period at all."""
    strays = pd.Series(False, cells.index)
    for _, column in cells.items() if periods is None or periods.dtype.kind != "M" else ():
        totals = column.map(lambda cell: isinstance(cell, str) and bool(TOTAL.fullmatch(cell)))
        strays |= totals & (totals.mean() < 1 - MOST)
    if periods is not None:
        strays |= ~cells.index.isin(periods.index)
        periods = periods[periods.index.isin(cells.index)]
        if not periods.is_monotonic_increasing:
            row = periods.index[1:][periods.to_numpy()[1:] < periods.to_numpy()[:-1]][0]
            warn(
                f"By {periods.name}, row {row} is out of order, but the rows are taken in the "
                "order of the table. If these are the periods, sort the rows or set "
                "period_column, or tests over time will be wrong."
            )
    if strays.any():
        warn(
            f"Every row counts as a period, but a total or a blank seems to stand for the period "
            f"in {numbered(cells.index[strays])}. Delete any totals and averages."
        )


def _dates(cells: pd.DataFrame, texts: dict[Any, pd.Series]) -> Iterator[pd.Series]:
    for name, text in texts.items():
        if text.map(_with_century).map(is_date).mean() > MOST:
            column = cells[name].map(_with_century)
            dates = _read(column)
            dates = dates if len(dates) else _read(column[column.map(is_date)])
            if dates.nunique() > MOST * len(dates):
                yield dates.rename(repr(name))


def _numbers(cells: pd.DataFrame, texts: dict[Any, pd.Series]) -> Iterator[pd.Series]:
    """Counts and codes at even steps, among them those of a year and its month or quarter."""
    found = {}
    for name, text in texts.items():
        coded = text.str.fullmatch(CODE).mean() > MOST
        if coded or any(map(TIME.fullmatch, key(name).split())):
            column = cells[name].map(label)
            numbers = column[column.str.fullmatch(CODE if coded else r"\d{1,15}")].astype("int64")
            found[repr(name)] = numbers
        if text.str.fullmatch(YEAR).mean() > MOST and coded and not numbers.is_unique:
            for other in (
                n for n in texts if texts[n].map(part_of_year).count() > MOST * len(text)
            ):
                parts = cells[other].map(part_of_year).dropna()
                codes = (10 if parts.max() <= 5 else 100) * numbers + parts
                found[f"{name!r} and {other!r}"] = codes.dropna().astype("int64")
    for name, numbers in found.items():
        if consecutive(pd.Index(numbers.unique()).sort_values()).sum() > MOST * len(numbers):
            yield numbers.rename(name)


def _years(cells: pd.DataFrame, texts: dict[Any, pd.Series]) -> Iterator[pd.Series]:
    """The years in periods of any other spelling, if most have the same number of rows."""
    for name, text in texts.items():
        if text.str.extract(ANY_YEAR)[0].count() > MOST * len(text) >= text.map(is_date).sum():
            years = cells[name].map(label).str.extract(ANY_YEAR)[0].dropna().astype("int64")
            sizes = years.value_counts()
            if sizes.value_counts().max() > MOST * (years.max() - years.min()):
                yield years.rename(repr(name))


def _with_century(cell: Any) -> Any:
    """A guess that is good enough to tell the order of the rows."""
    if isinstance(cell, str) and (match := SHORT_YEAR.fullmatch(cell)):
        return f"{match[1]}{'20' if match[2] < '50' else '19'}{match[2]}"
    return cell


def _read(column: pd.Series) -> pd.Series:
    try:
        return pd.Series(read_periods("", column.to_dict()), column.index)
    except InputError:
        return column[:0]
