"""The parameters of the model (section 2), with the benchmark of section 3 as defaults."""

from typing import Any, ClassVar, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from cartels.inputs.parameters import Parameters

Spread = Literal["variance", "standard deviation"]
MOST_STEPS = 1000  # of price, from no change to the largest


class Model(Parameters):
    """The paper's benchmark (section 3), as written.

    `buyer_spread` says what w₁²σ² is in buyers' beliefs about price changes. The text makes it
    their variance; the paper's tables fit far better if it is their standard deviation. That
    reading, unlike the rest of the model, depends on the unit in which prices are measured.

    `revenue_fine` is not in the paper. That share of each period's revenue is added to the damages
    X, so it fades as they do and is paid on detection.

    Attributes:
        competitive_price: `competitive_price(cost)` is P̂(c), the price without a cartel.
        monopoly_price: `monopoly_price(cost)` is Pᵐ(c), the price of a cartel with nothing to fear.
        fixed_risk_price: `fixed_risk_price(cost)` is the best price if the chance of detection is
            always α₀. It is NaN where penalties are so heavy that the formula does not apply.
        price_changes: Φ, the cartel's choices, in rising order.
        max_price: P̄, the upper bound on price.
        buyer_variance: The variance of the price change that buyers expect.

    Example:
        >>> from cartels import detection
        >>> model = detection.Model(damage_multiple=3)
        >>> model.competitive_price(30), model.monopoly_price(30)
        (47.5, 65.0)
    """

    _bypassed: ClassVar = {
        "competitive_price": "Damages and buyers' beliefs take it to be a line: set "
        "price_intercept and price_passthrough. For another shape, change "
        "lib/cartels/detection/equations.py too (see docs/changing-a-model.md).",
        "monopoly_price": "It follows from profit: set demand_intercept and demand_slope, or "
        "change profit in lib/cartels/detection/equations.py (see docs/changing-a-model.md).",
    }

    demand_intercept: float = Field(100, gt=0, description="a, demand at a price of zero")
    demand_slope: float = Field(1, gt=0, description="b, the fall in demand per unit of price")
    min_cost: float = Field(20, ge=0, description="the lowest unit cost")
    max_cost: float = Field(40, gt=0, description="the highest unit cost")
    cost_drift: float = Field(0, description="μ, the mean of cost shocks")
    cost_variance: float = Field(2, gt=0, description="σ², the variance of cost shocks")
    price_intercept: float = Field(25, ge=0, description="w₀, the no-cartel price at zero cost")
    price_passthrough: float = Field(
        0.75, gt=0.5, le=1, description="w₁, the share of cost passed on without a cartel"
    )
    damage_multiple: float = Field(1.5, ge=0, description="γ, the multiple of damages paid")
    damage_persistence: float = Field(
        0.75, ge=0, lt=1, description="β, the share of damages carried over"
    )
    fixed_fine: float = Field(0, ge=0, description="F, the fine on detection")
    revenue_fine: float = Field(0, ge=0, description="ρ, the fine as a share of revenue (ours)")
    discount_factor: float = Field(0.75, gt=0, lt=1, description="δ, the discount factor")
    likelihood_memory: float = Field(0.5, gt=0, lt=1, description="ξ, buyers' memory for surprises")
    belief_memory: float = Field(
        0.75, gt=0, lt=1, description="λ, buyers' memory for price changes"
    )
    detection_floor: float = Field(
        0.05, ge=0, lt=1, description="α₀, the least chance of detection"
    )
    detection_scale: float = Field(
        0.45, ge=0, le=1, description="α₁, the most that surprise adds to the chance of detection"
    )
    detection_power: float = Field(2, gt=0, description="α₂, buyers' tolerance of small surprises")
    max_price_change: float = Field(2.5, gt=0, description="the largest price change in a period")
    price_step: float = Field(0.05, gt=0, description="the step between possible price changes")
    buyer_spread: Spread = Field(
        "variance", description="how buyers' spread is read: variance or standard deviation"
    )

    @model_validator(mode="after")
    def _hang_together(self) -> Self:
        if not self.min_cost < self.max_cost < self.demand_intercept / self.demand_slope:
            raise ValueError(
                "max_cost must lie between min_cost and demand_intercept / demand_slope."
            )
        if self.detection_floor + self.detection_scale > 1:
            raise ValueError("detection_floor + detection_scale is a probability: at most 1.")
        if not 1 <= self.max_price_change / self.price_step <= MOST_STEPS:
            raise ValueError(f"max_price_change must be 1 to {MOST_STEPS} times price_step.")
        for cost in (self.min_cost, self.max_cost):
            price, monopoly = self.competitive_price(cost), self.monopoly_price(cost)
            if not cost <= price < monopoly:
                raise ValueError(
                    f"price_intercept and price_passthrough give a non-collusive price of {price:g}"
                    f" at a cost of {cost:g}. It must lie between that cost and the monopoly "
                    f"price, {monopoly:g}."
                )
        return self

    @model_validator(mode="after")
    def _bear_overrides(self) -> Self:
        """What the solver assumes of the properties, which only a subclass can break."""
        choke = self.demand_intercept / self.demand_slope
        if not self.competitive_price(self.max_cost) <= self.max_price <= choke:
            raise ValueError(f"max_price must lie between every no-cartel price and {choke:g}.")
        changes = self.price_changes
        fits = np.abs(changes).max() <= self.max_price_change * (1 + 1e-8)
        if not (fits and (np.diff(changes) > 0).all() and changes[len(changes) // 2] == 0):
            raise ValueError(
                "price_changes must rise, have 0 in the middle and stay within max_price_change."
            )
        if not self.buyer_variance > 0:
            raise ValueError("buyer_variance must be positive.")
        return self

    def competitive_price(self, cost: Any) -> Any:
        """P̂(c), the price without a cartel."""
        return self.price_intercept + self.price_passthrough * cost

    def monopoly_price(self, cost: Any) -> Any:
        """Pᵐ(c), the price of a cartel that has nothing to fear."""
        return (self.demand_intercept / self.demand_slope + cost) / 2

    def fixed_risk_price(self, cost: float) -> float:
        """The best price if the chance of detection is always α₀: a monopolist's, at another cost.

        A unit added to X then costs k = δα₀ / (1 − δβ(1 − α₀)) in present value.
        """
        delta, risk = self.discount_factor, self.detection_floor
        k = delta * risk / (1 - delta * self.damage_persistence * (1 - risk))
        rate = self.damage_multiple + self.revenue_fine  # added to X, per unit of revenue
        credit = self.damage_multiple * self.competitive_price(cost)  # taken off, per unit sold
        if k * rate >= 1:
            return np.nan
        price = self.monopoly_price((cost - k * credit) / (1 - k * rate))
        return price if rate * price >= credit and price <= self.max_price else np.nan

    @property
    def middle_cost(self) -> float:
        return (self.min_cost + self.max_cost) / 2

    @property
    def max_price(self) -> float:
        """P̄: a third of the way from the highest monopoly price to zero demand. The paper's 80."""
        highest = self.monopoly_price(self.max_cost)
        return highest + (self.demand_intercept / self.demand_slope - highest) / 3

    @property
    def price_changes(self) -> np.ndarray:
        """Φ, the cartel's choices."""
        steps = int(self.max_price_change / self.price_step + 1e-9)
        return self.price_step * np.arange(-steps, steps + 1)

    @property
    def buyer_variance(self) -> float:
        """The variance of the price change that buyers expect, under `buyer_spread`."""
        spread = self.price_passthrough**2 * self.cost_variance
        return spread if self.buyer_spread == "variance" else spread**2
