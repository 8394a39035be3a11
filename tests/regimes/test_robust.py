"""Intervals and warnings on markets that break the model's assumptions."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from linearmodels.iv import IV2SLS

from cartels import CartelsWarning, regimes
from cartels.regimes import robust
from cartels.regimes.instruments import fit_curve
from cartels.regimes.system import DEMAND, build_system
from cartels.replication.regimes.experiments.size import COLUMNS, EFFECT, Design

pytestmark = pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
FILES = Path(__file__).parent / "files"


def read(name, **more):
    path = FILES / f"{name}.csv"
    return regimes.read_market(path, demand_shifters=["income"], supply_shifters=["fuel"], **more)


def covers(fit, name, truth):
    low, high = fit.intervals.loc[name]
    return low < truth < high


def test_the_variance_of_a_sum_is_that_of_an_autoregression():
    news = np.random.default_rng(0).normal(size=(300, 400))
    series = news.copy()
    for t in range(1, 400):
        series[:, t] += 0.8 * series[:, t - 1]
    assert robust.variances(news).mean() == pytest.approx(400, rel=0.1)
    assert robust.variances(series).mean() == pytest.approx(400 / 0.2**2, rel=0.15)


def test_each_periods_influence_gives_whites_errors(market):
    data = market()[0]
    curve, t = fit_curve(build_system(data)[0], DEMAND), data.table
    exogenous = t[["income"]].assign(constant=1)
    other = IV2SLS(np.log(t["quantity"]), exogenous, np.log(t["price"]), t["fuel"]).fit()
    white = np.linalg.norm(curve.weights * curve.shocks, axis=1)
    np.testing.assert_allclose(white, other.std_errors)


@pytest.mark.parametrize("estimator", [regimes.two_stage_least_squares, regimes.maximum_likelihood])
def test_robust_errors_are_the_classical_ones_where_the_model_holds(market, estimator):
    fit = estimator(market(3000)[0])
    np.testing.assert_allclose(fit.robust_standard_errors, fit.standard_errors, rtol=0.3)


def test_two_stage_intervals_cover_inelastic_demand_under_persistent_shocks():
    design = Design(persistence=0.8, shifter_persistence=0.8, elasticity=-0.5)
    rng, name = np.random.default_rng(0), "demand_elasticity"
    fits = [regimes.two_stage_least_squares(design.market(200, rng)) for _ in range(100)]
    assert sum(covers(fit, name, -0.5) for fit in fits) >= 87
    assert sum(abs(f.estimates[name] + 0.5) < 1.96 * f.standard_errors[name] for f in fits) < 80


def test_a_reported_spell_in_a_random_walk_is_seldom_given_a_price_effect():
    rng, alarms = np.random.default_rng(0), []
    for _ in range(60):
        income, fuel, *news = rng.normal(size=(4, 200))
        demand, supply = 0.3 * income + 0.1 * news[0].cumsum(), 0.2 * fuel + 0.04 * news[1].cumsum()
        price = (supply + 0.1 * demand) / 1.08
        table = pd.DataFrame({"price": np.exp(price), "quantity": np.exp(demand - 0.8 * price)})
        table = table.assign(income=income, fuel=fuel, cartel=1.0 * (table.index // 67 == 1))
        data = regimes.MarketData(table, COLUMNS.replace(regime_column="cartel"))
        alarms.append(not covers(regimes.two_stage_least_squares(data), "price_effect", 0))
    assert np.mean(alarms) <= 0.12


def test_likelihood_intervals_widen_with_persistence():
    design = Design(effect=EFFECT, spell=20, persistence=0.8, shifter_persistence=0.8)
    fit = regimes.maximum_likelihood(design.market(1000, np.random.default_rng(0)))
    wider = fit.robust_standard_errors / fit.standard_errors
    assert wider[["price_effect", "demand_elasticity", "collusion_share"]].min() > 1.4
    assert covers(fit, "price_effect", np.expm1(EFFECT / 1.084))


def test_inelastic_demand_is_estimated_with_or_without_reports():
    reported = regimes.two_stage_least_squares(read("inelastic", regime_column="cartel"))
    unreported = regimes.two_stage_least_squares(read("inelastic"))
    switching = regimes.maximum_likelihood(read("inelastic"))
    for fit in (reported, unreported, switching):
        assert covers(fit, "demand_elasticity", -0.5)
        assert fit.intervals.loc["demand_elasticity", "low"] > -1
    assert covers(reported, "price_effect", 0.95)
    assert covers(switching, "price_effect", 0.95)
    assert unreported.price_effect is None


@pytest.mark.parametrize("estimator", [regimes.two_stage_least_squares, regimes.maximum_likelihood])
@pytest.mark.filterwarnings("error")
def test_only_weak_instruments_get_a_warning(estimator, jec):
    with pytest.warns(CartelsWarning, match=r"for the supply curve.*F is 1\.9") as caught:
        estimator(read("weak"))
    assert [warning.filename for warning in caught] == [__file__]
    estimator(jec)
