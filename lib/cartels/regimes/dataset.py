"""A market's prices, quantities and shifters: the railroad's, or a user's own."""

from dataclasses import dataclass
from importlib import resources
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from cartels.errors import InputError
from cartels.inputs.parameters import refuse_unknown
from cartels.inputs.tables import read_table
from cartels.regimes import refusals
from cartels.regimes.columns import Columns

RAILROAD = {"season_column": "season", "regime_column": "reported", "period_column": "week"}


@dataclass(frozen=True)
class MarketData:
    """Data that the estimators can use. Get one from `load_jec` or `read_market`."""

    table: pd.DataFrame  # one row for each period, in order, indexed by period
    columns: Columns

    def __len__(self) -> int:
        return len(self.table)

    @property
    def price(self) -> pd.Series:
        return self.table[self.columns.price_column]

    @property
    def quantity(self) -> pd.Series:
        return self.table[self.columns.quantity_column]

    @property
    def reported(self) -> pd.Series | None:
        """1 in periods of reported collusion and 0 in the others, if there are reports."""
        return self.table[self.columns.regime_column] if self.columns.regime_column else None

    @property
    def seasons(self) -> pd.DataFrame:
        """A dummy for each season, in order of appearance; none if there are no seasons."""
        if not self.columns.season_column:
            return self.table[[]]
        labels = self.table[self.columns.season_column]
        return pd.get_dummies(labels, dtype=float)[labels.unique()]


def load_jec(**columns: Any) -> MarketData:
    """The 328 weeks of the Joint Executive Committee. `columns` are as in `read_market`."""
    with (resources.files("cartels.regimes") / "data/jec.csv").open("rb") as file:
        table = pd.read_csv(file)
    unnamed = {role: name for role, name in RAILROAD.items() if not columns.get(role)}
    return read_market(table, **columns | unnamed)


def read_market(source: str | Path | pd.DataFrame, **columns: Any) -> MarketData:
    """A market from a CSV or xlsx file or a DataFrame, with one row for each period.

    The keywords name its columns: `price_column`, `quantity_column`, the lists `demand_shifters`
    and `supply_shifters`, and optionally `season_column`, `regime_column` and `period_column`.
    """
    names = Columns.parse(columns)
    refusals.require_distinct_parts(names)
    refusals.require_exclusions(names)
    table = _select(source, names) if isinstance(source, pd.DataFrame) else _read(source, names)
    refusals.require_values(table, names)
    if names.period_column:
        table = table.sort_values(names.period_column, kind="stable")
        periods = pd.Index(table[names.period_column])
        refusals.require_even_periods(table[names.period_column])
    else:
        periods = pd.RangeIndex(1, len(table) + 1, name="period")
    data = MarketData(table.set_axis(periods), names)
    refusals.require_variation(data.table, data.seasons, names)
    return data


def _read(path: str | Path, names: Columns) -> pd.DataFrame:
    period = names.period_column or None
    numeric = [name for name in names.numeric if name != period]
    labels = [names.season_column] if names.season_column else []
    return read_table(Path(path), numeric, labels=labels, period=period)


def _select(frame: pd.DataFrame, names: Columns) -> pd.DataFrame:
    """The named columns, with rows counted from 1. What is not a number becomes missing."""
    others = filter(None, [names.season_column, names.period_column])
    wanted = list(dict.fromkeys([*names.numeric, *others]))
    refuse_unknown(wanted, map(str, frame.columns), "column")
    table = frame.rename(columns=str)[wanted].set_axis(np.arange(1, len(frame) + 1))
    if table.columns.has_duplicates:
        raise InputError(
            f"Two columns are called {table.columns[table.columns.duplicated()][0]!r}."
        )
    for name in names.numeric:
        if name != names.period_column:
            table[name] = pd.to_numeric(table[name], errors="coerce").astype(float)
    return table
