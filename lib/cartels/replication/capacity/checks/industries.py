"""The claims that sections 3.3 to 3.5 make of more than one sample industry."""

import numpy as np

from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.results import Collusion
from cartels.capacity.stage import solve_stage_game
from cartels.replication.capacity.checks.common import Claims
from cartels.replication.capacity.experiments.industry import (
    DEMAND,
    RIVAL,
    Industry,
    capacities,
    concentration,
    humped,
    rises_in,
    small_firm_gains_more,
)
from cartels.report import Check

FALLS = 4
LEVELS = "demand states"


def type_claim(say: Claims, industry: Industry, printed: str) -> Check:
    ours, rule = industry.long_run.type(), "the modal state at d = 9"
    return say.that("The type of competition", ours == printed, ours, rule, published=printed)


def long_run_claims(
    say: Claims, industry: Industry, kind: str, cartels: dict[str, Collusion]
) -> list[Check]:
    """What sections 3.3 and 3.4 both say of the limiting distributions."""
    usual, shocked = industry.long_run, limiting_distribution(industry.competition, falls=FALLS)
    checks = [
        type_claim(say, industry, kind),
        say.always(
            "After four falls in a row, capacity is above its usual level",
            (capacities(shocked) > capacities(usual))[:-FALLS],
            "demand states that four falls can reach",
        ),
        say.unknown("The modal states and Herfindahl indices printed in the panels"),
    ]
    for name, cartel in cartels.items():
        run = limiting_distribution(cartel)
        cases = [capacities(run) > capacities(usual), concentration(run) < concentration(usual)]
        statement = f"{name} holds more capacity than competition, and more equally"
        checks.append(say.always(statement, np.all(cases, axis=0), LEVELS))
    return checks


def value_claims(say: Claims, industry: Industry, cartels: dict[str, Collusion]) -> list[Check]:
    """What sections 3.3 and 3.4 both say of values and Ω."""
    stage, competition = solve_stage_game(industry.model), industry.competition
    gains = [cartel.incremental_value for cartel in cartels.values()]
    pairs = [(competition, stage.competition), *((c, stage.cartel) for c in cartels.values())]
    likeness = min(np.corrcoef(e.value.ravel(), o.profit.ravel())[0, 1] for e, o in pairs)
    usual, shocked = industry.long_run, limiting_distribution(competition, falls=FALLS)
    reachable = range(1, industry.model.demand_levels - FALLS + 1)
    return [
        say.exceeds("Values are shaped like profits", likeness, 0.8, "correlation over the states"),
        say.always(
            "A drop in demand lowers competitive and collusive values",
            [rises_in(equilibrium.value, DEMAND) for equilibrium, _ in pairs],
        ),
        say.always(
            "After four falls in a row, Ω is above its usual level",
            [
                np.sum((shocked.given(d) - usual.given(d)) * gain[:, :, d - 1]) > 0
                for gain in gains
                for d in reachable
            ],
            "demand states that four falls can reach",
        ),
        say.always("Ω rises with the rival's capacity", [rises_in(gain, RIVAL) for gain in gains]),
        say.sometimes(
            "Ω can be U-shaped in own capacity",
            [humped(-gain) for gain in gains],
            "pairs of s₂ and d",
        ),
        say.always(
            "The larger firm's Ω is below the smaller firm's",
            [small_firm_gains_more(cartel) for cartel in cartels.values()],
        ),
    ]
