"""Figures 5 to 8, Result 4 and the values in section 3.2. `m` holds `measures.landmarks`."""

import pandas as pd

from cartels.replication.detection.checks.common import (
    QUOTED,
    everywhere,
    falling,
    rising,
    under_readings,
)
from cartels.replication.detection.experiments.configurations import BY_MEMORY, BY_PATIENCE
from cartels.report import Check, Claims

BERTRAND = "w₀ = 0, w₁ = 1"
FIGURES = {
    "Figure 6": ["σ² = 1", "σ² = 3"],
    "Figure 7": ["ξ = λ = 0.25", "ξ = 0.75, λ = 0.9"],
    "Figure 8": [BERTRAND, "δ = 0.9"],
}
TEXT = Claims("Section 3.2")
SLOW_BUYERS, PEAK = "slow-buyers-overshoot", "peak-after-price-competition"
UNSTATED = (
    "The paper does not state its price changes, its quadrature or how it keeps damages in range. "
    "Any of them may matter, since even the benchmark's peak moves with the grid (accuracy page)."
)
REVERSED = "We follow the text's argument: Result 4 prints the reverse, which we take as a slip."


def checks(landmarks: pd.DataFrame) -> list[Check]:
    def judge(reading: str) -> list[Check]:
        m = landmarks.loc[reading]
        return _benchmark(m.loc["Benchmark"]) + _bertrand(m.loc[BERTRAND]) + _others(m) + results(m)

    return sorted(under_readings(judge), key=lambda check: check.exhibit)


def results(m: pd.DataFrame) -> list[Check]:
    """Result 4, and the statements that lead up to it."""
    say, overshoots = Claims("Result 4"), m.overshoot > 0
    above = "the peak is above every long-run price"
    return [
        TEXT.that(
            "The benchmark's price overshoots its long-run level",
            overshoots["Benchmark"],
            f"by {m.overshoot['Benchmark']:.2f}",
            above,
            id="benchmark-overshoots",
            shown_in="Table A",
        ),
        TEXT.that(
            "Some configurations overshoot, but not all",
            overshoots.any() and not overshoots.all(),
            everywhere(overshoots)[1],
            f"a configuration overshoots if {above}",
            shown_in="Table A",
        ),
        say.that(
            "Price overshoots more when cost varies less",
            *falling(m.overshoot[FIGURES["Figure 6"]]),
            "σ² = 1 against σ² = 3",
            shown_in="Figure 6",
            note=REVERSED,
        ),
        say.that(
            "Price overshoots more when buyers adapt more slowly",
            *rising(m.overshoot[BY_MEMORY[::2]]),
            "the shortest memory against the longest",
            id=SLOW_BUYERS,
            shown_in="Figure 7",
            gap="On our Case I grid the path for quick buyers settles unusually low, which "
            "enlarges its overshoot (Table A). The accuracy page tries the claim on a fine grid.",
        ),
        say.that(
            "Price overshoots more when the cartel is less patient",
            *falling(m.overshoot[BY_PATIENCE]),
            "δ = 0.75 against 0.9",
            shown_in="Figure 8",
            note=REVERSED,
        ),
    ]


def _benchmark(path: pd.Series) -> list[Check]:
    say = Claims("Figure 5").having(gap=UNSTATED)
    return [
        TEXT.rounds_to("The monopoly price", path.monopoly, QUOTED["monopoly"], 0, role="identity"),
        TEXT.rounds_to("The value of competing, W", path.competing, QUOTED["competing"], -1),
        say.about("The value of forming a cartel", path["first value"], QUOTED["first value"]),
        say.about("The long-run value of the cartel", path["late value"], QUOTED["late value"]),
        say.about("The first chance of detection", path["first chance"], QUOTED["first chance"]),
        say.rounds_to(
            "The long-run chance of detection", path["late chance"], QUOTED["late chance"], 2
        ),
        *(
            say.that(
                f"{what} at some point",
                path[f"{name} setback"] > path[f"{name} cycle"],
                f"by {path[f'{name} setback']:.1f}, against a cycle of {path[f'{name} cycle']:.1f}",
                "by more than in the long-run cycle",
            )
            for name, what in {"value": "The value falls", "damages": "Damages fall"}.items()
        ),
        TEXT.that(
            "Forming a cartel pays",
            *rising([path.competing, path["first value"]], 0),
            "the value of competing is below the value of forming a cartel",
        ),
        TEXT.that(
            "The long-run price is a little below the monopoly price",
            0.9 <= path["steady share"] < 1,
            f"{path.steady:.2f} against {path.monopoly:g}",
            "it is below, but at least nine tenths of the way up from the non-collusive price",
            shown_in="Table A",
        ),
    ]


def _bertrand(path: pd.Series) -> list[Check]:
    say, expected = Claims("Figure 8").having(gap=UNSTATED), "expectation on arrival"
    return [
        say.rounds_to("The long-run price", path.steady, QUOTED["steady"], 0),
        say.about("The period in which price first gets there", path.arrival, QUOTED["arrival"]),
        say.about("The peak price", path.peak, QUOTED["peak"], id=PEAK),
        say.about(
            "The rise that buyers expect when it gets there",
            path[expected],
            QUOTED[expected],
            role="detail",
            counted_in=PEAK,
            gap="This momentum carries price to its peak, where the discrepancy counts.",
        ),
    ]


def _others(m: pd.DataFrame) -> list[Check]:
    above = {"Figure 6": "σ² = 1", "Figure 7": "ξ = 0.75, λ = 0.9", "Figure 8": BERTRAND}
    return [
        *(
            Claims(figure).that(
                f"Price passes the monopoly price for a time when {name}",
                *rising(m.loc[name, ["monopoly", "peak"]]),
                "the monopoly price is below the peak price",
            )
            for figure, name in above.items()
        ),
        Claims("Figure 7").that(
            "The path for slow buyers overshoots more than that for quick ones",
            *rising(m.overshoot[FIGURES["Figure 7"]]),
            "the overshoot with quick buyers is below that with slow ones",
            role="detail",
            counted_in=SLOW_BUYERS,
            gap="The text draws this comparison from the figure. It counts once, in Result 4.",
        ),
        TEXT.that(
            "Footnote 10: damages may hold price below the monopoly price",
            *falling(m.steady[["Benchmark", "γ = 2.25", "γ = 3"]]),
            "the long-run price falls as γ goes from 1.5 to 2.25 to 3",
            shown_in="Table A",
        ),
        TEXT.that(
            "A more patient cartel raises price more gradually",
            *falling(m["fastest rise"][BY_PATIENCE]),
            "the largest rise in one period, at δ = 0.75 and at 0.9",
        ),
    ]
