"""The cartel's choices along a path. It maximises afresh at each state it meets (footnote 19)."""

from collections.abc import Callable
from functools import partial

import numpy as np

from cartels.detection import equations as eq
from cartels.detection import series
from cartels.detection.grid import Grid, next_cost_weights
from cartels.detection.interpolation import Stencil, lagrange
from cartels.detection.options import Options, blank_options, choose, look_ahead
from cartels.detection.solver import Solution, after_detection
from cartels.numerics.jit import kernel
from cartels.numerics.parallel import thread_map

BATCH = 2000  # periods that are prepared together, over as many runs as that takes


def collude(
    solution: Solution, states: np.ndarray, costs: np.ndarray, plain: bool = False
) -> np.ndarray:
    """[run, period]: the closing state and the payoff, from `states` (P, X, m, −log L)[run].

    V is read from its nodes, or for collocation from its series, which is quicker, unless `plain`.
    """
    m, grid = solution.model, solution.grid
    s = eq.Symbols.of(m, grid.max_damages)
    path: Callable[..., np.ndarray]
    if solution.method == "collocation" and not plain:
        path = partial(series.path, s, m.price_changes, series.expand(solution))
    else:
        value = solution.at_nodes.reshape(*solution.at_nodes.shape[:3], -1)
        path = partial(_path, s, m.price_changes, grid, value)

    def run(batch: slice) -> list[np.ndarray]:
        own = np.array(costs[batch], order="C")
        next_costs = next_cost_weights(m, grid, grid.cost, own)
        competing = after_detection(m, grid, solution.competing, own)
        return list(map(path, np.array(states[batch], order="C"), own, next_costs, competing))

    size = -(-BATCH // costs.shape[1])
    return np.concatenate(thread_map(run, [slice(i, i + size) for i in range(0, len(costs), size)]))


@kernel
def _path(
    s: eq.Symbols,
    changes: np.ndarray,
    grid: Grid,
    value: np.ndarray,
    state: np.ndarray,
    costs: np.ndarray,
    next_costs: np.ndarray,
    competing: np.ndarray,
) -> np.ndarray:
    """One run on V[c, m, P, (L, X)]. `next_costs` weighs the nodes of cost, and EW is given."""
    rows, options = np.empty((len(costs), 5)), blank_options(changes)
    for t in range(len(costs)):
        look_ahead(s, state, costs[t], options)
        to_m, to_p = (
            lagrange(grid.expectation, options.expectation),
            lagrange(grid.price, options.price),
        )
        _read_planes(grid, _planes(value, next_costs[t], to_m, to_p), options)
        choose(s, options, costs[t], competing[t], rows[t])
        state = rows[t]
    return rows


@kernel
def _planes(value: np.ndarray, next_cost: np.ndarray, m: Stencil, p: Stencil) -> np.ndarray:
    """[η, (L, X)]: EV at the m′ and P′ of each price change, from the nodes within reach."""
    lowest_m, lowest_p = m.first[0], p.first[0]
    rows = m.first[-1] - lowest_m + m.weights.shape[1]
    columns = p.first[-1] - lowest_p + p.weights.shape[1]
    near = np.zeros((rows, columns * value.shape[3]))  # EV[m, (P, L, X)] at those nodes
    for i in range(rows):
        for c in range(len(value)):
            share, source = next_cost[c], value[c, lowest_m + i, lowest_p:].ravel()
            for n in range(near.shape[1]):
                near[i, n] += share * source[n]
    weights = np.zeros((len(m.first), rows, columns))
    for a in range(len(weights)):
        for i in range(m.weights.shape[1]):
            row = weights[a, m.first[a] - lowest_m + i, p.first[a] - lowest_p :]
            for j in range(p.weights.shape[1]):
                row[j] = m.weights[a, i] * p.weights[a, j]
    return np.dot(weights.reshape((-1, rows * columns)), near.reshape((rows * columns, -1)))


@kernel
def _read_planes(grid: Grid, planes: np.ndarray, options: Options) -> None:
    """EV for each price change: its plane, at its L′ and X′."""
    l_first, l_weights = lagrange(grid.likelihood, np.exp(-grid.power * options.surprise))
    x_first, x_weights = lagrange(grid.damages, options.damages)
    for a in range(len(planes)):
        total = 0.0
        for i in range(l_weights.shape[1]):
            row, part = planes[a, (l_first[a] + i) * len(grid.damages.nodes) + x_first[a] :], 0.0
            for j in range(x_weights.shape[1]):
                part += x_weights[a, j] * row[j]
            total += l_weights[a, i] * part
        options.uncaught[a] = total
