"""The settings of each notebook. Their defaults are the paper's."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from cartels.capacity.model import Model
from cartels.inputs.parameters import Parameters

HUNDREDTHS = tuple(i / 100 for i in range(1, 11))
# The three industries of sections 3.3 to 3.5.
SAMPLES = {
    "A": Model(depreciation=0.08, discount_rate=0.08),
    "S": Model(depreciation=0.02, discount_rate=0.09),
    "P": Model(depreciation=0.08, discount_rate=0.02),
}


def _distinct(values: tuple) -> tuple:
    if len(set(values)) < len(values):
        raise ValueError("a value is repeated")
    return values


def _several(name: str, most: int) -> Any:
    """The type of a list of values for a field of `Model`."""
    field = Model.model_fields[name]
    each: Any = Annotated[field.annotation, *field.metadata]
    return Annotated[
        tuple[each, ...], Field(min_length=1, max_length=most), AfterValidator(_distinct)
    ]


Depreciations: Any = _several("depreciation", 100)
DiscountRates: Any = _several("discount_rate", 100)
Persistences: Any = _several("demand_persistence", 6)
Hardnesses: Any = _several("capacity_hardness", 6)
CapacityLevels: Any = _several("capacity_levels", 20)
Count = Annotated[int, Field(ge=1, le=10**5)]
DYNAMICS = "depreciation", "discount_rate", "demand_persistence", "investment_efficacy"
MARKET = (
    "capacity_hardness",
    "substitutability",
    "demand_intercept",
    "demand_slope",
    "demand_range",
    "demand_levels",
    "plant_size",
    "capacity_levels",
    "cartel_pricing",
    "cheat_sales",
)


class Seeded(Parameters):
    seed: int = Field(0, ge=0, description="seed of the random starts and damping")


class StageGame(Model):
    offered = (*MARKET, *DYNAMICS, "investment")

    demand_levels: int = Field(9, ge=2, description="D, the number of demand states")
    investment: float = Field(4, ge=0, le=1e9, description="x, the investment shown in Table 2")


class Asymmetric(Seeded, Model):
    offered = (*DYNAMICS, *MARKET, "falls", "restarts", "seed")

    demand_levels: int = Field(9, ge=2, description="D, the number of demand states")
    restarts: Count = Field(100, description="random starts")
    falls: int = Field(4, ge=1, description="τ, falls in demand in a row")


class Symmetric(Asymmetric):
    depreciation: float = Field(0.02, ge=0, le=1, description="δ, the chance of losing a plant")
    discount_rate: float = Field(0.09, gt=0, lt=1, description="r, the discount rate")


class Preemption(Asymmetric):
    discount_rate: float = Field(0.02, gt=0, lt=1, description="r, the discount rate")


class Explore(Seeded, Model):
    offered = (*DYNAMICS, *MARKET, "depreciations", "discount_rates", "restarts", "seed")

    demand_levels: int = Field(9, ge=3, description="D, the number of demand states")
    depreciations: Depreciations = Field(HUNDREDTHS[1::2], description="δ, on its slider")
    discount_rates: DiscountRates = Field(
        (0.02, 0.03, 0.04, 0.06, 0.08, 0.09, 0.1), description="r, on its slider"
    )
    restarts: Count = Field(10, description="random starts in each industry")

    @property
    def middle_demand(self) -> int:
        return (self.demand_levels + 1) // 2


class Robustness(Seeded, Model):
    offered = ("depreciation", "discount_rate", "hardnesses", "persistences", "restarts", "seed")

    hardnesses: Hardnesses = Field((2.5, 10, 40), description="η in Figure 9")
    persistences: Persistences = Field((0.5, 0.7, 0.9), description="ρ in Figures 10 and 11")
    restarts: Count = Field(100, description="random starts")


class Grid(Seeded, Model):
    depreciations: Depreciations = Field(HUNDREDTHS, description="δ, the rows of each map")
    discount_rates: DiscountRates = Field(HUNDREDTHS, description="r, the columns of each map")
    persistences: Persistences = Field((0.5, 0.7, 0.9), description="ρ, one map for each")


class EquilibriumTypes(Grid):
    offered = (
        "depreciations",
        "discount_rates",
        "persistences",
        "capacity_hardness",
        "skip_blanks",
        "restarts",
        "seeds",
        "seed",
    )

    restarts: tuple[Count, ...] = Field((20, 10, 10), description="random starts, for each ρ")
    seeds: int = Field(3, ge=1, le=1000, description="how many seeds to compare, from `seed` up")
    skip_blanks: bool = Field(True, description="leave out the cells that the paper leaves blank")

    @model_validator(mode="after")
    def _restarts_for_each_map(self) -> Self:
        if len(self.restarts) not in (1, len(self.persistences)):
            raise ValueError("restarts must list one count, or one for each of persistences.")
        return self


class Beyond(Grid):
    offered = (
        "depreciations",
        "discount_rates",
        "persistences",
        "hardnesses",
        "restarts",
        "larger_levels",
        "path_levels",
        "seed",
    )

    hardnesses: Hardnesses = Field((2.5, 10, 40), description="η, one row of maps for each")
    restarts: Count = Field(10, description="random starts in each cell")
    larger_levels: CapacityLevels = Field((10, 15, 20), description="the larger values of M")
    path_levels: int = Field(
        10, ge=0, description="up to this M, paths from random starts; above it, continuation"
    )

    @model_validator(mode="after")
    def _larger_models_fit(self) -> Self:
        self.part(Model).replace(capacity_levels=max(self.larger_levels))
        return self


SECTIONS: dict[str, type[Parameters]] = {
    "explore": Explore,
    "stage-game": StageGame,
    "equilibrium-types": EquilibriumTypes,
    "asymmetric": Asymmetric,
    "symmetric": Symmetric,
    "preemption": Preemption,
    "robustness": Robustness,
    "beyond": Beyond,
}
