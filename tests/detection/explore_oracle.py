"""What the explorer must plot at a position, from the public solver at its usual tolerance."""

import numpy as np

from cartels import detection

TOLERANCE = 1e-4


def plotted(position):
    solution = detection.solve(detection.Model(**position), nodes=(23, 4, 5, 11, 8))
    run = detection.simulate(solution, periods=100, formation=21, seed=0)
    return [
        {"Price": detection.deterministic_path(solution, 80).price},
        {"Price": np.concatenate([run.price, run.competitive_price])},
    ]
