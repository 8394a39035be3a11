"""The stage game: prices and profits under competition, under the cartel and in a deviation.

Each problem is solved in quantities, where its first-order conditions are monotone and can be
bracketed. Bisection then works however steeply marginal cost rises.
"""

import functools
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from cartels.capacity.model import Array, Market, money_unit, rival
from cartels.errors import ConvergenceError

HALVINGS = 50
# Profits drive an iteration that can be chaotic. Rounding them hides the last bits of `pow`,
# which differ between machines; all later arithmetic is exactly the same everywhere.
PROFIT_DECIMALS = 8  # of the `money_unit`


@dataclass(frozen=True)
class Outcome:
    """Firm 1's results in every state. The arrays are shared, so they are read-only."""

    price: Array
    quantity: Array
    marginal_cost: Array
    profit: Array

    def __post_init__(self) -> None:
        for array in vars(self).values():
            array.flags.writeable = False


@dataclass(frozen=True)
class StageGame:
    """One period's market in every state.

    Each outcome has firm 1's `price`, `quantity`, `marginal_cost` and `profit`: read-only arrays
    of shape (M, M, D), indexed `[s1 - 1, s2 - 1, d - 1]`.

    Attributes:
        competition: The Bertrand equilibrium, (8).
        cartel: The outcome of (16), or of joint profit maximisation.
        deviation: Firm 1 undercuts, while firm 2 keeps the cartel price.
        cheated_quantity: What firm 2 then sells, shape (M, M, D). It may be negative, unless
            the model has `cheat_sales="capped"`.
        residual: The largest gap in first-order condition (8), in units of price.
        gain: What the cartel adds to firm 1's profit, shape (M, M, D).
    """

    competition: Outcome
    cartel: Outcome
    deviation: Outcome
    cheated_quantity: Array
    residual: float

    @property
    def gain(self) -> Array:
        return self.cartel.profit - self.competition.profit


def solve_stage_game(market: Market) -> StageGame:
    """Prices and profits under competition, under the cartel and in a deviation.

    Args:
        market: A `Model`. Its rates and probabilities play no part.

    Returns:
        The `StageGame` in every state. Recent results are remembered.

    Raises:
        ConvergenceError: If output is too small a part of demand for the arithmetic to find it.

    Example:
        >>> from cartels import capacity
        >>> game = capacity.solve_stage_game(capacity.Model())
        >>> state = 2, 2, 4  # three plants each, at middling demand
        >>> print(game.competition.price[state].round(2), game.cartel.price[state].round(2))
        1.18 2.01
    """
    grids = tuple(market.capacities), tuple(market.market_sizes)  # a subclass may have its own
    return _solve(market.part(Market), *grids, money_unit(market))


def marginal_cost(quantity: Array, capacity: Array | float, hardness: float) -> Array:
    return (quantity / capacity) ** hardness  # (6)


@functools.lru_cache(maxsize=16)
def _solve(market: Market, capacities: tuple, sizes: tuple, unit: float) -> StageGame:
    game = _Game(market, capacities, sizes, unit)
    if market.cheat_sales == "capped":
        return _capped(game, _solve(market.replace(cheat_sales="linear"), capacities, sizes, unit))
    a, b, theta = game.a, game.b, game.theta
    markup = b * (1 - theta**2)  # by (8), price less marginal cost is this times output
    competition = game.outcome(game.duopoly(own=b + markup, cross=b * theta))
    if market.cartel_pricing == "bargaining":
        cartel = game.outcome(game.bargain(competition.profit))
        # A surplus below the rounding of profits cannot be shared out, so the firms compete.
        gains = cartel.profit > competition.profit
        cartel = game.outcome(np.where(gains & rival(gains), cartel.quantity, competition.quantity))
    else:
        cartel = game.outcome(game.duopoly(own=2 * b, cross=2 * b * theta))
    choke = a * (1 - theta) + theta * rival(cartel.price)  # the deviator sells nothing here, (3)
    output = game.output(choke, 2 * markup, game.k1)
    deviation = game.outcome(output, choke - markup * output)
    gaps = [o.price - o.marginal_cost - markup * o.quantity for o in (competition, deviation)]
    cheated = (a - rival(cartel.price)) / b - theta * output  # (2)
    if not (residual := float(np.abs(gaps).max())) < 1e-4 * a:
        raise ConvergenceError(
            "The stage game cannot be solved: at these costs, output is a vanishing part of "
            "demand. Raise plant_size, or bring capacity_hardness nearer to 10."
        )
    return StageGame(competition, cartel, deviation, cheated, residual)


