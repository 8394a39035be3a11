"""The equations of sections 2.1 to 2.3, each written once.

They take numbers or NumPy arrays as they stand, and compile into any `@kernel` that calls them.
"""

from typing import Any, NamedTuple, Self

import numpy as np
from numba.extending import register_jitable

from cartels.detection.model import Model


class Symbols(NamedTuple):
    """A `Model` in the paper's notation, and in a form that a kernel can read."""

    a: float
    b: float
    w0: float
    w1: float
    gamma: float
    beta: float
    fine: float
    rho: float
    delta: float
    xi: float
    lam: float
    alpha0: float
    alpha1: float
    alpha2: float
    variance: float  # of the price change that buyers expect
    min_price: float
    max_price: float
    max_damages: float

    @classmethod
    def of(cls, m: Model, max_damages: float) -> Self:
        market = m.demand_intercept, m.demand_slope, m.price_intercept, m.price_passthrough
        penalty = m.damage_multiple, m.damage_persistence, m.fixed_fine, m.revenue_fine
        time = m.discount_factor, m.likelihood_memory, m.belief_memory
        detection = m.detection_floor, m.detection_scale, m.detection_power, m.buyer_variance
        bounds = m.min_cost, m.max_price, max_damages
        return cls(*map(float, market + penalty + time + detection + bounds))


@register_jitable
def profit(s: Symbols, price: Any, cost: Any) -> Any:
    """π(P, c)."""
    return (price - cost) * (s.a - s.b * price)


@register_jitable
def allowed(s: Symbols, price: Any) -> Any:
    """Whether Φ(P) holds a change that ends at `price`, rounding error aside."""
    slack = 1e-11 * s.max_price
    return (price > s.min_price - slack) & (price < s.max_price + slack)


@register_jitable
def next_damages(s: Symbols, damages: Any, price: Any, cost: Any) -> Any:
    """X′ = βX + γx(P′, c) + ρP′D(P′), kept within the range of X. The paper has ρ = 0."""
    overcharge = price - (s.w0 + s.w1 * cost)
    owed = s.beta * damages + (s.gamma * overcharge + s.rho * price) * (s.a - s.b * price)
    return np.minimum(np.maximum(owed, 0.0), s.max_damages)


@register_jitable
def next_expectation(s: Symbols, expected: Any, change: Any) -> Any:
    """m′ = λm + (1 − λ)η."""
    return s.lam * expected + (1 - s.lam) * change


@register_jitable
def next_surprise(s: Symbols, surprise: Any, expected: Any, change: Any) -> Any:
    """L′ = L^ξ h(η; m) / h(m; m), for the surprise −log L."""
    return s.xi * surprise + (change - expected) ** 2 / (2 * s.variance)


@register_jitable
def detection_chance(s: Symbols, likelihood: Any) -> Any:
    """ϕ(L) = α₀ + α₁(1 − L)^α₂. The usual square is far quicker than a general power."""
    doubt = 1 - likelihood
    return s.alpha0 + s.alpha1 * (doubt * doubt if s.alpha2 == 2 else doubt**s.alpha2)


@register_jitable
def payoff(s: Symbols, earned: Any, chance: Any, caught: Any, uncaught: Any) -> Any:
    """What the Bellman equation maximises, given the values of being caught and of going on."""
    return earned + s.delta * (chance * caught + (1 - chance) * uncaught)
