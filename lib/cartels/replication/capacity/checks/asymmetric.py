"""Section 3.3: the asymmetric industry."""

from functools import partial

import numpy as np

from cartels.capacity.long_run import Distribution, limiting_distribution
from cartels.capacity.model import demand_moves, rival
from cartels.capacity.states import DEMAND, OWN, RIVAL, binding, rises_in
from cartels.replication.capacity.checks import main_claims
from cartels.replication.capacity.checks.industries import long_run_claims, value_claims
from cartels.replication.capacity.checks.readings import ADJUSTED, READINGS
from cartels.replication.capacity.experiments.industry import (
    FALLS,
    Industry,
    capacities,
    concentration,
    humped,
    lead,
    main_effects,
    shown,
    shown_demands,
)
from cartels.replication.capacity.experiments.variants import variants
from cartels.report import Check, Claims, across
from cartels.report.published import published


def checks(industry: Industry, seed: int) -> list[Check]:
    tried = variants(industry, seed)
    reversals = {name: main_claims.reversal(variant) for name, variant in tried.items()}
    reversals[ADJUSTED] = main_claims.reversal(industry, adjusted=True)
    return [
        *_capacities(industry),
        *_four_falls(industry),
        *_herfindahl_range(),
        *main_claims.in_each(main_claims.slumps, tried),
        *main_claims.in_each(partial(main_claims.speed_and_symmetry, "Figure 5"), tried),
        across(reversals, {ADJUSTED: READINGS[ADJUSTED]}),
        *_values(industry),
        *main_claims.in_each(main_claims.premise, tried),
        Claims("Footnote 8").always(
            "The conclusions also hold if the cartel maximises joint profit",
            list(main_effects(tried["Joint profit"]).values()),
            "six main effects",
        ),
    ]


def _capacities(industry: Industry) -> list[Check]:
    say, long_run = Claims("Figure 4"), industry.long_run
    kind, unequal = long_run.type(), long_run.probability[lead(industry.model) != 0].sum()
    larger = np.indices(industry.model.shape)[:DEMAND].max(axis=0) + 1
    return [
        say.that("The type of competition", kind == "A", kind, "the mode at d = 9", published="A"),
        say.about(
            "The capacity that competing firms aim at",
            np.sum(larger * long_run.probability),
            published("capacity")["favoured_plants"],
            note="Ours is the larger firm's mean number of plants in the long run.",
        ),
        say.always(
            "Lower demand brings lower and less equal capacities",
            [np.diff(capacities(long_run)) > 0, np.diff(concentration(long_run)) < 0],
            "steps in demand",
            shown_in="Figure A",
        ),
        say.that("Unequal capacities are frequent", unequal > 0.5, unequal, "over half the time"),
        *long_run_claims(say, industry),
    ]


def _four_falls(industry: Industry) -> list[Check]:
    say, model = Claims("Figure 4"), industry.model
    shocked = limiting_distribution(industry.competition, falls=FALLS)
    return [
        say.about(
            "Chance of four falls in a row, in per cent",
            100 * demand_moves(model)[0, -1] ** FALLS,
            published("capacity")["four_falls_percent"],
            gap="Each fall has chance 0.25 by Table 1. A slipped decimal point would explain it.",
        ),
        say.always(
            "Four falls in a row can end in each demand state shown",
            [not np.isnan(shocked.given(d)).any() for d in shown_demands(model)],
            "demand states shown",
            gap="They cannot end at d = 8 when D = 9. That panel may show a shorter run.",
            role="ours",
        ),
    ]


def _herfindahl_range() -> list[Check]:
    say = Claims("Footnote 14").having(role="identity")
    indices = [Distribution(p).herfindahl(1) for p in np.eye(36).reshape(36, 6, 6, 1)]
    low, high = published("capacity")["herfindahl_range"]
    return [
        say.rounds_to("Lowest Herfindahl index", min(indices), low, 3),
        say.rounds_to("Highest Herfindahl index", max(indices), high, 3),
    ]


def _values(industry: Industry) -> list[Check]:
    say, model, omega = Claims("Figure 5"), industry.model, industry.cartel.incremental_value
    gain, tight = shown(omega, model), shown(binding(model), model)
    favoured = published("capacity")["favoured_plants"]
    lowest = ", ".join(map(str, gain.min(axis=RIVAL).argmin(axis=OWN) + 1))
    low = gain < np.median(gain, axis=(OWN, RIVAL))
    passing = ", ".join(str(s + 1) for s in range(1, len(low)) if low[s, :s].all())
    return [
        *value_claims(say, industry),
        say.exceeds(
            "Ω is nonetheless high where capacity is slack",
            gain[~tight].mean(),
            gain[tight].mean(),
            "mean Ω, slack against binding",
        ),
        say.mostly(
            "Ω typically falls when capacity is reduced",
            [rises_in(gain, OWN), rival(rises_in(gain, RIVAL))],
            "losses of one plant",
        ),
        say.always(
            "Ω is particularly low for a firm with 4 plants and a smaller rival",
            low[favoured - 1, : favoured - 1],
            "such states shown",
            reading="Particularly low means below the median at that demand: a rule chosen "
            "because it fits.",
            note=f"It is a weak rule, which holds at each of {passing} plants. In the demand "
            f"states shown, Ω is lowest of all at {lowest} plants.",
        ),
        say.mostly(
            "Competitive value first rises and then falls in own capacity",
            humped(industry.competition.value),
            "pairs of s₂ and d",
            shown_in="Figure B",
        ),
    ]
