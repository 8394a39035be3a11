"""Pseudocodes 1 and 2 as compiled loops over the states, laid out in one flat row.

A step in demand, in firm 2's capacity or in firm 1's is then a fixed stride along the row. The
row is padded with zeros, and a step off the grid has chance zero, so no loop needs a special case.
Indices are unsigned, which lets the compiler work on several states at once.
Money is counted in the model's `money_unit`, so that the 1 in (21) is relative.
"""

import functools
from typing import NamedTuple

import numpy as np
from numpy import uint64
from numpy.typing import NDArray

from cartels.capacity.model import Array, Model, capacity_moves, demand_moves, money_unit, rival
from cartels.numerics.jit import kernel

EVALUATIONS = 3  # value updates for each policy update, as in Appendix A


class Game(NamedTuple):
    """The primitives of firm 1's problem, with states along the last axis."""

    demand: Array  # Table 1: the chances of a fall and of a rise
    own: Array  # Table 2: the chances of a fall if investment fails, and of a rise if it succeeds
    other: Array  # the same for firm 2
    mirror: NDArray[np.uint64]  # the state as firm 2 sees it
    own_stride: int
    other_stride: int
    efficacy: float
    discount: float


@functools.lru_cache(maxsize=16)
def flatten(model: Model) -> Game:
    s1, s2, d = np.indices(model.shape).reshape(3, -1)
    failure, success = capacity_moves(model)
    plants, demand = np.array([failure[0], success[2]]), demand_moves(model)[::2]
    mirror = rival(np.arange(d.size, dtype=uint64).reshape(model.shape)).ravel()
    strides = model.capacity_levels * model.demand_levels, model.demand_levels
    rates = model.investment_efficacy * money_unit(model), 1 / (1 + model.discount_rate)
    return Game(demand.take(d, 1), plants.take(s1, 1), plants.take(s2, 1), mirror, *strides, *rates)


@kernel
def iterate(
    game: Game,
    profit: Array,
    war_profit: Array,
    temptation: Array,
    value: Array,
    policy: Array,
    war: NDArray[np.bool_],
    draws: Array,
    tolerance: float,
) -> float:
    """Improve `value`, `policy` and `war` in place, with one iteration at most for each draw.

    Returns the smallest distance between successive iterates. `temptation` is the value of
    deviating, (17); if it is empty there are no price wars, which gives Pseudocode 1.
    """
    size = len(value)
    new_value, new_policy, flow = np.empty(size), np.empty(size), profit.copy()
    expected, fails = _workspace(game)
    value_gap = policy_gap = 20.0
    closest, weight = np.inf, 0.0
    for draw in draws:
        if weight != 1:  # otherwise `fails` still holds from the last iteration
            _set_failures(game, policy, fails)
        _average_demand(game, value, expected)
        _respond(game, expected, fails, profit, 0.0, new_value, new_policy)
        if len(temptation):  # (18)
            for n in range(size):
                m = game.mirror[n]
                war[n] = temptation[n] > new_value[n] or temptation[m] > new_value[m]
            for n in range(size):
                flow[n] = war_profit[n] if war[n] else profit[n]
                new_value[n] += flow[n] - profit[n]
        _set_failures(game, new_policy, fails)
        for _ in range(EVALUATIONS - 1):
            _average_demand(game, new_value, expected)
            _evaluate(game, expected, fails, flow, new_value, new_policy)

        last_value_gap, value_gap = value_gap, _distance(value, new_value)
        last_policy_gap, policy_gap = policy_gap, _distance(policy, new_policy)
        worse = value_gap > last_value_gap or policy_gap > last_policy_gap
        closest = min(closest, max(value_gap, policy_gap))
        weight = draw if worse and closest > tolerance else 1.0
        for n in range(size):
            value[n] = weight * new_value[n] + (1 - weight) * value[n]
            policy[n] = weight * new_policy[n] + (1 - weight) * policy[n]
        if closest <= tolerance:
            break
    return closest


