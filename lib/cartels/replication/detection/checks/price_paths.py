"""Figures 1 to 4, Results 1 and 2, and the remarks around them. Claims read `measures.phases`."""

import numpy as np
import pandas as pd

from cartels.detection import equations as eq
from cartels.detection.model import Model
from cartels.replication.detection.checks.common import (
    Claim,
    both,
    everywhere,
    falling,
    quoted,
    rising,
)
from cartels.replication.detection.experiments.configurations import BY_COST_VARIANCE, BY_MEMORY
from cartels.replication.detection.experiments.measures import EARLY
from cartels.report import Check

FIGURES = {
    "Figure 1": "Benchmark",
    "Figure 2": "σ² = 4",
    "Figure 3": "ξ = λ = 0.25",
    "Figure 4": "δ = 0.9",
}
SLOPES = ["early slope", "late slope"]

RESULTS = [
    Claim(
        "Result 1",
        "Price rises steadily in the transition",
        f"in each configuration, it rises in over 90% of the first {EARLY} periods",
        lambda m: everywhere(m.rising > 0.9),
    ),
    Claim(
        "Result 1",
        "In the transition, price is largely independent of cost",
        "in each configuration, cost explains under a quarter of the variance of price changes",
        lambda m: everywhere(m["early fit"] < 0.25),
    ),
    Claim(
        "Result 1",
        "The transition can end with a fall in price",
        "at the benchmark, the average path falls back by over 1 relative to the monopoly price",
        lambda m: (m.decline["Benchmark"] > 1, f"{m.decline['Benchmark']:.1f}"),
    ),
    Claim(
        "Result 1",
        "Price responds to cost more once it is stationary",
        "at the benchmark, pass-through is lower in the transition than later",
        lambda m: rising(m.loc["Benchmark", SLOPES], 3),
    ),
    Claim(
        "Result 2",
        "The transition is shorter and steeper when cost varies more",
        "from σ² = 1 to 4, its length falls and its speed rises at each step",
        lambda m: both(falling(m.length[BY_COST_VARIANCE], 1), rising(m.speed[BY_COST_VARIANCE])),
    ),
    Claim(
        "Result 2",
        "The transition is shorter and steeper when buyers adapt faster",
        "from the shortest memory to the longest, its length rises and its speed falls",
        lambda m: both(rising(m.length[BY_MEMORY], 1), falling(m.speed[BY_MEMORY])),
    ),
]
EVERY_CONFIGURATION = Claim(
    "Section 3.1",
    "Every configuration has the two phases",
    "pass-through is lower in the transition than later",
    lambda m: everywhere(m["early slope"] < m["late slope"]),
    "Price does rise and then level off in every configuration. But where buyers are slow to "
    "adapt, the cartel passes on less of a cost shock when stationary than during the rise.",
)


def checks(model: Model, phases: pd.DataFrame) -> list[Check]:
    found = []
    for figure, name in FIGURES.items():
        unseen = (
            "The cost shocks behind the paper's paths are not given, and no image was compared."
        )
        found += [
            _figure(figure, name, model.price_passthrough).check(phases),
            Check.not_checkable(figure, "The individual paths", because=unseen),
        ]
    claims = [claim.check(phases) for claim in [*RESULTS, EVERY_CONFIGURATION]]
    return found + claims + _arithmetic(model) + _remarks(model)


def _figure(figure: str, name: str, passthrough: float) -> Claim:
    return Claim(
        figure,
        "Price follows cost in the stationary phase, but far less than without a cartel",
        "pass-through in the transition, later, and half its non-collusive value are in that order",
        lambda m: rising([*m.loc[name, SLOPES], passthrough / 2], 3),
    )


def _arithmetic(m: Model) -> list[Check]:
    s, firms = eq.Symbols.of(m, 0), 3
    values = [
        ("w₀ of three Cournot firms", "cournot intercept", s.a / (s.b * (firms + 1)), 1),
        ("w₁ of three Cournot firms", "cournot passthrough", firms / (firms + 1), 0.01),
        ("Least chance of detection", "least chance", eq.detection_chance(s, 1.0), 0.01),
        ("Greatest chance of detection", "greatest chance", eq.detection_chance(s, 0.0), 0.1),
        ("Non-collusive price at cost 20", "competitive price at 20", m.competitive_price(20), 1),
        ("Monopoly price at cost 20", "monopoly price at 20", m.monopoly_price(20), 1),
    ]
    # Footnote 9: start from L^(1/(1 − ξ)), then see a change whose relative likelihood is L.
    level = 0.5
    before = -np.log(level) / (1 - s.xi)
    after = eq.next_surprise(s, before, 0.0, np.sqrt(-2 * s.variance * np.log(level)))
    return [quoted("Section 3.1", *value) for value in values] + [
        Check.claim(
            "Section 3.1",
            "Footnote 9: the initial likelihood is where a steady surprise L would hold it",
            holds=bool(np.isclose(before, after)),
            ours=f"L⁰ = {np.exp(-before):.3f}, L¹ = {np.exp(-after):.3f}",
            rule="at L = 0.5, L¹ equals L⁰",
            note="The footnote prints L¹ = L, which we take as a misprint for L¹ = L⁰.",
        )
    ]


def _remarks(m: Model) -> list[Check]:
    s = eq.Symbols.of(m, 0)
    steady, zigzag = 0.0, 0.0
    for sign in (1, -1, 1):
        steady, zigzag = eq.next_surprise(s, steady, 0, 1), eq.next_surprise(s, zigzag, 0, sign)
    conjecture = "A conjecture about another model, which the paper neither specifies nor solves."
    return [
        Check.claim(
            "Section 2",
            "Footnote 6: buyers who expect no change find three rises as likely as a zigzag",
            holds=steady == zigzag,
            ours=f"{np.exp(-steady):.3f} and {np.exp(-zigzag):.3f}",
            rule="L is the same after changes of 1, 1, 1 and of 1, −1, 1, with m held at zero",
        ),
        Check.not_checkable(
            "Section 2", "Footnote 3: the results survive uncertain conviction", because=conjecture
        ),
        Check.not_checkable(
            "Section 2", "The results survive if a caught cartel can re-form", because=conjecture
        ),
    ]
