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
        passthrough_p_value: one-sided: the chance of so large a fall if nothing had changed.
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
        rises = np.diff(np.log([price] if cost is None else [price, cost]))
        kept = usable & np.isfinite(rises).all(axis=0)
        rises, inside = rises[:, kept], cartel[1:][kept]
        slopes = (np.nan,) * 3 if cost is None else _passthrough(rises[0], rises[1], inside)
        rows.append([_variance_ratio(rises[0], inside), *slopes])
    names = ["variance_ratio", "passthrough_outside", "passthrough_inside", "passthrough_p_value"]
    markets = pd.DataFrame(rows, pd.Index([name for name, *_ in series], name="market"), names)
    ratio, outside, within, p_value = (None if np.isnan(x) else float(x) for x in rows[0])
    change = markets["passthrough_inside"] - markets["passthrough_outside"]
    ranks = _rank(markets["variance_ratio"]), _rank(change)
    return Markers(ratio, outside, within, p_value, *ranks, markets)


def _variance_ratio(price: np.ndarray, inside: np.ndarray) -> float:
    if min(inside.sum(), (~inside).sum()) < FEWEST_CHANGES or price[~inside].std() < STILL:
        return np.nan
    return price[inside].var(ddof=1) / price[~inside].var(ddof=1)


def _passthrough(price: np.ndarray, cost: np.ndarray, inside: np.ndarray) -> tuple[float, ...]:
    """The slope of the price's changes on the cost's, outside and inside, and the p-value."""
    slopes, influence = [], np.zeros(len(price))
    for sign, side in ((-1, ~inside), (1, inside)):
        if (np.abs(cost[side]) > STILL).sum() < FEWEST_CHANGES or cost[side].std() < STILL:
            return (np.nan,) * 3
        x, y = cost[side] - cost[side].mean(), price[side] - price[side].mean()
        slopes.append(x @ y / (x @ x))
        influence[side] = sign * x * (y - slopes[-1] * x) / (x @ x)
    degrees = fixed_b_degrees(len(price))
    error = np.sqrt(variance_of_sum(influence, degrees))
    return *slopes, stdtr(degrees, (slopes[1] - slopes[0]) / error) if error > STILL else np.nan


def _rank(values: pd.Series) -> int | None:
    """Of the first value, from the lowest. A tie counts against it."""
    if np.isnan(values.iloc[0]) or values.count() < 2:
        return None
    return int((values <= values.iloc[0]).sum())
