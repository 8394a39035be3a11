"""The value of competing, W(c), and the value of colluding, V(P, X, c, m, L)."""

from dataclasses import dataclass, field
from math import prod
from typing import Any

import numpy as np
from pydantic import Field

from cartels.detection import equations as eq
from cartels.detection.bellman import Bellman
from cartels.detection.grid import NODES, Grid, Method, Nodes, make_grid, next_cost_weights
from cartels.detection.interpolation import Axis
from cartels.detection.model import Model
from cartels.detection.policy import follow
from cartels.errors import ConvergenceError, InputError
from cartels.inputs.parameters import Parameters, refuse_oversized

COST_NODES = 201  # for W(c)
WARM_UP = (10, 10, 20)  # rough searches come first, each over about this many price changes


class Request(Parameters):
    """The arguments of `solve`."""

    method: Method
    nodes: Nodes | None
    tolerance: float = Field(gt=0, lt=1)
    max_searches: int = Field(ge=1, le=100_000)


@dataclass(frozen=True, eq=False)
class Solution:
    """A solved model. Paths show how well the Bellman equation holds between the nodes.

    Attributes:
        model: What was solved.
        method: "collocation" or "converged".
        nodes: The number of nodes in P, X, c, m and L.
        residual: The largest error in the Bellman equation at a node.
        searches: How often every price change was tried at every node.
        grid: The nodes of each state, and the quadrature rule for cost shocks.
        at_nodes: V at the nodes, indexed [c, m, P, L, X].
        competing: W at 201 evenly spaced costs.
        converged: Always true, since `solve` raises otherwise.
        value: `value(price, damages, cost, expectation, likelihood)` is V, for numbers or arrays.
        competitive_value: `competitive_value(cost)` is W, for a number or an array.
    """

    model: Model
    method: Method
    nodes: Nodes
    residual: float
    searches: int
    grid: Grid = field(repr=False)
    at_nodes: np.ndarray = field(repr=False)
    competing: np.ndarray = field(repr=False)
    converged: bool = True

    def value(self, price: Any, damages: Any, cost: Any, expectation: Any, likelihood: Any) -> Any:
        """V(P, X, c, m, L), for numbers or arrays."""
        m, g = self.model, self.grid
        state = np.broadcast_arrays(
            within("cost", cost, m.min_cost, m.max_cost),
            expectation,
            within("price", price, m.min_cost, m.max_price),
            within("likelihood", likelihood, 0, 1) ** g.power,
            within("damages", damages, 0, g.max_damages),
        )
        axes = g.cost, g.expectation, g.price, g.likelihood, g.damages
        weights = [axis.matrix(points) for axis, points in zip(axes, state, strict=True)]
        recipe = "cmplx,...c,...m,...p,...l,...x->..."
        return np.einsum(recipe, self.at_nodes, *weights, optimize=("greedy", 1e8))[()]

    def competitive_value(self, cost: Any) -> Any:
        """W(c), for a number or an array."""
        m = self.model
        return np.interp(within("cost", cost, m.min_cost, m.max_cost), _costs(m), self.competing)


def solve(
    model: Model,
    method: Method = "converged",
    *,
    nodes: Nodes | None = None,
    tolerance: float = 1e-9,
    max_searches: int = 500,
) -> Solution:
    """Solve the cartel's problem (section 2.3).

    Args:
        model: The industry, its penalties and its buyers.
        method: "collocation" is the paper's, by default on its Case I grid. "converged" uses local
            cubics on a far finer grid, and is the one to use for questions of your own.
        nodes: The number of nodes in P, X, c, m and L, at least four each. By default they are
            (6, 5, 5, 5, 5) for collocation and (31, 4, 9, 21, 8) otherwise.
        tolerance: Stop when no value moves by more than this share of the largest.
        max_searches: Give up after so many searches over all price changes.

    Returns:
        The `Solution`, for `simulate` and `deterministic_path`.

    Raises:
        InputError: If an argument is out of range, or the grid would not fit in memory.
        ConvergenceError: If no fixed point is found.

    Example:
        >>> from cartels import detection
        >>> solution = detection.solve(detection.Model(), "collocation")
        >>> print(f"{solution.competitive_value(30):.0f}")
        3679
    """
    request = Request.parse(
        {"method": method, "nodes": nodes, "tolerance": tolerance, "max_searches": max_searches}
    )
    p, x, c, m, k = nodes = request.nodes or NODES[method]
    refuse_oversized_grid(
        model, nodes, copies=10 + (m * p + k * x if method == "collocation" else 0)
    )
    grid = make_grid(model, method, nodes)
    competing = _competitive_value(model, grid)
    after = after_detection(model, grid, competing, grid.cost.nodes)
    bellman, local = Bellman(model, grid, after), method == "converged"

    value = np.zeros((c, m, p, k, x)) + after[:, None, None, None, None]
    for tried in WARM_UP:
        improved, policy = bellman.maximise(value, max(len(model.price_changes) // tried, 1))
        value = follow(bellman, improved, policy, 0.1 * np.abs(improved - value).max(), local)
    for search in range(1, request.max_searches + 1):
        improved, policy = bellman.maximise(value)
        residual, size = np.abs(improved - value).max(), np.abs(improved).max()
        if residual <= request.tolerance * size:
            return Solution(model, method, nodes, float(residual), search, grid, value, competing)
        if not size < 1e100:
            break
        # The nearer the end, the likelier this policy is final and worth following a long way.
        goal = max(residual * min(0.1, 100 * residual / size), request.tolerance * size / 2)
        value = follow(bellman, improved, policy, goal, local)
    raise ConvergenceError(
        f"The {method} method found no fixed point: after {search} searches the values still "
        f"move by {residual:.3g}. Try other nodes, the other method or more searches."
    )


def within(name: str, values: Any, low: float, high: float) -> np.ndarray:
    """`values` as an array, unless one of them lies outside the range of its state."""
    values, slack = np.asarray(values, dtype=float), 1e-9 * high
    if not np.all((values > low - slack) & (values < high + slack)):
        raise InputError(f"{name} must be a number from {low:g} to {high:g}.")
    return values


def refuse_oversized_grid(m: Model, nodes: Nodes, copies: int) -> None:
    """Raise unless `copies` of the value function fit in memory, with the tables of weights."""
    p, x, c, e, k = nodes
    tables = len(m.price_changes) * (p * x * c + e * k) * (4 + x) + max(nodes) ** 2
    refuse_oversized(f"nodes = {list(nodes)}", 8 * (copies * prod(nodes) + tables))


def after_detection(m: Model, grid: Grid, competing: np.ndarray, cost: np.ndarray) -> np.ndarray:
    """EW: the expected value of competing from next period on, at this period's `cost`."""
    return np.interp(cost[..., None] + grid.shocks, _costs(m), competing) @ grid.chances


def _competitive_value(m: Model, grid: Grid) -> np.ndarray:
    """W = π̂ + δEW, with the linear interpolation of footnote 14: a linear system."""
    costs = _costs(m)
    moves = next_cost_weights(m, grid, Axis.through(costs, 2), costs)
    profit = eq.profit(eq.Symbols.of(m, grid.max_damages), m.competitive_price(costs), costs)
    return np.linalg.solve(np.eye(len(costs)) - m.discount_factor * moves, profit)


def _costs(m: Model) -> np.ndarray:
    return np.linspace(m.min_cost, m.max_cost, COST_NODES)
