import numpy as np
import pandas as pd
import pytest

from cartels import regimes
from cartels.report.reuse import SHARED_VARIABLE

COLUMNS = {"demand_shifters": ["income"], "supply_shifters": ["fuel"]}
TRUTH = {
    "demand_intercept": 5.0,
    "demand_elasticity": -1.8,
    "demand: income": 0.6,
    "supply_intercept": -2.0,
    "supply_slope": 0.4,
    "supply: fuel": 0.3,
    "collusion_effect": 0.5,
    "demand_variance": 0.04,
    "shock_covariance": 0.005,
    "supply_variance": 0.01,
    "collusion_share": 0.65,
}


@pytest.fixture(scope="session")
def jec():
    return regimes.load_jec()


@pytest.fixture(scope="session")
def fit(jec):
    return regimes.maximum_likelihood(jec)


@pytest.fixture(scope="session")
def truth():
    return pd.Series(TRUTH)


@pytest.fixture(scope="session")
def market():
    """A function from changes in TRUTH to a market with no seasons or reports, and its regimes."""

    def make(periods=200, seed=0, **changes):
        noise = np.random.default_rng([seed, 1]).normal(size=(periods, 4))
        frame = pd.DataFrame(noise, columns=["price", "quantity", "income", "fuel"])
        frame[["price", "quantity"]] = np.exp(frame[["price", "quantity"]])
        return regimes.simulate(regimes.read_market(frame, **COLUMNS), TRUTH | changes, seed=seed)

    return make


@pytest.fixture
def one_build(tmp_path_factory, monkeypatch):
    """Pages on the same market share its fit, as they do in a build."""
    folder = tmp_path_factory.getbasetemp() / "regimes"
    folder.mkdir(exist_ok=True)
    monkeypatch.setenv(SHARED_VARIABLE, str(folder))
