"""Price paths of a cartel that is never caught."""

from typing import Any, Self

import numpy as np
import pandas as pd
from pydantic import Field, model_validator

from cartels.detection import equations as eq
from cartels.detection.choice import collude
from cartels.detection.model import Model
from cartels.detection.solver import Solution, within
from cartels.errors import warn
from cartels.inputs.parameters import Parameters, refuse_oversized
from cartels.numerics.parallel import streams

MOST = 1_000_000  # runs, or periods
ROUGH = 0.005  # a Bellman error, relative to V, too large for a converged solution
STATE = ["price", "damages", "expectation", "likelihood"]  # as each period ends


class Simulation(Parameters):
    """The arguments of `simulate`."""

    runs: int = Field(ge=1, le=MOST)
    periods: int = Field(ge=1, le=MOST)
    formation: int = Field(1, ge=1)
    seed: int = Field(ge=0)

    @model_validator(mode="after")
    def _fit(self) -> Self:
        if self.formation > self.periods:
            raise ValueError("formation must be no later than periods.")
        size = 250 * self.runs * self.periods + 4000 * self.periods
        refuse_oversized(f"{self.runs:,} runs of {self.periods:,} periods", size)
        return self


class Start(Parameters):
    """The arguments of `deterministic_path`."""

    periods: int = Field(ge=1, le=10_000)
    cost: float
    expectation: float
    likelihood: float = Field(gt=0, le=1)


def simulate(
    solution: Solution, runs: int = 1, periods: int = 120, *, formation: int = 41, seed: int = 0
) -> pd.DataFrame:
    """Steps 1 to 3 of section 3.1: firms compete, then collude from period `formation` on.

    More runs leave the first as they were, and a seed gives the same standardised shocks under
    every model.

    Args:
        solution: From `solve`.
        runs: How many paths, each with its own start and cost shocks.
        periods: The length of each.
        formation: The cartel's first period.
        seed: For the starts and the shocks.

    Returns:
        A DataFrame indexed by run and period, both from 1. It has the state as each period ends
        (`price`, `damages`, `expectation`, `likelihood`), the `detection_chance` (missing before
        the cartel forms), the `cost` and the `competitive_price`.

    Raises:
        InputError: If an argument is out of range, or the paths would not fit in memory.

    Example:
        >>> from cartels import detection
        >>> solution = detection.solve(detection.Model(), "collocation")
        >>> paths = detection.simulate(solution, runs=4)
        >>> changes = paths.groupby("run").diff().query("period > 80")
        >>> bool(changes.price.var() < changes.competitive_price.var() / 5)
        True
    """
    plan = Simulation.parse(
        {"runs": runs, "periods": periods, "formation": formation, "seed": seed}
    )
    m, s = solution.model, eq.Symbols.of(solution.model, solution.grid.max_damages)
    generators = streams(plan.seed, plan.runs)
    draws = np.array([rng.uniform(-1, 1, 3) for rng in generators]).T
    shocks = np.array([rng.standard_normal(plan.periods) for rng in generators]).T

    cost = cost_walk(m, draws[0], shocks)
    states = np.zeros((plan.periods + 1, len(STATE), plan.runs))
    price, _, expected, surprise = states.transpose(1, 0, 2)
    price[:] = m.competitive_price(cost)
    expected[0] = draws[1] * 0.4 * m.max_price_change  # −1 to 1
    surprise[0] = -np.log(0.5 + draws[2] / 4) / (1 - s.xi)  # footnote 9
    for t in range(1, plan.formation):
        change = price[t] - price[t - 1]
        expected[t] = eq.next_expectation(s, expected[t - 1], change)
        surprise[t] = eq.next_surprise(s, surprise[t - 1], expected[t - 1], change)

    t = plan.formation
    first = _opening(solution, price[t - 1], expected[t - 1], surprise[t - 1])
    states[t:] = collude(solution, first, cost[t:].T)[..., :-1].transpose(1, 2, 0)

    index = pd.MultiIndex.from_product(
        [range(1, plan.runs + 1), range(1, plan.periods + 1)], names=["run", "period"]
    )
    rows = states[1:].transpose(2, 0, 1).reshape(len(index), -1)
    path = _frame(solution, rows, cost[1:].T.ravel()).set_index(index)
    path.loc[index.get_level_values("period") < plan.formation, "detection_chance"] = np.nan
    _warn_off_grid(solution, path.dropna())
    return path


