"""One period of a path: where each price change would lead, and which of them is best."""

from typing import NamedTuple

import numpy as np

from cartels.detection import equations as eq
from cartels.numerics.jit import kernel


class Options(NamedTuple):
    """An entry for each price change η in Φ. A path fills the same arrays in every period."""

    change: np.ndarray
    price: np.ndarray  # P′
    damages: np.ndarray  # X′
    expectation: np.ndarray  # m′
    surprise: np.ndarray  # −log L′
    likelihood: np.ndarray  # L′
    uncaught: np.ndarray  # EV at that state
    payoff: np.ndarray


@kernel
def blank_options(changes: np.ndarray) -> Options:
    rows = np.empty((7, len(changes)))
    return Options(changes, rows[0], rows[1], rows[2], rows[3], rows[4], rows[5], rows[6])


@kernel
def look_ahead(s: eq.Symbols, state: np.ndarray, cost: float, options: Options) -> None:
    """The equations of motion, from the `state` (P, X, m, −log L)."""
    price, damages, expected, surprise = state[0], state[1], state[2], state[3]
    for a in range(len(options.change)):
        options.price[a] = price + options.change[a]
        options.damages[a] = eq.next_damages(s, damages, options.price[a], cost)
    for a in range(len(options.change)):
        options.expectation[a] = eq.next_expectation(s, expected, options.change[a])
        options.surprise[a] = eq.next_surprise(s, surprise, expected, options.change[a])
    _exponentiate(options.surprise, options.likelihood)


@kernel
def _exponentiate(surprise: np.ndarray, likelihood: np.ndarray) -> None:
    """L = exp(−surprise), at far less than an `exp` for each of the evenly spaced price changes.

    The surprise is quadratic in η, so the ratio of neighbouring L shrinks by a fixed factor. We go
    outwards from the peak, so that only what is negligible can underflow.
    """
    peak, shrink = surprise.argmin(), np.exp(2 * surprise[1] - surprise[0] - surprise[2])
    likelihood[peak] = np.exp(-surprise[peak])
    for step, end in ((1, len(surprise)), (-1, -1)):
        if peak + step != end:
            level, ratio = likelihood[peak], np.exp(surprise[peak] - surprise[peak + step])
            for a in range(peak + step, end, step):
                level, ratio = level * ratio, ratio * shrink
                likelihood[a] = level


@kernel
def choose(s: eq.Symbols, options: Options, cost: float, competing: float, row: np.ndarray) -> None:
    """Write the best option's state and payoff to `row`. Ties go to the lower price."""
    for a in range(len(options.change)):
        earned = eq.profit(s, options.price[a], cost)
        chance = eq.detection_chance(s, options.likelihood[a])
        caught = competing - options.damages[a] - s.fine
        options.payoff[a] = eq.payoff(s, earned, chance, caught, options.uncaught[a])
    most, best = -np.inf, len(options.change) // 2
    for a in range(len(options.change)):
        if options.payoff[a] > most and eq.allowed(s, options.price[a]):
            most, best = options.payoff[a], a
    row[0], row[1], row[2] = options.price[best], options.damages[best], options.expectation[best]
    row[3], row[4] = options.surprise[best], most
