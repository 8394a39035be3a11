"""Where the value function is stored: the nodes of the five states, by either method."""

from typing import Annotated, Literal, NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebpts1
from numpy.polynomial.hermite_e import hermegauss
from pydantic import Field

from cartels.detection.interpolation import CUBIC, Axis
from cartels.detection.model import Model

Method = Literal["collocation", "converged"]
Count = Annotated[int, Field(ge=CUBIC)]
Nodes = tuple[Count, Count, Count, Count, Count]  # in P, X, c, m and L

NODES: dict[Method, Nodes] = {
    "collocation": (6, 5, 5, 5, 5),  # the appendix's Case I
    "converged": (31, 4, 9, 21, 8),
}


class Grid(NamedTuple):
    """An axis for each of the five states, and a quadrature rule for the cost shock."""

    price: Axis
    damages: Axis
    cost: Axis
    expectation: Axis
    likelihood: Axis  # its coordinate is L to the `power`
    power: float
    max_damages: float
    shocks: np.ndarray
    chances: np.ndarray


def make_grid(m: Model, method: Method, nodes: Nodes) -> Grid:
    """The ranges follow from the model. For collocation at the benchmark they are the paper's."""
    paper = method == "collocation"
    max_damages = _paper_damages(m) if paper else _most_damages(m)
    ranges = [
        (m.min_cost, m.max_price),
        (0, max_damages),
        (m.min_cost, m.max_cost),
        (-m.max_price_change, m.max_price_change),
        (0, 1),
    ]
    price, damages, cost, expectation, likelihood = (
        Axis.through(low + (high - low) * (chebpts1(n) + 1) / 2, n)
        if paper
        else Axis.through(np.linspace(low, high, n), CUBIC)
        for (low, high), n in zip(ranges, nodes, strict=True)
    )
    # V depends on L only through L^ξ, whose slope is infinite at zero: no polynomial in L fits it.
    power = 1.0 if paper else m.likelihood_memory
    draws, weights = hermegauss(5 if paper else 21)
    shocks = m.cost_drift + np.sqrt(m.cost_variance) * draws
    chances = weights / weights.sum()
    return Grid(price, damages, cost, expectation, likelihood, power, max_damages, shocks, chances)


def next_cost_weights(m: Model, grid: Grid, on: Axis, costs: np.ndarray) -> np.ndarray:
    """[..., node]: what each node of `on` counts for in an expectation over next period's cost."""
    ahead = np.clip(costs[..., None] + grid.shocks, m.min_cost, m.max_cost)
    return grid.chances @ on.matrix(ahead)


def _most_damages(m: Model) -> float:
    """No path can owe more: the most that a period adds, for ever. Never 0, to have a range."""
    rate = m.damage_multiple + m.revenue_fine
    # A period adds rate × (P − free) × D(P), which is largest halfway from `free` to zero demand.
    free = m.competitive_price(m.min_cost) * (m.damage_multiple / rate if rate else 1)
    largest = (m.demand_intercept - m.demand_slope * free) ** 2 / (4 * m.demand_slope)
    return max(rate * largest / (1 - m.damage_persistence), _market_size(m) / 5000)


def _paper_damages(m: Model) -> float:
    """The most damages, to the nearest doubling of the market's size: the appendix's 5,000."""
    return _market_size(m) * 2.0 ** round(np.log2(_most_damages(m) / _market_size(m)))


def _market_size(m: Model) -> float:
    """The area under the demand curve: a sum of money in the model's own units."""
    return m.demand_intercept**2 / (2 * m.demand_slope)
