"""The cartel's dynamic program against value iteration in vectorised NumPy."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from benchmarks.harness import Ratio, Scaling, allocated, timed
from cartels import CartelsWarning, detection
from cartels.detection import equations as eq
from cartels.detection.bellman import Bellman
from cartels.detection.grid import next_cost_weights
from cartels.detection.solver import after_detection
from cartels.numerics.parallel import thread_map

Sweep = Callable[[np.ndarray], np.ndarray]


def numpy_sweep(solution: detection.Solution, after: np.ndarray) -> Sweep:
    """One Bellman update of V[c, m, P, L, X], as batched matrix products over all price changes.

    Like ours, it tabulates its weights once, moves the buyers' states and the market's apart, and
    gives each core its own levels of cost.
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
    chance = eq.detection_chance(s, surprise).reshape(-1, 1, 1, m * k)
    keep, to_x, sure = s.delta * (1 - chance), [], []
    for cost, competing in zip(g.cost.nodes, after, strict=True):
        damages = eq.next_damages(s, g.damages.nodes, price, cost)
        profit = np.where(eq.allowed(s, price), eq.profit(s, price, cost), -np.inf)
        to_x.append(g.damages.matrix(damages))
        sure.append(
            profit[..., None] + s.delta * chance * (competing - damages - s.fine)[..., None]
        )

    def at_cost(ahead: np.ndarray, c: int) -> np.ndarray:
        moved = to_m.reshape(-1, m) @ ahead[c].transpose(0, 2, 1, 3).reshape(m, -1)
        moved = (to_l @ moved.reshape(-1, m, k, p * x)).reshape(-1, m * k, p * x)
        moved = to_p @ moved.mT.reshape(-1, p, x * m * k)
        moved = to_x[c] @ moved.reshape(-1, p, x, m * k)
        moved *= keep
        moved += sure[c]
        return moved.max(axis=0).reshape(p, x, m, k).transpose(2, 0, 3, 1)

    return lambda v: np.array(thread_map(partial(at_cost, np.tensordot(to_c, v, 1)), range(len(v))))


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
    numpy, compiled = "value iteration in NumPy", "value iteration with our own compiled search"
    for task, method, baseline, make, repeats, target in [
        ("Case I", "collocation", "the same algorithm in NumPy", numpy_sweep, 5, 5),
        ("Converged solution", "converged", numpy, numpy_sweep, 1, 4),
        ("Converged solution", "converged", compiled, compiled_sweep, 2, 4),
    ]:
        ours, solution = timed(partial(detection.solve, model, method), max(repeats, 3))
        theirs, value = timed(partial(value_iteration, solution, make), repeats)
        np.testing.assert_allclose(value, solution.at_nodes, atol=1e-4)
        yield Ratio(task, baseline, ours, theirs, target)

    for nodes in [(16, 4, 9, 11, 8), (31, 4, 9, 21, 8), (61, 4, 9, 41, 8)]:
        solve = partial(detection.solve, model, nodes=nodes)
        size = int(np.prod(nodes))
        yield Scaling("Converged solution", size, "nodes", timed(solve, 1)[0], allocated(solve))
    solution = detection.solve(model, "collocation")
    for runs in (10, 500):
        simulate = partial(detection.simulate, solution, runs, 200, formation=1)
        yield Scaling("Case I paths of 200 periods", runs, "runs", timed(simulate, 1)[0])
