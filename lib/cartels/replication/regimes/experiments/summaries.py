"""Summaries of the draws, each with a bound on how far other chains could move it."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from cartels.regimes.posterior import Posterior, shortest_interval
from cartels.regimes.system import reported_names
from cartels.replication.regimes.experiments.paper import label
from cartels.report import Page

BATCHES = 10  # in each chain
ERRORS = 8  # Monte Carlo standard errors of one run, or 5.7 of the difference between two
QUANTILES = {
    "min": 0, "2.5%": 0.025, "20%": 0.2, "40%": 0.4, "median": 0.5,
    "60%": 0.6, "80%": 0.8, "97.5%": 0.975, "max": 1,
}  # fmt: skip


class Estimate(NamedTuple):
    """A number, a Series or a DataFrame, and the drift that each of its values is allowed."""

    value: Any
    drift: Any

    def apply(self, change: Callable[[Any], Any]) -> "Estimate":
        """Select, relabel or rescale both parts alike."""
        return Estimate(change(self.value), change(self.drift))

    def at(self, *key: Any) -> "Estimate":
        """The value with this label, or this row and column."""
        return self.apply(lambda part: part.loc[key if len(key) > 1 else key[0]])


def estimate(
    values: pd.Series, statistic: Callable[[np.ndarray], Any], rate: Any = 0.5
) -> Estimate:
    """`statistic` of one column of draws, whose error shrinks like their number to the −`rate`.

    The error is judged from batches of draws or, if that makes it larger, from whole chains.
    """
    chains = values.to_numpy(dtype=float).reshape(len(values.index.unique(0)), -1)
    batches = [batch for chain in chains for batch in np.array_split(chain, BATCHES)]
    errors = [
        np.std([statistic(part) for part in parts], axis=0, ddof=1) / len(parts) ** rate
        for parts in (batches, chains)
        if len(parts) > 1
    ]
    return Estimate(statistic(chains.ravel()), ERRORS * np.max(errors, axis=0))


def join(parts: dict[Any, Estimate], labels: Sequence[Any] | None = None) -> Estimate:
    """Estimates as the entries of a Series, or as the rows of a DataFrame with these `labels`."""
    sides = [dict(zip(parts, side, strict=True)) for side in zip(*parts.values(), strict=True)]
    if labels is None:
        return Estimate(*map(pd.Series, sides))
    return Estimate(*(pd.DataFrame(list(side.values()), list(side), labels) for side in sides))


def mean(values: pd.Series) -> Estimate:
    return estimate(values, np.mean)


def median(values: pd.Series) -> Estimate:
    return estimate(values, np.median)


def chance(event: pd.Series) -> Estimate:
    """The posterior probability of an event. One that no draw saw may turn up in another run."""
    value, drift = mean(event)
    return Estimate(value, drift + 20 / len(event))


def distribution(draws: pd.DataFrame) -> Estimate:
    """The statistics of Table 2, for each coefficient but the seasons', under its `label`."""
    levels = np.array(list(QUANTILES.values()))

    def row(x: np.ndarray) -> np.ndarray:
        return np.array([x.mean(), x.std(), *np.quantile(x, levels)])

    rows = {label(name): estimate(draws[name], row) for name in reported_names(list(draws))}
    table = join(rows, ["mean", "s.d.", *QUANTILES])
    # The extremes never settle: one stray draw can move them by as much as the whole range.
    table.drift["min"] = table.drift["max"] = table.value["max"] - table.value["min"]
    return table


def intervals(draws: pd.DataFrame, names: Sequence[str]) -> Estimate:
    """The median and the ends of the 95% HPD interval, which settle more slowly, for each name."""

    def row(x: np.ndarray) -> np.ndarray:
        return np.array([np.median(x), *shortest_interval(x)])

    rate = np.array([1 / 2, 1 / 3, 1 / 3])
    rows = {name: estimate(draws[name], row, rate) for name in names}
    return join(rows, ["median", "low", "high"])


def collusive_periods(posterior: Posterior) -> Estimate:
    """How many periods are more likely collusive than not; close calls may go either way."""
    probabilities = posterior.probabilities
    return Estimate((probabilities > 0.5).sum(), probabilities.between(0.47, 0.53).sum())


def excludes_zero(posterior: Posterior, name: str) -> bool:
    """Whether the HPD interval of a positive quantity starts over 1% of its length above zero."""
    low, high = posterior.interval(name)
    return low > (high - low) / 100


def quote(page: Page, name: str, number: Estimate, decimals: int = 2) -> str:
    """Record a Monte Carlo result, and return it as text."""
    return page.result(name, number.value, decimals, drift=number.drift)


def quote_interval(
    page: Page, posterior: Posterior, name: str, decimals: int = 2, scale: float = 1
) -> list[str]:
    """Record and return the median, and the ends of the 95% HPD interval, times `scale`."""
    row = intervals(posterior.draws, [name]).apply(lambda part: scale * part)
    return [quote(page, f"{name}_{end}", row.at(name, end), decimals) for end in row.value]
