"""The priors (13) to (18) and the data, for kernels. `b` is the vector of coefficients."""

import math
from typing import NamedTuple

import numpy as np

from cartels.regimes.options import Priors
from cartels.regimes.system import EFFECT, ELASTICITY, SLOPE, System, inner


class Beliefs(NamedTuple):
    """`Priors` in a form that kernels can read."""

    means: np.ndarray  # of the coefficients with a normal prior, except β₀
    elasticity_location: float
    slope_location: float
    slopes_scale: float
    slopes_degrees: float
    firms: float
    coefficient_variance: float
    covariance_scale: float
    covariance_degrees: float
    correlated_shocks: bool
    elastic_demand: bool
    largest_rise: float


class Setup(NamedTuple):
    """What a chain reads and never changes."""

    system: System
    prior: Beliefs
    competitive_gram: np.ndarray  # W'W if every I is 0
    eras: np.ndarray
    collapsed: bool
    jacobian: bool
    markov: bool


def beliefs(priors: Priors, names: list[str]) -> Beliefs:
    """The priors of the coefficients called `names`."""
    shifters = [name.startswith("demand: ") for name in names[: names.index("supply_intercept")]]
    means = np.where(shifters, priors.demand_shifter_mean, 0.0)
    _, *fields = Beliefs.__annotations__.items()
    return Beliefs(means, *(kind(getattr(priors, name)) for name, kind in fields))


@inner
def highest_elasticity(prior: Beliefs) -> float:
    """The upper end of the prior (13) on α₁."""
    return -1.0 if prior.elastic_demand else 0.0


@inner
def highest_effect(prior: Beliefs, elasticity: float, slope: float) -> float:
    """The upper end of the prior (15) on β₃: a monopolist's, if demand is elastic."""
    if prior.elastic_demand:
        return math.log(elasticity / (elasticity + 1))
    return prior.largest_rise * (1 - elasticity * slope)


@inner
def prior_mean(prior: Beliefs, i: int, slope: float) -> float:
    """The prior mean of coefficient i. The last with a normal prior is β₀, as (14) prints it."""
    if i < len(prior.means):
        return prior.means[i]
    return math.log1p(slope) + slope * math.log(prior.firms)


@inner
def log_prior_of_slopes(prior: Beliefs, b: np.ndarray) -> float:
    """(13) times (15), up to a constant."""
    upper = highest_effect(prior, b[ELASTICITY], b[SLOPE])
    if not (b[ELASTICITY] < highest_elasticity(prior) and b[SLOPE] > 0 and b[EFFECT] < upper):
        return -math.inf
    distance = (b[ELASTICITY] - prior.elasticity_location) ** 2
    distance += (b[SLOPE] - prior.slope_location) ** 2
    spread = prior.slopes_scale * prior.slopes_degrees
    log_t = -(prior.slopes_degrees + 2) / 2 * math.log1p(distance / spread)
    return log_t - math.log(upper)