def _capped(game: "_Game", linear: StageGame) -> StageGame:
    """Once firm 2 sells nothing, the cheat's demand bends to a monopolist's, a - b q."""
    a, b, theta = game.a, game.b, game.theta
    beyond = linear.cheated_quantity < 0
    if not beyond.any():
        return linear
    bend = (a - rival(linear.cartel.price)) / (b * theta)
    best = np.maximum(bend, game.output(a, 2 * b, game.k1))
    output = np.where(beyond, best, linear.deviation.quantity)
    deviation = game.outcome(output, np.where(beyond, a - b * output, linear.deviation.price))
    cheated = np.maximum(linear.cheated_quantity, 0)
    return replace(linear, deviation=deviation, cheated_quantity=cheated)


class _Game:
    """All states at once. Inverse demand (2) is a - b (q1 + θ q2), with b scaled by Γ as in (4)."""

    def __init__(self, market: Market, capacities: tuple, sizes: tuple, unit: float) -> None:
        self.a, self.theta = market.demand_intercept, market.substitutability
        self.eta, self.unit = market.capacity_hardness, unit
        slopes = market.demand_slope / np.array(sizes)
        self.k1, self.k2, self.b = np.meshgrid(capacities, capacities, slopes, indexing="ij")

    def price(self, q1: Array, q2: Array) -> Array:
        return self.a - self.b * (q1 + self.theta * q2)

    def profit(self, price: Array, q: Array, k: Array) -> Array:
        return (price - marginal_cost(q, k, self.eta) / (1 + self.eta)) * q  # (5) and (7)

    def outcome(self, q: Array, price: Array | None = None) -> Outcome:
        price = self.price(q, rival(q)) if price is None else price
        profit = (self.profit(price, q, self.k1) / self.unit).round(PROFIT_DECIMALS) * self.unit
        return Outcome(price, q, marginal_cost(q, self.k1, self.eta), profit)

    def output(self, intercept: Array | float, slope: Array, k: Array) -> Array:
        """Where a falling line meets marginal cost."""
        return _root(
            lambda q: intercept - slope * q - marginal_cost(q, k, self.eta), intercept / slope
        )

    def duopoly(self, own: Array, cross: Array) -> Array:
        """Firm 1's output when a - own × its output - cross × its rival's is each firm's cost."""

        def excess(q1: Array) -> Array:
            q2 = self.output(self.a - cross * q1, own, self.k2)
            return self.a - own * q1 - cross * q2 - marginal_cost(q1, self.k1, self.eta)

        return _root(excess, self.a / own)

    def bargain(self, threat: Array) -> Array:
        """Firm 1's output under (16): the market share is sought along the contract curve."""
        harm = self.b * self.theta  # a unit more of q1 costs firm 2 harm × q2

        def margin(q1: Array, q2: Array, k: Array) -> Array:
            """What a unit more of its own output earns a firm, if anything."""
            return np.maximum(self.price(2 * q1, q2) - marginal_cost(q1, k, self.eta), 0)

        def efficient(share: Array) -> tuple[Array, Array]:
            def tangency(total: Array) -> Array:  # zero where the isoprofit curves touch
                q1, q2 = share * total, (1 - share) * total
                return margin(q1, q2, self.k1) * margin(q2, q1, self.k2) - harm**2 * q1 * q2

            total = _root(tangency, self.a / self.b)
            return share * total, (1 - share) * total

        def slope(share: Array) -> Array:  # has the sign of the Nash product's derivative
            q1, q2 = efficient(share)
            gain1 = self.profit(self.price(q1, q2), q1, self.k1) - threat
            gain2 = self.profit(self.price(q2, q1), q2, self.k2) - rival(threat)
            weight1 = margin(q1, q2, self.k1) + harm * q1
            weight2 = margin(q2, q1, self.k2) + harm * q2
            return weight1 * gain2 - weight2 * gain1

        return efficient(_root(slope, np.ones_like(threat)))[0]


def _root(falling: Callable[[Array], Array], high: Array) -> Array:
    """Where a function that starts positive crosses zero, between 0 and `high`."""
    point = step = high / 2
    with np.errstate(over="ignore", invalid="ignore"):  # an infinite cost still has the right sign
        for _ in range(HALVINGS):
            step = step / 2
            point = point + np.copysign(step, falling(point))
    return point
