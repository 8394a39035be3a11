"""Persistent shocks, trends and cycles, which the paper's "standard conditions" leave out.

The model is static and linear, so it holds for x_t − ρ x_(t−1) if every series is treated alike.
With ρ near the shocks' autocorrelation, those differences are almost independent over time.
"""

import dataclasses

import numpy as np
from scipy.special import fdtrc, ndtri

from cartels.stakes import reduced_form
from cartels.stakes.market import Array, stake_slopes
from cartels.stakes.panel import Panel

LARGEST = 0.99  # ρ; at 1 the first period would carry no weight
CYCLE_LEVEL = 0.01
SIGN_LEVEL = 0.01  # about how often independent data are prewhitened all the same
ROUNDING = 1e-16  # a sum of squared shocks, relative to their series, that is only rounding error


def persists(panel: Panel) -> bool:
    """Whether some shifter or shock is autocorrelated or trends, with Bonferroni's correction.

    Shifters count because, where they persist, too little persistence in shocks to detect matters.
    """
    shifters = _centred(panel.shifters) / panel.shifters.std(axis=0)
    series, follows = np.hstack([shifters, *shocks(panel, panel)]), panel.consecutive
    time = np.linspace(-1, 1, len(series))
    variance = ((series**2).sum(axis=0) + ROUNDING) / len(series)
    # Each of these is about standard normal if periods are independent.
    lagged = (series * np.roll(series, 1, axis=0))[follows].sum(axis=0)
    lagged /= variance * np.sqrt(max(follows.sum(), 1))
    trending = time @ series / np.sqrt(variance * (time @ time))
    signs = np.r_[lagged, trending, -trending]
    return bool(signs.max() > -ndtri(SIGN_LEVEL / len(signs)))


def prepared(panel: Panel, prewhiten: bool, block_length: int = 1) -> tuple[Panel, float, int]:
    """The series that the regressions use, their ρ, and the length of the bootstrap's blocks.

    Prewhitening adds a trend, and quasi-differences by the ρ of the most persistent shock.
    """
    if not (prewhiten and persists(panel)):
        return panel, 0.0, block_length
    trended, rho = with_trend(panel), 0.5
    for _ in range(2):  # steps of Cochrane and Orcutt's iteration
        found = autocorrelations(trended, quasi_differenced(trended, rho)).max()
        rho = float(np.clip(found, 0, LARGEST))
    # Blocks take what one ρ cannot remove: the cube root of T, if the sample can spare it.
    periods, restrictions = len(panel.periods), len(panel.products) * int(panel.specific.sum())
    blocks = min(round(periods ** (1 / 3)), periods // (2 * restrictions))
    return quasi_differenced(trended, rho), rho, max(block_length, blocks)


def with_trend(panel: Panel) -> Panel:
    """A linear trend as a last shifter of costs and of all demands, unless the shifters have it."""
    time = np.linspace(-1, 1, len(panel.periods))
    if _residuals(time, panel.shifters).std() < 1e-4:
        return panel
    return dataclasses.replace(
        panel,
        shifters=np.column_stack([panel.shifters, time]),
        shifter_names=[*panel.shifter_names, "trend"],
        in_cost=np.r_[panel.in_cost, True],
        in_demand=np.column_stack([panel.in_demand, np.ones(len(panel.firms), bool)]),
        specific=np.r_[panel.specific, False],
    )


def quasi_differenced(panel: Panel, rho: float) -> Panel:
    """Prais and Winsten's transformation, begun afresh after each gap. Series keep their means."""
    follows = panel.consecutive[:, None]

    def transformed(series: Array) -> Array:
        now = _centred(series)
        new = np.where(follows, now - rho * np.roll(now, 1, axis=0), np.sqrt(1 - rho**2) * now)
        return _centred(new) + series.mean(axis=0)

    return dataclasses.replace(
        panel,
        prices=transformed(panel.prices),
        quantities=transformed(panel.quantities),
        shifters=transformed(panel.shifters),
        margins=None,
    )


def shocks(panel: Panel, fitted: Panel) -> Array:
    """Demand and cost shocks at [kind, period, product], by the coefficients of `fitted`."""
    fit = reduced_form.fit_demand(fitted, reduced_form.sample_moments(fitted))
    weighted = stake_slopes(reduced_form.fit_stakes(fitted, fit), fit.slopes, panel.members)
    spread, found = fitted.shifters.std(axis=0), []
    for on_prices in (-fit.slopes, weighted):  # q − B′p is δ, and q + B_θ p is B_θ γ
        levels, used = (p.quantities + p.prices @ on_prices.T for p in (panel, fitted))
        effects = np.linalg.lstsq(_centred(fitted.shifters) / spread, _centred(used))[0]
        found.append(_centred(levels - panel.shifters / spread @ effects) / levels.std(axis=0))
    return np.array(found)


def autocorrelations(panel: Panel, fitted: Panel) -> Array:
    """Of those shocks, at [kind, product]."""
    series, follows = shocks(panel, fitted), panel.consecutive
    now, before = series[:, follows], np.roll(series, 1, axis=1)[:, follows]
    found = (now * before).sum(axis=1) / ((before**2).sum(axis=1) + ROUNDING)
    # Least squares with a trend understates an autocorrelation r by about (2 + 4r) / T.
    return np.clip(found + (2 + 4 * found) / len(follows), -1, 1)


def lag_p_value(panel: Panel) -> float:
    """Of F tests that last period's shifters move no price, with Bonferroni's correction."""
    follows = panel.consecutive
    now, before = panel.shifters[follows], np.roll(panel.shifters, 1, axis=0)[follows]
    prices, lags = panel.prices[follows], now.shape[1]
    if (spare := len(prices) - 2 * lags - 1) < 1:
        return 1.0
    short, full = (_residuals(prices, z).var(axis=0) for z in (now, np.hstack([now, before])))
    ratios = (short - full) / np.maximum(full, 1e-12 * prices.var(axis=0)) * spare / lags
    tail = len(ratios) * fdtrc(lags, spare, max(ratios.max(), 0))
    return float(np.clip(tail, np.finfo(float).tiny, 1))


def shared_cycle(panel: Panel) -> float:
    """The length of a cycle that stands out in both the shocks and the demand shifters, or NaN."""

    def periodogram(series: Array) -> Array:
        power = np.abs(np.fft.rfft(series, axis=0)[1:]) ** 2
        return (power / (power.mean(axis=0) + ROUNDING)).mean(axis=1)

    of_shocks = np.maximum(*map(periodogram, shocks(panel, panel)))
    both = np.minimum(of_shocks, periodogram(panel.shifters[:, panel.specific]))
    # Without a cycle, the lesser of two such ordinates exceeds x with a chance near exp(−2x).
    if both.max() < np.log(len(both) / CYCLE_LEVEL) / 2:
        return np.nan
    return len(panel.periods) / (1 + int(both.argmax()))


def trend_shares(panel: Panel) -> Array:
    """The share of each price's variance that a linear trend accounts for."""
    time = np.linspace(-1, 1, len(panel.periods))[:, None]
    return 1 - _residuals(panel.prices, time).var(axis=0) / panel.prices.var(axis=0)


def _centred(series: Array) -> Array:
    return series - series.mean(axis=0)


def _residuals(series: Array, regressors: Array) -> Array:
    scaled = _centred(regressors) / np.maximum(regressors.std(axis=0), np.finfo(float).tiny)
    return _centred(series) - scaled @ np.linalg.lstsq(scaled, _centred(series))[0]
