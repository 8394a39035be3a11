"""One market's prices, with the dates of its cartel."""

from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd


@dataclass(frozen=True, kw_only=True)
class Prices:
    """Data for `estimate` and `markers`, indexed by period, in order. Get them from `read_prices`.

    Attributes:
        price: in levels, and deflated if that was asked for.
        cartel: true in the cartel's periods.
        cost: in levels, or None.
        controls: a column for each control, as it enters the regression.
        seasons: each period's season, or None.
        quantity: in levels, or None.
        other_prices: the price in each of the file's other markets, blank where it has none.
        other_costs: their costs, likewise.
        notes: plain sentences on what was left out or transformed.
        spells: the first and last period of each unbroken run of cartel periods.
        regressors: the log cost, the controls, and a dummy for each season but the first.
    """

    price: pd.Series
    cartel: pd.Series
    cost: pd.Series | None = None
    controls: pd.DataFrame = field(default_factory=pd.DataFrame)
    seasons: pd.Series | None = None
    quantity: pd.Series | None = None
    other_prices: pd.DataFrame = field(default_factory=pd.DataFrame)
    other_costs: pd.DataFrame = field(default_factory=pd.DataFrame)
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.price)

    @property
    def spells(self) -> list[tuple[Hashable, Hashable]]:
        edges = np.flatnonzero(np.diff(self.cartel.to_numpy(int), prepend=0, append=0))
        periods = self.cartel.index
        return list(zip(periods[edges[::2]], periods[edges[1::2] - 1], strict=True))

    @property
    def regressors(self) -> pd.DataFrame:
        parts = [self.controls.reindex(self.price.index)]
        if self.cost is not None:
            parts.insert(0, np.log(self.cost))
        if self.seasons is not None:
            parts.append(pd.get_dummies(self.seasons, "season", " ", drop_first=True, dtype=float))
        return pd.concat(parts, axis=1)
