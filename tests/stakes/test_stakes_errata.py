"""The evidence for the errata and readings, by routes that the checks do not take."""

import numpy as np
import pandas as pd
import pytest

from cartels import stakes
from cartels.replication.stakes.checks import equilibria, frontier
from cartels.replication.stakes.checks.propositions import same_profits
from cartels.replication.stakes.experiments import war_and_peace
from cartels.replication.stakes.experiments.geometry import PRICES
from cartels.replication.stakes.sections import Frontier

MARKET, DUOPOLY = stakes.Market(), Frontier().part(stakes.Market)


def test_lookalike_slopes_fit_the_instruments_exactly_as_well():
    panel, _ = war_and_peace.simulate_wars(MARKET, np.arange(60) >= 20)
    true = np.array(MARKET.slopes)
    other = war_and_peace.lookalike_slopes(panel, true)
    assert np.diag(other) == pytest.approx(1.5 * np.diag(true))

    def on_shifters(slopes):
        left = panel.quantities - panel.prices @ slopes.T
        return np.linalg.lstsq(np.c_[np.ones(60), panel.shifters], left)[0][1:].T

    change = on_shifters(other) - on_shifters(true)
    assert change[panel.specific & ~panel.in_demand] == pytest.approx(0, abs=1e-9)
    assert np.abs(np.diag(change[:, panel.in_cost])).min() > 0.05  # so exclusions tell them apart


def test_conjectures_are_consistent_even_where_wrong_beliefs_grow():
    outcome = stakes.equilibrium(MARKET, -6)
    assert MARKET.best_responses(outcome.prices, outcome.theta) == pytest.approx(outcome.prices)
    errors = equilibria.regress(MARKET, outcome, 30)
    assert errors.iloc[-1] > 10 * errors.iloc[0]


def test_no_unconstrained_optimum_can_be_enforced_below_a_factor_of_053():
    inner = stakes.constrained_frontier(DUOPOLY, 1, 200)[1:-1]
    least = min(stakes.critical_discount_factors(DUOPOLY, deal.prices).max() for deal in inner)
    assert least == pytest.approx(0.533, abs=0.002)


def test_the_formal_set_holds_only_the_frontier_of_its_own_discount_factor():
    points = pd.DataFrame(
        [deal.prices for deal in stakes.constrained_frontier(DUOPOLY, 0.45, 4)], columns=PRICES
    )
    found = [
        frontier.in_formal_set(stakes.RepeatedGame(DUOPOLY, beta), points)
        for beta in (0.44, 0.45, 0.47)
    ]
    assert [check.holds for check in found] == [False, True, False]
    assert "keeps 0 of" in found[1].note


def test_only_prices_off_the_frontier_share_their_profits_with_others():
    def profits(prices):
        return prices - prices**2 + np.sqrt(prices[..., ::-1])

    joint = max(np.roots([-4, 0, 2, 1]).real) ** 2  # 1 − 2p + 1/(2√p) = 0
    assert len(same_profits(joint, joint)) == 1
    near = np.array([0.99 * joint, joint])
    pairs = same_profits(*near)
    assert len(pairs) == 2
    assert profits(pairs) == pytest.approx(np.array([profits(near)] * 2))
