"""The Bellman equation of section 2.3, applied at every node of a grid.

A price change moves the market (P, X) and the buyers (m, L) separately. So next period's value
is interpolated along one axis at a time, for all nodes at once, with weights tabulated once.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from cartels.detection import equations as eq
from cartels.detection.grid import Grid, next_cost_weights
from cartels.detection.interpolation import CUBIC, Stencil, dot4, four
from cartels.detection.model import Model
from cartels.numerics.jit import kernel
from cartels.numerics.parallel import thread_map


class Moves(NamedTuple):
    """What each price change η does, at one level of cost."""

    price: Stencil  # [η, 1, P]
    damages: Stencil  # [η, P, X]
    expectation: Stencil  # [η, 1, m]
    likelihood: Stencil  # [η, m, L]
    profit: np.ndarray  # [η, (P, X)]; −∞ where Φ(P) rules the change out
    caught: np.ndarray  # [η, (P, X)]: EW − X′ − F
    chance: np.ndarray  # [η, (m, L)], of detection


class Bellman:
    """Values and policies here are indexed [c, m, P, L, X]."""

    def __init__(self, model: Model, grid: Grid, after_detection: np.ndarray) -> None:
        """`after_detection` is EW, the expected non-collusive value, at each node of cost."""
        self.symbols = s = eq.Symbols.of(model, grid.max_damages)
        self.next_cost = next_cost_weights(model, grid, grid.cost, grid.cost.nodes)
        change = model.price_changes[:, None, None]

        expected = grid.expectation.nodes[:, None]
        with np.errstate(divide="ignore"):  # L = 0 is an infinite surprise
            surprise = -np.log(grid.likelihood.nodes) / grid.power
        surprise = eq.next_surprise(s, surprise, expected, change)
        chance = eq.detection_chance(s, np.exp(-surprise)).reshape(len(change), -1)
        to_likelihood = grid.likelihood.stencil(np.exp(-grid.power * surprise))
        to_expectation = grid.expectation.stencil(eq.next_expectation(s, expected.T, change))

        price = grid.price.nodes[:, None] + change
        to_price = grid.price.stencil(price.transpose(0, 2, 1))
        self.moves = []
        for cost, competing in zip(grid.cost.nodes, after_detection, strict=True):
            damages = eq.next_damages(s, grid.damages.nodes, price, cost)
            profit = np.where(eq.allowed(s, price), eq.profit(s, price, cost), -np.inf)
            profit = profit.repeat(damages.shape[2], axis=2).reshape(len(change), -1)
            caught = (competing - damages - s.fine).reshape(len(change), -1)
            stencils = to_price, grid.damages.stencil(damages), to_expectation, to_likelihood
            self.moves.append(Moves(*stencils, profit, caught, chance))

    def expected(self, value: np.ndarray) -> np.ndarray:
        """EV over next period's cost, at each node of this period's."""
        return (self.next_cost @ value.reshape(len(value), -1)).reshape(value.shape)

    def maximise(self, value: np.ndarray, every: int = 1) -> tuple[np.ndarray, np.ndarray]:
        """The maximised right-hand side, and the index in Φ of the change that attains it.

        A rough search tries only `every` so many changes, counting from no change.
        """
        ahead = self.expected(value).transpose(0, 1, 3, 2, 4).reshape(len(value), -1)
        c, m, p, k, x = value.shape
        best, policy = np.full((c, p * x, m * k), -np.inf), np.zeros((c, p * x, m * k), int)
        each_cost(
            lambda c: _maximise(self.symbols, self.moves[c], ahead[c], every, best[c], policy[c]),
            value,
        )
        best, policy = (
            part.reshape(c, p, x, m, k).transpose(0, 3, 1, 4, 2).copy() for part in (best, policy)
        )
        return best, policy


def each_cost(task: Callable[[int], Any], value: np.ndarray) -> list[Any]:
    """`task` of each node of cost, on all cores unless the grid is too small to repay them."""
    costs = range(len(value))
    return thread_map(task, costs) if value.size > 20_000 else [task(c) for c in costs]


@kernel
def _maximise(
    s: eq.Symbols, moves: Moves, ahead: np.ndarray, every: int, best: np.ndarray, choice: np.ndarray
) -> None:
    """From EV[(m, L, P, X)] to values and choices [(P, X), (m, L)]. Ties go to the lower price."""
    profit, caught, chance = moves.profit, moves.caught, moves.chance
    (markets, buyers), changes = best.shape, len(profit)
    states = moves.expectation, moves.likelihood, moves.price, moves.damages
    work = np.empty((3, len(ahead)))
    for a in range(changes // 2 % every, changes, every):
        values = ahead
        for state in range(len(states)):
            if state == 2:  # the buyers' states have moved, so the market's go to the front
                for i in range(markets):
                    row, column = work[2, i * buyers :], values[i:]
                    for j in range(buyers):
                        row[j] = column[j * markets]
                values = work[2]
            _move(states[state].first[a], states[state].weights[a], values, work[state % 2])
            values = work[state % 2]
        for i in range(markets):
            earned, lost, uncaught = profit[a, i], caught[a, i], values[i * buyers :]
            for j in range(buyers):
                total = eq.payoff(s, earned, chance[a, j], lost, uncaught[j])
                if total > best[i, j]:
                    best[i, j], choice[i, j] = total, a


@kernel
def _move(first: np.ndarray, weights: np.ndarray, values: np.ndarray, out: np.ndarray) -> None:
    """Move one state. The flat arrays run over [the state before it, this state, the rest]."""
    (before, nodes), rest = first.shape, len(values) // first.size
    for b in range(before):
        for i in range(nodes):
            start, target = (b * nodes + first[b, i]) * rest, out[(b * nodes + i) * rest :]
            cubic = four(weights[b, i])
            for n in range(rest):
                target[n] = dot4(cubic, values, start + n, rest)
            for k in range(CUBIC, weights.shape[2]):
                weight, row = weights[b, i, k], values[start + k * rest :]
                for n in range(rest):
                    target[n] += weight * row[n]
