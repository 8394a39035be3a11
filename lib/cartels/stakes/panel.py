"""Prices, quantities and shifters over time, and how they come out of a long-format table."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cartels.errors import InputError
from cartels.inputs import timeline
from cartels.inputs.sample import Value
from cartels.inputs.selection import select
from cartels.inputs.tables import Source
from cartels.inputs.units import checked, warn_of_logs, way_out
from cartels.stakes.columns import PanelColumns
from cartels.stakes.market import Array, Label, membership

EXAMPLE = Path(__file__).with_name("simulated_market.csv")


@dataclass(frozen=True)
class Panel:
    """Data that the estimators can use. Get one from `read_panel` or `simulate`.

    Attributes:
        periods: the periods, in order.
        products: the products' names.
        owners: the firm that owns each product.
        prices: p, [period, product].
        quantities: q, [period, product].
        margins: φ, price less marginal cost, [period, product]; or None.
        shifters: Z without its constant, [period, shifter].
        shifter_names: the name of each shifter.
        in_cost: which shifters are in Z_00.
        in_demand: at [i, l], whether shifter l enters firm i's demand.
        specific: which shifters are in Z_1, and so identify the stakes.
        notes: plain sentences on what was left out or transformed.
        firms: the owners, each once and sorted.
        members: at [i, a], 1 if firm i owns product a.
        consecutive: for each period, whether it directly follows the one before.
    """

    periods: pd.Index
    products: list[str]
    owners: tuple[Label, ...]
    prices: Array
    quantities: Array
    margins: Array | None
    shifters: Array
    shifter_names: list[str]
    in_cost: NDArray[np.bool_]
    in_demand: NDArray[np.bool_]
    specific: NDArray[np.bool_]
    notes: tuple[str, ...] = ()

    @property
    def firms(self) -> list[Label]:
        return sorted(set(self.owners))

    @property
    def members(self) -> Array:
        return membership(self.owners)

    @cached_property
    def consecutive(self) -> NDArray[np.bool_]:
        """For each period, whether it directly follows the one before. The first does not."""
        return timeline.consecutive(pd.Index(self.periods))


def read_panel(
    path: Source | None = None,
    *,
    cost_shifters: Sequence[str] = ("wage",),
    demand_shifters: Sequence[str] = ("local_demand",),
    common_shifters: Sequence[str] = (),
    margin_column: str | None = None,
    period_column: str = "period",
    product_column: str = "product",
    firm_column: str = "firm",
    price_column: str = "price",
    quantity_column: str = "quantity",
    logged_columns: Sequence[str] = (),
    log_shifters: Sequence[str] = (),
    deflator_column: str = "",
    deflated_shifters: Sequence[str] = (),
    market_column: str = "",
    market_label: Value = "",
    first_period: Value = "",
    last_period: Value = "",
    drop_incomplete: bool = False,
) -> Panel:
    """One market, from a table with a row for each period and product.

    Args:
        path: a DataFrame, or the path of a text, xlsx or Stata file. None is a simulated example.
        cost_shifters: columns that move costs. They stay out of demand, unless they are in one
            of the next two lists too.
        demand_shifters: columns that move the demand of the firm on their row.
        common_shifters: columns that move the demand of all firms.
        margin_column: price less marginal cost, in money per unit, if it is known.
        period_column: whole numbers or dates.
        product_column: the product's name.
        firm_column: the name of its owner.
        price_column: p, in levels unless it is in `logged_columns`.
        quantity_column: q, likewise.
        logged_columns: columns that already hold natural logs. Prices and quantities are turned
            into levels, and shifters stay in logs.
        log_shifters: shifters to take the natural log of, after any deflating.
        deflator_column: a price index. Prices and margins are put in the last period's money.
        deflated_shifters: shifters in money, to be deflated too.
        market_column: the column that tells markets apart, if the table has several.
        market_label: the market to use, as that column names it.
        first_period: the first period to use: a number, or a date such as "2020" or "2020-03-31".
        last_period: the last period to use. "2020Q2" includes the whole of that quarter.
        drop_incomplete: whether to leave out, rather than refuse, each period with a missing
            value or product, or with a price or quantity that is not positive.

    Returns:
        The panel. Its `notes` say what was left out or transformed.

    Raises:
        InputError: if a cell cannot be used, or a product lacks a period or changes its owner.

    Example:
        >>> from cartels import stakes
        >>> panel = stakes.read_panel(common_shifters=["income"], last_period=100)
        >>> panel.firms, panel.prices.shape
        (['A', 'B', 'C'], (100, 4))
    """
    columns = PanelColumns.among(locals())
    columns = checked(columns, layout := columns.layout)
    source = path if isinstance(path, pd.DataFrame) else path or EXAMPLE
    rows, periods, notes = select(source, columns, layout)
    _refuse_impossible(rows, periods, columns)
    if rows[firm_column].nunique() < 2:
        fault = "The data have one firm only; stakes are held between two or more."
        raise InputError(" ".join([fault, *notes]))
    warn_of_logs(rows, columns, layout)
    product = rows[product_column].rename("product")
    wide = rows.select_dtypes("number").astype(float).set_index([periods, product]).unstack()
    _refuse_gaps(wide[layout.price])
    owners = rows[firm_column].groupby(product).first()
    members = membership(tuple(owners))

    cost, own, common = columns.cost_shifters, columns.demand_shifters, columns.common_shifters
    series, names, in_cost, in_demand, specific = [], [], [], [], []
    for column in layout.shifters:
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
        prices=wide[layout.price].to_numpy(),
        quantities=wide[layout.quantity].to_numpy(),
        margins=wide[margin_column].to_numpy() if margin_column else None,
        shifters=np.reshape(series, (len(names), len(wide))).T,
        shifter_names=names,
        in_cost=np.array(in_cost, bool),
        in_demand=np.array(in_demand, bool).reshape(len(names), len(members)).T,
        specific=np.array(specific, bool),
        notes=notes,
    )


def load_example() -> pd.DataFrame:
    """The simulated table that `read_panel` reads by default. No firm in it is real.

    Returns:
        A row for each of 260 periods and four products, with the columns period, product, firm,
        price, quantity, wage, local_demand, income and margin.
    """
    return pd.read_csv(EXAMPLE, skiprows=1)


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


def _refuse_impossible(rows: pd.DataFrame, periods: pd.Series, columns: PanelColumns) -> None:
    for part, column in (("price", columns.price_column), ("quantity", columns.quantity_column)):
        if len(bad := rows[column][rows[column] <= 0]):
            raise InputError(
                f"Row {bad.index[0]} has a {'negative' if bad.iloc[0] else 'zero'} {part}. The "
                "pricing conditions hold only for products that sell at a positive price. "
                f"{way_out(bad)}."
            )
    products, firms = rows[columns.product_column], rows[columns.firm_column]
    if (moved := firms != firms.groupby(products).transform("first")).any():
        row = moved.idxmax()
        raise InputError(
            f"Row {row} gives product {products[row]!r} a second firm, {firms[row]!r}, in period "
            f"{timeline.spelt(periods[row])}. Each product needs its own name, and one owner "
            "throughout. For one side of a merger, set last_period or first_period."
        )


def _refuse_gaps(prices: pd.DataFrame) -> None:
    if len(gaps := np.argwhere(prices.isna().to_numpy())):
        period, product = timeline.spelt(prices.index[gaps[0, 0]]), prices.columns[gaps[0, 1]]
        raise InputError(
            f"Product {product!r} has no row in period {period}. Demand depends on every price, "
            f"so each product needs a row in each period; {len(gaps):,} such rows are missing. "
            "Set drop_incomplete to use only the complete periods."
        )
