"""The cartel's choices along a path. It maximises afresh at each state it meets (footnote 19)."""

import numpy as np

from cartels.detection import equations as eq
from cartels.detection.grid import Grid, Stencil, lagrange
from cartels.detection.solver import Solution, after_detection
from cartels.numerics.jit import kernel


def collude(solution: Solution, state: np.ndarray, costs: np.ndarray) -> np.ndarray:
    """From the `state` (P, X, m, −log L), a row for each period: its closing state and payoff."""
    m, grid, value = solution.model, solution.grid, solution.at_nodes
    return _choose(
        eq.Symbols.of(m, grid.max_damages),
        grid,
        value.reshape(*value.shape[:3], -1),
        m.price_changes,
        state,
        costs.copy(),
        np.clip(costs[:, None] + grid.shocks, m.min_cost, m.max_cost),
        after_detection(m, grid, solution.competing, costs),
    )


@kernel
def _choose(
    s: eq.Symbols,
    grid: Grid,
    value: np.ndarray,
    changes: np.ndarray,
    state: np.ndarray,
    costs: np.ndarray,
    next_costs: np.ndarray,
    competing: np.ndarray,
) -> np.ndarray:
    """Try every price change in every period. Ties go to the lower price."""
    n, nx = len(changes), len(grid.damages.nodes)
    rows = np.empty((len(costs), 5))
    price, damages, expected = np.empty(n), np.empty(n), np.empty(n)
    surprise, coordinate = np.empty(n), np.empty(n)
    for t in range(len(costs)):
        cost, p, x, m, before = costs[t], state[0], state[1], state[2], state[3]
        for a in range(n):
            price[a] = p + changes[a]
            damages[a] = eq.next_damages(s, x, price[a], cost)
            expected[a] = eq.next_expectation(s, m, changes[a])
            surprise[a] = eq.next_surprise(s, before, m, changes[a])
        for a in range(n):
            coordinate[a] = np.exp(-grid.power * surprise[a])
        planes = _planes(
            value,
            grid.chances,
            lagrange(grid.cost, next_costs[t]),
            lagrange(grid.expectation, expected),
            lagrange(grid.price, price),
        )
        (l0, lw), (x0, xw) = lagrange(grid.likelihood, coordinate), lagrange(grid.damages, damages)
        best, choice = -np.inf, n // 2
        for a in range(n):
            uncaught, w = 0.0, xw[a]
            for i in range(lw.shape[1]):
                u = planes[a, (l0[a] + i) * nx + x0[a] :]
                part = w[0] * u[0] + w[1] * u[1] + w[2] * u[2] + w[3] * u[3]
                for j in range(4, len(w)):
                    part += w[j] * u[j]
                uncaught += lw[a, i] * part
            earned, chance = eq.profit(s, price[a], cost), eq.detection_chance(s, surprise[a])
            total = eq.payoff(s, earned, chance, competing[t] - damages[a] - s.fine, uncaught)
            if total > best and eq.allowed(s, price[a]):
                best, choice = total, a
        state = rows[t]
        state[0], state[1], state[2] = price[choice], damages[choice], expected[choice]
        state[3], state[4] = surprise[choice], best
    return rows


@kernel
def _planes(
    value: np.ndarray, chances: np.ndarray, c: Stencil, m: Stencil, p: Stencil
) -> np.ndarray:
    """[η, (L, X)]: EV at the m′ and P′ of each price change, from the nodes within reach."""
    (c0, cw), (m0, mw), (p0, pw) = c, m, p
    shares = np.zeros(len(value))  # of each node of cost, in the expectation
    for shock in range(len(chances)):
        for k in range(cw.shape[1]):
            shares[c0[shock] + k] += chances[shock] * cw[shock, k]
    rows, columns = m0[-1] - m0[0] + mw.shape[1], p0[-1] - p0[0] + pw.shape[1]
    near = np.zeros((rows, columns * value.shape[3]))
    for i in range(rows):
        for k in range(c0[0], c0[-1] + cw.shape[1]):
            share, source = shares[k], value[k, m0[0] + i, p0[0] :].ravel()
            for n in range(near.shape[1]):
                near[i, n] += share * source[n]
    weights = np.zeros((len(m0), rows * columns))
    for a in range(len(m0)):
        for i in range(mw.shape[1]):
            share, row = mw[a, i], weights[a, (m0[a] - m0[0] + i) * columns + p0[a] - p0[0] :]
            for j in range(pw.shape[1]):
                row[j] = share * pw[a, j]
    return np.dot(weights, near.reshape((rows * columns, value.shape[3])))
