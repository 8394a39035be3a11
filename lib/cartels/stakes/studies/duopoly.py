"""Figures 2 to 6: the frontiers of a two-product duopoly, as tables."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from cartels.stakes.enforcement import RepeatedGame
from cartels.stakes.market import Array, Market
from cartels.stakes.pareto import bertrand_proportions, constrained_frontier
from cartels.stakes.pricing import equilibrium

PRICES, PROFITS = ["p₁", "p₂"], ["π₁", "π₂"]
THETAS, ZETAS = ["θ₁₂", "θ₂₁"], ["ζ₁₂", "ζ₂₁"]


def frontier(market: Market, discount_factors: ArrayLike, steps: int = 40) -> pd.DataFrame:
    """Prices, profits and the multipliers of (23), by firm 1's bargaining weight."""
    rivals = ~np.eye(2, dtype=bool)
    points = constrained_frontier(market, discount_factors, steps)
    rows = [np.r_[a.prices, a.profits, a.theta[rivals], a.zeta[rivals]] for a in points]
    weights = pd.Index(np.linspace(0, 1, steps + 1), name="α₁")
    return pd.DataFrame(rows, weights, PRICES + PROFITS + THETAS + ZETAS)


def constrained(points: pd.DataFrame) -> pd.Series:
    """Which points of a frontier have a no-deviation condition that binds."""
    return (points[ZETAS] > 0).any(axis=1)


def describe(points: pd.DataFrame) -> str:
    """What a frontier consists of, to complete "The frontier ..."."""
    if np.ptp(points[PRICES], axis=0).max() < 1e-7:
        return "is a single point"
    if constrained(points).all():
        return "lies wholly on the no-deviation boundaries"
    if constrained(points).any():
        return "is part of the unconstrained one, continued along the no-deviation boundaries"
    return "is unconstrained"


def adjustment(before: Market, after: Market) -> pd.DataFrame:
    """The Bertrand points B and the coordinated points C of Figure 2."""
    points = {
        f"{letter}{index}": solve(market)
        for index, market in (("₁", before), ("₂", after))
        for letter, solve in (("B", equilibrium), ("C", bertrand_proportions))
    }
    rows = [np.r_[point.prices, point.profits, point.theta[0, 1]] for point in points.values()]
    return pd.DataFrame(rows, pd.Index(list(points), name="Point"), PRICES + PROFITS + THETAS[:1])


def fan(market: Market) -> pd.DataFrame:
    """Both ends of the frontier, as the firms' common discount factor falls from 1."""
    factors = np.linspace(1, 0.04, 25).round(2)
    return pd.concat({beta: frontier(market, beta, steps=1) for beta in factors}, names=["β"])


def fan_outline(ends: pd.DataFrame, whole: pd.DataFrame, bertrand: Array) -> Array:
    """Profits around the fan: out along one edge, along the `whole` frontier, and back."""
    first, second = (ends.xs(weight, level=1)[PROFITS].to_numpy() for weight in (0, 1))
    return np.vstack([bertrand, first[::-1], whole[PROFITS], second])


def area(outline: Array) -> float:
    x, y = outline.T
    return float(abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2)


def past_the_tangency(game: RepeatedGame, tangency: Array) -> Array:
    """A point of firm 1's no-deviation boundary below firm 2's best point, `tangency`."""
    second = tangency[1] - (tangency[1] - game.bertrand.prices[1]) / 4
    response = game.deviations(np.array([tangency[0], second]))[0, 0]
    ceiling = 2 * response - game.market.costs[0]  # where firm 1 sells nothing
    first = brentq(lambda price: game.slack(np.array([price, second]))[0], response, ceiling)
    return np.array([first, second])


def price_grid(low: Array, high: Array, size: int = 301) -> Array:
    """Prices at [row, column, product]: the first varies by column, the second by row."""
    return np.stack(np.meshgrid(*np.linspace(low, high, size).T), axis=-1)
