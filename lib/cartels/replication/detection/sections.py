"""What each notebook may be told. The defaults are the paper's settings."""

from typing import Self

from pydantic import Field, model_validator

from cartels.detection.grid import NODES, Method, Nodes
from cartels.detection.model import Model
from cartels.detection.paths import Simulation
from cartels.detection.solver import refuse_oversized_grid
from cartels.replication.detection.experiments.configurations import CONFIGURATIONS
from cartels.replication.detection.experiments.measures import STATIONARY

METHOD = "collocation (the paper's coarse grid) or converged (slower and accurate)"
RUNS = "simulated runs of each configuration"
SEED = "for the initial conditions and the cost shocks"
# The model's fields: what people most often change, then the market, then the set of choices.
PENALTIES = ("damage_multiple", "damage_persistence", "fixed_fine", "revenue_fine")
DETECTION = ("detection_floor", "detection_scale", "detection_power")
BUYERS = ("likelihood_memory", "belief_memory", "buyer_spread")
COST = ("cost_variance", "cost_drift", "min_cost", "max_cost")
MARKET = ("demand_intercept", "demand_slope", "price_intercept", "price_passthrough")
CHOICES = ("max_price_change", "price_step")
MODEL = (*PENALTIES, "discount_factor", *DETECTION, *BUYERS, *COST, *MARKET, *CHOICES)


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
    offered = ("method", *MODEL, "runs", "periods", "formation", "seed")

    method: Method = Field("collocation", description=METHOD)
    runs: int = Field(100, ge=8, description=RUNS)
    periods: int = Field(120, description="the length of a run in the figures")
    formation: int = Field(41, ge=2, description="the period in which the cartel forms")
    seed: int = Field(0, ge=0, description=SEED)

    @model_validator(mode="after")
    def _leave_room_for_two_phases(self) -> Self:
        if self.periods < self.formation + 19:
            raise ValueError("periods must allow 20 periods of collusion: formation + 19 or more.")
        self.part(Simulation).replace(periods=max(self.periods, self.formation + 2 * STATIONARY))
        return self


class DeterministicCost(Section):
    offered = (
        "method",
        "nodes",
        "modifications_method",
        *MODEL,
        "periods",
        "constant_cost",
        "initial_expectation",
        "initial_likelihood",
    )

    method: Method = Field("collocation", description=METHOD)
    nodes: Nodes | None = Field(None, description="in P, X, c, m and L, if not the method's own")
    modifications_method: Method | None = Field(
        None, description="for the paper's twelve changes to the model, if not `method`"
    )
    periods: int = Field(140, ge=8, le=10_000, description="the length of a path")
    constant_cost: float = Field(30, description="c⁰, the level at which cost stays")
    initial_expectation: float = Field(0, description="m⁰, the price change first expected")
    initial_likelihood: float = Field(
        0.75, gt=0, le=1, description="L, how likely buyers find past prices"
    )

    @model_validator(mode="after")
    def _start_on_the_grid(self) -> Self:
        if not self.min_cost <= self.constant_cost <= self.max_cost:
            raise ValueError("constant_cost must lie between min_cost and max_cost.")
        if abs(self.initial_expectation) > self.max_price_change:
            raise ValueError("initial_expectation must lie within max_price_change of zero.")
        refuse_oversized_grid(self, self.nodes or NODES[self.method], copies=40)
        return self


class Variance(Section):
    offered = ("method", *MODEL, "runs", "periods", "seed")

    method: Method = Field("collocation", description=METHOD)
    runs: int = Field(500, ge=10, description=RUNS)
    periods: int = Field(200, ge=20, description="the length of a run; its second half is used")
    seed: int = Field(0, ge=0, description=SEED)

    @model_validator(mode="after")
    def _fit(self) -> Self:
        self.part(Simulation)
        return self


class Accuracy(Section):
    offered = ("nodes", *MODEL, "runs", "seed")

    nodes: Nodes = Field(
        NODES["converged"], description="the fine grid's nodes in P, X, c, m and L"
    )
    runs: int = Field(60, ge=2, le=10_000, description=RUNS)
    seed: int = Field(0, ge=0, description=SEED)

    @model_validator(mode="after")
    def _fit(self) -> Self:
        refuse_oversized_grid(self, self.nodes, copies=30)  # the page keeps many solutions
        return self


class Explore(Section):
    offered = ("damage_multiples", "detection_scales", "nodes", *MODEL, "seed")

    damage_multiples: tuple[float, ...] = Field(
        (0, 1.5, 3, 4.5), max_length=12, description="the stops of the slider for γ"
    )
    detection_scales: tuple[float, ...] = Field(
        (0, 0.05, 0.15, 0.45, 0.9), max_length=12, description="the stops of the slider for α₁"
    )
    nodes: Nodes = Field((23, 4, 5, 11, 8), description="the grid's nodes in P, X, c, m and L")
    seed: int = Field(0, ge=0, description=SEED)

    @model_validator(mode="after")
    def _bear_every_stop(self) -> Self:
        for name in ("damage_multiple", "detection_scale"):
            for value in getattr(self, f"{name}s"):
                try:
                    self.part(Model).replace(**{name: value})
                except ValueError as error:
                    raise ValueError(f"{name}s holds {value:g}: {error}") from None
        refuse_oversized_grid(self, self.nodes, copies=20)
        return self


SECTIONS = {
    "explore": Explore,
    "price-paths": PricePaths,
    "deterministic-cost": DeterministicCost,
    "variance": Variance,
    "accuracy": Accuracy,
}
