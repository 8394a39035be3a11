"""The appendix, and Results 1 to 4 once more on a converged solution."""

from dataclasses import replace
from math import prod

import pandas as pd

from cartels.replication.detection.checks import deterministic_cost, price_paths, variance
from cartels.replication.detection.checks.common import Claim
from cartels.replication.detection.experiments.configurations import CASES
from cartels.replication.detection.experiments.robustness import gaps
from cartels.report import Check, Diagnostic
from cartels.report.published import published

RESULTS = price_paths.RESULTS + variance.RESULTS + deterministic_cost.RESULTS
GRID = "It holds in Case I under at least one reading (Table C), so we put it down to that grid."
CLOSE = 1  # in price: about a twentieth of the benchmark cartel's rise

ROBUST = Claim(
    "Appendix",
    "Price paths hardly differ between the cases, unless m⁰ = −1",
    f"from m⁰ = 0 and m⁰ = 1, no case is ever more than {CLOSE} from Case I's price",
    lambda m: ((gap := m.iloc[:, 1:].max(axis=None)) <= CLOSE, f"{gap:.2f}"),
    "The cases agree on the rise and on the long-run price, but differ on the overshoot. The "
    "paper does not say how large a difference it would have counted.",
)


def survival(evidence: pd.DataFrame) -> pd.DataFrame:
    """Whether each part of Results 1 to 4 holds, by method and reading."""
    groups = evidence.groupby(level=[0, 1], sort=False)
    return pd.DataFrame(
        {
            f"{method}, {reading.lower()}": {
                f"{claim.exhibit}: {claim.statement}": bool(claim.test(rows.droplevel([0, 1]))[0])
                for claim in RESULTS
            }
            for (method, reading), rows in groups
        }
    ).rename_axis("Claim")


def checks(cases: pd.DataFrame, refinements: pd.DataFrame, converged: pd.DataFrame) -> list[Check]:
    cycles = refinements.cycle[["Case I", "Case I, finer price steps", "Converged"]]
    return [
        *(
            Check.number(
                "Appendix",
                f"The number of states in Case {case}",
                published=count,
                ours=prod(CASES[case]),
                within=0,
                because="a count",
            )
            for case, count in published("detection")["states"].items()
        ),
        ROBUST.check(gaps(cases)),
        Check.not_checkable(
            "Appendix",
            "Footnote 19: an approximated policy function gives less stable paths",
            because="The paper does not say how it approximated the policy function.",
        ),
        Check.claim(
            "Footnote 13",
            "The steady-state cycle comes from the discreteness of prices",
            holds=cycles.iloc[1] < cycles.iloc[0] / 2,
            ours=", ".join(f"{size:.2f}" for size in cycles),
            rule="the cycle's size in Case I at least halves with price steps a fifth as large; "
            "the third value is for the converged solution",
            note="The cycle seems to come from the approximation of V: the converged solution has "
            "the same price steps as Case I, and no cycle at the benchmark.",
        ),
        *(
            replace(claim, exhibit="Converged solution", gap=GRID).check(converged)
            for claim in RESULTS
        ),
    ]


def convergence(refinements: pd.DataFrame) -> list[Diagnostic]:
    """Whether the converged solution deserves its name, along the benchmark's path."""
    ours, finer = refinements.loc["Converged"], refinements.loc["Converged, finer still"]
    moved, value = (finer - ours).abs(), abs(ours["late value"])
    return [
        Diagnostic.at_most("Bellman residual on the path, over V", ours.residual / value, 1e-3),
        Diagnostic.at_most(
            "Change in V on a finer grid, over V", moved["first value"] / value, 1e-3
        ),
        Diagnostic.at_most("Relative change in the peak price", moved.peak / ours.peak, 0.01),
    ]
