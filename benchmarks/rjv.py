"""The joint-venture solvers against vectorised NumPy, and the cost of transients as M grows."""

from functools import partial

import numpy as np

from benchmarks.harness import Ratio, Scaling, allocated, race, timed
from cartels import rjv
from cartels.rjv.bellman import TOLERANCE
from cartels.rjv.competition import BATCH, POLICY_TOLERANCE

SWEEPS = 40  # between two maximisations of the NumPy cartel, whose sweeps are cheap


def continuations_of(model):
    """A function from values to Δ1 to Δ4 in every state, as one gather and one matrix product."""
    delta, gamma, size = model.cost_shock_probability, model.spillover, model.max_cost + 1
    moves = (0, 0), (-1, -1), (0, 1), (-1, 0), (1, 0), (0, -1), (1, 1)
    a, b = np.indices((size, size)).reshape(2, -1)
    index = np.array(
        [np.ravel_multi_index((a + i, b + j), (size, size), mode="clip") for i, j in moves]
    )
    weights = np.zeros((4, len(moves)))
    for row, pair in enumerate([(0, 1), (2, 3), (4, 5), (6, 0)]):
        weights[row, pair] = delta, 1 - delta
    weights[1:3] += gamma * (weights[0] - weights[1:3])
    return lambda value: (weights @ value.take(index)).reshape(4, size, size)


def numpy_competition(model, extrapolate=False):
    """Pakes–McGuire as the paper has it or, if we `extrapolate`, with our shortcut too."""
    profit, continuations = rjv.bertrand(model).profit, continuations_of(model)
    beta, threshold = model.discount_factor, model.threshold
    value, q = profit, np.ones_like(profit)
    while True:
        for _ in range(BATCH):
            old_value, old_q = value, q
            both, only_a, only_b, neither = continuations(value)
            failure = only_b + q.T * (neither - only_b)
            gain = both + q.T * (only_a - both) - failure
            q = np.sqrt(threshold / np.maximum(gain, threshold))
            value = profit + beta * (failure + (1 - q) * (gain - threshold / q))
        change = value - old_value
        if extrapolate:
            value += beta / (1 - beta) * (change.min() + change.max()) / 2
        settled = (
            np.ptp(change) if extrapolate else np.abs(change).max()
        ) <= TOLERANCE * value.max()
        if settled and np.abs(q - old_q).max() <= POLICY_TOLERANCE:
            return value


def numpy_cartel(model):
    """Modified policy iteration, with Newton's method on every state's cubic at once."""
    profit, continuations = rjv.bertrand(model).profit, continuations_of(model)
    beta, threshold = model.discount_factor, model.threshold
    value = flow = profit + profit.T
    while True:
        both, only_a, only_b, neither = continuations(value)
        slope = (2 * both - only_a - only_b) / (2 * threshold)
        level = (only_a + only_b - both - neither) / threshold
        least = np.sqrt(np.maximum(slope / 3, 1))
        rooted = least**3 < slope * least + level
        y, step = 2 * least + np.sqrt(np.abs(level)), np.inf
        while np.any(step > 1e-9 * y):
            step = rooted * (y * y * y - slope * y - level) / (3 * y * y - slope)
            y -= step
        gain = (1 - 1 / y) * (2 * slope + level * (1 + 1 / y)) - 2 * (y - 1)
        q = np.where(rooted & (gain > 0), 1 / y, 1)
        chances = beta * np.array([(1 - q) ** 2, q * (1 - q), q * (1 - q), q * q])
        net, previous = flow - 2 * beta * threshold * (1 / q - 1), value
        for _ in range(SWEEPS):
            value = net + (chances * continuations(value)).sum(axis=0)
        if np.abs(value - previous).max() <= TOLERANCE * value.max():
            return value


def measure():
    model = rjv.Model(spillover=0.3)
    shortcut = partial(numpy_competition, extrapolate=True)
    for name, solve, baseline, method in (
        ("competition", rjv.solve_competition, numpy_competition, "the paper's iteration"),
        ("competition", rjv.solve_competition, shortcut, "that iteration with our extrapolation"),
        ("the cartel", rjv.solve_cartel, numpy_cartel, "modified policy iteration"),
    ):
        solve(model)  # compiles, and solves the price game, which both sides then reuse
        (ours_seconds, ours), (numpy_seconds, value) = race(
            partial(solve, model), partial(baseline, model), rounds=30
        )
        np.testing.assert_allclose(value, ours.value, rtol=1e-9)
        yield Ratio(
            f"Solve {name}, 361 states",
            f"{method}, in vectorised NumPy",
            ours_seconds,
            numpy_seconds,
        )
    for max_cost in (18, 60, 190):  # the paper's states, then 10 and 100 times as many
        solution = rjv.solve_competition(model.replace(max_cost=max_cost))
        path = partial(rjv.expected_path, solution, periods=100)
        task = "Sparse transitions and 100 periods of transients"
        yield Scaling(task, solution.value.size, "states", timed(path)[0], allocated(path))
