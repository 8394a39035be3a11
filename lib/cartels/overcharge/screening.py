"""Harrington and Chen's two marks of a cartel: a calm price, and one slow to follow cost."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import stdtr

from cartels.inputs import timeline
from cartels.numerics.low_frequency import fixed_b_degrees, variance_of_sum
from cartels.overcharge.prices import Prices

FEWEST_CHANGES = 5  # on each side of the dates
STILL = 1e-9  # a change in logs that is only rounding


@dataclass(frozen=True)
class Markers:
    """How the price moved from one period to the next, inside and outside the cartel.

    A value is None if the data cannot give it: there is no cost or no other market, or the price
    or the cost changes too seldom.

    Attributes:
        variance_ratio: the variance of changes in the log price inside the cartel, over that
            outside. It has no test, since calm and stormy years come without cartels too.
        passthrough_outside: the per cent by which the price rises in the period in which the cost
            rises by one per cent, outside the cartel.
        passthrough_inside: the same, inside it.
        passthrough_p_value: one-sided: the chance of so large a fall if nothing had changed. It is
            the larger of those in per cent and in money, since a fixed margin alone moves the first
            and a fixed markup the second.
        variance_rank: among `markets`, where 1 has the lowest ratio.
        passthrough_rank: among `markets`, where 1 has the largest fall in pass-through.
        markets: the first four values for each market at the same dates, blank where they are
            None. The cartel's own market comes first.
    """

    variance_ratio: float | None
    passthrough_outside: float | None
    passthrough_inside: float | None
    passthrough_p_value: float | None
    variance_rank: int | None
    passthrough_rank: int | None
    markets: pd.DataFrame


def markers(prices: Prices) -> Markers:
    """Compare the variance of price changes, and the pass-through of cost, across the dates.

    Changes across a gap, or across the start or end of a spell, are left out. The controls and
    seasons are not used.

    Args:
        prices: from `read_prices`.

    Returns:
        Both markers, and their ranks if the table has other markets.

    Example:
        >>> from cartels import overcharge, regimes
        >>> prices = overcharge.read_prices(regimes.load_jec().table, cartel_column="reported")
        >>> overcharge.markers(prices).variance_ratio < 1
        True
    """
    cartel = prices.cartel.to_numpy(bool)
    usable = timeline.consecutive(prices.price.index)[1:] & (cartel[1:] == cartel[:-1])
    series = [("(this market)", prices.price, prices.cost)]
    series += [(m, price, prices.other_costs.get(m)) for m, price in prices.other_prices.items()]
    rows = []
    for _, price, cost in series:
        levels = np.array([price] if cost is None else [price, cost], float)
        rises = np.diff(np.log(levels))
        kept = usable & np.isfinite(rises).all(axis=0)
        rises, inside = rises[:, kept], cartel[1:][kept]
        outside, within, p_value = np.nan, np.nan, np.nan
        if cost is not None and kept.any():
            outside, within, in_logs = _passthrough(rises, inside)
            levels /= np.nanmean(levels, axis=1, keepdims=True)
            in_money = (np.diff(levels) / levels[0, :-1])[:, kept]  # shocks grow with the price
            p_value = np.maximum(in_logs, _passthrough(in_money, inside)[2])
        rows.append([_variance_ratio(rises[0], inside), outside, within, p_value])
    names = ["variance_ratio", "passthrough_outside", "passthrough_inside", "passthrough_p_value"]
    markets = pd.DataFrame(rows, pd.Index([name for name, *_ in series], name="market"), names)
    ratio, before, during, chance = (None if np.isnan(x) else float(x) for x in rows[0])
    change = markets["passthrough_inside"] - markets["passthrough_outside"]
    ranks = _rank(markets["variance_ratio"]), _rank(change)
    return Markers(ratio, before, during, chance, *ranks, markets)


def _variance_ratio(price: np.ndarray, inside: np.ndarray) -> float:
    if min(inside.sum(), (~inside).sum()) < FEWEST_CHANGES or price[~inside].std() < STILL:
        return np.nan
    return price[inside].var(ddof=1) / price[~inside].var(ddof=1)


def _passthrough(rises: np.ndarray, inside: np.ndarray) -> tuple[float, float, float]:
    """The slope of the price's changes on the cost's, outside and inside, and Welch's p-value."""
    sides = []
    for price, cost in (rises[:, ~inside], rises[:, inside]):
        if (np.abs(cost) > STILL).sum() < FEWEST_CHANGES or cost.std() < STILL:
            return np.nan, np.nan, np.nan
        x, y = cost - cost.mean(), price - price.mean()
        slope, leverage = x @ y / (x @ x), 1 / len(x) + x**2 / (x @ x)
        influence = x * (y - slope * x) / (x @ x) / np.sqrt((1 - leverage).clip(min=STILL))
        degrees = fixed_b_degrees(len(x))
        sides.append((slope, variance_of_sum(influence, degrees) + STILL**2, degrees))
    (outside, within), variances, counts = np.transpose(sides)
    welch = variances.sum() ** 2 / (variances**2 / counts).sum()
    return outside, within, stdtr(welch, (within - outside) / np.sqrt(variances.sum()))


def _rank(values: pd.Series) -> int | None:
    """Of the first value, from the lowest. A tie counts against it."""
    if np.isnan(values.iloc[0]) or values.count() < 2:
        return None
    return int((values <= values.iloc[0]).sum())
