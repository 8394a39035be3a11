"""Porter's likelihood with the regimes summed out, and the EM steps that climb it.

A point θ is the coefficients followed by Σ₁₁, Σ₁₂, Σ₂₂ and λ.
"""

import numpy as np

from cartels.regimes.system import (
    DEMAND,
    EFFECT,
    ELASTICITY,
    PRICE,
    QUANTITY,
    REGIME,
    SLOPE,
    SUPPLY,
    System,
    price_effect,
    residual_weights,
)

COEFFICIENTS = slice(None, -4)
COVARIANCE = ["demand_variance", "shock_covariance", "supply_variance"]


def expect(system: System, theta: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The E step: each period's log-likelihood (4), and its probability (33) of collusion."""
    b, covariance, share = _unpack(theta)
    shocks = residual_weights(system, b) @ system.series  # if every I is 0
    precision = np.linalg.inv(covariance)
    scaled = precision @ shocks
    odds = b[EFFECT] * (scaled[SUPPLY] - b[EFFECT] * precision[1, 1] / 2)
    odds += np.log(share / (1 - share))
    either = np.where(odds.real > 0, odds, 0)  # ln(1 + exp(odds)), for complex steps too
    either = either + np.log1p(np.exp(odds - 2 * either))
    constant = (1 - b[ELASTICITY] * b[SLOPE]) ** 2 / np.linalg.det(2 * np.pi * covariance)
    each = np.log(constant) / 2 + np.log(1 - share) - (shocks * scaled).sum(axis=0) / 2 + either
    return each, np.exp(odds - either)


def maximize(
    system: System,
    b: np.ndarray,
    probabilities: np.ndarray,
    free: tuple[int, ...] = (DEMAND, SUPPLY),
    correlated: bool = True,
) -> np.ndarray:
    """The M step, one equation at a time; it keeps the slope of any equation that is not `free`.

    Given the other equation's shock, the best slope maximizes (1 − α₁ β₁)² over a sum of squares,
    which has a closed form. Unless the shocks are `correlated`, the other shock plays no part.
    """
    b, gram = b.copy(), _expected_gram(system, probabilities)
    identity = np.eye(len(gram))
    for side, slope, other in ((SUPPLY, SLOPE, ELASTICITY), (DEMAND, ELASTICITY, SLOPE)):
        shifts = np.flatnonzero(system.equation[:ELASTICITY] == side)
        regressors = identity[system.column[shifts]]
        if correlated:
            regressors = np.vstack([regressors, residual_weights(system, b)[1 - side]])
        outcomes = identity[[QUANTITY, PRICE] if side == DEMAND else [PRICE, QUANTITY]]
        cross = regressors @ gram @ outcomes.T
        fits = np.linalg.solve(regressors @ gram @ regressors.T, cross)
        if side in free:
            squares = outcomes @ gram @ outcomes.T - cross.T @ fits
            own, opposite = np.linalg.solve(squares, [1, b[other]])
            b[slope] = -opposite / own
        b[shifts] = fits[: len(shifts)] @ [1, -b[slope]]
    weights = residual_weights(system, b)
    covariance = weights @ gram @ weights.T / len(probabilities)
    return np.array([*b, *covariance.flat[[0, 1, 3]] * [1, correlated, 1], probabilities.mean()])


def score(system: System, theta: np.ndarray) -> np.ndarray:
    """The gradient of the log-likelihood: the expected gradient with the regimes known."""
    b, covariance, share = _unpack(theta)
    probabilities = expect(system, theta)[1]
    periods, precision = len(probabilities), np.linalg.inv(covariance)
    weights = residual_weights(system, b)
    pull = precision @ weights @ _expected_gram(system, probabilities)
    on_b = pull[system.equation, system.column]
    on_b[[ELASTICITY, SLOPE]] -= periods * b[[SLOPE, ELASTICITY]] / (1 - b[ELASTICITY] * b[SLOPE])
    on_covariance = (pull @ weights.T @ precision - periods * precision) / 2
    on_share = (probabilities - share).sum() / (share * (1 - share))
    return np.array([*on_b, *on_covariance.flat[[0, 1, 3]] * [1, 2, 1], on_share])


def relabel(theta: np.ndarray) -> np.ndarray:
    """The same fit with the dearer regime called collusive: the likelihood cannot tell."""
    twin = theta.copy()
    b = twin[COEFFICIENTS]
    if price_effect(b) < 0:
        b[EFFECT - 1] += b[EFFECT]  # β₀
        b[EFFECT], twin[-1] = -b[EFFECT], 1 - twin[-1]
    return twin


def _unpack(theta: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
    return theta[COEFFICIENTS], theta[[[-4, -3], [-3, -2]]], theta[-1]


def _expected_gram(system: System, probabilities: np.ndarray) -> np.ndarray:
    """E[W'W]. I² = I, so putting the probabilities in for I would get one entry wrong."""
    series = system.series.astype(probabilities.dtype)
    series[REGIME] = probabilities
    gram = series @ series.T
    gram[REGIME, REGIME] = probabilities.sum()
    return gram
