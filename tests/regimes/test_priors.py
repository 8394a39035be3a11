"""Priors other than the paper's, and the warnings that lead to them."""

import numpy as np
import pytest

from cartels import CartelsWarning, regimes
from cartels.regimes.chain import SAMPLERS
from cartels.regimes.options import Chains
from cartels.regimes.posterior import sample_quietly
from cartels.replication.regimes.sections import Estimation

pytestmark = pytest.mark.filterwarnings("error::cartels.CartelsWarning")
SHORT = {"iterations": 4000, "burn_in": 1000}
BRIEF = Chains(iterations=800, burn_in=300, chains=2)


def warned(data, priors=None):
    with pytest.warns(CartelsWarning) as caught:
        regimes.sample_posterior(data, priors, **SHORT)
    return " ".join(str(warning.message) for warning in caught)


@pytest.mark.parametrize("sampler", SAMPLERS)
@pytest.mark.parametrize("markov", [False, True])
def test_uncorrelated_shocks_have_no_covariance(market, sampler, markov):
    priors = regimes.Priors(correlated_shocks=False)
    draws = sample_quietly(market()[0], priors, BRIEF, sampler, markov).draws
    assert (draws["shock_covariance"] == 0).all()


@pytest.mark.parametrize("periods", [40, 200])
def test_inelastic_demand_brings_a_warning_and_a_way_out(market, periods):
    text = warned(market(periods, demand_elasticity=-0.5)[0])
    assert "Demand looks inelastic" in text
    assert "Priors.weak(data)" in text


def test_a_prior_far_from_the_data_brings_a_warning(market):
    priors = regimes.Priors(elasticity_location=-4, slopes_scale=1e-3, slopes_degrees=1000)
    text = warned(market()[0], priors)
    assert "contradict the data on the elasticity of demand" in text
    assert "inelastic" not in text


def test_weak_instruments_bring_a_warning(market):
    data = market(**{"demand: income": 0})[0]
    assert "Weak instruments for the supply curve" in warned(data, regimes.Priors.weak(data))


def test_weak_priors_cover_the_truth_when_demand_is_inelastic(market):
    truth = {"demand_elasticity": -0.5, "supply_slope": 0.4, "price_effect": np.expm1(0.5 / 1.2)}
    covered, medians = [], []
    for seed in range(40):
        data = market(100, seed, demand_elasticity=-0.5)[0]
        posterior = sample_quietly(data, regimes.Priors.weak(data), BRIEF)
        low, high = np.transpose([posterior.interval(name) for name in truth])
        covered.append((low < list(truth.values())) & (list(truth.values()) < high))
        medians.append(posterior.draws[list(truth)].median())
    assert np.mean(covered, axis=0).min() >= 0.85
    np.testing.assert_allclose(np.mean(medians, axis=0), list(truth.values()), rtol=0.07)


def test_weak_priors_give_the_same_answer_in_any_units(market, truth):
    data, other = market()[0], market()[0]
    other.table["price"] *= 100
    other.table["quantity"] *= 2e6
    other.table["income"] = 5e4 + 1e3 * other.table["income"]
    ours, theirs = (sample_quietly(d, regimes.Priors.weak(d), BRIEF).draws for d in (data, other))
    for name in ("demand_elasticity", "supply_slope", "price_effect"):
        np.testing.assert_allclose(theirs[name], ours[name], rtol=1e-6)
    np.testing.assert_allclose(1e3 * theirs["demand: income"], ours["demand: income"], rtol=1e-6)
    moved = ours["supply_intercept"] + np.log(100) - ours["supply_slope"] * np.log(2e6)
    np.testing.assert_allclose(theirs["supply_intercept"], moved, rtol=1e-6)
    assert ((ours[truth.index].mean() - truth) / ours[truth.index].std()).abs().max() < 3.5


def test_a_notebooks_own_changes_apply_on_top_of_weak_priors(jec):
    priors = Estimation(weak_priors=True, covariance_scale=0.5).priors(jec)
    assert priors == regimes.Priors.weak(jec).replace(covariance_scale=0.5)
    assert Estimation().priors(jec) == regimes.Priors()


class Flat(regimes.Priors):
    """All but sure that the supply slope is 0.05, where the markets' is 0.4."""

    elasticity_location: float = -1.8
    slope_location: float = 0.05
    slopes_scale: float = 1e-5
    slopes_degrees: float = 1e4

    @classmethod
    def weak(cls, data):
        return super().weak(data).replace(slope_location=0.9)


def test_a_subclass_is_honoured_in_its_defaults_and_in_weak(market):
    data = market()[0]
    for priors, slope in ((Flat(), 0.05), (Flat.weak(data), 0.9)):
        with pytest.warns(CartelsWarning) as caught:
            draws = regimes.sample_posterior(data, priors, **dict(BRIEF)).draws
        assert draws["supply_slope"].mean() == pytest.approx(slope, abs=0.01)
        # The yardstick for this warning must stay the library's weak priors.
        assert any("contradict the data" in str(warning.message) for warning in caught)
