"""Every rule behind a main claim fails on the nearest case in which the claim is false."""

import dataclasses

import numpy as np
import pandas as pd
import pytest

from cartels import stakes
from cartels.replication.stakes.checks import equilibria, estimation
from cartels.replication.stakes.checks.common import EFFICIENT, ESTIMABLE, SPAN, WARS
from cartels.replication.stakes.checks.propositions import propositions
from cartels.replication.stakes.experiments import (
    identification,
    monte_carlo,
    war_and_peace,
)
from cartels.replication.stakes.experiments.propositions import at_optimum, on_frontier
from cartels.stakes.enforcement import RepeatedGame
from cartels.stakes.pricing import linear_prices
from cartels.suite.project import Project

pytestmark = pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
MARKET = stakes.Market()
DUOPOLY = stakes.Market(slopes=[[-2, 1], [0.8, -1.9]], intercepts=[10, 9], costs=[1, 1.2])
THETA = np.array([[1, 0.3, 0.6], [0.1, 1, 0.8], [0.5, 0, 1]])
AT_WAR = np.arange(60) >= 20
TOLD = "Section 4.3: Time-varying stakes tell coordination from price war"


def failed(checks, claim):
    return {check.name for check in checks if check.supports == claim and check.holds is False}


def evidence(claim):
    project = Project.shipped()
    records = [project.record(name) for name in project.names() if name.startswith("stakes/")]
    names = {c.name for record in records for c in record.checks if c.supports == claim}
    assert names
    return names


def span(theta_at):
    """The checks, if what is called a stake of s acts as one of `theta_at(s)`."""
    ends = {equilibria.BERTRAND: 0, equilibria.JOINT: 1}
    outcomes = {name: stakes.equilibrium(MARKET, theta_at(s)) for name, s in ends.items()}
    return equilibria.in_any_market(MARKET, outcomes, stakes.stake_path(MARKET, theta_at))


def test_the_span_fails_if_stakes_stop_just_short_of_either_end():
    assert not failed(span(lambda stake: stake), SPAN)
    assert failed(span(lambda stake: np.clip(stake, 0.03, 0.97)), SPAN) == evidence(SPAN)


def test_the_span_fails_with_both_ends_and_nothing_between():
    assert len(failed(span(round), SPAN)) == 1


def efficiency(optimum, constrained, beta):
    row = at_optimum(DUOPOLY, optimum, np.random.default_rng(0))
    row |= on_frontier(RepeatedGame(DUOPOLY, beta), constrained)
    return failed(propositions(pd.DataFrame([row], ["2 firms"])), EFFICIENT)


def test_efficiency_fails_for_a_cartel_just_inside_the_frontier():
    def inside(deal):
        prices = 0.995 * deal.prices
        return dataclasses.replace(deal, prices=prices, profits=DUOPOLY.profits(prices))

    free, bound = (stakes.nash_bargaining(DUOPOLY, 1, beta) for beta in (1, 0.4))
    assert not efficiency(free, bound, 0.4)
    assert efficiency(inside(free), inside(bound), 0.4) == evidence(EFFICIENT)


def test_efficiency_fails_for_the_right_prices_with_the_wrong_multipliers():
    free, bound = (stakes.nash_bargaining(DUOPOLY, 1, beta) for beta in (1, 0.4))
    swapped = dataclasses.replace(free, theta=free.theta.T)
    untempted = dataclasses.replace(bound, zeta=0 * bound.zeta)
    assert len(efficiency(swapped, bound, 0.4)) == len(efficiency(free, untempted, 0.4)) == 1


def samples():
    return [
        monte_carlo.experiment(MARKET, THETA, periods, stakes.Shocks(), 30, seed=0)
        for periods in (100, 6400)
    ]


def test_constant_stakes_fail_if_cost_shifters_move_demand_a_little(monkeypatch):
    def leaking(market, theta, *given, **options):
        """Each cost shifter moves its product's demand, a ninth as much as a demand shifter."""
        panel = stakes.simulate(market, theta, *given, **options)
        shift = 0.1 * panel.shifters[:, panel.in_cost]
        extra = linear_prices(market, theta, shift, 0 * shift)
        quantities = panel.quantities + shift + extra @ np.transpose(market.slopes)
        return dataclasses.replace(panel, prices=panel.prices + extra, quantities=quantities)

    monkeypatch.setattr(monte_carlo, "simulate", leaking)
    monkeypatch.setattr(identification, "simulate", leaking)
    checks = estimation.constant_stakes(MARKET, THETA, samples())
    assert failed(checks, ESTIMABLE) == evidence(ESTIMABLE)


def test_consistency_holds_as_it_is_and_fails_with_shrunken_stakes():
    def holds(runs):
        return estimation.consistent(estimation.CONSTANT, "", runs, "stake_errors").holds

    runs, true = samples(), THETA[~np.eye(3, dtype=bool)]
    shrunk = [
        dataclasses.replace(run, stake_errors=0.95 * (true + run.stake_errors) - true)
        for run in runs
    ]
    assert holds(runs)
    assert not holds(shrunk)


def wars(panel, theta, at_war, market=MARKET):
    tracked = stakes.track_stakes(panel, market.slopes)
    history = war_and_peace.History(panel, at_war, theta, tracked, strength=np.inf)
    return failed(estimation.time_varying(market, history), WARS)


@pytest.fixture(scope="module")
def war():
    return war_and_peace.simulate_wars(MARKET, AT_WAR)


def test_wars_fail_on_a_slump_in_which_the_cartel_holds(war):
    """Prices fall as far as in a war, but only because demand does."""
    slump, peace = MARKET.replace(intercepts=0.7 * np.array(MARKET.intercepts)), np.zeros(10, bool)
    (high, usual), (low, theta) = (war_and_peace.simulate_wars(m, peace) for m in (MARKET, slump))
    assert low.prices.mean() < war[0].prices[AT_WAR].mean()
    series = ("prices", "quantities", "margins", "shifters")
    both = {name: np.vstack([getattr(high, name), getattr(low, name)]) for name in series}
    panel = dataclasses.replace(high, periods=pd.RangeIndex(20), **both)
    assert wars(panel, np.vstack([usual, theta]), np.arange(20) >= 10) == {TOLD}


def test_wars_fail_if_dated_one_period_late_or_with_transposed_slopes(war):
    assert not wars(*war, AT_WAR)
    assert TOLD in wars(*war, np.arange(60) >= 21)
    transposed = MARKET.replace(slopes=np.transpose(MARKET.slopes))
    assert wars(*war, AT_WAR, transposed) >= evidence(WARS) - {TOLD}


def test_a_fixed_point_at_which_nothing_sells_is_no_equilibrium():
    joint = stakes.equilibrium(MARKET, 1).prices
    assert equilibria.existence(MARKET, caps=joint).holds
    assert not equilibria.existence(MARKET, caps=10 * joint).holds
