"""Propositions 1 to 5 and section 3.3, tried on random asymmetric markets."""

import warnings

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.optimize import root

from cartels.errors import CartelsWarning
from cartels.numerics.parallel import streams
from cartels.replication.stakes.experiments.search import (
    SAME,
    Limits,
    gap,
    is_best_on_grid,
    maximise,
)
from cartels.stakes.enforcement import RepeatedGame, critical_discount_factors
from cartels.stakes.market import Array, LogitMarket, Market, Oligopoly
from cartels.stakes.pareto import Agreement, bertrand_proportions, nash_bargaining
from cartels.stakes.pricing import Equilibrium, equilibrium
from cartels.stakes.tracking import pareto_weights

KINDS = {"2 firms": (1, 2), "3 firms": (1, 2, 3), "4 products": (1, 1, 2, 3), "Logit": (1, 2, 3)}
TRIALS = {
    "optimum_solves": "1: a Pareto optimum solves every firm's problem (12)",
    "solution_is_optimal": "1: a solution of (12) is Pareto optimal",
    "shadow_prices": "1: θ is the shadow price of a rival's profit",
    "bargain": "2: the weights (16) lead bargaining to a given optimum",
    "own_price": "3: no firm moves its own prices in (18)",
    "stakes_equilibrium": "3: the multipliers of (13), held as stakes, give the same prices",
    "frontier_solves": "4: a frontier point solves every firm's problem",
    "interior_fails": "4: an enforceable point off the frontier does not",
    "constrained_own_price": "5: no firm moves its own prices",
    "own_condition_idle": "5: a firm's own condition does not limit its own prices",
    "constrained_equilibrium": "5: (23) with its multipliers gives a frontier point",
}


def random_market(
    owners: tuple[int, ...], rng: np.random.Generator, logit: bool = False
) -> Oligopoly:
    count = len(owners)
    costs = rng.uniform(0.5, 2, count)
    if logit:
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
            market = random_market(KINDS[kind], rng, logit=kind == "Logit")
            free = at_optimum(market, bertrand_proportions(market), rng)
            rows.append(free | _constrained(market, rng))
    return pd.DataFrame(rows, pd.Index(kinds, name="kind"))


def tally(results: pd.DataFrame) -> pd.DataFrame:
    groups = results[list(TRIALS)].groupby("kind", sort=False)
    counts = groups.sum().astype(str).add(" of " + groups.size().astype(str), axis=0)
    return counts.T.rename(TRIALS).rename_axis(index="Proposition", columns=None)


def _limits(game: RepeatedGame, firm: int, floors: Array, *, keeping: ArrayLike = ()) -> Limits:
    """The rivals' profit constraints, and (21) for the firms in `keeping`.

    As in Proposition 4, future profits are fixed, here at the `floors`.
    """
    bound = np.array(keeping, int)
    beta = game.discount_factors[bound]
    future = (floors - game.bertrand.profits)[bound] * beta / (1 - beta)

    def limits(prices: Array) -> Array:
        profits = game.market.profits(prices)
        rivals = np.delete(profits - floors, firm, axis=-1)
        if not len(bound):
            return rivals
        tempting = (game.deviation_profits(prices) - profits)[..., bound]
        return np.concatenate([rivals, future - tempting], axis=-1)

    return limits


def _best_for(
    game: RepeatedGame, firm: int, floors: Array, start: Array, *, keeping: ArrayLike = ()
) -> Array:
    """Problem (12), or Proposition 4's: the firm chooses all prices."""
    limits = _limits(game, firm, floors, keeping=keeping)
    return maximise(lambda prices: game.market.profits(prices)[..., firm], start, subject_to=limits)


def _stays(game: RepeatedGame, firm: int, point: Equilibrium, *, keeping: ArrayLike = ()) -> bool:
    """Problem (18), or Proposition 5's: the firm chooses its own prices."""
    market, limits = game.market, _limits(game, firm, point.profits, keeping=keeping)
    own = market.members[firm]
    return is_best_on_grid(lambda p: market.profits(p)[:, firm], point.prices, own, limits)


