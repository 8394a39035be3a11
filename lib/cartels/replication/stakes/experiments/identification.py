"""Section 4.2: what data without error can identify."""

import numpy as np

from cartels.stakes import reduced_form
from cartels.stakes.market import Array, Market
from cartels.stakes.panel import Panel
from cartels.stakes.pricing import coalition_stakes
from cartels.stakes.simulation import Shocks, simulate

FIVE_FIRMS = Market(
    slopes=np.random.default_rng(0).uniform(0.1, 0.3, (5, 5)) - 2 * np.eye(5),
    intercepts=[10] * 5,
    costs=[1] * 5,
)
TWO_PAIRS = coalition_stakes(range(5), [0, 1], [2, 3], stake=0.7)


def exact_stakes(market: Market, theta: Array) -> Array:
    return reduced_form.fit_stakes(*_exact_fit(market, theta))


def instrument_rank(market: Market, theta: Array) -> int:
    """Of the effects on prices of the first product's only instruments, if (33) has no zeros."""
    return int(np.linalg.matrix_rank(_exact_fit(market, theta)[1].price_effects[:, 1:]))


def stakes_without_exclusions(market: Market, theta: Array) -> Array:
    """With cost shifters in demand, only the effects of Z_1 can identify anything."""
    _, fit = _exact_fit(market, theta)
    on_prices, on_sales = fit.price_effects, fit.quantity_effects
    # The pricing rule q = −B_θ(p − γ) gives B_θ, whose diagonal is each firm's own slope.
    weighted = -on_sales @ np.linalg.inv(on_prices)
    slopes = np.diag(np.diag(weighted))
    for firm, rivals in enumerate(~np.eye(len(theta), dtype=bool)):
        rest = on_sales[firm, rivals] - slopes[firm, firm] * on_prices[firm, rivals]
        slopes[firm, rivals] = np.linalg.solve(on_prices[np.ix_(rivals, rivals)].T, rest)
    return weighted / slopes.T


def _exact_fit(market: Market, theta: Array) -> tuple[Panel, reduced_form.Fit]:
    panel = simulate(market, theta, 50, Shocks(cost_noise=0, demand_noise=0))
    return panel, reduced_form.fit_demand(panel, reduced_form.sample_moments(panel))
