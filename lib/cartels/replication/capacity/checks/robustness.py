"""Section 3.6 and the appendices, as far as they concern single industries."""

from collections.abc import Mapping

import numpy as np

from cartels.capacity.long_run import Distribution, limiting_distribution
from cartels.capacity.results import distance
from cartels.capacity.search import Search
from cartels.capacity.stage import solve_stage_game
from cartels.replication.capacity.checks.common import THRESHOLD, WARS_LAST, Claims
from cartels.replication.capacity.experiments.industry import (
    DEMAND,
    OWN,
    Industry,
    capacities,
    falls_in,
    main_effects,
    response,
    shown,
)
from cartels.replication.capacity.experiments.robustness import vary
from cartels.replication.capacity.sections import Robustness
from cartels.report import Check
from cartels.report.published import published


def checks(
    settings: Robustness,
    by_hardness: Mapping[str, Industry],
    by_persistence: Mapping[str, Industry],
    searches: Mapping[str, Search],
) -> list[Check]:
    say = Claims("Section 3.6")
    adjacent = vary(settings, "δ", (0.07, 0.09)) | vary(settings, "r", (0.07, 0.09))
    variations = {
        "at adjacent δ and r": adjacent,
        "at other η": by_hardness,
        "at other ρ": by_persistence,
    }
    return [
        *_hardness(*by_hardness.values()),
        *(
            say.always(
                f"The conclusions hold {where}",
                [list(main_effects(industry).values()) for industry in industries.values()],
                "industries, for each of six main effects",
                note="Table A shows which fails. At η = 40 the cartel needs price wars in some "
                "states, and a drop that ends one can raise its value.",
            )
            for where, industries in variations.items()
        ),
        say.unknown(
            "Other values of η bring no new type of equilibrium",
            "Every equilibrium is of type P, A or S by definition, so nothing could refute it.",
        ),
        *_persistence(list(by_persistence.values())),
        *_restarts(searches),
    ]


def _hardness(soft: Industry, usual: Industry, hard: Industry) -> list[Check]:
    say, model = Claims("Figure 9"), usual.model
    soft_gain, usual_gain, hard_gain = (i.cartel.incremental_value for i in (soft, usual, hard))
    soft_stage, usual_stage = solve_stage_game(soft.model), solve_stage_game(model)
    lowered = [~shown(falls_in(gain, DEMAND), model) for gain in (soft_gain, usual_gain, hard_gain)]
    depths = [(np.minimum(g[0], g[-1]) - g.min(axis=OWN)).mean() for g in (hard_gain, usual_gain)]
    return [
        say.similar(
            "Ω is similar at η = 10 and η = 40",
            usual_gain,
            hard_gain,
            note="At η = 40 our cartel needs price wars in unequal states, which lower Ω there. "
            + THRESHOLD,
        ),
        say.exceeds(
            "Ω is more U-shaped at η = 40",
            depths[0],
            depths[1],
            "mean depth of the trough in own capacity, η = 40 against 10",
        ),
        say.exceeds(
            "A drop lowers Ω in more states at η = 40",
            lowered[2].sum(),
            lowered[1].sum(),
            "states shown, η = 40 against 10",
        ),
        say.always(
            "At η = 2.5, demand and capacity move marginal cost, price and profit less",
            [
                response(getattr(soft_stage.competition, name), axis)
                < response(getattr(usual_stage.competition, name), axis)
                for name in ("marginal_cost", "price", "profit")
                for axis in (OWN, DEMAND)
            ],
            "mean absolute changes in competition, against η = 10",
        ),
        say.exceeds(
            "At η = 2.5, capacity varies less with demand",
            np.ptp(capacities(usual.long_run)),
            np.ptp(capacities(soft.long_run)),
            "range of mean capacity over d, η = 10 against 2.5",
            note="The two ranges are nearly the same.",
        ),
        say.mostly(
            "At η = 2.5, a drop lowers the short-run gain even at medium capacities",
            ~falls_in(soft_stage.gain, DEMAND)[2:4, 2:4],
            "states with 3 or 4 plants each",
            note="It does so mainly at low demand. Elsewhere the gain still rises slightly.",
        ),
        say.exceeds(
            "At η = 2.5, a drop lowers Ω in almost all states",
            lowered[0].mean(),
            0.9,
            "in over nine tenths of the states shown",
            note=THRESHOLD,
        ),
    ]


