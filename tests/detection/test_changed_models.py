"""A change of units changes nothing else, and a subclass is honoured or refused."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from cartels import InputError, detection
from cartels.detection import Model
from cartels.replication.detection.experiments.study import Study

pytestmark = pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
QUICK = {"price_step": 0.25, "damage_persistence": 0.6, "discount_factor": 0.6}
METHODS = ["collocation", "converged"]


def solved(model, method):
    return detection.solve(model, method, nodes=(8, 4, 4, 7, 4))


def in_units(model, price, quantity):
    """The same market, with its prices and quantities so many times as large."""
    prices = ["min_cost", "max_cost", "cost_drift", "price_intercept"]
    factors = dict.fromkeys([*prices, "max_price_change", "price_step"], price) | {
        "cost_variance": price**2,
        "demand_intercept": quantity,
        "demand_slope": quantity / price,
        "fixed_fine": price * quantity,
    }
    return model.replace(**{name: by * getattr(model, name) for name, by in factors.items()})


def measured(model, method, price=1.0, quantity=1.0):
    """What the public functions give in other units, converted back."""
    solution, money = solved(in_units(model, price, quantity), method), price * quantity
    marks = detection.landmarks_of(solution, detection.deterministic_path(solution, 40))
    paths = detection.simulate(solution, 2, 40, formation=5)
    found = detection.stationary_statistics(solution, paths)
    parts = [
        marks[["peak", "steady", "overshoot", "cycle", "fastest rise"]] / price,
        marks[["competing", "first value", "late value", "residual"]] / money,
        marks[["arrival", "steady share", "first chance"]],
        paths.price / price,
        paths.damages / money,
        found.collusion / price**2,
        found[["lag 0", "t 0", "correlation"]],
        detection.markers_by_age(paths),
    ]
    return np.concatenate([np.ravel(part) for part in parts])


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=6)
@given(st.floats(-12, 12), st.floats(-12, 12), st.sampled_from([0, 1.5, 3]))
@example(0, -6, 1.5)
@example(-11.5, 0.5, 0)
@example(11.5, 9, 3)
def test_a_change_of_units_changes_nothing_else(method, price, quantity, multiple):
    model = Model(**QUICK, damage_multiple=multiple, fixed_fine=100, cost_drift=0.1)
    other = measured(model, method, 10.0**price, 10.0**quantity)
    np.testing.assert_allclose(other, measured(model, method), rtol=1e-6, atol=1e-6)


def test_a_state_out_of_range_is_refused_in_small_units_too():
    solution = solved(in_units(Model(**QUICK), 1e-12, 1), "collocation")
    with pytest.raises(InputError, match="cost must be"):
        solution.competitive_value(45e-12)


def overriding(name, value):
    return type("Mine", (Model,), {name: property(lambda _: value), "__module__": __name__})


@pytest.mark.parametrize(
    ("name", "advice"),
    [("competitive_price", "price_intercept"), ("monopoly_price", "demand_intercept")],
)
def test_a_price_that_the_equations_bypass_cannot_be_overridden(name, advice):
    with pytest.raises(InputError, match=f"{name}.*{advice}.*changing-a-model"):
        type("Mine", (Model,), {name: lambda _, cost: 30 + 0.6 * cost})


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("name", "fields"),
    [
        ("buyer_variance", {"buyer_spread": "standard deviation"}),
        ("price_changes", {"price_step": 0.5}),
    ],
)
def test_an_override_gives_what_the_equivalent_fields_give(method, name, fields):
    twin = Model(**QUICK | fields)
    mine = overriding(name, getattr(twin, name))(**QUICK)
    np.testing.assert_array_equal(measured(mine, method), measured(twin, method))
    assert not np.allclose(measured(mine, method), measured(Model(**QUICK), method), equal_nan=True)


@pytest.mark.parametrize("method", METHODS)
def test_a_price_cap_binds_also_in_a_study(method):
    study = Study(overriding("max_price", 58.0)(**QUICK), method, (8, 4, 4, 7, 4))
    paths = study.each(detection.simulate, ["δ = 0.9"], runs=2, periods=40, formation=2)
    assert 57.5 < paths.price.max() <= 58 + 1e-6


def test_paths_start_from_an_overridden_middle_cost():
    mine, usual = (
        solved(m(**QUICK), "collocation") for m in (overriding("middle_cost", 27), Model)
    )
    pd.testing.assert_frame_equal(
        detection.deterministic_path(mine), detection.deterministic_path(usual, cost=27)
    )
    first = [detection.simulate(s, 1, 1, formation=1).cost.item() for s in (mine, usual)]
    assert first[1] - first[0] == pytest.approx(3)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("max_price", 50),
        ("max_price", 120),
        ("price_changes", np.array([1, 0, -1])),
        ("price_changes", np.array([0, 1, 2])),
        ("price_changes", np.array([-5, 0, 5])),
        ("buyer_variance", 0),
    ],
)
def test_an_override_that_the_solver_cannot_use_is_refused(name, value):
    with pytest.raises(InputError, match=name):
        overriding(name, value).parse({})
