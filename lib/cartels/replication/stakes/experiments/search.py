"""The paper's maximisation problems as stated, handed to a general optimiser.

It sees values alone, never our first-order conditions, so it can check the solvers.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import minimize

from cartels.stakes.market import Array, Oligopoly

SAME = 1e-4  # prices this close are the same, given derivatives by finite differences
STEP = 6e-6  # of those differences, relative to the price: the cube root of rounding error
Limits = Callable[[Array], Array]


def maximise(
    objective: Callable[[Array], Array],
    start: Array,
    free: Array | None = None,
    subject_to: Limits | None = None,
) -> Array:
    """The best prices with `subject_to` ≥ 0, moving only those where `free` is 1.

    Both functions take prices on the last axis, so that one call gives all central differences.
    """
    moves = np.eye(len(start)) if free is None else np.eye(len(start))[free > 0]
    first, fixed = moves @ start, start * (1 - moves.sum(axis=0))

    def problem(function: Limits) -> dict[str, Any]:
        def slopes(chosen: Array) -> Array:
            steps = STEP * chosen
            tried = chosen + np.array([np.diag(steps), -np.diag(steps)])
            up, down = function(fixed + tried @ moves)
            return (up - down).T / (2 * steps)

        return {"fun": lambda chosen: function(fixed + chosen @ moves), "jac": slopes}

    found = minimize(
        **problem(lambda prices: -objective(prices)),
        x0=first,
        method="SLSQP",
        bounds=[(price / 2, 3 * price) for price in first],
        constraints=[{"type": "ineq", **problem(subject_to)}] if subject_to else [],
        options={"ftol": 1e-12, "maxiter": 200},
    )
    return fixed + found.x @ moves


def is_best_on_grid(
    objective: Callable[[Array], Array], prices: Array, free: Array, subject_to: Limits
) -> bool:
    """Whether no allowed move of the `free` prices, from 0.01% to 50% either way, does better.

    Constraints on a firm's own prices can leave separate pieces, which defeat a local search.
    """
    steps = np.geomspace(1e-4, 0.5, 40)
    moves = [np.r_[-steps, 0, steps] if moved else [0.0] for moved in free]
    tried = prices * (1 + np.stack(np.meshgrid(*moves), axis=-1).reshape(-1, len(prices)))
    allowed = tried[(subject_to(tried) >= -1e-10).all(axis=-1)]
    return len(allowed) > 0 and gap(allowed[objective(allowed).argmax()], prices) == 0


def mutual_best_responses(market: Oligopoly, theta: Array, start: Array) -> Array:
    """Let the firms maximise virtual profit (2) in turn, until none moves."""
    prices = start
    for _ in range(200):
        before = prices
        for stakes, own in zip(theta, market.members, strict=True):
            prices = maximise(lambda p: market.profits(p) @ stakes, prices, own)  # noqa: B023
        if gap(prices, before) < SAME / 100:
            break
    return prices


def gap(first: Array, second: Array) -> float:
    return float(np.abs(first - second).max())
