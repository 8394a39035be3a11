"""Section 3.2.4: which prices a trigger strategy with Bertrand punishment can sustain.

Firms expect today's prices and market in every later period, as in the paper's Figures 3 to 6.
"""

import numpy as np
from numpy.typing import ArrayLike

from cartels.errors import InputError, warn
from cartels.stakes.market import Array, Oligopoly
from cartels.stakes.pricing import as_numbers, equilibrium, require_sales


class RepeatedGame:
    """A market, each firm's discount factor β, and the Bertrand outcome that punishes.

    Its methods take prices with products on the last axis, so that one call covers a whole grid.
    Unlike `no_deviation_slack`, they do not refuse prices at which a product does not sell.

    Args:
        market: A `Market` or a `LogitMarket`.
        discount_factors: β, one for all firms or one for each.

    Attributes:
        bertrand: The `Equilibrium` with no stakes.
        gains: `gains(prices)` is each firm's profit less its Bertrand profit.
        slack: `slack(prices)` is π − (1 − β) π^D − β π^b. A firm keeps to the prices where
            that is not negative.

    Example:
        >>> from cartels import stakes
        >>> market = stakes.Market(slopes=[[-2, 1], [1, -2]], intercepts=[10, 10], costs=[1, 1])
        >>> stakes.RepeatedGame(market, 0.5).slack([[5, 5], [5.5, 5.5]]).min(axis=1) >= 0
        array([ True, False])
    """

    def __init__(self, market: Oligopoly, discount_factors: ArrayLike = 1.0) -> None:
        self.market = market
        self.discount_factors = per_firm("discount_factors", discount_factors, market)
        if not ((self.discount_factors > 0) & (self.discount_factors <= 1)).all():
            raise InputError("discount_factors must be above 0 and at most 1.")
        self.bertrand = equilibrium(market)

    def gains(self, prices: Array) -> Array:
        """π − π^b."""
        return self.market.profits(prices) - self.bertrand.profits

    def deviations(self, prices: Array) -> Array:
        """In row i, the prices when firm i alone plays its best response."""
        prices = np.asarray(prices)
        responses = self.market.best_responses(prices, self.bertrand.theta)
        return np.where(self.market.members > 0, responses[..., None, :], prices[..., None, :])

    def deviation_profits(self, prices: Array) -> Array:
        """π^D."""
        return np.einsum("...ii->...i", self.market.profits(self.deviations(prices)))

    def deviation_slopes(self, prices: Array) -> Array:
        """∂π^D_i/∂p_a at [i, a], by the envelope theorem."""
        return np.einsum("...iia->...ia", self.market.profit_slopes(self.deviations(prices)))

    def slack(self, prices: Array) -> Array:
        """(21) times 1 − β. A firm keeps to the agreement where this is not negative."""
        temptation = self.deviation_profits(prices) - self.bertrand.profits
        return self.gains(prices) - (1 - self.discount_factors) * temptation

    def slack_slopes(self, prices: Array) -> Array:
        impatience = (1 - self.discount_factors)[:, None]
        return self.market.profit_slopes(prices) - impatience * self.deviation_slopes(prices)

    def warn_of_corners(self, prices: Array) -> None:
        if self.market.quantities(self.deviations(prices)).min() < 0:
            warn(
                "A deviation from these prices gives some product a negative quantity. Linear "
                "demand does not hold there, so the gain from deviating is overstated.",
                depth=2,
            )


def no_deviation_slack(market: Oligopoly, prices: ArrayLike, discount_factors: ArrayLike) -> Array:
    """π − (1 − β) π^D − β π^b for each firm: condition (20) holds where it is not negative.

    Args:
        market: A `Market` or a `LogitMarket`.
        prices: The agreed price of each product.
        discount_factors: β, one for all firms or one for each.

    Returns:
        Each firm's slack, in profit per period, shape (firms,).

    Raises:
        InputError: If some product does not sell at these prices.
    """
    game = RepeatedGame(market, discount_factors)
    return game.slack(_agreed(game, prices))


def critical_discount_factors(market: Oligopoly, prices: ArrayLike) -> Array:
    """The least β at which each firm keeps to an agreement.

    Args:
        market: A `Market` or a `LogitMarket`.
        prices: The agreed price of each product.

    Returns:
        Shape (firms,), and infinite where no β is enough.

    Raises:
        InputError: If some product does not sell at these prices.

    Example:
        >>> from cartels import stakes
        >>> market = stakes.Market(slopes=[[-2, 1], [1, -2]], intercepts=[10, 10], costs=[1, 1])
        >>> stakes.critical_discount_factors(market, [5.5, 5.5]).round(3)
        array([0.529, 0.529])
    """
    game = RepeatedGame(market)
    agreed = _agreed(game, prices)
    gains = game.gains(agreed)
    extra = game.deviation_profits(agreed) - market.profits(agreed)
    noise = 1e-12 * game.bertrand.profits
    critical = np.divide(extra, extra + gains, out=np.full(len(gains), np.inf), where=gains > noise)
    return np.where((extra <= noise) & (gains >= -noise), 0.0, critical)


def _agreed(game: RepeatedGame, prices: ArrayLike) -> Array:
    count = len(game.market.costs)
    expected = f"prices must be {count} finite numbers: one for each product."
    agreed = as_numbers(prices, [(count,)], expected)
    require_sales(game.market.quantities(agreed), "At these prices")
    game.warn_of_corners(agreed)
    return agreed


def per_firm(name: str, values: ArrayLike, market: Oligopoly) -> Array:
    count = len(market.firms)
    expected = f"{name} must be one finite number, or {count}: one for each firm."
    return as_numbers(values, [(), (count,)], expected) * np.ones(count)
