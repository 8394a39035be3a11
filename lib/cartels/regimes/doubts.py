"""Reasons to distrust draws from the posterior: the chains, and priors that overrule the data."""

import numpy as np
import pandas as pd

from cartels.regimes.likelihood import COVARIANCE
from cartels.regimes.options import Priors

HIGHEST_R_HAT, FEWEST_EFFECTIVE_DRAWS = 1.01, 400  # as Vehtari and others (2021) advise
NO_JACOBIAN = "The printed sampler omits the Jacobian: its draws are not the posterior."
WAY_OUT = "To let the data speak, use Priors.weak(data), or weak_priors = true in a notebook."
COMPARED = {
    "demand_elasticity": "the elasticity of demand",
    "supply_slope": "the slope of supply",
    "price_effect": "the price effect",
}


def diagnose(draws: pd.DataFrame, chains: int) -> pd.DataFrame:
    """Rank-normalized split R-hat and bulk effective sample size, which share their ranks."""
    from arviz_stats.base import array_stats

    rows = {}
    for name, column in draws.items():
        paths = column.to_numpy().reshape(chains, -1)
        half = paths.shape[1] // 2
        split = np.vstack([paths[:, :half], paths[:, -half:]])
        bulk, tails = _normal_scores(split), _normal_scores(np.abs(split - np.median(split)))
        with np.errstate(all="ignore"):  # a count of switches that never varies has no R-hat
            r_hat = np.fmax(*(array_stats.rhat(z, method="identity") for z in (bulk, tails)))
            effective = array_stats.ess(bulk, method="identity")
        rows[name] = 1.0 if np.isnan(r_hat) else float(r_hat), float(effective)
    return pd.DataFrame(rows, ["r_hat", "effective_draws"]).T


def _normal_scores(values: np.ndarray) -> np.ndarray:
    """The normal quantile of each value's rank. Ties share their mean rank."""
    from scipy.special import ndtri

    _, position, ties = np.unique(values, return_inverse=True, return_counts=True)
    ranks = ties.cumsum() - (ties - 1) / 2
    return ndtri((ranks - 3 / 8) / (values.size + 1 / 4))[position]


def unconverged(diagnostics: pd.DataFrame) -> str:
    r_hat, effective = diagnostics["r_hat"], diagnostics["effective_draws"]
    return (
        f"The chains have not converged, so do not rely on these numbers. R-hat reaches "
        f"{r_hat.max():.3f} ({r_hat.idxmax()}; at most {HIGHEST_R_HAT} is wanted) and the "
        f"effective draws fall to {effective.min():.0f} ({effective.idxmin()}; at least "
        f"{FEWEST_EFFECTIVE_DRAWS} are wanted). Run more iterations. If that does not help, "
        "the data may fit several readings, as when there is only one regime."
    )


def swamped(draws: pd.DataFrame, priors: Priors, periods: int) -> list[str]:
    """Whether the prior on Σ is too wide for shocks as small as these."""
    middle = draws[COVARIANCE].median().to_numpy()
    smallest = np.linalg.eigvalsh(middle[[[0, 1], [1, 2]]])[0]
    if priors.covariance_scale <= smallest * (periods + priors.covariance_degrees) / 3:
        return []
    return [
        "The prior on Σ supplies over a third of the shocks' variance, which blurs the regimes "
        f"and biases the slopes. Try covariance_scale = {priors.covariance_scale / 100:g}."
    ]


def contradicted(draws: pd.DataFrame, weak: pd.DataFrame) -> list[str]:
    """Whether a median of the draws lies outside the central 99% of those under `weak` priors."""
    ours, found = draws[list(COMPARED)].median(), []
    low, high = (weak[list(COMPARED)].quantile(level) for level in (0.005, 0.995))
    if outside := [
        text for name, text in COMPARED.items() if not low[name] <= ours[name] <= high[name]
    ]:
        found.append(
            f"The priors contradict the data on {' and on '.join(outside)}: the posterior "
            "median lies outside the 99% interval that weak priors give."
        )
    if ours["demand_elasticity"] < -1 and (weak["demand_elasticity"] > -1).mean() > 0.8:
        found.append(
            "Demand looks inelastic, but these priors hold α₁ below −1, where its draws pile up. "
            "That can bias the price effect."
        )
    return [" ".join([*found, WAY_OUT])] if found else []
