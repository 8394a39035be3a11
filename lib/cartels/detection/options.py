"""One period of some paths: where each price change would lead, and which of them is best."""

from typing import NamedTuple

import numpy as np

from cartels.detection import equations as eq
from cartels.numerics.jit import kernel


class Options(NamedTuple):
    """[run, η], for each price change in Φ. Paths fill the same arrays in every period."""

    price: np.ndarray  # P′
    damages: np.ndarray  # X′
    expectation: np.ndarray  # m′
    log_likelihood: np.ndarray  # log L′
    likelihood: np.ndarray  # L′
    uncaught: np.ndarray  # EV at that state


@kernel
def look_ahead(
    s: eq.Symbols, changes: np.ndarray, states: np.ndarray, cost: np.ndarray, to: Options
) -> None:
    """The equations of motion, from `states`[run] (P, X, m, −log L)."""
    for run in range(len(states)):
        price, damages, now = states[run, 0], states[run, 1], cost[run]
        for a in range(len(changes)):
            to.price[run, a] = price + changes[a]
            to.damages[run, a] = eq.next_damages(s, damages, price + changes[a], now)
        expected, surprise = states[run, 2], states[run, 3]
        for a in range(len(changes)):
            to.expectation[run, a] = eq.next_expectation(s, expected, changes[a])
            to.log_likelihood[run, a] = -eq.next_surprise(s, surprise, expected, changes[a])


@kernel
def choose(
    s: eq.Symbols,
    to: Options,
    chance: np.ndarray,
    cost: np.ndarray,
    competing: np.ndarray,
    rows: np.ndarray,
) -> None:
    """Write the best option's state and payoff to `rows`[run]. Ties go to the lower price."""
    runs, changes = to.price.shape
    payoff = np.empty(changes)
    for run in range(runs):
        now, after = cost[run], competing[run]
        for a in range(changes):
            earned = eq.profit(s, to.price[run, a], now)
            caught = after - to.damages[run, a] - s.fine
            payoff[a] = eq.payoff(s, earned, chance[run, a], caught, to.uncaught[run, a])
        most, best = -np.inf, changes // 2
        for a in range(changes):
            if payoff[a] > most and eq.allowed(s, to.price[run, a]):
                most, best = payoff[a], a
        row = rows[run]
        row[0], row[1], row[2] = (
            to.price[run, best],
            to.damages[run, best],
            to.expectation[run, best],
        )
        row[3], row[4] = -to.log_likelihood[run, best], most
