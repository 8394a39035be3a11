"""Porter's two estimators: 2SLS with the reported regime, and maximum likelihood without it."""

import warnings
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd

from cartels.errors import CartelsWarning, ConvergenceError
from cartels.regimes import likelihood
from cartels.regimes.dataset import MarketData
from cartels.regimes.likelihood import COEFFICIENTS, COVARIANCE
from cartels.regimes.system import (
    DEMAND,
    EFFECT,
    ELASTICITY,
    PRICE,
    QUANTITY,
    REGIME,
    SLOPE,
    SUPPLY,
    System,
    build_system,
    era_shifts,
    price_effect,
    unexplained,
)

SCOUTING_STEPS, EM_STEPS, NEWTON_STEPS = 40, 3000, 20


@dataclass(frozen=True)
class TwoStage:
    estimates: pd.Series
    standard_errors: pd.Series
    first_stage_f: pd.Series  # of each curve's excluded instruments; below 10 they are weak


@dataclass(frozen=True)
class MaximumLikelihood:
    estimates: pd.Series
    standard_errors: pd.Series  # from the observed information
    probabilities: pd.Series  # of collusion, by period
    log_likelihood: float
    likelihood_ratio: float  # twice the gain in log-likelihood over a single regime
    shortfall: float  # the log-likelihood that one more Newton step would gain

    @property
    def converged(self) -> bool:
        """Always true: a search that finds no peak raises ConvergenceError."""
        return True


def two_stage_least_squares(data: MarketData) -> TwoStage:
    """Each curve by 2SLS, with the reported regime for I. Without reports there is one regime."""
    from statsmodels.regression.linear_model import OLS
    from statsmodels.sandbox.regression.gmm import IV2SLS

    system, names = build_system(data)
    columns, used = system.series.T.copy(), np.full(len(names), True)
    if data.reported is None:
        used[EFFECT] = False
    else:
        columns[:, REGIME] = data.reported
    units = np.abs(columns).max(axis=0).clip(min=1e-300)  # so that a shifter may be in billions
    columns /= units
    instruments = columns[:, : REGIME if data.reported is None else QUANTITY]
    estimates, errors, strength = np.zeros(len(names)), np.zeros(len(names)), {}
    for side, curve, outcome in ((DEMAND, "demand", QUANTITY), (SUPPLY, "supply", PRICE)):
        own = used & (system.equation == side)
        regressors = columns[:, system.column[own]]  # the endogenous one is last
        fit = IV2SLS(columns[:, outcome], regressors, instruments).fit()
        rescale = units[outcome] / units[system.column[own]]
        estimates[own], errors[own] = fit.params * rescale, fit.bse * rescale
        full, short = (OLS(regressors[:, -1], x).fit() for x in (instruments, regressors[:, :-1]))
        strength[curve] = full.compare_f_test(short)[0]
    found, uncertain = pd.Series(estimates, names)[used], pd.Series(errors, names)[used]
    return TwoStage(found, uncertain, pd.Series(strength))


def maximum_likelihood(data: MarketData, correlated_shocks: bool = True) -> MaximumLikelihood:
    """The switching regression by EM from many starts, finished by Newton's method.

    The regime with the higher price is called collusive. The reported regime is not used.
    Without `correlated_shocks`, the covariance of the two shocks is held at zero.
    """
    system, names = build_system(data)
    try:
        start = _best_start(system, names, correlated_shocks)
        theta = climb(system, start, EM_STEPS, correlated=correlated_shocks)[1]
        theta, covariance, shortfall = _polish(system, likelihood.relabel(theta), correlated_shocks)
    except np.linalg.LinAlgError:
        raise ConvergenceError(
            "The likelihood has no peak with two regimes: the data may hold only one, or the "
            "shifters may be too weak to tell the curves apart."
        ) from None
    value, probabilities = likelihood.expect(system, theta)
    single = theta.copy()
    single[COEFFICIENTS][EFFECT] = 0
    lower = climb(system, single, EM_STEPS, single=True, correlated=correlated_shocks)[0]
    if min(probabilities.sum(), (1 - probabilities).sum()) < 5:
        message = "One regime holds fewer than five periods, so it may only mark outliers."
        warnings.warn(message, CartelsWarning, stacklevel=2)

    steps = theta + 1e-20j * np.eye(len(theta))
    gradient = price_effect(steps.T[COEFFICIENTS]).imag / 1e-20  # for the delta method
    labels = [*names, *COVARIANCE, "collusion_share", "price_effect"]
    return MaximumLikelihood(
        pd.Series([*theta, price_effect(theta[COEFFICIENTS])], labels),
        pd.Series(np.sqrt([*np.diag(covariance), gradient @ covariance @ gradient]), labels),
        pd.Series(probabilities, data.table.index, name="probability of collusion"),
        float(value),
        float(2 * (value - lower)),
        shortfall,
    )


