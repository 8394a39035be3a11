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
    nm, nprice, nl, nx = policy.shape
    a, (m, p, k, x) = policy.ravel(), np.indices(policy.shape).reshape(4, -1)
    chance, market = moves.chance[a, m * nl + k], (a, p * nx + x)
    sure = eq.payoff(s, moves.profit[market], chance, moves.caught[market], 0)
    share = eq.payoff(s, 0, chance, 0, 1)
    right = _products(moves.likelihood.weights[a, m, k], moves.damages.weights[a, p, x])
    _, n, row = np.unique((a * nm + m) * nprice + p, return_index=True, return_inverse=True)
    left = _products(moves.expectation.weights[a[n], 0, m[n]], moves.price.weights[a[n], 0, p[n]])
    return lambda ev: sure + share * np.vecdot((left @ ev.reshape(-1, nl * nx)).take(row, 0), right)


def _products(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.einsum("ni,nj->nij", first, second).reshape(len(first), -1)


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
