"""Inference on persistent, trending and sticky series, and what the page makes of it."""

import dataclasses
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from cartels import CartelsWarning, stakes
from cartels.replication.stakes.experiments import stress
from cartels.stakes import persistence, screen
from cartels.stakes.panel import EXAMPLE
from cartels.suite.execute import execute_inline
from cartels.suite.project import Project

MARKET = stakes.Market()
LASTING = stakes.Shocks(shifter_persistence=0.9, shock_persistence=0.9)
quiet = pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")


def test_simulated_series_have_their_persistence_and_unit_variance():
    shocks = stakes.Shocks(shifter_persistence=0.8, shock_persistence=0.4)
    panel = stakes.simulate(MARKET.replace(intercepts=[30] * 3), 0, 20_000, shocks)
    assert_allclose(panel.shifters.std(axis=0), 1, atol=0.05)
    assert_allclose(pd.DataFrame(panel.shifters).apply(pd.Series.autocorr), 0.8, atol=0.02)
    assert_allclose(persistence.autocorrelations(panel, panel), 0.4, atol=0.03)


def test_differences_start_afresh_after_a_gap():
    panel = stakes.simulate(MARKET, 0, 5)
    prices = np.array([[1.0], [-1], [2], [0], [-2]])
    gapped = dataclasses.replace(panel, periods=pd.Index([1, 2, 3, 7, 8]), prices=prices)
    expected = np.array([0.8, -1.6, 2.6, 0, -2])
    assert_allclose(
        persistence.quasi_differenced(gapped, 0.6).prices[:, 0], expected - expected.mean()
    )


@quiet
@settings(max_examples=10, deadline=None)
@given(st.integers(0, 10**6), st.floats(-0.3, 0.9))
def test_prewhitening_leaves_exact_data_exact(seed, stake):
    shocks = LASTING.replace(cost_noise=0, demand_noise=0)
    panel = stakes.simulate(MARKET.replace(intercepts=[30] * 3), stake, 60, shocks, seed=seed)
    result = stakes.estimate(panel, draws=39)
    assert_allclose(result.stakes, stake, atol=1e-6)
    mean_costs = result.costs["estimate"].xs("cost at mean shifters", level="term")
    assert_allclose(mean_costs, (panel.prices - panel.margins).mean(axis=0), atol=1e-6)


@quiet
def test_persistent_competition_is_no_cartel_unless_prewhitening_is_off():
    def rejected(stake, seed, **options):
        result = stakes.estimate(stakes.simulate(MARKET, stake, 200, LASTING, seed=seed), **options)
        return stakes.conduct_test(result, 0).p_value < 0.05

    assert sum(rejected(0, seed) for seed in range(30)) <= 3
    assert all(rejected(0.3, seed) for seed in range(5))
    assert all(rejected(0, seed, prewhiten=False) for seed in range(3))


def test_independent_data_get_the_estimator_of_the_paper():
    panel = stakes.read_panel(Path(__file__).with_name("independent.csv"))
    result = stakes.estimate(panel)
    assert_allclose(result.stakes["estimate"], [-0.028, -0.067], atol=5e-4)
    assert_allclose(result.stakes, stakes.estimate(panel, prewhiten=False).stakes)
    assert not result.prewhitened


@pytest.mark.parametrize(
    ("design", "expected"),
    [
        (stress.Design(0), False),
        (stress.Design((0.5, 0, 0.5, 0)), True),
        (stress.Design((0, 0.5, 0, 0)), True),
        (stress.Design((0, 0, 0, 0.5)), True),
        (stress.Design(0, trend=-1), True),
    ],
)
def test_persistence_or_a_trend_in_any_series_is_seen(design, expected):
    panels = (design.panel(0, 200, np.random.default_rng(seed)) for seed in range(30))
    assert sum(persistence.persists(panel) == expected for panel in panels) >= 28


def test_size_and_coverage_with_unequal_persistence_heavy_tails_and_trends_at_once():
    design = stress.Design(by_product=(0, 0.5, 1), heavy_tails=True, trend=4)
    rates = stress.rates(design, periods=120, samples=60)
    assert rates["size"] <= 0.1
    assert rates["coverage"] >= 0.9
    assert rates["power"] >= 0.7