def climb(
    system: System,
    theta: np.ndarray,
    steps: int,
    free: tuple[int, ...] = (DEMAND, SUPPLY),
    single: bool = False,
    correlated: bool = True,
) -> tuple[float, np.ndarray]:
    """EM from θ until it levels off or has taken `steps`: the log-likelihood, and where it is."""
    value, probabilities = likelihood.expect(system, theta)
    for _ in range(steps):
        if single:  # regimes that are unrelated to the data leave β3 at zero
            probabilities[:] = 0.5
        theta = likelihood.maximize(system, theta[COEFFICIENTS], probabilities, free, correlated)
        before, (value, probabilities) = value, likelihood.expect(system, theta)
        if not value - before > 1e-9:
            break
    return value, theta


def _best_start(system: System, names: list[str], correlated: bool) -> np.ndarray:
    """Most starts stall at β3 = 0 or on a lower peak, so scout many and keep the highest.

    Each calls the periods above one decile of the price, or of its unexplained part, collusive.
    Then each era of the best is tried in the other regime, for as long as that helps.
    """
    starts = []
    for price in (system.series[PRICE], unexplained(system)[PRICE]):
        for threshold in np.quantile(price, np.arange(0.1, 1, 0.1)):
            b = np.zeros(len(names))
            b[ELASTICITY], b[SLOPE] = -1, 0
            dear = np.where(price > threshold, 0.99, 0.01)
            for _ in range(3):  # fit the shifts before the slopes move
                theta = likelihood.maximize(system, b, dear, (), correlated)
                b = theta[COEFFICIENTS]
            starts.append(theta)
    best, eras = (-np.inf, theta), np.pad(era_shifts(system, names), ((0, 0), (0, 4)))
    while True:
        leader = max((_scout(system, s, correlated) for s in starts), key=lambda scout: scout[0])
        if not leader[0] > best[0] + 0.01:
            return best[1]
        best, effect = leader, leader[1][COEFFICIENTS][EFFECT]
        starts = [best[1] + sign * effect * era for era in eras for sign in (1, -1)]


def _scout(system: System, start: np.ndarray, correlated: bool) -> tuple[float, np.ndarray]:
    """A short climb. A start that empties one regime loses to every other."""
    with suppress(np.linalg.LinAlgError), np.errstate(all="ignore"):
        value, theta = climb(system, start, SCOUTING_STEPS, correlated=correlated)
        if np.isfinite(value):
            return value, theta
    return -np.inf, start


def _polish(
    system: System, theta: np.ndarray, correlated: bool
) -> tuple[np.ndarray, np.ndarray, float]:
    """Newton steps to the peak: θ, its covariance, and the gain left. Raises if it is no peak."""
    free = np.delete(np.eye(len(theta)), [] if correlated else [-3], axis=0)  # Σ12 may be fixed
    for _ in range(NEWTON_STEPS):
        if not (np.isfinite(theta).all() and 0 < theta[-1] < 1):
            break
        nudged = theta + 1e-20j * free  # complex steps have no rounding error
        information = -np.array([likelihood.score(system, x).imag for x in nudged]) / 1e-20
        root = np.linalg.inv(np.linalg.cholesky(information @ free.T)) @ free
        gradient = root @ likelihood.score(system, theta)
        theta = theta + root.T @ gradient
        if (shortfall := float(gradient @ gradient / 2)) < 1e-10:
            return theta, root.T @ root, shortfall
    raise np.linalg.LinAlgError
