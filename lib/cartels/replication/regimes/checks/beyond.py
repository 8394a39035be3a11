"""What the paper says of its priors and its sampler."""

import math

import numpy as np
from scipy.stats import multivariate_normal

from cartels.regimes.classical import MaximumLikelihood
from cartels.regimes.dataset import MarketData
from cartels.regimes.likelihood import COVARIANCE
from cartels.regimes.options import Priors
from cartels.regimes.posterior import HIGHEST_R_HAT, Posterior
from cartels.regimes.system import build_system, residual_weights
from cartels.replication.regimes.experiments import comparisons, summaries
from cartels.report import Check

METHOD = "Section 2 (method)"


def checks(data: MarketData, fit: MaximumLikelihood, runs: dict[str, Posterior]) -> list[Check]:
    """`runs` are those of `experiments.compare_samplers`."""
    return [*_algebra(data, fit), *_sampling(runs), _restrictions(data, fit)]


def _algebra(data: MarketData, fit: MaximumLikelihood) -> list[Check]:
    ratios = [_log_ratio(data, fit, slope) for slope in (0.0, 1.0)]
    firms, slope, cost = Priors().firms, 1.0, 1.0  # ln a has mean zero
    derived = math.log(1 + slope) - slope * math.log(firms * cost ** (-1 / slope))
    return [
        Check.claim(
            METHOD,
            "The density (5) of the shocks is proportional to the likelihood (4)",
            holds=math.isclose(*ratios, abs_tol=1e-6),
            ours=ratios[1] - ratios[0],
            rule="the log of their ratio does not change as β1 goes from 0 to 1",
            note="They differ by the Jacobian, which depends on both slopes. Step 3 needs it.",
        ),
        Check.number(
            METHOD,
            "The prior mean (14) of β0 follows from the cost function, at β1 = 1",
            published=round(math.log(1 + slope) + slope * math.log(firms), 4),
            ours=derived,
            within=0.00005,
            because="our rounding of the printed formula",
            note="The term in ln f has the opposite sign. Our default keeps the printed one.",
        ),
    ]


def _log_ratio(data: MarketData, fit: MaximumLikelihood, slope: float) -> float:
    """ln (4) − ln (5), at the ML estimates with this β1."""
    system, names = build_system(data)
    weights = residual_weights(system, np.append(fit.estimates[names[:-1]], slope))
    covariance = fit.estimates[COVARIANCE].to_numpy()[[[0, 1], [1, 2]]]
    shocks, inverse = (weights @ system.series).T, np.linalg.inv(weights[:, -2:])
    outcomes = multivariate_normal(cov=inverse @ covariance @ inverse.T).logpdf(shocks @ inverse.T)
    return float(outcomes.sum() - multivariate_normal(cov=covariance).logpdf(shocks).sum())


def _sampling(runs: dict[str, Posterior]) -> list[Check]:
    printed, exact = (
        summaries.mean(runs[name].draws["supply_slope"]) for name in ("printed", "collapsed")
    )
    r_hat = runs["printed with Jacobian"].diagnostics.loc["supply_slope", "r_hat"]
    gap, error = printed.value - exact.value, printed.drift + exact.drift
    return [
        Check.claim(
            METHOD,
            "The five printed steps draw from the posterior",
            holds=abs(gap) <= error,
            ours=gap,
            rule="their mean of β1, less the exact one, is zero within Monte Carlo error",
            drift=error,
            note="Without the Jacobian, the steps draw from another distribution.",
        ),
        Check.claim(
            METHOD,
            "70,000 iterations are enough, once the Jacobian is restored",
            holds=r_hat <= HIGHEST_R_HAT,
            ours=r_hat,
            rule=f"the R-hat of β1 is at most {HIGHEST_R_HAT}",
            drift=r_hat - 1,
            note="Step 3 holds the intercept fixed, and β1 can then hardly move.",
        ),
    ]


def _restrictions(data: MarketData, fit: MaximumLikelihood) -> Check:
    rise = comparisons.effect_with_elastic_demand(data, fit) - fit.estimates["collusion_effect"]
    return Check.claim(
        METHOD,
        "Imposing β3 > 0 and elastic demand helps to explain why β3 exceeds Porter's",
        holds=rise > 0,
        ours=rise,
        rule="imposing both raises the maximum-likelihood β3",
        note="By themselves the two restrictions hardly move β3. It rises with β1.",
    )
