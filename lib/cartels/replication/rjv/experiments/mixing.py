"""How long the distribution of costs takes to come near its limit."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy import sparse

from cartels.errors import ConvergenceError, InputError
from cartels.replication.rjv.experiments.comparison import Comparison
from cartels.rjv.dynamics import limiting_distribution, outcomes, transition_matrix
from cartels.rjv.model import Solution

NEAR = 0.01  # the probability that may still be out of place: a distance in total variation
DOUBLINGS = 200
MAX_COST = 40  # above this, dense powers of the transition matrix take minutes


def powers(transition: np.ndarray) -> Iterator[np.ndarray]:
    """The chances of moving in 1, 2, 4, 8, ... periods.

    Nothing is subtracted, so tiny chances stay accurate. Rows are rescaled to sum to one, or
    rounding errors would double at each step.
    """
    for _ in range(DOUBLINGS + 1):
        yield transition
        transition = transition @ transition
        transition[transition < 1e-150] = 0  # their products would underflow, which is slow
        transition /= transition.sum(axis=1, keepdims=True)


def approach(solution: Solution) -> pd.DataFrame:
    """The expected price and the distance from the limit, from a uniform start, until it is NEAR.

    Row k is period 2^k. The firms must play alike, so that (a, b) and (b, a) can be one state.
    """
    try:
        limit = limiting_distribution(solution).ravel()
    except (InputError, ConvergenceError):
        return pd.DataFrame({"price": [np.nan], "distance": [np.nan]})
    state = np.arange(limit.size).reshape(solution.value.shape)
    kept, pair = np.unique(np.minimum(state, state.T).ravel(), return_inverse=True)
    fold = sparse.csr_array((np.ones(limit.size), (state.ravel(), pair)))
    start, price = fold.mean(axis=0), outcomes(solution)["price"].to_numpy()[kept]
    rows = []
    for power in powers((transition_matrix(solution)[kept] @ fold).toarray()):
        now = start @ power
        rows.append((now @ price, np.abs(now - limit @ fold).sum() / 2))
        if rows[-1][1] < NEAR:
            break
    return pd.DataFrame(rows, columns=["price", "distance"])


def approaches(study: Comparison) -> pd.DataFrame:
    """`approach` in every environment, with columns (regime, γ, measure)."""
    frames = {key: approach(solution) for key, solution in study.solutions.items()}
    return pd.concat(frames, axis="columns", names=["regime", "γ", None]).rename_axis("doublings")


def mixing_times(paths: pd.DataFrame) -> pd.Series:
    """From `approaches`, the first power of two that is NEAR the limit, or NaN if none is."""
    near = paths.xs("distance", axis="columns", level=-1) < NEAR
    return (2.0 ** near.idxmax()).where(near.any())
