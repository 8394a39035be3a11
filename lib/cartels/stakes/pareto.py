"""Section 3.2: Pareto-optimal agreements, with or without the no-deviation constraints."""

import itertools
import math
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from cartels.errors import CartelsError, ConvergenceError, InputError
from cartels.stakes.enforcement import RepeatedGame, per_firm
from cartels.stakes.market import Array, Oligopoly
from cartels.stakes.pricing import TOLERANCE, Equilibrium, require_sales

MOST_POINTS = 100_000
NEAR = 0.11  # bargaining weights that differ by less start from each other's solution


@dataclass(frozen=True)
class Agreement(Equilibrium):
    """A point of the frontier. `theta` and `zeta` are the multipliers of (23).

    Where no firm is tempted to deviate, `zeta` is zero and `theta` is that of (13).

    Attributes:
        prices: Shape (products,).
        quantities: Shape (products,).
        profits: Each firm's own profit, shape (firms,).
        theta: Firm i's multiplier on firm j's profit at [i, j]: its stake.
        residual: The largest relative error in the Kuhn–Tucker conditions.
        zeta: Firm i's multiplier on firm j's no-deviation condition at [i, j].
        own_zeta: Each firm's multiplier on its own condition when it chooses all prices, as in
            Proposition 4. Its other multipliers there are those of (23) times 1 + ζ_ii.
        converged: Whether the residual is at most 1e-8.
    """

    zeta: Array
    own_zeta: Array


def nash_bargaining(
    market: Oligopoly, weights: ArrayLike = 1.0, discount_factors: ArrayLike = 1.0
) -> Agreement:
    """The Nash bargain (14), among the prices that trigger strategies can sustain.

    Args:
        market: A `Market` or a `LogitMarket`.
        weights: α, each firm's bargaining ability, in any units; or one number for all.
        discount_factors: β, one for all firms or one for each. At 1, (21) never binds.

    Returns:
        The `Agreement`.

    Raises:
        InputError: If no change from Bertrand prices benefits every firm.
        ConvergenceError: If no optimum is found, as when joint profit has no maximum.

    Example:
        >>> from cartels import stakes
        >>> market = stakes.Market(slopes=[[-2, 1], [1, -2]], intercepts=[10, 10], costs=[1, 1])
        >>> stakes.nash_bargaining(market, discount_factors=0.3).prices.round(2)
        array([4.83, 4.83])
    """
    power = per_firm("weights", weights, market)
    if power.min() < 0 or power.max() == 0:
        raise InputError("Bargaining weights cannot be negative, nor all zero.")
    return _bargain(RepeatedGame(market, discount_factors), power / power.sum())


def constrained_frontier(
    market: Oligopoly, discount_factors: ArrayLike = 1.0, steps: int = 20
) -> list[Agreement]:
    """The frontier F of section 3.2.4, at all bargaining weights in multiples of 1/`steps`.

    Args:
        market: A `Market` or a `LogitMarket`.
        discount_factors: β, one for all firms or one for each.
        steps: How finely the bargaining weights are divided.

    Returns:
        An `Agreement` for each set of weights. With two firms there are `steps` + 1, from the
        second firm's best point to the first firm's.

    Raises:
        InputError: If there would be over 100,000 points, or as `nash_bargaining` does.
    """
    firms = len(market.firms)
    if not isinstance(steps, int | np.integer) or steps < 1:
        raise InputError(f"steps = {steps!r}: expected a whole number ≥ 1.")
    if math.comb(steps + firms - 1, firms - 1) > MOST_POINTS:
        raise InputError(f"steps = {steps} with {firms} firms makes over {MOST_POINTS:,} points.")
    game = RepeatedGame(market, discount_factors)
    cuts = itertools.combinations_with_replacement(range(steps + 1), firms - 1)
    powers = [np.diff([0, *cut, steps]) / steps for cut in cuts]
    points = [_bargain(game, powers[0])]
    for last, power in itertools.pairwise(powers):
        points.append(_bargain(game, power, points[-1] if max(abs(power - last)) < NEAR else None))
    return points


def bertrand_proportions(market: Oligopoly, near: Agreement | None = None) -> Agreement:
    """(17): the Pareto optimum that divides profit as Bertrand competition would.

    Args:
        market: A `Market` or a `LogitMarket`.
        near: The result for a very similar market, from which this one is found more quickly.

    Returns:
        The `Agreement`, which takes no account of the temptation to deviate.

    Raises:
        ConvergenceError: If no such optimum is found.
    """
    from scipy.optimize import root

    game = RepeatedGame(market)
    base, count = game.bertrand.profits, len(market.costs)

    def conditions(unknowns: Array) -> Array:
        prices, weights = unknowns[:count], unknowns[count:]
        optimal = weights @ market.profit_slopes(prices) / game.bertrand.quantities  # (13)
        return np.concatenate([optimal, np.diff(game.gains(prices) / base), [weights.mean() - 1]])

    near = near or _bargain(game, base / base.sum())
    start = np.concatenate([near.prices, near.theta[0] / near.theta[0].mean()])
    found = root(conditions, start, tol=1e-13)
    return _agreement(game, found.x[:count], found.x[count:], np.zeros(len(base)), found.fun)


