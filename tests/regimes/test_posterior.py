import numpy as np
import pandas as pd
import pytest

from cartels import CartelsWarning, InputError, regimes
from cartels.numerics import parallel
from cartels.regimes import doubts
from cartels.regimes.options import Chains
from cartels.regimes.posterior import sample_quietly
from cartels.regimes.simulation import equilibrium
from cartels.regimes.system import build_system
from cartels.replication.regimes.experiments import calibration, summaries

pytestmark = pytest.mark.filterwarnings("error::cartels.CartelsWarning")
SLOPES = ["demand_elasticity", "supply_slope", "collusion_effect"]
SHORT = {"iterations": 6000, "burn_in": 1000}
FAINT = regimes.Priors(covariance_scale=0.01)


@pytest.mark.parametrize(
    ("sampler", "markov", "dropped"),
    [
        ("collapsed", False, []),
        ("collapsed", True, []),
        ("printed with Jacobian", False, []),
        ("collapsed", False, ["correlated_shocks"]),
        ("collapsed", True, ["correlated_shocks"]),
        ("collapsed", False, ["elastic_demand"]),
        ("printed with Jacobian", True, ["correlated_shocks", "elastic_demand"]),
    ],
)
def test_exact_samplers_are_calibrated(sampler, markov, dropped):
    priors = calibration.PRIORS.replace(**dict.fromkeys(dropped, False))
    thinning = 15 if sampler == "collapsed" else 60
    ranks = calibration.ranks(sampler, markov=markov, markets=300, thinning=thinning, priors=priors)
    assert calibration.p_value(ranks) > 0.01
    assert (ranks.mean() - 9.5).abs().max() < 3.5 * np.sqrt(399 / 12 / 300)


def test_calibration_catches_the_missing_jacobian():
    assert calibration.p_value(calibration.ranks("printed", markets=100)) < 1e-10


@pytest.mark.parametrize(
    ("options", "anchors"),
    [
        ({}, [-1.166, 1.583, 1.361]),
        ({"sampler": "printed"}, [-1.054, 0.004, 0.491]),
        ({"supply_slope": 0.259}, [-1.089, 0.259, 0.624]),
    ],
)
def test_anchors_from_an_independent_implementation(jec, options, anchors):
    length = Chains(iterations=20_000, burn_in=15_000, chains=2)
    draws = sample_quietly(jec, regimes.Priors(), length, **options).draws
    for name, anchor in zip(SLOPES, anchors, strict=True):
        assert draws[name].mean() == pytest.approx(anchor, abs=0.001 + draws[name].std() / 4)


def test_known_parameters_and_regimes_are_recovered(market, truth):
    data, regime = market(600)
    posterior = regimes.sample_posterior(data, FAINT, **SHORT)
    draws = posterior.draws[truth.index]
    assert posterior.converged
    assert ((draws.mean() - truth) / draws.std()).abs().max() < 3.5
    assert ((posterior.probabilities > 0.5) == regime).mean() > 0.98
    low, high = posterior.interval("price_effect", 0.99)
    assert low < np.expm1(0.5 / 1.72) < high
    assert posterior.draws["price_effect"].between(low, high).mean() == pytest.approx(0.99, 1e-3)
    assert posterior.draws["monopoly_gap"].min() > 0


def test_the_length_of_a_price_war_is_recovered(market, truth):
    data, rng = market(600)[0], np.random.default_rng(0)
    regime = np.tile([1] * 14 + [0] * 6, 30)
    system, names = build_system(data)
    logs = equilibrium(system, truth[names].to_numpy(), np.diag([0.04, 0.01]), regime, rng).series
    data.table["quantity"], data.table["price"] = np.exp(logs[-2:])
    draws = regimes.sample_posterior(data, FAINT, markov=True, **SHORT).draws
    assert draws["war_length"].median() == pytest.approx(6, rel=0.1)
    assert draws["collusion_length"].median() == pytest.approx(14, rel=0.1)


def test_markov_chains_agree_on_the_railroads_eras(jec):
    """Without the step that shifts an era, two of these chains keep a wrong one for ever."""
    length = Chains(iterations=5000, burn_in=1000)
    draws = sample_quietly(jec, regimes.Priors(), length, markov=True).draws
    assert np.ptp(draws["switches"].groupby("chain").mean()) < 0.5


def test_draws_depend_on_the_seed_and_not_on_the_threads(market, monkeypatch):
    def draws(threads, seed):
        monkeypatch.setattr(parallel, "thread_count", lambda: threads)
        length = Chains(iterations=200, burn_in=50, seed=seed)
        return sample_quietly(market()[0], FAINT, length).draws

    assert draws(1, 0).equals(draws(3, 0))
    assert not draws(1, 0).equals(draws(1, 1))


def test_poor_chains_and_the_printed_sampler_bring_warnings(jec):
    with pytest.warns(CartelsWarning) as caught:
        posterior = regimes.sample_posterior(jec, sampler="printed", iterations=300, burn_in=0)
    assert not posterior.converged
    assert "omits the Jacobian" in str(caught[0].message)
    assert "have not converged" in str(caught[1].message)


def test_a_prior_that_swamps_small_shocks_brings_a_warning(market):
    data = market(100, supply_variance=0.002)[0]
    with pytest.warns(CartelsWarning) as caught:
        regimes.sample_posterior(data, **SHORT)
    assert any("covariance_scale = 0.01" in str(warning.message) for warning in caught)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sampler": "colapsed"}, "Did you mean 'collapsed'"),
        ({"iterations": 1000}, "must exceed burn_in"),
        ({"iterations": 10**8}, "GB of memory"),
        ({"iterations": 4 * 10**6}, "GB of memory"),
        ({"chains": 1}, "chains = 1"),
        ({"supply_slope": -1}, "supply_slope must be"),
        ({"supply_slope": 1, "sampler": "printed"}, "needs the collapsed sampler"),
    ],
)
def test_bad_options_are_refused(jec, options, message):
    with pytest.raises(InputError, match=message):
        regimes.sample_posterior(jec, **options)


def test_drift_is_eight_standard_errors_even_of_correlated_draws():
    from scipy.signal import lfilter

    noise = np.random.default_rng(0).normal(size=(4, 20_000))
    index = pd.MultiIndex.from_product([range(4), range(20_000)])
    draws = pd.Series(lfilter([1], [1, -0.9], noise).ravel(), index)
    error = 1 / (1 - 0.9) / np.sqrt(len(draws))
    assert 0.7 < summaries.mean(draws).drift / (8 * error) < 2
    apart = draws + np.repeat([0, 10, 20, 30], 20_000)
    assert summaries.mean(apart).drift > 30


def test_diagnostics_are_those_of_arviz():
    from arviz_stats.base import array_stats

    walks = np.random.default_rng(0).normal(size=(4, 301)).cumsum(axis=1)
    paths = np.array([walks, walks.round(), np.diff(walks, prepend=0) * [[1], [1], [1], [9]]])
    ours = doubts.diagnose(pd.DataFrame(paths.reshape(3, -1).T), chains=4)
    np.testing.assert_allclose(ours["r_hat"], array_stats.rhat(paths))
    np.testing.assert_allclose(ours["effective_draws"], array_stats.ess(paths))


def test_markov_regimes_refuse_a_gap(market):
    table = market()[0].table.assign(t=np.r_[0:100, 101:201])
    data = regimes.read_market(
        table, demand_shifters=["income"], supply_shifters=["fuel"], period_column="t"
    )
    with pytest.raises(InputError, match="markov = true"):
        regimes.sample_posterior(data, markov=True)
