"""The overcharge and the markers, against other software and known truths."""

import importlib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from linearmodels.iv import IV2SLS

from cartels import detection
from cartels.overcharge import Prices, estimate, markers, read_prices

COLUMNS = {"cost_column": "cost", "controls": ["income"], "quantity_column": "tonnes"}


@pytest.fixture
def benchmark_script(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2])
    return importlib.import_module("benchmarks.overcharge_size")


def test_the_estimate_is_least_squares_and_the_damages_are_what_was_overpaid(table):
    found = estimate(read_prices(table, season_column="quarter", **COLUMNS))
    x = pd.get_dummies(table["quarter"], prefix="q", dtype=float)
    x = x.assign(cost=np.log(table["cost"]), income=table["income"], cartel=table["cartel"])
    other = IV2SLS(np.log(table["price"]), x, None, None).fit().params["cartel"]
    assert found.log_overcharge == pytest.approx(other)
    assert found.percent_interval[0] < 20 < found.percent_interval[1] < 25
    spent = 36 * 100
    shares = 1 - np.exp(-np.array([other, *found.interval]))
    assert [found.damages, *found.damages_interval] == pytest.approx(spent * shares)
    gaps = found.but_for.diff(axis=1).to_numpy()[:, 1:]
    assert not gaps[table["cartel"] == 0].any()
    assert (np.sign(gaps[table["cartel"] == 1]) == [-1, -1, 1]).all()


@settings(max_examples=8)
@given(seed=st.integers(0, 100), unit=st.floats(-9, 9), rise=st.floats(-1, 1))
def test_units_change_nothing_and_a_higher_cartel_price_only_shifts_the_interval(seed, unit, rise):
    price, cost, control = np.random.default_rng(seed).normal(0, 0.1, (3, 60)).cumsum(axis=1)
    cartel = pd.Series(np.arange(60) // 20 == 1)

    def market(unit, rise):
        return Prices(
            price=unit * np.exp(price + rise * cartel),
            cost=pd.Series(np.exp(cost) / unit),
            controls=pd.DataFrame({"control": unit * control}),
            cartel=cartel,
        )

    usual, other = market(1, 0), market(10**unit, rise)
    before = estimate(usual).interval
    assert estimate(other).interval == pytest.approx(np.add(before, rise), abs=1e-6)
    pd.testing.assert_frame_equal(markers(usual).markets, markers(market(10**unit, 0)).markets)
    assert estimate(market(1, -before[0])).p_value == pytest.approx(0.025)


def test_false_alarms_are_rare_and_intervals_cover(benchmark_script):
    """Only the pooled rates are precise enough to hold to 10% and 90%."""
    rng = np.random.default_rng(1)
    rates = pd.DataFrame(
        benchmark_script.rates((design.market(n, rng) for n in [60, 180, 600] * 13), rng)
        for design in benchmark_script.DESIGNS.values()
    )
    assert rates["trials"].sum() == 195
    assert rates[["false alarms", "pass-through alarms"]].mean().max() <= 10
    assert rates[["coverage", "coverage of damages"]].mean().min() >= 90
    assert rates["false alarms"].max() <= 20


def test_an_overcharge_that_is_phased_in_is_found(benchmark_script):
    rng = np.random.default_rng(1)
    design = benchmark_script.Design(dates=lambda n, _: np.arange(n) // 60 == 1)
    markets = [benchmark_script.raised(design.market(180, rng), 12, rng)[0] for _ in range(80)]
    assert np.mean([estimate(market).p_value <= 0.05 for market in markets]) >= 0.75


def test_a_hundred_thousand_periods_give_a_narrow_interval_around_the_truth():
    cartel = pd.Series(np.arange(100_000) // 30_000 == 1)
    price = 1.2**cartel * np.random.default_rng(0).lognormal(0, 0.1, 100_000)
    assert estimate(Prices(price=price, cartel=cartel)).percent_interval == pytest.approx(
        (20, 20), abs=0.5
    )


def test_markers_skip_the_jumps_at_the_dates_and_at_gaps(table):
    found = markers(read_prices(table.drop([9, 10]), period_column="month", **COLUMNS))
    changes = np.log(table[["price", "cost"]]).diff().drop([0, 9, 10, 11, 36, 72])
    outside, inside = (side for _, side in changes.groupby(table["cartel"]))
    assert found.variance_ratio == pytest.approx(inside["price"].var() / outside["price"].var())
    slopes = [np.polyfit(side["cost"], side["price"], 1)[0] for side in (outside, inside)]
    assert [found.passthrough_outside, found.passthrough_inside] == pytest.approx(slopes)


def test_markers_that_the_data_cannot_give_are_none(table):
    prices = read_prices(table, **COLUMNS)
    assert markers(replace(prices, cost=None)).passthrough_p_value is None
    assert (
        markers(replace(prices, cost=prices.cost.mask(prices.cartel, 1))).passthrough_inside is None
    )
    assert (
        markers(replace(prices, price=prices.price.where(prices.cartel, 1))).variance_ratio is None
    )


@pytest.mark.parametrize(("markup", "margin"), [(2, 0), (1, 3)])
@pytest.mark.parametrize("trend", [-0.02, 0.02])
def test_a_fixed_markup_or_margin_is_no_fall_in_passthrough(table, markup, margin, trend):
    cost = table["cost"] * np.exp(trend * table.index)
    table = table.assign(cost=cost, price=markup * cost + margin)
    found = markers(read_prices(table, cost_column="cost", cartel_start=61))
    assert found.passthrough_p_value > 0.4


def test_harrington_and_chens_cartel_bears_both_marks_and_ranks_first():
    paths = detection.simulate(detection.solve(detection.Model(), "collocation"), runs=8)
    for run in range(1, 4):
        table = paths.reset_index()
        table["price"] = table["price"].where(table["run"] == run, table["competitive_price"])
        market = {"market_column": "run", "market_label": run, "period_column": "period"}
        found = markers(read_prices(table, cost_column="cost", cartel_start=41, **market))
        assert found.passthrough_p_value < 0.01
        assert (found.passthrough_rank, found.variance_rank, len(found.markets)) == (1, 1, 8)