def _bargain(game: RepeatedGame, power: Array, near: Agreement | None = None) -> Agreement:
    """Maximise Σ α log(π − π^b) subject to (21), then solve its Kuhn–Tucker conditions."""
    from scipy.optimize import minimize, nnls, root

    market, origin, count = game.market, game.bertrand.prices, len(game.market.costs)
    # Work in units of a first enforceable step from Bertrand, and of what that step gains.
    unit, start = _first_step(game)
    worth = game.gains(origin + unit * start)
    floor = 1e-9 * worth

    def weights(x: Array) -> Array:
        return power / np.maximum(game.gains(origin + unit * x), floor)  # as in (15)

    def loss(x: Array) -> float:
        gains = game.gains(origin + unit * x)
        return -power @ (
            np.log(np.maximum(gains, floor) / worth) + np.minimum(gains / floor - 1, 0)
        )

    def gradient(x: Array) -> Array:
        return -weights(x) @ market.profit_slopes(origin + unit * x) * unit

    def slack(x: Array) -> Array:
        return game.slack(origin + unit * x) / worth

    def normals(x: Array) -> Array:
        return game.slack_slopes(origin + unit * x) * unit / worth[:, None]

    def kuhn_tucker(unknowns: Array) -> Array:
        x, shadow = unknowns[:count], unknowns[count:]
        return np.concatenate([shadow @ normals(x) - gradient(x), np.minimum(shadow, slack(x))])

    def finished(x: Array) -> Agreement:
        shadow, _ = nnls(normals(x).T * (slack(x) < 1e-5), gradient(x))
        found = root(kuhn_tucker, np.concatenate([x, shadow]), tol=1e-13)
        x, shadow = found.x[:count], found.x[count:]
        shadow = np.where(shadow > np.maximum(slack(x), 0), shadow / worth, 0.0)
        # Proposition 4 holds future profits fixed. That moves the share β of each shadow price
        # from the no-deviation condition to the firm's profit constraint.
        beta, prices = game.discount_factors, origin + unit * x
        return _agreement(game, prices, weights(x) + beta * shadow, (1 - beta) * shadow, found.fun)

    if near:
        with suppress(CartelsError):
            return finished((near.prices - origin) / unit)
    enforceable = {"type": "ineq", "fun": slack, "jac": normals}
    options = {"ftol": 1e-12, "maxiter": 500}
    return finished(minimize(loss, start, jac=gradient, constraints=enforceable, options=options).x)


def _first_step(game: RepeatedGame) -> tuple[Array, Array]:
    """Prices near Bertrand's that all firms strictly keep to, as a unit and a multiple of it."""
    market, bertrand = game.market, game.bertrand
    if len(market.firms) < 2:
        raise InputError("An agreement needs at least two firms.")
    margins = np.abs(market.margins(bertrand.prices))
    effects = market.profit_slopes(bertrand.prices) * margins
    # Raising all margins helps everyone if products are substitutes; the second is a fallback.
    for direction in (np.ones(len(margins)), np.linalg.lstsq(effects, bertrand.profits)[0]):
        sizes = 0.5 ** np.arange(1, 30) / max(np.abs(direction).max(), 1e-9)
        slack = game.slack(bertrand.prices + sizes[:, None] * direction * margins)
        kept = (slack > 1e-12 * bertrand.profits).all(axis=1)
        if kept.any():
            largest = np.abs(direction).max()
            return sizes[kept][0] * largest * margins, direction / largest / 2
    raise InputError(
        "No change from Bertrand prices benefits every firm: some firm's demand does not depend "
        "on its rivals' prices, or the discount factors are too near zero."
    )


def _agreement(
    game: RepeatedGame, prices: Array, on_profit: Array, on_deviation: Array, errors: Array
) -> Agreement:
    """Turn the multipliers of one joint problem into those of each firm's own, (22)."""
    market, own = game.market, on_profit + on_deviation
    quantities, slopes = market.quantities(prices), market.profit_slopes(prices)
    # If profits are unbounded the multipliers vanish, so measure the gradient against its terms.
    gradient = own @ slopes - on_deviation @ game.deviation_slopes(prices)
    residual = float(np.abs(np.r_[errors, gradient / (own @ np.abs(slopes))]).max())
    require_sales(quantities, "At the best agreement found")
    if not (residual <= TOLERANCE and on_profit.min() > 0):
        raise ConvergenceError(
            "No Pareto optimum with a positive weight on every firm was found: its conditions "
            f"miss by {residual:.2g}, and the least weight is {on_profit.min():.2g}. "
            "Joint profit may have no maximum, as when cross slopes outweigh own slopes."
        )
    if game.discount_factors.min() < 1:
        game.warn_of_corners(prices)
    theta, zeta = on_profit / own[:, None], on_deviation / own[:, None]
    np.fill_diagonal(theta, 1.0)
    np.fill_diagonal(zeta, 0.0)
    profits = market.profits(prices)
    return Agreement(prices, quantities, profits, theta, residual, zeta, on_deviation / on_profit)
