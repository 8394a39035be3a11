"""Step 3, the draw of α₁ and β₁: the paper's way, and a way that mixes."""

import math

import numpy as np

from cartels.regimes import gibbs, variates
from cartels.regimes.beliefs import Beliefs, Setup, highest_elasticity, log_prior_of_slopes
from cartels.regimes.gibbs import Symmetric
from cartels.regimes.system import (
    DEMAND,
    EFFECT,
    ELASTICITY,
    PRICE,
    QUANTITY,
    SLOPE,
    SUPPLY,
    System,
    inner,
    residual_weights,
)


@inner
def collapsed_log_density(
    setup: Setup, gram: np.ndarray, b: np.ndarray, precision: np.ndarray, eliminated: np.ndarray
) -> float:
    """The posterior of (α₁, β₁, β₃, Σ⁻¹) given the regimes, with the other coefficients gone.

    The Wishart density of Σ⁻¹ also serves where Σ is diagonal: it is then the two gamma densities.
    """
    prior, periods = setup.prior, setup.system.series.shape[1]
    determinant = precision[0, 0] * precision[1, 1] - precision[0, 1] ** 2
    return (
        log_prior_of_slopes(prior, b)
        + periods * math.log(1 - b[ELASTICITY] * b[SLOPE])  # the Jacobian in (4)
        + (periods + prior.covariance_degrees - 3) / 2 * math.log(determinant)
        - prior.covariance_scale * (precision[0, 0] + precision[1, 1]) / 2
        + gibbs.eliminate(setup, gram, b, precision, eliminated)
    )


@inner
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
    return step + (3 - 1) * math.log(before / after)  # det(A)³ from Σ⁻¹, det(A)⁻¹ from β₃


@inner
def printed_step(
    rng: np.random.Generator, setup: Setup, gram: np.ndarray, b: np.ndarray, precision: np.ndarray
) -> None:
    """(27) to (30): propose from truncated t densities around 3SLS, all else held fixed."""
    system, prior = setup.system, setup.prior
    elasticity, slope, (w11, w12, w22) = _three_stage_least_squares(system, gram, b)
    loading, bound = w12 / w11, -highest_elasticity(prior)
    scale, partial = math.sqrt(w11), math.sqrt(w22 - loading * w12)
    proposal = b.copy()
    proposal[ELASTICITY] = -variates.truncated_t(rng, -elasticity, scale, bound)
    centre = slope + loading * (proposal[ELASTICITY] - elasticity)
    proposal[SLOPE] = variates.truncated_t(rng, centre, partial, 0.0)

    log_ratio = 0.0
    for sign, x in ((1.0, proposal), (-1.0, b)):
        target = log_prior_of_slopes(prior, x)
        target += gibbs.log_fit(setup, gram, x, precision)
        if setup.jacobian:
            target += system.series.shape[1] * math.log(1 - x[ELASTICITY] * x[SLOPE])
        centre = slope + loading * (x[ELASTICITY] - elasticity)
        jump = variates.truncated_t_log_density(-x[ELASTICITY], -elasticity, scale, bound)
        jump += variates.truncated_t_log_density(x[SLOPE], centre, partial, 0.0)
        log_ratio += sign * (target - jump)
    if rng.random() < math.exp(log_ratio):
        b[ELASTICITY], b[SLOPE] = proposal[ELASTICITY], proposal[SLOPE]


@inner
def _three_stage_least_squares(
    system: System, gram: np.ndarray, b: np.ndarray
) -> tuple[float, float, Symmetric]:
    """α₁, β₁ and their covariance in (29) and (30), instrumented by the exogenous columns and I.

    A product of fitted values is the plain product less that of the residuals. The residuals of
    e1 and e2 are those of ln Q and ln p, since their other terms are instruments.
    """
    residual, periods = gram.copy(), system.series.shape[1]
    gibbs.sweep(residual, len(gram) + QUANTITY)
    qq, qp, pp = residual[QUANTITY, QUANTITY], residual[QUANTITY, PRICE], residual[PRICE, PRICE]
    e = residual_weights(system, b)
    e[DEMAND, PRICE] = e[SUPPLY, QUANTITY] = 0  # (26)
    p_e1, p_e2, q_e1, q_e2 = -qp, -pp, -qq, -qp
    for i in range(len(gram)):
        p, q, e1, e2 = gram[PRICE, i], gram[QUANTITY, i], e[DEMAND, i], e[SUPPLY, i]
        p_e1, p_e2, q_e1, q_e2 = p_e1 + p * e1, p_e2 + p * e2, q_e1 + q * e1, q_e2 + q * e2
    qq, qp, pp = gram[QUANTITY, QUANTITY] - qq, gram[QUANTITY, PRICE] - qp, gram[PRICE, PRICE] - pp

    e[DEMAND, PRICE], e[SUPPLY, QUANTITY] = -p_e1 / pp, -q_e2 / qq  # 2SLS's residuals
    s11, s12, s22 = gibbs.inverse(gibbs.shock_products(gram, e))
    w11, w12, w22 = gibbs.inverse((s11 * pp, s12 * qp, s22 * qq))
    demand, supply = s11 * p_e1 + s12 * p_e2, s12 * q_e1 + s22 * q_e2
    covariance = w11 / periods, w12 / periods, w22 / periods
    return w11 * demand + w12 * supply, w12 * demand + w22 * supply, covariance