def test_a_trend_in_prices_is_reported_and_changes_no_stake():
    panel, time = stakes.simulate(MARKET, 0.5, 200), np.linspace(0, 5, 200)[:, None]
    versions = (dataclasses.replace(panel, prices=panel.prices + k * time) for k in (0.02, 1))
    gentle, steep = (stakes.estimate(version, draws=99) for version in versions)
    assert_allclose(gentle.stakes, steep.stakes, atol=1e-6)
    assert gentle.trend.max() < 0.1 < 0.8 < steep.trend.min()


def test_a_trend_among_the_shifters_is_not_added_again():
    rows = pd.read_csv(EXAMPLE, skiprows=1).eval("time = period")
    own = stakes.read_panel(rows, cost_shifters=["wage", "time"], common_shifters=["time"])
    added = persistence.with_trend(stakes.read_panel())
    first, second = (stakes.estimate(panel, draws=99) for panel in (own, added))
    assert_allclose(first.stakes, second.stakes, atol=1e-6)


def test_ignored_persistence_is_named():
    with pytest.warns(CartelsWarning) as caught:
        stakes.estimate(stakes.simulate(MARKET, 0, 300, LASTING), prewhiten=False, draws=99)
    assert any("keep an autocorrelation of 0." in str(warning.message) for warning in caught)


@pytest.mark.parametrize(
    ("design", "cause"),
    [(stress.Design(lag=0.2), "adjust slowly"), (stress.Design(logit=True), "may not be linear")],
)
def test_sticky_prices_and_curved_demand_reject_competition_but_are_no_finding(design, cause):
    with pytest.warns(CartelsWarning) as caught:
        outcome = screen(stakes.estimate(design.panel(0, 200, np.random.default_rng(0))), 0.95)
    assert any(cause in str(warning.message) for warning in caught)
    assert outcome.rejected
    assert not outcome.found


@quiet
def test_a_shared_season_is_found_and_monthly_dummies_remove_it():
    panel = stress.Design(season=1).panel(0, 240, np.random.default_rng(0))
    months = np.eye(12)[np.arange(240) % 12, 1:]
    adjusted = dataclasses.replace(
        panel,
        shifters=np.hstack([panel.shifters, months]),
        shifter_names=[*panel.shifter_names, *"abcdefghijk"],
        in_cost=np.r_[panel.in_cost, [True] * 11],
        in_demand=np.hstack([panel.in_demand, np.ones((3, 11), bool)]),
        specific=np.r_[panel.specific, [False] * 11],
    )
    raw, mended = (stakes.estimate(version) for version in (panel, adjusted))
    assert raw.cycle == 12
    assert screen(raw, 0.95).rejected
    assert not screen(raw, 0.95).found
    assert np.isnan(mended.cycle)
    assert not screen(mended, 0.95).rejected


def test_too_many_restrictions_for_the_sample_reject_nothing():
    slopes = np.full((6, 6), 0.25) - 2.5 * np.eye(6)
    panel = stakes.simulate(stakes.Market(slopes=slopes, intercepts=[20] * 6, costs=[1] * 6), 1, 40)
    with pytest.warns(CartelsWarning) as caught:
        assert stakes.conduct_test(stakes.estimate(panel, block_length=2), 0).p_value == 1
    assert "too few to test 36 restrictions" in str(caught[-1].message)


@pytest.mark.parametrize("stake", [0, 0.5])
def test_the_page_shows_stakes_as_a_finding_only_if_competition_is_rejected(stake, tmp_path):
    panel = stakes.simulate(MARKET, stake, 200, LASTING, seed=1)
    wage, demand = np.hsplit(panel.shifters, 2)
    series = {"price": panel.prices, "quantity": panel.quantities, "wage": wage}
    rows = pd.DataFrame({name: values.ravel() for name, values in series.items()}).assign(
        local_demand=demand.ravel(), period=np.repeat(range(200), 3), product=[*"ABC"] * 200
    )
    rows.assign(firm=rows["product"]).to_csv(path := tmp_path / "sales.csv", index=False)
    notebook = Project.shipped().notebook("stakes/estimation")
    values = {"data_file": str(path), "replications": 0}
    record = execute_inline(notebook, notebook.validate(values))
    results, found = {name: result.value for name, result in record.results.items()}, stake > 0
    assert (results["p-value of competition"] < 0.05) == results["coordination found"] == found
    assert ("Figure A" in [exhibit.label for exhibit in record.exhibits]) == found
    assert np.isnan(results["mean stake"]) != found
    assert results["autocorrelation of shocks"] == pytest.approx(0.9, abs=0.07)
