"""Eisenstat's Bayesian version of Porter (1983): collusion and price wars as hidden regimes."""

from cartels.regimes.classical import (
    MaximumLikelihood,
    TwoStage,
    maximum_likelihood,
    two_stage_least_squares,
)
from cartels.regimes.dataset import MarketData, load_jec, read_market
from cartels.regimes.options import Priors
from cartels.regimes.posterior import Posterior, sample_posterior
from cartels.regimes.simulation import simulate

__all__ = [
    "MarketData",
    "MaximumLikelihood",
    "Posterior",
    "Priors",
    "TwoStage",
    "load_jec",
    "maximum_likelihood",
    "read_market",
    "sample_posterior",
    "simulate",
    "two_stage_least_squares",
]
