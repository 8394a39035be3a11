"""Markets of multi-product firms with constant marginal costs, and linear or logit demand.

Methods take prices with products on the last axis; any axes before it are kept.
"""

import functools
from abc import abstractmethod
from typing import ClassVar, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, model_validator
from scipy.special import wrightomega

from cartels.inputs.parameters import Parameters, refuse_oversized

Array = NDArray[np.float64]
Label = int | str
Vector = tuple[float, ...]
Matrix = tuple[Vector, ...]

DEMAND = ("quantities", "demand_slopes", "best_responses")
OTHER_DEMAND = (
    "For another form of demand, subclass cartels.stakes.market.Oligopoly and define "
    f"{', '.join(DEMAND)}. See docs/changing-a-model.md."
)


@functools.lru_cache(maxsize=64)
def membership(owners: tuple[Label, ...]) -> Array:
    """1 at [i, a] where firm i sells product a. Firms stand in sorted order."""
    matrix = np.array([[owner == firm for owner in owners] for firm in sorted(set(owners))], float)
    matrix.flags.writeable = False
    return matrix


def stake_slopes(theta: Array, slopes: Array, members: Array) -> Array:
    """B_θ of (32). The paper's B has ∂q_b/∂p_a at [a, b]: it is the transpose of `slopes`."""
    return (members.T @ theta @ members) * slopes.mT


class Oligopoly(Parameters):
    """What does not depend on the form of demand, which a subclass gives in three methods."""

    _bypassed: ClassVar = {
        **dict.fromkeys(
            ("sellers", "firms", "members"), "Set owners instead. See docs/changing-a-model.md."
        ),
        **dict.fromkeys(
            ("margins", "profits", "profit_slopes", "first_order_conditions"),
            "Add a tax per unit to costs. For another form of profit, change it with its slopes "
            "and best responses in cartels/stakes/market.py. See docs/changing-a-model.md.",
        ),
    }

    costs: Vector = Field((1.0, 1.5, 1.2), min_length=1, description="γ, marginal costs")
    owners: tuple[Label, ...] | None = Field(
        None, description="the firm that sells each product; by default, firms 1, 2, ... sell one"
    )

    @model_validator(mode="after")
    def _one_entry_for_each_product(self) -> Self:
        count = len(self.costs)
        refuse_oversized(f"A market of {count:,} products", 32 * count**3)
        for name, values in ({"owners": self.owners} | self._by_product()).items():
            if values is not None and len(values) != count:
                raise ValueError(
                    f"{name} has {len(values)} entries and costs has {count}; "
                    "each needs one for every product."
                )
        if len({type(owner) for owner in self.sellers}) > 1:
            raise ValueError("owners must be all numbers or all text.")
        return self

    def _by_product(self) -> dict[str, tuple]:
        """The parameters of demand that have an entry for each product, by name."""
        return {}

    @property
    def sellers(self) -> tuple[Label, ...]:
        return self.owners or tuple(range(1, len(self.costs) + 1))

    @property
    def firms(self) -> list[Label]:
        """The firms, in the order of the rows and columns of a stakes matrix."""
        return sorted(set(self.sellers))

    @property
    def members(self) -> Array:
        return membership(self.sellers)

    @abstractmethod
    def quantities(self, prices: Array) -> Array:
        """Demand for each product."""

    @abstractmethod
    def demand_slopes(self, prices: Array) -> Array:
        """∂q_a/∂p_b at [a, b]."""

    @abstractmethod
    def best_responses(self, prices: Array, theta: Array) -> Array:
        """(7): the prices that maximise each firm's virtual profit, given its rivals' `prices`."""

    def margins(self, prices: Array) -> Array:
        return np.subtract(prices, self.costs)

    def profits(self, prices: Array) -> Array:
        """(1), for each firm."""
        return (self.margins(prices) * self.quantities(prices)) @ self.members.T

    def profit_slopes(self, prices: Array) -> Array:
        """(4) and (5): ∂π_i/∂p_a at [i, a]."""
        quantities, slopes = self.quantities(prices), self.demand_slopes(prices)
        return profit_slopes(quantities, self.margins(prices), slopes, self.members)

    def first_order_conditions(self, prices: Array, theta: Array) -> Array:
        """(10): the slope of each product's seller's virtual profit in that product's price."""
        return (self.members * (theta @ self.profit_slopes(prices))).sum(axis=-2)


