"""The Bellman equation of section 2.3, applied at every node of a grid.

A price change moves the market (P, X) and the buyers (m, L) separately. So next period's value
is interpolated along one axis at a time, for all nodes at once, with weights tabulated once.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from cartels.detection import equations as eq
from cartels.detection.grid import Grid, Stencil, next_cost_weights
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
        chance = eq.detection_chance(s, surprise).reshape(len(change), -1)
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
        ahead = self.expected(value).transpose(0, 1, 3, 2, 4).copy()
        found = each_cost(lambda c: _maximise(self.symbols, self.moves[c], ahead[c], every), value)
        c, m, p, k, x = value.shape
        best, policy = (
            np.reshape(part, (c, p, x, m, k)).transpose(0, 3, 1, 4, 2).copy()
            for part in zip(*found, strict=True)
        )
        return best, policy


def each_cost(task: Callable[[int], Any], value: np.ndarray) -> list[Any]:
    """`task` of each node of cost, on all cores unless the grid is too small to repay them."""
    costs = range(len(value))
    return thread_map(task, costs) if value.size > 20_000 else [task(c) for c in costs]


@kernel
def _maximise(
    s: eq.Symbols, moves: Moves, ahead: np.ndarray, every: int
) -> tuple[np.ndarray, np.ndarray]:
    """From EV[m, L, P, X] to values and choices [(P, X), (m, L)]. Ties go to the lower price."""
    m, k, p, x = ahead.shape
    buyers, markets = m * k, p * x
    best, choice = np.full((markets, buyers), -np.inf), np.zeros((markets, buyers), np.int64)
    # Two scratch arrays, each seen in the shapes that put the axis in hand second.
    one, two = np.empty(ahead.size), np.empty(ahead.size)
    start, one_m = ahead.reshape((1, m, k * markets)), one.reshape((1, m, k * markets))
    one_l, two_l = one.reshape((m, k, markets)), two.reshape((m, k, markets))
    one_p, two_p = one.reshape((1, p, x * buyers)), two.reshape((1, p, x * buyers))
    two_x, one_x = two.reshape((p, x, buyers)), one.reshape((p, x, buyers))
    by_buyers, uncaught = two.reshape((buyers, markets)), one.reshape((markets, buyers))
    profit, caught, chance = moves.profit, moves.caught, moves.chance
    for a in range(len(profit) // 2 % every, len(profit), every):
        _interpolate(moves.expectation, a, start, one_m)
        _interpolate(moves.likelihood, a, one_l, two_l)
        for i in range(markets):
            for j in range(buyers):
                uncaught[i, j] = by_buyers[j, i]
        _interpolate(moves.price, a, one_p, two_p)
        _interpolate(moves.damages, a, two_x, one_x)
        for i in range(markets):
            earned, lost = profit[a, i], caught[a, i]
            for j in range(buyers):
                total = eq.payoff(s, earned, chance[a, j], lost, uncaught[i, j])
                if total > best[i, j]:
                    best[i, j], choice[i, j] = total, a
    return best, choice


@kernel
def _interpolate(stencil: Stencil, a: int, values: np.ndarray, out: np.ndarray) -> None:
    """Read the second axis of `values` where price change `a` takes each of its nodes."""
    first, weights = stencil
    for b in range(out.shape[0]):
        for i in range(out.shape[1]):
            w, v, row = weights[a, b, i], values[b, first[a, b, i] :], out[b, i]
            w0, w1, w2, w3 = w[0], w[1], w[2], w[3]  # four terms in one pass: twice as fast
            for n in range(len(row)):
                row[n] = w0 * v[0, n] + w1 * v[1, n] + w2 * v[2, n] + w3 * v[3, n]
            for k in range(4, len(w)):
                wk = w[k]
                for n in range(len(row)):
                    row[n] += wk * v[k, n]
