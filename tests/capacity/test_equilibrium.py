"""Equilibria against brute force: no one-shot deviation may pay."""

import numba
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cartels import capacity
from cartels.capacity import Model
from cartels.capacity.continuation import continue_to
from cartels.capacity.model import rival
from cartels.capacity.results import distance
from cartels.capacity.search import same
from cartels.errors import CartelsError, ConvergenceError, InputError
from cartels.replication.capacity.sections import SAMPLES

# Cells where the iteration cycles, and where damping and Newton's method fail as well.
HARD = [(0.5, 0.03, 0.03), (0.5, 0.04, 0.04), (0.7, 0.07, 0.04), (0.9, 0.06, 0.04)]


def cell(persistence, depreciation, rate):
    return Model(demand_persistence=persistence, depreciation=depreciation, discount_rate=rate)


def table_2(model, s, x):
    """The chance of each next level from level s (from 0), as the paper prints it."""
    odds, delta, top = model.investment_efficacy * x, model.depreciation, model.capacity_levels - 1
    if s == 0:
        moves = {0: 1, 1: odds}
    elif s == top:
        moves = {s - 1: delta, s: 1 + odds - delta}
    else:
        moves = {s - 1: delta, s: 1 + delta * odds - delta, s + 1: (1 - delta) * odds}
    return {level: weight / (1 + odds) for level, weight in moves.items()}


def payoffs(found, state, investments):
    """What each of firm 1's investments is worth, today's profit aside."""
    model, (s1, s2, d) = found.model, state
    move = (1 - model.demand_persistence) / 2
    demands = [
        (max(d - 1, 0), move),
        (d, 1 - 2 * move),
        (min(d + 1, model.demand_levels - 1), move),
    ]
    others = table_2(model, s2, found.investment[s2, s1, d]).items()
    future = sum(
        own * sum(p * q * found.value[t1, t2, e] for t2, p in others for e, q in demands)
        for t1, own in table_2(model, s1, investments).items()
    )
    return future / (1 + model.discount_rate) - investments


def assert_no_investment_does_better(found, profit):
    assert found.residual < 1e-6
    assert (found.investment >= 0).all()
    for state in np.ndindex(found.model.shape):
        x = found.investment[state]
        tried = np.concatenate([[x, x + 0.01, max(x - 0.01, 0)], np.linspace(0, 20, 60) ** 2])
        worth = profit[state] + payoffs(found, state, tried)
        assert worth[0] == pytest.approx(found.value[state], rel=1e-6, abs=1e-6)
        assert worth.max() <= worth[0] + 1e-8


def competitive_profit(model):
    return capacity.solve_stage_game(model).competition.profit


def test_matches_an_independent_implementation(competitive):
    state = (2, 2, 4)
    values = [competitive[name].value[state] for name in "ASP"]
    assert values == pytest.approx([196.972, 197.652, 513.323], abs=1e-3)
    assert competitive["A"].investment[state] == pytest.approx(1.52489, abs=1e-4)
    cartel = capacity.solve_collusion(SAMPLES["A"], competitive["A"])
    assert cartel.incremental_value[state] == pytest.approx(59.4001, abs=1e-3)
    cartels = capacity.search_collusion(SAMPLES["S"], competitive["S"]).equilibria
    assert sorted(c.value[state] for c in cartels) == pytest.approx([245.173, 250.382], abs=1e-3)


@pytest.mark.parametrize("name", "ASP")
def test_competition_is_an_equilibrium(competitive, name):
    assert competitive[name].method == "iteration"
    assert_no_investment_does_better(competitive[name], competitive_profit(SAMPLES[name]))


@pytest.mark.parametrize("point", HARD)
def test_path_following_solves_where_iteration_cycles(point):
    model = cell(*point)
    with pytest.raises(ConvergenceError, match="No competitive equilibrium was found at δ = "):
        capacity.solve_competition(model, patience=3000, max_path_steps=0)
    (found,) = capacity.search_competition(model, restarts=3).equilibria
    assert found.method == "path-following"
    assert_no_investment_does_better(found, competitive_profit(model))


def test_continuation_solves_a_larger_industry_where_iteration_cycles():
    small = capacity.solve_competition(cell(0.5, 0.04, 0.03))
    found = continue_to(small, 11)
    with pytest.raises(ConvergenceError):
        capacity.solve_competition(found.model, max_path_steps=0)
    assert (found.method, found.model.capacity_levels) == ("continuation", 11)
    assert_no_investment_does_better(found, competitive_profit(found.model))
    with pytest.raises(InputError, match="fewer capacity_levels"):
        continue_to(found, 11)


def test_continuation_from_a_cap_that_binds_reaches_what_iteration_finds():
    model = Model(demand_levels=3)
    found = continue_to(capacity.solve_competition(model.replace(capacity_levels=2)), 6)
    assert same(found, capacity.solve_competition(model))


def test_an_iteration_that_overflows_does_not_pass_for_converged():
    with np.errstate(over="ignore"), pytest.raises(CartelsError):
        capacity.solve_competition(Model(discount_rate=1e-320), max_path_steps=0)


