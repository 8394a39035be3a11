"""The R&D cartel of Section 3.2: one planner chooses both investments, and prices stay rival."""

import math

import numpy as np

from cartels.errors import ConvergenceError
from cartels.numerics.jit import kernel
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

MAX_ROUNDS = 20_000
SWEEPS = 5  # of the value under a fixed policy, between two maximisations


def solve_cartel(model: Model, equal_investment: bool = True) -> Solution:
    """Maximise the two firms' joint value, equation (14), by modified policy iteration.

    Args:
        model: The industry.
        equal_investment: Whether to impose x_A = x_B, as the paper does. Otherwise the two are
            chosen freely, and at equal costs firm A is the one that invests more.

    Returns:
        The solution, with arrays of shape (M + 1, M + 1). Its value is both firms' together.

    Raises:
        ConvergenceError: If the value does not settle, as when β is very near 1.

    Example:
        >>> from cartels import rjv
        >>> cartel = rjv.solve_cartel(rjv.Model(spillover=1))
        >>> print(f"{cartel.value[9, 9]:.1f}, {cartel.investment[9, 9]:.2f}")
        154.5, 0.87
    """
    profit = bertrand(model).profit
    flow = profit + profit.T
    value, q_a, q_b = flow.copy(), np.ones_like(flow), np.ones_like(flow)
    for rounds in range(1, MAX_ROUNDS + 1):
        choose(value, q_a, q_b, constants(model), bool(equal_investment))
        previous, value = value, _evaluate(value.copy(), flow, q_a, q_b, constants(model))
        residual = float(np.abs(value - previous).max() / max(value.max(), 1e-300))
        if residual <= TOLERANCE:
            return solved(model, value, q_a, q_b, ("policy iteration", rounds, residual))
    raise ConvergenceError(
        f"The cartel's value still changed by a fraction {residual:.1e} after {MAX_ROUNDS:,} "
        f"rounds; discount_factor = {model.discount_factor} may be too close to 1."
    )


@kernel
def _joint(outcomes: Outcomes, q_a: float, q_b: float, threshold: float) -> float:
    """What the cartel maximises, over β: the expected value less both outlays."""
    return prospect(outcomes, q_a, q_b, threshold) - threshold * (1 / q_b - 1)


@kernel
def equal_choice(outcomes: Outcomes, threshold: float) -> float:
    """The best common chance of failure: Proposition 3.2.

    In y = 1 + αx its cubic reads y³ = slope·y + level. Only the largest root can be a maximum,
    and it must still beat not investing.
    """
    both, only_a, only_b, neither = outcomes
    slope = (2 * both - only_a - only_b) / (2 * threshold)
    level = (only_a + only_b - both - neither) / threshold
    y = math.sqrt(slope / 3) if slope > 3 else 1.0  # where y³ − slope·y is least, for y ≥ 1
    if y * y * y >= slope * y + level:
        return 1.0
    y, step = 2 * y + math.sqrt(abs(level)), math.inf
    while step > 1e-9 * y:  # Newton's method, which descends to the root from above
        step = (y * y * y - slope * y - level) / (3 * y * y - slope)
        y -= step
    return 1 / y if _joint(outcomes, 1 / y, 1 / y, threshold) > neither else 1.0


@kernel
def free_choice(outcomes: Outcomes, threshold: float) -> tuple[float, float]:
    """The best pair of chances of failure.

    Each laboratory's best effort given the other's is Proposition 3.1 with the joint value.
    Taking turns climbs to a local maximum, so we climb from both extremes and from equal efforts.
    """
    mirrored = outcomes[0], outcomes[2], outcomes[1], outcomes[3]
    best, best_a, best_b = -math.inf, 1.0, 1.0
    for q_b in (1.0, 0.0, equal_choice(outcomes, threshold)):
        for _ in range(1000):
            q_a = reply(outcomes, q_b, threshold)
            previous, q_b = q_b, reply(mirrored, q_a, threshold)
            if abs(q_b - previous) < 1e-12:
                break
        joint = _joint(outcomes, q_a, q_b, threshold)
        if joint > best:
            best, best_a, best_b = joint, q_a, q_b
    return best_a, best_b


@kernel
def choose(w: np.ndarray, q_a: np.ndarray, q_b: np.ndarray, model: Constants, equal: bool) -> None:
    """Fill `q_a` and `q_b` with the best policy against the symmetric value `w`."""
    _, delta, gamma, threshold = model
    for a in range(len(w)):
        for b in range(a, len(w)):
            outcomes = continuations(w, a, b, delta, gamma)
            if equal:
                own = other = equal_choice(outcomes, threshold)
            else:
                own, other = free_choice(outcomes, threshold)
            if a == b and own > other:
                own, other = other, own
            q_a[b, a], q_b[b, a] = other, own
            q_a[a, b], q_b[a, b] = own, other


@kernel
def _evaluate(
    w: np.ndarray, flow: np.ndarray, q_a: np.ndarray, q_b: np.ndarray, model: Constants
) -> np.ndarray:
    """Move `w`, in place, towards the value of following the policy for ever.

    Costs mostly fall, so a sweep upwards meets values that are already fresh. Each update also
    adds the repeats of itself that come from the main ways of staying in the same state.
    """
    beta, delta, gamma, threshold = model
    for _ in range(SWEEPS):
        for a in range(len(w)):
            for b in range(a, len(w)):
                outcomes = continuations(w, a, b, delta, gamma)
                own, other = q_a[a, b], q_b[a, b]
                target = flow[a, b] + beta * _joint(outcomes, own, other, threshold)
                stay = (1 - delta) * (own * other if b else 1) + delta * (1 - own) * (1 - other)
                w[a, b] = w[b, a] = w[a, b] + (target - w[a, b]) / (1 - beta * stay)
    return w
