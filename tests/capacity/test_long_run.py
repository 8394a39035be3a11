"""Exact limiting distributions against the paper's method, simulation."""

import numpy as np
import pytest

from cartels import capacity
from cartels.capacity import Distribution, Model
from cartels.errors import InputError


def simulate(found, industries=4000, periods=500, burn_in=250):
    """States as [period, (s1, s2, d), industry], drawn event by event."""
    model, rng = found.model, np.random.default_rng(0)
    s = rng.integers(model.capacity_levels, size=(2, industries))
    d = rng.integers(model.demand_levels, size=industries)
    move, history = (1 - model.demand_persistence) / 2, []
    for _ in range(periods):
        odds = model.investment_efficacy * found.investment[s, s[::-1], d]
        built = rng.random(s.shape) < odds / (1 + odds)
        lost = (rng.random(s.shape) < model.depreciation) & (s > 0)
        s = np.minimum(s + built - lost, model.capacity_levels - 1)
        step = rng.choice([-1, 0, 1], industries, p=[move, 1 - 2 * move, move])
        d = np.clip(d + step, 0, model.demand_levels - 1)
        history.append([*s, d])
    return np.array(history[burn_in:])


@pytest.mark.parametrize("falls", [0, 2])
def test_agrees_with_simulation(competitive, falls):
    found = competitive["A"]
    history = simulate(found)
    s1, s2, d = history[falls:].transpose(1, 0, 2)
    kept = history[: len(history) - falls, 2] == d + falls
    counts = np.zeros(found.model.shape)
    np.add.at(counts, (s1[kept], s2[kept], d[kept]), 1)
    exact = capacity.limiting_distribution(found, falls=falls).probability
    assert np.abs(exact - counts / counts.sum()).sum() / 2 < 0.03
    other = capacity.limiting_distribution(found, falls=2 - falls).probability
    assert np.abs(other - counts / counts.sum()).sum() / 2 > 0.1


def test_the_response_to_a_slump_agrees_with_simulated_twins(competitive):
    found = competitive["A"]
    cartel, rng = capacity.solve_collusion(found.model, found), np.random.default_rng(1)
    omega = cartel.incremental_value
    states = np.concatenate(simulate(found)[::10], axis=1)
    s1, s2, d = states[:, states[2] > 0]
    s, d = np.array([[s1, s1], [s2, s2]]), np.array([d - 1, d])  # with the drop and without
    for exact in capacity.slump_response(cartel, periods=15):
        gain = np.minimum(omega[s[0], s[1], d], omega[s[1], s[0], d])
        change = gain[0] - gain[1]
        assert change.mean() == pytest.approx(exact, abs=0.08)
        odds = found.model.investment_efficacy * found.investment[s, s[::-1], d]
        build, lose = rng.random((2, 2, 1, len(change)))  # twins share their luck
        lost = (lose < found.model.depreciation) & (s > 0)
        s = np.minimum(s + (build < odds / (1 + odds)) - lost, 5)
        d = np.clip(d + rng.choice([-1, 0, 0, 1], len(change)), 0, 8)


def test_a_slump_needs_periods_and_room_to_fall():
    model = Model(demand_levels=1)
    cartel = capacity.solve_collusion(model, capacity.solve_competition(model))
    with pytest.raises(InputError, match="periods = -1"):
        capacity.slump_response(cartel, periods=-1)
    with pytest.raises(InputError, match="cannot drop"):
        capacity.slump_response(cartel)


def test_the_sample_industries_have_their_types(competitive):
    runs = {name: capacity.limiting_distribution(found) for name, found in competitive.items()}
    assert {name: run.type() for name, run in runs.items()} == {"A": "A", "S": "S", "P": "P"}
    assert runs["A"].herfindahl(9) == pytest.approx(
        0.532323, abs=1e-6
    )  # independent implementation
    assert runs["P"].probability.sum(axis=(0, 1)) == pytest.approx(1 / 9)
    assert runs["P"].probability == pytest.approx(runs["P"].probability.swapaxes(0, 1))


def test_summaries_of_a_distribution_by_hand():
    run = Distribution(np.array([[0.4, 0, 0.3], [0, 0, 0], [0.3, 0, 0]])[:, :, None])
    assert (run.mode(1), run.type()) == ((1, 1), "S")
    assert (run.mode(1, pooled=True), run.type(pooled=True)) == ((1, 3), "P")
    assert run.herfindahl(1) == pytest.approx(0.4 * 0.5 + 0.6 * 10 / 16)
    assert run.mean_capacity(1) == pytest.approx(1.6)


def test_demand_states_that_cannot_occur(competitive):
    shocked = capacity.limiting_distribution(competitive["A"], falls=4)
    with pytest.raises(InputError, match="cannot occur"):
        shocked.mode(8)
    with pytest.raises(InputError, match="from 1 to 9"):
        shocked.given(0)
    with pytest.raises(InputError, match="falls = 9"):
        capacity.limiting_distribution(competitive["A"], falls=9)


@pytest.mark.parametrize("change", [{"depreciation": 0}, {"demand_persistence": 1}])
def test_says_why_the_long_run_is_not_unique(change):
    found = capacity.solve_competition(Model(**change))
    with pytest.raises(InputError, match=f"not unique.*{next(iter(change))}"):
        capacity.limiting_distribution(found)
