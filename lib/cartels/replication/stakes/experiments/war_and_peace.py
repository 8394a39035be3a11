"""Section 4.3: a simulated market that moves between coordination and price war."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from cartels.errors import CartelsError
from cartels.stakes import reduced_form
from cartels.stakes.identification import demand_strength, require_identification
from cartels.stakes.market import Array, Market, Oligopoly
from cartels.stakes.panel import Panel
from cartels.stakes.pareto import bertrand_proportions
from cartels.stakes.simulation import Shocks, simulate
from cartels.stakes.tracking import Tracking, pareto_weights, track_stakes


@dataclass(frozen=True)
class History:
    panel: Panel
    at_war: NDArray[np.bool_]
    theta: Array  # the truth, by period
    tracked: Tracking  # with slopes estimated from this one history
    strength: float  # the least Cragg–Donald statistic of that estimate


def simulate_wars(
    market: Market, at_war: NDArray[np.bool_], shocks: Shocks | None = None, *, seed: int = 0
) -> tuple[Panel, Array]:
    """Bertrand competition in the periods `at_war`, and the rule (17) in the others.

    Also returns each period's true matrix of stakes.
    """
    war = simulate(market, 0, len(at_war), shocks, seed=seed)
    assert war.margins is not None
    costs = war.prices - war.margins
    intercepts = war.quantities - war.prices @ np.transpose(market.slopes)
    prices, quantities = war.prices.copy(), war.quantities.copy()
    theta = np.tile(np.eye(len(market.firms)), (len(at_war), 1, 1))
    usual = bertrand_proportions(market)
    for t in np.flatnonzero(~at_war):
        today = market.replace(intercepts=intercepts[t], costs=costs[t])
        try:
            peace = bertrand_proportions(today, near=usual)
        except CartelsError:
            peace = bertrand_proportions(today)
        prices[t], quantities[t], theta[t] = peace.prices, peace.quantities, peace.theta
    panel = replace(war, prices=prices, quantities=quantities, margins=prices - costs)
    return panel, theta


def history(market: Market, at_war: NDArray[np.bool_], shocks: Shocks, seed: int) -> History:
    panel, theta = simulate_wars(market, at_war, shocks, seed=seed)
    require_identification(panel)
    moments = reduced_form.sample_moments(panel)
    tracked = track_stakes(panel, reduced_form.fit_demand(panel, moments).slopes)
    return History(panel, at_war, theta, tracked, demand_strength(panel, moments).min())


def lookalike_slopes(panel: Panel, slopes: Array, steeper: float = 0.5) -> Array:
    """Demand that fits the instruments as well as `slopes` do, if (33) has no zeros.

    A single-product firm's only instruments are then its rivals' demand shifters, which leave one
    mix of prices unmoved. We add enough of that mix to make its own slope `steeper` by that share.
    """
    effects = reduced_form.fit_demand(panel, reduced_form.sample_moments(panel)).price_effects
    # Row a of the inverse is the mix of prices that only product a's own shifter moves.
    unmoved = np.linalg.inv(effects)
    return slopes + steeper * (np.diag(slopes) / np.diag(unmoved))[:, None] * unmoved


def elasticity_stakes(market: Oligopoly, prices: Array) -> Array:
    """The first firm's stakes by (39), with profit slopes from elasticities by (41)."""
    quantities = market.quantities(prices)
    elasticities = market.demand_slopes(prices) * prices / quantities[:, None]
    markups = market.margins(prices) / prices
    effects = np.eye(len(prices)) + elasticities * np.outer(markups * prices, 1 / prices)
    return pareto_weights(market.members @ (quantities[:, None] * effects))[0]
