"""What each notebook may be told. The defaults are the paper's settings."""

from typing import Self

from pydantic import Field, model_validator

from cartels.detection.grid import NODES, Method, Nodes
from cartels.detection.model import Model
from cartels.detection.paths import Simulation
from cartels.detection.solver import refuse_oversized_grid
from cartels.replication.detection.experiments.configurations import CONFIGURATIONS

METHOD = "collocation, as in the paper, or converged"
RUNS = "simulated runs of each configuration"
SEED = "for the initial conditions and the cost shocks"


class Section(Model):
    """A benchmark that must also bear the paper's twelve modifications."""

    @model_validator(mode="after")
    def _bear_modifications(self) -> Self:
        for name, changes in CONFIGURATIONS.items():
            try:
                self.part(Model).replace(**changes)
            except ValueError as error:
                raise ValueError(f"In the paper's modification {name}: {error}") from None
        return self


class PricePaths(Section):
    method: Method = Field("collocation", description=METHOD)
    runs: int = Field(100, ge=8, description=RUNS)
    periods: int = Field(120, description="the length of a run")
    formation: int = Field(41, ge=2, description="the period in which the cartel forms")
    seed: int = Field(0, ge=0, description=SEED)

    @model_validator(mode="after")
    def _leave_room_for_two_phases(self) -> Self:
        if self.periods < self.formation + 19:
            raise ValueError("periods must allow 20 periods of collusion: formation + 19 or more.")
        self.part(Simulation)
        return self


class DeterministicCost(Section):
    method: Method = Field("collocation", description=METHOD)
    periods: int = Field(140, ge=8, le=10_000, description="the length of a path")
    constant_cost: float = Field(30, description="c⁰, at which cost stays")
    initial_expectation: float = Field(0, description="m⁰, the price change first expected")
    initial_likelihood: float = Field(0.75, gt=0, le=1, description="L, in L⁰ = L^(1/(1 − ξ))")

    @model_validator(mode="after")
    def _start_on_the_grid(self) -> Self:
        if not self.min_cost <= self.constant_cost <= self.max_cost:
            raise ValueError("constant_cost must lie between min_cost and max_cost.")
        if abs(self.initial_expectation) > self.max_price_change:
            raise ValueError("initial_expectation must lie within max_price_change of zero.")
        return self


class Variance(Section):
    method: Method = Field("collocation", description=METHOD)
    runs: int = Field(500, ge=10, description=RUNS)
    periods: int = Field(200, ge=20, description="the length of a run; its second half is used")
    seed: int = Field(0, ge=0, description=SEED)

    @model_validator(mode="after")
    def _fit(self) -> Self:
        self.part(Simulation)
        return self


class Accuracy(Section):
    nodes: Nodes = Field(NODES["converged"], description="of the fine grid, in P, X, c, m and L")
    runs: int = Field(60, ge=2, le=10_000, description=RUNS)
    seed: int = Field(0, ge=0, description=SEED)

    @model_validator(mode="after")
    def _fit(self) -> Self:
        refuse_oversized_grid(self, self.nodes, copies=30)  # the page keeps many solutions
        return self


SECTIONS = {
    "price-paths": PricePaths,
    "deterministic-cost": DeterministicCost,
    "variance": Variance,
    "accuracy": Accuracy,
}
