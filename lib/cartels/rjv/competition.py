"""R&D competition, Section 3.1: the symmetric Markov-perfect equilibrium.

The solvers' unknown is a `guess`: firm A's value in guess[0] and its chance of failure in
guess[1], each indexed [c_A, c_B]. Firm B's are the transposes.
"""

import math
from contextlib import suppress
from functools import partial

import numpy as np
from scipy import sparse

from cartels.errors import ConvergenceError
from cartels.inputs.parameters import refuse_unknown
from cartels.numerics.jit import kernel
from cartels.numerics.path_following import solve_fixed_point
from cartels.rjv.bellman import (
    TOLERANCE,
    Constants,
    Outcomes,
    constants,
    continuations,
    prospect,
    reply,
    solved,
)
from cartels.rjv.market import bertrand
from cartels.rjv.model import Model, Solution

METHODS = ("auto", "pakes-mcguire", "levhari-mirman", "path-following")
MAX_ITERATIONS = 1_000_000
BATCH = 25  # steps between two tests of convergence
POLICY_TOLERANCE = 1e-9  # on the change in a chance of failure
WIDTHS = (1.0, 3.0, 6.0)  # of the smoothing, in thresholds: each gives another path to try
MAX_PATH_STEPS = 200


def solve_competition(model: Model, method: str = "auto") -> Solution:
    """A symmetric Markov-perfect equilibrium of equation (3). There may be others.

    Both of the paper's algorithms start from the one-period game. In "pakes-mcguire" each firm
    replies to its rival's previous policy. "levhari-mirman" finds the equilibrium of ever longer
    games. Either may cycle; "path-following" is slower, and finds unstable equilibria too.

    Args:
        model: The industry.
        method: One of those three, or "auto", which is "pakes-mcguire" and then, should that
            fail, "path-following".

    Returns:
        The solution, with arrays of shape (M + 1, M + 1). Its value is firm A's; transpose it
        for firm B's.

    Raises:
        InputError: If the method is unknown.
        ConvergenceError: If the method finds no equilibrium.

    Example:
        >>> from cartels import rjv
        >>> rivals = rjv.solve_competition(rjv.Model(spillover=0.3))
        >>> print(f"{rivals.value[9, 9]:.1f}, {rivals.investment[9, 9]:.2f}")
        71.3, 1.42
    """
    refuse_unknown([method], METHODS, "method")
    if method in ("pakes-mcguire", "levhari-mirman"):
        return _iterate(model, method)
    if method == "auto":
        with suppress(ConvergenceError):
            return _iterate(model, "pakes-mcguire")
    return _follow_path(model)


def _iterate(model: Model, method: str) -> Solution:
    profit, nash = bertrand(model).profit, method == "levhari-mirman"
    guess = np.stack([profit, np.ones_like(profit)])
    beta = model.discount_factor
    needed = math.log(TOLERANCE) / math.log(beta)  # were the step a contraction
    for count in range(BATCH, min(int(5 * needed) + 1000, MAX_ITERATIONS), BATCH):
        previous, guess = _steps(guess, profit, constants(model), nash, 0.0, BATCH)
        change, in_policy = guess[0] - previous[0], np.abs(guess[1] - previous[1]).max()
        # A change common to all states affects no policy and shrinks by β a step: add it up now.
        guess[0] += beta / (1 - beta) * (change.min() + change.max()) / 2
        residual = float(np.ptp(change) / max(guess[0].max(), 1e-300))
        if residual <= TOLERANCE and in_policy <= POLICY_TOLERANCE:
            return solved(model, guess[0], guess[1], guess[1].T, (method, count, residual))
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

    def pack(guess: np.ndarray) -> np.ndarray:
        return (guess.ravel() / units)[order]

    def step(unknowns: np.ndarray, blur: float = 0.0) -> np.ndarray:
        guess = (unknowns[restore] * units).reshape(2, *profit.shape)
        return _steps(guess, profit, constants(model), False, blur, 1)[1]

    def update(unknowns: np.ndarray, blur: float = 0.0, width: float = 0.0) -> np.ndarray:
        return pack(step(unknowns, width * blur))

    anchor = pack(np.stack([profit / (1 - model.discount_factor), np.full_like(profit, 0.5)]))
    for width in WIDTHS:
        with suppress(ConvergenceError):
            smoothed = partial(update, width=width)
            found = solve_fixed_point(
                update, anchor, smoothed=smoothed, sparsity=sparsity, max_steps=MAX_PATH_STEPS
            )
            value, q = step(found.point)
            return solved(model, value, q, q.T, ("path-following", found.steps, found.residual))
    raise ConvergenceError(
        f"None of {len(WIDTHS)} paths led to an equilibrium of R&D competition at {model}."
    )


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
