"""Step 3, the draw of α1 and β1: the paper's way, and a way that mixes."""

import math

import numpy as np

from cartels.numerics.jit import kernel
from cartels.regimes import gibbs, variates
from cartels.regimes.beliefs import Beliefs, highest_elasticity, log_prior_of_slopes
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
)


@kernel
def collapsed_log_density(
    system: System,
    prior: Beliefs,
    gram: np.ndarray,
    b: np.ndarray,
    precision: np.ndarray,
    eliminated: np.ndarray,
) -> float:
    """The posterior of (α1, β1, β3, Σ⁻¹) given the regimes, with the other coefficients gone.

    The Wishart density of Σ⁻¹ also serves where Σ is diagonal: it is then the two gamma densities.
    """
    periods = system.series.shape[1]
    determinant = precision[0, 0] * precision[1, 1] - precision[0, 1] ** 2
    return (
        log_prior_of_slopes(prior, b)
        + periods * math.log(1 - b[ELASTICITY] * b[SLOPE])  # the Jacobian in (4)
        + (periods + prior.covariance_degrees - 3) / 2 * math.log(determinant)
        - prior.covariance_scale * (precision[0, 0] + precision[1, 1]) / 2
        + gibbs.eliminate(system, prior, gram, b, precision, eliminated)
    )


@kernel
def rotate(prior: Beliefs, b: np.ndarray, precision: np.ndarray, side: int, step: float) -> float:
    """Turn one curve, and leave the covariance of (ln Q, ln p) and the price effect as they are.

    The slope's distance from its bound is multiplied by exp(step). The data pin down what is held
    fixed, so long steps are accepted. Returns the log Jacobian of the map, which −step undoes.
    """
    elasticity, slope = b[ELASTICITY], b[SLOPE]
    if side == DEMAND:
        bound = highest_elasticity(prior)
        b[ELASTICITY] = bound + (elasticity - bound) * math.exp(step)
    else:
        b[SLOPE] = slope * math.exp(step)
    before, after = 1 - elasticity * slope, 1 - b[ELASTICITY] * b[SLOPE]
    b[EFFECT] *= after / before
    if not prior.correlated_shocks:  # Σ stays diagonal, so only this curve's shock can follow
        precision[side, side] *= (before / after) ** 2
        return step + (2 - 1) * math.log(before / after)

    # Σ⁻¹ becomes A'Σ⁻¹A, for A = Γ(old) Γ(new)⁻¹.
    a00, a01 = (1 - elasticity * b[SLOPE]) / after, (b[ELASTICITY] - elasticity) / after
    a10, a11 = (b[SLOPE] - slope) / after, (1 - slope * b[ELASTICITY]) / after
    p00, p01, p11 = precision[0, 0], precision[0, 1], precision[1, 1]
    precision[0, 0] = p00 * a00 * a00 + 2 * p01 * a00 * a10 + p11 * a10 * a10
    precision[1, 1] = p00 * a01 * a01 + 2 * p01 * a01 * a11 + p11 * a11 * a11
    precision[0, 1] = p00 * a00 * a01 + p01 * (a00 * a11 + a01 * a10) + p11 * a10 * a11
    precision[1, 0] = precision[0, 1]
    return step + (3 - 1) * math.log(before / after)  # det(A)³ from Σ⁻¹, det(A)⁻¹ from β3


@kernel
def printed_step(
    rng: np.random.Generator,
    system: System,
    prior: Beliefs,
    gram: np.ndarray,
    whitener: np.ndarray,
    b: np.ndarray,
    precision: np.ndarray,
    jacobian: bool,
) -> None:
    """(27) to (30): propose from truncated t densities around 3SLS, all else held fixed."""
    (elasticity, slope), w = _three_stage_least_squares(system, gram, whitener, b)
    loading, bound = w[0, 1] / w[0, 0], -highest_elasticity(prior)
    scale, partial = math.sqrt(w[0, 0]), math.sqrt(w[1, 1] - loading * w[0, 1])
    proposal = b.copy()
    proposal[ELASTICITY] = -variates.truncated_t(rng, -elasticity, scale, bound)
    centre = slope + loading * (proposal[ELASTICITY] - elasticity)
    proposal[SLOPE] = variates.truncated_t(rng, centre, partial, 0.0)

    log_ratio = 0.0
    for sign, x in ((1.0, proposal), (-1.0, b)):
        target = log_prior_of_slopes(prior, x)
        target += gibbs.log_fit(system, prior, gram, x, precision)
        if jacobian:
            target += system.series.shape[1] * math.log(1 - x[ELASTICITY] * x[SLOPE])
        centre = slope + loading * (x[ELASTICITY] - elasticity)
        jump = variates.truncated_t_log_density(-x[ELASTICITY], -elasticity, scale, bound)
        jump += variates.truncated_t_log_density(x[SLOPE], centre, partial, 0.0)
        log_ratio += sign * (target - jump)
    if rng.random() < math.exp(log_ratio):
        b[ELASTICITY], b[SLOPE] = proposal[ELASTICITY], proposal[SLOPE]


@kernel
def _three_stage_least_squares(
    system: System, gram: np.ndarray, whitener: np.ndarray, b: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """(α1, β1) and their covariance in (29) and (30), instrumented by the exogenous columns and I.

    Each variable is a row of weights on the data's columns, and each matrix has a row for each
    equation. The rows of `whitener` combine the exogenous columns into an orthonormal basis.
    """
    coordinates = whitener @ gram[:REGIME]
    projected = coordinates.T @ coordinates  # the Gram matrix of the fitted columns
    rest = gram[REGIME] - projected[REGIME]
    if rest[REGIME] > 1e-6:  # I adds to the basis
        for i, j in np.ndindex(projected.shape):
            projected[i, j] += rest[i] * rest[j] / rest[REGIME]

    x, e = np.zeros((2, len(gram))), gibbs.shock_weights(system, b)
    x[DEMAND, PRICE] = x[SUPPLY, QUANTITY] = 1
    e[DEMAND, PRICE] = e[SUPPLY, QUANTITY] = 0  # (26)
    fitted = x @ projected
    xx, xe = fitted @ x.T, fitted @ e.T

    for side, regressor in ((DEMAND, PRICE), (SUPPLY, QUANTITY)):  # e becomes 2SLS's residual
        e[side, regressor] = -xe[side, side] / xx[side, side]
    weights = gibbs.inverse(e @ gram @ e.T / system.series.shape[1])
    covariance = gibbs.inverse(weights * xx)
    return covariance @ (weights * xe) @ np.ones(2), covariance