@pytest.mark.parametrize(("name", "wars"), [("A", "last"), ("A", "throughout"), ("P", "last")])
def test_the_cartel_has_price_wars_exactly_where_a_firm_would_cheat(competitive, name, wars):
    model, punishment = SAMPLES[name], competitive[name]
    stage = capacity.solve_stage_game(model)
    cartel = capacity.solve_collusion(model, punishment, price_wars=wars)
    profit = np.where(cartel.price_war, stage.competition.profit, stage.cartel.profit)
    assert_no_investment_does_better(cartel, profit)
    tempted, investments = np.zeros(model.shape, dtype=bool), np.linspace(0, 10, 1000) ** 2
    for state in np.ndindex(model.shape):
        cheat = stage.deviation.profit[state] + payoffs(punishment, state, investments).max()
        tempted[state] = (
            cheat > stage.cartel.profit[state] + payoffs(cartel, state, investments).max()
        )
    assert (cartel.price_war == tempted | rival(tempted)).all()
    assert cartel.stable == (name == "A")


def test_a_cartel_that_needs_no_enforcement_has_no_wars(competitive):
    cartel = capacity.solve_collusion(SAMPLES["P"], competitive["P"], price_wars="never")
    assert not cartel.price_war.any()
    assert_no_investment_does_better(cartel, capacity.solve_stage_game(SAMPLES["P"]).cartel.profit)


@given(
    depreciation=st.floats(0, 1),
    rate=st.floats(0.005, 0.5),
    persistence=st.floats(0, 1),
    efficacy=st.floats(0.01, 1),
    levels=st.sampled_from([(2, 1), (4, 2), (5, 3)]),
)
@settings(max_examples=20)
def test_any_industry_is_solved(depreciation, rate, persistence, efficacy, levels):
    model = cell(persistence, depreciation, rate).replace(
        investment_efficacy=efficacy, capacity_levels=levels[0], demand_levels=levels[1]
    )
    assert_no_investment_does_better(capacity.solve_competition(model), competitive_profit(model))


def test_useless_investment_leaves_an_annuity():
    model = Model(investment_efficacy=1e-6, depreciation=0, demand_persistence=1)
    found = capacity.solve_competition(model)
    assert not found.investment.any()
    assert found.value == pytest.approx(competitive_profit(model) * 1.08 / 0.08, rel=1e-6)


def test_restarts_tell_equilibria_apart_whatever_the_thread_count(monkeypatch):
    searches = []
    for threads in 1, 3:
        monkeypatch.setattr(numba.config, "NUMBA_NUM_THREADS", threads)
        searches.append(capacity.search_competition(cell(0.9, 0.08, 0.08), restarts=20))
    monkeypatch.undo()
    first, second = searches[0].equilibria
    assert not same(first, second)
    assert sum(map(len, searches[0].groups)) + searches[0].cycling == 20
    for ours, theirs in zip(*(search.equilibria for search in searches), strict=True):
        assert (ours.value == theirs.value).all()


def test_spread_is_the_largest_distance_between_two_solutions():
    search = capacity.search_competition(SAMPLES["S"], restarts=8)
    (group,) = search.groups
    pairs = [distance(u.value, y.value) for u in group for y in group]
    assert search.spread()[1] == pytest.approx(max(pairs))


def test_the_last_bits_of_a_power_do_not_reach_the_iteration():
    nudged = Model(capacity_hardness=np.nextafter(10, 11))
    assert (competitive_profit(nudged) == competitive_profit(Model())).all()


@pytest.mark.parametrize("price_wars", ["last", "throughout", "never"])
def test_one_set_of_options_serves_every_solver(price_wars):
    model, options = Model(), {"seed": 1, "patience": 400, "max_path_steps": 100}
    plain = capacity.solve_competition(model, **options)
    options["price_wars"] = price_wars
    (searched,) = capacity.search_competition(model, restarts=1, **options).equilibria
    for found in searched, capacity.solve_competition(model, **options):
        assert (found.value == plain.value).all()
    (cartel,) = capacity.search_collusion(model, plain, restarts=1, **options).equilibria
    assert same(cartel, capacity.solve_collusion(model, plain, **options))


def test_refuses_the_wrong_punishment_and_bad_options(competitive):
    with pytest.raises(InputError, match="this model"):
        capacity.solve_collusion(SAMPLES["A"], competitive["S"])
    with pytest.raises(InputError, match="restarts"):
        capacity.search_competition(Model(), restarts=0)
    with pytest.raises(InputError, match="patience = 0"):
        capacity.solve_competition(Model(), patience=0)
    for solve in capacity.solve_competition, capacity.search_competition:
        with pytest.raises(InputError, match="price_wars"):
            solve(Model(), price_wars="sometimes")
    with pytest.raises(ConvergenceError, match="in 1 steps"):
        capacity.search_competition(cell(*HARD[0]), restarts=2, max_path_steps=1)
