"""The estimators against linearmodels, exact data and simulation."""

import dataclasses

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from cartels import CartelsWarning, InputError, stakes
from cartels.replication.stakes.experiments import example, monte_carlo
from cartels.replication.stakes.experiments.propositions import random_market
from cartels.replication.stakes.experiments.war_and_peace import simulate_wars
from cartels.stakes import reduced_form

THETA = np.array([[1, 0.3, 0.6], [0.1, 1, 0.8], [0.5, 0, 1]])
MARKET = stakes.Market()


@pytest.fixture(scope="module")
def result():
    return stakes.estimate(stakes.read_panel(common_shifters=["income"]), prewhiten=False)


@given(st.integers(0, 10**6), st.sampled_from([(1, 2, 3), (2, 1, 3, 2), (3, 3, 1, 2, 1)]))
def test_exact_data_give_the_exact_slopes_stakes_and_costs(seed, owners):
    rng = np.random.default_rng(seed)
    market = random_market(owners, rng)
    theta = np.where(np.eye(3), 1, rng.uniform(-0.3, 0.8, (3, 3)))
    panel = stakes.simulate(
        market, theta, 40, stakes.Shocks(cost_noise=0, demand_noise=0), seed=rng
    )
    moments = reduced_form.sample_moments(panel)
    fit = reduced_form.fit_demand(panel, moments)
    assert_allclose(fit.slopes, market.slopes, atol=1e-8)
    assert_allclose(reduced_form.fit_stakes(panel, fit), theta, atol=1e-8)
    costs = reduced_form.fit_costs(panel, moments, fit.slopes, theta)
    assert_allclose(costs[:, 0], (panel.prices - panel.margins).mean(axis=0))
    assert_allclose(costs[:, 1:], 0.4 * np.eye(len(owners)), atol=1e-8)


def test_demand_matches_linearmodels(result):
    from linearmodels.iv import IV2SLS

    panel = result.panel
    for product, firm in enumerate(panel.members.argmax(axis=0)):
        included = panel.in_demand[firm]
        exogenous = np.c_[np.ones(example.WEEKS), panel.shifters[:, included]]
        model = IV2SLS(
            panel.quantities[:, product], exogenous, panel.prices, panel.shifters[:, ~included]
        )
        assert_allclose(result.fit.slopes[product], model.fit().params.iloc[-4:], rtol=1e-7)


def test_demand_strength_is_the_least_f_statistic_of_any_mix_of_prices(result):
    from scipy.optimize import minimize

    panel, included = result.panel, result.panel.in_demand[1]

    def f_statistic(mix):
        full, short = (
            np.linalg.lstsq(np.c_[np.ones(example.WEEKS), columns], panel.prices @ mix)[1][0]
            for columns in (panel.shifters, panel.shifters[:, included])
        )
        return (short / full - 1) * (example.WEEKS - len(included) - 1) / (~included).sum()

    least = minimize(f_statistic, [1, -1, 0.5, 0.2]).fun
    assert result.strength.loc["B", "demand"] == pytest.approx(least, rel=1e-4)


@pytest.mark.parametrize("block_length", [1, 7])
def test_a_bootstrap_draw_is_the_fit_of_the_resampled_rows(block_length):
    panel = stakes.simulate(MARKET, THETA, 100)
    moments = reduced_form.resampled_moments(panel, 3, block_length, np.random.default_rng(0))
    (drawn,) = reduced_form.resamples(100, 3, block_length, np.random.default_rng(0))
    assert (np.diff(drawn[:, :block_length]) % 100 == 1).all()
    for rows, slopes in zip(drawn, reduced_form.fit_demand(panel, moments).slopes, strict=True):
        arrays = {name: getattr(panel, name)[rows] for name in ("prices", "quantities", "shifters")}
        again = dataclasses.replace(panel, **arrays)
        assert_allclose(
            reduced_form.fit_demand(again, reduced_form.sample_moments(again)).slopes, slopes
        )


def test_intervals_cover_and_tests_have_their_size():
    run = monte_carlo.experiment(MARKET, THETA, 400, stakes.Shocks(), 150, seed=1)
    three_errors = 3 * np.sqrt(0.95 * 0.05 / 150)
    assert run.stakes_covered.mean() == pytest.approx(0.95, abs=three_errors)
    assert run.costs_covered.mean() == pytest.approx(0.95, abs=three_errors)
    assert run.truth_rejected.mean() < 0.05 + three_errors
    assert run.bertrand_rejected.all()


def test_coalition_test_with_open_stakes_has_uniform_p_values():
    hypothesis = stakes.coalition_stakes("ABC", "AB", stake=np.nan)
    panels = (stakes.simulate(example.MARKET, example.THETA, 500, seed=s) for s in range(60))
    tests = [stakes.conduct_test(stakes.estimate(p, draws=199), hypothesis) for p in panels]
    assert {test.restrictions for test in tests} == {14}
    assert np.mean([test.p_value for test in tests]) == pytest.approx(0.5, abs=3 / (12 * 60) ** 0.5)


