"""Figures 4 and 6, Claims 4.3 and 4.5, and the conclusions: consumer surplus and welfare."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from cartels.replication.rjv.checks.common import (
    Margins,
    by_period,
    in_money,
    judge,
    mean,
    money_noise,
    positive,
    readings_table,
    tabled,
)
from cartels.replication.rjv.checks.transients import FREE_RIDING, LAGGARD, cartel_excess
from cartels.replication.rjv.experiments.comparison import CARTEL, COMPETITION, REGIMES, Comparison
from cartels.replication.rjv.experiments.readings import (
    ALL_READINGS,
    FIRST,
    LIMIT,
    limit_of,
    with_limit,
)
from cartels.report import Check, Claim, Claims

BEST, POLICY = "Full sharing maximises welfare", "Allow a full-sharing cartel"
SHARING, SCHUMPETER = "Sharing raises welfare", "Concentration raises innovation"
SURPLUS, WELFARE = "printed_surplus", "printed_welfare"
COST_CUTS = "Innovation as cost cuts"
OUTSIDE, NET = "Limit with the outside good", "Limit net of investment"
# The ids under which failures count, in each regime.
SURPLUS_IDS = "surplus-rises-in-competition", "surplus-rises-in-the-cartel"
BEST_IDS = "rjv-best-in-competition", "rjv-best-in-the-cartel"
SHARING_IDS = "sharing-helps-in-competition", "sharing-helps-in-the-cartel"
FROZEN = "A full spillover all but freezes the gap in costs, which a partial one lets close."


def surplus_steps(study: Comparison, regime: int) -> Margins:
    """The rise in mean consumer surplus from each spillover to the next."""
    return in_money(study, np.diff(mean(study, SURPLUS)[regime]), γ=study.spillovers[1:])


def rjv_lead(study: Comparison, levels: np.ndarray) -> Margins:
    """The RJV's level less that at each other spillover."""
    return in_money(study, levels[-1] - levels[:-1], γ=study.spillovers[:-1])


def rjv_advantage(study: Comparison) -> Margins:
    """Claim 4.5: cartel less competition at γ = 1, over the same at each other spillover."""
    return rjv_lead(study, cartel_excess(study.final(WELFARE)))


def rjv_advantage_over_time(study: Comparison) -> Margins:
    """The same in every period."""
    difference = cartel_excess(study.path(WELFARE))
    return by_period(study, difference[-1] - difference[:-1], study.spillovers[:-1], money=True)


def _rjv_surplus_lead(study: Comparison, regime: int) -> Margins:
    surplus = study.path(SURPLUS)[regime]
    return by_period(study, surplus[-1] - surplus[:-1], study.spillovers[:-1], money=True)


def _gains(levels: np.ndarray) -> np.ndarray:
    """Levels indexed [regime, spillover, ...], less those of the same regime at γ = 0."""
    return levels[:, 1:] - levels[:, :1]


def _last_beats_the_rest(study: Comparison, values: np.ndarray) -> Margins:
    return in_money(study, values.flat[-1] - values.flat[:-1].max())


def _by_regime(regime: int, name: str, gap: str, **every_period: str) -> list[Claim]:
    return [
        positive(
            "Claim 4.3",
            f"Consumers gain more as the spillover rises, in {name}",
            "the rise in consumer surplus from each γ to the next, averaged over periods",
            lambda s: surplus_steps(s, regime),
            gap,
            id=SURPLUS_IDS[regime],
            shown_in="Figure 4",
        ),
        positive(
            "Claim 4.3",
            f"Consumers gain most from the RJV in every period, in {name}",
            "consumer surplus in the RJV less that at each other spillover",
            lambda s: _rjv_surplus_lead(s, regime),
            gap,
            shown_in="Figure 4",
            **every_period,
        ),
        positive(
            "Section 6",
            f"Long-run welfare in {name} is highest in the RJV (abstract)",
            "welfare in the RJV less that at each other spillover, at the horizon",
            lambda s: rjv_lead(s, s.final(WELFARE)[regime]),
            gap,
            supports=BEST,
            id=BEST_IDS[regime],
            shown_in="Table A",
        ),
    ]


def _sharing(regime: int, name: str, gap: str = "") -> Claim:
    return positive(
        "Section 6",
        f"Sharing information raises welfare, in {name}",
        "the gain over γ = 0 at each spillover, averaged over periods since the conclusion names "
        "no date",
        lambda s: in_money(s, _gains(mean(s, WELFARE))[regime], γ=s.spillovers[1:]),
        gap,
        reading="collaboration means sharing, as at the start of Section 4, not forming a cartel",
        supports=SHARING,
        id=SHARING_IDS[regime],
        shown_in="Figure 6",
    )


