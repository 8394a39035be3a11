"""The rules that decide the paper's main claims. Each judges one setting at a time."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.states import DEMAND, NOISE, OWN, RIVAL, binding, falls_in, rises_in
from cartels.replication.capacity.checks.readings import UNSTABLE
from cartels.replication.capacity.experiments.industry import (
    FALLS,
    Industry,
    concentration,
    deciding,
    lead,
    shown,
    small_firm_gains_more,
)
from cartels.replication.capacity.experiments.survey import corner
from cartels.report import Check, Claims, across

SLUMPS = "Slumps can favour cartels"
DURABILITY = "Durability and speed amplify slumps"
SHORT_LIVED = "Short-lived plants reverse the effect"
SYMMETRY = "Symmetry favours cartels"
STRUCTURES = "Three market structures"
PATIENCE = "Patience can break cartels"
REGIONS = {"P": "high δ and low r", "A": "high δ and high r", "S": "low δ and high r"}


def in_each(rules: Callable[..., list[Check]], *subjects: Mapping[str, Any]) -> list[Check]:
    """The verdicts of `rules` in the first setting, with how they fare in all the others."""
    found = {name: rules(*(subject[name] for subject in subjects)) for name in subjects[0]}
    each = zip(*found.values(), strict=True)
    return [across(dict(zip(found, checks, strict=True)), {}) for checks in each]


def slumps(industry: Industry) -> list[Check]:
    """Section 3.3, (i) and (iii)."""
    say, model, cartel = Claims("Figure 5").having(supports=SLUMPS), industry.model, industry.cartel
    helps = shown(falls_in(cartel.incremental_value, DEMAND), model)
    hurts = shown(rises_in(cartel.incremental_value, DEMAND), model)
    tight = shown(binding(model), model)
    return [
        say.always(
            "A drop in demand lowers competitive and collusive values",
            [rises_in(found.value, DEMAND) for found in (industry.competition, cartel)],
            shown_in="Figure B",
        ),
        say.mostly("Where capacity binds, a drop in demand raises Ω", helps[tight], "states shown"),
        say.mostly("Where capacity is slack, a drop lowers Ω", hurts[~tight], "states shown"),
    ]


def speed_and_symmetry(exhibit: str, industry: Industry) -> list[Check]:
    """What sections 3.3 and 3.4 both conclude."""
    say, cartels = Claims(exhibit), industry.cartels.values()
    usual, shocked = industry.long_run, limiting_distribution(industry.competition, falls=FALLS)
    reachable = range(1, industry.model.demand_levels - FALLS + 1)
    surprise = np.stack([shocked.given(d) - usual.given(d) for d in reachable], axis=DEMAND)
    gains = np.array([cartel.incremental_value[:, :, : len(reachable)] for cartel in cartels])
    behind = lead(industry.model)[:-1, 1:] < -1  # firm 1 trails by two plants or more
    noise = NOISE * np.abs(gains).max()
    return [
        say.always(
            "After four falls in a row, Ω is above its usual level",
            np.sum(surprise * gains, axis=(1, 2)) > noise,
            "demand states that four falls can reach",
            supports=DURABILITY,
            note="The usual level is the long-run mean at the demand in which the falls end.",
        ),
        say.always(
            "The larger firm's Ω is below the smaller firm's",
            [small_firm_gains_more(cartel) for cartel in cartels],
            supports=SYMMETRY,
        ),
        say.mostly(
            "More equal capacities raise the deciding firm's Ω",
            [(gain[1:, :-1] > gain[:-1, 1:] + noise)[behind] for gain in map(deciding, cartels)],
            "transfers of a plant that narrow the gap, for the smaller of the two Ω",
            supports=SYMMETRY,
        ),
    ]


def durability(durable: Industry, short_lived: Industry) -> list[Check]:
    first, second = (
        float(np.mean([industry.chance_that_a_drop_helps(c) for c in industry.cartels.values()]))
        for industry in (durable, short_lived)
    )
    statement = "A drop is more likely to raise Ω than in industry A"
    rule = "long-run chance that it raises the smaller of the two Ω, S against A"
    return [Claims("Figure 7").exceeds(statement, first, second, rule, supports=DURABILITY)]


def premise(industry: Industry) -> list[Check]:
    """What section 3.3 reads off Figure 5, and then infers its `reversal` from."""
    hurts = shown(rises_in(industry.cartel.incremental_value, DEMAND), industry.model)
    ahead = shown(lead(industry.model), industry.model)
    return [
        Claims("Figure 5").mostly(
            "A drop often lowers the larger firm's Ω",
            hurts[ahead > 0],
            "states shown",
            supports=SHORT_LIVED,
            id="drop-hurts-larger-firm",
            gap="Often need not mean mostly, but the paper infers from it what typically happens. "
            "It points to the bars of Figure 5, which hold capacities fixed, so their adjustment "
            f"is no reading of it. For the smaller firm, a drop lowers Ω in "
            f"{hurts[ahead < 0].sum()} states.",
        )
    ]


def reversal(industry: Industry, *, adjusted: bool = False) -> Check:
    """The end of section 3.3: at the capacities before the drop, or at the `adjusted` ones."""
    say = Claims("Figure 5").having(supports=SHORT_LIVED)
    statement = "Lower demand typically makes a cartel less likely"
    if adjusted:
        mean = np.sum(industry.long_run.probability * deciding(industry.cartel), axis=(OWN, RIVAL))
        steps = "steps in demand, for the long-run mean of the smaller Ω"
        return say.mostly(statement, rises_in(mean, 0), steps)
    before = industry.long_run.probability[:, :, 1:]
    lowers = np.average(rises_in(deciding(industry.cartel), DEMAND), weights=before)
    return say.that(
        statement,
        lowers > 0.5,
        lowers,
        "the long-run chance that a drop lowers the smaller of the two Ω is over a half",
        gap="On impact, the industry is mostly in states where a drop raises the smaller Ω.",
    )


def patience(patient: Industry, impatient: Industry) -> list[Check]:
    say, cartel = Claims("Section 3.5").having(supports=PATIENCE), patient.cartel
    least = [industry.cartel.incremental_value.min() for industry in (impatient, patient)]
    return [
        say.exceeds(
            "Patient firms end up less equal",
            concentration(patient.long_run).mean(),
            concentration(impatient.long_run).mean(),
            "Herfindahl index in competition, r = 0.02 against 0.08",
        ),
        say.sometimes(
            "A larger firm would rather compete than collude",
            (cartel.incremental_value < 0)[lead(patient.model) > 0],
            "states where it leads, Ω is negative",
            shown_in="Figure A",
        ),
        say.that(
            "Lowering r from 0.08 to 0.02 is what makes the cartel unstable",
            impatient.cartel.stable and not cartel.stable,
            "{:.1f} against {:.1f}".format(*least),
            "the least Ω is positive at r = 0.08 and negative at 0.02",
            reading=UNSTABLE,
        ),
    ]


def structures(equilibria: pd.DataFrame) -> list[Check]:
    """Section 3.2's regions, on a survey of one map."""
    say = Claims("Section 3.2").having(supports=STRUCTURES)
    commonest = equilibria.drop_duplicates(["δ", "r"])
    return [
        say.mostly(
            f"Type {kind} is found at {where}",
            corner(commonest, kind)["type"] == kind,
            "nine cells in that corner of the map, by the equilibrium reached most often",
        )
        for kind, where in REGIONS.items()
    ]
