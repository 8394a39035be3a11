"""The prices that any two stakes give a duopoly, and the prices that its patience can enforce."""

import itertools
from operator import itemgetter
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from cartels.errors import InputError
from cartels.stakes.enforcement import RepeatedGame, critical_discount_factors
from cartels.stakes.market import Array, Market, Oligopoly
from cartels.stakes.pricing import equilibrium

STAKES = ["stake_of_1", "stake_of_2"]
PRICES = ["Price of firm 1", "Price of firm 2"]
GAINS, NEEDS = ["gain 1", "gain 2"], ["need 1", "need 2"]  # in per cent of Bertrand profit
CRITICAL = ["critical 1", "critical 2"]
RAYS = 24  # along each firm's boundary


class Change(NamedTuple):
    """In per cent. The price is the cost of what buyers buy under Bertrand competition."""

    price: float
    profit: float


def against_bertrand(market: Oligopoly, theta: ArrayLike) -> Change:
    before, after = equilibrium(market), equilibrium(market, theta)
    price = float(after.prices @ before.quantities / (before.prices @ before.quantities))
    return Change(100 * (price - 1), 100 * (after.profits.sum() / before.profits.sum() - 1))


def outcomes(market: Market, positions: list[dict[str, float]]) -> pd.DataFrame:
    """A row for each position: the two firms' stakes, and their discount factor.

    A firm's gain is π − π^b. By (21), it keeps to the prices if that reaches (1 − β)(π^D − π^b).
    """
    game, rows = RepeatedGame(market), []
    for (one, two), group in itertools.groupby(positions, itemgetter(*STAKES)):
        outcome = equilibrium(market, [[1, one], [two, 1]])
        prices, residual = outcome.prices, outcome.residual
        rise = against_bertrand(market, outcome.theta).price
        gains = 100 * (outcome.profits / game.bertrand.profits - 1)
        cheating = 100 * (game.deviation_profits(prices) / game.bertrand.profits - 1)
        critical = critical_discount_factors(market, prices)
        rows += [
            [one, two, beta, *prices, *gains, *(1 - beta) * cheating, *critical, rise, residual]
            for beta in map(itemgetter("patience"), group)
        ]
    index = [*STAKES, "patience"]
    table = pd.DataFrame(
        rows, columns=[*index, *PRICES, *GAINS, *NEEDS, *CRITICAL, "rise", "residual"]
    )
    return table.assign(holds=table[CRITICAL].max(axis=1) <= table["patience"]).set_index(index)


def enforceable(market: Market, patience: float) -> Array:
    """The outline of the no-deviation set, from Bertrand prices round to them again.

    Along a ray from those prices each firm's slack is a parabola through zero, whose other root
    follows from two values.
    """
    game = RepeatedGame(market, patience)
    origin = game.bertrand.prices
    helpful = np.sign(np.diag(market.profit_slopes(origin)[::-1]))  # each price, for the rival
    if not helpful.all():
        raise InputError(
            "Nothing can be enforced unless each firm's demand depends on both prices."
        )

    def direction(angles: Array | float) -> Array:
        return np.stack([np.cos(angles), np.sin(angles)], axis=-1) * helpful * abs(origin)

    def inverse_roots(angles: Array | float) -> Array:
        ahead, behind = (game.slack(origin + sign * direction(angles)) for sign in (1, -1))
        return (ahead + behind) / (behind - ahead)

    tip = brentq(lambda angle: inverse_roots(angle) @ [1, -1], 1e-6, np.pi / 2 - 1e-6)
    away = np.linspace(0, 1, RAYS + 1)[:-1] ** 2  # dense near the tip, where the set is narrow
    angles = np.r_[tip * (1 - away[::-1]), tip + (np.pi / 2 - tip) * away[1:]]
    edge = origin + direction(angles) / inverse_roots(angles).max(axis=1, keepdims=True)
    return np.vstack([origin, edge, origin])
