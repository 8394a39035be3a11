"""Propositions 1 to 5 and section 3.3, tried on random asymmetric markets."""

import warnings
from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy.optimize import root

from cartels.errors import CartelsWarning
from cartels.numerics.parallel import streams
from cartels.stakes.enforcement import RepeatedGame, critical_discount_factors
from cartels.stakes.market import Array, LogitMarket, Market, Oligopoly
from cartels.stakes.pareto import Agreement, bertrand_proportions, nash_bargaining
from cartels.stakes.pricing import equilibrium
from cartels.stakes.studies.search import SAME, gap, maximise
from cartels.stakes.tracking import pareto_weights

KINDS = {"2 firms": (1, 2), "3 firms": (1, 2, 3), "4 products": (1, 1, 2, 3), "Logit": (1, 2, 3)}
TRIALS = {
    "optimum_solves": "1: a Pareto optimum solves every firm's problem (12)",
    "solution_is_optimal": "1: a solution of (12) is Pareto optimal",
    "shadow_prices": "1: θ is the shadow price of a rival's profit",
    "bargain": "2: the weights (16) lead bargaining to a given optimum",
    "own_price": "3: no firm moves its own prices in (18)",
    "stakes_equilibrium": "3: the stakes θ give the same prices",
    "frontier_solves": "4: a frontier point solves every firm's problem",
    "interior_fails": "4: an enforceable point off the frontier does not",
    "constrained_own_price": "5: no firm moves its own prices",
    "own_condition_idle": "5: a firm's own condition does not limit its own prices",
    "constrained_equilibrium": "5: the system (23) gives the same prices",
}


def random_market(kind: str, rng: np.random.Generator) -> Oligopoly:
    owners = KINDS[kind]
    count = len(owners)
    costs = rng.uniform(0.5, 2, count)
    if kind == "Logit":
        return LogitMarket(costs=costs, qualities=rng.uniform(2, 4, count), market_size=50)
    slopes = rng.uniform(0.4, 1.2, (count, count)) / (count - 1)
    np.fill_diagonal(slopes, -rng.uniform(1.7, 2.3, count))
    return Market(slopes=slopes, intercepts=rng.uniform(8, 12, count), costs=costs, owners=owners)


def trials(markets: int, seed: int) -> pd.DataFrame:
    """A row for each market, and whether each statement held there. The kinds take turns."""
    kinds = [list(KINDS)[number % len(KINDS)] for number in range(markets)]
    rows = []
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", CartelsWarning)  # the propositions take π^D as it comes
        for kind, rng in zip(kinds, streams(seed, markets), strict=True):
            market = random_market(kind, rng)
            rows.append(_unconstrained(market, rng) | _constrained(market, rng))
    return pd.DataFrame(rows, pd.Index(kinds, name="kind"))


def tally(results: pd.DataFrame) -> pd.DataFrame:
    groups = results[list(TRIALS)].groupby("kind", sort=False)
    counts = groups.sum().astype(str).add(" of " + groups.size().astype(str), axis=0)
    return counts.T.rename(TRIALS).rename_axis(index="Proposition", columns=None)


def _best_for(
    market: Oligopoly,
    firm: int,
    floors: Array,
    start: Array,
    *,
    own_only: bool = False,
    also: Callable[[Array], Array] = lambda prices: np.empty(0),
) -> Array:
    """Problem (12), or (18) with `own_only`; `also` adds constraints."""
    return maximise(
        lambda prices: market.profits(prices)[firm],
        start,
        market.members[firm] if own_only else None,
        lambda prices: np.r_[np.delete(market.profits(prices) - floors, firm), also(prices)],
    )


def _nudged(market: Oligopoly, prices: Array, firm: int) -> Array:
    return prices * (1 + 0.05 * market.members[firm])


