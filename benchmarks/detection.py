"""The cartel's dynamic program and its paths, each against NumPy."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial, reduce

import numpy as np

from benchmarks.harness import Ratio, Scaling, allocated, race, timed
from cartels import CartelsWarning, detection
from cartels.detection import equations as eq
from cartels.detection.bellman import Bellman, each_cost
from cartels.detection.grid import next_cost_weights
from cartels.detection.solver import after_detection

Sweep = Callable[[np.ndarray], np.ndarray]


def numpy_sweep(solution: detection.Solution, after: np.ndarray) -> Sweep:
    """One Bellman update of V[c, m, P, L, X], as batched matrix products over price changes.

    Like ours, it tabulates its weights once, moves the buyers' states and the market's apart, and
    shares a large grid's levels of cost between the cores.
    """
    model, g = solution.model, solution.grid
    s, change = eq.Symbols.of(model, g.max_damages), model.price_changes[:, None, None]
    _, m, p, k, x = solution.at_nodes.shape
    expected, price = g.expectation.nodes[:, None], g.price.nodes[:, None] + change
    with np.errstate(divide="ignore"):
        surprise = eq.next_surprise(s, -np.log(g.likelihood.nodes) / g.power, expected, change)
    to_m = g.expectation.matrix(eq.next_expectation(s, expected, change)[..., 0])
    to_l, to_p = g.likelihood.matrix(np.exp(-g.power * surprise)), g.price.matrix(price[..., 0])
    to_c = next_cost_weights(model, g, g.cost, g.cost.nodes)
    chance = eq.detection_chance(s, np.exp(-surprise)).reshape(-1, 1, 1, m * k)
    keep, to_x, sure = s.delta * (1 - chance), [], []
    for cost, competing in zip(g.cost.nodes, after, strict=True):
        damages = eq.next_damages(s, g.damages.nodes, price, cost)
        profit = np.where(eq.allowed(s, price), eq.profit(s, price, cost), -np.inf)
        to_x.append(g.damages.matrix(damages))
        sure.append(
            profit[..., None] + s.delta * chance * (competing - damages - s.fine)[..., None]
        )

    def best(ahead: np.ndarray, c: int, a: slice) -> np.ndarray:
        moved = to_m[a].reshape(-1, m) @ ahead
        moved = (to_l[a] @ moved.reshape(-1, m, k, p * x)).reshape(-1, m * k, p * x)
        moved = to_p[a] @ moved.mT.reshape(-1, p, x * m * k)
        moved = to_x[c][a] @ moved.reshape(-1, p, x, m * k)
        moved *= keep[a]
        moved += sure[c][a]
        return moved.max(axis=0)

    batch = max(80_000 // (m * p * k * x), 1)  # price changes at a time, to stay in the cache
    batches = [slice(a, a + batch) for a in range(0, len(change), batch)]

    def at_cost(expected: np.ndarray, c: int) -> np.ndarray:
        ahead = expected[c].transpose(0, 2, 1, 3).reshape(m, -1)
        value = reduce(np.maximum, (best(ahead, c, a) for a in batches))
        return value.reshape(p, x, m, k).transpose(2, 0, 3, 1)

    return lambda v: np.array(each_cost(partial(at_cost, np.tensordot(to_c, v, 1)), v))


def compiled_sweep(solution: detection.Solution, after: np.ndarray) -> Sweep:
    """Our own search, without the policy steps."""
    bellman = Bellman(solution.model, solution.grid, after)
    return lambda value: bellman.maximise(value)[0]


def value_iteration(solution: detection.Solution, make: Callable[..., Sweep]) -> np.ndarray:
    """Plain value iteration on the solution's grid, from our start to our tolerance."""
    after = after_detection(
        solution.model, solution.grid, solution.competing, solution.grid.cost.nodes
    )
    sweep = make(solution, after)
    value = np.zeros(solution.at_nodes.shape) + after[:, None, None, None, None]
    while np.abs((new := sweep(value)) - value).max() > 1e-9 * np.abs(new).max():
        value = new
    return value


def measure() -> Iterator[Ratio | Scaling]:
    warnings.simplefilter("ignore", CartelsWarning)
    model = detection.Model()
    detection.simulate(detection.solve(model, nodes=(8, 4, 4, 7, 4)))  # compiles every kernel
    for task, method, rounds in [
        ("Case I", "collocation", 10),
        ("Converged solution", "converged", 1),
    ]:
        solution = detection.solve(model, method)
        (ours, _), (numpy, first), (compiled, second) = race(
            partial(detection.solve, model, method),
            partial(value_iteration, solution, numpy_sweep),
            partial(value_iteration, solution, compiled_sweep),
            rounds=rounds,
        )
        for value in (first, second):
            np.testing.assert_allclose(value, solution.at_nodes, atol=1e-4)
        yield Ratio(task, "plain value iteration in NumPy", ours, numpy)
        # The gain has two sources, compiled code and policy steps. Here is one of them alone.
        if method == "collocation":
            yield Ratio(f"{task}, no policy steps", "the same in NumPy", compiled, numpy)
        else:
            yield Ratio(task, "plain value iteration on our own kernel", ours, compiled)

    for nodes in [(16, 4, 9, 11, 8), (31, 4, 9, 21, 8), (61, 4, 9, 41, 8)]:
        solve = partial(detection.solve, model, nodes=nodes)
        size = int(np.prod(nodes))
        yield Scaling("Converged solution", size, "nodes", timed(solve, 1)[0], allocated(solve))
    solution = detection.solve(model, "collocation")
    for runs in (10, 500):
        simulate = partial(detection.simulate, solution, runs, 200, formation=1)
        yield Scaling("Case I paths of 200 periods", runs, "runs", timed(simulate, 1)[0])
