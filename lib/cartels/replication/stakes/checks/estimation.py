"""Section 4, and what section 3.3 expects of estimated stakes."""

import warnings
from typing import Any

import numpy as np
from scipy.special import ndtri

from cartels.errors import CartelsWarning
from cartels.replication.stakes.checks.common import (
    ESTIMABLE,
    EXCLUDED,
    KNOWN,
    LOGIT,
    MULTI_PRODUCT,
    WARS,
    WRITTEN,
)
from cartels.replication.stakes.experiments import identification
from cartels.replication.stakes.experiments.monte_carlo import LEVEL, Experiment, rms
from cartels.replication.stakes.experiments.search import SAME
from cartels.replication.stakes.experiments.war_and_peace import (
    History,
    elasticity_stakes,
    lookalike_slopes,
)
from cartels.report import Check, Claims, Diagnostic, across
from cartels.stakes.market import Array, LogitMarket, Market, stake_slopes
from cartels.stakes.pareto import bertrand_proportions
from cartels.stakes.tracking import Tracking, track_stakes

READING = "cost shifters stay out of demand, which section 4.2 allows but does not require"
CONSTANT, VARYING = Claims("Section 4.2"), Claims("Section 4.3")
CONSISTENT = "stakes-consistent"  # the check that answers for the shortage of instruments


def constant_stakes(market: Market, theta: Array, runs: list[Experiment]) -> list[Check]:
    """`runs` are in order of sample size."""
    large, rank = runs[-1], identification.instrument_rank(market, theta)
    enough = CONSTANT.that(
        "Rivals' demand shifters are enough to estimate demand by instrumental variables",
        rank >= len(market.costs),
        f"rank {rank} for {len(market.costs)} prices",
        "their effects on prices must have full rank",
        gap="They move prices only through rivals' demand, so more of them would not help. Some "
        "cost shifters must stay out of demand. The text allows such zeros in A₀, but credits "
        "identification to the demand shifters.",
    )

    def given_demand(check: Check) -> Check:
        """As written, the check needs demand from those instruments too."""
        update = {"ours": enough.ours, "verdict": enough.verdict}
        written = check if enough.holds else check.model_copy(update=update)
        main = across({WRITTEN: written, EXCLUDED: check}, {EXCLUDED: READING})
        return main.model_copy(update={"supports": ESTIMABLE})

    size, power = large.truth_rejected.mean(), large.bertrand_rejected.mean()
    error = 3 * np.sqrt(LEVEL * (1 - LEVEL) / len(large.truth_rejected))
    excess = rms(large.estimated_slope_errors) / rms(large.known_slope_errors)
    return [
        CONSTANT.agree(
            "(36) recovers the stakes from B, A₁ and Π₁",
            identification.exact_stakes(market, theta),
            theta,
            "the true stakes and those from data without error",
            SAME,
            note="With χ′ψ for χψ, and with Sᵢ applied to both A₁ and B′Π₁ in ψ.",
        ),
        consistent(CONSTANT, "Least squares estimates Π consistently", runs, "reduced_form_errors"),
        enough.model_copy(update={"role": "detail", "id": "instruments", "counted_in": CONSISTENT}),
        consistent(
            CONSTANT.having(role="ours"),
            "With cost shifters out of demand, instrumental variables estimate B consistently",
            runs,
            "slope_errors",
        ),
        CONSTANT.agree(
            "The stakes of single-product firms are identified even with no such zeros",
            identification.stakes_without_exclusions(market, theta),
            theta,
            "the true stakes and those from the effects of Z₁ alone",
            SAME,
            note="Each firm's own slope is then taken from its pricing rule, and not from demand.",
            role="ours",
        ),
        given_demand(
            consistent(
                CONSTANT.having(id=CONSISTENT, shown_in="Table E"),
                "The stakes are estimated consistently",
                runs,
                "stake_errors",
            )
        ),
        given_demand(
            Claims("Section 3.3").agree(
                "Stakes reveal separate coalitions, and the firms outside them",
                identification.exact_stakes(identification.FIVE_FIRMS, identification.TWO_PAIRS),
                identification.TWO_PAIRS,
                "the stakes of two pairs and a loner, and those from data without error,",
                SAME,
            )
        ),
        consistent(
            VARYING.having(shown_in="Table E"),
            "Given consistent B and θ, (42) estimates A₀₀ consistently",
            runs,
            "cost_errors",
        ),
        VARYING.that(
            "Estimating B leaves the estimates of A₀₀ asymptotically equivalent",
            excess < 1 + 3 / np.sqrt(len(large.cost_errors)),
            f"error is {excess:.1f} times as large",
            f"with true θ and {large.periods:,} periods, the errors with estimated and with true B "
            "must be of one size, within three standard errors",
            gap="The error in B shrinks at the same rate as the regression's own. The estimates "
            "are consistent, and the gap depends on how noisy demand is beside costs. In our "
            "market, least-squares intervals that take both B and θ as known covered the truth in "
            f"{large.costs_covered_naively.mean():.0%} of cases.",
        ),
        VARYING.that(
            "(42) gives a way to test restrictions on θ",
            abs(size - (1 - LEVEL)) < error < power - (1 - LEVEL),
            f"rejects the truth in {size:.1%}, Bertrand in {power:.0%}",
            f"with {large.periods:,} periods, a 5% test must reject the truth at that rate and a "
            "false hypothesis more often, by three standard errors",
            note="The paper names no statistic. Ours is a bootstrap Wald test, with cost shifters "
            "out of demand.",
            shown_in="Table E",
        ),
    ]


