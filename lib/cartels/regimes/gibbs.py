"""The draws of the coefficients and of Σ that all samplers share: steps 1 and 2.

Both work from the Gram matrix W'W, so their cost does not depend on the number of periods.
`b` is the vector of coefficients and `precision` is Σ⁻¹.
"""

import math

import numpy as np

from cartels.regimes import variates
from cartels.regimes.beliefs import Beliefs, Setup, highest_effect, prior_mean
from cartels.regimes.system import (
    DEMAND,
    EFFECT,
    ELASTICITY,
    PRICE,
    QUANTITY,
    SLOPE,
    SUPPLY,
    inner,
    residual_weights,
)

Symmetric = tuple[float, float, float]  # the upper triangle of a 2 × 2 matrix


@inner
def eliminate(
    setup: Setup, gram: np.ndarray, b: np.ndarray, precision: np.ndarray, out: np.ndarray
) -> float:
    """Integrate out the coefficients with a normal prior; return the log of the integral.

    `out` gets the upper triangle of [[D, d], [d', c]], for the density exp(d'B − B'DB/2 − c/2)
    of (20) to (22). Gaussian elimination of all rows before β₃'s then leaves, in the last two,
    the quadratic in β₃ alone. Nothing is divided by β₃'s pivot, which is zero if every I is 0.
    """
    system, prior, last = setup.system, setup.prior, len(out) - 1
    # Σ⁻¹Γ, by equation: the weights on ln Q and ln p.
    on_quantity = (
        precision[0, 0] - precision[0, 1] * b[SLOPE],
        precision[1, 0] - precision[1, 1] * b[SLOPE],
    )
    on_price = (
        precision[0, 1] - precision[0, 0] * b[ELASTICITY],
        precision[1, 1] - precision[1, 0] * b[ELASTICITY],
    )
    out[last, last] = (
        (on_quantity[0] - b[SLOPE] * on_quantity[1]) * gram[QUANTITY, QUANTITY]
        + (on_price[0] - b[SLOPE] * on_price[1]) * gram[QUANTITY, PRICE] * 2
        + (on_price[1] - b[ELASTICITY] * on_price[0]) * gram[PRICE, PRICE]
    )
    for i in range(last):
        side, row = system.equation[i], system.column[i]
        for j in range(i, last):
            out[i, j] = precision[side, system.equation[j]] * gram[row, system.column[j]]
        out[i, last] = on_quantity[side] * gram[row, QUANTITY] + on_price[side] * gram[row, PRICE]
    for i in range(last - 1):
        mean = prior_mean(prior, i, b[SLOPE])
        out[i, i] += 1 / prior.coefficient_variance
        out[i, last] += mean / prior.coefficient_variance
        out[last, last] += mean**2 / prior.coefficient_variance

    sweep(out, last - 1)
    total = out[-2, -2] * b[EFFECT] ** 2 - 2 * out[-2, -1] * b[EFFECT] + out[-1, -1]
    for i in range(last - 1):  # the log determinant
        total += math.log(out[i, i])
    return -total / 2


@inner
def sweep(matrix: np.ndarray, rows: int) -> None:
    """Gaussian elimination of the first `rows` of an upper triangle, in place."""
    size = np.uintp(len(matrix))  # unsigned indices are quicker
    for pivot in range(rows):
        if matrix[pivot, pivot] > 0:  # or else the rows above span this one
            for i in range(np.uintp(pivot + 1), size):
                if matrix[pivot, i] != 0:  # one season never meets another
                    factor = matrix[pivot, i] / matrix[pivot, pivot]
                    for j in range(i, size):
                        matrix[i, j] -= factor * matrix[pivot, j]


@inner
def draw_coefficients(
    rng: np.random.Generator, prior: Beliefs, eliminated: np.ndarray, b: np.ndarray
) -> None:
    """Step 1, (20): β₃ from its truncated marginal, then the rest by back substitution."""
    last = len(eliminated) - 1
    upper = highest_effect(prior, b[ELASTICITY], b[SLOPE])
    b[EFFECT] = variates.truncated_normal(
        rng, b[EFFECT], eliminated[-2, -2], eliminated[-2, -1], upper
    )
    for i in range(last - 2, -1, -1):
        total = eliminated[i, last] + rng.standard_normal() * math.sqrt(eliminated[i, i])
        for j in range(i + 1, last):
            total -= eliminated[i, j] * b[j]
        b[i] = total / eliminated[i, i]


@inner
def shock_products(gram: np.ndarray, weights: np.ndarray) -> Symmetric:
    """ε₁'ε₁, ε₁'ε₂ and ε₂'ε₂."""
    demand = cross = supply = 0.0
    for i in range(len(gram)):
        first = second = 0.0
        for j in range(len(gram)):
            first += gram[i, j] * weights[DEMAND, j]
            second += gram[i, j] * weights[SUPPLY, j]
        demand += weights[DEMAND, i] * first
        cross += weights[DEMAND, i] * second
        supply += weights[SUPPLY, i] * second
    return demand, cross, supply


@inner
def log_fit(setup: Setup, gram: np.ndarray, b: np.ndarray, precision: np.ndarray) -> float:
    """The exponent of the shocks' density (6), plus those of the normal priors."""
    demand, cross, supply = shock_products(gram, residual_weights(setup.system, b))
    misfit = precision[0, 0] * demand + 2 * precision[0, 1] * cross + precision[1, 1] * supply
    for i in range(len(b) + EFFECT):
        gap = b[i] - prior_mean(setup.prior, i, b[SLOPE])
        misfit += gap**2 / setup.prior.coefficient_variance
    return -misfit / 2


@inner
def draw_precision(
    rng: np.random.Generator,
    prior: Beliefs,
    periods: int,
    products: Symmetric,
    precision: np.ndarray,
) -> None:
    """Step 2, (25): the variance of ε₁, then the regression of ε₂ on ε₁ and its variance."""
    demand, cross, supply = products
    demand, supply = demand + prior.covariance_scale, supply + prior.covariance_scale
    degrees = prior.covariance_degrees + periods
    own = rng.chisquare(degrees - 1) / demand
    if prior.correlated_shocks:
        partial = rng.chisquare(degrees) / (supply - cross**2 / demand)
        loading = cross / demand + rng.standard_normal() / math.sqrt(partial * demand)
    else:
        partial, loading = rng.chisquare(degrees - 1) / supply, 0.0
    precision[0, 0] = own + loading**2 * partial
    precision[0, 1] = precision[1, 0] = -loading * partial
    precision[1, 1] = partial


@inner
def inverse(matrix: Symmetric) -> Symmetric:
    """Unlike LAPACK's, it is quick and never raises."""
    first, cross, second = matrix
    size = first * second - cross**2
    return second / size, -cross / size, first / size
