"""Other units change nothing else, and a subclass's overrides are honoured or refused."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cartels import capacity
from cartels.capacity import Model
from cartels.capacity.continuation import continue_to
from cartels.errors import ConvergenceError, InputError

SMALL = {"capacity_levels": 4, "demand_levels": 3}


def solved(model):
    competition = capacity.solve_competition(model)
    return competition, capacity.solve_collusion(model, competition)


def in_other_units(model, quantity=1.0, price=1.0):
    return model.replace(
        demand_intercept=model.demand_intercept * price,
        demand_slope=model.demand_slope * price / quantity,
        plant_size=model.plant_size * quantity,
        investment_efficacy=model.investment_efficacy / (price * quantity),
    )


def assert_alike(ours, theirs, money=1.0):
    assert ours.value / money == pytest.approx(theirs.value, rel=1e-6)
    assert ours.investment / money == pytest.approx(theirs.investment, rel=1e-5, abs=1e-5)


@settings(max_examples=6)
@given(power=st.floats(-3.6, 2.9), rate=st.sampled_from([0.02, 0.08, 0.12]))
def test_the_unit_of_quantity_changes_nothing_else(power, rate):
    model, scale = Model(discount_rate=rate), 10**power
    other = in_other_units(model, quantity=scale)
    (competition, cartel), (rivals, allies) = solved(model), solved(other)
    assert_alike(rivals, competition, scale)
    assert_alike(allies, cartel, scale)
    assert (allies.price_war == cartel.price_war).all()
    assert (allies.loses == cartel.loses).all()
    assert (capacity.binding(other) == capacity.binding(model)).all()


@settings(max_examples=4)
@given(price=st.floats(-2.5, 2.9), quantity=st.floats(-2, 0))
def test_so_does_that_of_money_where_nothing_costs(price, quantity):
    """Marginal cost is 1 at capacity in any currency, so only idle plants leave money free."""
    model = Model(plant_size=1e4, investment_efficacy=0.01, **SMALL)
    other = in_other_units(model, 10**quantity, 10**price)
    for ours, theirs in zip(solved(other), solved(model), strict=True):
        assert_alike(ours, theirs, 10 ** (price + quantity))


def test_small_units_keep_equilibria_apart_and_paths_on_course():
    twofold = in_other_units(Model(demand_persistence=0.9), quantity=2**-12)
    assert len(capacity.search_competition(twofold).equilibria) == 2
    hard = Model(depreciation=0.04, discount_rate=0.04)
    found, usual = (capacity.solve_competition(m) for m in (in_other_units(hard, 2**-12), hard))
    assert found.method == "path-following"
    assert_alike(found, usual, 2**-12)
    assert_alike(continue_to(found, 7), continue_to(usual, 7), 2**-12)


@pytest.mark.parametrize(
    "values",
    [
        {"demand_intercept": 0.01, "demand_slope": 1e4},
        {"demand_intercept": 100, "demand_slope": 0.01, "plant_size": 1e-3},
    ],
)
def test_a_tiny_market_or_tiny_plants_are_worth_an_annuity_of_the_textbook_profit(values):
    model = Model(demand_range=0, depreciation=0, investment_efficacy=1e-6, **SMALL, **values)
    a, b, k = model.demand_intercept, model.demand_slope, model.plant_size
    bertrand = (a * 0.1 / 1.1) * a / (b * 1.9 * 1.1)  # with no cost
    price_taker = a * k * a**0.1 * 10 / 11  # which makes what costs a at the margin
    value = capacity.solve_competition(model).value[0, 0, 0]
    assert value / min(bertrand, price_taker) == pytest.approx(1.08 / 0.08, rel=1e-5)


@pytest.mark.parametrize("theta", [0, 1e-15, 1e-9, 1e-6, 1e-5, 1e-4, 1e-3])
def test_the_gain_from_a_cartel_vanishes_with_the_square_of_substitutability(theta):
    gain = capacity.solve_stage_game(Model(substitutability=theta, **SMALL)).gain
    assert 0 <= gain.min() <= gain.max() <= 20 * theta**2 + 2e-8
    assert gain.max() >= 5 * theta**2 - 2e-8


def test_the_solvers_error_is_not_taken_for_a_gain():
    _, cartel = solved(Model(substitutability=0, **SMALL))
    assert not capacity.raised_by_drop(cartel.incremental_value).any()


def test_output_too_small_to_find_is_an_error():
    with pytest.raises(ConvergenceError, match="capacity_hardness"):
        capacity.solve_stage_game(Model(capacity_hardness=0.1, demand_intercept=0.01, **SMALL))


@pytest.mark.parametrize("sales", ["linear", "capped"])
def test_overridden_sizes_and_capacities_act_like_the_fields_that_give_them(sales):
    class Larger(Model):
        @property
        def market_sizes(self):
            return 2 * super().market_sizes

        @property
        def capacities(self):
            return 3 * super().capacities

    values = {**SMALL, "cheat_sales": sales}
    solved(Model(**values))  # whose stage game is now remembered
    changed, twin = Larger(**values), Model(demand_slope=0.05, plant_size=15, **values)
    for ours, theirs in zip(solved(changed), solved(twin), strict=True):
        assert_alike(ours, theirs)
    cheats = [capacity.solve_stage_game(model).deviation.profit for model in (changed, twin)]
    assert cheats[0] == pytest.approx(cheats[1])
    assert (capacity.binding(changed) == capacity.binding(twin)).all()


@pytest.mark.parametrize("sizes", [np.ones(2), np.arange(9.0), np.full(9, np.inf), [1.0] * 9])
def test_an_override_of_the_wrong_form_is_named(sizes):
    class Odd(Model):
        market_sizes = property(lambda _: sizes)

    with pytest.raises(InputError, match="market_sizes must be a NumPy array of 9"):
        Odd.parse({})


@pytest.mark.parametrize(("name", "advice"), [("shape", "levels"), ("saturation", "market_sizes")])
def test_what_the_solvers_bypass_cannot_be_overridden(name, advice):
    with pytest.raises(InputError, match=f"overrides {name}.*{advice}"):
        type("Changed", (Model,), {name: property(lambda _: 1), "__module__": __name__})
