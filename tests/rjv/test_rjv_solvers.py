"""The price game and the dynamic solvers, against brute force and closed forms."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize_scalar

from cartels import ConvergenceError, InputError, rjv
from cartels.rjv import cartel, competition
from cartels.rjv.bellman import reply

CHANCES = np.linspace(0, 0.995, 200)

models = st.builds(
    rjv.Model,
    spillover=st.floats(0, 1),
    investment_efficacy=st.floats(0.2, 10),
    cost_shock_probability=st.floats(0, 1),
    discount_factor=st.floats(0.3, 0.95),
    investment_cost=st.floats(0.2, 3),
    market_size=st.floats(1, 10),
    price_sensitivity=st.floats(0.2, 2),
    quality=st.floats(0, 8),
    max_cost=st.integers(2, 5),
)
continuation_values = st.tuples(*[st.floats(-30, 30)] * 4)


def future(model, value, state, phi_a, phi_b):
    """Next period's expected value, by listing every draw in the law of motion (2)."""
    total = 0
    chances = phi_a, phi_b, model.spillover, model.cost_shock_probability
    for draws in product((0, 1), repeat=4):
        a, b, leak, shock = draws
        cuts = (max(a, b),) * 2 if leak else (a, b)
        after = np.clip(np.subtract(state, cuts) + shock, 0, model.max_cost)
        weight = 1
        for drawn, chance in zip(draws, chances, strict=True):
            weight = weight * (chance if drawn else 1 - chance)
        total = total + weight * value[tuple(after)]
    return total


def assert_optimal(solution, regime):
    """The value meets its Bellman equation, and no investment on a grid does better."""
    model, profit = solution.model, rjv.bertrand(solution.model).profit
    alpha, joint = model.investment_efficacy, regime != "competition"

    def payoff(state, a, b):
        flow = profit[state] + joint * profit.T[state]
        outlay = model.investment_cost / alpha * (a / (1 - a) + joint * b / (1 - b))
        return flow - outlay + model.discount_factor * future(model, solution.value, state, a, b)

    for state in np.ndindex(profit.shape):
        x = alpha * np.array([solution.investment[state], solution.rival_investment[state]])
        a, b = x / (1 + x)
        assert payoff(state, a, b) == pytest.approx(solution.value[state], abs=1e-7)
        rival = {"competition": b, "equal": CHANCES, "free": CHANCES[:, None]}[regime]
        assert payoff(state, CHANCES, rival).max() <= solution.value[state] + 1e-7


@given(models)
def test_each_price_maximises_profit_against_the_rivals(model):
    market = rjv.bertrand(model)
    for own, rival in ((0, 0), (0, model.max_cost), (2, 1)):

        def loss(price, own=own, rival=rival):
            prices = np.array([price, market.price[rival, own]])
            weights = np.exp(model.quality - model.price_sensitivity * prices)
            return -model.market_size * weights[0] / (1 + weights.sum()) * (price - own)

        best = minimize_scalar(loss, bounds=(own, own + 60), options={"xatol": 1e-9})
        assert market.price[own, rival] == pytest.approx(best.x, abs=1e-5)
        assert market.profit[own, rival] == pytest.approx(-best.fun)
    assert market.share + market.share.T + market.outside_share == pytest.approx(1)


def test_consumer_surplus_is_the_expected_best_utility_in_money():
    market = rjv.bertrand(rjv.Model())
    utility = [0, 4 - 0.5 * market.price[3, 9], 4 - 0.5 * market.price[9, 3]]
    tastes = np.random.default_rng(0).gumbel(size=(400_000, 3)) - np.euler_gamma
    simulated = 5 / 0.5 * (utility + tastes).max(axis=1).mean()
    assert market.consumer_surplus[3, 9] == pytest.approx(simulated, abs=0.08)  # four std errors


@given(models)
def test_no_competing_firm_gains_by_deviating(model):
    assert_optimal(rjv.solve_competition(model), "competition")


@settings(max_examples=12)
@given(models)
def test_the_cartels_are_optimal_and_freedom_never_hurts(model):
    equal, free = rjv.solve_cartel(model), rjv.solve_cartel(model, equal_investment=False)
    assert_optimal(equal, "equal")
    assert_optimal(free, "free")
    firm = rjv.solve_competition(model).value
    assert (free.value >= np.maximum(equal.value, firm + firm.T) - 1e-7).all()
    assert (np.diag(free.investment) >= np.diag(free.rival_investment)).all()


@settings(max_examples=200)
@given(continuation_values, st.floats(0.05, 5), st.floats(0, 1))
def test_each_choice_beats_a_grid_for_any_continuation_values(outcomes, threshold, rival):
    def gain(q_a, q_b, payers):
        weights = (1 - q_a) * (1 - q_b), (1 - q_a) * q_b, q_a * (1 - q_b), q_a * q_b
        outlay = 1 / q_a + (1 / q_b if payers == 2 else 0)
        return sum(map(np.multiply, weights, outcomes)) - threshold * outlay

    grid = 1 - CHANCES
    own, common = reply(outcomes, rival, threshold), cartel.equal_choice(outcomes, threshold)
    assert gain(own, rival, 1) >= gain(grid, rival, 1).max() - 1e-9
    assert gain(common, common, 2) >= gain(grid, grid, 2).max() - 1e-9
    pair = cartel.free_choice(outcomes, threshold)
    assert gain(*pair, 2) >= gain(grid, grid[:, None], 2).max() - 1e-9


