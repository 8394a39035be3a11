"""Section 3.5: the preemption race."""

import numpy as np

from cartels.capacity.equilibrium import solve_competition
from cartels.capacity.model import capacity_chances
from cartels.capacity.stage import solve_stage_game
from cartels.capacity.states import OWN, RIVAL
from cartels.replication.capacity.checks import main_claims
from cartels.replication.capacity.experiments.industry import (
    Industry,
    lead,
    race_length,
    solve_industry,
)
from cartels.replication.capacity.experiments.variants import RESTARTS, variants
from cartels.replication.capacity.sections import SAMPLES
from cartels.report import Check, Claims


def checks(industry: Industry, seed: int) -> list[Check]:
    say, profit = Claims("Section 3.5"), solve_stage_game(industry.model).competition.profit
    impatient = solve_industry(SAMPLES["A"], restarts=RESTARTS, seed=seed)
    tried = variants(industry, seed), variants(impatient, seed)
    return [
        *_race(industry, seed),
        *main_claims.in_each(main_claims.patience, *tried),
        say.always(
            "A firm that earns the highest competitive profit prefers to compete",
            industry.cartel.incremental_value[profit == profit.max(axis=(OWN, RIVAL))] < 0,
            "demand states",
            shown_in="Figure A",
        ),
    ]


def _race(industry: Industry, seed: int) -> list[Check]:
    say, model, competition = Claims("Figure 8"), industry.model, industry.competition
    stage, gap, kind = solve_stage_game(model).competition, lead(model), industry.long_run.type()
    small, large = (s - 1 for s in industry.long_run.mode(model.demand_levels))
    behind, ahead = (small, large, -1), (large, small, -1)
    fall, _, rise = capacity_chances(model, competition.investment)
    lengths = [
        race_length(solve_competition(model.replace(depreciation=delta), seed=seed))
        for delta in (0.07, 0.08, 0.09, 0.1)
    ]
    return [
        say.that("The type of competition", kind == "P", kind, "the mode at d = 9", published="P"),
        say.exceeds(
            "Firms race while their capacities are similar",
            competition.investment[gap == 0].mean(),
            competition.investment[abs(gap) > 1].mean(),
            "mean investment at equal capacities, against a gap of two plants or more",
        ),
        say.sometimes(
            "A race can end sooner at a higher δ",
            np.diff(lengths) < 0,
            "steps in δ from 0.07 to 0.1, by the mean time from a tie to a gap of two plants",
        ),
        say.mostly(
            "A firm that has fallen well behind sheds capacity",
            (fall > rise)[1:][gap[1:] < -1],
            "states where it trails by two plants or more and has one to lose",
        ),
        say.always(
            "The large firm sells more, at a lower price",
            [
                stage.quantity[ahead] > stage.quantity[behind],
                stage.price[ahead] < stage.price[behind],
            ],
            "comparisons, in the modal state at peak demand",
        ),
        say.unknown("The modal states, Herfindahl indices and firm values"),
    ]
