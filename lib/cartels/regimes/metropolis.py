"""Step 3, the draw of α1 and β1: the paper's way, and a way that mixes."""

import math

import numpy as np

from cartels.numerics.jit import kernel
from cartels.regimes import gibbs, variates
from cartels.regimes.gibbs import Beliefs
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
    """The posterior of (α1, β1, β3, Σ⁻¹) given the regimes, with the other coefficients gone."""
    periods = system.series.shape[1]
    determinant = precision[0, 0] * precision[1, 1] - precision[0, 1] ** 2
    return (
        gibbs.log_prior_of_slopes(prior, b)
        + periods * math.log(1 - b[ELASTICITY] * b[SLOPE])  # the Jacobian in (4)
        + (periods + prior.covariance_degrees - 3) / 2 * math.log(determinant)
        - prior.covariance_scale * (precision[0, 0] + precision[1, 1]) / 2
        + gibbs.eliminate(system, prior, gram, b, precision, eliminated)
    )


@kernel
def rotate(b: np.ndarray, precision: np.ndarray, side: int, step: float) -> float:
    """Turn one curve, and leave the covariance of (ln Q, ln p) and the price effect as they are.

    The slope's distance from its bound is multiplied by exp(step). The data pin down what is held
    fixed, so long steps are accepted. Returns the log Jacobian of the map, which −step undoes.
    """
    elasticity, slope = b[ELASTICITY], b[SLOPE]
    if side == DEMAND:
        b[ELASTICITY] = (elasticity + 1) * math.exp(step) - 1
    else:
        b[SLOPE] = slope * math.exp(step)
    before, after = 1 - elasticity * slope, 1 - b[ELASTICITY] * b[SLOPE]
    b[EFFECT] *= after / before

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
    elasticity, slope, w11, w12, w22 = _three_stage_least_squares(system, gram, whitener, b)
    scale, partial = math.sqrt(w11), math.sqrt(w22 - w12**2 / w11)
    proposal = b.copy()
    proposal[ELASTICITY] = -variates.truncated_t(rng, -elasticity, scale, 1.0)
    centre = slope + w12 / w11 * (proposal[ELASTICITY] - elasticity)
    proposal[SLOPE] = variates.truncated_t(rng, centre, partial, 0.0)

    log_ratio = 0.0
    for sign, x in ((1.0, proposal), (-1.0, b)):
        target = gibbs.log_prior_of_slopes(prior, x)
        target += gibbs.log_fit(system, prior, gram, x, precision)
        if jacobian:
            target += system.series.shape[1] * math.log(1 - x[ELASTICITY] * x[SLOPE])
        centre = slope + w12 / w11 * (x[ELASTICITY] - elasticity)
        jump = variates.truncated_t_log_density(-x[ELASTICITY], -elasticity, scale, 1.0)
        jump += variates.truncated_t_log_density(x[SLOPE], centre, partial, 0.0)
        log_ratio += sign * (target - jump)
    if rng.random() < math.exp(log_ratio):
        b[ELASTICITY], b[SLOPE] = proposal[ELASTICITY], proposal[SLOPE]


@kernel
def _three_stage_least_squares(
    system: System, gram: np.ndarray, whitener: np.ndarray, b: np.ndarray
) -> tuple[float, float, float, float, float]:
    """α1, β1 and their covariance in (29) and (30), instrumented by the exogenous columns and I.

    The rows of `whitener` combine the exogenous columns into an orthonormal basis.
    """
    # Products of (I, ln Q, ln p) projected on that basis, and then on I as well.
    ii = iq = ip = qq = qp = pp = 0.0
    for row in range(len(whitener)):
        i = q = p = 0.0
        for j in range(whitener.shape[1]):
            i += whitener[row, j] * gram[REGIME, j]
            q += whitener[row, j] * gram[QUANTITY, j]
            p += whitener[row, j] * gram[PRICE, j]
        ii, iq, ip = ii + i * i, iq + i * q, ip + i * p
        qq, qp, pp = qq + q * q, qp + q * p, pp + p * p
    ii, iq, ip = gram[REGIME, REGIME] - ii, gram[REGIME, QUANTITY] - iq, gram[REGIME, PRICE] - ip
    if ii > 1e-6:
        qq, qp, pp = qq + iq * iq / ii, qp + iq * ip / ii, pp + ip * ip / ii

    # Products of the projected ln Q and ln p with e1 and e2 of (26).
    weights = gibbs.shock_weights(system, b)
    q1, p1, q2, p2 = qq, qp, qp, pp
    for j in range(len(gram) - 2):
        q1, p1 = q1 + weights[0, j] * gram[QUANTITY, j], p1 + weights[0, j] * gram[PRICE, j]
        q2, p2 = q2 + weights[1, j] * gram[QUANTITY, j], p2 + weights[1, j] * gram[PRICE, j]

    weights[DEMAND, PRICE], weights[SUPPLY, QUANTITY] = -p1 / pp, -q2 / qq  # 2SLS
    demand, cross, supply = gibbs.shock_products(gram, weights)
    unit = system.series.shape[1] / (demand * supply - cross**2)
    s11, s12, s22 = supply * unit, -cross * unit, demand * unit
    determinant = s11 * pp * s22 * qq - (s12 * qp) ** 2
    w11, w12, w22 = s22 * qq / determinant, -s12 * qp / determinant, s11 * pp / determinant
    first, second = s11 * p1 + s12 * p2, s12 * q1 + s22 * q2
    return w11 * first + w12 * second, w12 * first + w22 * second, w11, w12, w22
