"""Other units change nothing else, and a changed model is honoured in full or refused."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.special import logsumexp, wrightomega

from cartels import ConvergenceError, InputError, stakes
from cartels.replication.stakes.experiments.propositions import random_market
from cartels.stakes.market import Oligopoly

SEEDS = st.integers(0, 10**6)
UNITS = st.floats(-12, 12).map(lambda power: 10**power)


def in_units(market, money, amount):
    """Prices are `money` times as large, and quantities `amount` times."""
    changes = {"costs": money * np.array(market.costs)}
    if isinstance(market, stakes.Market):
        changes["slopes"] = amount / money * np.array(market.slopes)
        changes["intercepts"] = amount * np.array(market.intercepts)
    else:
        changes["price_sensitivity"] = market.price_sensitivity / money
        changes["market_size"] = amount * market.market_size
    return market.replace(**changes)


def solved(market, money=1, amount=1):
    outcome = stakes.equilibrium(market, 0.5)
    deals = [stakes.nash_bargaining(market, [1, 2, 3], 0.4), stakes.bertrand_proportions(market)]
    return np.concatenate(
        [
            *(found.prices / money for found in (outcome, *deals)),
            *(found.profits / (money * amount) for found in (outcome, *deals)),
            *(np.ravel([deal.theta, deal.zeta]) for deal in deals),
            stakes.critical_discount_factors(market, outcome.prices),
        ]
    )


@pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
@settings(max_examples=15)
@given(SEEDS, st.booleans(), UNITS, UNITS)
def test_units_change_no_equilibrium_or_bargain(seed, logit, money, amount):
    market = random_market((1, 2, 3), np.random.default_rng(seed), logit)
    rescaled = solved(in_units(market, money, amount), money, amount)
    assert_allclose(rescaled, solved(market), rtol=1e-7, atol=1e-9)


@pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
@settings(max_examples=10)
@given(SEEDS, st.sampled_from([0, 0.8]), UNITS, UNITS)
def test_units_change_no_estimate_or_test(seed, persistence, money, amount):
    def measured(money, amount):
        shocks = stakes.Shocks(
            cost_shift=0.4 * money,
            cost_noise=0.05 * money,
            demand_shift=0.9 * amount,
            demand_noise=0.2 * amount,
            shock_persistence=persistence,
        )
        market = in_units(stakes.Market(), money, amount)
        panel = stakes.simulate(market, 0.5, 150, shocks, seed=seed)
        result = stakes.estimate(panel, draws=49)
        parts = [result.stakes, result.strength, stakes.conduct_tests(result)]
        parts += [result.costs / money, result.fit_p_value, result.lag_p_value]
        parts.append(stakes.track_stakes(panel, result.fit.slopes).stakes)
        return np.concatenate([np.ravel(part) for part in parts])

    assert_allclose(measured(money, amount), measured(1, 1), rtol=1e-6)


@pytest.mark.parametrize("quality", [-40, 2, 40, 400])
def test_the_logit_joint_maximum_in_closed_form(quality):
    market = stakes.LogitMarket(qualities=quality + np.array([0, 1, -1]), price_sensitivity=0.7)
    appeal = logsumexp(market.qualities - 0.7 * np.array(market.costs))
    margins = market.margins(stakes.equilibrium(market, 1).prices)
    assert_allclose(margins, (1 + wrightomega(appeal - 1)) / 0.7)


class Parabolic(Oligopoly):
    """Two firms, with q_a = 12 − p_a² + p_b."""

    def quantities(self, prices):
        return 12 - prices**2 + prices[..., ::-1]

    def demand_slopes(self, prices):
        return np.where(np.eye(2), -2 * prices[..., None], 1)

    def best_responses(self, prices, theta):
        from_stakes = np.diag(theta[:, ::-1]) * prices[..., ::-1]
        return np.sqrt((12 + prices[..., ::-1] + from_stakes) / 3)


def test_another_form_of_demand_is_honoured():
    market = Parabolic(costs=[0, 0])
    for stake in (0, 0.5, 1):
        by_hand = np.roots([3, -1 - stake, -12]).max()
        assert_allclose(stakes.equilibrium(market, stake).prices, by_hand)
    assert_allclose(stakes.nash_bargaining(market).prices, by_hand)
    assert_allclose(stakes.bertrand_proportions(market).prices, by_hand)
    needed = stakes.critical_discount_factors(market, [by_hand, by_hand])[0]
    assert_allclose(stakes.nash_bargaining(market, 1, needed + 0.01).prices, by_hand)
    assert (stakes.nash_bargaining(market, 1, needed - 0.05).prices < by_hand - 1e-3).all()


def test_responses_that_never_settle_are_reported():
    class Restless(Parabolic):
        def best_responses(self, prices, theta):
            return prices + 1

    with pytest.raises(ConvergenceError, match="do not settle"):
        stakes.equilibrium(Restless(costs=[0, 0]))


@pytest.mark.parametrize("base", [stakes.Market, stakes.LogitMarket])
def test_every_override_of_a_ready_made_market_is_refused(base):
    members = {name for name in vars(Oligopoly) | vars(base) if not name.startswith(("_", "model"))}
    assert {"quantities", "profits", "firms"} <= members
    for name in members:
        with pytest.raises(InputError, match=f"overrides {name},.*changing-a-model"):
            type("Changed", (base,), {name: lambda *_: 0, "__module__": __name__})


def test_a_p_value_too_small_for_a_float_is_not_zero():
    result = stakes.estimate(stakes.simulate(stakes.Market(), 1, 20_000))
    assert 0 < stakes.conduct_test(result, 0).p_value < 1e-300
