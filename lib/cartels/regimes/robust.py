"""Standard errors and intervals that allow for persistent shocks of changing variance (HAC).

An estimate's error is the sum of each period's *influence* on it. That series is cleared of its
first-order autocorrelation, and the variance of what is left is read from its slowest cosine waves.
"""

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from cartels.numerics.low_frequency import fixed_b_degrees, variance_of_sum

MOST_PERSISTENCE = 0.97


def variances(influence: np.ndarray) -> np.ndarray:
    """The variance of the sum of each row of `influence`, [estimate, period]."""
    periods, later, earlier = influence.shape[1], influence[:, 1:], influence[:, :-1]
    rho = (later * earlier).sum(axis=1) / (influence**2).sum(axis=1).clip(min=1e-300)
    rho = np.clip(rho + (1 + 3 * rho) / periods, 0, MOST_PERSISTENCE)  # less its small-sample bias
    cleared = variance_of_sum(later - rho[:, None] * earlier, fixed_b_degrees(periods))
    return cleared * periods / (periods - 1) / (1 - rho) ** 2


def intervals(estimates: pd.Series, usual: pd.Series, hac: pd.Series, periods: int) -> pd.DataFrame:
    """95% intervals, from Student's t with a degree of freedom for each wave.

    They take the larger of the two errors, since a robust one can be small by chance.
    """
    reach = stdtrit(fixed_b_degrees(periods), 0.975) * hac.clip(lower=usual.reindex(hac.index))
    return pd.DataFrame({"low": estimates - reach, "high": estimates + reach})
