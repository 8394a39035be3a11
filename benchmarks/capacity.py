"""Paha (2013): the compiled Pseudocode 1 against NumPy, the use of cores, and larger models."""

from collections.abc import Iterator
from functools import partial
from unittest import mock

import numba
import numpy as np

from benchmarks.harness import Ratio, Scaling, allocated, race, timed
from cartels import capacity
from cartels.capacity import iteration
from cartels.capacity.attempt import TOLERANCE
from cartels.capacity.model import Array, Model, capacity_moves, demand_moves
from cartels.capacity.results import distance
from cartels.numerics.parallel import streams, thread_count
from cartels.replication.capacity.experiments import survey
from cartels.replication.capacity.sections import SAMPLES

SWEEPS = 200


def pseudocode_1(model: Model, seed: int) -> tuple[Array, Array]:
    """In NumPy, with no loop over states. It gets the same stage game and random numbers."""
    profit = capacity.solve_stage_game(model).competition.profit
    alpha, beta = model.investment_efficacy, 1 / (1 + model.discount_rate)
    fall, stay, rise = demand_moves(model)
    demand = np.diag(fall[1:], -1) + np.diag(stay) + np.diag(rise[:-1], 1)
    failure, success = capacity_moves(model)[..., None, None]
    worth = alpha * beta * (success - failure)
    padded = np.zeros(np.add(model.shape, (2, 2, 0)))
    # [own move, rival's move, s1, s2, d]: a view of each state's neighbours
    near = np.lib.stride_tricks.sliding_window_view(padded, (3, 3), (0, 1)).transpose(3, 4, 0, 1, 2)

    def moves(x: Array) -> Array:
        return (failure + alpha * x * success) / (1 + alpha * x)

    def look_ahead(value: Array, chances: Array) -> Array:
        padded[1:-1, 1:-1] = value @ demand.T
        return np.einsum("abijd,bjid->aijd", near, chances)

    rng = streams(seed, 1)[0]
    x, value = rng.random((2, *model.shape)) * profit
    value, last = value / model.discount_rate, (20.0, 20.0)
    while True:
        ahead = look_ahead(value, moves(x))
        new_x = (np.sqrt(np.maximum((worth * ahead).sum(axis=0), 1)) - 1) / alpha
        own, flow = moves(new_x), profit - new_x
        new_value = flow + beta * (own * ahead).sum(axis=0)
        for _ in range(iteration.EVALUATIONS - 1):
            new_value = flow + beta * (own * look_ahead(new_value, own)).sum(axis=0)
        gaps, draw = (distance(value, new_value), distance(x, new_x)), rng.random()
        if max(gaps) <= TOLERANCE:
            return new_value, new_x
        if gaps[0] > last[0] or gaps[1] > last[1]:
            new_value, new_x = value + draw * (new_value - value), x + draw * (new_x - x)
        value, x, last = new_value, new_x, gaps


def sweep(model: Model) -> None:
    """Iterations of Pseudocode 1, with a tolerance that is never met."""
    profit = capacity.solve_stage_game(model).competition.profit.flatten()
    start = profit / model.discount_rate, profit.copy(), np.zeros(profit.size, dtype=bool)
    draws = np.full(SWEEPS, 0.5)
    iteration.iterate(iteration.flatten(model), profit, profit, np.empty(0), *start, draws, -1.0)


def measure() -> Iterator[Ratio | Scaling]:
    models = list(SAMPLES.values())
    capacity.limiting_distribution(capacity.solve_competition(models[0]))
    (ours, found), (baseline, expected) = race(
        lambda: [capacity.solve_competition(m) for m in models],
        lambda: [pseudocode_1(m, seed=0) for m in models],
    )
    for equilibrium, (value, investment) in zip(found, expected, strict=True):
        assert distance(equilibrium.value, value) < 5e-6
        assert distance(equilibrium.investment, investment) < 5e-5
    yield Ratio("Solve the three sample industries", "vectorised NumPy", ours, baseline)

    cells = survey.grid(
        Model(), depreciation=[0.08, 0.09, 0.1], discount_rate=[0.02, 0.03, 0.06, 0.08]
    )
    tasks = {
        "400 restarts": lambda: capacity.search_competition(SAMPLES["P"], restarts=400).spread(),
        "12 cells of Table 3": lambda: survey.survey(cells, restarts=20).to_csv(),
    }
    for name, task in tasks.items():
        ours, together = timed(task)
        with mock.patch.object(numba.config, "NUMBA_NUM_THREADS", 1):
            baseline, alone = timed(task)
        assert together == alone
        yield Ratio(f"{name} on {thread_count()} threads", "one thread", ours, baseline)

    for levels in 6, 10, 15, 20:
        model = Model(capacity_levels=levels)
        task = partial(sweep, model)
        task()
        states = int(np.prod(model.shape))
        yield Scaling(f"{SWEEPS} sweeps", states, "states", timed(task, 10)[0], allocated(task))
