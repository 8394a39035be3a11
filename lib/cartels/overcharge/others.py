"""The other markets in a price file, against which the cartel's market is ranked or compared."""

from dataclasses import replace

import numpy as np
import pandas as pd

from cartels.errors import InputError
from cartels.inputs.labels import counted, essence, label, listing, respellings
from cartels.inputs.tables import Source, missing, read_table
from cartels.inputs.totals import TOTAL
from cartels.inputs.units import LARGEST_LOG
from cartels.overcharge.columns import Columns
from cartels.overcharge.prices import Prices

COMPARISON = "(other markets)"  # the name of the control that `compare_markets` adds


def with_others(
    prices: Prices, source: Source, names: Columns, own: str, deflator: pd.Series
) -> Prices:
    """`prices` of the market `own`, with the others' in the same periods and the same money."""
    try:
        table = _read(source, names, own)
    except InputError as error:
        if names.compare_markets:
            raise
        return replace(prices, notes=(*prices.notes, f"The other markets are not used: {error}"))
    if totals := [m for m in table.index.unique("market") if TOTAL.fullmatch(m)]:
        note = f"Left out of the other markets, as a total may hold this one: {listing(totals)}."
        table, prices = table.drop(totals, level=1), replace(prices, notes=(*prices.notes, note))

    def wide(name: str) -> pd.DataFrame:
        return table[name].unstack().reindex(prices.price.index)

    def money(name: str) -> pd.DataFrame:
        values = wide(name)
        if name in names.logged_columns:
            values = np.exp(values.where(values.abs() <= LARGEST_LOG))
        return values.where(values > 0).div(deflator, axis=0)

    costs = money(names.cost_column) if names.cost_column else pd.DataFrame()
    prices = replace(prices, other_prices=money(names.price_column), other_costs=costs)
    if not names.compare_markets:
        return prices
    logs = np.log(prices.other_prices / (costs if names.cost_column else 1))
    usable = logs.notna().all()  # a mean over changing markets would jump
    if names.layout.regime:
        usable &= wide(names.cartel_column).eq(0).all()
    if not usable.any():
        raise InputError(
            "compare_markets finds no other market that has values in every period and is never "
            "marked as a cartel. If cartel_column marks all alike, give cartel_start in its place."
        )
    note = (
        f"The control {COMPARISON} is the mean log price{' over cost' * bool(names.cost_column)} "
        f"in {usable.sum()} of the {counted(len(usable), 'other market')}: those with no gap and "
        "no cartel marked."
    )
    controls = prices.controls.assign(**{COMPARISON: logs.loc[:, usable].mean(axis=1)})
    return replace(prices, controls=controls, notes=(*prices.notes, note))


def _read(source: Source, names: Columns, own: str) -> pd.DataFrame:
    """The complete rows of all markets but `own`, indexed by period and market."""
    market, period = names.market_column, names.period_column
    marked = names.layout.regime if names.compare_markets else ""
    numeric = list(filter(None, [names.price_column, names.cost_column, marked]))
    keys = pd.DataFrame()

    def complete(cells: pd.DataFrame) -> pd.DataFrame:
        labels = cells[market].map(label)
        keys["market"] = labels = labels.replace(respellings(labels))
        keys["period"] = labels.groupby(labels).cumcount() + 1
        absent = missing(cells, [*numeric, market, period or market], numeric).any(axis=1)
        return cells[~absent & (labels.map(essence) != essence(own))]

    rows = read_table(
        source,
        numeric,
        labels=[market],
        period=period,
        flags=[marked],
        choose=complete,
    )
    keys = keys.loc[rows.index]
    if period:
        keys["period"] = rows[period]
    if (again := keys.duplicated()).any():
        raise InputError(f"Row {again.idxmax()} repeats a period of its market.")
    return rows[numeric].set_axis(pd.MultiIndex.from_frame(keys[["period", "market"]]))
