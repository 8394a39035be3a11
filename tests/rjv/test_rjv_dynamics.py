"""Transitions, paths and limits, against simulation and the paper's own formulas."""

import numpy as np
import pytest

from cartels import InputError, rjv
from cartels.replication.rjv.experiments.readings import printed_transitions
from cartels.rjv.dynamics import present_values, success_chances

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
    sums = present_values(solution)
    firms = 1 if solution.method == "policy iteration" else 2
    assert sums["profit"] - sums["outlay"] == pytest.approx(firms * solution.value.mean())
    assert sums["welfare"] - sums["consumer_surplus"] == pytest.approx(
        firms * solution.value.mean()
    )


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