def test_without_shocks_or_affordable_research_a_value_is_a_perpetuity():
    model = rjv.Model(cost_shock_probability=0, investment_cost=1e4)
    perpetuity = rjv.bertrand(model).profit / (1 - model.discount_factor)
    assert rjv.solve_competition(model).value == pytest.approx(perpetuity)
    assert rjv.solve_cartel(model).value == pytest.approx(perpetuity + perpetuity.T)


@pytest.mark.parametrize(
    ("solve", "spillover", "value", "investment", "price"),
    [
        (rjv.solve_competition, 0, 68.2663, 1.73167, 3.92551),
        (rjv.solve_competition, 1, 76.4266, 0.607243, 3.95951),
        (rjv.solve_cartel, 0, 141.091, 1.20679, 7.47519),
        (rjv.solve_cartel, 1, 154.512, 0.865044, 7.09200),
    ],
)
def test_anchors_from_an_independent_implementation(solve, spillover, value, investment, price):
    solution = solve(rjv.Model(spillover=spillover))
    last = rjv.expected_path(solution, 100)["price"][100]
    ours = solution.value[9, 9], solution.investment[9, 9], last
    assert ours == pytest.approx((value, investment, price), rel=5e-6)
    assert solution.converged and solution.residual < 1e-11


@pytest.mark.parametrize("method", ["levhari-mirman", "path-following"])
def test_the_methods_agree_at_the_benchmark(method):
    model = rjv.Model(spillover=0.7)
    usual, other = rjv.solve_competition(model), rjv.solve_competition(model, method)
    assert (usual.method, other.method) == ("pakes-mcguire", method)
    assert other.value == pytest.approx(usual.value, abs=1e-7)
    assert other.investment == pytest.approx(usual.investment, abs=1e-7)


def test_path_following_finds_an_equilibrium_where_both_iterations_cycle():
    model = rjv.Model(spillover=1, investment_efficacy=0.5)
    for method in ("pakes-mcguire", "levhari-mirman"):
        with pytest.raises(ConvergenceError, match="may be cycling"):
            rjv.solve_competition(model, method)
    solution = rjv.solve_competition(model)
    assert solution.method == "path-following"
    assert_optimal(solution, "competition")


def test_paths_that_all_fail_are_reported(monkeypatch):
    monkeypatch.setattr(competition, "MAX_PATH_STEPS", 1)
    with pytest.raises(ConvergenceError, match="None of 3 paths"):
        rjv.solve_competition(rjv.Model(max_cost=3), "path-following")


def test_a_cartel_that_has_not_converged_is_not_returned(monkeypatch):
    monkeypatch.setattr(cartel, "MAX_ROUNDS", 2)
    with pytest.raises(ConvergenceError, match="after 2 rounds"):
        rjv.solve_cartel(rjv.Model())


def test_bad_input_is_refused_by_name():
    with pytest.raises(InputError, match="Did you mean 'levhari-mirman'"):
        rjv.solve_competition(rjv.Model(), "levhari")
    with pytest.raises(InputError, match=r"max_cost = 1000000 would need about .* GB"):
        rjv.Model().replace(max_cost=10**6)
    with pytest.raises(InputError, match=r"spillover = 1\.5"):
        rjv.Model().replace(spillover=1.5)


@settings(max_examples=12)
@given(models, st.floats(-5, 5), st.floats(0, 1))
def test_the_units_of_consumers_and_of_research_change_nothing_else(model, power, share):
    consumers, research = 10**power, 10 ** (share * power * 0.9)  # within the fields' bounds
    other = model.replace(
        market_size=model.market_size * consumers,
        investment_efficacy=model.investment_efficacy / research,
        investment_cost=model.investment_cost * consumers / research,
    )
    for solve in (rjv.solve_competition, rjv.solve_cartel, lambda m: rjv.solve_cartel(m, False)):
        usual, scaled = solve(model), solve(other)
        assert scaled.value / consumers == pytest.approx(usual.value, rel=1e-7)
        assert scaled.investment / research == pytest.approx(usual.investment, abs=1e-6)
        before, after = rjv.expected_path(usual, 5), rjv.expected_path(scaled, 5)
        assert [*after.price, *after.welfare / consumers] == pytest.approx(
            [*before.price, *before.welfare]
        )


@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_path_following_does_not_depend_on_the_unit(unit):
    model = rjv.Model(max_cost=4, spillover=1)
    scaled = model.replace(market_size=5 * unit, investment_cost=unit)
    found = rjv.solve_competition(scaled, "path-following")
    assert found.value / unit == pytest.approx(rjv.solve_competition(model).value)


def test_an_override_that_the_outlay_would_ignore_is_refused():
    with pytest.raises(InputError, match=r"overrides threshold.*investment_cost"):

        class Subsidised(rjv.Model):
            @property
            def threshold(self):
                return super().threshold / 2


def test_a_subclass_keeps_its_own_defaults_and_fields():
    class Dear(rjv.Model):
        investment_cost: float = 2
        name: str = "dear"

    own = rjv.solve_cartel(Dear().replace(max_cost=3))
    assert own.model.name == "dear"
    assert own.value == pytest.approx(
        rjv.solve_cartel(rjv.Model(investment_cost=2, max_cost=3)).value
    )
