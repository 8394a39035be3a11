"""Rows that sum up other rows: a year's beside its months, or a whole table's."""

import re

import pandas as pd

from cartels.errors import warn
from cartels.inputs.labels import listing, numbered
from cartels.inputs.sample import Layout

# In codes such as 201504 and 20154: what the year is multiplied by, and the periods in a year.
YEARS = ((100, 12), (10, 4))
FEWEST = 8  # rows, among which one may be the sum of the others by chance
ROUNDING = 0.005  # of a sum
TOTAL = re.compile(
    r"(?i)(.*\W)?((sub)?total|sum|average|mean|annual)(\W*\d{4}| market| all .*)?\W*|all( \w+s)?"
)


def without_totals(
    rows: pd.DataFrame, periods: pd.Series, layout: Layout
) -> tuple[pd.DataFrame, list[str]]:
    """The rows without those whose values show them to be totals, and a note on those."""
    products = rows[layout.product] if layout.product else pd.Series("", rows.index)
    outcomes = rows[[name for name in (layout.price, layout.quantity) if name]]
    found = {"figures for whole years": _annual(outcomes, periods, products)}
    if layout.quantity:
        quantity = rows[layout.quantity]
        summed = _halves(quantity, [products], FEWEST) & periods.isin(periods.agg(["min", "max"]))
        if layout.product:  # each firm's own total first, and then the market's
            for within in [*([rows[name]] for name in layout.labels), []]:
                halves = _halves(quantity.mask(summed, 0), [periods, *within], 3)
                summed |= halves.groupby(products).transform("all")
            _warn_of_averages(rows[layout.price][~summed], periods, products)
        found["the sum of the other rows"] = summed
    notes = [
        f"Left out as {what}: {numbered(rows.index[marked])}."
        for what, marked in found.items()
        if marked.any()
    ]
    return rows[~pd.DataFrame(found).any(axis=1)], notes


def _annual(values: pd.DataFrame, periods: pd.Series, products: pd.Series) -> pd.Series:
    """The rows of a month such as 13 or 0, or a quarter 5, if they hold their years' sums or means.

    Otherwise they stay, with a warning: some calendars do have 13 periods.
    """
    for base, last in YEARS if periods.dtype.kind == "i" else ():
        year, part = divmod(periods, base)
        usual, parts = part.between(1, last), set(part)
        coded = set(range(1, last + 1)) < parts and len(parts - {0}) <= last + 1
        if not (coded and year.between(1000, 2999).all() and year.nunique() > 1):
            continue
        years = values[usual].groupby([year, products])
        extra = values[~usual].groupby([year, products]).mean()
        extra = extra[years.size().reindex(extra.index) == last]
        total, spread = years.sum().reindex(extra.index), years.std().reindex(extra.index)
        summed = (extra - total).abs() < ROUNDING * total
        averaged = (extra - total / last).abs() < spread / 10
        if ((summed | averaged).mean() > 0.75).any():
            return ~usual
        warn(
            f"Periods such as {periods[~usual].iloc[0]} may stand for whole years, but count as "
            f"periods. If they do, delete {numbered(periods.index[~usual])}."
        )
    return pd.Series(False, values.index)


def _halves(quantity: pd.Series, groups: list[pd.Series], fewest: int) -> pd.Series:
    """The rows that sell as much as all the others in their group."""
    others = quantity.groupby(groups).transform("sum") - quantity
    matches = (quantity - others).abs() < ROUNDING * others
    return matches & ((quantity > 0).groupby(groups).transform("sum") >= fewest)


def _warn_of_averages(price: pd.Series, periods: pd.Series, products: pd.Series) -> None:
    """Brands too are called Total, so its price must also lie among the others' throughout."""
    prices = price.groupby(periods)
    among = (prices.transform("min") < price) & (price < prices.transform("max"))
    always = among.groupby(products).all()
    if names := [name for name in always.index[always] if TOTAL.fullmatch(name)]:
        warn(
            f"By name and price, {listing(map(repr, names))} may sum up other products, but "
            f"counts as one. If so, delete {numbered(products.index[products.isin(names)])}."
        )
