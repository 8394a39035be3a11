"""The settings of each notebook. The defaults are the paper's, or ours where it gives none."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from cartels.inputs.parameters import Parameters, refuse_oversized
from cartels.rjv.dynamics import MAX_PERIODS
from cartels.rjv.model import Primitives

Efficacy = Annotated[float, Field(ge=1e-6, le=1e6)]
Probability = Annotated[float, Field(ge=0, le=1)]
Horizon = Annotated[
    int,
    Field(
        ge=2,
        le=MAX_PERIODS // 10,
        description="the last period, our long run; the paper names none",
    ),
]


class Environments(Primitives):
    """The primitives, and the two partial spillovers that lie between R&D and the joint venture."""

    low_spillover: float = Field(
        default=0.3,
        gt=0,
        lt=1,
        description="γ, the chance that an innovation spills over: the lower value",
    )
    high_spillover: float = Field(
        default=0.7, gt=0, lt=1, description="the higher value of γ; 0 and 1 are always solved too"
    )

    @property
    def spillovers(self) -> tuple[float, ...]:
        return 0.0, self.low_spillover, self.high_spillover, 1.0

    @model_validator(mode="after")
    def _low_is_below_high(self) -> Self:
        for name, low in self:
            partner = name.replace("low_", "high_")
            if name.startswith("low_") and low >= getattr(self, partner):
                raise ValueError(f"{name} must be below {partner}.")
        return self


class Paths(Environments):
    periods: Horizon = 100

    @model_validator(mode="after")
    def _limit_fits(self) -> Self:
        request = f"The limiting distribution at max_cost = {self.max_cost}"
        refuse_oversized(request, 8 * (self.max_cost + 1) ** 4)
        return self


class Welfare(Paths):
    starting_gap: int = Field(
        default=0, ge=0, description="how far apart the firms' costs start in Table C"
    )

    @model_validator(mode="after")
    def _gap_fits(self) -> Self:
        if self.starting_gap > self.max_cost:
            raise ValueError("starting_gap cannot exceed max_cost.")
        return self


class Sensitivity(Paths):
    offered = (
        "low_efficacy",
        "high_efficacy",
        "low_shock_probability",
        "high_shock_probability",
        "discount_factor",
        "investment_cost",
        "market_size",
        "price_sensitivity",
        "quality",
        "max_cost",
        "low_spillover",
        "high_spillover",
        "periods",
    )

    low_efficacy: Efficacy = Field(
        default=1, description="the lower α, how effective investment is; the text gives none"
    )
    high_efficacy: Efficacy = Field(default=2.5, description="the higher α")
    low_shock_probability: Probability = Field(
        default=0.1, description="the lower δ, the chance that both costs rise by one"
    )
    high_shock_probability: Probability = Field(default=0.3, description="the higher δ")


class Beyond(Paths):
    efficacies: tuple[Efficacy, ...] = Field(
        default=(0.125, 0.25, 0.5, 1, 2.5, 5, 10),
        min_length=1,
        max_length=100,
        description="the values of α, how effective investment is, on the map",
    )
    shock_probabilities: tuple[Probability, ...] = Field(
        default=(0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7),
        min_length=1,
        max_length=100,
        description="the values of δ, the chance of a cost shock, on the map",
    )


class Explore(Primitives):
    spillover: Probability = Field(
        default=1.0, description="γ, the chance that an innovation is shared; the paper advises 1"
    )
    periods: Horizon = 100
    starting_gaps: tuple[Annotated[int, Field(ge=0)], ...] = Field(
        default=(0, 2, 4, 6, 10, 14),
        min_length=1,
        description="the slider's gaps between the starting costs; any above M counts as M",
    )
    spillovers: tuple[Probability, ...] = Field(
        default=(0, 0.1, 0.3, 0.5, 0.7, 0.9, 1),
        description="the slider's values of γ",
    )
    shock_probabilities: tuple[Probability, ...] = Field(
        default=(0.05, 0.1, 0.2, 0.3), description="the slider's values of δ"
    )

    @property
    def gaps(self) -> list[int]:
        return sorted({min(gap, self.max_cost) for gap in self.starting_gaps})


SECTIONS: dict[str, type[Parameters]] = {
    "explore": Explore,
    "values": Environments,
    "transients": Paths,
    "welfare": Welfare,
    "sensitivity": Sensitivity,
    "beyond": Beyond,
}
