"""What the explorer must show, from the public solvers."""

import numpy as np

from cartels import stakes

TOLERANCE = 1e-3
MARKET = stakes.Market(slopes=[[-2, 1.05], [1, -1.95]], intercepts=[10, 9.8], costs=[1, 1.1])


def plotted(position):
    theta = [[1, position["stake_of_1"]], [position["stake_of_2"], 1]]
    outcome, bertrand = stakes.equilibrium(MARKET, theta), stakes.equilibrium(MARKET)
    gains = outcome.profits - bertrand.profits
    needs = gains - stakes.no_deviation_slack(MARKET, outcome.prices, position["patience"])
    return [
        {"Price of firm 1": outcome.prices[:1], "Price of firm 2": outcome.prices[1:]},
        {
            "Profit, % above competition": (
                100 * np.array([gains, needs]) / bertrand.profits
            ).ravel()
        },
    ]
