"""Transitions, paths and limits, against simulation and the paper's own formulas."""

from dataclasses import replace
from itertools import islice

import numpy as np
import pytest

from cartels import InputError, rjv
from cartels.replication.rjv.experiments.appendix import (
    continuation_values,
    printed_cartel,
    printed_transitions,
)
from cartels.replication.rjv.experiments.comparison import compare
from cartels.replication.rjv.sections import Paths
from cartels.rjv.bellman import continuations
from cartels.rjv.dynamics import powers, success_chances

MODEL = rjv.Model(spillover=0.3, cost_shock_probability=0.3, max_cost=6)


@pytest.fixture(scope="module", params=["competition", "free cartel"])
def solution(request):
    if request.param == "competition":
        return rjv.solve_competition(MODEL)
    return rjv.solve_cartel(MODEL, equal_investment=False)


def test_transients_match_simulated_industries(solution):
    rng, runs, periods = np.random.default_rng(0), 100_000, 8
    costs = rng.integers(MODEL.max_cost + 1, size=(2, runs))
    for _ in range(periods):
        x = np.array([solution.investment[*costs], solution.rival_investment[*costs]])
        success = rng.random((2, runs)) < 1 - 1 / (1 + MODEL.investment_efficacy * x)
        cut = np.where(rng.random(runs) < MODEL.spillover, success.any(axis=0), success)
        shock = rng.random(runs) < MODEL.cost_shock_probability
        costs = np.clip(costs - cut + shock, 0, MODEL.max_cost)
    exact = rjv.transient_distribution(solution, periods)
    counts = np.zeros_like(exact)
    np.add.at(counts, tuple(costs), 1)
    assert (np.abs(counts - runs * exact) < 4.5 * np.sqrt(runs * exact) + 1).all()

    market, path = rjv.bertrand(MODEL), rjv.expected_path(solution, periods)
    prices = np.array([market.price[*costs], market.price.T[*costs]])
    shares = np.array([market.share[*costs], market.share.T[*costs]])
    simulated = {
        "price": prices.mean(axis=0),
        "price_paid": np.average(prices, axis=0, weights=shares),
        "markup": (prices - costs).mean(axis=0),
        "outside_share": 1 - shares.sum(axis=0),
        "profit": MODEL.market_size * (shares * (prices - costs)).sum(axis=0),
        "cost_gap": np.ptp(costs, axis=0),
    }
    for name, draws in simulated.items():
        assert abs(path[name][periods] - draws.mean()) < 4.5 * draws.std() / runs**0.5, name


def test_discounted_net_profit_along_the_chain_is_the_solvers_value(solution):
    sums, value = rjv.discounted_outcomes(solution), solution.value
    both = value if solution.method == "policy iteration" else value + value.T
    assert (sums["profit"] - sums["outlay"]).to_numpy() == pytest.approx(both.ravel())
    assert (sums["welfare"] - sums["consumer_surplus"]).to_numpy() == pytest.approx(both.ravel())


def test_the_limit_is_where_the_transients_end(solution):
    assert rjv.limiting_distribution(solution) == pytest.approx(
        rjv.transient_distribution(solution, 20_000), abs=1e-9
    )


def test_in_a_joint_venture_costs_end_up_equal():
    (states,) = rjv.recurrent_classes(rjv.solve_cartel(rjv.Model(spillover=1)))
    assert states.tolist() == [[cost, cost] for cost in range(19)]


def test_a_limit_that_depends_on_the_start_is_refused():
    frozen = rjv.solve_cartel(MODEL.replace(cost_shock_probability=0, investment_cost=1e4))
    assert len(rjv.recurrent_classes(frozen)) == 49
    with pytest.raises(InputError, match="not unique"):
        rjv.limiting_distribution(frozen)


@pytest.mark.parametrize("periods", [-1, 2.5, 10**9, True])
def test_an_impossible_horizon_is_refused(solution, periods):
    with pytest.raises(InputError, match="periods = "):
        rjv.expected_path(solution, periods)


