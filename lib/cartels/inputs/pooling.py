"""Several markets in one table, and the column that tells them apart."""

import re
from collections.abc import Sequence

import pandas as pd

from cartels.errors import InputError, warn
from cartels.inputs.header import key
from cartels.inputs.labels import counted, label, listing
from cartels.inputs.periods import MONTH_NAME, part_of_year
from cartels.inputs.sample import Layout
from cartels.inputs.timeline import spelt

TIME = re.compile(r"t|time|period|date|year|yr|season|quarter|qtr|month|week|day|hour")
YEAR = r"(18|19|20)\d\d(\.0)?"
NO_NAME = r"|-?\d*[.,]\d*[1-9]\d*"  # a blank or a fraction


def refuse_repeats(cells: pd.DataFrame, layout: Layout) -> None:
    """Raise if a period comes twice. With no column of periods, warn if one seems to."""
    times = [name for name in cells if TIME.fullmatch(key(name))]
    if not layout.period:
        if times and (advice := _separation(cells, times, _months(cells, times))):
            warn(f"The rows seem to pool several markets.{advice}")
        return
    keys = [layout.period, layout.product] if layout.product else [layout.period]
    if not (again := cells.duplicated(keys)).any():
        return
    times += _months(cells, times)
    first = cells.loc[row := again.idxmax()]
    if layout.product:
        product, period = label(first[layout.product]), spelt(first[layout.period])
        fault = f"Row {row} repeats product {product!r} in period {period}."
    else:
        fault = f"Row {row}: {layout.period!r} repeats the period of another row."
    if advice := _separation(cells, keys, [*times, *layout.labels]):
        fault += advice
    elif not cells.duplicated(list(dict.fromkeys(keys + times))).any():
        others = listing(repr(name) for name in times if name not in keys)
        fault += f" It takes {others} too to tell the periods apart: join them in one column"
        fault += "." if layout.product else ", or leave out period_column if the rows are in order."
    raise InputError(fault)


def _months(cells: pd.DataFrame, times: list[str]) -> list[str]:
    """The other columns that name months, or number them from 1 to 12 beside the years."""
    yearly = any(cells[name][:20].astype(str).str.fullmatch(YEAR).all() for name in times)
    found = []
    for name in cells.columns.difference(times, sort=False):
        values = cells[name][:1000].map(label).str.upper().unique()
        if all(map(MONTH_NAME.fullmatch, values)) or (
            yearly and len(values) <= 13 and set(map(part_of_year, values)) >= set(range(1, 13))
        ):
            found.append(name)
    return found


def _separation(cells: pd.DataFrame, keys: list[str], barred: Sequence[str] = ()) -> str:
    """Advice to choose by the column of a few names or codes within which no key repeats.

    A column of words is believed even if it leaves a few repeats. With none, there is no advice.
    """
    groups = cells[keys].astype(str).groupby(keys).ngroup()
    sizes = groups.value_counts()
    if (sizes > 1).sum() < max(2, len(sizes) / 4):  # a slip, and not a second market
        return ""
    found = {}
    for name in cells.columns.difference([*keys, *barred], sort=False):
        labels = cells[name].astype(str)
        if labels.nunique() > 2 * sizes.max() or labels.str.fullmatch(NO_NAME).any():
            continue
        if labels.str.fullmatch(YEAR).all():
            continue
        left = pd.DataFrame({"key": groups, "label": labels}).duplicated().sum()
        worded = labels.str.contains("[A-Za-z]").all()
        if left <= worded * groups.duplicated().sum() / 4:
            found[name] = left, not worded, labels.nunique()
    if not found:
        return ""
    name = min(found, key=found.__getitem__)
    markets = listing(map(repr, cells[name].map(label).unique()))
    rest = f" Even so, {counted(left, 'row')} would repeat." if (left := found[name][0]) else ""
    return (
        f" The column {name!r} separates the markets {markets}: set market_column to "
        f"{name!r} and market_label to one of them.{rest}"
    )
