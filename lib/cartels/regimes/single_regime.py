"""A Monte Carlo test of a single regime, for shocks and prices as unruly as real ones.

Two regimes give the unexplained part of the price two humps. So, by chance, do shocks that persist,
have heavy tails or come in storms, so the humps are compared with those of markets simulated alike.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.linalg import orth
from scipy.ndimage import convolve1d

from cartels.errors import InputError
from cartels.numerics.parallel import streams
from cartels.regimes.cycles import add_cycles, clock
from cartels.regimes.dataset import MarketData
from cartels.regimes.instruments import WEAK, fit_curve
from cartels.regimes.system import DEMAND, PRICE, REGIME, System, build_system

LEVEL = 0.05
FEWEST_SPARE = 8  # revisions of the price beyond the number of coefficients
BATCH, KEPT = 200, 20  # of each batch of simulated markets, those most like the data are kept
ENOUGH = 50  # once so many have outdone the data, more would only refine a large p-value
SPLITS, STEPS = (0.15, 0.3, 0.5, 0.7, 0.85), 12  # where EM starts, and how long it runs
STORMS, CLEAR = (2, 4, 8, 16), 1  # how long volatility may last, and the log-likelihood it must add


@dataclass(frozen=True)
class RegimeTest:
    """The evidence against a single regime.

    Attributes:
        statistic: twice the log-likelihood that the price gains from two regimes, over one whose
            shocks may be skewed. It is 0 if there is an `obstacle`.
        p_value: the chance of so large a statistic in a like market with one regime.
        revisions: how many periods have a newly set price. The test uses only those.
        obstacle: why the data cannot be tested, or "". If they cannot, the p-value is 1.
        cycle: the length, in periods, of a cycle in the price that the seasons and shifters leave
            out, or 0. The test allows for it, but the estimators do not.
        rejects: whether a single regime is rejected at the 5% level.
    """

    statistic: float
    p_value: float
    revisions: int
    obstacle: str = ""
    cycle: float = 0.0

    @property
    def rejects(self) -> bool:
        return self.p_value <= LEVEL


def regime_test(data: MarketData, seed: int = 0, *, draws: int = 499) -> RegimeTest:
    """Test for two regimes, against one with persistent, heavy-tailed shocks and sticky prices.

    The test allows for a linear trend and for regular cycles, and ignores any reported regime. A
    rejection shows that the price has two levels that the shifters do not explain, but not why.

    Args:
        data: the market, with its periods in order.
        seed: of the simulated markets.
        draws: the most markets to compare with. The least p-value is 1 / (draws + 1).

    Returns:
        The statistic and its p-value.

    Raises:
        InputError: if `draws` is below 19, with which no p-value could reach 5%.

    Example:
        >>> from cartels import regimes
        >>> railroad = regimes.load_jec()
        >>> market, _ = regimes.simulate(railroad, regimes.maximum_likelihood(railroad).estimates)
        >>> regimes.regime_test(market, draws=99).p_value
        0.01
    """
    if draws < 19:
        raise InputError(f"draws must be at least 19 for a test at the 5% level, not {draws}.")
    quoted = np.log(data.quoted_price.to_numpy())
    revised = np.flatnonzero(np.abs(np.diff(quoted, prepend=np.inf)) > 1e-9)
    system = build_system(data)[0]
    basis, price = _controls(system, revised), system.series[PRICE, revised]
    residuals = price - basis @ price @ basis
    if obstacle := _obstacle(quoted, residuals, len(basis)):
        return RegimeTest(0.0, 1.0, len(revised), obstacle)

    basis, cycle = add_cycles(price, basis, clock(data.table.index)[revised])
    residuals = price - basis @ price @ basis
    rng, statistic, outdone = streams(seed, 1)[0], float(_humps(residuals[None], basis)[0]), 0
    volatility = np.interp(np.arange(revised[-1] + 1), revised[1:], _volatility(residuals))
    for start in range(0, draws, KEPT):
        alike = _alike(residuals, basis, revised, volatility, rng)[: draws - start]
        for draw, humps in enumerate(_humps(alike, basis), start + 1):
            outdone += bool(humps >= statistic)
            if outdone == ENOUGH:  # a sequential p-value, which is valid as it stands
                return RegimeTest(statistic, ENOUGH / draw, len(revised), cycle=cycle)
    return RegimeTest(statistic, (1 + outdone) / (1 + draws), len(revised), cycle=cycle)


def _controls(system: System, revised: np.ndarray) -> np.ndarray:
    """Orthonormal rows that span what may move the price in one regime, in the `revised` periods.

    That is the seasons, the shifters, a trend and, if it is well measured, the demand shock.
    """
    rows = [*system.series[:REGIME], np.arange(system.series.shape[1])]
    identified = len(rows) > np.count_nonzero(system.equation == DEMAND)
    if identified and (demand := fit_curve(system, DEMAND)).first_stage_f >= WEAK:
        rows.append(demand.shocks)
    controls = np.array(rows) / np.linalg.norm(rows, axis=1, keepdims=True)
    return orth(controls[:, revised].T, rcond=1e-10).T


def _obstacle(quoted: np.ndarray, residuals: np.ndarray, coefficients: int) -> str:
    if len(residuals) < coefficients + FEWEST_SPARE:
        return f"the price is set only {len(residuals)} times, too few beside its coefficients"
    gaps = np.diff(np.unique(quoted))
    if gaps[gaps > 1e-9].min() > np.sqrt(residuals @ residuals / (len(residuals) - coefficients)):
        return "the price moves in steps so coarse that they would pass for regimes"
    return ""


def _volatility(residuals: np.ndarray) -> np.ndarray:
    """The local size of the innovations: constant, unless their neighbours predict their sizes."""
    earlier, later = residuals[:-1], residuals[1:]
    sizes = np.abs(later - earlier * (earlier @ later) / (residuals @ residuals))
    sizes, ones = sizes / sizes.mean(), np.ones(len(sizes))
    best, volatility = CLEAR - len(sizes), ones
    for length in STORMS:
        kernel = np.exp(-np.abs(np.arange(-5 * length, 5 * length + 1)) / length)
        total, weight = (convolve1d(x, kernel, mode="constant") for x in (sizes, ones))
        predicted = ((total - sizes) / (weight - 1)).clip(min=1e-6)
        if (fit := -np.sum(np.log(predicted) + sizes / predicted)) > best:  # as Laplace shocks
            best, volatility = fit, total / weight
    return volatility


def _alike(
    residuals: np.ndarray,
    basis: np.ndarray,
    revised: np.ndarray,
    volatility: np.ndarray,
    rng: np.random.Generator,
) -> np.ndarray:
    """Residuals of one-regime markets with about the same autocorrelation and tails, [draw, date].

    Shocks range up to a random walk, and from normal to t(2). Choosing among them by their
    residuals, rather than estimating, escapes the bias of an autocorrelation in a short sample.
    """
    persistence = np.sin(np.pi / 2 * rng.uniform(-0.2, 1.1, BATCH))  # densest near one
    degrees = 1 / rng.uniform(0.001, 1 / 2, (BATCH, 1))
    shocks = (volatility * rng.standard_t(degrees, (BATCH, len(volatility)))).T.copy()
    shocks[0] /= np.sqrt(1 - persistence.clip(max=0.99) ** 2)
    for earlier, later in pairwise(shocks):  # AR(1)
        later += persistence * earlier
    simulated = shocks[revised].T.copy()
    simulated -= simulated @ basis.T @ basis
    (memory, tails), (own_memory, own_tails) = _traits(simulated), _traits(residuals[None])
    distance = np.hypot(2 * (memory - own_memory) / memory.std(), (tails - own_tails) / tails.std())
    return simulated[np.sort(np.argsort(distance)[:KEPT])]


def _traits(residuals: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each row's autocorrelation, and the kurtosis of its innovations, on open scales.

    The autocorrelation is a mean over several lags, so that noise cannot hide a slow drift.
    Tails that are lighter than a normal's count as normal, since they are the mark of regimes.
    """
    lags = range(1, 2 + min(residuals.shape[1] // 20, 15))
    rho = np.array([np.vecdot(residuals[:, lag:], residuals[:, :-lag]) for lag in lags])
    rho /= np.vecdot(residuals, residuals)
    squares = (residuals[:, 1:] - rho[0, :, None] * residuals[:, :-1]) ** 2
    kurtosis = (squares**2).mean(axis=1) / squares.mean(axis=1) ** 2
    return np.arctanh(rho.mean(axis=0)), np.log(kurtosis.clip(min=3))


def _humps(residuals: np.ndarray, basis: np.ndarray) -> np.ndarray:
    """Each row's statistic: what two humps gain over a normal, less what a lopsided one gains."""
    scaled = residuals / np.sqrt(np.mean(residuals**2, axis=1, keepdims=True))
    ordered = np.sort(scaled)
    cuts = ordered.T[[int(share * scaled.shape[1]) for share in SPLITS], :, None]
    return np.fmax.reduce(_two_regimes(scaled, basis, cuts)) - _one_skewed_regime(ordered)


@np.errstate(all="ignore")
def _two_regimes(residuals: np.ndarray, basis: np.ndarray, cut: np.ndarray) -> np.ndarray:
    """The likelihood ratio of a switching regression, by EM from a split at each `cut`.

    The residuals have unit variance along their last axis. Data and simulations get the same
    steps, so the test is valid wherever those end.
    """
    n, odds = residuals.shape[-1], 20 * (residuals - cut)  # smooth, so rounding cannot break ties
    for _ in range(STEPS):
        dear = 1 / (1 + np.exp(-odds))
        loadings, count = dear @ basis.T, dear.sum(axis=-1, keepdims=True)
        cross = np.vecdot(dear, residuals)[..., None]
        effect = cross / np.maximum(count - np.vecdot(loadings, loadings)[..., None], 1e-9)
        variance = np.maximum(1 - effect * cross / n, 1e-6)
        shocks = residuals + effect * loadings @ basis  # if every period is in the cheap regime
        odds = np.log(count / (n - count)) + effect / variance * (shocks - effect / 2)
    gain = np.logaddexp(0, odds) + np.log(1 - count / n)
    return (2 * gain - shocks**2 / variance - np.log(variance) + 1).sum(axis=-1)


def _one_skewed_regime(ordered: np.ndarray) -> np.ndarray:
    """The likelihood ratio of two half normals that meet at their mode, for sorted residuals."""
    n, squares = ordered.shape[-1], ordered**2
    left = squares.cumsum(-1) - 2 * ordered * ordered.cumsum(-1) + np.arange(1, n + 1) * squares
    right = n * (1 + squares) - left
    left[..., 0] = right[..., -1] = 0  # where a cube root would magnify the rounding
    least = (np.cbrt(left.clip(min=0)) + np.cbrt(right.clip(min=0))).min(axis=-1) ** 3
    return n * np.log(4 * n / np.minimum(least, 4 * n))
