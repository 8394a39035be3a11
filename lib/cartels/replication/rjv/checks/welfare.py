"""Figures 4 and 6, Claims 4.3 and 4.5, and the conclusions: consumer surplus and welfare."""

from collections.abc import Mapping

import numpy as np

from cartels.replication.rjv.checks.common import Claim, Level, Margins, by_period, long_run
from cartels.replication.rjv.checks.transients import FREE_RIDING, cartel_excess
from cartels.replication.rjv.experiments.comparison import CARTEL, COMPETITION, Comparison
from cartels.report import Check

SURPLUS, WELFARE = "printed_surplus", "printed_welfare"
FROZEN = "A full spillover all but freezes the gap in costs, which a partial one lets close."
LAGGARD = "The cartel leaves one firm with a high cost, which softens price competition."


def surplus_steps(study: Comparison, regime: int) -> Margins:
    """The rise in mean consumer surplus from each spillover to the next."""
    return Margins(np.diff(study.path(SURPLUS)[regime, :, 1:].mean(1)), γ=study.spillovers[1:])


def rjv_advantage(study: Comparison, level: Level) -> Margins:
    """Claim 4.5: cartel less competition at γ = 1, over the same at each other spillover."""
    difference = cartel_excess(level(WELFARE))
    return Margins(difference[-1] - difference[:-1], γ=study.spillovers[:-1])


def rjv_advantage_over_time(study: Comparison) -> Margins:
    """The same in every period."""
    difference = cartel_excess(study.path(WELFARE))
    return by_period(study, difference[-1] - difference[:-1], study.spillovers[:-1])


def _rjv_surplus_lead(study: Comparison, regime: int) -> Margins:
    surplus = study.path(SURPLUS)[regime]
    return by_period(study, surplus[-1] - surplus[:-1], study.spillovers[:-1])


def _surplus_gains(study: Comparison) -> Margins:
    surplus = study.path(SURPLUS)[CARTEL]
    return by_period(study, surplus[1:] - surplus[0], study.spillovers[1:])


def _rjv_welfare_lead(study: Comparison, level: Level, regime: int) -> Margins:
    welfare = level(WELFARE)[regime]
    return Margins(welfare[-1] - welfare[:-1], γ=study.spillovers[:-1])


def _last_beats_the_rest(values: np.ndarray) -> Margins:
    return Margins(values.flat[-1] - values.flat[:-1].max())


def _mean_welfare_gains(study: Comparison) -> Margins:
    mean = study.path(WELFARE)[..., 1:].mean(axis=-1)
    return Margins((mean[:, 1:] - mean[:, :1]).min(axis=0), γ=study.spillovers[1:])


def _by_regime(regime: int, name: str, why: str) -> list[Claim]:
    return [
        Claim(
            "Claim 4.3",
            f"Consumers gain more as the spillover rises, in {name}",
            "the rise in consumer surplus from each γ to the next, averaged over periods",
            lambda s: surplus_steps(s, regime),
            why,
        ),
        Claim(
            "Claim 4.3",
            f"Consumers gain most from the RJV in every period, in {name}",
            "consumer surplus in the RJV less that at each other spillover",
            lambda s: _rjv_surplus_lead(s, regime),
            why,
        ),
        *long_run(
            "Section 6",
            f"Welfare in {name} is highest in the RJV (abstract)",
            "welfare in the RJV less that at each other spillover",
            lambda s, level: _rjv_welfare_lead(s, level, regime),
            why,
        ),
    ]


CLAIMS = [
    Claim(
        "Figure 4",
        "Spillovers raise consumer surplus in the cartel",
        "the gain over the R&D cartel, in every period",
        _surplus_gains,
    ),
    *_by_regime(CARTEL, "the cartel", FROZEN),
    *_by_regime(COMPETITION, "competition", FREE_RIDING),
    *long_run(
        "Figure 6",
        "The largest gain is from the R&D cartel to the RJV cartel",
        "that gain in welfare less the largest of the others over γ = 0",
        lambda _, level: _last_beats_the_rest(level(WELFARE) - level(WELFARE)[:, :1]),
        FROZEN,
    ),
    *long_run(
        "Claim 4.5",
        "The cartel's welfare less competition's is highest in the RJV",
        "that signed difference at γ = 1 less the same at each other spillover",
        rjv_advantage,
    ),
    *long_run(
        "Claim 4.5",
        "The policy drawn from it: the RJV cartel has the highest welfare",
        "its welfare less that of the best of the other seven environments",
        lambda _, level: _last_beats_the_rest(level(WELFARE)),
        f"{LAGGARD} Gains over each regime's own benchmark do not rank the regimes.",
    ),
    Claim(
        "Section 6",
        "Sharing information raises welfare",
        "the gain over γ = 0, averaged over periods, in the regime where it is smaller",
        _mean_welfare_gains,
        FREE_RIDING,
    ),
    Claim(
        "Section 6",
        "A cartel in R&D innovates more, as Schumpeter's hypothesis has it",
        "the cartel's expected successes per period less competition's, averaged over periods",
        lambda s: Margins(cartel_excess(s.path("innovations")).mean(axis=1), γ=s.spillovers),
        LAGGARD,
    ),
]


def checks(subjects: Mapping[str, Comparison]) -> list[Check]:
    """Everything that the notebook checks."""
    return [claim.check(subjects) for claim in CLAIMS]