def _unconstrained(market: Oligopoly, rng: np.random.Generator) -> dict[str, bool]:
    firms, bertrand = range(len(market.firms)), equilibrium(market)
    optimum, start = bertrand_proportions(market), bertrand.prices
    prices, profits = optimum.prices, optimum.profits
    whole = [_best_for(market, i, profits, start) for i in firms]
    own = [_best_for(market, i, profits, _nudged(market, prices, i), own_only=True) for i in firms]

    holder, rival = rng.permutation(firms)[:2]
    step = 1e-3 * np.eye(len(firms))[rival]
    less, more = (_best_for(market, holder, profits + s, prices) for s in (step, -step))
    shadow = (market.profits(more) - market.profits(less))[holder] / (2 * step[rival])

    # Another optimum, found by search alone: the rivals keep a random part of their gains.
    floors = bertrand.profits + rng.uniform(0.2, 0.9, len(firms)) * (profits - bertrand.profits)
    other = _best_for(market, holder, floors, start)
    theta, residual = pareto_weights(market.profit_slopes(other), holder)
    power = theta * (market.profits(other) - bertrand.profits)  # (16)

    rows = np.array([pareto_weights(market.profit_slopes(prices), i)[0] for i in firms])
    change = market.profits(other) - equilibrium(market, 1).profits
    loser_to_winner = (theta / theta[:, None])[np.ix_(change < 0, change > 0)]
    return {
        "optimum_solves": gap(np.array(whole), prices) < SAME,
        "solution_is_optimal": residual < SAME and theta.min() > 0,
        "shadow_prices": abs(shadow - optimum.theta[holder, rival]) < SAME,
        "bargain": gap(nash_bargaining(market, power).prices, other) < SAME,
        "own_price": gap(np.array(own), prices) < SAME,
        "stakes_equilibrium": gap(equilibrium(market, optimum.theta).prices, prices) < SAME,
        "rank_one": gap(rows, rows[0] / rows[0, :, None]) < SAME,
        "losers_hold_more": bool((loser_to_winner > 1).all()),
    }


def _constrained(market: Oligopoly, rng: np.random.Generator) -> dict[str, bool]:
    firms = range(len(market.firms))
    power = rng.uniform(0.2, 1, len(firms))
    wished = nash_bargaining(market, power)
    critical = critical_discount_factors(market, wished.prices)
    game = RepeatedGame(market, critical * rng.uniform(0.6, 0.95, len(firms)))
    point = nash_bargaining(market, power, game.discount_factors)
    patient = nash_bargaining(market, power, (1 + critical) / 2)

    def solve(firm: int, agreed: Array, start: Array, own_only: bool, skip: list[int]) -> Array:
        """Proposition 4's problem, or 5's: the future is fixed at the `agreed` profits."""
        future = game.gains(agreed) * game.discount_factors / (1 - game.discount_factors)

        def no_deviation(prices: Array) -> Array:  # (21)
            return np.delete(future - game.deviation_profits(prices) + market.profits(prices), skip)

        floors = market.profits(agreed)
        return _best_for(market, firm, floors, start, own_only=own_only, also=no_deviation)

    prices, start = point.prices, game.bertrand.prices
    inside = (prices + start) / 2
    whole = [solve(i, prices, inside, False, []) for i in firms]
    own = [solve(i, prices, _nudged(market, prices, i), True, []) for i in firms]
    freed = [solve(i, prices, _nudged(market, prices, i), True, [i]) for i in firms]
    solution = root(lambda p: conditions_23(game, point, p), start).x
    off_frontier = pareto_weights(market.profit_slopes(prices))[1] > SAME
    return {
        "frontier_solves": gap(np.array(whole), prices) < SAME,
        "interior_fails": game.slack(inside).min() > 0
        and gap(solve(0, inside, inside, False, []), inside) > SAME,
        "constrained_own_price": gap(np.array(own), prices) < SAME,
        "own_condition_idle": gap(np.array(freed), prices) < SAME,
        "constrained_equilibrium": gap(solution, prices) < SAME,
        "unscaled_multipliers_fit": not point.own_zeta.any(),
        "zeta_marks_constraint": bool(point.zeta.any() and off_frontier and point.zeta.min() >= 0),
        "zeta_vanishes": not patient.zeta.any() and gap(patient.prices, wished.prices) < SAME,
    }


def conditions_23(game: RepeatedGame, point: Agreement, prices: Array) -> Array:
    """The left side of (23) for each product, with the multipliers of `point`."""
    on_deviation = (game.market.members * (point.zeta @ game.deviation_slopes(prices))).sum(axis=0)
    return game.market.first_order_conditions(prices, point.theta + point.zeta) - on_deviation