def at_optimum(
    market: Oligopoly, optimum: Equilibrium, rng: np.random.Generator
) -> dict[str, bool | float]:
    """What Propositions 1 to 3 and section 3.3 say of a Pareto `optimum`."""
    game = RepeatedGame(market)
    firms, bertrand = range(len(market.firms)), game.bertrand
    prices, profits, start = optimum.prices, optimum.profits, bertrand.prices
    whole = [_best_for(game, i, profits, start) for i in firms]

    holder, rival = rng.permutation(firms)[:2]
    step = 1e-3 * np.eye(len(firms))[rival]
    less, more = (_best_for(game, holder, profits + s, prices) for s in (step, -step))
    shadow = (market.profits(more) - market.profits(less))[holder] / (2 * step[rival])

    # Another optimum, found by search alone: the rivals keep a random part of their gains.
    floors = bertrand.profits + rng.uniform(0.2, 0.9, len(firms)) * (profits - bertrand.profits)
    other = _best_for(game, holder, floors, start)
    theta, residual = pareto_weights(market.profit_slopes(other), holder)
    power = theta * (market.profits(other) - bertrand.profits)  # (16)

    rows = np.array([pareto_weights(market.profit_slopes(prices), i)[0] for i in firms])
    change = market.profits(other) - equilibrium(market, 1).profits
    return {
        "gain": profits.sum() / bertrand.profits.sum() - 1,
        "optimum_solves": gap(np.array(whole), prices) < SAME,
        "solution_is_optimal": bool(residual < SAME and theta.min() > 0),
        "shadow_prices": bool(abs(shadow - optimum.theta[holder, rival]) < SAME),
        "bargain": gap(nash_bargaining(market, power).prices, other) < SAME,
        "own_price": all(_stays(game, i, optimum) for i in firms),
        "stakes_equilibrium": gap(equilibrium(market, rows).prices, prices) < SAME,
        "rank_one": gap(rows, rows[0] / rows[0, :, None]) < SAME,
        "losers_hold_more": _losers_hold_more(theta, change),
    }


def _losers_hold_more(weights: Array, change: Array) -> bool:
    """Whether each firm that loses against the joint maximum has a stake above 1 in each winner."""
    return bool(((weights / weights[:, None])[np.ix_(change < 0, change > 0)] > 1).all())


def four_firm_exceptions(seed: int, count: int = 500) -> float:
    """The share of Pareto optima, near the joint maximum of four firms, where that rule fails."""
    held = []
    for rng in streams(seed, count):
        market, weights = random_market((1, 2, 3, 4), rng), rng.uniform(0.9, 1.1, 4)
        optimum, joint = (equilibrium(market, theta) for theta in (weights / weights[:, None], 1))
        held.append(_losers_hold_more(weights, optimum.profits - joint.profits))
    return float(1 - np.mean(held))


def _constrained(market: Oligopoly, rng: np.random.Generator) -> dict[str, bool]:
    firms = range(len(market.firms))
    power = rng.uniform(0.2, 1, len(firms))
    wished = nash_bargaining(market, power)
    critical = critical_discount_factors(market, wished.prices)
    game = RepeatedGame(market, critical * rng.uniform(0.6, 0.95, len(firms)))
    point = nash_bargaining(market, power, game.discount_factors)
    patient = nash_bargaining(market, power, (1 + critical) / 2)
    return on_frontier(game, point) | {
        "zeta_vanishes": not patient.zeta.any(),
        "irrelevant": gap(patient.prices, wished.prices) < SAME,
    }


def on_frontier(game: RepeatedGame, point: Agreement) -> dict[str, bool]:
    """What Propositions 4 and 5 say of a constrained optimum."""
    market, firms = game.market, range(len(game.market.firms))
    prices, start = point.prices, game.bertrand.prices
    inside = (prices + start) / 2
    whole = [_best_for(game, i, point.profits, inside, keeping=firms) for i in firms]
    better = _best_for(game, 0, market.profits(inside), inside, keeping=firms)
    solution = root(lambda p: conditions_23(game, point, p), start).x
    # The multipliers must be those of an optimum in all prices, where ζ_ii counts too.
    on_deviation = point.zeta + np.diag(point.own_zeta / (1 + point.own_zeta))
    gradients = (point.theta + point.zeta) @ market.profit_slopes(prices)
    optimal = gap(gradients, on_deviation @ game.deviation_slopes(prices)) < SAME
    off_frontier = pareto_weights(market.profit_slopes(prices))[1] > SAME
    return {
        "frontier_solves": gap(np.array(whole), prices) < SAME,
        "interior_fails": bool(game.slack(inside).min() > 0 and gap(better, inside) > SAME),
        "constrained_own_price": all(_stays(game, i, point, keeping=firms) for i in firms),
        "own_condition_idle": all(
            _stays(game, i, point, keeping=np.delete(firms, i)) for i in firms
        ),
        "constrained_equilibrium": optimal and gap(solution, prices) < SAME,
        "zeta_marks_constraint": bool(point.zeta.any() and off_frontier and point.zeta.min() >= 0),
    }


def conditions_23(game: RepeatedGame, point: Agreement, prices: Array) -> Array:
    """The left side of (23) for each product, with the multipliers of `point`."""
    on_deviation = (game.market.members * (point.zeta @ game.deviation_slopes(prices))).sum(axis=0)
    return game.market.first_order_conditions(prices, point.theta + point.zeta) - on_deviation