def profit_slopes(quantities: Array, margins: Array, slopes: Array, members: Array) -> Array:
    """(40), summed over each firm's products."""
    return members * quantities[..., None, :] + (members * margins[..., None, :]) @ slopes


class Market(Oligopoly):
    """Linear demand (27). The paper gives no numbers, so the defaults are an example of ours.

    Attributes:
        firms: The firms in sorted order, which is that of the rows and columns of any stakes.
        quantities: `quantities(prices)` is the demand for each product.
        profits: `profits(prices)` is each firm's own profit, (1).
        best_responses: `best_responses(prices, theta)` is each product's price by (7).

    Example:
        >>> from cartels import stakes
        >>> market = stakes.Market(slopes=[[-2, 1], [1, -2]], intercepts=[10, 10], costs=[1, 1])
        >>> market.profits([4, 4])
        array([18., 18.])
    """

    _bypassed: ClassVar = dict.fromkeys(DEMAND, f"Set slopes and intercepts. {OTHER_DEMAND}")

    slopes: Matrix = Field(
        ((-2.0, 0.6, 0.3), (0.4, -1.8, 0.5), (0.7, 0.35, -2.2)),
        description="B′, the effect of each price (column) on each product's sales (row)",
    )
    intercepts: Vector = Field((10.0, 9.0, 11.0), description="δ, demand at zero prices")

    def _by_product(self) -> dict[str, tuple]:
        rows = {f"Row {number} of slopes": row for number, row in enumerate(self.slopes, start=1)}
        return {"intercepts": self.intercepts, "slopes": self.slopes, **rows}

    def quantities(self, prices: Array) -> Array:
        return prices @ np.array(self.slopes).T + self.intercepts

    def demand_slopes(self, prices: Array) -> Array:
        return np.array(self.slopes)

    def best_responses(self, prices: Array, theta: Array) -> Array:
        # Virtual profit is quadratic in a firm's own prices, so one Newton step is exact.
        own = (self.members.T @ self.members) * self.slopes
        return prices - self.first_order_conditions(prices, theta) @ np.linalg.inv(own + own.T)


class LogitMarket(Oligopoly):
    """Logit demand: product a gives utility quality_a − α p_a, and the outside good gives 0.

    It has the same attributes as a `Market`, and serves wherever prices are solved for.
    """

    _bypassed: ClassVar = dict.fromkeys(
        DEMAND, f"Set qualities, price_sensitivity and market_size. {OTHER_DEMAND}"
    )

    qualities: Vector = Field((2.0, 2.2, 1.6), description="mean utilities at zero prices")
    price_sensitivity: float = Field(
        1.0, gt=0, description="the utility that a buyer loses per unit of price"
    )
    market_size: float = Field(1.0, gt=0, description="the number of buyers")

    def _by_product(self) -> dict[str, tuple]:
        return {"qualities": self.qualities}

    def _utilities(self, prices: Array) -> Array:
        return np.subtract(self.qualities, self.price_sensitivity * np.asarray(prices))

    def quantities(self, prices: Array) -> Array:
        utilities = self._utilities(prices)
        total = np.logaddexp.reduce(utilities, axis=-1, keepdims=True, initial=0.0)
        return self.market_size * np.exp(utilities - total)

    def demand_slopes(self, prices: Array) -> Array:
        sales = self.quantities(prices)
        diverted = sales[..., None, :] / self.market_size - np.eye(len(self.costs))
        return self.price_sensitivity * sales[..., None] * diverted

    def best_responses(self, prices: Array, theta: Array) -> Array:
        # (10) gives a firm one margin on all its products: 1/α plus its virtual profit per
        # buyer. That is (1 + x)/α above what its stakes would earn if it sold nothing, where
        # x + log x is a known number. Wright's ω function solves for x.
        alpha, own = self.price_sensitivity, self.members > 0
        rivals = np.where(own, -np.inf, self._utilities(prices)[..., None, :])
        total = np.logaddexp.reduce(rivals, axis=-1, keepdims=True, initial=0.0)
        earnings = np.exp(rivals - total) * self.margins(prices)[..., None, :]
        from_stakes = ((theta @ self.members) * earnings).sum(axis=-1)
        at_cost = np.where(own, self._utilities(np.array(self.costs)), -np.inf)
        appeal = np.logaddexp.reduce(at_cost, axis=-1) - total[..., 0]
        x = wrightomega(appeal - 1 - alpha * from_stakes)
        return self.costs + ((1 + x) / alpha + from_stakes) @ self.members
