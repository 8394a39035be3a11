"""Prices, quantities and shifters over time, and how they come out of a long-format file."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cartels.errors import InputError
from cartels.inputs.tables import read_table
from cartels.stakes.market import Array, Label, membership

EXAMPLE = Path(__file__).with_name("simulated_market.csv")


@dataclass(frozen=True)
class Panel:
    """Every array of data has a row for each period."""

    periods: pd.Index
    products: list[str]
    owners: tuple[Label, ...]
    prices: Array
    quantities: Array
    margins: Array | None  # φ: price less marginal cost
    shifters: Array  # Z, without its constant
    shifter_names: list[str]
    in_cost: NDArray[np.bool_]  # which shifters are in Z_00
    in_demand: NDArray[np.bool_]  # at [i, l]: whether shifter l enters firm i's demand
    specific: NDArray[np.bool_]  # which shifters are in Z_1, and so identify the stakes

    @property
    def firms(self) -> list[Label]:
        return sorted(set(self.owners))

    @property
    def members(self) -> Array:
        return membership(self.owners)


def read_panel(
    path: Path | str | None = None,
    *,
    cost_shifters: Sequence[str] = ("wage",),
    demand_shifters: Sequence[str] = ("local_demand",),
    common_shifters: Sequence[str] = (),
    margin_column: str | None = None,
) -> Panel:
    """Read a CSV or xlsx file with a row for each period and product, or the simulated example.

    It has the columns period, product, firm, price and quantity, and the shifters named here.
    `demand_shifters` move the demand of the firm on their row, and `common_shifters` that of all
    firms. `cost_shifters` stay out of demand, unless they are in one of those lists too.
    """
    cost, own, common = (
        [names] if isinstance(names, str) else list(names)
        for names in (cost_shifters, demand_shifters, common_shifters)
    )
    columns = list(dict.fromkeys([*cost, *own, *common]))
    numbers = ["price", "quantity", *columns, *([margin_column] if margin_column else [])]
    rows = read_table(path or EXAMPLE, numbers, labels=["product", "firm"], period="period")
    _refuse_impossible(rows)
    wide = rows.pivot(index="period", columns="product", values=numbers)
    _refuse_gaps(wide["price"])
    owners = rows.groupby("product")["firm"].first()
    members = membership(tuple(owners))

    series, names, in_cost, in_demand, specific = [], [], [], [], []
    for column in columns:
        for name, values, products in _distinct_series(column, wide[column]):
            series.append(values)
            names.append(name)
            in_cost.append(column in cost)
            in_demand.append((members @ products > 0) & (column in own) | (column in common))
            specific.append(column in own and column not in cost + common)
    return Panel(
        periods=wide.index,
        products=list(owners.index),
        owners=tuple(owners),
        prices=wide["price"].to_numpy(),
        quantities=wide["quantity"].to_numpy(),
        margins=wide[margin_column].to_numpy() if margin_column else None,
        shifters=np.reshape(series, (len(names), len(wide))).T,
        shifter_names=names,
        in_cost=np.array(in_cost, bool),
        in_demand=np.array(in_demand, bool).reshape(len(names), len(members)).T,
        specific=np.array(specific, bool),
    )


def _distinct_series(column: str, wide: pd.DataFrame) -> list[tuple[str, Array, NDArray[np.bool_]]]:
    """Each different series in a column, with the products that have it.

    A wage paid by a whole firm, or by the whole market, is one shifter and not several.
    """
    values = wide.to_numpy()
    found = []
    for position, series in enumerate(values.T):
        products = (values == series[:, None]).all(axis=0)
        if products.argmax() == position and np.ptp(series) > 0:
            name = column if products.all() else f"{column} ({', '.join(wide.columns[products])})"
            found.append((name, series, products))
    if not found:
        raise InputError(f"The shifter {column!r} never changes over time.")
    return found


def _refuse_impossible(rows: pd.DataFrame) -> None:
    for column in ("price", "quantity"):
        if len(bad := rows[column][rows[column] <= 0]):
            raise InputError(
                f"Row {bad.index[0]} has a {'negative' if bad.iloc[0] else 'zero'} {column}. "
                "The pricing conditions hold only for products that sell at a positive price."
            )
    if len(again := rows[rows.duplicated(["period", "product"])]):
        product, period = again.iloc[0][["product", "period"]]
        raise InputError(f"Row {again.index[0]} repeats product {product!r} in period {period}.")
    if len(moved := rows[rows["firm"] != rows.groupby("product")["firm"].transform("first")]):
        product, firm = moved.iloc[0][["product", "firm"]]
        raise InputError(
            f"Row {moved.index[0]} gives product {product!r} a second firm, {firm!r}. "
            "Each product needs its own name, and one owner throughout."
        )
    if rows["firm"].nunique() < 2:
        raise InputError("The file has one firm only; stakes are held between two or more.")


def _refuse_gaps(prices: pd.DataFrame) -> None:
    if len(gaps := np.argwhere(prices.isna().to_numpy())):
        period, product = prices.index[gaps[0, 0]], prices.columns[gaps[0, 1]]
        raise InputError(
            f"Product {product!r} has no row in period {period}. Demand depends on every price, "
            f"so each product needs a row in each period; {len(gaps):,} such rows are missing."
        )
