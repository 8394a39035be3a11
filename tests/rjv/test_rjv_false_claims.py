"""Every rule behind a main claim passes where the claim is true, and fails where it is false."""

from dataclasses import dataclass, field

import numpy as np
import pytest

from cartels.replication.rjv.checks import theory, values, welfare
from cartels.replication.rjv.checks.common import judge
from cartels.replication.rjv.experiments.comparison import CARTEL, COMPETITION, compare
from cartels.replication.rjv.experiments.readings import FIRST, readings
from cartels.replication.rjv.sections import Paths
from cartels.suite.project import Project

SPILLOVERS = 0.0, 0.3, 0.7, 1.0
A, B = np.indices((19, 19))
CLAIMS = values.CLAIMS + welfare.CLAIMS + welfare.SHARING_CLAIMS
RULES = {c.statement: c for c in CLAIMS if "supports" in c.fields}


def rising(competition, cartel):
    """Arrays indexed [regime, spillover, ...] that are in proportion to the spillover."""
    return np.array([np.multiply.outer(SPILLOVERS, slope) for slope in (competition, cartel)])


@dataclass
class Industry:
    """A made-up comparison in which all that the paper asserts is true."""

    value_gains: np.ndarray = field(default_factory=lambda: rising(1 + abs(A - B), 1 + A + B))
    printed_welfare: np.ndarray = field(default_factory=lambda: rising(1, 2))
    innovations: np.ndarray = field(default_factory=lambda: rising(1, 2) + np.c_[[0, 1]])
    settings, spillovers = Paths(), SPILLOVERS
    values = np.ones((2, 4, *A.shape))

    def final(self, outcome):
        return getattr(self, outcome)

    def path(self, outcome):
        return np.repeat(self.final(outcome)[..., None], 5, axis=-1)

    def discounted(self, _):
        return self.printed_welfare[..., None, None] * self.values


# For each rule: the array to spoil, where, and with what. Each case misses narrowly, in one place.
FALSE = {
    "The cartel's gain rises with the spillover": ("value_gains", (CARTEL, 3, 5, 5), 7.699),
    "A competing firm's gain rises with the spillover": (
        "value_gains", (COMPETITION, 3, 5, 5), 0.699,
    ),
    "(i) Spillovers raise the cartel's value": ("value_gains", (CARTEL, 1, 5, 5), 0),
    "(i) Partial spillovers raise a competing firm's value": (
        "value_gains", (COMPETITION, 2, 5, 5), 0,
    ),
    "(i) The RJV raises a competing firm's value": ("value_gains", (COMPETITION, 3, 5, 5), 0),
    "(ii) The cartel gains more when costs are higher": (
        "value_gains", (CARTEL, 2), 1 + abs(A - B),  # it varies with costs, but not their level
    ),
    "(ii) A competing firm gains more when costs are further apart": (
        "value_gains", (COMPETITION, 2), 1 + A + B,  # it rises with their level, not their gap
    ),
    "Long-run welfare in the cartel is highest in the RJV (abstract)": (
        "printed_welfare", (CARTEL, 2), 2.001,
    ),
    "Long-run welfare in competition is highest in the RJV (abstract)": (
        "printed_welfare", (COMPETITION, 2), 1.001,
    ),
    "Sharing information raises welfare, in the cartel": ("printed_welfare", (CARTEL, 1), -0.001),
    "Sharing information raises welfare, in competition": (
        "printed_welfare", (COMPETITION, 3), -0.001,
    ),
    "In the long run the cartel's welfare less competition's is highest in the RJV": (
        "printed_welfare", (COMPETITION, 3), 1.301,
    ),
    "The policy drawn from it: of all collaborations, the RJV cartel gives the most welfare": (
        "printed_welfare", (COMPETITION, 1), 2.001,
    ),
    "A cartel in R&D innovates more, as Schumpeter's hypothesis has it": (
        "innovations", (CARTEL, 2), 0.699,
    ),
    "A joint venture innovates more, as Schumpeter's hypothesis has it": (
        "innovations", (COMPETITION, 3), -0.001,
    ),
}  # fmt: skip


def test_every_scored_check_behind_a_main_claim_has_a_false_case():
    project = Project.shipped()
    checks = [c for n in project.names() if n.startswith("rjv/") for c in project.record(n).checks]
    assert {c.statement for c in checks if c.supports and c.scored} == set(FALSE) == set(RULES)


@pytest.mark.parametrize("statement", FALSE)
def test_a_rule_tells_a_true_claim_from_a_false_one(statement):
    name, where, spoilt = FALSE[statement]
    false = Industry()
    getattr(false, name)[where] = spoilt
    checks = [judge([RULES[statement]], {FIRST: case})[0] for case in (Industry(), false)]
    assert [check.holds for check in checks] == [True, False]


def test_no_reading_rescues_a_main_claim_where_research_never_pays():
    subjects = readings(study := compare(Paths(max_cost=5, investment_cost=1e4)))
    checks = welfare.checks(subjects) + values.checks(subjects, theory.state_counts(study))
    assert {check.holds for check in checks if check.supports} == {False}


def test_the_average_does_not_rescue_a_gain_that_peaks_before_full_sharing():
    peaked = Industry()
    peaked.value_gains[COMPETITION, 3] = 0.999 * peaked.value_gains[COMPETITION, 2]
    assert [bool(values.mean_steps(case)) for case in (Industry(), peaked)] == [True, False]


def test_our_remark_on_equal_costs_can_fail():
    assert welfare.best_from_equal_costs(Industry()).holds
    assert not welfare.best_from_equal_costs(Industry(printed_welfare=rising(2, 1))).holds


@pytest.mark.parametrize("reading", values.GAP_READINGS)
def test_no_reading_of_the_gap_passes_with_the_sign_flipped(reading):
    gains = rising(30 + 2 * abs(A - B) + A - B, 1 + A)
    assert values.gain_rises_with_gap(Industry(gains), reading)
    assert not values.gain_rises_with_gap(Industry(-gains), reading)


def test_noise_seldom_passes_for_a_trend_under_any_reading():
    """The hard case: one matrix of noise serves for all three spillovers."""
    rng, passes = np.random.default_rng(0), []
    for _ in range(300):
        noise = Industry(rising(*rng.normal(size=(2, *A.shape))))
        gaps = [values.gain_rises_with_gap(noise, name) for name in (FIRST, *values.GAP_READINGS)]
        passes.append([any(gaps), bool(values.gain_rises_with_costs(noise))])
    assert (np.mean(passes, axis=0) < [0.12, 0.05]).all()  # 2.3% is expected of each slope


def test_holding_the_leaders_cost_fixed_is_a_regression_with_its_dummies():
    gain = np.random.default_rng(1).normal(size=A.shape) + A**2 / 10
    design = np.column_stack([abs(A - B).ravel(), np.eye(19)[np.minimum(A, B).ravel()]])
    found = values.gain_rises_with_gap(Industry(rising(gain, gain)), "Leader's cost fixed")
    assert found.values[-1] == pytest.approx(np.linalg.lstsq(design, gain.ravel())[0][0])