def test_data_without_error_cannot_be_tested():
    panel = stakes.simulate(MARKET, THETA, 100, stakes.Shocks(cost_noise=0, demand_noise=0))
    with pytest.raises(InputError, match="no random error"):
        stakes.conduct_test(stakes.estimate(panel, draws=99), THETA)


def test_the_example_rejects_all_but_its_own_coalition(result):
    assert list(stakes.conduct_tests(result, ["A", "B"])["p_value"] < 0.01) == [1, 1, 1, 0]
    assert (stakes.conduct_tests(result, ["A", "C"])["p_value"] < 0.01).all()


def test_units_of_money_sales_and_shifters_do_not_matter():
    panel = stakes.simulate(MARKET, THETA, 400)
    rescaled = dataclasses.replace(
        panel,
        prices=panel.prices * 1e-3,
        quantities=panel.quantities * 1e6,
        shifters=1e4 + panel.shifters * np.geomspace(1e-2, 1e6, 6),
    )
    first, second = (stakes.estimate(version, draws=99) for version in (panel, rescaled))
    assert_allclose(first.stakes, second.stakes, atol=1e-6)
    assert_allclose(first.strength, second.strength, rtol=1e-5)
    assert_allclose(
        stakes.conduct_test(first, THETA), stakes.conduct_test(second, THETA), rtol=1e-5
    )


@pytest.mark.parametrize(
    ("market", "shocks", "message"),
    [
        (MARKET, stakes.Shocks(cost_shift=0.025), "demand for firm 1"),
        (MARKET, stakes.Shocks(demand_shift=0.02), "stakes for firm 1"),
        (
            MARKET.replace(slopes=[[-2, 0, 0.6], [0.8, -2, 0.6], [0.8, 0.8, -2]]),
            None,
            "stakes for firm 2",
        ),
    ],
)
def test_weak_identification_is_named(market, shocks, message):
    with pytest.warns(CartelsWarning) as caught:
        stakes.estimate(stakes.simulate(market, THETA, 500, shocks), draws=199)
    assert any(f"Weakly identified {message}" in str(warning.message) for warning in caught)


@pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
def test_rising_demand_from_weak_instruments_is_put_down_to_them():
    with pytest.raises(InputError, match=r"second-order condition.*weakly identified"):
        stakes.estimate(stakes.simulate(MARKET, THETA, 500, stakes.Shocks(cost_shift=0.01)))


def test_negative_implied_costs_are_named():
    with pytest.warns(CartelsWarning, match="negative marginal cost for '2'"):
        stakes.estimate(stakes.simulate(MARKET.replace(costs=[1, -1, 1]), THETA, 500), draws=99)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"draws": 10**9}, "draws"),
        ({"draws": 99, "level": 0.999}, "too few for intervals"),
        ({"block_length": 100}, "ten blocks"),
    ],
)
def test_bad_bootstrap_plans(result, options, message):
    with pytest.raises(InputError, match=message):
        stakes.estimate(result.panel, **options)


def test_absurd_simulations_are_refused():
    with pytest.raises(InputError, match="GB of memory"):
        stakes.simulate(MARKET, 0, 10**8)
    with pytest.raises(InputError, match="negative quantity"):
        stakes.simulate(MARKET, 0, 100, stakes.Shocks(demand_shift=20))


@pytest.mark.parametrize("market", [MARKET, example.MARKET])
def test_tracking_is_exact_in_peace_and_warns_in_war(market):
    at_war = np.arange(12) % 4 == 0
    panel, theta = simulate_wars(market, at_war)
    with pytest.warns(CartelsWarning, match="In 3 of 12 periods"):
        first, last = (stakes.track_stakes(panel, market.slopes, f) for f in market.firms[::2])
    assert list(first.doubtful) == list(at_war)
    assert_allclose(first.residual[~at_war], 0, atol=1e-9)
    assert_allclose(first.theta[~at_war], theta[~at_war])
    assert_allclose(last.theta[~at_war], theta[~at_war])
    assert not np.allclose(first.theta[at_war], last.theta[at_war])
    assert_allclose(first.average[at_war], 0, atol=1e-9)


@pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
def test_average_stake_recovers_a_common_stake_from_slopes_by_period():
    panel = stakes.simulate(example.MARKET, 0.4, 5)
    assert_allclose(stakes.track_stakes(panel, [example.MARKET.slopes] * 5).average, 0.4)


def test_tracking_needs_margins(result):
    with pytest.raises(InputError, match="margin_column"):
        stakes.track_stakes(result.panel, result.fit.slopes)
