"""Several markets in one table, and the column that tells them apart."""

import re
import warnings

import pandas as pd

from cartels.errors import CartelsWarning, InputError
from cartels.inputs.decoding import fold
from cartels.inputs.header import key
from cartels.inputs.labels import label, listing
from cartels.inputs.sample import Layout
from cartels.inputs.timeline import spelt

TIME = re.compile(r"t|time|period|date|year|yr|quarter|qtr|month|week|day|hour")
NO_NAME = r"|-?\d*[.,]\d*[1-9]\d*"  # a blank or a fraction


def refuse_repeats(cells: pd.DataFrame, layout: Layout) -> None:
    """Raise if a period comes twice. With no column of periods, warn if one seems to."""
    times = [name for name in cells if TIME.fullmatch(key(name))]
    if not layout.period:
        if times and (name := _separator(cells, times)):
            message = f"The rows seem to pool several markets. {_advice(cells[name])}"
            warnings.warn(message, CartelsWarning, stacklevel=4)
        return
    keys = [layout.period, layout.product] if layout.product else [layout.period]
    if not (again := cells.duplicated(keys)).any():
        return
    first = cells.loc[row := again.idxmax()]
    if layout.product:
        product, period = label(first[layout.product]), spelt(first[layout.period])
        fault = f"Row {row} repeats product {product!r} in period {period}."
    else:
        fault = f"Row {row}: {layout.period!r} repeats the period of another row."
    if name := _separator(cells, keys, [*times, *layout.labels]):
        fault += f" {_advice(cells[name])}"
    elif not cells.duplicated(list(dict.fromkeys(keys + times))).any():
        others = listing(repr(name) for name in times if name not in keys)
        fault += f" It takes {others} too to tell the periods apart: join them in one column"
        fault += "." if layout.product else ", or leave out period_column if the rows are in order."
    raise InputError(fault)


def _separator(cells: pd.DataFrame, keys: list[str], barred: list[str] | None = None) -> str | None:
    """The column of a few names or codes within each of which no key comes twice."""
    groups = cells[keys].astype(str).groupby(keys).ngroup()
    sizes = groups.value_counts()
    if (sizes > 1).sum() < max(2, len(sizes) / 4):  # a slip, and not a second market
        return None
    found = {}
    for name in cells.columns.difference([*keys, *(barred or [])], sort=False):
        labels = cells[name].astype(str)
        if labels.nunique() > 2 * sizes.max() or labels.str.fullmatch(NO_NAME).any():
            continue
        if not pd.DataFrame({"key": groups, "label": labels}).duplicated().any():
            found[name] = labels.map(fold).nunique()
    return min(found, key=found.__getitem__, default=None)


def _advice(column: pd.Series) -> str:
    markets = listing(map(repr, column.map(label).unique()))
    return (
        f"The column {column.name!r} separates the markets {markets}: set market_column to "
        f"{column.name!r} and market_label to one of them."
    )
