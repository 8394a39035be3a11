"""The test of one regime: its statistic, its size and its power."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize
from scipy.stats import norm

from cartels import CartelsWarning, InputError, regimes
from cartels.regimes import single_regime
from cartels.regimes.simulation import persist
from cartels.replication.regimes.experiments import size
from cartels.replication.regimes.experiments.size import DESIGNS, EFFECT, Design

COLUMNS = {"demand_shifters": ["income"], "supply_shifters": ["fuel"]}


def test_both_likelihood_ratios_agree_with_a_general_optimizer():
    rng = np.random.default_rng(0)
    x = np.linalg.qr(np.column_stack([np.ones(300), rng.normal(size=300)]))[0]
    y = rng.normal(size=300) + 5 * (rng.random(300) < 0.3)
    y -= x @ x.T @ y
    y /= y.std()

    def switching(v):
        cheap, dear = (norm.pdf(y - x @ v[:2], shift, v[3]) for shift in (0, v[2]))
        return -np.log(cheap + v[4] * (dear - cheap)).sum()

    def skewed(v):
        return -np.sum(norm.logpdf((y - v[0]) / v[1:][1 * (y > v[0])]) - np.log(v[1:].mean()))

    def ratio(loss, start):
        best = minimize(
            loss, start, method="Powell", bounds=[sorted([s / 3, 2 * s]) for s in start]
        )
        return -2 * (best.fun + norm.logpdf(y).sum())

    loadings = x.T @ (-2.0 * (y > 0.3))
    two = single_regime._two_regimes(y, x.T, 0.3)
    assert two == pytest.approx(ratio(switching, [*loadings, 2, 0.4, 0.3]), abs=0.1)
    one = single_regime._one_skewed_regime(np.sort(y))
    assert one == pytest.approx(ratio(skewed, [-1, 0.3, 1.4]), abs=0.1)


@given(seed=st.integers(0, 1000), periods=st.integers(12, 60))
@settings(max_examples=20)
def test_a_markets_statistic_depends_on_neither_its_batch_nor_its_scale(seed, periods):
    batch = np.random.default_rng(seed).standard_t(3, (3, periods))
    batch -= batch.mean(axis=1, keepdims=True)
    basis = np.full((1, periods), periods**-0.5)
    alone = [single_regime._humps(100 * row[None], basis)[0] for row in batch]
    np.testing.assert_allclose(single_regime._humps(batch, basis), alone, atol=1e-6)


def test_one_regime_is_seldom_rejected():
    """Only the pooled rate is precise enough to hold to the promised 10%."""
    rates = [
        size.rejection_rate(design, 200 if design.revised < 1 else 60, markets=40, draws=19)
        for design in DESIGNS.values()
        if not design.effect
    ]
    assert np.mean(rates) <= 0.1
    assert max(rates) <= 0.2


def test_skewed_shocks_are_not_taken_for_regimes():
    assert size.rejection_rate(Design(skewed=True), 200, markets=15, draws=19) < 0.2


def test_storms_of_volatility_are_not_taken_for_regimes():
    rng, alarms = np.random.default_rng(0), []
    for seed in range(50):
        income, fuel, quantity = rng.normal(size=(3, 200))
        sizes = np.exp(persist(rng.normal(size=(1, 400)), 0.97))
        price = 0.2 * fuel + 0.05 * persist(rng.normal(size=400) * np.tile(sizes, 2), 0.7)[0]
        table = pd.DataFrame({"price": np.exp(price), "quantity": np.exp(quantity)})
        data = regimes.MarketData(table.assign(income=income, fuel=fuel), size.COLUMNS)
        alarms.append(regimes.regime_test(data, seed, draws=19).rejects)
    assert np.mean(alarms) <= 0.2  # with even volatility in the simulations, about 0.4


@pytest.mark.parametrize("more", [{}, {"spell": 10, "persistence": 0.7}])
def test_regimes_like_the_railroads_are_found(more):
    assert size.rejection_rate(Design(effect=EFFECT, **more), 328, markets=12, draws=39) >= 0.8


@pytest.mark.parametrize(
    "cycle", [{"length": 12}, {"length": 31}, {"length": 52.18, "square": True}]
)
def test_an_unnamed_cycle_is_not_taken_for_regimes(cycle):
    assert size.rejection_rate(Design(cycle=0.5, **cycle), 160, markets=12, draws=19) <= 0.25


def test_regimes_are_found_beneath_a_cycle_and_across_gaps_in_the_dates():
    table = Design(cycle=0.5, effect=EFFECT).market(180, np.random.default_rng(0)).table
    table["month"] = pd.date_range("2000-01-01", periods=180, freq="MS")
    data = regimes.read_market(table.drop([40, 41, 42, 99]), period_column="month", **COLUMNS)
    test = regimes.regime_test(data, draws=39)
    assert test.rejects
    assert test.cycle == pytest.approx(12, abs=0.1)
    with pytest.warns(CartelsWarning, match="cycle of about 12 periods"):
        regimes.maximum_likelihood(data)


def test_maximum_likelihood_warns_of_regimes_that_the_test_does_not_find():
    data = regimes.read_market(Path(__file__).parent / "files/persistent_no_cartel.csv", **COLUMNS)
    with pytest.warns(CartelsWarning, match="spurious.*serial correlation"):
        regimes.maximum_likelihood(data)


@settings(max_examples=5)
@given(seed=st.integers(0, 1000), scale=st.floats(1e-6, 1e6))
def test_units_do_not_matter(seed, scale):
    table = Design(revised=0.4).market(80, np.random.default_rng(seed)).table
    usual, other = (
        regimes.regime_test(regimes.MarketData(table * unit, size.COLUMNS), draws=19)
        for unit in (1, scale)
    )
    assert (other.statistic, other.p_value) == pytest.approx((usual.statistic, usual.p_value))


def test_deflating_does_not_hide_that_a_price_is_sticky():
    table = Design(revised=0.2).market(100, np.random.default_rng(0)).table
    table["cpi"] = 1.003**table.index
    data = regimes.read_market(table, deflator_column="cpi", **COLUMNS)
    assert regimes.regime_test(data).revisions == table["price"].nunique() < 30


def test_a_price_that_is_seldom_set_or_coarsely_rounded_is_not_tested():
    rng = np.random.default_rng(0)
    seldom, coarse = Design(revised=0.05).market(100, rng), Design().market(100, rng)
    coarse.table["price"] = np.where(coarse.price > 1, 2.0, 1.0)
    for data, obstacle in ((seldom, "too few"), (coarse, "coarse")):
        test = regimes.regime_test(data)
        assert obstacle in test.obstacle
        assert test.p_value == 1


def test_the_seed_moves_the_p_value_alone(jec):
    first, again, other = (regimes.regime_test(jec, seed) for seed in (0, 0, 1))
    assert first == again
    assert first.statistic == other.statistic
    assert 0 < abs(first.p_value - other.p_value) < 0.3
    assert first.revisions == 35


def test_too_few_draws_are_refused(jec):
    with pytest.raises(InputError, match="at least 19"):
        regimes.regime_test(jec, draws=10)
