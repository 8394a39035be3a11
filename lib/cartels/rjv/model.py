"""The primitives of the game, and what a solver returns."""

from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np
from pydantic import Field, model_validator

from cartels.inputs.parameters import Parameters, refuse_oversized

BYTES_PER_STATE = 1000  # a solution, its market outcomes and its transitions, with working space


class Primitives(Parameters):
    """Everything but the spillover, which the paper varies. The defaults are its Table 2."""

    investment_efficacy: float = Field(
        default=2.5, ge=1e-6, le=1e6, description="α, how effective investment is"
    )
    cost_shock_probability: float = Field(
        default=0.1, ge=0, le=1, description="δ, the chance that both costs rise by one"
    )
    discount_factor: float = Field(
        default=0.925, ge=1e-6, lt=1, description="β, the discount factor"
    )
    investment_cost: float = Field(
        default=1, ge=1e-6, le=1e6, description="d, the cost of a unit of investment"
    )
    market_size: float = Field(default=5, ge=1e-6, le=1e9, description="m, the number of consumers")
    price_sensitivity: float = Field(
        default=0.5, ge=1e-6, le=1e3, description="λ, the utility lost per unit of price"
    )
    quality: float = Field(default=4, ge=-100, le=1e3, description="θ, the quality of both goods")
    max_cost: int = Field(default=18, ge=2, le=10**9, description="M, the highest marginal cost")

    @model_validator(mode="after")
    def _fits(self) -> Self:
        refuse_oversized(f"max_cost = {self.max_cost}", BYTES_PER_STATE * (self.max_cost + 1) ** 2)
        return self


class Model(Primitives):
    """Two firms that set prices and invest to cut their marginal costs, each in 0, ..., M.

    The defaults are the paper's Table 2, with no spillover.

    Attributes:
        threshold: d/(αβ), what a success must add to next period's value for investing to pay.
    """

    _bypassed: ClassVar = {
        "threshold": "Set investment_cost or investment_efficacy, from which it follows. For "
        "another cost of research, change rjv/bellman.py and the outlay in rjv/dynamics.py: see "
        "docs/changing-a-model.md."
    }

    spillover: float = Field(
        default=0.0, ge=0, le=1, description="γ, the chance that an innovation reaches the rival"
    )

    @property
    def threshold(self) -> float:
        """d/(αβ): investing pays only if a success adds more than this to next period's value."""
        return self.investment_cost / (self.investment_efficacy * self.discount_factor)


@dataclass(frozen=True, eq=False)
class Solution:
    """Values and investments. Every array has shape (M + 1, M + 1) and is indexed [c_A, c_B].

    Attributes:
        model: The industry that was solved.
        value: Firm A's in competition, the two firms' together in a cartel.
        investment: Firm A's.
        rival_investment: Firm B's.
        method: How the solution was reached.
        iterations: The number of steps that it took.
        residual: How far values still moved at the last step, relative to the largest.
        converged: Always true, since a solver that does not converge raises ConvergenceError.
    """

    model: Model
    value: np.ndarray
    investment: np.ndarray
    rival_investment: np.ndarray
    method: str
    iterations: int
    residual: float

    @property
    def converged(self) -> bool:
        """Always true: a solver that does not converge raises ConvergenceError."""
        return True
