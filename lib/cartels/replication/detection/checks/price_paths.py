"""Figures 1 to 4, Results 1 and 2, and the remarks around them. `m` holds `measures.phases`."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from scipy.special import bdtr

from cartels.detection import equations as eq
from cartels.detection.model import Model
from cartels.replication.detection.checks.common import (
    PHASES,
    QUOTED,
    READING,
    SETTINGS,
    clearly_positive,
    everywhere,
    falling,
    rising,
    under_readings,
)
from cartels.replication.detection.experiments.configurations import BY_COST_VARIANCE, BY_MEMORY
from cartels.replication.detection.experiments.measures import DECLINE, EARLY
from cartels.replication.detection.experiments.study import DEVIATION, WRITTEN
from cartels.report import Check, Claims, across

FIGURES = {
    "Figure 1": "Benchmark",
    "Figure 2": "σ² = 4",
    "Figure 3": "ξ = λ = 0.25",
    "Figure 4": "δ = 0.9",
}
PANELS = 8  # of Figure 1
UNSEEN = "The cost shocks behind the paper's paths are not given, and no image was compared."
RESPONDS = "responds-less-early"
DIRECTION = (
    "only the direction of a price change counts as a response to cost, and not its size, which is "
    "the least that section 3.1 claims"
)


def checks(model: Model, phases: pd.DataFrame) -> list[Check]:
    def judge(reading: str) -> list[Check]:
        m = phases.loc[reading]
        return _figures(m, model.price_passthrough) + _examples(m) + results(m) + [passthrough(m)]

    unseen = [Claims(figure).unknown("The individual paths", UNSEEN) for figure in FIGURES]
    found = [*under_readings(judge), response(phases), *unseen, *_arithmetic(model)]
    return sorted(found + _conjectures(), key=lambda check: check.exhibit)


def results(m: pd.DataFrame) -> list[Check]:
    """Results 1 and 2. The paper finds the two phases in all its configurations."""
    first, second = Claims("Result 1"), Claims("Result 2").having(shown_in="Table A")
    phases = first.having(supports=PHASES)
    by_variance, by_memory = m.loc[BY_COST_VARIANCE], m.loc[BY_MEMORY]
    least = "in the configuration where it is least"
    return [
        phases.largely(
            "Price rises steadily in the transition",
            m.rising.min(skipna=False),
            f"the share of the first {EARLY} periods with a rise, {least}",
        ),
        phases.largely(
            "In the transition, the direction of price does not depend on cost",
            m["rising against cost"].min(skipna=False),
            f"the same share, among the periods in which cost falls, {least}",
        ),
        phases.that(
            "Once stationary, price responds to cost",
            *everywhere(clearly_positive(m, "correlation")),
            "in each configuration, their correlation is 2 standard errors above zero",
            shown_in="Table A",
        ),
        first.that(
            "Price follows cost less closely in the transition",
            *everywhere(clearly_positive(m, "closer")),
            f"that correlation is 2 standard errors above the one in the first {EARLY} periods",
            role="detail",
            counted_in=RESPONDS,
            shown_in="Table A",
            note="Any steady climb lowers this correlation, so it decides nothing.",
        ),
        first.that(
            "The transition may end with a fall in price",
            clearly_positive(m, "decline")["Benchmark"],
            f"{m.decline['Benchmark']:.1f}",
            "relative to the monopoly price, the benchmark's mean path peaks 2 standard errors "
            "above where it settles",
        ),
        second.that(
            "The transition is shorter when cost varies more",
            *falling(by_variance.length, 1),
            "its length falls at each step from σ² = 1 to 4",
        ),
        second.that(
            "Price rises faster when cost varies more",
            *rising(by_variance.speed),
            "its speed rises at each step from σ² = 1 to 4",
            id="faster-if-cost-varies",
        ),
        second.that(
            "The transition is shorter when buyers adapt faster",
            *rising(by_memory.length, 1),
            "its length rises at each step from the shortest memory to the longest",
        ),
        second.that(
            "Price rises faster when buyers adapt faster",
            *falling(by_memory.speed),
            "its speed falls at each step from the shortest memory to the longest",
        ),
    ]


def passthrough(m: pd.DataFrame) -> Check:
    """A steep trend hides every fall in cost from the other rules, but not from this one."""
    return Claims("Result 1").that(
        "Little of a cost shock is passed on in the transition",
        (m["early slope"].abs() < 0.25).all(),
        f"at most {m['early slope'].abs().max():.2f}",
        "in each configuration, under half of a monopolist's 0.5; competitors pass on more still",
        supports=PHASES,
        shown_in="Table A",
    )


def response(phases: pd.DataFrame, settings: Mapping[str, str] = SETTINGS) -> Check:
    """The contrast between the phases: by the size of price changes, or else by their direction."""
    say = Claims("Result 1").having(supports=PHASES, id=RESPONDS)
    statement = "Price responds less to cost in the transition than when stationary"
    tried = {
        setting: say.that(
            statement,
            *everywhere(phases.loc[reading, "early slope"] < phases.loc[reading, "lag 0"]),
            "same-period pass-through is lower, in each configuration",
            shown_in="Table A",
            gap="That compares same-period pass-through. A cost shock changes how fast price "
            "climbs, though hardly ever whether it does.",
        )
        for reading, setting in settings.items()
    }
    direction = f"{settings[WRITTEN]}, direction only"
    tried[direction] = say.that(
        statement,
        *everywhere(clearly_positive(phases.loc[WRITTEN], "more turn")),
        "in each configuration, a fall in cost cuts the chance of a price rise by less, by 2 "
        "standard errors",
    )
    return across(tried, {settings[DEVIATION]: READING, direction: DIRECTION})


def _figures(m: pd.DataFrame, competitive: float) -> list[Check]:
    return [
        Claims(figure).that(
            "Price is much less sensitive to cost than without a cartel",
            0 < m.at[name, "late slope"] < competitive / 2,
            f"{m.at[name, 'late slope']:.2f} against {competitive:g}",
            "in the second half of the cartel's periods shown, pass-through is positive but under "
            "half of w₁",
            shown_in="Table A",
        )
        for figure, name in FIGURES.items()
    ]


def _examples(m: pd.DataFrame) -> list[Check]:
    """What the text reads off single runs of Figure 1 must be usual among our own runs."""
    ours = m.loc["Benchmark"]
    spans = [
        ("Periods of rising price in the paper's panel a", "top in 1a", "top"),
        ("Periods of transition in its panel g, with no decline", "transition in 1g", "top"),
        ("Periods of transition in its panel a, with its decline", "transition in 1a", "trough"),
    ]
    found = [
        Check.band(
            "Figure 1",
            statement,
            published=QUOTED[key],
            ours=ours[end],
            low=ours[f"{end} low"],
            high=ours[f"{end} high"],
            because=f"95% of our runs reach their first {end} in that span",
        )
        for statement, key, end in spans
    ]
    chances = bdtr(np.arange(PANELS + 1), PANELS, ours.overshooting)
    low, high = np.searchsorted(chances, [0.025, 0.975])
    count = Check.band(
        "Figure 1",
        "Runs that overshoot, out of eight",
        published=QUOTED["overshooting runs"],
        ours=PANELS * ours.overshooting,
        low=low,
        high=high,
        because=f"95% band. Ours count if price has fallen, relative to the monopoly price, "
        f"{DECLINE} periods after its top",
    )
    return [*found, count]


def _arithmetic(model: Model) -> list[Check]:
    """What follows from the parameters alone, and so cannot test the solution."""
    s, firms = eq.Symbols.of(model, 0), 3
    say = Claims("Section 3.1").having(role="identity")
    values = [
        ("w₀ of three Cournot firms", "cournot intercept", s.a / (s.b * (firms + 1)), 0),
        ("w₁ of three Cournot firms", "cournot passthrough", firms / (firms + 1), 2),
        ("Least chance of detection", "least chance", eq.detection_chance(s, 1.0), 2),
        ("Greatest chance of detection", "greatest chance", eq.detection_chance(s, 0.0), 1),
        ("Non-collusive price at cost 20", "competitive price at 20", s.w0 + 20 * s.w1, 0),
        ("Monopoly price at cost 20", "monopoly price at 20", model.monopoly_price(20), 0),
    ]
    # Footnote 9: start from L^(1/(1 − ξ)), then see a change whose relative likelihood is L = ½.
    before = np.log(2) / (1 - s.xi)
    after = eq.next_surprise(s, before, 0.0, np.sqrt(2 * s.variance * np.log(2)))
    steady, zigzag = 0.0, 0.0
    for sign in (1, -1, 1):
        steady, zigzag = eq.next_surprise(s, steady, 0, 1), eq.next_surprise(s, zigzag, 0, sign)
    return [
        *(say.rounds_to(text, ours, QUOTED[key], places) for text, key, ours, places in values),
        say.that(
            "Footnote 9: the initial likelihood is where a steady surprise L would hold it",
            np.isclose(before, after),
            f"L⁰ = {np.exp(-before):.3f}, L¹ = {np.exp(-after):.3f}",
            "at L = 0.5, L¹ equals L⁰",
            note="The footnote prints L¹ = L, which we take as a misprint for L¹ = L⁰.",
        ),
        Claims("Section 2").that(
            "Footnote 6: buyers who expect no change find three rises as likely as a zigzag",
            steady == zigzag,
            f"{np.exp(-steady):.3f} and {np.exp(-zigzag):.3f}",
            "L is the same after changes of 1, 1, 1 and of 1, −1, 1, with m held at zero",
            role="identity",
        ),
    ]


def _conjectures() -> list[Check]:
    because = "A conjecture about another model, which the paper neither specifies nor solves."
    return [
        Claims("Section 2").unknown(statement, because)
        for statement in (
            "Footnote 3: the results survive uncertain conviction",
            "The results survive if a caught cartel can re-form",
        )
    ]
