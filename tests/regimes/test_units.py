"""A change of units moves the intercepts and the shifters' effects, and nothing else."""

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from cartels import regimes
from cartels.regimes.options import Chains
from cartels.regimes.posterior import sample_quietly

BRIEF = Chains(iterations=200, burn_in=100, chains=2)
UNITS = ["price", "quantity", "income", "fuel"]


def two_stage(data):
    fit = regimes.two_stage_least_squares(data)
    return fit.estimates, [fit.first_stage_f, fit.intervals.loc["price_effect"]]


def likelihood(data):
    fit = regimes.maximum_likelihood(data)
    return fit.estimates, [fit.probabilities, fit.intervals.loc["price_effect"]]


def posterior(data):
    run = sample_quietly(data, regimes.Priors.weak(data), BRIEF, watched=["switches"])
    return run.draws.mean(), [run.probabilities, run.interval("price_effect")]


def converted(b, price, quantity, income, fuel):
    """The estimates `b` once each column is multiplied by its argument, from (1) and (2)."""
    b = b.copy()
    b["demand_intercept"] += np.log(quantity) - b["demand_elasticity"] * np.log(price)
    b["supply_intercept"] += np.log(price) - b["supply_slope"] * np.log(quantity)
    b["demand: income"] /= income
    b["supply: fuel"] /= fuel
    return b


@pytest.mark.parametrize("estimator", [two_stage, likelihood, posterior])
@settings(max_examples=4, derandomize=True, deadline=None)
@given(seed=st.integers(0, 1000), powers=st.tuples(*[st.integers(-9, 12)] * 4))
@example(seed=0, powers=(-9, 12, 12, -9))
def test_units_change_nothing_else(market, estimator, seed, powers):
    data, collusive = market(80, seed)
    table, factors = data.table.assign(cartel=collusive), 10.0 ** np.array(powers)
    scaled = table.copy()
    scaled[UNITS] *= factors
    columns = {"demand_shifters": "income", "supply_shifters": "fuel", "regime_column": "cartel"}
    (usual, rest), (other, same) = (
        estimator(regimes.read_market(frame, **columns)) for frame in (table, scaled)
    )
    np.testing.assert_allclose(converted(other, *1 / factors), usual, rtol=1e-5, atol=1e-7)
    np.testing.assert_allclose(np.concatenate(same), np.concatenate(rest), rtol=1e-4, atol=1e-7)
