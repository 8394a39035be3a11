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

from cartels.errors import InputError
from cartels.stakes.estimation import Estimate
from cartels.stakes.market import Array, Label, stake_slopes
from cartels.stakes.panel import Panel
from cartels.stakes.pricing import SINGULAR, coalition_stakes, stakes_matrix
from cartels.stakes.reduced_form import Fit, fit_stakes


class Wald(NamedTuple):
    statistic: float
    restrictions: int
    p_value: float


def conduct_test(result: Estimate, theta: ArrayLike) -> Wald:
    """Test that the stakes are `theta`: one number, or a matrix with NaN for those left open."""
    hypothesis = stakes_matrix(theta, len(result.theta), allow_free=True)
    return wald(result.panel, result.fit, result.resampled, hypothesis)


def conduct_tests(result: Estimate, coalition: Iterable[Label] = ()) -> pd.DataFrame:
    """Tests of Bertrand competition, of joint profit maximisation and of a named coalition."""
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


def wald(panel: Panel, fit: Fit, resampled: Fit, hypothesis: Array) -> Wald:
    """Minimum distance over the open stakes, weighted by the bootstrap covariance."""

    def departures(fit: Fit, theta: Array) -> Array:
        weighted = stake_slopes(theta, fit.slopes, panel.members)
        effects = weighted @ fit.price_effects + fit.quantity_effects
        return effects.reshape(*effects.shape[:-2], -1)

    free = np.isnan(hypothesis)
    theta = np.where(free, fit_stakes(panel, fit), hypothesis)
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
    # Hotelling's F distribution allows for the error in a covariance from finitely many draws.
    spare = len(draws) - restrictions
    ratio = statistic * spare / (restrictions * (len(draws) - 1))
    return Wald(statistic, restrictions, float(fdtrc(restrictions, spare, ratio)))
