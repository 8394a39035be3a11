"""Section 3.6 and the appendices, as far as they concern single industries."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.model import Array
from cartels.capacity.results import Equilibrium, distance
from cartels.capacity.search import Search
from cartels.capacity.stage import solve_stage_game
from cartels.capacity.states import DEMAND, OWN, falls_in
from cartels.replication.capacity.checks.readings import READINGS, UNSTABLE, WARS_LAST
from cartels.replication.capacity.checks.restarts import restart_claims
from cartels.replication.capacity.experiments.industry import (
    Industry,
    capacities,
    main_effects,
    response,
    shown,
    shown_demands,
    solve_industry,
)
from cartels.replication.capacity.experiments.variants import CAPPED, RESTARTS, WRITTEN, neighbours
from cartels.replication.capacity.sections import SAMPLES, Robustness
from cartels.report import Check, Claims, across
from cartels.report.published import published

LIKENESS = "1 less the mean absolute difference as a share of the mean"
MODAL = {"Modal states": "Capacity is read from the modal states, and not from the means."}
MOST = {"Most states": "An effect that the paper states flatly need hold only in most states."}
POLICIES = {"Investments": "Similarity is measured by Appendix A's distance in investment, (21)."}


def checks(
    settings: Robustness,
    by_hardness: Mapping[str, Industry],
    by_persistence: Mapping[str, Industry],
    searches: Mapping[str, Search],
) -> list[Check]:
    say, (soft, usual, hard) = Claims("Section 3.6"), by_hardness.values()
    variations: dict[str, Iterable[Industry]] = {
        **{f"next to industry {n}": neighbours(m, settings.seed) for n, m in SAMPLES.items()},
        "in industry A at other η": by_hardness.values(),
        "in industry A at other ρ": by_persistence.values(),
    }
    capped = hard.model.replace(cheat_sales="capped")
    tried = {WRITTEN: hard, CAPPED: solve_industry(capped, restarts=RESTARTS, seed=settings.seed)}
    stable = {
        name: say.that(
            "The cartel of industry A is still stable at η = 40",
            industry.cartel.stable,
            industry.cartel.incremental_value.min(),
            "the least Ω is not negative",
            reading=UNSTABLE,
            gap="It needs price wars in unequal states, and in some of those Ω is negative.",
            note="The paper says that η = 40 changes little, but nothing of stability there.",
            role="ours",
            shown_in="Figure 9",
        )
        for name, industry in tried.items()
    }
    return [
        *_harder(usual, hard),
        *_softer(usual, soft),
        *(_conclusions(where, list(found)) for where, found in variations.items()),
        across(stable, READINGS),
        say.unknown(
            "Other values of η bring no new type of equilibrium",
            "Every equilibrium is of type P, A or S by definition, so nothing could refute it.",
        ),
        *_persistence(list(by_persistence.values())),
        *restart_claims(searches),
    ]


def _conclusions(where: str, industries: list[Industry]) -> Check:
    def effects(industry: Industry, everywhere: bool) -> list[bool]:
        """In both of the commonest cartels, since the starts decide which comes first."""
        each = (replace(industry, collusive=Search([[c]], 0)) for c in industry.cartels.values())
        found = [main_effects(one, everywhere=everywhere).values() for one in each]
        return [all(held) for held in zip(*found, strict=True)]

    say = Claims("Section 3.6").having(shown_in="Table A" if "other" in where else "")
    checks = {
        name: say.always(
            f"The conclusions hold {where}",
            [effects(industry, name == WRITTEN) for industry in industries],
            "industries, for each of Table A's six effects, in the two commonest cartels",
        )
        for name in (WRITTEN, *MOST)
    }
    return across(checks, MOST)


def _harder(usual: Industry, hard: Industry) -> list[Check]:
    say, gains = Claims("Figure 9"), [i.cartel.incremental_value for i in (hard, usual)]
    depths = [(np.minimum(g[0], g[-1]) - g.min(axis=OWN)).mean() for g in gains]
    lowered = [np.sum(~shown(falls_in(gain, DEMAND), usual.model)) for gain in gains]
    return [
        say.largely(
            "Ω is similar at η = 10 and η = 40",
            _correlation(*gains),
            "their correlation over all states",
            reading="Fairly similar means closely correlated: a measure chosen because it fits.",
            note=f"By the measure that we use for very similar ({LIKENESS}) it is "
            f"{_likeness(gains[1], gains[0]):.2f}, which would give no verdict.",
        ),
        say.exceeds(
            "Ω is more U-shaped at η = 40",
            depths[0],
            depths[1],
            "mean depth of the trough in own capacity, η = 40 against 10",
        ),
        say.exceeds(
            "A drop lowers Ω in more states at η = 40",
            lowered[0],
            lowered[1],
            "states shown, η = 40 against 10",
        ),
    ]


def _softer(usual: Industry, soft: Industry) -> list[Check]:
    say, model = Claims("Figure 9"), usual.model
    soft_stage, usual_stage = solve_stage_game(soft.model), solve_stage_game(model)
    runs = usual.long_run, soft.long_run
    means = [np.ptp(capacities(run)) for run in runs]
    modes = [np.ptp([np.mean(run.mode(d)) for d in shown_demands(model)]) for run in runs]
    steadier = {
        name: say.exceeds(
            "At η = 2.5, capacity varies less with demand",
            ranges[0],
            ranges[1],
            "range of a firm's capacity over d, η = 10 against 2.5",
            gap="In industry A, the ranges of mean capacity are nearly the same.",
        )
        for name, ranges in zip([WRITTEN, *MODAL], [means, modes], strict=True)
    }
    return [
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
        across(steadier, MODAL),
        say.mostly(
            "At η = 2.5, a drop lowers the short-run gain even at medium capacities",
            ~falls_in(soft_stage.gain, DEMAND)[2:4, 2:4],
            "states with 3 or 4 plants each",
            gap="If medium means 3 or 4 plants, it does so mainly at low demand. Elsewhere the "
            "gain still rises slightly.",
        ),
        say.largely(
            "At η = 2.5, a drop lowers Ω in almost all states",
            np.mean(~shown(falls_in(soft.cartel.incremental_value, DEMAND), model)),
            "the share of the states shown",
        ),
    ]


def _persistence(industries: list[Industry]) -> list[Check]:
    say, (base, *others) = Claims("Figure 10"), industries
    firsts = {found.model.demand_persistence: found for found in reversed(industries)}
    rivals, cartels = [i.competition for i in industries], [i.cartel for i in industries]
    statement = "The collusive equilibria are more similar still"
    gaps = [max(distance(e[0].investment, o.investment) for o in e) for e in (rivals, cartels)]
    closer = [
        say.exceeds(
            statement,
            _overlap(cartels),
            _overlap(rivals),
            "that shared mass, cartel against competition",
            gap="By their long-run distributions, they are about equally similar.",
        ),
        say.exceeds(statement, gaps[0], gaps[1], "distance, competition against cartel"),
    ]
    checks = [
        say.counts(f"Competitive equilibria at ρ = {rho}", len(firsts[rho].competitive.groups), n)
        for rho, n in published("capacity")["equilibria_by_persistence"].items()
    ]
    checks += [
        say.largely(
            "The competitive equilibria are very similar",
            _overlap(rivals),
            "the least mass that a long-run distribution shares with that of ρ = 0.5",
        ),
        across(dict(zip([WRITTEN, *POLICIES], closer, strict=True)), POLICIES),
        say.always(
            "More persistence brings capacity closer to low demand",
            [other.long_run.mean_capacity(1) < base.long_run.mean_capacity(1) for other in others],
            "equilibria, mean capacity at d = 1 is below that of ρ = 0.5",
        ),
    ]
    for rho in 0.7, 0.9:
        gains = base.cartel.incremental_value, firsts[rho].cartel.incremental_value
        count, statement = len(firsts[rho].collusive.groups), f"A, cartel: equilibria at ρ = {rho}"
        checks += [
            _similar(Claims("Figure 11"), f"Ω at ρ = {rho} is similar to Ω at ρ = 0.5", *gains),
            Claims("Appendix A").counts(statement, count, 1, reading=READINGS[WARS_LAST]),
        ]
    return checks


def _similar(say: Claims, statement: str, first: Array, second: Array) -> Check:
    note = f"Their correlation is {_correlation(first, second):.2f}."
    return say.largely(statement, _likeness(first, second), LIKENESS, note=note)


def _likeness(first: Array, second: Array) -> float:
    return float(1 - np.abs(first - second).mean() / np.abs(first).mean())


def _correlation(first: Array, second: Array) -> float:
    return float(np.corrcoef(first.ravel(), second.ravel())[0, 1])


def _overlap(equilibria: Iterable[Equilibrium]) -> float:
    first, *others = (limiting_distribution(found).probability for found in equilibria)
    return min(float(np.minimum(first, other).sum()) for other in others)