def test_the_printed_matrix_has_the_online_appendixs_entries():
    solution = rjv.solve_competition(MODEL)
    (phi, _), gamma, delta = success_chances(solution), 0.3, 0.3
    printed = printed_transitions(solution).toarray().reshape(7, 7, 7, 7)

    def shared_cut(a, b):
        return gamma * (a * b + (1 - delta) * (a * (1 - b) + b * (1 - a)))

    top, lead, lag, private = phi[6, 6], phi[0, 6], phi[6, 0], 1 - gamma
    entries = {
        (2, 4, 1, 3): private * (1 - delta) * phi[2, 4] * phi[4, 2]
        + shared_cut(phi[2, 4], phi[4, 2]),
        (6, 6, 5, 5): private * (1 - delta) * (1 - top) ** 2 + shared_cut(top, top),
        (0, 6, 0, 5): private * (1 - delta) * lead + shared_cut(lead, lag),
        (6, 0, 5, 0): private * (1 - delta) * lead + shared_cut(lead, lag),
        (6, 0, 6, 1): private * delta * (1 - lag) + gamma * delta * (1 - lag) * (1 - lead),
    }
    assert {move: printed[move] for move in entries} == pytest.approx(entries)
    assert printed.sum(axis=(2, 3)) == pytest.approx(1)


@pytest.mark.parametrize("rate", [1e-3, 1e-17, 1e-30])
def test_squaring_matches_the_closed_form_however_rare_the_moves(rate):
    chain = np.array([[1 - rate, rate], [3 * rate, 1 - 3 * rate]])
    moved = [power[0, 1] for power in islice(powers(chain), 120)]
    exact = -np.expm1(2.0 ** np.arange(120) * np.log1p(-4 * rate)) / 4
    assert moved == pytest.approx(exact, rel=1e-9, abs=0)


def test_the_approach_stops_at_the_first_doubling_near_the_limit(solution):
    way, limit = rjv.approach_to_limit(solution, 0.02), rjv.limiting_distribution(solution)
    dates = way.index.astype(int)
    distances = [np.abs(rjv.transient_distribution(solution, t) - limit).sum() / 2 for t in dates]
    assert [*dates] == [2**k for k in range(len(way))]
    assert [*way.pop("distance")] == pytest.approx(distances)
    assert distances[-1] < 0.02 <= distances[-2]
    path = rjv.expected_path(solution, dates[-1])
    assert way.to_numpy() == pytest.approx(path.loc[dates].to_numpy())


def test_discounting_the_path_from_one_start_gives_that_starts_row(solution):
    path = rjv.expected_path(solution, 400, start=(1, 4))
    summed = MODEL.discount_factor ** path.index.to_numpy() @ path
    assert [*summed] == pytest.approx([*rjv.discounted_outcomes(solution).loc[1, 4]])
    assert path["outlay"][0] == solution.investment[1, 4] + solution.rival_investment[1, 4]


@pytest.mark.parametrize("start", [(0, 7), (-1, 0), (1.5, 2), (1, 2, 3), 3, "12", (None, 1)])
def test_a_start_that_is_no_state_is_refused(solution, start):
    with pytest.raises(InputError, match="start = "):
        rjv.expected_path(solution, 5, start)


def test_discounting_a_path_from_equal_costs_gives_the_mean_of_the_diagonal():
    study = replace(compare(Paths(max_cost=4, periods=400)), equal_start=True)
    summed = study.path("welfare") @ study.settings.discount_factor ** np.arange(401)
    assert summed == pytest.approx(np.trace(study.discounted("welfare"), axis1=2, axis2=3) / 5)


def test_the_printed_cartel_obeys_the_appendix_and_is_worth_less_than_the_true_one():
    model = rjv.Model(spillover=0.3)
    printed = printed_cartel(model)
    thetas = continuation_values(model, printed.value)
    assert thetas[:, 0, 18] == pytest.approx(continuations(printed.value, 0, 18, 0.1, 0.3))
    net = rjv.discounted_outcomes(printed).eval("profit - outlay").to_numpy()
    assert net == pytest.approx(printed.value.ravel())
    assert (printed.value < rjv.solve_cartel(model).value).all()

    def phi(x):
        return 1 - 1 / (1 + model.investment_efficacy * x)

    def future(x):
        p = phi(x)
        return p * p * thetas[0] + p * (1 - p) * (thetas[1] + thetas[2]) + (1 - p) ** 2 * thetas[3]

    x, h = printed.investment, 1e-4
    slope = (phi(x + h) - phi(x - h)) / (2 * h)
    true = (future(x + h) - 2 * future(x) + future(x - h)) / h**2
    misprint = 2 * slope * (phi(x) - slope) * thetas[3]
    assert (true + misprint)[x > 0].max() < 0
