"""One Markov chain: where it starts, and the loop over the five steps."""

import math

import numpy as np

from cartels.numerics.jit import kernel
from cartels.regimes import gibbs, metropolis, switching
from cartels.regimes.beliefs import Setup, beliefs, highest_effect
from cartels.regimes.likelihood import COVARIANCE
from cartels.regimes.options import Chains, Priors
from cartels.regimes.switching import COLLUSION, WAR
from cartels.regimes.system import (
    EFFECT,
    REGIME,
    SUPPLY,
    System,
    era_shifts,
    inner,
    residual_weights,
    unexplained,
)

SAMPLERS = ("collapsed", "printed", "printed with Jacobian")
# A draw is the coefficients followed by these.
EXTRAS = (*COVARIANCE, "collusion_after_war", "collusion_after_collusion", "switches")
# Chains start in turn from these values of α₁, β₁ and the share of collusive periods.
STARTS = ((-1.2, 0.25, 0.5), (-1.05, 1.0, 0.7), (-1.5, 0.05, 0.3), (-1.02, 2.5, 0.6))
SHIFT_EVERY = 10  # iterations


def set_up(system: System, names: list[str], priors: Priors, sampler: str, markov: bool) -> Setup:
    """The setup for coefficients called `names`, and one of SAMPLERS."""
    prior = beliefs(priors, names)
    gram = system.series @ system.series.T
    options = sampler == "collapsed", sampler != "printed", bool(markov)
    return Setup(system, prior, gram, era_shifts(system, names), *options)


def run_chain(
    setup: Setup,
    length: Chains,
    rng: np.random.Generator,
    number: int = 0,
    supply_slope: float | None = None,
) -> tuple[np.ndarray, np.ndarray]:
    """The kept draws of chain `number`, and the share of them in which each period is collusive."""
    elasticity, slope, share = STARTS[number % len(STARTS)]
    steps = np.array([0.5, 0.5])
    if supply_slope is not None:
        slope, steps[SUPPLY] = supply_slope, 0
    b = np.zeros(len(setup.system.column))
    b[EFFECT:] = highest_effect(setup.prior, elasticity, slope) / 2, elasticity, slope
    outcomes = unexplained(setup.system)
    regimes = (outcomes[1] > np.quantile(outcomes[1], 1 - share)).astype(np.int64)
    precision = np.linalg.inv(np.cov(np.array([[1, -elasticity], [-slope, 1]]) @ outcomes))
    if not setup.prior.correlated_shocks:
        precision = np.diag(np.diag(precision))
    draws = np.empty((length.iterations - length.burn_in, len(b) + len(EXTRAS)))
    collude = np.full(2, share)
    collusive = _iterate(rng, setup, b, precision, regimes, collude, steps, length.burn_in, draws)
    return draws, collusive / len(draws)


@kernel
def _iterate(
    rng: np.random.Generator,
    setup: Setup,
    b: np.ndarray,
    precision: np.ndarray,
    regimes: np.ndarray,
    collude: np.ndarray,
    steps: np.ndarray,
    burn_in: int,
    draws: np.ndarray,
) -> np.ndarray:
    system, prior, periods = setup.system, setup.prior, len(regimes)
    gram = setup.competitive_gram.copy()
    eliminated, spare = np.zeros((len(b) - 1, len(b) - 1)), np.zeros((len(b) - 1, len(b) - 1))
    collusive, counted = np.zeros(periods), np.zeros(periods)
    for iteration in range(burn_in + len(draws)):
        _recount(system, gram, counted, regimes)
        density = metropolis.collapsed_log_density(setup, gram, b, precision, eliminated)
        if setup.collapsed:  # step 3, for α₁ and β₁ in turn, before B is drawn afresh
            side = iteration % 2
            new_b, new_precision = b.copy(), precision.copy()
            step = steps[side] * rng.standard_normal()
            gain = metropolis.rotate(prior, new_b, new_precision, side, step) - density
            gain += metropolis.collapsed_log_density(setup, gram, new_b, new_precision, spare)
            accepted = rng.random() < math.exp(gain)
            if accepted:
                b, precision, eliminated, spare = new_b, new_precision, spare, eliminated
            if iteration < burn_in:  # tune the step to the best rate for one dimension
                steps[side] *= math.exp((accepted - 0.44) / math.sqrt(1 + iteration))

        gibbs.draw_coefficients(rng, prior, eliminated, b)
        products = gibbs.shock_products(gram, residual_weights(system, b))
        gibbs.draw_precision(rng, prior, periods, products, precision)
        if not setup.collapsed:
            metropolis.printed_step(rng, setup, gram, b, precision)
        elif iteration % SHIFT_EVERY == 0:
            switching.shift_era(rng, setup, b, precision, collude)

        odds = switching.log_odds(system, b, precision)
        if setup.markov:
            switching.draw_markov(rng, odds, collude, regimes)
        else:
            switching.draw_independent(rng, odds, collude, regimes)
        if iteration >= burn_in:
            for i, value in enumerate(b):
                draws[iteration - burn_in, i] = value
            for i, value in enumerate(_extras(precision, collude, regimes)):
                draws[iteration - burn_in, len(b) + i] = value
            for t in range(periods):
                collusive[t] += regimes[t]
    return collusive


@inner
def _recount(system: System, gram: np.ndarray, counted: np.ndarray, regimes: np.ndarray) -> None:
    """Bring the Gram matrix up to date for the few periods whose regime has changed."""
    for t in range(len(regimes)):
        change = regimes[t] - counted[t]
        if change:
            counted[t] = regimes[t]
            gram[REGIME, REGIME] += change
            for i in range(len(gram)):
                gram[REGIME, i] += change * system.series[i, t]
                gram[i, REGIME] = gram[REGIME, i]


@inner
def _extras(precision: np.ndarray, collude: np.ndarray, regimes: np.ndarray) -> tuple[float, ...]:
    """The values of EXTRAS."""
    switches = 0.0
    for t in range(1, len(regimes)):
        switches += regimes[t] != regimes[t - 1]
    demand, cross, supply = gibbs.inverse((precision[0, 0], precision[0, 1], precision[1, 1]))
    return demand, cross, supply, collude[WAR], collude[COLLUSION], switches
