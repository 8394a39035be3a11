"""Every rule behind a main claim fails on a case where the claim is false."""

import dataclasses

import numpy as np
import pandas as pd
import pytest

from cartels import stakes
from cartels.replication.stakes.checks import equilibria, estimation
from cartels.replication.stakes.checks.propositions import propositions
from cartels.replication.stakes.experiments import (
    identification,
    monte_carlo,
    war_and_peace,
)
from cartels.replication.stakes.experiments.propositions import at_optimum, on_frontier
from cartels.stakes.enforcement import RepeatedGame
from cartels.suite.project import Project

pytestmark = pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
MARKET = stakes.Market()
THETA = np.array([[1, 0.3, 0.6], [0.1, 1, 0.8], [0.5, 0, 1]])


def failed(checks):
    return {check.name for check in checks if check.holds is False}


@pytest.fixture(scope="module")
def runs():
    return [
        monte_carlo.experiment(MARKET, THETA, periods, stakes.Shocks(), 30, seed=0)
        for periods in (100, 6400)
    ]


@pytest.fixture(scope="module")
def wrong_prices():
    """Prices 2% off every equilibrium, and a path on which they fall."""
    outcomes = {
        name: dataclasses.replace(outcome, prices=1.02 * outcome.prices)
        for name, outcome in equilibria.conducts(MARKET, THETA, (1, 2)).items()
    }
    return equilibria.main_claims(MARKET, outcomes, -stakes.stake_path(MARKET))


@pytest.fixture(scope="module")
def no_optimum():
    """Stakes of 0.2 give enforceable prices that leave profit on the table."""
    market = stakes.Market(slopes=[[-2, 1], [0.8, -1.9]], intercepts=[10, 9], costs=[1, 1.2])
    found = stakes.equilibrium(market, 0.2)
    point = stakes.Agreement(**vars(found), zeta=np.zeros((2, 2)), own_zeta=np.zeros(2))
    row = at_optimum(market, point, np.random.default_rng(0))
    row |= on_frontier(RepeatedGame(market, 0.6), point)
    return propositions(pd.DataFrame([row], ["2 firms"]))


@pytest.fixture(scope="module")
def biased(runs):
    """An estimator that adds 0.02 to every stake."""
    shifted = [dataclasses.replace(run, stake_errors=run.stake_errors + 0.02) for run in runs]
    exact = identification.exact_stakes
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(identification, "exact_stakes", lambda *given: exact(*given) + 0.02)
        return estimation.constant_stakes(MARKET, THETA, shifted)


@pytest.fixture(scope="module")
def mistracked():
    """The wars are misdated; or the slopes are transposed, as (29) would have them in (40)."""
    history = war_and_peace.history(MARKET, np.arange(30) < 25, stakes.Shocks(), seed=0)
    misdated = dataclasses.replace(history, at_war=np.arange(30) % 2 == 0)
    transposed = MARKET.replace(slopes=np.transpose(MARKET.slopes))
    return estimation.time_varying(MARKET, misdated) + estimation.time_varying(transposed, history)


def test_every_supporting_check_fails_on_a_false_case(wrong_prices, no_optimum, biased, mistracked):
    project = Project.shipped()
    records = [project.record(name) for name in project.names() if name.startswith("stakes/")]
    supporting = {check.name for record in records for check in record.checks if check.supports}
    assert supporting
    assert supporting - failed(wrong_prices + no_optimum + biased + mistracked) == set()


def test_consistency_holds_as_it_is_and_fails_with_shrunken_stakes(runs):
    def holds(runs):
        return estimation.consistent(estimation.CONSTANT, "", runs, "stake_errors").holds

    true = THETA[~np.eye(3, dtype=bool)]
    shrunk = [
        dataclasses.replace(run, stake_errors=0.95 * (true + run.stake_errors) - true)
        for run in runs
    ]
    assert holds(runs)
    assert not holds(shrunk)


def test_a_fixed_point_at_which_nothing_sells_is_no_equilibrium():
    joint = stakes.equilibrium(MARKET, 1).prices
    assert equilibria.existence(MARKET, caps=joint).holds
    assert not equilibria.existence(MARKET, caps=10 * joint).holds
