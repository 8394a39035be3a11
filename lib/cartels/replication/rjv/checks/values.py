"""Tables 1 and 2, Figure 1 and Claim 4.1: what spillovers do to the present value of profits."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from cartels.replication.rjv.checks import theory
from cartels.replication.rjv.checks.common import (
    Margins,
    judge,
    margins_of,
    positive,
    readings_table,
    tabled,
    verdict,
)
from cartels.replication.rjv.experiments.comparison import (
    CARTEL,
    COMPETITION,
    Comparison,
    percent_gain,
)
from cartels.replication.rjv.experiments.readings import FIRST, READINGS
from cartels.report import Check, Claims
from cartels.report.published import published

VALUE, ASYMMETRY = "Spillovers raise firms' value", "Gains depend on costs"
RIVALS_VALUE = "rjv-raises-a-competitors-value"  # the id under which losses count
GAIN = "the percentage gain in value over γ = 0"
SLOPE = "the least-squares slope (zero if within two standard errors) of the percentage gain on"
SHARED = (
    "When innovations are shared, a leader's success carries its rival along, and a laggard's "
    "no longer narrows the gap."
)
AVERAGED = "Averaged over states"
GAP_READINGS = {
    "Leader's cost fixed": "the gap widens while the lower of the two costs stays as it is",
    "Laggard's cost fixed": "the gap widens while the higher of the two costs stays as it is",
    "Signed gap": "asymmetry has a sign, so that a large lead counts as the least of it",
}


def by_state(study: Comparison, margins: np.ndarray, levels: slice = slice(1, None)) -> Margins:
    """Margins indexed [spillover, c_A, c_B], at the chosen `levels` of spillover."""
    costs = range(margins.shape[-1])
    return Margins(
        margins[levels], γ=study.spillovers[levels], **{"A's cost": costs, "B's cost": costs}
    )


def gains(study: Comparison, regime: int, levels: slice = slice(1, None)) -> Margins:
    return by_state(study, study.value_gains[regime], levels)


def industry_gains(study: Comparison) -> Margins:
    both = study.values[COMPETITION] + study.values[COMPETITION].mT
    return by_state(study, percent_gain(both, both[0]))


def _costs(study: Comparison) -> np.ndarray:
    """c_A and c_B in each state."""
    return np.indices(study.values.shape[2:])


def _trend(study: Comparison, regime: int, against: np.ndarray, held: np.ndarray) -> Margins:
    """The slope of each spillover's gain among states with the same `held`, a whole number.

    A slope within two standard errors of zero is a tie, so that scatter does not pass for a trend.
    """
    groups, sizes = held.ravel(), np.bincount(held.ravel())
    columns = (array.ravel() for array in (against, *study.value_gains[regime, 1:]))
    with np.errstate(invalid="ignore"):
        x, *rest = (c - (np.bincount(groups, c) / sizes)[groups] for c in columns)
        slopes = np.array(rest) @ x / (x @ x)
        scatter = ((rest - np.outer(slopes, x)) ** 2).sum(axis=1) / (x.size - sizes.size - 1)
    slopes[slopes**2 < 4 * scatter / (x @ x)] = 0
    return Margins(slopes, γ=study.spillovers[1:])


def gain_rises_with_gap(study: Comparison, reading: str = FIRST) -> Margins:
    a, b = _costs(study)
    against, held = {
        FIRST: (abs(a - b), 0 * a),
        "Leader's cost fixed": (abs(a - b), np.minimum(a, b)),
        "Laggard's cost fixed": (abs(a - b), np.maximum(a, b)),
        "Signed gap": (a - b, 0 * a),
    }[reading]
    return _trend(study, COMPETITION, against, held)


def gain_rises_with_costs(study: Comparison) -> Margins:
    a, b = _costs(study)
    return _trend(study, CARTEL, (a + b) / 2, 0 * a)


def _steps(study: Comparison, regime: int) -> Margins:
    return by_state(study, np.diff(study.value_gains[regime], axis=0, prepend=np.nan))


def mean_steps(study: Comparison) -> Margins:
    means = study.value_gains[COMPETITION].mean(axis=(1, 2))
    return Margins(np.diff(means), γ=study.spillovers[1:])


STEPS = positive(
    "Figure 1",
    "A competing firm's gain rises with the spillover",
    "the rise in the percentage gain from each γ to the next",
    lambda s: _steps(s, COMPETITION),
    SHARED,
    supports=VALUE,
)
LOSSES = positive(
    "Figure 1",
    "No spillover lowers a competing firm's value",
    f"{GAIN}, in every state",
    lambda s: gains(s, COMPETITION),
    role="detail",
    counted_in=RIVALS_VALUE,
)
LEVELS = [
    positive(
        "Figure 1",
        "The RJV gains more in competition than in the cartel",
        f"the difference in {GAIN}, averaged over states",
        lambda s: Margins(np.subtract(*s.value_gains[:, -1]).mean()),
    ),
    positive(
        "Figure 1",
        "The cartel's gain rises with the spillover",
        "the rise in the percentage gain from each γ to the next, in every state",
        lambda s: _steps(s, CARTEL),
        supports=VALUE,
    ),
    positive(
        "Claim 4.1",
        "(i) Spillovers raise the cartel's value",
        f"{GAIN}, in every state",
        lambda s: gains(s, CARTEL),
        shown_in="Figure 1",
        supports=VALUE,
    ),
    positive(
        "Claim 4.1",
        "(i) Partial spillovers raise a competing firm's value",
        f"{GAIN}, in every state",
        lambda s: gains(s, COMPETITION, slice(1, -1)),
        shown_in="Figure 1",
        supports=VALUE,
    ),
    positive(
        "Claim 4.1",
        "(i) The RJV raises a competing firm's value",
        f"{GAIN}, in every state",
        lambda s: gains(s, COMPETITION, slice(-1, None)),
        f"{SHARED} The losses are small.",
        id=RIVALS_VALUE,
        shown_in="Figure 1",
        supports=VALUE,
    ),
    positive(
        "Claim 4.1",
        "(i) Spillovers raise the competing firms' combined value",
        f"{GAIN}, in every state",
        industry_gains,
        role="ours",
    ),
    positive(
        "Claim 4.1",
        "(ii) The cartel gains more when costs are higher",
        f"{SLOPE} the mean of the two costs",
        gain_rises_with_costs,
        supports=ASYMMETRY,
    ),
]
GAP = positive(
    "Claim 4.1",
    "(ii) A competing firm gains more when costs are further apart",
    f"{SLOPE} the gap between the two costs",
    gain_rises_with_gap,
    "The gain is large where both costs are high, and a wide gap needs one of them to be low.",
    supports=ASYMMETRY,
)
CLAIMS = [STEPS, *LEVELS, GAP]


def checks(subjects: Mapping[str, Comparison], counts: pd.DataFrame) -> list[Check]:
    """Everything that the notebook checks. `counts` is `theory.state_counts`."""
    study, table = subjects[FIRST], published("rjv")["table_2"]
    same = [getattr(study.settings, name) == value for name, value in table.items()]
    gain = study.value_gains[CARTEL, -1]
    gaps = margins_of(GAP, subjects) | {n: gain_rises_with_gap(study, n) for n in GAP_READINGS}
    steps = margins_of(STEPS, subjects) | {AVERAGED: mean_steps(study)}
    averaged = {AVERAGED: "the paper does not say in every state, so we average over states"}
    found = [
        Claims("Table 1").unknown(
            "The environments", "The table names them and prints no result.", role="input"
        ),
        Claims("Table 2").always(
            "Our benchmark has the paper's parameter values", same, "parameters", role="input"
        ),
        *theory.price_checks(study),
        *theory.competition_checks(study, counts),
        *theory.cartel_checks(study),
        Claims("Figure 1").largely(
            "The RJV cartel's gain can be very small when either firm's cost is low",
            1 - gain[0].max() / max(gain.max(), 1e-300),
            "the share of the largest gain that is lost, at the least, where a cost is zero",
        ),
        verdict(STEPS, steps, READINGS | averaged),
        *judge([LOSSES, *LEVELS], subjects),
        verdict(GAP, gaps, READINGS | GAP_READINGS),
    ]
    return tabled(found, readings_table(CLAIMS, subjects))
