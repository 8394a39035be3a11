"""Tables 1 and 2, Figure 1 and Claim 4.1: what spillovers do to the present value of profits."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from cartels.replication.rjv.checks import theory
from cartels.replication.rjv.checks.common import Claim, Margins
from cartels.replication.rjv.experiments.comparison import CARTEL, COMPETITION, Comparison
from cartels.replication.rjv.experiments.readings import FIRST
from cartels.report import Check
from cartels.report.published import published

GAIN = "the percentage gain in value over γ = 0"
SHARED = (
    "When innovations are shared, a leader's success carries its rival along, and a laggard's "
    "no longer narrows the gap."
)


def by_state(study: Comparison, margins: np.ndarray, levels: slice = slice(1, None)) -> Margins:
    """Margins indexed [spillover, c_A, c_B], at the chosen `levels` of spillover."""
    costs = range(margins.shape[-1])
    return Margins(margins[levels], γ=study.spillovers[levels], c_A=costs, c_B=costs)


def gains(study: Comparison, regime: int, levels: slice = slice(1, None)) -> Margins:
    return by_state(study, study.value_gains[regime], levels)


def _industry_gains(study: Comparison) -> Margins:
    both = study.values[COMPETITION] + study.values[COMPETITION].mT
    with np.errstate(divide="ignore", invalid="ignore"):
        return by_state(study, 100 * (both / both[0] - 1))


def _slope(study: Comparison, gain: np.ndarray, against: np.ndarray) -> Margins:
    """The least-squares slope of each spillover's gain, across states."""
    centred = against - against.mean()
    slopes = (gain[1:] * centred).sum(axis=(1, 2)) / (centred**2).sum()
    return Margins(slopes, γ=study.spillovers[1:])


def _lag(study: Comparison) -> np.ndarray:
    """c_A − c_B."""
    return np.subtract(*np.indices(study.values.shape[2:]))


def gain_rises_with_gap(study: Comparison) -> Margins:
    return _slope(study, study.value_gains[COMPETITION], np.abs(_lag(study)))


def gain_rises_with_costs(study: Comparison) -> Margins:
    return _slope(study, study.value_gains[CARTEL], np.indices(study.values.shape[2:]).mean(axis=0))


def _gains_differ_with_gap(study: Comparison) -> Margins:
    gain = study.value_gains[COMPETITION]
    return _slope(study, np.abs(gain - gain.mT), np.abs(_lag(study)))


def _steps(study: Comparison, regime: int) -> Margins:
    return by_state(study, np.diff(study.value_gains[regime], axis=0, prepend=np.nan))


def _small_at_low_cost(study: Comparison) -> Margins:
    gain = study.value_gains[CARTEL, -1]
    return Margins(gain.max() / 10 - gain[0].max())


CLAIMS = [
    Claim(
        "Figure 1",
        "The RJV cartel gains very little when either firm's cost is low",
        "a tenth of the largest percentage gain, less the largest where a cost is zero",
        _small_at_low_cost,
    ),
    Claim(
        "Figure 1",
        "The RJV gains more in competition than in the cartel",
        f"the difference in {GAIN}, averaged over states",
        lambda s: Margins(np.subtract(*s.value_gains[:, -1]).mean()),
    ),
    Claim(
        "Figure 1",
        "The cartel's gain rises with the spillover",
        "the rise in the percentage gain from each γ to the next, in every state",
        lambda s: _steps(s, CARTEL),
    ),
    Claim(
        "Figure 1",
        "A competing firm's gain rises with the spillover, on average",
        "the rise in the percentage gain from each γ to the next, averaged over states",
        lambda s: Margins(np.diff(s.value_gains[COMPETITION].mean((1, 2))), γ=s.spillovers[1:]),
    ),
    Claim(
        "Figure 1",
        "A competing firm's gain rises with the spillover, in every state",
        "the rise in the percentage gain from each γ to the next",
        lambda s: _steps(s, COMPETITION),
        SHARED,
    ),
    Claim(
        "Figure 1",
        "Competing firms gain more unequally as their costs differ more (abstract)",
        "the least-squares slope of the gap between their percentage gains on |c_A − c_B|",
        _gains_differ_with_gap,
    ),
    Claim(
        "Claim 4.1",
        "(i) Spillovers raise the cartel's value",
        f"{GAIN}, in every state",
        lambda s: gains(s, CARTEL),
    ),
    Claim(
        "Claim 4.1",
        "(i) Partial spillovers raise a competing firm's value",
        f"{GAIN}, in every state",
        lambda s: gains(s, COMPETITION, slice(1, -1)),
    ),
    Claim(
        "Claim 4.1",
        "(i) The RJV raises a competing firm's value",
        f"{GAIN}, in every state",
        lambda s: gains(s, COMPETITION, slice(-1, None)),
        f"{SHARED} The losses are small.",
    ),
    Claim(
        "Claim 4.1",
        "(i) Spillovers raise the competing firms' combined value",
        f"{GAIN}, in every state",
        _industry_gains,
        reading="the two values are summed, though the paper says that it plots one firm's",
    ),
    Claim(
        "Claim 4.1",
        "(ii) The cartel gains more when costs are higher",
        "the least-squares slope of the percentage gain on the mean of the two costs",
        gain_rises_with_costs,
    ),
    Claim(
        "Claim 4.1",
        "(ii) A competing firm gains more when costs are further apart",
        "the least-squares slope of the percentage gain on |c_A − c_B|",
        gain_rises_with_gap,
        "The gain is large where both costs are high, and small where either is low.",
    ),
    Claim(
        "Claim 4.1",
        "(ii) A competing firm gains more the further it lags",
        "the least-squares slope of firm A's percentage gain on c_A − c_B",
        lambda s: _slope(s, s.value_gains[COMPETITION], _lag(s)),
        reading="asymmetry has a sign, so that a large lead counts as the least of it",
    ),
]


def checks(subjects: Mapping[str, Comparison], counts: pd.DataFrame) -> list[Check]:
    """Everything that the notebook checks. `counts` is `theory.state_counts`."""
    study, table = subjects[FIRST], published("rjv")["table_2"]
    same = sum(getattr(study.settings, name) == value for name, value in table.items())
    return [
        Check.not_checkable(
            "Table 1", "The environments", because="The table names them and prints no result."
        ),
        Check.claim(
            "Table 2",
            "Our benchmark has the paper's parameter values",
            holds=same == len(table),
            ours=f"{same} of {len(table)} are equal",
            rule="these are inputs, so they must be equal",
        ),
        *theory.price_checks(study),
        *theory.competition_checks(study, counts),
        *theory.cartel_checks(study, counts),
        *(claim.check(subjects) for claim in CLAIMS),
    ]
