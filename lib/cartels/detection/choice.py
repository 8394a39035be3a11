"""The cartel's choices along a path. It maximises afresh at each state it meets (footnote 19)."""

import numpy as np

from cartels.detection import equations as eq
from cartels.detection.grid import next_cost_weights
from cartels.detection.interpolation import CUBIC, Stencil, bicubic, fill_plane
from cartels.detection.options import Options, choose, look_ahead
from cartels.detection.solver import Solution, after_detection
from cartels.numerics.jit import kernel
from cartels.numerics.parallel import thread_map

BATCH = 6400  # options that are weighed together, over as many runs as that takes


def collude(solution: Solution, states: np.ndarray, costs: np.ndarray) -> np.ndarray:
    """[run, period]: the closing state and the payoff, from `states` (P, X, m, −log L)[run]."""
    m, grid, changes = solution.model, solution.grid, solution.model.price_changes
    s = eq.Symbols.of(m, grid.max_damages)
    read = _cubics if solution.method == "converged" else _polynomials

    def in_step(runs: slice) -> np.ndarray:
        cost = costs[runs].T.copy()
        next_cost = next_cost_weights(m, grid, grid.cost, cost)
        competing = after_detection(m, grid, solution.competing, cost)
        to = Options(*np.empty((len(Options._fields), cost.shape[1], len(changes))))
        rows = np.empty((len(cost) + 1, cost.shape[1], 5))
        rows[0, :, :4] = states[runs]
        for t in range(len(cost)):
            look_ahead(s, changes, rows[t], cost[t], to)
            np.exp(to.log_likelihood, out=to.likelihood)
            read(solution, next_cost[t], to)
            choose(s, to, eq.detection_chance(s, to.likelihood), cost[t], competing[t], rows[t + 1])
        return rows[1:].transpose(1, 0, 2)

    size = -(-BATCH // len(changes))
    batches = [slice(i, i + size) for i in range(0, len(costs), size)]
    return np.concatenate(thread_map(in_step, batches))


def _polynomials(solution: Solution, next_cost: np.ndarray, to: Options) -> None:
    """Fill in EV for each option, given the weights [run, node] of next period's cost."""
    grid, (runs, changes) = solution.grid, to.price.shape
    c, m, p, k, x = solution.at_nodes.shape
    ahead = (next_cost @ solution.at_nodes.reshape(c, -1)).reshape(runs, m * p, k * x)
    to_m, to_p = grid.expectation.matrix(to.expectation), grid.price.matrix(to.price)
    weights = np.einsum("ram,rap->ramp", to_m, to_p).reshape(runs, changes, m * p)
    planes = (weights @ ahead).reshape(runs, changes, k, x)
    lines = np.einsum("ralx,ral->rax", planes, grid.likelihood.matrix(to.likelihood))
    np.einsum("rax,rax->ra", lines, grid.damages.matrix(to.damages), out=to.uncaught)


def _cubics(solution: Solution, next_cost: np.ndarray, to: Options) -> None:
    grid, value = solution.grid, solution.at_nodes
    stencils = (
        grid.expectation.stencil(to.expectation),
        grid.price.stencil(to.price),
        grid.likelihood.stencil(np.exp(grid.power * to.log_likelihood)),
        grid.damages.stencil(to.damages),
    )
    _read(value.reshape(len(value), -1), value.shape, next_cost, stencils, to.uncaught)


@kernel
def _read(
    value: np.ndarray,
    shape: tuple[int, ...],
    next_cost: np.ndarray,
    stencils: tuple[Stencil, ...],
    out: np.ndarray,
) -> None:
    """From V[c, (m, P, L, X)] to EV[run, η]: over cost, then at m′ and P′, then at L′ and X′."""
    (m_first, to_m), (p_first, to_p), (l_first, to_l), (x_first, to_x) = stencils
    nc, _, nprice, nl, nx = shape
    ahead, plane = np.empty(value.shape[1]), np.empty(nl * nx)
    for run in range(len(out)):
        reach = (p_first[run, -1] + CUBIC - p_first[run, 0]) * len(plane)
        for i in range(m_first[run, 0], m_first[run, -1] + CUBIC):  # only the nodes within reach
            first = (i * nprice + p_first[run, 0]) * len(plane)
            near = ahead[first : first + reach]
            near[:] = 0.0
            for c in range(nc):
                share, source = next_cost[run, c], value[c, first:]
                for n in range(reach):
                    near[n] += share * source[n]
        for a in range(out.shape[1]):
            corner = m_first[run, a] * nprice + p_first[run, a]
            fill_plane(to_m[run, a], to_p[run, a], ahead, corner, nprice, plane)
            corner = l_first[run, a] * nx + x_first[run, a]
            out[run, a] = bicubic(to_l[run, a], to_x[run, a], plane, corner, nx, 1)
