"""The comparisons that show why the printed table, the samplers and the likelihood disagree."""

import numpy as np
import pandas as pd

from cartels.errors import ConvergenceError
from cartels.regimes import likelihood
from cartels.regimes import system as layout
from cartels.regimes.classical import MaximumLikelihood
from cartels.regimes.dataset import MarketData
from cartels.regimes.instruments import fit_curve
from cartels.regimes.likelihood import COEFFICIENTS
from cartels.regimes.options import FEWEST_DRAWS, Chains, Priors
from cartels.regimes.peak import EM_STEPS, SCOUTING_STEPS, climb
from cartels.regimes.posterior import Posterior, sample_posterior, sample_quietly
from cartels.regimes.system import DEMAND, EFFECT, ELASTICITY, SLOPE, SUPPLY, System, build_system
from cartels.replication.regimes.experiments.shared import once

HELD, BALANCED = "β1 held", "both changes to Σ"


def held_slope(data: MarketData) -> float:
    """The 2SLS estimate of β₁, a natural start for a chain, kept inside the prior's range."""
    slope = fit_curve(build_system(data)[0], SUPPLY, data.reported).estimates[-1]
    return float(np.clip(slope, 0.01, 100))


def compare_samplers(data: MarketData, priors: Priors, length: Chains) -> dict[str, Posterior]:
    """Each sampler at full length, and a short run in which β₁ never leaves `held_slope`."""
    printed = ("printed", "printed with Jacobian")
    watched = ("supply_slope", "collusion_effect")  # chains that mix badly are slow to diagnose
    runs = {name: sample_quietly(data, priors, length, name, watched=watched) for name in printed}
    runs["collapsed"] = once(sample_posterior)(data, priors, **dict(length))
    runs[HELD] = sample_quietly(data, priors, _shorter(length), supply_slope=held_slope(data))
    return runs


def vary_priors(data: MarketData, priors: Priors, length: Chains) -> dict[str, Posterior]:
    """Short runs of the collapsed sampler under other readings of the priors, and other priors."""
    scale = {"covariance_scale": max(priors.covariance_scale / 100, 1e-9)}
    degrees = {"covariance_degrees": supply_coefficients(data)}
    changes: dict[str, dict] = {
        "scale of (13) read as a precision": {"slopes_scale": 1 / priors.slopes_scale},
        "sign of (14) as derived": {"firms": 1 / priors.firms},
        "scale of Σ divided by 100": scale,
        "ν set to k": degrees,
        BALANCED: scale | degrees,
    }
    return {
        name: sample_quietly(data, priors.replace(**change), _shorter(length))
        for name, change in changes.items()
    }


def supply_coefficients(data: MarketData) -> int:
    """k: how many coefficients, other than its slope, the data can tell apart in supply."""
    return layout.supply_coefficients(build_system(data)[0])


def profile(data: MarketData, fit: MaximumLikelihood, priors: Priors) -> pd.DataFrame:
    """Along β₁: the highest log-likelihood, and that plus the priors' reward for a steep curve."""
    system, peak = build_system(data)[0], fit.estimates.drop("price_effect").to_numpy()
    power, best = supply_coefficients(data) - priors.covariance_degrees, peak[COEFFICIENTS][SLOPE]
    slopes, rows = max(3, 2 * best) * np.linspace(0, 1, 13) ** 2, {}
    for outward in (slopes[slopes < best][::-1], slopes[slopes >= best]):
        theta = peak
        for slope in outward:
            value, theta = _hold(system, theta, SLOPE, slope)
            reward = power * np.log(abs(1 - theta[COEFFICIENTS][ELASTICITY] * slope))
            rows[slope] = np.array([value, value + reward]) - fit.log_likelihood
    table = pd.DataFrame(rows, ["likelihood", "with the priors' reward"]).T
    return table.sort_index().rename_axis("supply_slope")


def effect_with_elastic_demand(
    data: MarketData, fit: MaximumLikelihood, correlated: bool = True
) -> float:
    """The maximum-likelihood β₃ under the restriction α₁ ≤ −1."""
    theta = fit.estimates.drop("price_effect").to_numpy()
    if fit.estimates["demand_elasticity"] > -1:
        theta = _hold(build_system(data)[0], theta, ELASTICITY, -1, correlated)[1]
    return float(theta[COEFFICIENTS][EFFECT])


def _hold(
    system: System, theta: np.ndarray, which: int, value: float, correlated: bool = True
) -> tuple[float, np.ndarray]:
    """The peak next to θ when one slope is held at `value`."""
    free = (DEMAND,) if which == SLOPE else (SUPPLY,)
    probabilities, theta = likelihood.expect(system, theta)[1], theta.copy()
    theta[COEFFICIENTS][which] = value
    for _ in range(SCOUTING_STEPS):  # let the coefficients adjust before the regimes do
        theta = likelihood.maximize(system, theta[COEFFICIENTS], probabilities, free, correlated)
    before, theta = climb(system, theta, EM_STEPS, free, correlated=correlated)
    if not climb(system, theta, 1, free, correlated=correlated)[0] - before < 1e-4:
        raise ConvergenceError(f"EM did not settle with a slope held at {value:.3g}.")
    return before, theta


def _shorter(length: Chains) -> Chains:
    """A fifth of the draws, which is plenty for the collapsed sampler."""
    burn_in, kept = length.burn_in // 10, (length.iterations - length.burn_in) // 5
    return length.replace(iterations=burn_in + max(kept, FEWEST_DRAWS), burn_in=burn_in)
