"""Figures 2 to 6: the frontiers of a two-product duopoly, as tables."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from cartels.replication.stakes.experiments.geometry import (
    PRICES,
    PROFITS,
    ZETAS,
    boundary_points,
    constrained,
    fan,
    price_grid,
    share_with_any_patience,
)
from cartels.stakes.market import Market
from cartels.stakes.pareto import bertrand_proportions, constrained_frontier
from cartels.stakes.pricing import equilibrium

__all__ = [
    "adjustment",
    "boundary_points",
    "describe",
    "fan",
    "frontier",
    "price_grid",
    "share_with_any_patience",
]

THETAS = ["θ₁₂", "θ₂₁"]


def frontier(market: Market, discount_factors: ArrayLike, steps: int = 40) -> pd.DataFrame:
    """Prices, profits and the multipliers of (23), by firm 1's bargaining weight."""
    rivals = ~np.eye(2, dtype=bool)
    points = constrained_frontier(market, discount_factors, steps)
    rows = [np.r_[a.prices, a.profits, a.theta[rivals], a.zeta[rivals]] for a in points]
    weights = pd.Index(np.linspace(0, 1, steps + 1), name="α₁")
    return pd.DataFrame(rows, weights, PRICES + PROFITS + THETAS + ZETAS)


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
