"""Price paths of a cartel that is never caught. Each period it maximises afresh (footnote 19)."""

import warnings
from typing import Self

import numpy as np
import pandas as pd
from pydantic import Field, model_validator

from cartels.detection import equations as eq
from cartels.detection.grid import Grid, Stencil, lagrange, next_cost_weights
from cartels.detection.solver import Solution, after_detection
from cartels.errors import CartelsWarning, InputError
from cartels.inputs.parameters import Parameters, refuse_oversized
from cartels.numerics.jit import kernel
from cartels.numerics.parallel import streams, thread_map

MOST = 1_000_000  # runs, or periods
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
        size = 200 * self.runs * self.periods + 4000 * self.periods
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

    There is a row for each run and period, both counted from 1. More runs leave the first as
    they were, and a seed gives the same standardised shocks under every model.
    """
    plan = Simulation.parse(
        {"runs": runs, "periods": periods, "formation": formation, "seed": seed}
    )
    m, s = solution.model, eq.Symbols.of(solution.model, solution.grid.max_damages)
    generators = streams(plan.seed, plan.runs)
    draws = np.array([rng.uniform(-1, 1, 3) for rng in generators]).T
    shocks = np.array([rng.standard_normal(plan.periods) for rng in generators]).T

    cost = np.empty((plan.periods + 1, plan.runs))
    cost[0] = m.middle_cost + draws[0] * (m.max_cost - m.min_cost) / 4  # 25 to 35
    for t, shock in enumerate(m.cost_drift + np.sqrt(m.cost_variance) * shocks):
        cost[t + 1] = np.clip(cost[t] + shock, m.min_cost, m.max_cost)

    states = np.zeros((plan.periods + 1, len(STATE), plan.runs))
    price, _, expected, surprise = states.transpose(1, 0, 2)
    price[:] = m.competitive_price(cost)
    expected[0] = draws[1] * 0.4 * m.max_price_change  # −1 to 1
    surprise[0] = -np.log(0.5 + draws[2] / 4) / (1 - s.xi)  # footnote 9
    for t in range(1, plan.formation):
        change = price[t] - price[t - 1]
        expected[t] = eq.next_expectation(s, expected[t - 1], change)
        surprise[t] = eq.next_surprise(s, surprise[t - 1], expected[t - 1], change)

    def collude(run: int) -> None:
        t = plan.formation
        first = _opening(solution, price[t - 1, run], expected[t - 1, run], surprise[t - 1, run])
        states[t:, :, run] = _collude(solution, first, cost[t:, run])[:, :-1]

    thread_map(collude, range(plan.runs))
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
    """Section 3.2: the cartel expects cost to move, but it stays at `cost`, by default mid-range.

    `expectation` is m⁰, and L⁰ is `likelihood` to the power 1/(1 − ξ). Row 0 is period 1.
    `value` is V as the period opens, and `residual` what the Bellman equation would add to it.
    """
    m = solution.model
    cost = m.middle_cost if cost is None else cost
    start = Start.parse(
        {"periods": periods, "cost": cost, "expectation": expectation, "likelihood": likelihood}
    )
    if not m.min_cost <= start.cost <= m.max_cost:
        raise InputError(f"cost = {cost}: expected a number from {m.min_cost:g} to {m.max_cost:g}.")
    surprise = -np.log(start.likelihood) / (1 - m.likelihood_memory)
    first = _opening(solution, m.competitive_price(start.cost), start.expectation, surprise)
    costs = np.full(start.periods, start.cost)
    rows = _collude(solution, first, costs)

    path = _frame(solution, rows[:, :-1], costs)
    price, damages, expected, surprises = np.vstack([first, rows[:-1, :-1]]).T
    path.insert(0, "period", np.arange(1, start.periods + 1))
    path["change"] = path.price - price
    path["value"] = solution.value(price, damages, costs, expected, np.exp(-surprises))
    path["residual"] = rows[:, -1] - path.value
    _warn_off_grid(solution, path)
    return path


def _opening(solution: Solution, price: float, expected: float, surprise: float) -> np.ndarray:
    """A new cartel owes nothing, but the appendix starts X at its smallest node instead."""
    return np.array([price, solution.grid.damages.nodes[0], expected, surprise])


def _collude(solution: Solution, state: np.ndarray, costs: np.ndarray) -> np.ndarray:
    """[period]: P, X, m and −log L after each period's choice, and the payoff that it attains."""
    m, grid, value = solution.model, solution.grid, solution.at_nodes
    return _choose(
        eq.Symbols.of(m, grid.max_damages),
        grid,
        value.reshape(*value.shape[:3], -1),
        m.price_changes,
        state,
        costs.copy(),
        next_cost_weights(m, grid, grid.cost, costs),
        after_detection(m, grid, solution.competing, costs),
    )


