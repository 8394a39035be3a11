"""What the explorer should draw, from the public solvers alone."""

import itertools

from cartels import capacity

TOLERANCE = 1e-3  # chances are kept to four decimals


def plotted(position):
    rate, today = position["discount_rate"], position["demand"]
    model = capacity.Model(depreciation=position["depreciation"], discount_rate=rate)
    competition = capacity.search_competition(model, restarts=10).equilibria[0]
    omega = (
        capacity.search_collusion(model, competition, restarts=10).equilibria[0].incremental_value
    )
    chances = capacity.limiting_distribution(competition).given(today)
    states = list(itertools.product(range(6), repeat=2))
    gains = [
        sum(chances[s] * omega[own(s), other(s), demand - 1] for s in states) * rate / (1 + rate)
        for own, other in [(max, min), (min, max)]
        for demand in range(max(today - 4, 1), min(today + 4, 9) + 1)
    ]
    return [{"Chance": chances.ravel()}, {"Gain per period": gains}]
