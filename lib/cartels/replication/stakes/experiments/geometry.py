"""Figures 2 to 6: areas and points of a duopoly's frontiers.

A frontier is a table, from firm 2's best point to firm 1's, with the columns named below.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cartels.stakes.enforcement import RepeatedGame
from cartels.stakes.market import Array, Market
from cartels.stakes.pareto import constrained_frontier
from cartels.stakes.pricing import equilibrium

PRICES, PROFITS, ZETAS = ["p₁", "p₂"], ["π₁", "π₂"], ["ζ₁₂", "ζ₂₁"]


def constrained(points: pd.DataFrame) -> pd.Series:
    """Which points of a frontier have a no-deviation condition that binds."""
    return (points[ZETAS] > 0).any(axis=1)


@dataclass(frozen=True)
class Fan:
    """The profits on the frontier of some common discount factor."""

    factors: Array  # falling from 1
    ends: Array  # profits by discount factor, end of the frontier and firm
    outline: Array  # from Bertrand profits out along one edge, along the frontier, and back
    share: float  # of the feasible profits that are better than Bertrand's for both firms


def fan(market: Market, whole: pd.DataFrame) -> Fan:
    """`whole` is the unconstrained frontier."""
    factors, bertrand = np.linspace(1, 0.04, 25), equilibrium(market).profits
    ends = np.array(
        [[end.profits for end in constrained_frontier(market, beta, 1)] for beta in factors]
    )
    outline = np.vstack([bertrand, ends[::-1, 0], whole[PROFITS], ends[:, 1]])
    return Fan(
        factors, ends, outline, _area(outline) / _area(np.vstack([bertrand, whole[PROFITS]]))
    )


def share_with_any_patience(market: Market, whole: pd.DataFrame) -> float:
    """The fan's share if each firm may have its own discount factor."""
    game, origin = RepeatedGame(market), equilibrium(market).prices
    grid = price_grid(origin, origin + span(whole, origin))[1:, 1:].reshape(-1, 2)
    # Take the prices below the unconstrained frontier, and the area of profits that each covers.
    below = np.sign(np.linalg.det(market.profit_slopes(origin)))
    areas = below * np.linalg.det(market.profit_slopes(grid))
    kept = (game.gains(grid) > 0).all(axis=1) & (areas > 0)
    prices, areas = grid[kept], areas[kept]
    # Make both firms just patient enough. The point is then on the frontier unless some direction
    # raises both profits and both slacks, which needs all four gradients in one half-plane.
    impatience = game.gains(prices) / (game.deviation_profits(prices) - game.bertrand.profits)
    slopes = market.profit_slopes(prices)
    gradients = np.hstack([slopes, slopes - impatience[..., None] * game.deviation_slopes(prices)])
    angles = np.sort(np.arctan2(gradients[..., 1], gradients[..., 0]))
    widest = np.diff(angles, append=angles[:, :1] + 2 * np.pi).max(axis=1)
    return float(areas[widest <= np.pi].sum() / areas.sum())


def span(whole: pd.DataFrame, origin: Array) -> Array:
    """The furthest that each price moves from `origin` on the frontier: down, for a complement."""
    moves = whole[PRICES].to_numpy() - origin
    return moves[np.abs(moves).argmax(axis=0), [0, 1]]


def _area(outline: Array) -> float:
    x, y = outline.T
    return float(abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2)


def boundary_points(game: RepeatedGame, points: pd.DataFrame) -> tuple[Array, Array, Array]:
    """Three points of firm 1's no-deviation boundary, for Figure 4(B).

    The second is the tangency, firm 2's best point. The first lies above it, on the frontier
    `points`, and the third below it.
    """
    prices = points[PRICES].to_numpy()
    tangency, arc = prices[0], prices[game.slack(prices)[:, 0] < 1e-8 * game.bertrand.profits[0]]
    second = tangency[1] - (tangency[1] - game.bertrand.prices[1]) / 4
    return arc[len(arc) // 2], tangency, prices_with_slack(game, np.array(second), np.array(0))


def prices_with_slack(game: RepeatedGame, second: Array, slack: Array) -> Array:
    """The prices, with firm 2's at `second`, that leave firm 1 this `slack`; NaN if none do.

    That slack is a parabola in firm 1's price. We take the side of its peak that helps firm 2.
    """
    prices = game.deviations(np.stack([second, second], axis=-1))[..., 0, :]
    (own, _), (cross, _) = game.market.demand_slopes(prices)
    squared = (slack - game.slack(prices)[..., 0]) / own
    prices[..., 0] += np.sign(cross) * np.sqrt(np.where(squared < 0, np.nan, squared))
    return prices


def price_grid(low: Array, high: Array, size: int = 301) -> Array:
    """Prices at [row, column, product]: the first varies by column, the second by row."""
    return np.stack(np.meshgrid(*np.linspace(low, high, size).T), axis=-1)
