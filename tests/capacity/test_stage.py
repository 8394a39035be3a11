"""The stage game against closed forms, and against searches over prices."""

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from cartels.capacity import Model, solve_stage_game
from cartels.capacity.model import rival
from cartels.errors import InputError


def profit(model, own_price, other_price, own_plants, d):
    """Equations (3) to (7), in prices; NaN where sales would be negative."""
    a, b, theta = model.demand_intercept, model.demand_slope, model.substitutability
    demand = (a * (1 - theta) - own_price + theta * other_price) / (b * (1 - theta**2))
    q = np.where(demand >= 0, model.market_sizes[d] * demand, np.nan)
    eta = model.capacity_hardness
    with np.errstate(over="ignore"):
        return own_price * q - (q / (model.plant_size * own_plants)) ** eta * q / (1 + eta)


def test_matches_an_independent_implementation():
    game, state = solve_stage_game(Model()), (2, 2, 4)
    prices = [outcome.price[state] for outcome in (game.competition, game.cartel)]
    profits = [o.profit[state] for o in (game.competition, game.cartel, game.deviation)]
    assert prices == pytest.approx([1.18037, 2.01353], abs=1e-5)
    assert profits == pytest.approx([16.3048, 21.0259, 27.7964], abs=1e-4)
    assert (game.cheated_quantity < 0).sum() == 125


@pytest.mark.parametrize("pricing", ["bargaining", "joint profit"])
def test_ample_capacity_gives_the_textbook_prices(pricing):
    model = Model(plant_size=1e4, capacity_levels=2, demand_levels=1, cartel_pricing=pricing)
    game = solve_stage_game(model)
    assert game.competition.price == pytest.approx(4 * (1 - 0.9) / (2 - 0.9))
    assert game.cartel.price == pytest.approx(2)
    assert game.deviation.price == pytest.approx((4 * (1 - 0.9) + 0.9 * 2) / 2)


def test_independent_goods_leave_nothing_to_collude_on():
    game = solve_stage_game(Model(substitutability=0, capacity_levels=3, demand_levels=2))
    assert game.gain == pytest.approx(0, abs=1e-7)


@settings(max_examples=12)
@given(
    hardness=st.sampled_from([0.5, 1, 2.5, 10, 40, 200, 1000]),
    theta=st.floats(0.2, 0.98),
    plant=st.floats(4, 15),
    pricing=st.sampled_from(["bargaining", "joint profit"]),
)
def test_no_other_price_does_better(hardness, theta, plant, pricing):
    model = Model(
        capacity_hardness=hardness,
        substitutability=theta,
        plant_size=plant,
        cartel_pricing=pricing,
        capacity_levels=3,
        demand_levels=1,
    )
    game = solve_stage_game(model)
    assert game.residual < 1e-8
    prices = np.linspace(0, 4, 2001)
    for state in np.ndindex(model.shape):
        own, other = state[0] + 1, state[1] + 1
        for ours, theirs in (game.competition, game.competition), (game.deviation, game.cartel):
            against = rival(theirs.price)[state]
            assert profit(model, ours.price[state], against, own, 0) == pytest.approx(
                ours.profit[state], abs=1e-6
            )
            assert np.nanmax(profit(model, prices, against, own, 0)) <= ours.profit[state] + 1e-6

        steps = np.sinh(np.linspace(-8, 8, 81)) / 1000  # fine near the solution, and wide
        p1, p2 = np.meshgrid(
            game.cartel.price[state] + steps, rival(game.cartel.price)[state] + steps
        )
        gain1 = profit(model, p1, p2, own, 0) - game.competition.profit[state]
        gain2 = profit(model, p2, p1, other, 0) - rival(game.competition.profit)[state]
        if pricing == "bargaining":
            objective = np.maximum(gain1, 0) * np.maximum(gain2, 0)
        else:
            objective = gain1 + gain2
        assert np.nanmax(objective) <= objective[40, 40] + 1e-6


@settings(max_examples=6)
@given(
    hardness=st.sampled_from([1, 2.5, 10, 40]),
    theta=st.sampled_from([0, 0.5, 0.8, 0.9, 0.98]),
    plant=st.floats(5, 20),
)
@example(hardness=10, theta=0.9, plant=10)  # the cheat stops where its rival's sales reach zero
@example(hardness=10, theta=0.98, plant=10)
def test_a_capped_cheat_finds_its_best_price_on_the_bent_demand_curve(hardness, theta, plant):
    model = Model(capacity_hardness=hardness, substitutability=theta, plant_size=plant)
    model = model.replace(capacity_levels=3, demand_levels=1, cheat_sales="capped")
    game, prices = solve_stage_game(model), np.linspace(0, 4, 40001)
    assert (game.cheated_quantity >= 0).all()
    for state in np.ndindex(model.shape):
        tried = np.append(game.deviation.price[state], prices)
        linear = (4 * (1 - theta) - tried + theta * rival(game.cartel.price)[state]) / (
            1 - theta**2
        )
        q = np.clip(linear, 0, 4 - tried) / 0.1
        earned = tried * q - (q / (plant * (state[0] + 1))) ** hardness * q / (1 + hardness)
        assert earned[0] == pytest.approx(game.deviation.profit[state], abs=1e-6)
        assert earned.max() <= earned[0] + 1e-6


def test_shared_results_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        solve_stage_game(Model()).competition.profit[0, 0, 0] = 0


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"capacity_levels": 10**6}, "GB of memory"),
        ({"demand_levels": 10**400}, "GB of memory"),
        ({"substitutability": 1}, "substitutability"),
        ({"discount_rate": 0}, "discount_rate"),
    ],
)
def test_refuses_impossible_models(values, message):
    with pytest.raises(InputError, match=message):
        Model.parse(values)
