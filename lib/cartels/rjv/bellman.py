"""The pieces of the Bellman equation that competition and the cartel share.

Kernels work with a laboratory's chance of failure, q = 1 − φ(x) = 1/(1 + αx), in place of its
investment x. Then α and d matter only through the threshold k = d/(αβ): the outlay dx is
βk(1/q − 1).
"""

import math

import numpy as np

from cartels.numerics.jit import kernel
from cartels.rjv.model import Model, Solution

Outcomes = tuple[float, float, float, float]  # if both firms, only A, only B or neither succeeds
Constants = tuple[float, float, float, float]  # β, δ, γ and k
How = tuple[str, int, float]  # a solver's method, its number of steps and its residual

TOLERANCE = 1e-12  # on the change in values, relative to the largest


def constants(model: Model) -> Constants:
    """The model as the kernels take it."""
    return model.discount_factor, model.cost_shock_probability, model.spillover, model.threshold


def solved(model: Model, value: np.ndarray, q_a: np.ndarray, q_b: np.ndarray, how: How) -> Solution:
    """A solution whose investments leave the firms the chances `q_a` and `q_b` of no innovation."""
    x_a, x_b = ((1 / q - 1) / model.investment_efficacy for q in (q_a, q_b))
    return Solution(model, value, x_a, x_b, *how)


@kernel
def continuations(v: np.ndarray, a: int, b: int, delta: float, gamma: float) -> Outcomes:
    """Δ1 to Δ4 of equations (8) to (11) at costs (a, b); for a cartel's value, Θ1 to Θ4."""
    a_down, a_up = a - (a > 0), a + (a < len(v) - 1)
    b_down, b_up = b - (b > 0), b + (b < len(v) - 1)
    both = delta * v[a, b] + (1 - delta) * v[a_down, b_down]
    only_a = delta * v[a, b_up] + (1 - delta) * v[a_down, b]
    only_b = delta * v[a_up, b] + (1 - delta) * v[a, b_down]
    neither = delta * v[a_up, b_up] + (1 - delta) * v[a, b]
    return both, only_a + gamma * (both - only_a), only_b + gamma * (both - only_b), neither


@kernel
def prospect(outcomes: Outcomes, q_a: float, q_b: float, threshold: float) -> float:
    """The expected value of equation (12) or (15), less firm A's outlay over β."""
    both, only_a, only_b, neither = outcomes
    success, failure = both + q_b * (only_a - both), only_b + q_b * (neither - only_b)
    return success + q_a * (failure - success) - threshold * (1 / q_a - 1)


@kernel
def reply(outcomes: Outcomes, q_b: float, threshold: float, blur: float = 0.0) -> float:
    """Firm A's best chance of failure, given B's: Proposition 3.1.

    A positive `blur` rounds off the kink at which investment stops.
    """
    both, only_a, only_b, neither = outcomes
    gain = (1 - q_b) * (both - only_b) + q_b * (only_a - neither)  # G
    if blur:
        gain = (gain + threshold + math.hypot(gain - threshold, blur * threshold)) / 2
    return math.sqrt(threshold / gain) if gain > threshold else 1.0
