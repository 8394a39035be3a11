"""Each rule behind a main claim holds on a true case, and fails on the nearest false one."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import pytest

from cartels.capacity import Model, Search
from cartels.replication.capacity.checks import asymmetric, beyond, main_claims
from cartels.replication.capacity.experiments import survey
from cartels.replication.capacity.experiments.industry import solve_industry
from cartels.replication.capacity.sections import HUNDREDTHS, SAMPLES
from cartels.suite.project import Project


@pytest.fixture(scope="module")
def industries():
    return {name: solve_industry(model, restarts=2, seed=0) for name, model in SAMPLES.items()}


def with_omega(industry, change):
    """The same industry, but for what its cartel is worth."""
    value = industry.competition.value + change(industry.cartel.incremental_value)
    return replace(industry, collusive=Search([[replace(industry.cartel, value=value)]], 0))


def levelled(omega):
    """Demand does nothing to it, so a drop neither helps nor hurts."""
    return np.broadcast_to(omega.mean(axis=2, keepdims=True), omega.shape)


def blind(omega):
    """It moves with demand as before, but idle plants add nothing."""
    return np.broadcast_to(omega.mean(axis=(0, 1)), omega.shape)


def by_total(omega):
    """It rises with the industry's plants, whoever holds them."""
    s1, s2, _ = np.indices(omega.shape)
    return blind(omega) + 5.0 * (s1 + s2)


def one_exception(omega):
    """In one state, the two firms trade places."""
    omega = omega.copy()
    omega[[2, 3], [3, 2], 4] = omega[[3, 2], [2, 3], 4]
    return omega


def corners(right):
    """A map on which each corner has its type in so many of its nine cells."""
    cells = survey.grid(Model(), depreciation=HUNDREDTHS, discount_rate=HUNDREDTHS)
    found = pd.DataFrame({"δ": m.depreciation, "r": m.discount_rate, "type": "?"} for m in cells)
    for kind in "PAS":
        found.loc[survey.corner(found, kind).index[:right], "type"] = kind
    return found


def grid_with(share):
    """Two stable equilibria. In one, the smaller firm gains more in this share of the states."""
    cell = {"η": 10, "ρ": 0.5, "δ": 0.08, "r": 0.08, "cartel": "no price war"}
    names = "smaller firm gains more", "capped smaller firm gains more"
    return pd.DataFrame(cell | dict.fromkeys(names, each) for each in (1, share))


@pytest.fixture(scope="module")
def cases(industries):
    """By name: the checks on a true case, and the same checks on the nearest false one."""
    a, s, p = industries.values()

    def near(industry, **changes):
        return solve_industry(industry.model.replace(**changes), restarts=2, seed=0)

    soft, flat = near(a, capacity_hardness=2.5), with_omega(a, levelled)
    insured = with_omega(a, lambda omega: levelled(a.cartel.value) - a.competition.value)
    slumps, patience = main_claims.slumps, main_claims.patience
    both = partial(main_claims.speed_and_symmetry, "Figure 5")
    adjusted = partial(main_claims.reversal, adjusted=True)
    durable, patient = main_claims.durability(s, a), patience(p, a)
    return {
        "a drop costs the cartel nothing": (slumps(a)[:1], slumps(insured)[:1]),
        "demand does not move the gain": (slumps(a)[1:], slumps(flat)[1:]),
        "capacity hardly binds": (slumps(a)[1:2], slumps(soft)[1:2]),
        "idle plants add nothing": (both(a)[:1], both(with_omega(a, blind))[:1]),
        "only total capacity matters": (both(s)[1:], both(with_omega(s, by_total))[1:]),
        "one state is an exception": (both(a)[1:2], both(with_omega(a, one_exception))[1:2]),
        "one state of the grid is": (
            [beyond.symmetry(grid_with(1))],
            [beyond.symmetry(grid_with(134 / 135))],
        ),
        "plants are equally durable": (durable, main_claims.durability(a, a)),
        "only r differs": (durable, main_claims.durability(near(a, discount_rate=0.09), a)),
        "a drop does nothing on impact": (
            [main_claims.reversal(soft), *main_claims.premise(soft)],
            [main_claims.reversal(flat), *main_claims.premise(flat)],
        ),
        "nor later": ([adjusted(a)], [adjusted(with_omega(a, np.ones_like))]),
        "plants are durable": ([adjusted(a)], [adjusted(s)]),
        "patience brings no race": (patient, patience(near(p, capacity_hardness=2.5), soft)),
        "impatient firms break it too": (
            patient[2:],
            patience(near(p, capacity_hardness=40), near(a, capacity_hardness=40))[2:],
        ),
        "a type has under half its corner": (
            main_claims.structures(corners(5)),
            main_claims.structures(corners(4)),
        ),
    }


def test_every_rule_tells_a_true_case_from_the_nearest_false_one(cases):
    wrong = [
        (name, check.statement, expected)
        for name, pair in cases.items()
        for checks, expected in zip(pair, (True, False), strict=True)
        for check in checks
        if check.holds != expected
    ]
    assert wrong == []


def test_every_scored_check_behind_a_main_claim_has_a_false_case(cases):
    project = Project.shipped()
    records = [project.record(name) for name in project.names() if name.startswith("capacity/")]
    supporting = {c.statement for r in records for c in r.checks if c.supports and c.scored}
    assert supporting == {check.statement for _, false in cases.values() for check in false}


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
