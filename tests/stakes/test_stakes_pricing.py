"""Equilibrium prices against closed forms, direct maximisation and pyblp."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from cartels import CartelsWarning, InputError, stakes
from cartels.replication.stakes.experiments.propositions import random_market
from cartels.replication.stakes.experiments.search import mutual_best_responses

THETA = [[1, 0.3, 0.6], [0.1, 1, 0.8], [0.5, 0, 1]]
SEEDS = st.integers(0, 10**6)


def test_prices_from_an_independent_implementation():
    market = stakes.Market()
    assert_allclose(
        stakes.equilibrium(market, THETA).prices, [4.43612, 4.63671, 4.29172], atol=5e-6
    )
    assert_allclose(stakes.equilibrium(market).prices, [3.94283, 4.25275, 4.06556], atol=5e-6)


@given(st.floats(-0.5, 1.2))
def test_symmetric_duopoly_in_closed_form(stake):
    a, b, d, c = 10, 2, 1, 1.5
    market = stakes.Market(slopes=[[-b, d], [d, -b]], intercepts=[a, a], costs=[c, c])
    expected = (a + c * (b - stake * d)) / (2 * b - d - stake * d)
    assert_allclose(stakes.equilibrium(market, stake).prices, expected)


@pytest.mark.parametrize("logit", [False, True])
def test_multi_product_firms_maximise_virtual_profit(logit):
    market = random_market((2, 1, 3, 2), np.random.default_rng(0), logit)
    market = market.replace(owners=(2, 1, 3, 2))
    outcome = stakes.equilibrium(market, THETA)
    searched = mutual_best_responses(market, outcome.theta, 1.2 * outcome.prices)
    assert outcome.converged
    assert_allclose(outcome.prices, searched, atol=1e-5)


@given(SEEDS, st.booleans())
def test_profit_slopes_are_derivatives(seed, logit):
    rng = np.random.default_rng(seed)
    market = random_market((1, 2, 1, 3), rng, logit).replace(owners=(1, 2, 1, 3))
    prices, steps = rng.uniform(2, 4, 4), 1e-5 * np.eye(4)
    numerical = (market.profits(prices + steps) - market.profits(prices - steps)).T / 2e-5
    assert_allclose(market.profit_slopes(prices), numerical, atol=1e-6)


@given(SEEDS, st.booleans())
def test_a_coalition_prices_like_a_merger(seed, logit):
    market = random_market((1, 2, 3), np.random.default_rng(seed), logit)
    coalition = stakes.equilibrium(market, stakes.coalition_stakes(market.firms, [1, 3]))
    assert_allclose(
        coalition.prices, stakes.equilibrium(market.replace(owners=["x", "y", "x"])).prices
    )


@pytest.mark.filterwarnings("ignore")
def test_logit_prices_match_pyblp(monkeypatch):
    pyblp = pytest.importorskip("pyblp")
    monkeypatch.setattr(pyblp.options, "verbose", False)
    owners, costs, qualities = [0, 1, 0, 2, 1], [1, 1.5, 0.8, 1.2, 2], [2, 3, 1.5, 2.5, 3.5]
    products = {"market_ids": np.zeros(5), "firm_ids": np.array(owners)}
    products["ownership"] = pyblp.build_ownership(products, lambda f, g: THETA[int(f)][int(g)])
    simulation = pyblp.Simulation(
        pyblp.Formulation("0 + prices"), products, beta=[-1.3], xi=qualities, seed=0
    )
    theirs = simulation.replace_endogenous(costs=costs).product_data
    market = stakes.LogitMarket(
        qualities=qualities, costs=costs, owners=owners, price_sensitivity=1.3
    )
    ours = stakes.equilibrium(market, THETA)
    assert_allclose(ours.prices, theirs.prices.ravel(), rtol=1e-9)
    assert_allclose(ours.quantities, theirs.shares.ravel(), rtol=1e-9)


def test_matching_logit_has_the_same_bertrand_sales_and_mean_margin():
    market = stakes.Market(owners=[1, 1, 2])
    linear, logit = map(stakes.equilibrium, (market, stakes.matching_logit(market, 0.3)))
    assert_allclose(logit.quantities, linear.quantities)
    assert logit.prices.mean() == pytest.approx(linear.prices.mean())
    with pytest.raises(InputError, match="outside_share"):
        stakes.matching_logit(market, 1)


@pytest.mark.parametrize(("theta_at", "scale"), [(None, 1), (lambda stake: stake / 2, 0.5)])
def test_the_path_of_a_symmetric_duopoly_in_closed_form(theta_at, scale):
    market = stakes.Market(slopes=[[-2, 1], [1, -2]], intercepts=[10, 10], costs=[1, 1])
    path = stakes.stake_path(market, theta_at)
    margin = 9 / (3 - scale * path.index)
    assert_allclose(path["price 1"], 100 * ((1 + margin) / 4 - 1), atol=1e-10)
    assert_allclose(path["profit 2"], 100 * (margin * (9 - margin) / 18 - 1), atol=1e-10)


def test_a_negative_price_is_reported():
    with pytest.warns(CartelsWarning, match="negative price"):
        stakes.equilibrium(stakes.Market(), 5)


def test_units_of_a_product_do_not_matter():
    scale, market = np.array([1e6, 1, 1e-3]), stakes.Market()
    rescaled = stakes.Market(
        slopes=np.outer(scale, scale) * market.slopes,
        intercepts=scale * market.intercepts,
        costs=market.costs / scale,
    )
    expected = stakes.equilibrium(market, THETA).profits
    assert_allclose(stakes.equilibrium(rescaled, THETA).profits, expected)


@pytest.mark.parametrize(
    ("changes", "theta", "message"),
    [
        ({}, 3, "singular"),
        ({"slopes": [[2, 1], [1, -2]]}, 0, "second-order condition fails for firm 1"),
        ({"slopes": [[-1, 2], [2, -1]], "owners": ["a", "a"]}, 0, "second-order condition"),
        ({"costs": [1, 30]}, 0, "product 2 has a negative quantity"),
        ({}, [[1, 0, 0]], "2 rows of 2"),
        ({}, [[1, 0], [0]], "2 rows of 2"),
        ({}, [[0, 0], [0, 0]], "diagonal"),
        ({}, np.nan, "finite"),
        ({"intercepts": [1]}, 0, "intercepts has 1 entries"),
        ({"slopes": [[-2, 1], [1]]}, 0, "Row 2 of slopes"),
        ({"owners": [1, "b"]}, 0, "all numbers or all text"),
    ],
)
def test_refusals_name_the_cause(changes, theta, message):
    market = stakes.Market(slopes=[[-2, 1], [1, -2]], intercepts=[10, 10], costs=[1, 1])
    with pytest.raises(InputError, match=message):
        stakes.equilibrium(market.replace(**changes), theta)


@pytest.mark.parametrize(
    ("coalitions", "message"),
    [([[1, 7]], "Unknown firm '7'"), ([[1, 1]], "two different"), ([[1, 2], [2, 3]], "two coal")],
)
def test_bad_coalitions(coalitions, message):
    with pytest.raises(InputError, match=message):
        stakes.coalition_stakes([1, 2, 3], *coalitions)