@kernel
def update(
    game: Game, profit: Array, value: Array, policy: Array, blur: float
) -> tuple[Array, Array]:
    """The right-hand sides of (9) and (13). An equilibrium is a fixed point of this map.

    A positive `blur` rounds off the kink of (13) at zero investment.
    """
    new_value, new_policy = np.empty(len(value)), np.empty(len(value))
    expected, fails = _workspace(game)
    _set_failures(game, policy, fails)
    _average_demand(game, value, expected)
    _respond(game, expected, fails, profit, blur, new_value, new_policy)
    return new_value, new_policy


@kernel
def _workspace(game: Game) -> tuple[Array, Array]:
    size = len(game.mirror)
    return np.zeros(size + 2 * (game.own_stride + game.other_stride)), np.zeros((2, size))


@kernel
def _set_failures(game: Game, policy: Array, fails: Array) -> None:
    """The chances that firm 1's and firm 2's investments fail."""
    mirror = game.mirror
    for n in range(len(policy)):
        fails[0, n] = 1 / (1 + game.efficacy * policy[n])
    for n in range(len(policy)):
        fails[1, n] = fails[0, mirror[n]]


@kernel
def _mean(below: float, here: float, above: float, fall: float, rise: float) -> float:
    return here + fall * (below - here) + rise * (above - here)


@kernel
def _average_demand(game: Game, value: Array, expected: Array) -> None:
    """The sum over d′ in (10), written into the padded row."""
    demand, margin = game.demand, uint64(game.own_stride + game.other_stride)
    one, last = uint64(1), uint64(len(value) - 1)
    expected[margin] = _mean(0.0, value[0], value[1], 0.0, demand[1, 0])
    for n in range(one, last):
        fall, rise = demand[0, n], demand[1, n]
        expected[margin + n] = _mean(value[n - one], value[n], value[n + one], fall, rise)
    expected[margin + last] = _mean(value[last - one], value[last], 0.0, demand[0, last], 0.0)


@kernel
def _look_ahead(game: Game, expected: Array, fails: float, n: int) -> tuple[float, float, float]:
    """W of (10) after firm 1 loses, keeps or gains a plant, if firm 2 fails with this chance."""
    own, step = uint64(game.own_stride), uint64(game.other_stride)
    fall, rise = fails * game.other[0, n], (1 - fails) * game.other[1, n]
    i = uint64(n) + step
    j, k = i + own, i + own + own
    return (
        _mean(expected[i - step], expected[i], expected[i + step], fall, rise),
        _mean(expected[j - step], expected[j], expected[j + step], fall, rise),
        _mean(expected[k - step], expected[k], expected[k + step], fall, rise),
    )


@kernel
def _respond(
    game: Game, expected: Array, fails: Array, profit: Array, blur: float, value: Array, best: Array
) -> None:
    """Firm 1's best investment, and the value that it gives."""
    own, alpha, beta = game.own, game.efficacy, game.discount
    for n in range(len(value)):
        below, here, above = _look_ahead(game, expected, fails[1, n], n)
        worth = own[0, n] * (here - below) + own[1, n] * (above - here)  # of a success
        excess = alpha * beta * worth - 1  # Δ of (12), less 1
        excess = (excess + np.sqrt(excess**2 + blur**2)) / 2 if blur else max(excess, 0.0)
        odds = np.sqrt(1 + excess) - 1
        best[n] = odds * (1 / alpha)  # (13)
        future = here + own[1, n] * (above - here) - worth / (1 + odds)
        value[n] = profit[n] - best[n] + beta * future


@kernel
def _evaluate(
    game: Game, expected: Array, fails: Array, profit: Array, value: Array, policy: Array
) -> None:
    """The Bellman equation (9), or (14), at a given investment."""
    own = game.own
    for n in range(len(value)):
        below, here, above = _look_ahead(game, expected, fails[1, n], n)
        future = _mean(below, here, above, fails[0, n] * own[0, n], (1 - fails[0, n]) * own[1, n])
        value[n] = profit[n] - policy[n] + game.discount * future


@kernel
def _distance(old: Array, new: Array) -> float:
    """The sup norm of (21). Gaps are compared by their bits: that is quicker, and NaN wins."""
    largest = uint64(0)
    for n in range(len(old)):
        gap = np.float64(abs(new[n] - old[n]) / (1 + abs(old[n])))
        largest = max(largest, gap.view(uint64))
    return uint64(largest).view(np.float64)
