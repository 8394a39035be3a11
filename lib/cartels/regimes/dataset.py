"""A market's prices, quantities and shifters: the railroad's, or a user's own."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import resources

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cartels.errors import InputError
from cartels.inputs import timeline
from cartels.inputs.sample import Value
from cartels.inputs.selection import select
from cartels.inputs.tables import Source
from cartels.inputs.units import INDEX, checked, warn_of_logs
from cartels.regimes import refusals
from cartels.regimes.columns import Columns


@dataclass(frozen=True)
class MarketData:
    """Data that the estimators can use. Get one from `load_jec` or `read_market`.

    Attributes:
        table: one row for each period, in order, indexed by period.
        columns: which column of `table` plays which part.
        notes: plain sentences on what was left out or transformed.
        price: p in each period, in levels, and deflated if that was asked for.
        quoted_price: p as it was before any deflating.
        quantity: Q in each period, in levels.
        reported: 1 in periods of reported collusion and 0 in the others, or None.
        seasons: a dummy for each season, if any, in order of appearance, [period, season].
        consecutive: for each period, whether it directly follows an earlier one.
    """

    table: pd.DataFrame
    columns: Columns
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.table)

    @property
    def price(self) -> pd.Series:
        return self.table[self.columns.price_column]

    @property
    def quoted_price(self) -> pd.Series:
        """The price before deflating, rounded so that an unchanged one is exactly unchanged."""
        if INDEX not in self.table:
            return self.price
        quoted = self.price * self.table[INDEX]
        return quoted.map("{:.12g}".format).astype(float).rename(self.price.name)

    @property
    def quantity(self) -> pd.Series:
        return self.table[self.columns.quantity_column]

    @property
    def reported(self) -> pd.Series | None:
        return self.table[self.columns.regime_column] if self.columns.regime_column else None

    @property
    def seasons(self) -> pd.DataFrame:
        if not self.columns.season_column:
            return self.table[[]]
        labels = self.table[self.columns.season_column]
        return pd.get_dummies(labels, dtype=float)[labels.unique()]

    @property
    def consecutive(self) -> NDArray[np.bool_]:
        return timeline.consecutive(self.table.index)

    def require_consecutive(self, why: str) -> None:
        """Raise an InputError at the first gap. `why` is what needs none, such as "markov"."""
        if gaps := timeline.gaps(self.table.index):
            ignore = " If it is only a holiday, leave out period_column: rows then count in order."
            raise InputError(
                f"The periods go {gaps[0]}, but {why} needs them evenly spaced, with no gap. "
                "Choose a stretch without one by first_period and last_period."
                + (ignore if self.columns.period_column else "")
            )


def load_jec(
    *,
    price_column: str = "price",
    quantity_column: str = "quantity",
    demand_shifters: Sequence[str] = ("lakes",),
    supply_shifters: Sequence[str] = ("dm1", "dm2", "dm3", "dm4"),
    season_column: str = "season",
    regime_column: str = "reported",
    period_column: str = "week",
    logged_columns: Sequence[str] = (),
    log_shifters: Sequence[str] = (),
    deflator_column: str = "",
    deflated_shifters: Sequence[str] = (),
    market_column: str = "",
    market_label: Value = "",
    first_period: Value = "",
    last_period: Value = "",
    drop_incomplete: bool = False,
) -> MarketData:
    """The 328 weeks of the Joint Executive Committee, the railroad cartel of 1880 to 1886.

    Args:
        price_column: the grain rate, in dollars per 100 pounds.
        quantity_column: the tons of grain shipped.
        demand_shifters: "lakes" is 1 while the Great Lakes were open to shipping.
        supply_shifters: "dm1" to "dm4" mark changes in the cartel's membership.
        season_column: the 13 four-week seasons.
        regime_column: 1 where collusion was reported.
        period_column: the week, from 1.
        logged_columns: as in `read_market`.
        log_shifters: as in `read_market`.
        deflator_column: as in `read_market`.
        deflated_shifters: as in `read_market`.
        market_column: as in `read_market`.
        market_label: as in `read_market`.
        first_period: the first week to use.
        last_period: the last week to use.
        drop_incomplete: as in `read_market`; no week is incomplete.

    Returns:
        The market, with a row for each week.

    Example:
        >>> from cartels import regimes
        >>> len(regimes.load_jec()), len(regimes.load_jec(first_period=53, supply_shifters="dm2"))
        (328, 276)
    """
    season_column, regime_column = season_column or "season", regime_column or "reported"
    period_column = period_column or "week"
    names = Columns.among(locals())
    with (resources.files("cartels.regimes") / "data/jec.csv").open("rb") as file:
        return _read(pd.read_csv(file), names)


def read_market(
    source: Source,
    *,
    price_column: str = "price",
    quantity_column: str = "quantity",
    demand_shifters: Sequence[str] = ("lakes",),
    supply_shifters: Sequence[str] = ("dm1", "dm2", "dm3", "dm4"),
    season_column: str = "",
    regime_column: str = "",
    period_column: str = "",
    logged_columns: Sequence[str] = (),
    log_shifters: Sequence[str] = (),
    deflator_column: str = "",
    deflated_shifters: Sequence[str] = (),
    market_column: str = "",
    market_label: Value = "",
    first_period: Value = "",
    last_period: Value = "",
    drop_incomplete: bool = False,
) -> MarketData:
    """One market, from a table with a row for each period.

    Args:
        source: a DataFrame, or the path of a text, xlsx or Stata file.
        price_column: p, in levels unless it is in `logged_columns`.
        quantity_column: Q, likewise.
        demand_shifters: L, columns that move demand. The default is the railroad's.
        supply_shifters: S, columns that move supply. The default is the railroad's.
        season_column: labels of the seasons, each of which gets a dummy in both equations.
        regime_column: 1 or yes where collusion was reported, and 0 or no elsewhere.
        period_column: whole numbers or dates to sort by. Without it, rows count from 1.
        logged_columns: columns that already hold natural logs. Prices and quantities are turned
            into levels, and shifters stay in logs.
        log_shifters: shifters to take the natural log of, after any deflating.
        deflator_column: a price index. Prices are put in the money of the last period used.
        deflated_shifters: shifters in money, to be deflated too.
        market_column: the column that tells markets apart, if the table has several.
        market_label: the market to use, as that column names it.
        first_period: the first period to use: a number, or a date such as "2020" or "2020-03-31".
        last_period: the last period to use. "2020Q2" includes the whole of that quarter.
        drop_incomplete: whether to leave out, rather than refuse, each period with a missing
            value, or with a price or quantity that is not positive.

    Returns:
        The market. Its `notes` say what was left out or transformed.

    Raises:
        InputError: if a cell cannot be used, periods are too few, or a curve is not identified.

    Example:
        >>> from cartels import regimes
        >>> table = regimes.load_jec().table.rename(columns={"price": "Rate"})
        >>> data = regimes.read_market(
        ...     table, price_column="rate", supply_shifters=["dm1"], last_period=200
        ... )
        >>> data.notes
        ('The window runs from 1 to 200: 200 of the 328 periods.',)
    """
    try:
        return _read(source, Columns.among(locals()))
    except InputError as error:
        signs = ("quantity_column", f"no column {quantity_column!r}", "_shifters needs a column")
        if any(sign in str(error) for sign in signs):
            raise InputError(f"{error} {refusals.PRICES_ALONE}") from None
        raise


def _read(source: Source, names: Columns) -> MarketData:
    refusals.require_distinct_parts(names)
    refusals.require_exclusions(names)
    names = checked(names, names.layout)
    rows, periods, notes = select(source, names, names.layout)
    refusals.require_values(rows, names, notes)
    warn_of_logs(rows, names, names.layout, logs_taken=True)
    season = names.season_column
    if isinstance(source, pd.DataFrame) and season in source and source[season].dtype.kind != "O":
        rows[season] = source[season].to_numpy()[rows.index - 1]  # numbers stay numbers
    used = dict.fromkeys([*names.numeric, season, names.period_column, INDEX])
    data = MarketData(rows.filter(used).set_axis(pd.Index(periods)), names, notes)
    refusals.require_variation(data.table, data.seasons, names)
    refusals.warn_of_lone_seasons(data.seasons)
    return _named_as_levels(data)


def _named_as_levels(data: MarketData) -> MarketData:
    """So that no table or axis shows levels under the name of their logs."""
    table, names = data.table, data.columns
    for part in ("price_column", "quantity_column"):
        if (name := getattr(names, part)) in names.logged_columns:
            table = table.rename(columns={name: f"exp({name})"})
            names = names.replace(**{part: f"exp({name})"})
    return MarketData(table, names, data.notes)
