"""Section 3.3: the asymmetric industry."""

import numpy as np

from cartels.capacity.long_run import Distribution, limiting_distribution
from cartels.capacity.model import demand_moves, rival
from cartels.replication.capacity.checks.common import Claims
from cartels.replication.capacity.checks.industries import FALLS, long_run_claims, value_claims
from cartels.replication.capacity.experiments.industry import (
    DEMAND,
    OWN,
    RIVAL,
    Industry,
    binding,
    capacities,
    concentration,
    falls_in,
    humped,
    lead,
    main_effects,
    rises_in,
    shown,
    shown_demands,
    solve_industry,
)
from cartels.report import Check
from cartels.report.published import published


def checks(industry: Industry, seed: int) -> list[Check]:
    model, long_run, cartel = industry.model, industry.long_run, industry.cartel
    printed = published("capacity")
    capacity, bounds, value = Claims("Figure 4"), Claims("Footnote 14"), Claims("Figure 5")
    gain, demands = shown(cartel.incremental_value, model), shown_demands(model)
    helps = shown(falls_in(cartel.incremental_value, DEMAND), model)
    tight, ahead = shown(binding(model), model), shown(lead(model), model)
    worst = [np.unravel_index(g.argmin(), g.shape) for g in gain.transpose(2, 0, 1)]
    indices = [Distribution(p).herfindahl(1) for p in np.eye(36).reshape(36, 6, 6, 1)]
    smaller = np.minimum(cartel.incremental_value, rival(cartel.incremental_value))
    decisive = np.sum(long_run.probability * smaller, axis=(OWN, RIVAL))
    joint = solve_industry(model.replace(cartel_pricing="joint profit"), restarts=10, seed=seed)
    return [
        *long_run_claims(capacity, industry, "A", {"The cartel": cartel}),
        capacity.always(
            "Competing firms aim at about 4 plants",
            [abs(long_run.mode(d)[1] - 4) <= 1 for d in demands],
            "demand states shown, the larger modal firm has 3 to 5",
        ),
        capacity.always(
            "Lower demand brings lower and less equal capacities",
            [np.diff(capacities(long_run)) > 0, np.diff(concentration(long_run)) < 0],
            "steps in demand",
        ),
        capacity.exceeds(
            "Unequal capacities are frequent",
            long_run.probability[lead(model) != 0].sum(),
            0.5,
            "their long-run probability is over a half",
        ),
        capacity.rounds_to(
            "Chance of four falls in a row, in per cent",
            100 * demand_moves(model)[0, -1] ** FALLS,
            printed["four_falls_percent"],
            0,
            note="Each fall has chance 0.25 by Table 1. A slipped decimal point would explain it.",
        ),
        capacity.always(
            "Four falls in a row can end in each demand state shown",
            [
                not np.isnan(
                    limiting_distribution(industry.competition, falls=FALLS).given(d)
                ).any()
                for d in demands
            ],
            "demand states shown",
            note="They cannot end at d = 8 when D = 9. The text does not explain that panel.",
        ),
        bounds.rounds_to(
            "Lowest Herfindahl index", min(indices), printed["herfindahl_range"][0], 3
        ),
        bounds.rounds_to(
            "Highest Herfindahl index", max(indices), printed["herfindahl_range"][1], 3
        ),
        *value_claims(value, industry, {"": cartel}),
        value.mostly(
            "Where capacity binds, a drop in demand raises Ω", helps[tight], "states shown"
        ),
        value.mostly("Where capacity is slack, a drop lowers Ω", ~helps[~tight], "states shown"),
        value.exceeds(
            "Ω is nonetheless high where capacity is slack",
            gain[~tight].mean(),
            gain[tight].mean(),
            "mean Ω, slack against binding",
        ),
        value.mostly(
            "Ω typically falls when capacity is reduced",
            [rises_in(gain, OWN), rival(rises_in(gain, RIVAL))],
            "losses of one plant",
        ),
        value.always(
            "Ω is lowest for a firm with about 4 plants and a smaller rival",
            [abs(s1 + 1 - 4) <= 1 and s2 < s1 for s1, s2 in worst],
            "demand states shown, the minimum has 3 to 5 plants",
        ),
        value.mostly(
            "Competitive value first rises and then falls in own capacity",
            humped(industry.competition.value),
            "pairs of s₂ and d",
        ),
        value.exceeds(
            "A drop often lowers the larger firm's Ω",
            np.mean(~helps[ahead > 0]),
            np.mean(~helps[ahead < 0]),
            "share of the states shown, larger firm against smaller",
            reading="More often than the smaller firm's. It is still a minority of states.",
        ),
        value.exceeds(
            "At given capacities, a drop in demand typically makes a cartel less likely",
            1 - industry.chance_that_a_drop_helps(cartel).mean(),
            0.5,
            "the long-run chance that it lowers the smaller of the two Ω is over a half",
            note="The industry is mostly in states where a drop raises the deciding firm's Ω.",
        ),
        value.mostly(
            "Once capacities have adjusted, lower demand makes a cartel less likely",
            np.diff(decisive) > 0,
            "steps in demand, for the long-run mean of the smaller Ω",
            reading="The paper argues from the effect at given capacities.",
        ),
        Claims("Footnote 8").always(
            "The conclusions also hold if the cartel maximises joint profit",
            list(main_effects(joint).values()),
            "six main effects",
        ),
    ]
