"""What the paper says of its priors and its sampler."""

import math

import numpy as np
from scipy.stats import multivariate_normal

from cartels.regimes.classical import MaximumLikelihood
from cartels.regimes.dataset import MarketData
from cartels.regimes.likelihood import COVARIANCE
from cartels.regimes.options import Priors
from cartels.regimes.posterior import HIGHEST_R_HAT, Posterior
from cartels.regimes.single_regime import RegimeTest
from cartels.regimes.system import build_system, residual_weights
from cartels.replication.regimes.checks.common import judge
from cartels.replication.regimes.checks.inference import conclusions
from cartels.replication.regimes.checks.posterior import above_porter
from cartels.replication.regimes.experiments import comparisons, summaries
from cartels.replication.regimes.experiments.readings import UNCORRELATED, WRITTEN
from cartels.replication.regimes.experiments.shared import fit_if_any
from cartels.report import Check, Claims

METHOD = "Section 2 (method)"
JACOBIAN = "jacobian"  # the id of a check


def checks(data: MarketData, fit: MaximumLikelihood, runs: dict[str, Posterior]) -> list[Check]:
    """`runs` are those of `comparisons.compare_samplers`."""
    diagonal = fit_if_any(data, correlated_shocks=False)
    assert diagonal is not None  # the railroad has a peak
    restricted = {
        WRITTEN: [_restrictions(data, fit, correlated=True)],
        UNCORRELATED: [_restrictions(data, diagonal, correlated=False)],
    }
    return [*_algebra(data, fit), *_sampling(runs), *judge(restricted)]


def robustness(runs: dict[str, Posterior], test: RegimeTest) -> list[Check]:
    """The main claims in settings of our own, which are not scored."""
    found = {name: [above_porter(run), *conclusions(run)] for name, run in runs.items()}
    checks = []
    for versions in zip(*found.values(), strict=True):
        under = {name: bool(check.holds) for name, check in zip(runs, versions, strict=True)}
        first = versions[0]
        say = Claims(first.exhibit).having(role="ours", supports=first.supports, under=under)
        if failed := [name for name, holds in under.items() if not holds]:
            say = say.having(note=f"It does not hold under: {'; '.join(failed)}.")
        statement = f"{first.statement}, in other settings"
        checks.append(say.always(statement, list(under.values()), f"of: {'; '.join(runs)}"))
    untestable = Claims("Section 3.2").unknown(
        "Two regimes fit better than one with persistent shocks and sticky prices (p-value)",
        "The paper assumes shocks independent over time. The railroad's price changes so seldom "
        "that our test has almost no power, so it neither confirms nor refutes two regimes.",
        ours=test.p_value,
        role="ours",
        supports="More than one regime",
    )
    return [*checks, untestable]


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
            rule="the log of their ratio does not change as β₁ goes from 0 to 1",
            note="They differ by the Jacobian, which depends on both slopes. Step 3 needs it.",
            id=JACOBIAN,
        ),
        Check.number(
            METHOD,
            "The prior mean (14) of β₀ follows from the cost function, at β₁ = 1",
            published=round(math.log(1 + slope) + slope * math.log(firms), 4),
            ours=derived,
            within=0.00005,
            because="our rounding of the printed formula",
            note="The term in ln f has the opposite sign. Our default keeps the printed one.",
        ),
    ]


def _log_ratio(data: MarketData, fit: MaximumLikelihood, slope: float) -> float:
    """ln (4) − ln (5), at the ML estimates with this β₁."""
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
            rule="their mean of β₁, less the exact one, is zero within Monte Carlo error",
            drift=error,
            note="This is the same slip. Without the Jacobian β₁ falls to almost zero, which "
            "Table 2 does not show, so the author's program may well have included the factor.",
            role="detail",
            counted_in=JACOBIAN,
            shown_in="Table A",
        ),
        Check.claim(
            METHOD,
            "With the Jacobian and Σ free, the printed steps converge in 70,000 iterations",
            holds=r_hat <= HIGHEST_R_HAT,
            ours=r_hat,
            rule=f"the R-hat of β₁ is at most {HIGHEST_R_HAT}",
            drift=r_hat - 1,
            note="Step 3 holds the intercept fixed, and β₁ can then hardly move.",
            role="ours",
        ),
    ]


def _restrictions(data: MarketData, fit: MaximumLikelihood, correlated: bool) -> Check:
    rise = (
        comparisons.effect_with_elastic_demand(data, fit, correlated)
        - fit.estimates["collusion_effect"]
    )
    return Check.claim(
        METHOD,
        "Imposing β₃ > 0 and elastic demand helps to explain why β₃ exceeds Porter's",
        holds=rise > 0,
        ours=rise,
        rule="imposing both raises the maximum-likelihood β₃",
        note="By themselves the two restrictions hardly move β₃.",
    )
