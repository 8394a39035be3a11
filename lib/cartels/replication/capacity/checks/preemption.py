"""Section 3.5: the preemption race."""

from cartels.capacity.model import capacity_chances
from cartels.capacity.stage import solve_stage_game
from cartels.replication.capacity.checks.common import Claims
from cartels.replication.capacity.checks.industries import LEVELS, type_claim
from cartels.replication.capacity.experiments.industry import (
    OWN,
    RIVAL,
    Industry,
    lead,
    solve_industry,
)
from cartels.replication.capacity.sections import SAMPLES
from cartels.report import Check


def checks(industry: Industry, seed: int) -> list[Check]:
    model, cartel, competition = industry.model, industry.cartel, industry.competition
    race, unstable = Claims("Figure 8"), Claims("Section 3.5")
    stage, gap = solve_stage_game(model).competition, lead(model)
    small, large = (s - 1 for s in industry.long_run.mode(model.demand_levels))
    behind, ahead = (small, large, -1), (large, small, -1)
    fall, _, rise = capacity_chances(model, competition.investment)
    losing = cartel.incremental_value < 0
    best = stage.profit == stage.profit.max(axis=(OWN, RIVAL))
    impatient = solve_industry(SAMPLES["A"], restarts=10, seed=seed).cartel
    reading = "A cartel cannot be stabilised if Ω < 0 in some state, price wars notwithstanding."
    return [
        type_claim(race, industry, "P"),
        race.exceeds(
            "Firms race while their capacities are similar",
            competition.investment[gap == 0].mean(),
            competition.investment[abs(gap) > 1].mean(),
            "mean investment at equal capacities, against a gap of two plants or more",
        ),
        race.mostly(
            "A firm that has fallen well behind sheds capacity",
            (fall > rise)[1:][gap[1:] < -1],
            "states where it trails by two plants or more and has one to lose",
        ),
        race.always(
            "The large firm sells more, at a lower price",
            [
                stage.quantity[ahead] > stage.quantity[behind],
                stage.price[ahead] < stage.price[behind],
            ],
            "comparisons, in the modal state at peak demand",
        ),
        race.unknown("The modal states, Herfindahl indices and firm values"),
        unstable.sometimes("Collusion cannot be stabilised in all states", losing, reading=reading),
        unstable.always(
            "It is the larger firm that prefers to compete", gap[losing] > 0, "states with Ω < 0"
        ),
        unstable.always(
            "A firm that earns the highest competitive profit prefers to compete",
            losing[best],
            LEVELS,
        ),
        unstable.that(
            "Lowering r from 0.08 to 0.02 is what makes the cartel unstable",
            impatient.stable and not cartel.stable,
            f"{impatient.incremental_value.min():.1f} against {cartel.incremental_value.min():.1f}",
            "the least Ω is positive at r = 0.08 and negative at 0.02",
            reading=reading,
        ),
    ]
