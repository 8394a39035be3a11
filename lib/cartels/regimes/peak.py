"""The search for the likelihood's highest peak: EM from many starts, then Newton's method."""

from contextlib import suppress

import numpy as np

from cartels.regimes import likelihood
from cartels.regimes.likelihood import COEFFICIENTS
from cartels.regimes.system import (
    DEMAND,
    EFFECT,
    ELASTICITY,
    PRICE,
    SLOPE,
    SUPPLY,
    System,
    era_shifts,
    unexplained,
)

SCOUTING_STEPS, EM_STEPS, NEWTON_STEPS = 40, 3000, 20
STEP = 1e-20  # a complex step gives a derivative with no rounding error


def climb(
    system: System,
    theta: np.ndarray,
    steps: int,
    free: tuple[int, ...] = (DEMAND, SUPPLY),
    single: bool = False,
    correlated: bool = True,
) -> tuple[float, np.ndarray]:
    """EM from θ until it levels off or has taken `steps`: the log-likelihood, and where it is."""
    each, probabilities = likelihood.expect(system, theta)
    for _ in range(steps):
        if single:  # regimes that are unrelated to the data leave β₃ at zero
            probabilities[:] = 0.5
        theta = likelihood.maximize(system, theta[COEFFICIENTS], probabilities, free, correlated)
        before, (each, probabilities) = each, likelihood.expect(system, theta)
        if not each.sum() - before.sum() > 1e-9:
            break
    return each.sum(), theta


def best_start(system: System, names: list[str], correlated: bool) -> np.ndarray:
    """Most starts stall at β₃ = 0 or on a lower peak, so scout many and keep the highest.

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


def polish(
    system: System, theta: np.ndarray, correlated: bool
) -> tuple[np.ndarray, np.ndarray, float]:
    """Newton steps to the peak: θ, its covariance, and the gain left. Raises if it is no peak."""
    free = np.delete(np.eye(len(theta)), [] if correlated else [-3], axis=0)  # Σ₁₂ may be fixed
    for _ in range(NEWTON_STEPS):
        if not (np.isfinite(theta).all() and 0 < theta[-1] < 1):
            break
        nudged = theta + 1j * STEP * free
        information = -np.array([likelihood.score(system, x).imag for x in nudged]) / STEP
        root = np.linalg.inv(np.linalg.cholesky(information @ free.T)) @ free
        gradient = root @ likelihood.score(system, theta)
        theta = theta + root.T @ gradient
        if (shortfall := float(gradient @ gradient / 2)) < 1e-10:
            return theta, root.T @ root, shortfall
    raise np.linalg.LinAlgError
