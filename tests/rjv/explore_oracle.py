"""What the explorer must show at a position, from dense matrices and the public solvers."""

import numpy as np

from cartels import rjv

TOLERANCE = 1e-4
GAPS = (0, 2, 4, 6, 10, 14, "any")
DATES = sorted({step**2 // 4 for step in range(21)})


def start(gap):
    if gap == "any":
        return np.full(361, 1 / 361)
    return np.eye(361)[19 * (9 - gap // 2) + 9 + gap // 2]


def prices(solution, gap):
    moves, price = rjv.transition_matrix(solution), rjv.outcomes(solution)["price"].to_numpy()
    path = []
    for _ in range(101):
        path.append(start(gap) @ price)
        price = moves @ price  # expected one period further ahead
    return np.array(path)[DATES]


def welfare(solution):
    system = np.eye(361) - 0.925 * rjv.transition_matrix(solution).toarray()
    by_state = np.linalg.solve(system, rjv.outcomes(solution)["welfare"])
    return np.array([start(gap) @ by_state for gap in GAPS])


def plotted(position):
    model = rjv.Model(cost_shock_probability=position["cost_shock_probability"])
    alone = welfare(rjv.solve_competition(model))
    shared = model.replace(spillover=position["spillover"])
    both = rjv.solve_competition(shared), rjv.solve_cartel(shared)
    return [
        {"Expected price": np.hstack([prices(s, position["starting_gap"]) for s in both])},
        {
            "Gain over no collaboration (%)": np.hstack(
                [100 * (welfare(s) / alone - 1) for s in both]
            )
        },
    ]
