"""Steps 4 and 5: the regimes and their probabilities, independent or Markov.

`collude[i]` is the chance of collusion in a period that follows regime i. With independent
regimes both entries are λ. A Markov chain starts in either regime with equal probability.
"""

import math

import numpy as np

from cartels.regimes import gibbs
from cartels.regimes.beliefs import Setup
from cartels.regimes.system import EFFECT, System, inner, residual_weights

WAR, COLLUSION = 0, 1  # values of I


@inner
def log_odds(system: System, b: np.ndarray, precision: np.ndarray) -> np.ndarray:
    """For each period, the log of its density under collusion over that under competition."""
    weights = residual_weights(system, b)
    odds = np.full(system.series.shape[1], -(b[EFFECT] ** 2) * precision[1, 1] / 2)
    for i in range(len(system.series)):
        weight = b[EFFECT] * (precision[1, 0] * weights[0, i] + precision[1, 1] * weights[1, i])
        for t in range(len(odds)):
            odds[t] += weight * system.series[i, t]
    return odds


@inner
def draw_independent(
    rng: np.random.Generator, odds: np.ndarray, collude: np.ndarray, regimes: np.ndarray
) -> None:
    """(31) to (33)."""
    prior_odds, count = math.log(collude[WAR] / (1 - collude[WAR])), 0
    for t in range(len(regimes)):
        chance, evidence = rng.random(), prior_odds + odds[t]
        if abs(evidence) > 4 and 0.02 < chance < 0.98:  # most periods, which need no exponential
            regimes[t] = evidence > 0
        else:
            regimes[t] = chance * (1 + math.exp(-evidence)) < 1
        count += regimes[t]
    collude[WAR] = collude[COLLUSION] = rng.beta(count + 1.0, len(regimes) - count + 1.0)


@inner
def filter_forward(odds: np.ndarray, collude: np.ndarray, expected: float) -> float:
    """Replace `odds` by each period's probability of collusion, given the data up to then.

    `expected` is that of the first period, before its data. Returns the log-likelihood with the
    regimes summed out, less the log-likelihood of competition throughout.
    """
    total = 0.0
    for t in range(len(odds)):
        collusive, competitive = expected, 1 - expected
        if odds[t] > 0:  # the exponent is kept negative
            competitive *= math.exp(-odds[t])
            total += odds[t]
        else:
            collusive *= math.exp(odds[t])
        total += math.log(collusive + competitive)
        odds[t] = collusive / (collusive + competitive)
        expected = collude[WAR] + (collude[COLLUSION] - collude[WAR]) * odds[t]
    return total


@inner
def draw_markov(
    rng: np.random.Generator, odds: np.ndarray, collude: np.ndarray, regimes: np.ndarray
) -> None:
    """The whole path of regimes at once, sampled backward, and then the chances of a switch."""
    filter_forward(odds, collude, 0.5)
    moves = np.zeros((2, 2))
    regimes[-1] = rng.random() < odds[-1]
    for t in range(len(regimes) - 2, -1, -1):
        following = regimes[t + 1]
        collusive = odds[t] * (collude[COLLUSION] if following else 1 - collude[COLLUSION])
        competitive = (1 - odds[t]) * (collude[WAR] if following else 1 - collude[WAR])
        regimes[t] = rng.random() * (collusive + competitive) < collusive
        moves[regimes[t], following] += 1
    for origin in (WAR, COLLUSION):
        collude[origin] = rng.beta(moves[origin, COLLUSION] + 1, moves[origin, WAR] + 1)


@inner
def shift_era(
    rng: np.random.Generator,
    setup: Setup,
    b: np.ndarray,
    precision: np.ndarray,
    collude: np.ndarray,
) -> None:
    """A Metropolis step that lifts or lowers supply in one era by about β₃, regimes summed out.

    An era with its own dummy can be read as collusion at low costs or as competition at high
    costs, and Gibbs steps almost never cross from one reading to the other.
    """
    era, first = int(rng.random() * len(setup.eras)), 0.5 if setup.markov else collude[WAR]
    size = b[EFFECT] * (1 + 0.2 * rng.standard_normal()) * (1 if rng.random() < 0.5 else -1)
    proposal = b.copy()
    for i in range(len(b)):
        proposal[i] += size * setup.eras[era, i]
    log_ratio = 0.0
    for sign, x in ((1.0, proposal), (-1.0, b)):
        log_ratio += sign * gibbs.log_fit(setup, setup.competitive_gram, x, precision)
        log_ratio += sign * filter_forward(log_odds(setup.system, x, precision), collude, first)
    if rng.random() < math.exp(log_ratio):
        for i in range(len(b)):
            b[i] = proposal[i]
