"""Each rule behind a main claim fails on an industry of which the claim is false."""

import numpy as np
import pandas as pd
import pytest

from cartels.detection import Model, deterministic_path, landmarks_of
from cartels.replication.detection.checks import accuracy
from cartels.replication.detection.experiments import measures
from cartels.replication.detection.experiments.configurations import BY_COST_VARIANCE
from cartels.replication.detection.experiments.robustness import COMPARED
from cartels.suite.project import Project

MODEL, PERIOD = Model(), np.arange(201)


def walk(seed, runs=60):
    steps = np.random.default_rng(seed).normal(0, np.sqrt(2), (runs, len(PERIOD)))
    cost = np.full(steps.shape, 30.0)
    for t in PERIOD[1:]:
        cost[:, t] = np.clip(cost[:, t - 1] + steps[:, t], 20, 40)
    return cost


COST = walk(0)


def cartel(cost, speed=1.0):
    """Climbs by at most `speed` for 30 periods, then closes a fifth of its gap in each."""
    price, target = MODEL.competitive_price(cost), MODEL.monopoly_price(cost)
    for t in PERIOD[1:]:
        gap = target[:, t] - price[:, t - 1]
        price[:, t] = price[:, t - 1] + (np.minimum(gap, speed) if t <= 30 else gap / 5)
    return price


def industry(price, cost=COST):
    """The same prices in every configuration, and no overshooting."""
    measured = measures.phases_of(MODEL, price, cost, 80)
    return pd.DataFrame(dict.fromkeys(COMPARED, measured)).T.assign(overshoot=0.0)


def by_cost_variance(speeds):
    m = industry(cartel(COST))
    for name, speed in zip(BY_COST_VARIANCE, speeds, strict=True):
        m.loc[name] = industry(cartel(COST, speed)).iloc[0]
    return m


def overshooting(*sizes):
    """For σ² = 1 to 4, with the last for all other configurations too."""
    m = industry(cartel(COST)).assign(overshoot=float(sizes[-1]))
    m.loc[BY_COST_VARIANCE, "overshoot"] = sizes
    return m


INDUSTRIES = {
    "competition": lambda: industry(MODEL.competitive_price(COST)),
    "monopoly": lambda: industry(MODEL.monopoly_price(COST)),
    "a marked-up trend": lambda: industry(MODEL.competitive_price(COST) + PERIOD.clip(0, 80) / 4),
    "another's costs": lambda: industry(cartel(walk(1))),
    "a fixed price": lambda: industry(np.full(COST.shape, 65.0)),
    "quicker when cost is steady": lambda: by_cost_variance([1.4, 1.2, 1.0, 0.8]),
    "the same climb": lambda: industry(cartel(COST)),
    "always overshoots": lambda: overshooting(1.0, 2.0, 3.0, 4.0),
}
FALSE_IN = {
    "Price rises steadily in the transition": ["competition", "a marked-up trend", "a fixed price"],
    "In the transition, the direction of price does not depend on cost": [
        "competition",
        "a marked-up trend",
    ],
    "Once stationary, price responds to cost": ["another's costs", "a fixed price"],
    "Price follows cost less closely in the transition": ["monopoly", "another's costs"],
    "The transition is shorter when cost varies more": [
        "quicker when cost is steady",
        "the same climb",
    ],
    "Price rises faster when cost varies more": ["quicker when cost is steady", "the same climb"],
    "The cartel's price changes vary much less than competitors'": ["competition"],
    "The cartel's price changes vary much less than a monopolist's": ["monopoly"],
    "Less of a cost shock is passed on at once": ["competition", "monopoly"],
    "More of it is passed on later": ["monopoly", "another's costs", "a fixed price"],
    "The benchmark's price overshoots its long-run level": ["the same climb"],
    "Some configurations overshoot, but not all": ["the same climb", "always overshoots"],
    "Price overshoots more when cost varies less": ["the same climb", "always overshoots"],
}


def verdicts(m):
    return {check.statement: check.holds for check in accuracy.results(m) if check.supports}


@pytest.mark.parametrize("name", INDUSTRIES)
def test_no_rule_passes_where_its_claim_is_false(name):
    found = verdicts(INDUSTRIES[name]())
    assert [claim for claim, where in FALSE_IN.items() if name in where and found[claim]] == []


def test_every_rule_passes_where_its_claim_is_true():
    m = by_cost_variance([0.8, 1.0, 1.2, 1.4]).assign(
        overshoot=overshooting(3.0, 2, 1, 0).overshoot
    )
    assert verdicts(m) == dict.fromkeys(FALSE_IN, True)


def test_every_supporting_check_has_a_false_case():
    project = Project.shipped()
    records = [project.record(name) for name in project.names() if name.startswith("detection/")]
    supporting = {check.statement for r in records for check in r.checks if check.supports}
    assert supporting == set(FALSE_IN)
    assert {name for where in FALSE_IN.values() for name in where} == set(INDUSTRIES)


def test_a_path_that_only_climbs_and_cycles_does_not_overshoot(case_one):
    path = deterministic_path(case_one, 80)
    path["price"] = np.minimum(47.5 + path.period, 64 + 0.2 * (path.period % 2))
    assert landmarks_of(case_one, path).overshoot == 0
