"""A column of a sweep as text for a reader."""

import math

import pandas as pd

from cartels.report.text import number


def aligned(column: pd.Series) -> pd.Series:
    """With the same decimals: those that give the largest four digits, or fewer if exact."""
    if column.dtype.kind != "f":
        return column.map(number).replace("", "–")
    finite = column[column.abs() < math.inf]
    most = 3 - math.floor(math.log10(finite.abs().max())) if finite.any() else 0
    most = min(max(most, 0), 6)
    decimals = next((d for d in range(most) if finite.round(d).eq(finite).all()), most)

    def cell(value: float) -> str:
        lost = 0 < abs(value) < 10 ** (1 - decimals) and value != round(value, decimals)
        return number(value, None if lost else decimals) or "–"

    return column.map(cell)


def distinct(column: pd.Series) -> pd.Series:
    """A parameter's values, which are rounded only if that keeps them apart."""
    short = aligned(column)
    return short if short.nunique() == column.nunique(dropna=False) else column.astype(str)
