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
from cartels.regimes.screening import single_break, unexplained_price
from cartels.regimes.simulation import simulate, simulate_one_regime
from cartels.regimes.single_regime import RegimeTest, regime_test

__all__ = [
    "MarketData",
    "MaximumLikelihood",
    "Posterior",
    "Priors",
    "RegimeTest",
    "TwoStage",
    "load_jec",
    "maximum_likelihood",
    "read_market",
    "regime_test",
    "sample_posterior",
    "simulate",
    "simulate_one_regime",
    "single_break",
    "two_stage_least_squares",
    "unexplained_price",
]
