"""Modified policy iteration: between two searches, apply the last policy several times.

A step costs a small part of a search, and the fixed point is the same. This is only for speed.
"""

from collections.abc import Callable

import numpy as np

from cartels.detection import equations as eq
from cartels.detection.bellman import Bellman, Moves, each_cost
from cartels.detection.interpolation import CUBIC, add_rows, read_plane
from cartels.numerics.jit import kernel

MOST_STEPS = 40

Step = Callable[[np.ndarray], np.ndarray]  # from EV to V, both [c, m, P, L, X]


def follow(
    bellman: Bellman, value: np.ndarray, policy: np.ndarray, goal: float, local: bool
) -> np.ndarray:
    """Apply `policy` until the values move by less than `goal`, or by more than last time."""
    step = (_with_cubics if local else _with_polynomials)(bellman, policy)
    last = np.inf
    for _ in range(MOST_STEPS):
        value, previous = step(bellman.expected(value)), value
        moved = np.abs(value - previous).max()
        if not goal < moved < last:
            break
        last = moved
    return value


def _with_polynomials(bellman: Bellman, policy: np.ndarray) -> Step:
    """Every node draws on all the others, so EV at its next state is a matrix product."""
    c, m, p, k, x = policy.shape
    tables = [_tabulate(bellman.symbols, *pair) for pair in zip(bellman.moves, policy, strict=True)]

    def step(ahead: np.ndarray) -> np.ndarray:
        pairs = zip(tables, ahead.reshape(c, m * p, k * x), strict=True)
        found = [_read(left @ values, *rest) for (left, *rest), values in pairs]
        return np.reshape(found, policy.shape)

    return step


@kernel
def _tabulate(s: eq.Symbols, moves: Moves, policy: np.ndarray) -> tuple[np.ndarray, ...]:
    """The arrays for which node n has V = sure[n] + left[row[n]] · EV[(m, P), (L, X)] · right[n].

    Nodes that differ only in L and X choose among few changes, so they share rows of `left`.
    """
    p_weights, x_weights = moves.price.weights, moves.damages.weights
    m_weights, l_weights = moves.expectation.weights, moves.likelihood.weights
    profit, caught, chance = moves.profit, moves.caught, moves.chance
    nm, nprice, nl, nx = policy.shape
    left, right = np.empty((policy.size, nm * nprice)), np.empty((policy.size, nl * nx))
    row, sure = np.empty(policy.size, np.uint64), np.empty(policy.size)
    row_of, rows = np.full((nm, nprice, len(profit)), -1), 0
    for n, (m, p, k, x) in enumerate(np.ndindex(nm, nprice, nl, nx)):
        a = policy[m, p, k, x]
        if row_of[m, p, a] < 0:
            for i in range(nm):
                for j in range(nprice):
                    left[rows, i * nprice + j] = m_weights[a, 0, m, i] * p_weights[a, 0, p, j]
            row_of[m, p, a], rows = rows, rows + 1
        row[n], risk = row_of[m, p, a], chance[a, m * nl + k]
        sure[n] = eq.payoff(s, profit[a, p * nx + x], risk, caught[a, p * nx + x], 0.0)
        for i in range(nl):
            share = eq.payoff(s, 0.0, risk, 0.0, l_weights[a, m, k, i])
            for j in range(nx):
                right[n, i * nx + j] = share * x_weights[a, p, x, j]
    return left[:rows], row, right, sure


@kernel
def _read(planes: np.ndarray, row: np.ndarray, right: np.ndarray, sure: np.ndarray) -> np.ndarray:
    value = np.empty(len(sure))
    for n in range(len(sure)):
        total = sure[n]
        for j in range(right.shape[1]):
            total += planes[row[n], j] * right[n, j]
        value[n] = total
    return value


def _with_cubics(bellman: Bellman, policy: np.ndarray) -> Step:
    """Every node draws on a few neighbours of its next state."""

    def step(ahead: np.ndarray) -> np.ndarray:
        s, planes = bellman.symbols, ahead.reshape(*ahead.shape[:3], -1)
        found = each_cost(
            lambda c: _follow_cubics(s, bellman.moves[c], planes[c], policy[c]), ahead
        )
        return np.array(found)

    return step


@kernel
def _follow_cubics(
    s: eq.Symbols, moves: Moves, ahead: np.ndarray, policy: np.ndarray
) -> np.ndarray:
    """From EV[m, P, (L, X)] to values [m, P, L, X]."""
    (p_first, p_weights), (x_first, x_weights) = moves.price, moves.damages
    (m_first, m_weights), (l_first, l_weights) = moves.expectation, moves.likelihood
    profit, caught, chance = moves.profit, moves.caught, moves.chance
    nm, nprice, nl, nx = policy.shape
    value = np.empty(policy.shape)
    # Nodes that differ only in L and X choose among few changes, so they share EV(m′, P′, ·, ·).
    planes, known = np.empty((len(profit), nl, nx)), np.empty(len(profit), np.bool_)
    flat = planes.reshape((len(profit), nl * nx))
    for m, p in np.ndindex(nm, nprice):
        known[:] = False
        for k, x in np.ndindex(nl, nx):
            a = policy[m, p, k, x]
            if not known[a]:
                known[a], flat[a] = True, 0.0
                for i in range(CUBIC):
                    rows = ahead[m_first[a, 0, m] + i, p_first[a, 0, p] :]
                    add_rows(m_weights[a, 0, m, i], p_weights[a, 0, p], rows, flat[a])
            uncaught = read_plane(
                planes[a],
                l_first[a, m, k],
                l_weights[a, m, k],
                x_first[a, p, x],
                x_weights[a, p, x],
            )
            market, buyers = p * nx + x, m * nl + k
            value[m, p, k, x] = eq.payoff(
                s, profit[a, market], chance[a, buyers], caught[a, market], uncaught
            )
    return value
