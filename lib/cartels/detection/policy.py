"""Modified policy iteration: between two searches, apply the last policy several times.

A step costs a small part of a search, and the fixed point is the same. This is only for speed.
"""

from collections.abc import Callable

import numpy as np

from cartels.detection import equations as eq
from cartels.detection.bellman import Bellman, Moves, each_cost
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
    (_, pw), (_, xw), (_, mw), (_, lw), profit, caught, chance = moves
    nm, nprice, nl, nx = policy.shape
    left, right = np.empty((policy.size, nm * nprice)), np.empty((policy.size, nl * nx))
    row, sure = np.empty(policy.size, np.uint64), np.empty(policy.size)
    row_of, rows = np.full((nm, nprice, len(profit)), -1), 0
    for n, (m, p, k, x) in enumerate(np.ndindex(nm, nprice, nl, nx)):
        a = policy[m, p, k, x]
        if row_of[m, p, a] < 0:
            for i in range(nm):
                for j in range(nprice):
                    left[rows, i * nprice + j] = mw[a, 0, m, i] * pw[a, 0, p, j]
            row_of[m, p, a], rows = rows, rows + 1
        row[n], risk = row_of[m, p, a], chance[a, m * nl + k]
        sure[n] = eq.payoff(s, profit[a, p * nx + x], risk, caught[a, p * nx + x], 0.0)
        for i in range(nl):
            share = eq.payoff(s, 0.0, risk, 0.0, lw[a, m, k, i])
            for j in range(nx):
                right[n, i * nx + j] = share * xw[a, p, x, j]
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
    (p0, pw), (x0, xw), (m0, mw), (l0, lw), profit, caught, chance = moves
    nm, nprice, nl, nx = policy.shape
    out = np.empty(policy.shape)
    # Nodes that differ only in L and X choose among few changes, so they share EV(m′, P′, ·, ·).
    planes, made_for = np.empty((len(profit), nl * nx)), np.full(len(profit), -1)
    for m, p in np.ndindex(nm, nprice):
        for k, x in np.ndindex(nl, nx):
            a = policy[m, p, k, x]
            plane = planes[a]
            if made_for[a] != m * nprice + p:
                made_for[a] = m * nprice + p
                plane.fill(0.0)
                for i in range(4):
                    v, w, share = ahead[m0[a, 0, m] + i, p0[a, 0, p] :], pw[a, 0, p], mw[a, 0, m, i]
                    w0, w1, w2, w3 = share * w[0], share * w[1], share * w[2], share * w[3]
                    for n in range(len(plane)):
                        plane[n] += w0 * v[0, n] + w1 * v[1, n] + w2 * v[2, n] + w3 * v[3, n]
            uncaught, w = 0.0, xw[a, p, x]
            for i in range(4):
                u = plane[(l0[a, m, k] + i) * nx + x0[a, p, x] :]
                uncaught += lw[a, m, k, i] * (w[0] * u[0] + w[1] * u[1] + w[2] * u[2] + w[3] * u[3])
            market, buyers = p * nx + x, m * nl + k
            out[m, p, k, x] = eq.payoff(
                s, profit[a, market], chance[a, buyers], caught[a, market], uncaught
            )
    return out
