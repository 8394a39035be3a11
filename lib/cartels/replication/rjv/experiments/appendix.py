"""The Online Appendix with its slips left in, in case the paper's figures were made that way."""

import math
from inspect import unwrap  # a kernel's plain Python works on whole arrays

import numpy as np
from scipy import sparse

from cartels.errors import ConvergenceError
from cartels.report.reuse import once_per_build
from cartels.rjv.bellman import TOLERANCE, constants, continuations, prospect, solved
from cartels.rjv.cartel import MAX_ROUNDS, choose
from cartels.rjv.dynamics import success_chances, transition_matrix
from cartels.rjv.market import bertrand
from cartels.rjv.model import Model, Solution


def printed_transitions(solution: Solution) -> sparse.csr_array:
    """The Online Appendix's matrix: the law of motion, plus the entries in which the two differ."""
    model, (a, b) = solution.model, success_chances(solution)
    gamma, delta, top = model.spillover, model.cost_shock_probability, model.max_cost
    state = np.arange(a.size).reshape(a.shape)
    lower = np.maximum(np.arange(top + 1) - 1, 0)
    private, swap = 1 - gamma, b[top, 0] - a[top, 0]
    excesses = [  # from, to, and by how much the printed chance is too high
        (state, state[np.ix_(lower, lower)], gamma * delta * a * b),  # RJV: φφ lacks its 1 − δ
        (state[-1, -1], state[-2, -2], private * (1 - delta) * (1 - 2 * a[-1, -1])),  # R&D case 3
        (state[0, -1], state[0, -2], private * (1 - delta) * swap),  # R&D case 4
        (state[-1, 0], state[-1, 1], private * delta * swap),  # R&D case 5
        (state[-1, 0], state[-2, 0], private * (1 - delta) * swap),
    ]
    origins, targets, excess = (
        np.concatenate([np.ravel(part) for part in parts]) for parts in zip(*excesses, strict=True)
    )
    moves = sparse.csr_array((excess, (origins, targets)), (a.size, a.size))
    matrix = transition_matrix(solution) + moves - sparse.diags_array(moves.sum(axis=1))
    matrix.data[matrix.data < 1e-14] = 0  # what is left where an excess cancels an entry
    return matrix


@once_per_build
def printed_cartel(model: Model) -> Solution:
    """The cartel by value iteration, idle wherever the printed second-order condition fails."""
    profit = bertrand(model).profit
    value = flow = profit + profit.T
    needed = math.log(TOLERANCE) / math.log(model.discount_factor)  # were the step a contraction
    for rounds in range(1, min(int(2 * needed) + 100, MAX_ROUNDS)):
        failure, future = _step(model, value)
        previous, value = value, flow + future
        residual = float(np.abs(value - previous).max() / max(value.max(), 1e-300))
        if residual <= TOLERANCE:
            return solved(model, value, failure, failure, ("value iteration", rounds, residual))
    raise ConvergenceError("With the printed second-order condition, the iteration did not settle.")


def _step(model: Model, w: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The chance of failure that the appendix's rule chooses against `w`, and what it is worth."""
    q, alpha, k = np.ones_like(w), model.investment_efficacy, model.threshold
    choose(w, q, q, constants(model), True)
    both, only_a, only_b, neither = thetas = continuation_values(model, w)
    phi, slope, bend = 1 - q, alpha * q**2, -2 * alpha**2 * q**3  # φ, φ′ and φ″
    curvature = (
        2 * (slope**2 + phi * bend) * both
        + ((1 - 2 * phi) * bend - 2 * slope**2) * (only_a + only_b)
        + 2 * (phi * slope - q * bend) * neither  # φφ′ is printed for φ′²
    )
    q = np.where(curvature < 0, q, 1.0)
    return q, model.discount_factor * (unwrap(prospect)(thetas, q, q, k) - k * (1 / q - 1))


def continuation_values(model: Model, value: np.ndarray) -> np.ndarray:
    """Δ1 to Δ4, or for a cartel's value Θ1 to Θ4, indexed [outcome, c_A, c_B]."""
    rates = model.cost_shock_probability, model.spillover
    return np.array(unwrap(continuations)(value, *np.indices(value.shape), *rates))
