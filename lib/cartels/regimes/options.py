"""What a user chooses: the priors and the length of the chains."""

from typing import Self

import numpy as np
from pydantic import Field, model_validator

from cartels.errors import InputError
from cartels.inputs.parameters import Parameters, refuse_oversized
from cartels.regimes.dataset import MarketData
from cartels.regimes.system import PRICE, build_system, supply_coefficients, unexplained

FEWEST_DRAWS = 100
CORRELATED = "whether the shocks to demand and supply may be correlated"


class Priors(Parameters):
    """The priors (13) to (18), by default as the paper prints them. Supply always slopes upward.

    With `correlated_shocks=False`, Σ is diagonal and each variance keeps the inverse-gamma prior
    that (18) gives it. With `elastic_demand=False`, α₁ need only be negative. A monopoly price then
    need not exist, so collusion raises ln p by an amount uniform from 0 to `largest_rise`.

    The paper's priors suit the railroad's units and shocks. For another market, start from
    `Priors.weak(data)`. A subclass may change the defaults, or `weak`. The priors' densities are
    no methods: they stand in `beliefs.py`, and the draws that rely on their form in `gibbs.py`.

    Example:
        >>> from cartels import regimes
        >>> regimes.Priors(correlated_shocks=False).elastic_demand
        True
        >>> regimes.Priors.weak(regimes.load_jec()).elastic_demand
        False
    """

    elasticity_location: float = Field(
        -1.05, ge=-100, le=100, description="centre of the prior on the elasticity of demand (13)"
    )
    slope_location: float = Field(
        0.5, ge=-100, le=100, description="centre of the prior on the slope of supply (13)"
    )
    slopes_scale: float = Field(
        50, ge=1e-6, le=1e6, description="squared scale of the t prior on both slopes (13)"
    )
    slopes_degrees: float = Field(
        5, gt=0, le=1e6, description="degrees of freedom of the t prior on both slopes (13)"
    )
    firms: float = Field(
        6.84, gt=0, le=1e6, description="f, the number of firms in the prior on supply (14)"
    )
    demand_shifter_mean: float = Field(
        -2, ge=-1e3, le=1e3, description="prior mean of each demand shifter's effect (16)"
    )
    coefficient_variance: float = Field(
        100, ge=1e-6, le=1e6, description="prior variance of intercepts and shifts (14) to (17)"
    )
    covariance_scale: float = Field(
        1, ge=1e-9, le=1e6, description="scale of the prior on the shocks' covariance (18)"
    )
    covariance_degrees: float = Field(
        10, gt=1, le=1e6, description="degrees of freedom of the prior on that covariance (18)"
    )
    correlated_shocks: bool = Field(True, description=CORRELATED)
    elastic_demand: bool = Field(
        True, description="whether demand must be elastic (13) and the markup below monopoly (15)"
    )
    largest_rise: float = Field(
        2,
        gt=0,
        le=1e3,
        description="the most that collusion adds to the log price if demand may be inelastic",
    )
    unit_free: bool = Field(
        False, description="whether the priors apply to standardized data and so suit any units"
    )

    @classmethod
    def weak(cls, data: MarketData) -> Self:
        """Priors that leave the answer to the data, in any units and for inelastic demand too.

        The prior on Σ gets as many degrees of freedom as supply has coefficients. With fewer it
        would favour a steep supply curve, and with more a flat one.

        Args:
            data: the market, which sets those degrees, the scale of Σ and `largest_rise`.

        Returns:
            The priors.
        """
        system = build_system(data)[0]
        smallest = np.linalg.eigvalsh(np.cov(unexplained(system)))[0]
        return cls(
            elastic_demand=False,
            largest_rise=np.ptp(system.series[PRICE]),
            unit_free=True,
            demand_shifter_mean=0,
            covariance_scale=max(smallest / 10, 1e-9),
            covariance_degrees=supply_coefficients(system),
        )


class Chains(Parameters):
    """How long to sample. The paper runs a single chain of this length."""

    iterations: int = Field(70_000, ge=FEWEST_DRAWS, le=10**8, description="of each chain")
    burn_in: int = Field(20_000, ge=0, description="first iterations, which are discarded")
    chains: int = Field(4, ge=2, le=256, description="independent chains, started far apart")
    seed: int = Field(0, ge=0, description="of the random numbers")

    @model_validator(mode="after")
    def _leave_draws_that_fit(self) -> Self:
        if self.iterations - self.burn_in < FEWEST_DRAWS:
            raise InputError(
                f"iterations = {self.iterations} must exceed burn_in = {self.burn_in} "
                f"by at least {FEWEST_DRAWS}."
            )
        self.require_memory(parameters=15)
        return self

    def require_memory(self, parameters: int) -> None:
        """Refuse a run whose draws, with two working copies, would not fit."""
        draws = self.chains * (self.iterations - self.burn_in)
        request = f"iterations = {self.iterations} with chains = {self.chains}"
        refuse_oversized(request, 3 * 8 * draws * parameters)
