"""Each step of the samplers against SciPy, linearmodels or brute force."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from statsmodels.tools.numdiff import approx_fprime

from cartels import regimes
from cartels.regimes import gibbs, metropolis, switching, variates
from cartels.regimes.chain import set_up
from cartels.regimes.system import REGIME, build_system, residual_weights

PRECISION = np.array([[7.0, 3.0], [3.0, 40.0]])


@pytest.fixture(scope="module")
def state(jec):
    """The railroad's setup, and W' with the reported regimes."""
    setup = set_up(*build_system(jec, every_season=True), regimes.Priors(), "printed", False)
    series = setup.system.series.copy()
    series[REGIME] = jec.reported
    return setup, series


def coefficients(effect, elasticity, slope):
    return np.concatenate([np.zeros(33), [effect, elasticity, slope]])


def stacked_regressors(system, series):
    """X of (6), without β₃, α₁ and β₁."""
    return np.vstack([series[system.column[:-3]].T * (system.equation[:-3] == e) for e in (0, 1)])


@pytest.mark.parametrize("lower", [-8, 0.5, 30, 900])
def test_truncated_t_against_scipy(lower):
    rng, t = np.random.default_rng(0), stats.t(5, 1, 2)
    draws = [variates.truncated_t(rng, 1.0, 2.0, float(lower)) for _ in range(1000)]
    assert stats.kstest(draws, lambda x: 1 - t.sf(x) / t.sf(lower)).pvalue > 0.001
    density = variates.truncated_t_log_density(lower + 1.0, 1.0, 2.0, float(lower))
    assert density == pytest.approx(t.logpdf(lower + 1) - t.logsf(lower), abs=1e-4)


@pytest.mark.parametrize(("mean", "precision"), [(0.3, 9), (-2, 100), (4, 100), (0, 0)])
def test_truncated_normal_keeps_its_distribution(mean, precision):
    root, rng = np.sqrt(precision), np.random.default_rng(0)
    exact = (
        stats.truncnorm(-mean * root, (1 - mean) * root, mean, 1 / root) if root else stats.uniform
    )
    arguments = float(precision), float(mean * precision), 1.0
    draws = [
        variates.truncated_normal(rng, x, *arguments)
        for x in exact.rvs(size=2000, random_state=rng)
    ]
    assert stats.kstest(draws, exact.cdf).pvalue > 0.001


def test_elimination_gives_the_marginal_density_of_all_the_data(state):
    setup, series = state
    system, prior = setup.system, setup.prior
    x, differences = stacked_regressors(system, series), []
    for effect, elasticity, slope, scale in [(0.5, -1.2, 0.3, 1), (0.9, -1.05, 1.4, 0.2)]:
        b, precision = coefficients(effect, elasticity, slope), scale * PRECISION
        regime, q, p = series[REGIME:]
        outcome = np.concatenate([q - elasticity * p, p - slope * q - effect * regime])
        mean = np.append(prior.means, np.log(1 + slope) + slope * np.log(6.84))
        covariance = np.kron(np.linalg.inv(precision), np.eye(328)) + 100 * x @ x.T
        gap = outcome - x @ mean
        brute = -(np.linalg.slogdet(covariance)[1] + gap @ np.linalg.solve(covariance, gap)) / 2
        ours = gibbs.eliminate(setup, series @ series.T, b, precision, np.zeros((35, 35)))
        differences.append(ours + 164 * np.log(np.linalg.det(precision)) - brute)
    assert differences[0] == pytest.approx(differences[1], abs=1e-5)


def test_the_precision_is_wishart(state):
    rng, precision, draws = np.random.default_rng(0), np.zeros((2, 2)), []
    for _ in range(20_000):
        gibbs.draw_precision(rng, state[0].prior, 3, (4.0, -1.5, 2.0), precision)
        draws.append(precision.copy())
    exact = stats.wishart(13, np.linalg.inv([[5, -1.5], [-1.5, 3]]))
    np.testing.assert_allclose(np.mean(draws, axis=0), exact.mean(), rtol=0.02)
    np.testing.assert_allclose(np.var(draws, axis=0), exact.var(), rtol=0.06)


@given(
    elasticity=st.floats(-4, -1.05),
    slope=st.floats(0.05, 3),
    side=st.integers(0, 1),
    step=st.floats(-1, 1),
    correlated=st.booleans(),
    elastic=st.booleans(),
)
def test_rotation_is_reversible_and_reports_its_jacobian(
    state, elasticity, slope, side, step, correlated, elastic
):
    prior = state[0].prior._replace(correlated_shocks=correlated, elastic_demand=elastic)

    def turn(point, by):
        b, precision = point[:3].copy(), np.array([point[3:5], point[4:6]])
        log_jacobian = metropolis.rotate(prior, b, precision, side, by)
        return np.array([*b, *precision.flat[[0, 1, 3]]]), log_jacobian

    start = np.array([0.2, elasticity, slope, 7, 3, 40])
    end, log_jacobian = turn(start, step)
    np.testing.assert_allclose(turn(end, -step)[0], start)
    numerical = approx_fprime(start, lambda point: turn(point, step)[0], centered=True)
    assert log_jacobian == pytest.approx(np.linalg.slogdet(numerical)[1], abs=1e-5)


def test_the_proposal_is_centred_on_three_stage_least_squares(state):
    from linearmodels.system import IV3SLS

    setup, series = state
    b = np.random.default_rng(0).normal(0, 0.3, 36)
    weights = residual_weights(setup.system, b)
    q, p = series[-2:]
    e1, e2 = series[-2:] + weights[:, :-2] @ series[:-2]  # (26)
    instruments = series[1:-2].T  # one season is redundant
    equations = {
        name: {"dependent": e, "endog": y, "instruments": instruments}
        for name, e, y in (("demand", e1, p), ("supply", e2, q))
    }
    other = IV3SLS(equations).fit(cov_type="unadjusted")
    *ours, covariance = metropolis._three_stage_least_squares(setup.system, series @ series.T, b)
    np.testing.assert_allclose(ours, other.params, rtol=1e-6)
    np.testing.assert_allclose(covariance, other.cov.to_numpy().flat[[0, 1, 3]], rtol=1e-5)


def test_markov_paths_and_likelihood_against_enumeration():
    odds, collude = np.array([0.8, -1.2, 0.1, 2.0]), np.array([0.25, 0.85])
    paths = np.array(list(itertools.product([0, 1], repeat=4)))
    moves = np.where(paths[:, 1:], collude[paths[:, :-1]], 1 - collude[paths[:, :-1]])
    weights = 0.5 * moves.prod(axis=1) * np.exp(paths @ odds)
    assert switching.filter_forward(odds.copy(), collude, 0.5) == pytest.approx(
        np.log(weights.sum())
    )

    rng, path, counts = np.random.default_rng(0), np.zeros(4, dtype=np.int64), np.zeros(16)
    for _ in range(10_000):
        switching.draw_markov(rng, odds.copy(), collude.copy(), path)
        counts[path @ [8, 4, 2, 1]] += 1
    assert stats.chisquare(counts, 10_000 * weights / weights.sum()).pvalue > 0.001


def test_the_filter_survives_overwhelming_evidence():
    odds = np.array([5000.0, -5000.0])
    assert switching.filter_forward(odds, np.full(2, 0.5), 0.5) == pytest.approx(
        5000 + np.log(0.25)
    )
    assert list(odds) == [1, 0]
