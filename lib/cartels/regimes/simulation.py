"""Simulated markets, for which the truth is known."""

from collections.abc import Mapping

import numpy as np

from cartels.errors import InputError
from cartels.numerics.parallel import streams
from cartels.regimes.dataset import MarketData
from cartels.regimes.instruments import fit_curve
from cartels.regimes.likelihood import COVARIANCE
from cartels.regimes.system import (
    DEMAND,
    ELASTICITY,
    QUANTITY,
    REGIME,
    SLOPE,
    System,
    build_system,
    residual_weights,
    unexplained,
)

WARM_UP = 200  # periods in which a persistent shock forgets its start


def simulate(
    like: MarketData, parameters: Mapping[str, float], *, seed: int = 0
) -> tuple[MarketData, np.ndarray]:
    """A market with the shifters and seasons of `like`, and its true regimes.

    Regimes and normal shocks are drawn independently in each period, as the model assumes.

    Args:
        like: the market whose shifters, seasons and periods are kept.
        parameters: by the names in `MaximumLikelihood.estimates`. A season left out is zero.
        seed: of the regimes and the shocks.

    Returns:
        The market, and its regimes, [period], with 1 for collusion. If `like` has reported
        regimes, the new market reports the true ones.

    Raises:
        InputError: if a parameter is missing, or the shocks' covariance is impossible.

    Example:
        >>> from cartels import regimes
        >>> railroad = regimes.load_jec()
        >>> truth = regimes.maximum_likelihood(railroad).estimates
        >>> market, collusive = regimes.simulate(railroad, truth)
        >>> bool((market.reported == collusive).all())
        True
    """
    system, names = build_system(like, every_season=True)
    values = {name: 0.0 for name in names if " in season " in name} | dict(parameters)
    for name in [*names, *COVARIANCE, "collusion_share"]:
        if name not in values:
            raise InputError(f"The parameter {name!r} is required.")
    covariance = np.array([values[name] for name in COVARIANCE])[[[0, 1], [1, 2]]]
    if np.linalg.eigvalsh(covariance)[0] <= 0:
        raise InputError("The shocks' variances and covariance must be positive definite.")
    rng = streams(seed, 1)[0]  # not default_rng(seed), which may have made the shifters
    regimes = (rng.random(len(like)) < values["collusion_share"]).astype(int)
    b = np.array([values[name] for name in names])
    logs = equilibrium(system, b, covariance, regimes, rng).series[QUANTITY:]

    table, columns = like.table.copy(), like.columns
    table[columns.quantity_column], table[columns.price_column] = np.exp(logs)
    if columns.regime_column:
        table[columns.regime_column] = regimes.astype(float)
    return MarketData(table, columns), regimes


def simulate_one_regime(
    like: MarketData, *, persistence: float = 0, revised: float | None = 1, seed: int = 0
) -> MarketData:
    """A market that resembles `like`, but never changes its regime.

    Price and quantity follow the shifters and seasons of `like`, with normal shocks as large as
    what those leave unexplained. Buyers are on their demand curve, whether or not the price is new.

    Args:
        like: the market whose shifters, seasons and periods are kept.
        persistence: the autocorrelation of the shocks.
        revised: the chance that a period's price is newly set. With None, it is set in the periods
            in which the price of `like` changed.
        seed: of the shocks and the revisions.

    Returns:
        The market, without reported regimes.

    Raises:
        InputError: if `persistence` or `revised` is out of range.

    Example:
        >>> from cartels import regimes
        >>> market = regimes.simulate_one_regime(regimes.load_jec(), persistence=0.9, revised=None)
        >>> market.price.nunique()
        35
    """
    if not -1 < persistence < 1:
        raise InputError(f"persistence = {persistence!r}: expected a number > -1 and < 1.")
    if revised is not None and not 0 < revised <= 1:
        raise InputError(f"revised = {revised!r}: expected None, or a number > 0 and ≤ 1.")
    system, rng = build_system(like)[0], streams(seed, 1)[0]
    residuals = unexplained(system)
    news = rng.standard_normal((2, WARM_UP + len(like)))
    shocks = np.linalg.cholesky(np.cov(residuals)) @ persist(news, persistence)
    quantity, wanted = system.series[QUANTITY:] - residuals + shocks
    price = wanted[last_revisions(like)] if revised is None else hold(wanted, revised, rng)
    quantity += fit_curve(system, DEMAND).estimates[-1] * (price - wanted)

    table, columns = like.table.copy(), like.columns.replace(regime_column="")
    table[columns.quantity_column], table[columns.price_column] = np.exp([quantity, price])
    return MarketData(table, columns)


def persist(news: np.ndarray, rho: float) -> np.ndarray:
    """AR(1) processes with the variance of their `news`, less the first WARM_UP periods."""
    from scipy.signal import lfilter  # slow to import

    return lfilter([np.sqrt(1 - rho**2)], [1, -rho], news)[:, WARM_UP:]


def hold(values: np.ndarray, chance: float, rng: np.random.Generator) -> np.ndarray:
    """Each value is taken up with this `chance`; otherwise the one before stays."""
    dates = np.arange(len(values))
    return values[np.maximum.accumulate(dates * (rng.random(len(values)) < chance))]


def last_revisions(data: MarketData) -> np.ndarray:
    """For each period, the position of the one in which its price was set."""
    return np.maximum.accumulate(np.arange(len(data)) * (data.quoted_price.diff() != 0).to_numpy())


def equilibrium(
    system: System,
    b: np.ndarray,
    covariance: np.ndarray,
    regimes: np.ndarray,
    rng: np.random.Generator,
) -> System:
    """`system` with ln Q and ln p drawn where demand (1) meets supply (2)."""
    series = system.series.copy()
    series[REGIME], series[QUANTITY:] = regimes, 0
    shocks = np.linalg.cholesky(covariance) @ rng.standard_normal((2, len(regimes)))
    gamma = [[1, -b[ELASTICITY]], [-b[SLOPE], 1]]
    series[QUANTITY:] = np.linalg.solve(gamma, shocks - residual_weights(system, b) @ series)
    series[REGIME] = 0
    return system._replace(series=series)
