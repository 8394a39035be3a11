"""What the paper says of the asymmetric and the symmetric industry alike (sections 3.3, 3.4)."""

import numpy as np

from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.stage import solve_stage_game
from cartels.capacity.states import RIVAL, rises_in
from cartels.replication.capacity.experiments.industry import (
    FALLS,
    Industry,
    capacities,
    concentration,
    humped,
)
from cartels.report import Check, Claims


def long_run_claims(say: Claims, industry: Industry) -> list[Check]:
    usual, shocked = industry.long_run, limiting_distribution(industry.competition, falls=FALLS)
    runs = [limiting_distribution(cartel) for cartel in industry.cartels.values()]
    return [
        say.always(
            "After four falls in a row, capacity is above its usual level",
            (capacities(shocked) > capacities(usual))[:-FALLS],
            "demand states that four falls can reach",
        ),
        say.always(
            "A cartel holds more capacity than competition, and more equally",
            [
                (capacities(run) > capacities(usual)) & (concentration(run) < concentration(usual))
                for run in runs
            ],
            "demand states, in each collusive equilibrium",
            shown_in="Figure A",
        ),
        say.unknown("The modal states and Herfindahl indices printed in the panels"),
    ]


def value_claims(say: Claims, industry: Industry) -> list[Check]:
    stage, cartels = solve_stage_game(industry.model), industry.cartels.values()
    gains = [cartel.incremental_value for cartel in cartels]
    pairs = [(industry.competition, stage.competition), *((c, stage.cartel) for c in cartels)]
    likeness = min(np.corrcoef(e.value.ravel(), o.profit.ravel())[0, 1] for e, o in pairs)
    return [
        say.largely(
            "Values are shaped like profits",
            likeness,
            "the lowest correlation",
            shown_in="Figure B",
        ),
        say.always("Ω rises with the rival's capacity", [rises_in(gain, RIVAL) for gain in gains]),
        say.sometimes(
            "Ω can be U-shaped in own capacity",
            [humped(-gain) for gain in gains],
            "pairs of s₂ and d",
        ),
    ]