def _persistence(industries: list[Industry]) -> list[Check]:
    capacity, value = Claims("Figure 10"), Claims("Figure 11")
    base, *others = industries
    firsts: dict[float, Industry] = {}
    for industry in industries:
        firsts.setdefault(industry.model.demand_persistence, industry)
    rivals = max(_apart(base.long_run, other.long_run) for other in others)
    cartels = [limiting_distribution(industry.cartel) for industry in industries]
    return [
        *(
            capacity.counts(
                f"Competitive equilibria at ρ = {rho}", len(firsts[rho].competitive.groups), count
            )
            for rho, count in published("capacity")["equilibria_by_persistence"].items()
        ),
        capacity.exceeds(
            "The competitive equilibria are very similar",
            1 - rivals,
            0.9,
            "each distribution shares over nine tenths of its mass with that of ρ = 0.5",
            note=THRESHOLD,
        ),
        capacity.exceeds(
            "The collusive equilibria are more similar still",
            1 - max(_apart(cartels[0], other) for other in cartels[1:]),
            1 - rivals,
            "that shared mass, cartel against competition",
            note="By this measure they are about equally similar.",
        ),
        capacity.always(
            "More persistence brings capacity closer to low demand",
            [other.long_run.mean_capacity(1) < base.long_run.mean_capacity(1) for other in others],
            "equilibria, mean capacity at d = 1 is below that of ρ = 0.5",
        ),
        *(
            value.similar(
                f"Ω at ρ = {rho} is similar to Ω at ρ = 0.5",
                base.cartel.incremental_value,
                firsts[rho].cartel.incremental_value,
            )
            for rho in (0.7, 0.9)
        ),
        *(
            Claims("Appendix A").counts(
                f"A, cartel: equilibria at ρ = {rho}",
                len(firsts[rho].collusive.groups),
                1,
                reading=WARS_LAST,
            )
            for rho in (0.7, 0.9)
        ),
    ]


def _restarts(searches: Mapping[str, Search]) -> list[Check]:
    say, printed = Claims("Appendix A"), published("capacity")
    checks = []
    for name, row in printed["restarts"].items():
        found, reading = searches[name], WARS_LAST if "cartel" in name else ""
        checks.append(
            say.counts(f"{name}: equilibria", len(found.groups), row["equilibria"], reading=reading)
        )
        checks += [
            say.that(
                f"{name}: largest distance in {what} within an equilibrium",
                gap <= 10 * row[what],
                float(f"{gap:.0e}"),
                "at most ten times as large: it measures solver noise, so only its order can agree",
                published=row[what],
                reading=reading,
            )
            for what, gap in zip(["investment", "value"], found.spread(), strict=True)
        ]
    first, second = (searches["S, cartel"].equilibria * 2)[:2]
    for what, places in ("investment", 2), ("value", 3):
        one, other = getattr(first, what), getattr(second, what)
        checks.append(
            say.rounds_to(
                f"Smallest distance in {what} between kA and kB",
                min(distance(one, other), distance(other, one)),
                printed["between_cartels"][what],
                places,
                note="Ours are further apart, so the printed figure holds as a lower bound. "
                "With the modal states of Figure 6, this suggests that the paper's kA is not ours.",
            )
        )
    return checks


def _apart(first: Distribution, second: Distribution) -> float:
    """The total variation distance."""
    return float(np.abs(first.probability - second.probability).sum() / 2)
