"""What Section 5 compares across its four pairs (α, δ): measures of the RJV in each regime."""

from collections.abc import Callable

import numpy as np

from cartels.replication.rjv.experiments.comparison import REGIMES, Comparison, Grid

EARLY = 10  # periods over which we measure the speed of growth


def statistics(grid: Grid, statistic: Callable[[Comparison], np.ndarray]) -> np.ndarray:
    """A statistic of each regime, indexed [α, δ, regime]."""
    return np.reshape([statistic(study) for study in grid.values()], (2, 2, len(REGIMES)))


def mean_gain(study: Comparison) -> np.ndarray:
    return study.value_gains[:, -1].mean(axis=(1, 2))


def early_change(study: Comparison) -> np.ndarray:
    share = study.path("outside_share")[:, -1]
    return share[:, min(EARLY, study.periods)] - share[:, 0]


def surplus_gain(study: Comparison) -> np.ndarray:
    surplus = study.path("printed_surplus")
    return surplus[:, -1] - surplus[:, 0]


def spread(grid: Grid, plotted: Callable[[Comparison], np.ndarray]) -> np.ndarray:
    """In each regime, a path's mean range over the four pairs, as a share of its mean size."""
    paths = np.array([plotted(study) for study in grid.values()])
    with np.errstate(invalid="ignore"):
        return np.ptp(paths, axis=0).mean(axis=-1) / np.abs(paths).mean(axis=(0, -1))


def settling_time(study: Comparison) -> np.ndarray:
    """The last period in which RJV consumer surplus has over a tenth of its way still to go."""
    surplus = study.path("printed_surplus")[:, -1]
    distance = np.abs(surplus - surplus[:, -1:])
    return ((distance > distance[:, :1] / 10) * np.arange(study.periods + 1)).max(axis=1)
