"""Past the paper: the cartel that may invest unequally, and where in (α, δ, γ) each claim holds."""

from collections.abc import Callable
from itertools import product

import numpy as np
import pandas as pd

from cartels.errors import ConvergenceError
from cartels.numerics.parallel import thread_map
from cartels.replication.rjv.checks import transients, values, welfare
from cartels.replication.rjv.checks.common import NOISE, Margins, in_money
from cartels.replication.rjv.experiments.comparison import (
    CARTEL,
    COMPETITION,
    Comparison,
    compare,
    percent_gain,
)
from cartels.replication.rjv.sections import Beyond
from cartels.report import Check, Claims

HOLDS, TIE, FAILS, UNDEFINED = "holds", "tie", "fails", "undefined"
ITERATED, FOLLOWED, UNSOLVED = "iteration", "path-following", "unsolved"


def _excess(study: Comparison, levels: np.ndarray, first: int = 0) -> Margins:
    """The cartel's level less competition's, from the `first` spillover on."""
    return Margins(transients.cartel_excess(levels)[first:], γ=study.spillovers[first:])


def _cartel_lead(study: Comparison) -> Margins:
    """The cartel's last welfare less competition's, by the complete measure."""
    return in_money(study, transients.cartel_excess(study.final("welfare")), γ=study.spillovers)


# The claims of the other notebooks, in versions that have a margin for each spillover.
VALUE_CLAIMS: dict[str, Callable[[Comparison], Margins]] = {
    "4.1(i) cartel": lambda s: values.gains(s, CARTEL),
    "4.1(i) competition": lambda s: values.gains(s, COMPETITION),
    "4.1(ii) cartel": values.gain_rises_with_costs,
    "4.1(ii) competition": values.gain_rises_with_gap,
    "4.1(i) both competitors": values.industry_gains,
    "4.1(ii) leader fixed": lambda s: values.gain_rises_with_gap(s, "Leader's cost fixed"),
    "4.3 cartel": lambda s: welfare.surplus_steps(s, CARTEL),
    "4.3 competition": lambda s: welfare.surplus_steps(s, COMPETITION),
}
LONG_RUN_CLAIMS: dict[str, Callable[[Comparison], Margins]] = {
    "4.2 horizon": lambda s: _excess(s, s.final("outside_share")),
    "4.2 limit": lambda s: _excess(s, s.limit("outside_share")),
    "4.4(i) horizon": lambda s: _excess(s, s.final("price"), -1),
    "4.4(i) limit": lambda s: _excess(s, s.limit("price"), -1),
    "4.4(ii) cartel": lambda s: transients.price_cut(s, CARTEL),
    "4.4(ii) competition": lambda s: transients.price_cut(s, COMPETITION),
    "4.5 horizon": welfare.rjv_advantage,
    "Cartel's welfare higher": _cartel_lead,
    "Abstract, cartel": lambda s: welfare.rjv_lead(s, s.final(welfare.WELFARE)[CARTEL]),
    "Abstract, competition": lambda s: welfare.rjv_lead(s, s.final(welfare.WELFARE)[COMPETITION]),
}


def claim_map(settings: Beyond) -> pd.DataFrame:
    """A row for each claim at each (α, δ, γ): its margin, its verdict and the solver's method.

    A pair (α, δ) that no solver could handle has a single row, whose method is UNSOLVED.
    """

    def judge(point: tuple[float, float]) -> list[tuple]:
        alpha, delta = point
        try:
            study = compare(
                settings.replace(investment_efficacy=alpha, cost_shock_probability=delta)
            )
        except ConvergenceError:
            return [("", alpha, delta, np.nan, np.nan, UNDEFINED, UNSOLVED)]
        followed = any(solution.method == FOLLOWED for solution in study.solutions.values())
        rows = []
        for name, measure in (VALUE_CLAIMS | LONG_RUN_CLAIMS).items():
            margins = measure(study)
            for gamma, cases in zip(margins.axes["γ"], margins.values, strict=True):
                least = float(np.min(cases))
                verdict = {1: HOLDS, 0: TIE, -1: FAILS}.get(np.sign(least), UNDEFINED)
                method = FOLLOWED if followed else ITERATED
                rows.append((name, alpha, delta, gamma, least, verdict, method))
        return rows

    points = product(sorted({*settings.efficacies}), sorted({*settings.shock_probabilities}))
    rows = [row for point in thread_map(judge, points) for row in point]
    return pd.DataFrame(rows, columns=["claim", "α", "δ", "γ", "margin", "verdict", "method"])


def map_summary(verdicts: pd.DataFrame) -> pd.DataFrame:
    """For each claim, the number of points (α, δ, γ) with each verdict."""
    counts = pd.crosstab(verdicts["claim"], verdicts["verdict"])
    claims, columns = [*VALUE_CLAIMS, *LONG_RUN_CLAIMS], [HOLDS, TIE, FAILS, UNDEFINED]
    counts = counts.reindex(index=claims, columns=columns, fill_value=0)
    return counts.rename(columns=str.capitalize).rename_axis(index="Claim", columns=None)


def pairs_solved_by(verdicts: pd.DataFrame, method: str) -> list[str]:
    """The pairs (α, δ) of the map that needed `method`, as text."""
    pairs = verdicts.loc[verdicts["method"] == method, ["α", "δ"]].drop_duplicates()
    return [f"({alpha:g}, {delta:g})" for alpha, delta in pairs.to_numpy()]


def freedom_gains(equal: Comparison, free: Comparison) -> np.ndarray:
    """The percentage that free choice adds to the cartel's value, by [spillover, c_A, c_B]."""
    gains = percent_gain(free.values[CARTEL], equal.values[CARTEL])
    return np.where(np.abs(gains) <= NOISE, 0.0, gains)


def checks(equal: Comparison, free: Comparison) -> list[Check]:
    """Everything that the notebook checks."""
    gains = freedom_gains(equal, free)
    return [
        Claims("Section 3.2").that(
            f"At the cartel's optimum the two investments are equal, {where}",
            holds=not part.any(),
            ours=f"free choice adds up to {np.nanmax(part):.1f}%",
            rule="choosing them freely adds less than a millionth of a per cent, in every state",
            gap=gap,
            shown_in="Figure A",
        )
        for where, part, gap in (
            (
                "without full spillovers",
                gains[:-1],
                "The objective is symmetric in the two firms, but its maximum need not be. The "
                "cartel does better by favouring one firm, even from equal costs.",
            ),
            ("in the RJV", gains[-1], ""),
        )
    ]
