"""The errors of estimates from series whose shocks persist, read from their slowest cosine waves.

The waves of a persistent series are nearly independent and normal, even if its shocks have heavy
tails or change in variance. The approach follows Müller and Watson's low-frequency econometrics.
"""

from dataclasses import dataclass

import numpy as np
from scipy.fft import dct
from scipy.linalg import null_space
from scipy.optimize import brentq
from scipy.special import softmax, stdtr, stdtrit

FEWEST_WAVES, MOST_WAVES = 12, 48  # besides one for each regressor
REVERSION = np.array([0, *np.geomspace(1, 300, 10)])  # c, about T(1 − ρ); 0 is a random walk
NOISE = np.array([0, 1, 10])  # white noise, as a multiple of the spectrum at the last wave kept


@dataclass(frozen=True)
class Error:
    """The distribution of an estimate less the truth: a mixture of centred, scaled Student's t."""

    shares: np.ndarray
    scales: np.ndarray
    degrees: int

    def above(self, value: float) -> float:
        """The chance of an error above `value`."""
        return float(self.shares @ stdtr(self.degrees, -value / self.scales))

    def reach(self) -> float:
        """Half the width of a 95% interval."""
        unit = self.scales.max() * stdtrit(self.degrees, 0.975)
        return float(unit * brentq(lambda x: self.above(x * unit) - 0.025, 0, 2))


def waves(series: np.ndarray) -> np.ndarray:
    """The loadings of each row on orthonormal cosine waves, slowest first, without the constant."""
    return dct(series, norm="ortho")[..., 1:]


def fixed_b_degrees(periods: int) -> int:
    """How many waves give the variance of a sum, if its terms hardly persist."""
    return max(4, int(0.4 * periods ** (2 / 3)))


def variance_of_sum(terms: np.ndarray, degrees: int) -> np.ndarray:
    """For each row, from so many waves. A t ratio that uses it has these `degrees` of freedom."""
    return terms.shape[-1] * (waves(terms)[..., :degrees] ** 2).mean(axis=-1)


def persistent_error(weights: np.ndarray, outcome: np.ndarray, regressors: np.ndarray) -> Error:
    """The error `weights @ shocks`, for shocks that may be anything from noise to a random walk.

    Each candidate spectrum gives the error a t distribution. It counts by its restricted (REML)
    likelihood on the slow waves, which allows for the persistence that fitting takes away.

    Args:
        weights: of each period's shock in the estimate. They sum to zero.
        outcome: the shocks, plus a constant and any multiples of the regressors.
        regressors: [regressor, period], without the constant.
    """
    periods = len(outcome)
    kept = min(max(FEWEST_WAVES, min(periods // 4, MOST_WAVES)) + len(regressors), periods - 1)
    spectra = 1 / (REVERSION[:, None] ** 2 + (np.pi * np.arange(1, periods)) ** 2)
    spectra = np.vstack([spectra + noise * spectra[:, [kept - 1]] for noise in NOISE])

    explained = waves(regressors)
    explained /= np.linalg.norm(explained, axis=1, keepdims=True)
    free = null_space(explained[:, :kept], rcond=1e-10)  # the mixes of waves that only shocks move
    left, degrees = waves(outcome)[:kept] @ free, free.shape[1]
    covariances = free.T * spectra[:, None, :kept] @ free
    variances = np.linalg.solve(covariances, left) @ left / degrees
    likelihoods = -(np.linalg.slogdet(covariances)[1] + degrees * np.log(variances)) / 2
    scales = np.sqrt(variances * (spectra @ waves(weights) ** 2))
    return Error(softmax(likelihoods), scales, degrees)