def deterministic_path(
    solution: Solution,
    periods: int = 80,
    *,
    cost: float | None = None,
    expectation: float = 0.0,
    likelihood: float = 0.75,
) -> pd.DataFrame:
    """Section 3.2: the path of a new cartel that expects cost to move, when cost stays put.

    Args:
        solution: From `solve`.
        periods: The length of the path.
        cost: Where cost stays; by default, the middle of its range.
        expectation: m⁰, the price change that buyers first expect.
        likelihood: L, where the path starts from L⁰ = L^(1/(1 − ξ)).

    Returns:
        A DataFrame whose row 0 is period 1. It has the columns of `simulate`, the `period`, the
        `change` in price, the `value` V as the period opens, and the `residual` that the Bellman
        equation would add to that value, which is zero for an exact solution.

    Raises:
        InputError: If an argument is out of range.

    Example:
        >>> from cartels import detection
        >>> solution = detection.solve(detection.Model(), "collocation")
        >>> path = detection.deterministic_path(solution)
        >>> print(f"{path.price.max():.2f}, {path.value[0]:.0f}")
        64.75, 3935
    """
    m = solution.model
    cost = m.middle_cost if cost is None else cost
    start = Start.parse(
        {"periods": periods, "cost": cost, "expectation": expectation, "likelihood": likelihood}
    )
    surprise = -np.log(start.likelihood) / (1 - m.likelihood_memory)
    first = _opening(solution, m.competitive_price(start.cost), start.expectation, surprise)
    costs = np.full(start.periods, within("cost", start.cost, m.min_cost, m.max_cost))
    (rows,) = collude(solution, first, costs[None])

    path = _frame(solution, rows[:, :-1], costs)
    price, damages, expected, surprises = np.vstack([first, rows[:-1, :-1]]).T
    path.insert(0, "period", np.arange(1, start.periods + 1))
    path["change"] = path.price - price
    path["value"] = solution.value(price, damages, costs, expected, np.exp(-surprises))
    path["residual"] = rows[:, -1] - path.value
    _warn_off_grid(solution, path)
    error = path.residual.abs().max() / path.value.abs().max()
    if solution.method == "converged" and error > ROUGH:
        warn(f"The grid needs more nodes (the Bellman error on this path is {error:.1%} of V).")
    return path


def cost_walk(m: Model, starts: np.ndarray, shocks: np.ndarray) -> np.ndarray:
    """Cost [period, run] from period 0, given `starts` in [−1, 1] and standard normal `shocks`."""
    cost = np.empty((len(shocks) + 1, len(starts)))
    cost[0] = m.middle_cost + starts * (m.max_cost - m.min_cost) / 4  # 25 to 35
    for t, shock in enumerate(m.cost_drift + np.sqrt(m.cost_variance) * shocks):
        cost[t + 1] = np.clip(cost[t] + shock, m.min_cost, m.max_cost)
    return cost


def _opening(solution: Solution, price: Any, expected: Any, surprise: Any) -> np.ndarray:
    """[run, state]. A new cartel owes nothing, but the appendix starts X at its smallest node."""
    return np.column_stack(
        np.broadcast_arrays(price, solution.grid.damages.nodes[0], expected, surprise)
    )


def _frame(solution: Solution, states: np.ndarray, cost: np.ndarray) -> pd.DataFrame:
    m, likelihood = solution.model, np.exp(-states[:, -1])
    return pd.DataFrame(states, columns=STATE).assign(
        likelihood=likelihood,
        detection_chance=eq.detection_chance(eq.Symbols.of(m, 0), likelihood),
        cost=cost,
        competitive_price=m.competitive_price(cost),
    )


def _warn_off_grid(solution: Solution, path: pd.DataFrame) -> None:
    m = solution.model
    edges = {
        "price reaches its upper bound": path.price > m.max_price - m.price_step,
        "damages are held at the top of their range": path.damages >= solution.grid.max_damages,
        "buyers expect more than max_price_change": (
            path.expectation.abs() > m.max_price_change * (1 + 1e-9)
        ),
    }
    for what, outside in edges.items():
        if outside.any():
            share = f"{outside.sum():,} of {len(path):,} periods"
            warn(f"A path leaves its grid: {what} ({share}).", depth=2)
