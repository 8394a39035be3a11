"""Figures 5 to 8, Result 4 and the values in section 3.2. Claims read `measures.landmarks`."""

from functools import partial

import pandas as pd

from cartels.replication.detection.checks.common import (
    Claim,
    either,
    everywhere,
    falling,
    quoted,
    rising,
)
from cartels.replication.detection.experiments.configurations import BY_MEMORY, BY_PATIENCE
from cartels.report import Check

BERTRAND = "w₀ = 0, w₁ = 1"
FIGURES = {
    "Figure 6": ["σ² = 1", "σ² = 3"],
    "Figure 7": ["ξ = λ = 0.25", "ξ = 0.75, λ = 0.9"],
    "Figure 8": [BERTRAND, "δ = 0.9"],
}
VISIBLE = 0.5  # the least overshoot that counts as one
UNSTATED = (
    "The paper does not state its price changes, its quadrature or how it keeps damages in range. "
    "Any of them may matter, since Case I is far from converged."
)

# (exhibit, statement, configuration, measure, the unit in which the text quotes it)
VALUES = [
    ("Section 3.2", "The monopoly price", "Benchmark", "monopoly", 1),
    ("Section 3.2", "The value of competing, W", "Benchmark", "competing", 10),
    ("Figure 5", "The value of forming a cartel", "Benchmark", "first value", 10),
    ("Figure 5", "The long-run value of the cartel", "Benchmark", "late value", 10),
    ("Figure 5", "The first chance of detection", "Benchmark", "first chance", 0.01),
    ("Figure 5", "The long-run chance of detection", "Benchmark", "late chance", 0.01),
    ("Figure 8", "The long-run price", BERTRAND, "steady", 1),
    ("Figure 8", "The period in which price first gets there", BERTRAND, "arrival", 5),
    ("Figure 8", "The rise that buyers then expect", BERTRAND, "expectation on arrival", 0.25),
    ("Figure 8", "The peak price", BERTRAND, "peak", 1),
]
RESULTS = [
    Claim(
        "Result 4",
        "Price overshoots more when cost varies less",
        "σ² = 1 against σ² = 3, in the direction that the text argues; Result 4 prints the reverse",
        lambda m: falling(m.overshoot[FIGURES["Figure 6"]]),
    ),
    Claim(
        "Result 4",
        "Price overshoots more when buyers adapt more slowly",
        "the shortest memory against the longest",
        lambda m: rising(m.overshoot[BY_MEMORY[::2]]),
        "In our Case I the path for quick buyers settles unusually low, which enlarges its "
        "overshoot. The accuracy page tests the claim on a fine grid.",
    ),
    Claim(
        "Result 4",
        "Price overshoots more when the cartel is less patient",
        "δ = 0.75 against 0.9, in the direction that the text argues; Result 4 prints the reverse",
        lambda m: falling(m.overshoot[BY_PATIENCE]),
    ),
]


def _above(exhibit: str, statement: str, name: str, measure: str, least: float) -> Claim:
    return Claim(
        exhibit,
        statement,
        f"by more than {least:g}",
        lambda m: (m.at[name, measure] > least, f"{m.at[name, measure]:.2f}"),
        UNSTATED,
    )


def _passes_monopoly(exhibit: str, name: str) -> Claim:
    return Claim(
        exhibit,
        f"Price passes the monopoly price for a time when {name}",
        "the monopoly price, then the peak price",
        lambda m: rising(m.loc[name, ["monopoly", "peak"]]),
    )


REMARKS = [
    _above("Figure 5", "Price overshoots its long-run level", "Benchmark", "overshoot", VISIBLE),
    _above("Figure 5", "The value falls at some point", "Benchmark", "value setback", 1),
    _above("Figure 5", "Damages fall at some point", "Benchmark", "damages setback", 1),
    _passes_monopoly("Figure 6", "σ² = 1"),
    _passes_monopoly("Figure 7", "ξ = 0.75, λ = 0.9"),
    _passes_monopoly("Figure 8", BERTRAND),
    Claim(
        "Section 3.2",
        "Forming a cartel pays",
        "the value of competing, then the value of forming a cartel",
        lambda m: rising(m.loc["Benchmark", ["competing", "first value"]], 0),
    ),
    Claim(
        "Section 3.2",
        "The long-run price is a little below the monopoly price",
        "95% of the monopoly price, the long-run price and the monopoly price are in that order",
        lambda m: rising([0.95 * m.monopoly.iloc[0], m.steady.iloc[0], m.monopoly.iloc[0]]),
    ),
    Claim(
        "Section 3.2",
        "Footnote 10: damages hold price below the monopoly price",
        "the long-run price falls as γ goes from 1.5 to 2.25 to 3",
        lambda m: falling(m.steady[["Benchmark", "γ = 2.25", "γ = 3"]]),
    ),
    Claim(
        "Section 3.2",
        "Some configurations overshoot, but not all",
        f"overshooting is by more than {VISIBLE}",
        lambda m: ((m.overshoot > VISIBLE).nunique() == 2, everywhere(m.overshoot > VISIBLE)[1]),
    ),
    Claim(
        "Section 3.2",
        "A more patient cartel raises price more gradually",
        "the largest rise in one period, at δ = 0.75 and at 0.9",
        lambda m: falling(m["fastest rise"][BY_PATIENCE]),
    ),
]


def checks(landmarks: pd.DataFrame) -> list[Check]:
    def value(exhibit: str, text: str, name: str, key: str, unit: float, reading: str) -> Check:
        return quoted(exhibit, text, key, landmarks.at[(reading, name), key], unit)

    found = [either(partial(value, *entry), UNSTATED) for entry in VALUES]
    found += [claim.check(landmarks) for claim in REMARKS + RESULTS]
    return sorted(found, key=lambda check: check.exhibit)
