"""Bad input is refused by name, and the ranges of the states follow from the model."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import BarycentricInterpolator

from cartels import InputError
from cartels.detection import (
    Model,
    deterministic_path,
    landmarks_of,
    simulate,
    solve,
    stationary_statistics,
)
from cartels.detection.grid import make_grid
from cartels.detection.interpolation import Axis
from cartels.replication.detection.experiments.configurations import CASES, CONFIGURATIONS
from cartels.replication.detection.sections import SECTIONS


@pytest.mark.parametrize(
    ("section", "values", "message"),
    [
        ("variance", {"cost_varience": 1}, "Did you mean 'cost_variance'"),
        ("variance", {"discount_factor": 1}, "discount_factor = 1: expected a number > 0 and < 1"),
        ("variance", {"cost_variance": "high"}, "cost_variance = 'high': expected a number > 0"),
        ("variance", {"buyer_spread": "sd"}, "buyer_spread.*'standard deviation'"),
        ("variance", {"method": "exact"}, "method.*'collocation' or 'converged'"),
        ("variance", {"max_cost": 15}, "max_cost must lie between"),
        ("variance", {"detection_floor": 0.6}, "detection_floor . detection_scale"),
        ("variance", {"detection_floor": 0.9, "detection_scale": 0.1}, "modification α₁ = 0.2"),
        ("variance", {"price_intercept": 45}, "price_intercept.*monopoly"),
        ("variance", {"price_step": 1e-9}, "1000 times price_step"),
        ("variance", {"runs": 10**6}, "1,000,000 runs.*GB"),
        ("variance", {"runs": 10**400}, "runs"),
        ("price-paths", {"formation": 110}, "formation . 19"),
        ("deterministic-cost", {"constant_cost": 50}, "constant_cost must lie between"),
        ("deterministic-cost", {"initial_expectation": 3}, "initial_expectation must lie"),
        ("deterministic-cost", {"nodes": [1000] * 5}, "nodes.*GB"),
        ("explore", {"detection_scales": [0.2, 0.99]}, "detection_scales holds 0.99.*probability"),
        ("explore", {"damage_multiples": [-1]}, "damage_multiples holds -1"),
        ("accuracy", {"nodes": [1000] * 5}, "nodes.*GB"),
        ("accuracy", {"nodes": [3, 4, 4, 4, 4]}, "nodes.*4"),
    ],
)
def test_bad_settings_are_refused(section, values, message):
    with pytest.raises(InputError, match=message):
        SECTIONS[section].parse(values)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda s: solve(s.model, "chebyshev"), "method"),
        (lambda s: solve(s.model, nodes=(500,) * 5), "GB"),
        (lambda s: solve(s.model, tolerance=0), "tolerance"),
        (lambda s: simulate(s, runs=0), "runs"),
        (lambda s: simulate(s, periods=30), "formation"),
        (lambda s: deterministic_path(s, periods=0), "periods"),
        (lambda s: deterministic_path(s, cost=45), "cost.*20 to 40"),
        (lambda s: deterministic_path(s, likelihood=0), "likelihood"),
        (lambda s: landmarks_of(s, deterministic_path(s, 3)), "4 periods"),
        (lambda s: stationary_statistics(s, simulate(s, 1, 11, formation=1)), "12 periods"),
        (lambda s: s.value(90, 0, 30, 0, 1), "price.*20 to 80"),
        (lambda s: s.competitive_value(10), "cost.*20 to 40"),
    ],
)
def test_bad_arguments_are_refused(case_one, call, message):
    with pytest.raises(InputError, match=message):
        call(case_one)


def test_the_two_readings_of_buyers_variance():
    assert Model(cost_variance=4).buyer_variance == 2.25
    assert Model(cost_variance=4, buyer_spread="standard deviation").buyer_variance == 2.25**2


def test_ranges_are_the_appendixs():
    tops = {
        name: make_grid(Model(**changes), "collocation", CASES["I"]).max_damages
        for name, changes in CONFIGURATIONS.items()
    }
    wide = {"γ = 3", "β = 0.9", "w₀ = 0, w₁ = 1", "γ = 2.25"}  # the last is our own
    assert tops == {name: 10_000 if name in wide else 5000 for name in CONFIGURATIONS}
    assert Model().max_price == 80
    assert Model().price_changes[[0, 50, -1]].tolist() == [-2.5, 0, 2.5]


@given(st.integers(4, 9), st.lists(st.floats(-1, 1), min_size=1, max_size=8))
def test_one_polynomial_through_all_nodes_is_scipys(count, points):
    nodes = np.polynomial.chebyshev.chebpts1(count)
    ours = Axis.through(nodes, count).matrix(np.array(points)) @ np.exp(nodes)
    assert ours == pytest.approx(BarycentricInterpolator(nodes, np.exp(nodes))(points))


@given(st.integers(4, 30), st.lists(st.floats(0, 1), min_size=1, max_size=8))
def test_local_cubics_are_exact_for_cubics_and_use_the_nearest_nodes(count, points):
    nodes, points = np.linspace(0, 1, count), np.array(points)
    weights = Axis.through(nodes, 4).matrix(points)
    assert weights @ (nodes**3 - nodes) == pytest.approx(points**3 - points, abs=1e-12)
    assert np.abs(weights).sum(axis=1).max() < 1.64  # the Lebesgue constant of four even nodes
