"""Agreements against closed forms, grids of prices and the paper's problems solved by search."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from cartels import CartelsWarning, ConvergenceError, InputError, stakes
from cartels.replication.stakes.experiments import geometry, propositions
from cartels.replication.stakes.experiments.search import is_best_on_grid, maximise
from cartels.stakes.enforcement import RepeatedGame

SYMMETRIC = stakes.Market(slopes=[[-2, 1], [1, -2]], intercepts=[10, 10], costs=[1, 1])
UNEVEN = stakes.Market(slopes=[[-2, 0.6], [1.1, -1.7]], intercepts=[11, 8], costs=[1, 1.6])
SEEDS = st.integers(0, 10**6)


def test_critical_discount_factor_in_closed_form():
    ratio = 1 / 2  # of the cross slope to the own slope
    expected = (2 - ratio) ** 2 / (8 - 8 * ratio + ratio**2)
    joint = stakes.equilibrium(SYMMETRIC, 1).prices
    assert_allclose(stakes.critical_discount_factors(SYMMETRIC, joint), expected)
    assert_allclose(stakes.no_deviation_slack(SYMMETRIC, joint, expected), 0, atol=1e-12)


def test_critical_discount_factor_at_and_below_bertrand():
    bertrand = stakes.equilibrium(UNEVEN).prices
    assert_allclose(stakes.critical_discount_factors(UNEVEN, bertrand), 0)
    assert np.isinf(stakes.critical_discount_factors(UNEVEN, 0.9 * bertrand)).all()


@pytest.mark.parametrize("beta", [0.05, 0.3, 0.5, 0.9])
def test_symmetric_constrained_price_in_closed_form(beta):
    # A rise x above Bertrand gains x (m − x), and deviating from it a further 2 (3x/4)².
    margin, x_joint = 3, 1.5
    x = min(beta * margin / (beta + (1 - beta) * 9 / 8), x_joint)
    assert_allclose(stakes.nash_bargaining(SYMMETRIC, 1, beta).prices, 4 + x)


@pytest.mark.parametrize(("weight", "betas"), [(0.3, 1), (0.1, 0.6), (0.8, (0.2, 0.7)), (0, 0.5)])
def test_no_enforceable_grid_point_has_a_higher_nash_product(weight, betas):
    game, power = RepeatedGame(UNEVEN, betas), np.array([weight, 1 - weight])
    agreed = stakes.nash_bargaining(UNEVEN, power, betas)
    grid = geometry.price_grid(game.bertrand.prices + 0.01, game.bertrand.prices + 3, 400)
    feasible = grid[(game.slack(grid) >= 0).all(axis=-1)]
    best = (game.gains(feasible) ** power).prod(axis=1).max()
    assert best <= (game.gains(agreed.prices) ** power).prod() < 1.01 * best
    assert game.slack(agreed.prices).min() > -1e-10


def test_multipliers_are_shadow_prices_of_proposition_4():
    beta, firm = 0.6, 1
    game, point = RepeatedGame(UNEVEN, beta), stakes.nash_bargaining(UNEVEN, [0.05, 0.95], beta)
    future = game.gains(point.prices) * beta / (1 - beta)

    def value(more_profit, more_future):
        def limits(prices):
            profits = UNEVEN.profits(prices)
            kept = future + more_future - game.deviation_profits(prices) + profits
            return np.concatenate([(profits - point.profits + more_profit)[..., :1], kept], axis=-1)

        found = maximise(lambda p: UNEVEN.profits(p)[..., firm], point.prices, subject_to=limits)
        return UNEVEN.profits(found)[firm]

    assert point.zeta[firm, 0] > 0 == point.own_zeta[firm]
    assert (value(1e-3, 0) - value(-1e-3, 0)) / 2e-3 == pytest.approx(
        point.theta[firm, 0], abs=1e-4
    )
    assert (value(0, 1e-3) - value(0, -1e-3)) / 2e-3 == pytest.approx(point.zeta[firm, 0], abs=1e-4)


@pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
@given(SEEDS, st.sampled_from(list(propositions.KINDS)), st.floats(0.02, 1))
def test_agreements_satisfy_23_and_are_enforceable(seed, kind, beta):
    rng = np.random.default_rng(seed)
    market = propositions.random_market(propositions.KINDS[kind], rng, kind == "Logit")
    game = RepeatedGame(market, beta)
    point = stakes.nash_bargaining(market, rng.uniform(0, 1, len(market.firms)), beta)
    assert point.converged
    assert_allclose(propositions.conditions_23(game, point, point.prices), 0, atol=1e-7)
    assert game.slack(point.prices).min() > -1e-9
    assert_allclose(point.own_zeta * game.slack(point.prices), 0, atol=1e-8)


@given(SEEDS, st.booleans())
def test_bertrand_proportions_keep_shares_and_are_an_equilibrium(seed, logit):
    market = propositions.random_market((1, 2, 3), np.random.default_rng(seed), logit)
    point = stakes.bertrand_proportions(market)
    ratios = point.profits / stakes.equilibrium(market).profits
    assert_allclose(ratios, ratios[0])
    assert ratios[0] > 1
    assert_allclose(stakes.equilibrium(market, point.theta).prices, point.prices)


def test_complements_agree_on_lower_prices():
    market = SYMMETRIC.replace(slopes=[[-2, -1], [-1, -2]])
    assert_allclose(stakes.nash_bargaining(market).prices, stakes.equilibrium(market, 1).prices)


def test_frontier_runs_over_all_weights():
    profits = np.array([p.profits for p in stakes.constrained_frontier(UNEVEN, 0.7, steps=6)])
    assert (np.diff(profits, axis=0) * [1, -1] > 0).all()
    assert len(stakes.constrained_frontier(stakes.Market(), 0.7, steps=3)) == 10


@pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
@settings(max_examples=3)
@given(SEEDS, st.floats(0.05, 1))
def test_starting_from_a_neighbour_changes_no_agreement(seed, beta):
    market = propositions.random_market((1, 2), np.random.default_rng(seed))
    for tenths, point in enumerate(stakes.constrained_frontier(market, beta, steps=10)):
        alone = stakes.nash_bargaining(market, [tenths, 10 - tenths], beta)
        assert_allclose(point.prices, alone.prices)
        assert_allclose(point.zeta, alone.zeta, atol=1e-7)
    near = stakes.bertrand_proportions(market.replace(costs=[1, 1]))
    cold, warm = (stakes.bertrand_proportions(market, start) for start in (None, near))
    assert_allclose(warm.prices, cold.prices)


def test_the_game_gives_the_slack_of_many_prices_in_closed_form():
    one, two = np.meshgrid([4.5, 5, 5.5], [4.2, 6])
    profit, cheating = (one - 1) * (10 - 2 * one + two), (8 + two) ** 2 / 8
    slack = stakes.RepeatedGame(SYMMETRIC, [0.3, 0.9]).slack(np.dstack([one, two]).tolist())
    assert_allclose(slack[..., 0], profit - 0.7 * cheating - 0.3 * 18)


def test_share_with_any_patience_against_a_search_for_better_prices():
    frontier = [point.prices for point in stakes.constrained_frontier(SYMMETRIC)]
    whole, patient = pd.DataFrame(frontier, columns=geometry.PRICES), RepeatedGame(SYMMETRIC)
    grid = geometry.price_grid([4.001, 4.002], [6, 6], 60).reshape(-1, 2)
    areas = -np.linalg.det(SYMMETRIC.profit_slopes(grid))
    kept = (patient.gains(grid) > 0).all(axis=1) & (areas > 0)
    angles = np.linspace(0, 2 * np.pi, 2000)
    steps, undominated = 1e-6 * np.c_[np.cos(angles), np.sin(angles)], []
    for prices in grid[kept]:
        game = RepeatedGame(SYMMETRIC, stakes.critical_discount_factors(SYMMETRIC, prices))
        better = steps[(game.gains(prices + steps) > game.gains(prices)).all(axis=1)]
        undominated.append(not (game.slack(prices + better) > 0).all(axis=1).any())
    share = geometry.share_with_any_patience(SYMMETRIC, whole)
    assert share == pytest.approx(np.average(undominated, weights=areas[kept]), abs=0.01)


def test_propositions_hold_in_one_market_of_each_kind():
    assert propositions.trials(4, seed=1)[list(propositions.TRIALS)].all(axis=None)


def test_grid_search_tells_a_best_response_from_other_prices():
    def stays(prices):
        return is_best_on_grid(lambda p: UNEVEN.profits(p)[:, 0], prices, [1, 0], lambda p: p)

    bertrand = stakes.equilibrium(UNEVEN).prices
    assert stays(bertrand)
    assert not stays(bertrand * [1.001, 1])


def test_unbounded_joint_profit_has_no_agreement():
    with pytest.raises(ConvergenceError, match="no maximum"):
        stakes.nash_bargaining(SYMMETRIC.replace(slopes=[[-2, 2.5], [2.5, -2]]))


def test_a_deviation_that_empties_a_rival_is_reported():
    close = SYMMETRIC.replace(slopes=[[-2, 1.9], [1.9, -2]])
    with pytest.warns(CartelsWarning, match="negative quantity"):
        stakes.critical_discount_factors(close, stakes.equilibrium(close, 1).prices)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: stakes.nash_bargaining(UNEVEN, [1, -1]), "cannot be negative"),
        (lambda: stakes.nash_bargaining(UNEVEN, [1, 1, 1]), "one for each firm"),
        (lambda: stakes.nash_bargaining(UNEVEN, 1, 1.2), "at most 1"),
        (lambda: stakes.nash_bargaining(UNEVEN.replace(owners=[1, 1])), "two firms"),
        (lambda: stakes.nash_bargaining(UNEVEN.replace(slopes=[[-2, 0], [1, -2]])), "every firm"),
        (lambda: stakes.constrained_frontier(stakes.Market(), steps=10**6), "points"),
        (lambda: stakes.critical_discount_factors(UNEVEN, [50, 1]), "negative quantity"),
    ],
)
def test_refusals_name_the_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()
