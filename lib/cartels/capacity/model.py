"""The industry: its parameters, and the laws of motion of demand and capacity."""

from typing import ClassVar, Literal, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, model_validator

from cartels.inputs.parameters import Parameters, refuse_oversized

Array = NDArray[np.float64]


class Market(Parameters):
    """What the stage game depends on. The defaults are those of section 3.1."""

    _bypassed: ClassVar = {
        "shape": "Set capacity_levels and demand_levels instead.",
        "saturation": "Set demand_intercept, demand_slope or substitutability, or override "
        "market_sizes. Demand itself is in capacity/stage.py: see docs/changing-a-model.md.",
    }

    capacity_hardness: float = Field(10, gt=0, le=1000, description="η, the hardness of capacity")
    demand_intercept: float = Field(4, ge=0.01, le=1e4, description="a, the intercept of demand")
    demand_slope: float = Field(0.1, ge=1e-4, le=1e4, description="b, the slope of inverse demand")
    substitutability: float = Field(0.9, ge=0, lt=1, description="θ, how alike the two goods are")
    capacity_levels: int = Field(6, ge=2, description="M, the most plants that a firm can have")
    demand_levels: int = Field(9, ge=1, description="D, the number of demand states")
    plant_size: float = Field(5, ge=1e-3, le=1e6, description="the capacity of one plant")
    demand_range: float = Field(
        0.2, ge=0, lt=1, description="how far the market's size moves either way, as a share"
    )
    cartel_pricing: Literal["bargaining", "joint profit"] = Field(
        "bargaining", description="how a cartel sets prices: bargaining or joint profit"
    )
    cheat_sales: Literal["linear", "capped"] = Field(
        "linear", description="a cheat's sales: linear in its price, or capped at a monopolist's"
    )

    @model_validator(mode="after")
    def _fits_in_memory(self) -> Self:
        # The largest array is the dense transition matrix behind the limiting distribution.
        levels, demand = self.capacity_levels, self.demand_levels
        states = float(min(levels**2 * demand, 10**100))
        request = f"capacity_levels = {levels} with demand_levels = {demand}"
        refuse_oversized(request, 16 * states**2)
        return self

    @model_validator(mode="after")
    def _overrides_fit(self) -> Self:
        for name, size in zip(("capacities", "market_sizes"), self.shape[1:], strict=True):
            values = getattr(self, name)
            fits = isinstance(values, np.ndarray) and values.shape == (size,)
            if not (fits and np.isfinite(values).all() and (values > 0).all()):
                raise ValueError(f"{name} must be a NumPy array of {size} positive numbers.")
        return self

    @property
    def shape(self) -> tuple[int, int, int]:
        """The shape of every array over states, which is indexed [s1 - 1, s2 - 1, d - 1]."""
        return self.capacity_levels, self.capacity_levels, self.demand_levels

    @property
    def capacities(self) -> Array:
        return self.plant_size * np.arange(1.0, self.capacity_levels + 1)

    @property
    def market_sizes(self) -> Array:
        """Γ(d), evenly spaced around 1: the paper's 0.75 + 0.05 d."""
        steps = self.demand_levels - 1
        return 1 + self.demand_range * (2 * np.arange(steps + 1.0) - steps) / max(steps, 1)

    @property
    def saturation(self) -> Array:
        """A firm's sales in each demand state if both give their goods away: (4) at p = 0."""
        slope = self.demand_slope * (1 + self.substitutability)
        return self.market_sizes * self.demand_intercept / slope


class Model(Market):
    """The dynamic duopoly. The defaults are the industry of section 3.3.

    A subclass may override `capacities` and `market_sizes`.

    Attributes:
        shape: (M, M, D), the shape of every array over states, indexed `[s1 - 1, s2 - 1, d - 1]`.
        capacities: The capacity of 1 to M plants, shape (M,).
        market_sizes: Γ in each demand state, shape (D,).
        saturation: A firm's sales in each demand state if both prices are zero, shape (D,).

    Example:
        >>> from cartels import capacity
        >>> durable = capacity.Model(depreciation=0.02, discount_rate=0.09)
        >>> durable.replace(capacity_levels=8).shape
        (8, 8, 9)
    """

    depreciation: float = Field(0.08, ge=0, le=1, description="δ, the chance of losing a plant")
    discount_rate: float = Field(0.08, gt=0, lt=1, description="r, the discount rate")
    demand_persistence: float = Field(
        0.5, ge=0, le=1, description="ρ, the chance that demand stays where it is"
    )
    investment_efficacy: float = Field(
        0.0625, gt=0, le=1e4, description="α, how readily investment yields a plant"
    )


def money_unit(market: Market) -> float:
    """The sum of money that rounding and tolerances are relative to. It is 1 in the paper's market.

    It follows the highest price times the most that can be sold, or else made.
    """
    size = np.median(market.market_sizes) * market.demand_intercept / market.demand_slope
    return float(market.demand_intercept * min(size, 2 * market.capacities.max()) / 160)


def rival(array: NDArray) -> NDArray:
    """Firm 2's version of an array of firm 1's: by symmetry, swap the two capacities."""
    return array.swapaxes(0, 1)


def demand_moves(model: Model) -> Array:
    """How demand moves from one period to the next: Table 1.

    Args:
        model: The industry.

    Returns:
        The chances that demand falls, stays and rises (rows) in each state (columns), shape (3, D).
    """
    moves = np.full((3, model.demand_levels), (1 - model.demand_persistence) / 2)
    moves[0, 0] = moves[2, -1] = 0
    moves[1] = 1 - moves[0] - moves[2]
    return moves


def capacity_chances(model: Model, investment: Array) -> Array:
    """How a firm's number of plants moves from one period to the next: Table 2.

    Args:
        model: The industry.
        investment: What the firm invests, indexed `[s - 1, ...]` by its own plants: an array of
            shape (M,), or an equilibrium's `investment`.

    Returns:
        The chances that its plants fall, stay and rise, stacked on a new first axis.
    """
    failure, success = capacity_moves(model).reshape(2, 3, -1, *[1] * (investment.ndim - 1))
    odds = model.investment_efficacy * investment
    return (failure + odds * success) / (1 + odds)


def capacity_moves(model: Model) -> Array:
    """Table 2 in two parts: the chances of [failure or success, fall or stay or rise, s - 1]."""
    delta = model.depreciation
    moves = np.empty((2, 3, model.capacity_levels))
    moves[:] = np.array([[delta, 1 - delta, 0], [0, delta, 1 - delta]])[:, :, None]
    moves[:, :, 0] = [0, 1, 0], [0, 0, 1]  # the last plant never depreciates
    moves[1, :, -1] = 0, 1, 0  # at the top, success only offsets depreciation
    return moves
