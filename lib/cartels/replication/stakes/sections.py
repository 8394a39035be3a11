"""The settings of each notebook. The paper has no numbers, so the defaults are our examples."""

from typing import Annotated, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, model_validator

from cartels.inputs.parameters import Parameters, refuse_oversized
from cartels.stakes.columns import PanelColumns
from cartels.stakes.estimation import Bootstrap
from cartels.stakes.market import Label, Market, Matrix, Vector
from cartels.stakes.pricing import coalition_stakes, stakes_matrix
from cartels.stakes.simulation import Shocks

Patience = Annotated[float, Field(ge=0.01, le=1)]
SampleSize = Annotated[int, Field(ge=30, le=10**7)]


class Staked(Market):
    theta: Matrix | float = Field(
        ((1.0, 0.3, 0.6), (0.1, 1.0, 0.8), (0.5, 0.0, 1.0)),
        description="θ, each firm's stake (row) in each rival (column); or one stake for all",
    )

    @model_validator(mode="after")
    def _stakes_fit_the_firms(self) -> Self:
        if len(self.firms) < 2:
            raise ValueError("owners names one firm only; stakes are held between two or more.")
        stakes_matrix(self.theta, len(self.firms))
        return self


class Equilibria(Staked):
    offered = ("slopes", "intercepts", "costs", "owners", "theta", "coalition", "outside_share")

    coalition: tuple[Label, ...] = Field((1, 2), description="firms that coordinate alone")
    outside_share: float = Field(
        0.5, ge=0.01, le=0.99, description="logit buyers who buy nothing at Bertrand prices"
    )

    @model_validator(mode="after")
    def _coalition_of_known_firms(self) -> Self:
        coalition_stakes(self.firms, self.coalition)
        return self


class Duopoly(Market):
    slopes: Matrix = Field(
        ((-2.0, 1.05), (1.0, -1.95)), description=Market.model_fields["slopes"].description
    )
    intercepts: Vector = Field((10.0, 9.8), description="δ, demand at zero prices")
    costs: Vector = Field((1.0, 1.1), description="γ, marginal costs")

    @model_validator(mode="after")
    def _duopoly(self) -> Self:
        if len(self.costs) != 2:
            raise ValueError("This page shows two firms with one product each.")
        return self


class Explore(Duopoly):
    offered = (
        *("slopes", "intercepts", "costs"),
        *("stake_of_1", "stake_of_2", "patience", "stake_values", "patience_values"),
    )

    stake_of_1: float = Field(1.0, description="θ₁₂, firm 1's stake in firm 2")
    stake_of_2: float = Field(1.0, description="θ₂₁, firm 2's stake in firm 1")
    patience: Patience = Field(0.65, description="β, both firms' discount factor")
    stake_values: Vector = Field(
        (0.0, 0.2, 0.4, 0.6, 0.8, 1.0, 1.2), min_length=1, description="the stops of each stake"
    )
    patience_values: tuple[Patience, ...] = Field(
        (0.15, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85, 0.95),
        min_length=1,
        description="the stops of β",
    )


class Frontier(Duopoly):
    offered = (
        *("slopes", "intercepts", "costs", "shocked_intercepts", "theta"),
        *("patient", "impatient", "unequal", "markets", "seed"),
    )

    shocked_intercepts: tuple[float, float] = Field(
        (13.0, 9.8), description="δ, the intercepts after the shock of Figure 2"
    )
    theta: Matrix | float = Field(1.0, description="θ, the stakes whose prices are to be enforced")
    patient: Patience = Field(0.65, description="β, the discount factor in Figure 4")
    impatient: Patience = Field(0.45, description="β, the discount factor in Figure 5")
    unequal: tuple[Patience, Patience] = Field((0.2, 0.8), description="each firm's β in Figure 6")
    markets: int = Field(24, ge=1, le=10_000, description="random markets for the propositions")
    seed: int = Field(0, ge=0, description="the seed of those markets")

    @model_validator(mode="after")
    def _stakes_fit_the_firms(self) -> Self:
        stakes_matrix(self.theta, 2)
        return self


class Estimation(Staked, Shocks, Bootstrap, PanelColumns):
    offered = (
        "data_file",
        *PanelColumns.model_fields,
        "coalition",
        *Bootstrap.model_fields,
        *("replications", "sample_sizes", "slopes", "intercepts", "costs", "owners", "theta"),
        *("cost_shift", "demand_shift", "cost_noise", "demand_noise", "weak_scale", "persistence"),
        *("tracked_periods", "wars"),
    )

    data_file: str | None = Field(None, description="your data; none for the simulated example")
    coalition: tuple[Label, ...] | None = Field(
        None, description="firms to test as a coalition; none for the first two"
    )
    sample_sizes: tuple[SampleSize, ...] = Field(
        (200, 800, 3200), min_length=1, max_length=20, description="T, the simulated periods"
    )
    replications: int = Field(
        200, ge=0, le=1_000_000, description="simulated samples; 0 skips all that follows"
    )
    weak_scale: float = Field(0.1, gt=0, lt=1, description="weak shifters over ordinary ones")
    persistence: float = Field(
        0.9, ge=0, lt=1, description="the autocorrelation of persistent shifters and shocks"
    )
    tracked_periods: int = Field(520, ge=30, le=100_000, description="periods of war and peace")
    wars: tuple[tuple[int, int], ...] = Field(
        ((101, 130), (261, 275), (401, 440)), description="each price war's first and last period"
    )

    @model_validator(mode="after")
    def _feasible(self) -> Self:
        count, longest = len(self.costs), max(self.sample_sizes)
        refuse_oversized(
            f"{self.replications:,} samples of {longest:,} periods and {count} products",
            (200 * longest + 60 * self.replications * (len(self.sample_sizes) + 3)) * count**2,
        )
        for first, last in self.wars:
            if not 1 <= first <= last <= self.tracked_periods:
                raise ValueError(
                    f"wars: [{first}, {last}] is not a first and last period "
                    f"between 1 and tracked_periods = {self.tracked_periods}."
                )
        return self

    @property
    def at_war(self) -> NDArray[np.bool_]:
        flags = np.zeros(self.tracked_periods, dtype=bool)
        for first, last in self.wars:
            flags[first - 1 : last] = True
        return flags


SECTIONS: dict[str, type[Parameters]] = {
    "explore": Explore,
    "equilibria": Equilibria,
    "frontier": Frontier,
    "estimation": Estimation,
}
