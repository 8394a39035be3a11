"""The settings of each notebook. The defaults are the paper's."""

from typing import Literal

from pydantic import Field

from cartels.regimes.columns import Columns
from cartels.regimes.dataset import MarketData, load_jec, read_market
from cartels.regimes.options import CORRELATED, Chains, Priors
from cartels.regimes.posterior import Posterior, sample_posterior


class Data(Columns):
    data_file: str | None = Field(None, description="a CSV or xlsx file; None for the railroad")

    def market(self) -> MarketData:
        """The user's file, or else the railroad data."""
        columns = dict(self.part(Columns))
        return read_market(self.data_file, **columns) if self.data_file else load_jec(**columns)


class Classical(Data):
    correlated_shocks: bool = Field(True, description=CORRELATED)


class Beyond(Chains, Priors, Data):
    pass


class Estimation(Chains, Priors, Data):
    sampler: Literal["collapsed", "printed", "printed with Jacobian"] = Field(
        "collapsed", description="collapsed, printed, or printed with Jacobian"
    )
    markov: bool = Field(False, description="whether a regime depends on the one before")

    def sample(self, data: MarketData) -> Posterior:
        """`sample_posterior` with these settings."""
        options = {"sampler": self.sampler, "markov": self.markov, **dict(self.part(Chains))}
        return sample_posterior(data, self.part(Priors), **options)


SECTIONS = {"data": Classical, "posterior": Estimation, "inference": Estimation, "beyond": Beyond}