WELFARE_CLAIMS = [
    positive(
        "Figure 4",
        "Spillovers raise consumer surplus in the cartel",
        "the gain over the R&D cartel, in every period",
        lambda s: by_period(s, _gains(s.path(SURPLUS))[CARTEL], s.spillovers[1:], money=True),
    ),
    *_by_regime(CARTEL, "the cartel", FROZEN),
    *_by_regime(
        COMPETITION, "competition", FREE_RIDING, role="detail", counted_in=SURPLUS_IDS[COMPETITION]
    ),
    positive(
        "Figure 6",
        "The largest gain is from the R&D cartel to the RJV cartel",
        "that gain in welfare less the largest of the others over γ = 0, averaged over periods, "
        "since the introduction names no date",
        lambda s: _last_beats_the_rest(s, _gains(mean(s, WELFARE))),
        FROZEN,
    ),
    positive(
        "Claim 4.5",
        "In the long run the cartel's welfare less competition's is highest in the RJV",
        "that signed difference at γ = 1 less the same at each other spillover, at the horizon",
        rjv_advantage,
        supports=POLICY,
        shown_in="Figure 6",
    ),
]
ADVICE = positive(
    "Claim 4.5",
    "The policy drawn from it: of all collaborations, the RJV cartel gives the most welfare",
    "its long-run welfare less that of the best other environment but R&D competition",
    lambda s: _last_beats_the_rest(s, s.final(WELFARE).ravel()[1:]),
    f"{LAGGARD} Gains over each regime's own benchmark do not rank the regimes.",
    supports=POLICY,
    shown_in="Table E",
)
INNOVATION = [
    positive(
        "Section 6",
        "A cartel in R&D innovates more, as Schumpeter's hypothesis has it",
        "the cartel's innovation per period less competition's, averaged over periods",
        lambda s: Margins(cartel_excess(mean(s, "innovations")), γ=s.spillovers),
        f"We count the laboratories' successes. {LAGGARD}",
        supports=SCHUMPETER,
    ),
    positive(
        "Section 6",
        "A joint venture innovates more, as Schumpeter's hypothesis has it",
        "innovation per period in the RJV less that at γ = 0, averaged over periods",
        lambda s: Margins(_gains(mean(s, "innovations"))[:, -1], regime=REGIMES),
        "The laboratories' successes are fewer, but each serves both firms.",
        supports=SCHUMPETER,
    ),
]
CLAIMS = [*WELFARE_CLAIMS, ADVICE, *INNOVATION]
SHARING_CLAIMS = [
    _sharing(CARTEL, "the cartel"),
    _sharing(
        COMPETITION,
        "competition",
        f"{FREE_RIDING} It holds once the investment that they save counts, a reading that we "
        "chose for its fit. By the horizon the RJV is behind by either measure.",
    ),
    positive(
        "Section 6",
        "Collaboration raises welfare, if it means forming a cartel",
        "the cartel's welfare less competition's at each spillover, averaged over periods",
        lambda s: in_money(s, cartel_excess(mean(s, WELFARE)), γ=s.spillovers),
        LAGGARD,
        role="detail",
        counted_in=SHARING_IDS[CARTEL],
        shown_in="Figure 6",
    ),
]
REPEATS = [
    positive(
        "Figure 4",
        "In competition the RJV's line is on top, as Claim 4.3 says",
        "consumer surplus in the RJV less that at each other spillover, in every period",
        lambda s: _rjv_surplus_lead(s, COMPETITION),
        FREE_RIDING,
        role="detail",
        counted_in=SURPLUS_IDS[COMPETITION],
    ),
    positive(
        "Figure 6",
        "If the abstract covers each regime, competition's RJV line ends on top",
        "welfare in the RJV less that at each other spillover, at the horizon",
        lambda s: rjv_lead(s, s.final(WELFARE)[COMPETITION]),
        FREE_RIDING,
        role="detail",
        counted_in=BEST_IDS[COMPETITION],
    ),
]


def best_from_equal_costs(study: Comparison) -> Check:
    """Our own remark, which bears on the paper's advice."""
    welfare = np.diagonal(study.discounted("welfare"), axis1=2, axis2=3)
    *others, cartel = np.vstack([*welfare])
    check = Claims("Claim 4.5").always(
        "From equal costs, the RJV cartel gives the most discounted welfare",
        cartel > np.max(others, axis=0) + money_noise(study.settings),
        "equal starting costs, by the complete measure",
        role="ours",
        supports=POLICY,
    )
    return check.model_copy(update={"under": {"Equal costs, discounted": check.holds}})


def advice(subjects: Mapping[str, Comparison]) -> list[Check]:
    """The paper's advice, also in the limit with each half of the complete measure."""
    limits = {
        OUTSIDE: limit_of(subjects[FIRST], printed_welfare="gross_welfare"),
        NET: limit_of(subjects[FIRST], printed_welfare="net_printed_welfare"),
    }
    readings = {
        OUTSIDE: f"{ALL_READINGS[LIMIT]}; consumer surplus counts the outside good",
        NET: f"{ALL_READINGS[LIMIT]}; welfare is net of investment; we chose the pair for its fit",
    }
    return judge([ADVICE], {**subjects, **limits}, ALL_READINGS | readings)


def checks(subjects: Mapping[str, Comparison]) -> list[Check]:
    """Everything that the notebook checks."""
    study, subjects = subjects[FIRST], with_limit(subjects)
    by_cost = {**subjects, COST_CUTS: replace(study, substitutes={"innovations": "cost_cut"})}
    reading = {COST_CUTS: "innovation is the fall in costs, a measure that we chose for its fit"}
    found = [
        *judge([*WELFARE_CLAIMS, *SHARING_CLAIMS, *REPEATS], subjects),
        *advice(subjects),
        *judge(INNOVATION, by_cost, ALL_READINGS | reading),
        best_from_equal_costs(study),
    ]
    found = tabled(found, readings_table(CLAIMS, subjects))
    return tabled(found, readings_table(SHARING_CLAIMS, subjects), "Table D")
