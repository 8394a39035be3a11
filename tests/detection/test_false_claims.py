"""Each rule behind a main claim, or behind Results 2 and 4, fails where that claim is false."""

import numpy as np
import pandas as pd
import pytest

from cartels.detection import Model, deterministic_path, landmarks_of
from cartels.replication.detection.checks import accuracy, price_paths
from cartels.replication.detection.experiments import measures
from cartels.replication.detection.experiments.configurations import BY_COST_VARIANCE
from cartels.replication.detection.experiments.robustness import COMPARED
from cartels.replication.detection.experiments.study import DEVIATION, WRITTEN
from cartels.report import verdict_on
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


def ramp(price, slope):
    """A price that takes in cost shocks as ever, on top of a climb of 15 periods."""
    return price + slope * PERIOD.clip(0, 15)


def smoothed(share):
    """A price that closes a `share` of its gap to the monopoly price in every period."""
    price = MODEL.monopoly_price(COST)
    for t in PERIOD[1:]:
        price[:, t] += (1 - share) * (price[:, t - 1] - price[:, t])
    return price


def later(early, late):
    """One price's changes for 30 periods, and then another's."""
    changes = np.where(PERIOD[1:] <= 30, np.diff(early), np.diff(late))
    return np.c_[early[:, :1], changes].cumsum(axis=1)


INDUSTRIES = {
    "competition with a ramp": lambda: industry(ramp(MODEL.competitive_price(COST), 1.07)),
    "competition with a steep ramp": lambda: industry(ramp(MODEL.competitive_price(COST), 4)),
    "monopoly with a steep ramp": lambda: industry(ramp(MODEL.monopoly_price(COST), 4)),
    "as responsive early as late": lambda: industry(later(smoothed(0.25), smoothed(0.2))),
    "a little smoother than monopoly": lambda: industry(smoothed(0.8)),
    "a damped price with no lag": lambda: industry(60 + COST / 10),
    "nearly as volatile as competition": lambda: industry(40 + 0.6 * COST),
    "competition": lambda: industry(MODEL.competitive_price(COST)),
    "monopoly": lambda: industry(MODEL.monopoly_price(COST)),
    "a marked-up trend": lambda: industry(MODEL.competitive_price(COST) + PERIOD.clip(0, 80) / 4),
    "another's costs": lambda: industry(cartel(walk(1))),
    "a fixed price": lambda: industry(np.full(COST.shape, 65.0)),
    "quicker when cost is steady": lambda: by_cost_variance([1.4, 1.2, 1.0, 0.8]),
    "the same climb": lambda: industry(cartel(COST)),
    "always overshoots": lambda: overshooting(1.0, 2.0, 3.0, 4.0),
}
RAMPS = ["competition with a ramp", "competition with a steep ramp", "monopoly with a steep ramp"]
FALSE_IN = {
    "Price rises steadily in the transition": ["competition", "a marked-up trend", "a fixed price"],
    "In the transition, the direction of price does not depend on cost": [
        "competition",
        "a marked-up trend",
    ],
    "Once stationary, price responds to cost": ["another's costs", "a fixed price"],
    "Little of a cost shock is passed on in the transition": RAMPS,
    "Price responds less to cost in the transition than when stationary": [
        "as responsive early as late",
        "another's costs",
        "a fixed price",
    ],
    "The transition is shorter when cost varies more": [
        "quicker when cost is steady",
        "the same climb",
    ],
    "Price rises faster when cost varies more": ["quicker when cost is steady", "the same climb"],
    "The cartel's price changes vary much less than competitors'": [
        "competition",
        "nearly as volatile as competition",
    ],
    "The cartel's price changes vary much less than a monopolist's": [
        "monopoly",
        "a little smoother than monopoly",
    ],
    "Less of a cost shock is passed on at once": ["competition", "monopoly"],
    "More of it is passed on later": [
        "monopoly",
        "a damped price with no lag",
        "another's costs",
        "a fixed price",
    ],
    "The benchmark's price overshoots its long-run level": ["the same climb"],
    "Some configurations overshoot, but not all": ["the same climb", "always overshoots"],
    "Price overshoots more when cost varies less": ["the same climb", "always overshoots"],
}


def checks(m):
    response = price_paths.response(pd.concat({WRITTEN: m, DEVIATION: m}))
    return [*accuracy.results(m), price_paths.passthrough(m), response]


def verdicts(m):
    return {check.statement: check.holds for check in checks(m) if check.statement in FALSE_IN}


@pytest.mark.parametrize("name", RAMPS)
def test_a_ramp_on_an_ordinary_price_does_not_make_two_phases(name):
    assert verdict_on(checks(INDUSTRIES[name]()), "Two phases") == "partly reproduced"


def test_a_climb_whose_speed_follows_cost_has_two_phases_only_by_direction():
    m = industry(later(ramp(smoothed(0.2), 1.5), smoothed(0.1)))
    assert verdict_on(checks(m), "Two phases") == "reproduced under a reading"
    assert list(checks(m)[-1].under.values()) == [False, False, True]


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
    assert supporting <= set(FALSE_IN)
    assert {name for where in FALSE_IN.values() for name in where} == set(INDUSTRIES)


def test_a_path_that_only_climbs_and_cycles_does_not_overshoot(case_one):
    path = deterministic_path(case_one, 80)
    path["price"] = np.minimum(47.5 + path.period, 64 + 0.2 * (path.period % 2))
    assert landmarks_of(case_one, path).overshoot == 0
