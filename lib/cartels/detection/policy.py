"""Modified policy iteration: between two searches, apply the last policy several times.

A step costs a small part of a search, and the fixed point is the same. This is only for speed.
Nodes that differ only in L and X choose among few changes, so they share a plane EV(m′, P′, ·, ·).
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from cartels.detection import equations as eq
from cartels.detection.bellman import Bellman, Moves, each_cost
from cartels.detection.interpolation import bicubic, fill_plane
from cartels.numerics.jit import kernel

MOST_STEPS = 40

Step = Callable[[np.ndarray], np.ndarray]  # from EV[(m, P, L, X)] to V, at one level of cost


def follow(
    bellman: Bellman, value: np.ndarray, policy: np.ndarray, goal: float, local: bool
) -> np.ndarray:
    """Apply `policy` until the values move by less than `goal`, or by more than last time."""
    s, pairs = bellman.symbols, zip(bellman.moves, policy, strict=True)
    steps = [partial(_cubics, s, *pair) if local else _polynomials(s, *pair) for pair in pairs]

    def apply(ahead: np.ndarray) -> np.ndarray:
        return np.reshape(each_cost(lambda c: steps[c](ahead[c].ravel()), ahead), ahead.shape)

    last = np.inf
    for _ in range(MOST_STEPS):
        value, previous = apply(bellman.expected(value)), value
        moved = np.abs(value - previous).max()
        if not goal < moved < last:
            break
        last = moved
    return value


def _polynomials(s: eq.Symbols, moves: Moves, policy: np.ndarray) -> Step:
    """Every node draws on all the others, so EV at its next state is a matrix product."""
    left, *rest = _tabulate(s, moves, policy)
    return lambda ahead: _read(left @ ahead.reshape(left.shape[1], -1), *rest)


@kernel
def _tabulate(s: eq.Symbols, moves: Moves, policy: np.ndarray) -> tuple[np.ndarray, ...]:
    """Arrays for which node n has V = sure[n] + left[row[n]] · EV[(m, P), (L, X)] · right[n]."""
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


@kernel
def _cubics(s: eq.Symbols, moves: Moves, policy: np.ndarray, ahead: np.ndarray) -> np.ndarray:
    """Every node draws on a few neighbours of its next state."""
    (p_first, p_weights), (x_first, x_weights) = moves.price, moves.damages
    (m_first, m_weights), (l_first, l_weights) = moves.expectation, moves.likelihood
    profit, caught, chance = moves.profit, moves.caught, moves.chance
    nm, nprice, nl, nx = policy.shape
    value = np.empty(policy.shape)
    planes, known = np.empty((len(profit), nl * nx)), np.empty(len(profit), np.bool_)
    for m, p in np.ndindex(nm, nprice):
        known[:] = False
        for k in range(nl):
            for x in range(nx):
                a = np.uint64(policy[m, p, k, x])
                if not known[a]:
                    known[a], corner = True, m_first[a, 0, m] * nprice + p_first[a, 0, p]
                    to_m, to_p = m_weights[a, 0, m], p_weights[a, 0, p]
                    fill_plane(to_m, to_p, ahead, corner, nprice, planes[a])
                corner = l_first[a, m, k] * nx + x_first[a, p, x]
                uncaught = bicubic(l_weights[a, m, k], x_weights[a, p, x], planes[a], corner, nx, 1)
                earned, lost = profit[a, p * nx + x], caught[a, p * nx + x]
                value[m, p, k, x] = eq.payoff(s, earned, chance[a, m * nl + k], lost, uncaught)
    return value
