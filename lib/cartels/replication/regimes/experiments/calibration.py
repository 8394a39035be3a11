"""Simulation-based calibration (Talts and others, 2018): is a sampler's target the posterior?

Draw parameters from the prior and a market from them, then rank each true value among the
sampler's draws. The ranks are uniform if the sampler is right.
"""

import numpy as np
import pandas as pd

from cartels.numerics.parallel import streams
from cartels.regimes.chain import EXTRAS, run_chain, set_up
from cartels.regimes.columns import Columns
from cartels.regimes.dataset import MarketData
from cartels.regimes.options import Chains, Priors
from cartels.regimes.simulation import equilibrium
from cartels.regimes.system import build_system

# The paper's priors give absurd markets. These have the same form, and give plausible ones.
PRIORS = Priors(
    elasticity_location=-1.5,
    slopes_scale=0.25,
    firms=2,
    demand_shifter_mean=-0.5,
    coefficient_variance=0.25,
    covariance_scale=0.5,
    largest_rise=0.5,
)
PERIODS, BINS = 16, 10
LEVEL = 1e-4  # of the test: so low that a right sampler passes on any machine


def ranks(
    sampler: str,
    *,
    markov: bool = False,
    markets: int = 300,
    thinning: int = 15,
    seed: int = 0,
    priors: Priors = PRIORS,
) -> pd.DataFrame:
    """For each simulated market, the rank from 0 to 19 of each true value among 19 draws."""
    time = np.arange(PERIODS)
    table = pd.DataFrame({"price": 1, "quantity": 1, "x": np.cos(time), "era": time >= 12})
    columns = Columns(demand_shifters=("x",), supply_shifters=("era",), season_column="season")
    system, names = build_system(
        MarketData(table.assign(season=time % 2), columns), every_season=True
    )
    length = Chains(iterations=29 * thinning, burn_in=10 * thinning)
    rows = []
    for rng in streams(seed, markets):
        b, covariance, collude, regimes = _draw_from_prior(rng, priors, names, markov)
        market = equilibrium(system, b, covariance, regimes, rng)
        draws = run_chain(set_up(market, names, priors, sampler, markov), length, rng)[0]
        truth = [*b, *covariance.flat[[0, 1, 3]], *collude, np.abs(np.diff(regimes)).sum()]
        gaps = draws[::thinning] - truth
        rows.append((gaps < 0).sum(axis=0) + rng.integers((gaps == 0).sum(axis=0) + 1))  # ties
    return pd.DataFrame(rows, columns=[*names, *EXTRAS])


def counts(found: pd.DataFrame) -> pd.DataFrame:
    """How many of the `found` ranks fall in each tenth of their range."""
    return (found // 2).apply(np.bincount, minlength=BINS).rename_axis("tenth")


def p_value(found: pd.DataFrame) -> float:
    """The smallest χ² p-value of uniformity over the parameters, times their number."""
    from scipy.stats import chisquare

    return min(1.0, float(chisquare(counts(found)).pvalue.min()) * found.shape[1])


def _draw_from_prior(
    rng: np.random.Generator, priors: Priors, names: list[str], markov: bool
) -> tuple[np.ndarray, ...]:
    elasticity = slope = 0.0
    while not (elasticity < (-1 if priors.elastic_demand else 0) and slope > 0):  # (13)
        scale = priors.slopes_scale * priors.slopes_degrees / rng.chisquare(priors.slopes_degrees)
        centre = [priors.elasticity_location, priors.slope_location]
        elasticity, slope = rng.normal(centre, np.sqrt(scale))
    means = [priors.demand_shifter_mean * name.startswith("demand: ") for name in names[:-4]]
    means.append(np.log1p(slope) + slope * np.log(priors.firms))  # (14)
    shifts = rng.normal(means, np.sqrt(priors.coefficient_variance))
    highest = priors.largest_rise * (1 - elasticity * slope)
    if priors.elastic_demand:
        highest = np.log(elasticity / (elasticity + 1))
    effect = rng.uniform(0, highest)  # (15)
    normals = rng.standard_normal((2, int(priors.covariance_degrees)))
    covariance = priors.covariance_scale * np.linalg.inv(normals @ normals.T)  # (18)
    if not priors.correlated_shocks:
        degrees = priors.covariance_degrees - 1
        covariance = np.diag(priors.covariance_scale / rng.chisquare(degrees, 2))

    collude = rng.random(2) if markov else np.full(2, rng.random())  # (19)
    regimes = [int(rng.random() < (0.5 if markov else collude[0]))]
    while len(regimes) < PERIODS:
        regimes.append(int(rng.random() < collude[regimes[-1]]))
    return np.array([*shifts, effect, elasticity, slope]), covariance, collude, np.array(regimes)
