"""R&D competition, Section 3.1: the symmetric Markov-perfect equilibrium.

The solvers' unknown is a `guess`: firm A's value in guess[0] and its chance of failure in
guess[1], each indexed [c_A, c_B]. Firm B's are the transposes.
"""

import math

import numpy as np
from scipy import sparse

from cartels.errors import ConvergenceError
from cartels.inputs.parameters import refuse_unknown
from cartels.numerics.fixed_point import solve_fixed_point
from cartels.numerics.jit import kernel
from cartels.rjv.bellman import (
    TOLERANCE,
    Constants,
    Outcomes,
    constants,
    continuations,
    investment,
    prospect,
    reply,
)
from cartels.rjv.market import bertrand
from cartels.rjv.model import Model, Solution

METHODS = ("auto", "pakes-mcguire", "levhari-mirman", "path-following")
MAX_ITERATIONS = 1_000_000
BATCH = 25  # steps between two tests of convergence
POLICY_TOLERANCE = 1e-9  # on the change in a chance of failure


def solve_competition(model: Model, method: str = "auto") -> Solution:
    """The equilibrium of equation (3), by one of METHODS.

    Both of the paper's algorithms start from the one-period game. In "pakes-mcguire" each firm
    replies to its rival's previous policy. "levhari-mirman" finds the equilibrium of ever longer
    games. Where they cycle they raise ConvergenceError, and "auto" turns from the first of them
    to "path-following".
    """
    refuse_unknown([method], METHODS, "method")
    if method == "path-following":
        return _follow_path(model)
    try:
        return _iterate(model, "pakes-mcguire" if method == "auto" else method)
    except ConvergenceError:
        if method != "auto":
            raise
    return _follow_path(model)


def _solution(
    model: Model, guess: np.ndarray, method: str, count: int, residual: float
) -> Solution:
    own = investment(model, guess[1])
    return Solution(model, guess[0], own, own.T, method, count, residual)


def _iterate(model: Model, method: str) -> Solution:
    profit, nash = bertrand(model).profit, method == "levhari-mirman"
    guess = np.stack([profit, np.ones_like(profit)])
    needed = math.log(TOLERANCE) / math.log(model.discount_factor)  # were the step a contraction
    for count in range(BATCH, min(int(5 * needed) + 1000, MAX_ITERATIONS), BATCH):
        previous, guess = _steps(guess, profit, constants(model), nash, 0.0, BATCH)
        in_value, in_policy = np.abs(guess - previous).max(axis=(1, 2))
        residual = float(in_value / max(guess[0].max(), 1e-300))
        if residual <= TOLERANCE and in_policy <= POLICY_TOLERANCE:
            return _solution(model, guess, method, count, residual)
    raise ConvergenceError(
        f"After {count:,} steps of {method}, values still moved by a fraction {residual:.1e} and "
        f'chances of success by {in_policy:.1e}. It may be cycling: try method="path-following".'
    )


def _follow_path(model: Model) -> Solution:
    """Solve for a fixed point of the Pakes–McGuire step, however unstable that point is."""
    profit = bertrand(model).profit
    # A state depends on its neighbours and their mirror images, so these are numbered closely.
    layer, a, b = np.indices((2, *profit.shape)).reshape(3, -1)
    low, high = np.minimum(a, b), np.maximum(a, b)
    order = np.lexsort((high, high + low))
    restore, pairs = np.argsort(order), (low * len(profit) + high)[order]
    beside = sparse.diags_array([1.0, 1.0, 1.0], offsets=[-1, 0, 1], shape=profit.shape)
    sparsity = sparse.kron(beside, beside, format="csr")[pairs][:, pairs]
    units = np.where(layer == 0, model.threshold, 1.0)  # values count in thresholds

    def step(unknowns: np.ndarray, blur: float) -> np.ndarray:
        guess = (unknowns[restore] * units).reshape(2, *profit.shape)
        return _steps(guess, profit, constants(model), False, blur, 1)[1]

    def pack(guess: np.ndarray) -> np.ndarray:
        return (guess.ravel() / units)[order]

    anchor = np.stack([profit / (1 - model.discount_factor), np.full_like(profit, 0.5)])
    found = solve_fixed_point(
        lambda unknowns: pack(step(unknowns, 0.0)),
        pack(anchor),
        smoothed=lambda unknowns, blur: pack(step(unknowns, blur)),
        sparsity=sparsity,
    )
    return _solution(model, step(found.point, 0.0), "path-following", found.steps, found.residual)


@kernel
def _crossing(own: Outcomes, rival: Outcomes, q: float, threshold: float, alike: bool) -> float:
    """Firm A's chance of failure where the two reaction functions cross, searching from `q`.

    Firms that are `alike` must act alike. Bisection steps in where replies alone do not settle.
    """
    low, high = 0.0, 1.0
    for attempt in range(200):
        answer = reply(own, q if alike else reply(rival, q, threshold), threshold)
        if abs(answer - q) < 1e-14:
            break
        low, high = (q, high) if answer > q else (low, q)
        q = answer if low <= answer <= high and attempt < 100 else (low + high) / 2
    return answer


@kernel
def _steps(
    guess: np.ndarray, profit: np.ndarray, model: Constants, nash: bool, blur: float, count: int
) -> tuple[np.ndarray, np.ndarray]:
    """Apply equation (3) `count` times, and return the last two guesses.

    Each firm replies to its rival's guessed policy or, if `nash`, to its rival's own reply.
    """
    beta, delta, gamma, threshold = model
    old, new = guess.copy(), guess.copy()
    for _ in range(count):
        old, new = new, old
        value = old[0]
        for a in range(len(value)):
            for b in range(a, len(value)):
                own = continuations(value, a, b, delta, gamma)
                rival = continuations(value, b, a, delta, gamma)
                q_a, q_b = old[1, a, b], old[1, b, a]
                if nash:
                    q_a = _crossing(own, rival, q_a, threshold, a == b)
                    q_b = reply(rival, q_a, threshold)
                new[1, a, b] = q = reply(own, q_b, threshold, blur)
                new[0, a, b] = profit[a, b] + beta * prospect(own, q, q_b, threshold)
                new[1, b, a] = q = reply(rival, q_a, threshold, blur)
                new[0, b, a] = profit[b, a] + beta * prospect(rival, q, q_a, threshold)
    return old, new
