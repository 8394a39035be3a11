"""How long the distribution of costs takes to come near its limit."""

import numpy as np
import pandas as pd

from cartels.errors import ConvergenceError, InputError
from cartels.replication.rjv.experiments.comparison import Comparison
from cartels.rjv.dynamics import approach_to_limit
from cartels.rjv.model import Solution

NEAR = 0.01  # the probability that may still be out of place: a distance in total variation
MAX_COST = 40  # above this, dense powers of the transition matrix take minutes


def approach(solution: Solution) -> pd.DataFrame:
    """The expected price and the distance from the limit, until it is NEAR. Row k is period 2^k."""
    try:
        return approach_to_limit(solution, NEAR)[["price", "distance"]].reset_index(drop=True)
    except (InputError, ConvergenceError):
        return pd.DataFrame({"price": [np.nan], "distance": [np.nan]})


def approaches(study: Comparison) -> pd.DataFrame:
    """`approach` in every environment, with columns (regime, γ, measure)."""
    frames = {key: approach(solution) for key, solution in study.solutions.items()}
    return pd.concat(frames, axis="columns", names=["regime", "γ", None]).rename_axis("doublings")


def mixing_times(paths: pd.DataFrame) -> pd.Series:
    """From `approaches`, the first power of two that is NEAR the limit, or NaN if none is."""
    near = paths.xs("distance", axis="columns", level=-1) < NEAR
    return (2.0 ** near.idxmax()).where(near.any())
