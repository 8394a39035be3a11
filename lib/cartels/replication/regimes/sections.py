"""The settings of each notebook. The defaults are the paper's."""

from typing import Annotated, Any, Literal

from pydantic import Field

from cartels import overcharge
from cartels.overcharge import columns as price_file
from cartels.regimes.columns import Columns
from cartels.regimes.dataset import MarketData, load_jec, read_market
from cartels.regimes.options import CORRELATED, FEWEST_DRAWS, Chains, Priors
from cartels.regimes.posterior import Posterior, sample_posterior
from cartels.replication.regimes.experiments.shared import once
from cartels.report.settings import departures


class Data(Columns):
    data_file: str | None = Field(
        None, description="a CSV, xlsx or Stata file; None for the railroad"
    )

    def market(self) -> MarketData:
        """The user's file, or else the railroad data."""
        columns = dict(self.part(Columns))
        return read_market(self.data_file, **columns) if self.data_file else load_jec(**columns)


class Classical(Data):
    correlated_shocks: bool = Field(True, description=CORRELATED)


_MARKET = ("data_file", *Columns.model_fields)
_PRIORS = (
    "correlated_shocks", "elasticity_location", "slope_location", "slopes_scale", "slopes_degrees",
    "firms", "demand_shifter_mean", "coefficient_variance", "covariance_scale",
    "covariance_degrees",
)  # fmt: skip


class Beyond(Chains, Priors, Data):
    weak_priors: bool = Field(
        False, description="for your own market: priors that fit any units and inelastic demand"
    )
    offered = (*_MARKET, "weak_priors", *_PRIORS, *Chains.model_fields)

    def priors(self, data: MarketData) -> Priors:
        """The paper's priors or weak ones, with whatever these settings change in them."""
        start = Priors.weak(data) if self.weak_priors else Priors()
        return start.replace(**departures(self.part(Priors)))


class Estimation(Beyond):
    sampler: Literal["collapsed", "printed", "printed with Jacobian"] = Field(
        "collapsed", description="collapsed, printed, or printed with Jacobian"
    )
    markov: bool = Field(False, description="whether a regime depends on the one before")
    offered = (*Beyond.offered, "sampler", "markov")

    def sample(self, data: MarketData) -> Posterior:
        """`sample_posterior` with these settings."""
        options = {"sampler": self.sampler, "markov": self.markov, **dict(self.part(Chains))}
        return once(sample_posterior)(data, self.priors(data), **options)


class Explore(Chains, Priors):
    iterations: int = Field(10_500, ge=FEWEST_DRAWS, le=10**8, description="of each chain")
    burn_in: int = Field(500, ge=0, description="first iterations, which are discarded")
    chains: int = Field(2, ge=2, le=256, description="at each position of the sliders")
    scale_values: tuple[Annotated[float, Field(ge=1e-9, le=1e6)], ...] = Field(
        (0.01, 0.1, 1), description="the slider's values of covariance_scale"
    )
    degrees_values: tuple[Annotated[float, Field(gt=1, le=1e6)], ...] = Field(
        (10, 18), description="the slider's values of covariance_degrees"
    )
    offered = (*_PRIORS, "scale_values", "degrees_values", *Chains.model_fields)


class Overcharge(price_file.Columns):
    data_file: str | None = Field(
        None, description="a CSV, xlsx or Stata file; None for the railroad"
    )
    offered = ("data_file", *price_file.Columns.model_fields)

    def prices(self) -> overcharge.Prices:
        """The user's file, or else the railroad with its own columns wherever none is named."""
        columns = self.part(price_file.Columns)
        if self.data_file:
            return overcharge.read_prices(self.data_file, **dict(columns))
        railroad: dict[str, Any] = {
            "period_column": "week",
            "cartel_column": "" if self.dated else "reported",
            "controls": ("lakes", "dm1", "dm2", "dm3", "dm4"),
            "season_column": "season",
            "quantity_column": "quantity",
        }
        return overcharge.read_prices(load_jec().table, **railroad | departures(columns))


SECTIONS = {
    "explore": Explore,
    "data": Classical,
    "posterior": Estimation,
    "inference": Estimation,
    "beyond": Beyond,
    "overcharge": Overcharge,
}
