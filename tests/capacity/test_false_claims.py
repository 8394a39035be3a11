"""Each rule behind a main claim holds where the paper says so, and fails on a false case."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import pytest

from cartels.capacity import Model, Search
from cartels.replication.capacity.checks import asymmetric, main_claims
from cartels.replication.capacity.experiments import survey
from cartels.replication.capacity.experiments.industry import solve_industry
from cartels.replication.capacity.sections import SAMPLES
from cartels.suite.project import Project


@pytest.fixture(scope="module")
def industries():
    return {name: solve_industry(model, restarts=2, seed=0) for name, model in SAMPLES.items()}


def with_omega(industry, change):
    """The same industry, but for what its cartel is worth."""
    value = industry.competition.value + change(industry.cartel.incremental_value)
    return replace(industry, collusive=Search([[replace(industry.cartel, value=value)]], 0))


def perverse(omega):
    """It falls with idle capacity, and rises with inequality, most of all for the larger firm."""
    s1, s2, _ = np.indices(omega.shape)
    return abs(s1 - s2) + 0.1 * (s1 - s2) - 5 * (s1 + s2)


@pytest.fixture(scope="module")
def cases(industries):
    """The checks on a true case, and on one where every one of them should fail."""
    a, s, p = industries.values()
    backwards = with_omega(a, lambda omega: -3 * omega)
    points = [(0.09, 0.02), (0.09, 0.09), (0.02, 0.09)]
    corners = survey.survey(
        [Model(depreciation=delta, discount_rate=r) for delta, r in points], restarts=2
    )
    shuffled = corners.assign(type=corners["type"].map({"P": "A", "A": "S", "S": "P"}))
    soft = solve_industry(a.model.replace(capacity_hardness=2.5), restarts=2, seed=0)
    both = partial(main_claims.speed_and_symmetry, "Figure 5")
    return [
        (main_claims.slumps(a), main_claims.slumps(backwards)),
        (both(a), both(with_omega(a, perverse))),
        (both(s), both(with_omega(s, perverse))),
        (main_claims.durability(s, a), main_claims.durability(a, s)),
        (main_claims.durability(s, a), main_claims.durability(s, s)),
        ([main_claims.reversal(soft)], [main_claims.reversal(s)]),
        ([main_claims.reversal(a, adjusted=True)], [main_claims.reversal(s, adjusted=True)]),
        (main_claims.patience(p, a), main_claims.patience(s, a)),
        (main_claims.structures(corners), main_claims.structures(shuffled)),
    ]


def test_every_rule_tells_a_true_case_from_a_false_one(cases):
    assert [check.name for true, _ in cases for check in true if not check.holds] == []
    assert [check.name for _, false in cases for check in false if check.holds] == []


def test_every_scored_check_behind_a_main_claim_has_a_false_case(cases):
    project = Project.shipped()
    records = [project.record(name) for name in project.names() if name.startswith("capacity/")]
    supporting = {c.statement for r in records for c in r.checks if c.supports and c.scored}
    assert supporting == {check.statement for _, false in cases for check in false}


def test_the_asymmetric_page_rejects_the_symmetric_industry(industries):
    failed = {c.statement for c in asymmetric.checks(industries["S"], 0) if c.holds is False}
    assert failed >= {
        "The type of competition",
        "The capacity that competing firms aim at",
        "Lower demand typically makes a cartel less likely",
    }


def test_a_cell_with_every_type_counts_only_for_its_commonest():
    cell = pd.DataFrame({"δ": 0.09, "r": 0.02, "type": ["A", "P", "S"]})
    assert not main_claims.structures(cell)[0].holds
