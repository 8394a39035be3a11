"""Where the value function is stored, and how it is read between the nodes.

Chebyshev collocation fits one polynomial through all the nodes of an axis, and the converged
method a cubic through the nearest four. Both are Lagrange interpolation, so one solver does both.
"""

from typing import Annotated, Literal, NamedTuple, Self

import numpy as np
from numpy.polynomial.chebyshev import chebpts1
from numpy.polynomial.hermite_e import hermegauss
from pydantic import Field

from cartels.detection.model import Model
from cartels.numerics.jit import kernel

Method = Literal["collocation", "converged"]
Count = Annotated[int, Field(ge=4)]
Nodes = tuple[Count, Count, Count, Count, Count]  # in P, X, c, m and L

# The appendix's table. The paper's results are those of Case I.
CASES: dict[str, Nodes] = {
    "I": (6, 5, 5, 5, 5),
    "II": (7, 4, 5, 5, 5),
    "III": (7, 5, 4, 5, 5),
    "IV": (8, 4, 4, 5, 5),
    "V": (7, 4, 4, 5, 5),
    "VI": (7, 5, 5, 5, 5),
    "VII": (8, 4, 5, 5, 5),
    "VIII": (8, 5, 4, 5, 5),
}
NODES: dict[Method, Nodes] = {"collocation": CASES["I"], "converged": (31, 4, 9, 21, 8)}


class Stencil(NamedTuple):
    """How to read a function at some points: a weighted sum over neighbouring nodes."""

    first: np.ndarray  # [point], the first node used
    weights: np.ndarray  # [point, k], for node first + k


class Axis(NamedTuple):
    """The nodes of one state, and the polynomials through each run of neighbours."""

    nodes: np.ndarray
    scales: np.ndarray  # [first node, k]: 1 / ∏ (the kth node − each of the others)

    @classmethod
    def through(cls, nodes: np.ndarray, width: int) -> Self:
        """Polynomials through `width` nodes at a time."""
        runs = np.lib.stride_tricks.sliding_window_view(nodes, min(width, len(nodes)))
        gaps = runs[:, :, None] - runs[:, None, :] + np.eye(runs.shape[1])
        return cls(nodes, 1 / gaps.prod(axis=2))

    def stencil(self, points: np.ndarray) -> Stencil:
        """For an array of points of any shape."""
        first, weights = lagrange(self, np.array(points, dtype=float).ravel())
        return Stencil(first.reshape(points.shape), weights.reshape(*points.shape, -1))

    def matrix(self, points: np.ndarray) -> np.ndarray:
        """[point, node]: the same weights, with zeros for the nodes not used."""
        first, weights = self.stencil(points)
        matrix = np.zeros((*points.shape, len(self.nodes)))
        np.put_along_axis(matrix, first[..., None] + np.arange(weights.shape[-1]), weights, -1)
        return matrix


@kernel
def lagrange(axis: Axis, points: np.ndarray) -> Stencil:
    """The weights of the polynomial whose nodes are centred on each point."""
    nodes, scales = axis
    pieces, width = scales.shape
    firsts, weights = np.empty(len(points), np.int64), np.empty((len(points), width))
    first = 0
    for i in range(len(points)):
        x = points[i]
        while first > 0 and x < nodes[first + width // 2 - 1]:
            first -= 1
        while first < pieces - 1 and x >= nodes[first + width // 2]:
            first += 1
        firsts[i] = first
        below = above = 1.0  # the products of x − node, over the nodes either side of the kth
        for k in range(width):
            weights[i, k] = scales[first, k] * below
            below *= x - nodes[first + k]
        for k in range(width - 1, -1, -1):
            weights[i, k] *= above
            above *= x - nodes[first + k]
    return Stencil(firsts, weights)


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
        else Axis.through(np.linspace(low, high, n), 4)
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
    """No path can owe more: the largest x(P, c), for ever. At least 1, so that X has a range."""
    demand = m.demand_intercept - m.demand_slope * m.competitive_price(m.min_cost)
    largest = demand**2 / (4 * m.demand_slope)
    return max(m.damage_multiple * largest / (1 - m.damage_persistence), 1.0)


def _paper_damages(m: Model) -> float:
    """The most damages, to the nearest of …, 2,500, 5,000, 10,000, …, as in the appendix."""
    return 5000 * 2.0 ** round(np.log2(_most_damages(m) / 5000))
