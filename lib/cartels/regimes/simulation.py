"""Markets drawn from the model, for which the truth is known."""

from collections.abc import Mapping

import numpy as np

from cartels.errors import InputError
from cartels.numerics.parallel import streams
from cartels.regimes.dataset import MarketData
from cartels.regimes.likelihood import COVARIANCE
from cartels.regimes.system import (
    ELASTICITY,
    QUANTITY,
    REGIME,
    SLOPE,
    System,
    build_system,
    residual_weights,
)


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
