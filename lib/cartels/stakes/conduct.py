"""Tests of conduct in the frame of (42).

Under the true stakes p + B_θ⁻¹q is marginal cost, which the demand shifters Z_1 do not move. So
B_θ times their effect on prices, plus their effect on quantities, is zero. That restriction is
linear in θ, and escapes the heavy tails that dividing by χ′χ gives the estimates.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import fdtrc

from cartels.errors import InputError, warn
from cartels.stakes.market import Array, Label, stake_slopes
from cartels.stakes.panel import Panel
from cartels.stakes.pricing import SINGULAR, coalition_stakes, stakes_matrix
from cartels.stakes.reduced_form import Fit, fit_stakes
from cartels.stakes.result import Estimate


class Wald(NamedTuple):
    statistic: float
    restrictions: int
    p_value: float


def conduct_test(result: Estimate, theta: ArrayLike) -> Wald:
    """Test that the stakes are `theta`. A rejection may also mean that the model is wrong.

    Args:
        result: From `estimate`.
        theta: One stake for all, or a matrix. NaN leaves a stake open, so that NaN alone tests
            whether any constant stakes fit the data.

    Returns:
        A named tuple of the Wald `statistic`, its number of `restrictions` and its `p_value`.

    Raises:
        InputError: If nothing is left to test, or the draws or periods are too few.

    Example:
        >>> from cartels import stakes
        >>> result = stakes.estimate(stakes.simulate(stakes.Market(), theta=0.5, periods=400))
        >>> stakes.conduct_test(result, 0).p_value < 0.001
        True
    """
    return wald(result.panel, result.fit, result.resampled, theta, result.block_length)


def conduct_tests(result: Estimate, coalition: Iterable[Label] = ()) -> pd.DataFrame:
    """Tests of Bertrand competition, of joint profit maximisation and of a named coalition.

    Args:
        result: From `estimate`.
        coalition: Firms that may coordinate, fully or to any degree, while the others compete.

    Returns:
        The statistic, restrictions and p_value of `conduct_test`, with a row for each hypothesis.
    """
    hypotheses: dict[str, ArrayLike] = {"Bertrand competition": 0, "Joint profit maximisation": 1}
    if inside := list(coalition):
        firms, names = result.panel.firms, ", ".join(map(str, inside))
        full = coalition_stakes(firms, inside)
        if not full.all():
            hypotheses[f"Only {names} coordinate, fully"] = full
            hypotheses[f"Only {names} coordinate, to any degree"] = coalition_stakes(
                firms, inside, stake=np.nan
            )
    tests = [conduct_test(result, theta) for theta in hypotheses.values()]
    return pd.DataFrame(tests, index=pd.Index(list(hypotheses), name="hypothesis"))


def fit_p_value(panel: Panel, fit: Fit, resampled: Fit, block_length: int) -> float:
    """Of the hypothesis that some constant stakes fit, or NaN if that cannot be tested."""
    try:
        return wald(panel, fit, resampled, np.nan, block_length).p_value
    except InputError:
        return np.nan


def wald(panel: Panel, fit: Fit, resampled: Fit, stakes: ArrayLike, block_length: int) -> Wald:
    """Minimum distance over the open `stakes`, weighted by the bootstrap covariance."""

    def departures(fit: Fit, theta: Array) -> Array:
        weighted = stake_slopes(theta, fit.slopes, panel.members)
        effects = weighted @ fit.price_effects + fit.quantity_effects
        return effects.reshape(*effects.shape[:-2], -1)

    hypothesis = stakes_matrix(stakes, len(panel.firms), allow_free=True)
    free = np.isnan(hypothesis)
    theta = np.where(free, fit_stakes(panel, fit), hypothesis) if free.any() else hypothesis
    gap, draws = departures(fit, theta), departures(resampled, theta)
    if len(draws) < 2 * len(gap):
        raise InputError(f"A test of {len(gap)} restrictions needs draws ≥ {2 * len(gap)}.")
    if (restrictions := len(gap) - int(free.sum())) < 1:
        raise InputError("With so many stakes left open, there is no restriction to test.")
    spread = draws.std(axis=0, ddof=1)
    noiseless = spread.min() <= np.abs(fit.quantity_effects).max() / SINGULAR
    if noiseless or np.linalg.cond(correlation := np.corrcoef(draws.T)) > SINGULAR:
        raise InputError(
            f"The covariance of the {len(gap)} restrictions is singular: there are too few "
            "periods for so many products and shifters, or the data have no random error."
        )
    steps = np.eye(free.size)[free.ravel()].reshape(-1, *free.shape)
    columns = np.vstack([gap, *(departures(fit, theta + step) - gap for step in steps)]) / spread
    whitened = np.linalg.solve(np.linalg.cholesky(correlation), columns.T)
    target, directions = whitened[:, 0], whitened[:, 1:]
    statistic = float(((target - directions @ np.linalg.lstsq(directions, target)[0]) ** 2).sum())
    p_value = _p_value(statistic, restrictions, len(panel.periods), block_length, len(draws))
    return Wald(statistic, restrictions, p_value)


def _p_value(statistic: float, restrictions: int, periods: int, block: int, draws: int) -> float:
    """By Hotelling's distribution, since the covariance rests on few blocks and few draws."""
    of_blocks = periods * 3 * block / (2 * block**2 + 1)  # T over the squared Bartlett weights
    freedom = 1 / (1 / of_blocks + 1 / (draws - 1))
    if (spare := freedom - restrictions + 1) < 1:
        warn(
            f"{periods} periods in blocks of {block}, and {draws} draws, are too few to test "
            f"{restrictions} restrictions, so the test rejects nothing.",
            depth=3,
        )
        return 1.0
    tail = fdtrc(restrictions, spare, statistic * spare / (restrictions * freedom))
    return float(max(tail, np.finfo(float).tiny))  # where it underflows, a bound and not zero
