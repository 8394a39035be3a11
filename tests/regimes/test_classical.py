import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from linearmodels.iv import IV2SLS
from scipy.optimize import minimize
from scipy.stats import multivariate_normal
from statsmodels.tools.numdiff import approx_fprime, approx_hess

from cartels import CartelsWarning, ConvergenceError, regimes
from cartels.regimes import classical, likelihood
from cartels.regimes.system import build_system
from cartels.replication.regimes.experiments import comparisons

SLOPES = ["demand_elasticity", "supply_slope", "collusion_effect"]


def reduced_form_likelihood(data, e):
    """The mixture density of (ln Q, ln p) itself, which needs no Jacobian."""
    inverse = np.linalg.inv([[1, -e["demand_elasticity"]], [-e["supply_slope"], 1]])
    cross = e["shock_covariance"]
    covariance = np.array([[e["demand_variance"], cross], [cross, e["supply_variance"]]])
    normal = multivariate_normal(cov=inverse @ covariance @ inverse.T)
    income, fuel = data.table[["income", "fuel"]].to_numpy().T
    demand = e["demand_intercept"] + e["demand: income"] * income
    supply = e["supply_intercept"] + e["supply: fuel"] * fuel
    y = np.log([data.quantity, data.price])
    war, peace = (
        normal.pdf((y - inverse @ [demand, supply + shift]).T)
        for shift in (0, e["collusion_effect"])
    )
    return np.log(war + e["collusion_share"] * (peace - war)).sum()


def test_anchors_from_an_independent_implementation(jec, fit):
    two_stage = regimes.two_stage_least_squares(jec).estimates
    np.testing.assert_allclose(two_stage[SLOPES], [-0.734937, 0.252910, 0.368108], atol=1e-6)
    np.testing.assert_allclose(fit.estimates[SLOPES], [-0.8423, 0.0351, 0.5152], atol=1e-4)
    assert fit.log_likelihood == pytest.approx(-79.755, abs=1e-3)


def test_two_stage_agrees_with_linearmodels(jec):
    t = jec.table
    exogenous = jec.seasons.add_prefix("s").join(t[["dm1", "dm2", "dm3", "dm4", "reported"]])
    other = IV2SLS(np.log(t["price"]), exogenous, np.log(t["quantity"]), t["lakes"])
    other = other.fit(cov_type="unadjusted", debiased=True)
    ours, names = regimes.two_stage_least_squares(jec), ["supply_slope", "collusion_effect"]
    np.testing.assert_allclose(ours.estimates[names], other.params[["quantity", "reported"]])
    np.testing.assert_allclose(
        ours.standard_errors[names], other.std_errors[["quantity", "reported"]]
    )
    first = other.first_stage.individual["quantity"].tstats["lakes"] ** 2
    assert ours.first_stage_f["supply"] == pytest.approx(first, rel=0.07)  # degrees of freedom


def test_without_reports_two_stage_fits_one_regime(market, truth):
    found = regimes.two_stage_least_squares(market(2000)[0])
    assert "collusion_effect" not in found.estimates
    errors = (found.estimates - truth) / found.standard_errors
    assert errors[SLOPES[:2]].abs().max() < 3


def test_the_peak_and_its_curvature_are_those_of_the_reduced_form(market):
    data = market()[0]
    fit = regimes.maximum_likelihood(data)
    peak = fit.estimates.drop("price_effect")

    def value(theta):
        return reduced_form_likelihood(data, dict(zip(peak.index, theta, strict=True)))

    errors = fit.standard_errors[peak.index].to_numpy()
    assert fit.log_likelihood == pytest.approx(value(peak))
    slope = approx_fprime(peak.to_numpy(), value, errors / 1000, centered=True)
    np.testing.assert_allclose(slope * errors, 0, atol=1e-3)
    covariance = np.linalg.inv(-approx_hess(peak.to_numpy(), value, errors / 1000))
    np.testing.assert_allclose(np.sqrt(np.diag(covariance)), errors, rtol=1e-2)


def test_uncorrelated_shocks_agree_with_a_general_optimizer(market, truth):
    data = market(shock_covariance=0.012)[0]
    start = truth.drop("shock_covariance")

    def loss(multiples):
        return -reduced_form_likelihood(data, dict(start * multiples, shock_covariance=0))

    best = minimize(loss, np.ones(len(start)), method="SLSQP", bounds=[(0.7, 1.3)] * 10, tol=1e-10)
    fit = regimes.maximum_likelihood(data, correlated_shocks=False)
    assert fit.estimates["shock_covariance"] == fit.standard_errors["shock_covariance"] == 0
    assert fit.log_likelihood == pytest.approx(-best.fun, abs=1e-6)
    np.testing.assert_allclose(fit.estimates[start.index], start * best.x, rtol=1e-4)
    errors = np.sqrt(np.diag(np.linalg.inv(approx_hess(best.x, loss)))) * start.abs()
    np.testing.assert_allclose(fit.standard_errors[start.index], errors, rtol=1e-2)
    assert fit.log_likelihood < regimes.maximum_likelihood(data).log_likelihood - 10


