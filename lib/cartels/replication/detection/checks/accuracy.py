"""The appendix, and Results 1 to 4 once more on a converged solution."""

from math import prod

import pandas as pd

from cartels.replication.detection.checks import deterministic_cost, price_paths, variance
from cartels.replication.detection.checks.common import READING, falling, under_readings
from cartels.replication.detection.experiments.configurations import BY_COST_VARIANCE, CASES
from cartels.replication.detection.experiments.robustness import ACCURATE, gaps
from cartels.replication.detection.experiments.study import DEVIATION, WRITTEN
from cartels.report import Check, Claims, Diagnostic, across
from cartels.report.published import published

CONVERGED = {WRITTEN: "Converged", DEVIATION: "Converged, as s.d."}
APPENDIX, CYCLE = Claims("Appendix"), Claims("Footnote 13").having(shown_in="Table B")
NAMED = "the authors tried only the two starts that they name, m⁰ = −1 and 0 (chosen for its fit)"


def results(m: pd.DataFrame) -> list[Check]:
    """Results 1 to 4, from `robustness.evidence` under one reading."""
    return price_paths.results(m) + variance.results(m) + deterministic_cost.results(m)


def survival(evidence: pd.DataFrame) -> pd.DataFrame:
    """Whether each part of Results 1 to 4 holds, by method and reading."""
    return pd.DataFrame(
        {
            f"{method}, {reading.lower()}": {
                check.name: bool(check.holds) for check in results(rows.droplevel([0, 1]))
            }
            for (method, reading), rows in evidence.groupby(level=[0, 1], sort=False)
        }
    ).rename_axis("Claim")


def checks(cases: pd.DataFrame, refinements: pd.DataFrame, converged: pd.DataFrame) -> list[Check]:
    def again(reading: str) -> list[Check]:
        m = converged.loc[reading]
        return [
            *(_unscored(check, "Table C") for check in results(m)),
            _unscored(price_paths.passthrough(m), "Table D"),
            _unscored(variance.levels(m)),
            _unscored(_later(m), "Table D"),
        ]

    return [
        *(
            APPENDIX.counts(f"States in Case {case}", prod(CASES[case]), count, role="input")
            for case, count in published("detection")["states"].items()
        ),
        *under_readings(lambda reading: [_robust(cases[cases.reading == reading])]),
        _exceptions(gaps(cases)),
        APPENDIX.unknown(
            "Footnote 19: an approximated policy function gives less stable paths",
            "The paper does not say how it approximated the policy function.",
        ),
        *_cycle(refinements.cycle),
        *under_readings(again, CONVERGED),
        _unscored(price_paths.response(converged, CONVERGED)),
    ]


def _unscored(check: Check, shown_in: str = "") -> Check:
    """The paper reports Case I, so its claims are not scored on another grid."""
    ours = {"exhibit": "Converged solution", "role": "ours", "id": "", "counted_in": ""}
    written = check.written and _unscored(check.written, shown_in)
    return check.model_copy(update=ours | {"shown_in": shown_in, "written": written})


def _later(m: pd.DataFrame) -> Check:
    return Claims("Result 3").that(
        "In periods 201 to 300, the variance of price rises faster than the variance of cost",
        *falling((m["σ²"] / m.later)[BY_COST_VARIANCE], 1),
        "σ² divided by the variance of price changes falls at each step from σ² = 1 to 4",
        published="",
        note="We chose this span after seeing the result in the paper's, periods 101 to 200.",
    )


def _robust(cases: pd.DataFrame) -> Check:
    gap = gaps(cases).iloc[:, 1:].max(axis=None)  # the appendix excepts m⁰ = −1
    usual = cases[(cases.case == "I") & (cases.start == 0)]
    rise = usual.price.iloc[-1] - usual.competitive_price.iloc[-1]
    return APPENDIX.largely(
        "Price paths are very robust to the choice of case, but for a few with m⁰ = −1",
        1 - gap / rise if rise > 0 else 0,
        "one less the largest difference from Case I, as a share of the cartel's whole rise",
        note=f"From m⁰ = 0 and 1, price differs by up to {gap:.2f}, in a rise of {rise:.1f}.",
        shown_in="Table A",
    )


def _exceptions(gap: pd.DataFrame) -> Check:
    """The paper does not list its starts. Its Step 1 draws m⁰ from −1 to 1."""
    tried = {
        f"{reading}{which}": APPENDIX.exceeds(
            "The cases differ most when m⁰ = −1",
            gap.loc[reading].iloc[:, 0].max(),
            gap.loc[reading].iloc[:, 1:end].max(axis=None),
            "the largest difference from Case I at that start, against the largest at any other",
            id="exceptions",
            shown_in="Table A",
            gap="We also start from m⁰ = 1, which the paper's Step 1 allows.",
        )
        for which, end in {"": 3, ", named starts": 2}.items()
        for reading in (WRITTEN, DEVIATION)
    }
    departures = [READING, NAMED, f"{NAMED}, and {READING}"]
    return across(tried, dict(zip(list(tried)[1:], departures, strict=True)))


def _cycle(cycle: pd.Series) -> list[Check]:
    finer = cycle[["Case I, finer price steps", "12 nodes in P"]]
    return [
        CYCLE.that(
            "The steady-state cycle is a numerical artifact",
            *falling(cycle[["Case I", "Converged"]]),
            "at the benchmark it is there in Case I, and smaller in the converged solution",
        ),
        CYCLE.that(
            "Its likely cause is the discreteness of prices",
            (finer < cycle["Case I"]).any(),
            f"{cycle['Case I']:.2f}, then {finer.iloc[0]:.2f} and {finer.iloc[1]:.2f}",
            "Case I's cycle shrinks with finer price steps, or else with more nodes in price",
            gap="The authors offer this as a belief, and nothing rests on it. With the same price "
            f"steps, the cycle is {cycle['17 nodes in L']:.2f} with more nodes in L, which points "
            "to the approximation of V in L.",
        ),
    ]


def convergence(refinements: pd.DataFrame) -> list[Diagnostic]:
    """Whether the converged solution deserves its name, along the benchmark's path."""
    ours, finer = refinements.loc["Converged"], refinements.loc["Converged, finer still"]
    moved, value = (finer - ours).abs(), abs(ours["late value"])
    return [
        Diagnostic.at_most("Bellman residual on the path, over V", ours.residual / value, ACCURATE),
        Diagnostic.at_most(
            "Change in V on a finer grid, over V", moved["first value"] / value, ACCURATE
        ),
        Diagnostic.at_most("Relative change in the peak price", moved.peak / ours.peak, 0.01),
    ]