def consistent(say: Claims, statement: str, runs: list[Experiment], errors: str) -> Check:
    """The `errors` must shrink, and centre on zero: a small lasting bias hides in their spread."""
    small, large = (getattr(run, errors) for run in (runs[0], runs[-1]))
    ratio, expected = rms(large) / rms(small), np.sqrt(runs[0].periods / runs[-1].periods)
    bias = np.abs(large.mean(axis=0) / large.std(axis=0, ddof=1)).max() * np.sqrt(len(large))
    limit = -ndtri(0.001 / 2 / large[0].size)
    return say.that(
        statement,
        ratio < np.sqrt(expected) and bias < limit,
        f"error falls to {ratio:.2f} of itself; largest bias {bias:.1f} standard errors",
        f"from {runs[0].periods:,} to {runs[-1].periods:,} periods the root mean squared error "
        f"should fall to {expected:.2f} of itself, and must fall below {np.sqrt(expected):.2f}; "
        f"no mean error may then exceed {limit:.1f} standard errors, a joint test at 0.1%",
    )


def time_varying(market: Market, run: History) -> list[Check]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", CartelsWarning)  # the page has shown this warning already
        exact = track_stakes(run.panel, market.slopes)
        lookalike = track_stakes(run.panel, lookalike_slopes(run.panel, np.array(market.slopes)))
    panel, peace, war = run.panel, ~run.at_war, run.at_war
    assert panel.margins is not None
    weighted = stake_slopes(exact.theta[peace], np.array(market.slopes), panel.members)
    margins = -np.linalg.solve(weighted, panel.quantities[peace, :, None])[..., 0]
    in_war = exact.stakes[war].mean()

    def recovers(found: Array, true: Array) -> Check:
        return VARYING.agree(
            "(38) to (41) recover each period's Pareto-optimal stakes",
            found,
            true,
            "the true stakes and those from the true slopes or elasticities",
            SAME,
            note="In (40) bᵢⱼ is ∂qᵢ/∂pⱼ, the transpose of its meaning in (29). The paper states "
            "this step for given slopes.",
            supports=WARS,
        )

    recovered = {WRITTEN: recovers(exact.theta[peace], run.theta[peace])}
    for name, other in ((MULTI_PRODUCT, market.replace(owners=(1, 1, 2))), (LOGIT, LogitMarket())):
        optimum = bertrand_proportions(other)
        recovered[name] = recovers(elasticity_stakes(other, optimum.prices), optimum.theta[0])

    def tells(tracked: Tracking, **more: Any) -> Check:
        return VARYING.always(
            "Time-varying stakes tell coordination from price war",
            tracked.stakes[war].max() < tracked.stakes[peace].min(),
            "rivals: the stake in any war period is below that in any other",
            supports=WARS,
            id="wars-told-apart",
            **more,
        )

    told = {
        WRITTEN: tells(
            lookalike,
            gap="The paper estimates demand with the instruments of section 4.2. If every cost "
            "shifter may enter demand, they fit many slopes equally well. This count is for one "
            "such set, with own slopes half as steep again as the true ones.",
        ),
        EXCLUDED: tells(run.tracked, shown_in="Figure C"),
        KNOWN: tells(exact),
    }
    return [
        across(recovered, {}),
        VARYING.agree(
            "With those stakes, the left side of (42) is marginal cost",
            margins,
            panel.margins[peace],
            "the true margins and those that (42) implies",
            SAME,
        ),
        across(told, {EXCLUDED: READING}),
        VARYING.that(
            "With three firms, (39) does not give zero at Bertrand prices",
            in_war.abs().max() > SAME,
            " and ".join(f"{stake:.2f}" for stake in in_war),
            "with the true slopes, the mean of (39) in price wars differs from zero",
            note="The true stakes are zero there. The paper offers (39) only for Pareto optima; "
            "elsewhere its values could be mistaken for punishment.",
            role="ours",
        ),
    ]


def diagnostics(runs: list[Experiment], run: History) -> list[Diagnostic]:
    coverage = runs[-1].stakes_covered.mean()
    least = round(LEVEL - 3 * np.sqrt(LEVEL * (1 - LEVEL) / len(runs[-1].stakes_covered)), 3)
    return [
        Diagnostic.at_least("Coverage of the stakes in the largest sample", coverage, least),
        Diagnostic.at_least("Least F statistic for demand in the war market", run.strength, 10),
    ]