def test_known_parameters_and_regimes_are_recovered(market, truth):
    data, regime = market(1500)
    fit = regimes.maximum_likelihood(data)
    truth = pd.concat([truth, pd.Series({"price_effect": np.expm1(0.5 / (1 + 1.8 * 0.4))})])
    assert ((fit.estimates - truth) / fit.standard_errors).abs().max(skipna=False) < 3.5
    assert ((fit.probabilities > 0.5) == regime).mean() > 0.98


@given(seed=st.integers(0, 1000), sign=st.sampled_from([-1, 1]))
def test_em_never_descends_and_relabelling_keeps_the_fit(market, truth, seed, sign):
    system, names = build_system(market(50, seed)[0])
    start = truth[[*names, *likelihood.COVARIANCE, "collusion_share"]].copy()
    start["collusion_effect"] *= sign
    theta = start.to_numpy()
    value, probabilities = likelihood.expect(system, theta)
    twin = likelihood.relabel(theta)
    assert twin[names.index("collusion_effect")] == 0.5
    assert likelihood.expect(system, twin)[0] == pytest.approx(value)
    for _ in range(5):
        theta = likelihood.maximize(system, theta[:-4], probabilities)
        before, (value, probabilities) = value, likelihood.expect(system, theta)
        assert value.sum() >= before.sum() - 1e-9


@pytest.mark.parametrize("share", [0.1, 0.9])
def test_a_rare_regime_is_found_under_its_right_label(market, share):
    fit = regimes.maximum_likelihood(market(300, collusion_share=share)[0])
    assert fit.estimates["collusion_share"] == pytest.approx(share, abs=0.06)
    assert fit.estimates["collusion_effect"] == pytest.approx(0.5, abs=0.1)


def test_a_stalled_start_is_not_passed_off_as_a_peak(jec, fit, monkeypatch):
    stalled = fit.estimates.drop("price_effect").copy()
    stalled["collusion_effect"] = 0
    monkeypatch.setattr(classical, "best_start", lambda *_: stalled.to_numpy())
    with pytest.raises(ConvergenceError, match="no peak with two regimes"):
        regimes.maximum_likelihood(jec)


def test_one_outlier_is_not_passed_off_as_a_regime(market):
    data = market(collusion_effect=0)[0]
    data.table.loc[50, "price"] *= 3
    with pytest.warns(CartelsWarning, match="outliers"):
        regimes.maximum_likelihood(data)


def test_the_likelihood_ratio_is_against_the_exactly_identified_single_regime(market):
    data = market()[0]
    x = np.column_stack([np.ones(len(data)), data.table[["income", "fuel"]]])
    y = np.log([data.quantity, data.price]).T
    residuals = y - x @ np.linalg.lstsq(x, y)[0]
    single = multivariate_normal(cov=np.cov(residuals.T, ddof=0)).logpdf(residuals).sum()
    fit = regimes.maximum_likelihood(data)
    assert fit.likelihood_ratio == pytest.approx(2 * (fit.log_likelihood - single))


@pytest.mark.parametrize("estimator", [regimes.two_stage_least_squares, regimes.maximum_likelihood])
def test_estimates_do_not_depend_on_units(market, estimator):
    data = market()[0]
    table = data.table.assign(income=5e14 + 1e13 * data.table["income"], price=data.price / 1000)
    usual, scaled = (estimator(d) for d in (data, regimes.MarketData(table, data.columns)))
    np.testing.assert_allclose(scaled.estimates[SLOPES[:2]], usual.estimates[SLOPES[:2]], rtol=1e-6)
    np.testing.assert_allclose(
        scaled.standard_errors[SLOPES[:2]], usual.standard_errors[SLOPES[:2]], 1e-5
    )


def test_the_profile_stays_below_the_peak_and_touches_it(market):
    data = market()[0]
    fit = regimes.maximum_likelihood(data)
    profile = comparisons.profile(data, fit, regimes.Priors())["likelihood"]
    assert profile.max() <= 1e-9
    assert abs(profile.idxmax() - fit.estimates["supply_slope"]) < 0.15
