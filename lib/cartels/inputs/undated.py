"""Rows that count in the table's order, while a column that is not used tells their periods."""

import re

import pandas as pd

from cartels.errors import InputError, warn
from cartels.inputs.header import key
from cartels.inputs.labels import label, numbered
from cartels.inputs.periods import is_date, month_number, read_periods
from cartels.inputs.pooling import TIME, YEAR

CODE = re.compile(r"(1[89]|20)\d\d(0\d|1[0-3])")  # as 202401
TOTAL = re.compile(
    r"(?i)(\d{4}\W*)?(grand |sub-?|annual |yearly )?(total|sum|average|mean|annual)\W*(\d{4})?"
)
MOST = 0.7  # the share of a column's cells that makes it one of periods


def implied_periods(cells: pd.DataFrame) -> pd.Series | None:
    """The periods of the rows that have one, if a column tells, or a year's and a month's do."""
    found: list[pd.Series] = []
    texts = {name: cells[name].iloc[:: 1 + len(cells) // 50].map(label) for name in cells}
    for name, text in texts.items():
        if text.map(is_date).mean() > MOST:
            found.insert(0, _read(cells[name][cells[name].map(is_date)]))
        elif TIME.fullmatch(key(name)) or text.str.fullmatch(CODE).mean() > MOST:
            found.append(_read(cells[name][cells[name].map(label).str.isdecimal()]))
    years = [name for name, text in texts.items() if text.str.fullmatch(YEAR).mean() > MOST]
    for name, text in texts.items() if years else ():
        if key(name) == "month" or (text.map(month_number).notna() & text.str.isalpha()).any():
            year = pd.to_numeric(cells[years[0]].map(label), errors="coerce")
            codes = (100 * year + cells[name].map(month_number).astype(float)).dropna()
            found.append(codes[codes.abs() < 1e6].astype(int).rename((years[0], name)))
    usable = [p for p in found if p.is_unique and len(p) > MOST * len(cells)]
    alike = [p for p in usable if p.dtype.kind == usable[0].dtype.kind]
    return max(alike, key=lambda periods: periods.is_monotonic_increasing, default=None)


def warn_of_strays(cells: pd.DataFrame, periods: pd.Series | None) -> None:
    """Warn of rows that are out of order, or that seem to be no period at all."""
    strays = pd.Series(False, cells.index)
    for _, column in cells.items():
        totals = column.map(lambda cell: isinstance(cell, str) and bool(TOTAL.fullmatch(cell)))
        strays |= totals & (totals.mean() < 1 - MOST)
    if periods is not None:
        strays |= ~cells.index.isin(periods.index)
        periods = periods[periods.index.isin(cells.index)]
        if not periods.is_monotonic_increasing:
            row = periods.index[1:][periods.to_numpy()[1:] < periods.to_numpy()[:-1]][0]
            joined = isinstance(periods.name, tuple)
            names = "{!r} and {!r}".format(*periods.name) if joined else repr(periods.name)
            advice = "sort the rows" if joined else f"set period_column to {names}"
            warn(
                f"By {names}, row {row} is out of order, but the rows are taken in the order of "
                f"the table. If these are the periods, {advice}, or tests over time will be wrong."
            )
    if strays.any():
        warn(
            f"Every row counts as a period, but a total or a blank seems to stand for the period "
            f"in {numbered(cells.index[strays])}. Delete any totals and averages."
        )


def _read(column: pd.Series) -> pd.Series:
    try:
        return pd.Series(read_periods("", column.to_dict()), column.index, name=column.name)
    except InputError:
        return column[:0]
