"""Pseudocodes 1 and 2 as compiled loops over the states, laid out in one flat row.

A step in demand, in firm 2's capacity or in firm 1's is then a fixed stride along the row. The
row is padded with zeros, and a step off the grid has chance zero, so no loop needs a special case.
Indices are unsigned, which lets the compiler work on several states at once.
"""

from typing import NamedTuple

import numpy as np
from numpy import uint64
from numpy.typing import NDArray

from cartels.capacity.model import Array, Model, capacity_moves, demand_moves, rival
from cartels.numerics.jit import kernel

EVALUATIONS = 3  # value updates for each policy update, as in Appendix A
FALL, STAY, RISE = 0, 1, 2


class Game(NamedTuple):
    """The primitives of firm 1's problem, with states along the last axis."""

    demand: Array  # [move, state]: Table 1
    failure: Array  # [move, state]: Table 2 if the investment fails
    success: Array  # [move, state]: and if it succeeds
    mirror: NDArray[np.uint64]  # the state as firm 2 sees it
    own_stride: int
    rival_stride: int
    efficacy: float
    discount: float


def flatten(model: Model) -> Game:
    s1, _, d = np.indices(model.shape).reshape(3, -1)
    failure, success = capacity_moves(model).take(s1, axis=2)
    mirror = rival(np.arange(d.size, dtype=uint64).reshape(model.shape)).ravel()
    strides = model.capacity_levels * model.demand_levels, model.demand_levels
    rates = float(model.investment_efficacy), 1 / (1 + model.discount_rate)
    return Game(demand_moves(model).take(d, axis=1), failure, success, mirror, *strides, *rates)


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
    work = _workspace(game)
    new_value, new_policy, flow = np.empty(size), np.empty(size), profit.copy()
    value_gap = policy_gap = 20.0
    closest, weight = np.inf, 0.0
    for draw in draws:
        if weight != 1:  # otherwise firm 2's moves are still those of the last iteration
            _set_moves(game, policy, work.own)
            _mirror_moves(game, work)
        _respond(game, work, value, new_policy, 0.0)
        _evaluate(game, work, profit, new_policy, new_value)
        if len(temptation):  # (18)
            for n in range(size):
                m = game.mirror[n]
                war[n] = temptation[n] > new_value[n] or temptation[m] > new_value[m]
                flow[n] = war_profit[n] if war[n] else profit[n]
            _evaluate(game, work, flow, new_policy, new_value)
        _mirror_moves(game, work)
        for _ in range(EVALUATIONS - 1):
            _look_ahead(game, work, new_value)
            _evaluate(game, work, flow, new_policy, new_value)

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
    work = _workspace(game)
    new_value, new_policy = np.empty(len(value)), np.empty(len(value))
    _set_moves(game, policy, work.own)
    _mirror_moves(game, work)
    _respond(game, work, value, new_policy, blur)
    _evaluate(game, work, profit, new_policy, new_value)
    return new_value, new_policy


class _Work(NamedTuple):
    padded: Array  # the value, between zeros
    averaged: Array  # its expectation over demand, between zeros
    own: Array  # [move, state]: Table 2 for firm 1
    other: Array  # [move, state]: and for firm 2
    ahead: Array  # [move, state]: W of (10), after each move of firm 1


@kernel
def _workspace(game: Game) -> _Work:
    size = len(game.mirror)
    padded = size + 2 * (game.own_stride + game.rival_stride)
    moves = (3, size)
    return _Work(
        np.zeros(size + 2), np.zeros(padded), np.zeros(moves), np.zeros(moves), np.zeros(moves)
    )


@kernel
def _respond(game: Game, work: _Work, value: Array, best: Array, blur: float) -> None:
    """Firm 1's best investment against the moves of firm 2 that are in `work`."""
    _look_ahead(game, work, value)
    success, failure, ahead = game.success, game.failure, work.ahead
    for n in range(len(value)):
        worth = 0.0  # of a success; times α/(1 + r), it is Δ of (12)
        for move in range(3):
            worth += (success[move, n] - failure[move, n]) * ahead[move, n]
        excess = game.efficacy * game.discount * worth - 1
        excess = (excess + np.sqrt(excess**2 + blur**2)) / 2 if blur else max(excess, 0.0)
        best[n] = (np.sqrt(1 + excess) - 1) / game.efficacy  # (13)
    _set_moves(game, best, work.own)


@kernel
def _set_moves(game: Game, policy: Array, moves: Array) -> None:
    """Table 2."""
    success, failure = game.success, game.failure
    for n in range(len(policy)):
        fails = 1 / (1 + game.efficacy * policy[n])
        for move in range(3):
            moves[move, n] = fails * failure[move, n] + (1 - fails) * success[move, n]


@kernel
def _mirror_moves(game: Game, work: _Work) -> None:
    """Let firm 2 move as firm 1 would in its place."""
    own, other, mirror = work.own, work.other, game.mirror
    for n in range(len(mirror)):
        for move in range(3):
            other[move, n] = own[move, mirror[n]]


@kernel
def _look_ahead(game: Game, work: _Work, value: Array) -> None:
    """Equation (10): average first over demand, then over firm 2's capacity."""
    padded, averaged, ahead = work.padded, work.averaged, work.ahead
    demand, other = game.demand, work.other
    size, own, step = uint64(len(value)), uint64(game.own_stride), uint64(game.rival_stride)
    one, two = uint64(1), uint64(2)
    for n in range(size):
        padded[n + one] = value[n]
    for n in range(size):
        averaged[n + own + step] = (
            demand[FALL, n] * padded[n]
            + demand[STAY, n] * padded[n + one]
            + demand[RISE, n] * padded[n + two]
        )
    for move in range(3):
        first = uint64(move) * own
        for n in range(size):
            ahead[move, n] = (
                other[FALL, n] * averaged[first + n]
                + other[STAY, n] * averaged[first + n + step]
                + other[RISE, n] * averaged[first + n + two * step]
            )


@kernel
def _evaluate(game: Game, work: _Work, profit: Array, policy: Array, value: Array) -> None:
    """The Bellman equation (9), or (14), at a given investment."""
    own, ahead = work.own, work.ahead
    for n in range(len(value)):
        future = 0.0
        for move in range(3):
            future += own[move, n] * ahead[move, n]
        value[n] = profit[n] - policy[n] + game.discount * future


@kernel
def _distance(old: Array, new: Array) -> float:
    """The sup norm of (21). Positive floats sort as their bits do, which are quicker to compare."""
    largest = np.int64(0)
    for n in range(len(old)):
        gap = np.float64(abs(new[n] - old[n]) / (1 + abs(old[n])))
        largest = max(largest, gap.view(np.int64))
    return np.int64(largest).view(np.float64)