def _frame(solution: Solution, states: np.ndarray, cost: np.ndarray) -> pd.DataFrame:
    m, surprise = solution.model, states[:, -1]
    return pd.DataFrame(states, columns=STATE).assign(
        likelihood=np.exp(-surprise),
        detection_chance=eq.detection_chance(eq.Symbols.of(m, 0), surprise),
        cost=cost,
        competitive_price=m.competitive_price(cost),
    )


def _warn_off_grid(solution: Solution, path: pd.DataFrame) -> None:
    m = solution.model
    edges = {
        "price reaches its upper bound": path.price > m.max_price - m.price_step,
        "damages are held at the top of their range": path.damages >= solution.grid.max_damages,
        "buyers expect more than max_price_change": (
            path.expectation.abs() > m.max_price_change + 1e-9
        ),
    }
    for what, outside in edges.items():
        if outside.any():
            share = f"{outside.sum():,} of {len(path):,} periods"
            warnings.warn(f"A path leaves its grid: {what} ({share}).", CartelsWarning, 3)


@kernel
def _choose(
    s: eq.Symbols,
    grid: Grid,
    value: np.ndarray,
    changes: np.ndarray,
    state: np.ndarray,
    costs: np.ndarray,
    next_cost: np.ndarray,
    competing: np.ndarray,
) -> np.ndarray:
    """Try every price change in every period. Ties go to the lower price."""
    n = len(changes)
    rows = np.empty((len(costs), 5))
    price, damages, expected, surprise = np.empty(n), np.empty(n), np.empty(n), np.empty(n)
    coordinate = np.empty(n)
    for t in range(len(costs)):
        for a in range(n):
            price[a] = state[0] + changes[a]
            damages[a] = eq.next_damages(s, state[1], price[a], costs[t])
            expected[a] = eq.next_expectation(s, state[2], changes[a])
            surprise[a] = eq.next_surprise(s, state[3], state[2], changes[a])
            coordinate[a] = np.exp(-grid.power * surprise[a])
        planes = _planes(
            value, next_cost[t], lagrange(grid.expectation, expected), lagrange(grid.price, price)
        )
        (l0, lw), (x0, xw) = lagrange(grid.likelihood, coordinate), lagrange(grid.damages, damages)
        best, choice = -np.inf, n // 2
        for a in range(n):
            uncaught = 0.0
            for i in range(lw.shape[1]):
                row, part = planes[a, (l0[a] + i) * len(grid.damages.nodes) + x0[a] :], 0.0
                for j in range(xw.shape[1]):
                    part += xw[a, j] * row[j]
                uncaught += lw[a, i] * part
            earned, chance = eq.profit(s, price[a], costs[t]), eq.detection_chance(s, surprise[a])
            total = eq.payoff(s, earned, chance, competing[t] - damages[a] - s.fine, uncaught)
            if total > best and eq.allowed(s, price[a]):
                best, choice = total, a
        state = rows[t]
        state[0], state[1], state[2] = price[choice], damages[choice], expected[choice]
        state[3], state[4] = surprise[choice], best
    return rows


@kernel
def _planes(value: np.ndarray, next_cost: np.ndarray, m: Stencil, p: Stencil) -> np.ndarray:
    """[η, (L, X)]: EV at the m′ and P′ of each price change, from the nodes within reach."""
    (m0, mw), (p0, pw) = m, p
    rows, columns = m0[-1] - m0[0] + mw.shape[1], p0[-1] - p0[0] + pw.shape[1]
    near = np.zeros((rows * columns, value.shape[3]))
    for c in range(len(value)):
        weight = next_cost[c]
        for i in range(rows):
            into, source = near[i * columns :].ravel(), value[c, m0[0] + i, p0[0] :].ravel()
            for n in range(columns * value.shape[3]):
                into[n] += weight * source[n]
    weights = np.zeros((len(m0), rows * columns))
    for a in range(len(m0)):
        for i in range(mw.shape[1]):
            row = weights[a, (m0[a] - m0[0] + i) * columns + p0[a] - p0[0] :]
            for j in range(pw.shape[1]):
                row[j] = mw[a, i] * pw[a, j]
    return np.dot(weights, near)
