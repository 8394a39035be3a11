"""Simulated paths, and the statistics taken from them."""

from unittest.mock import patch

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st

from cartels import CartelsWarning
from cartels.detection import (
    Model,
    deterministic_path,
    landmarks_of,
    simulate,
    solve,
    stationary_statistics,
)
from cartels.detection.choice import collude
from cartels.replication.detection.experiments import measures
from cartels.replication.detection.experiments.study import Study


def test_paths_obey_the_equations_of_motion(converged):
    now = simulate(converged, seed=3).loc[1]
    before, change = now.shift(), now.price.diff()
    surprise = np.exp(-((change - before.expectation) ** 2) / (2 * 1.125))
    owed = 0.6 * before.damages + 1.5 * (now.price - now.competitive_price) * (100 - now.price)
    expected = 0.65 * before.expectation + 0.35 * change
    np.testing.assert_allclose(now.likelihood[1:], (before.likelihood**0.5 * surprise)[1:])
    np.testing.assert_allclose(now.expectation[1:], expected[1:])
    np.testing.assert_allclose(now.damages[1:], owed.clip(0)[1:])
    assert now.price.loc[:40].equals(now.competitive_price.loc[:40])
    assert now.detection_chance.first_valid_index() == 41
    assert now.cost.between(20, 40).all()


@pytest.mark.parametrize("method", ["collocation", "converged"])
@settings(max_examples=6)
@given(
    st.builds(
        Model,
        price_step=st.sampled_from([0.07, 0.25, 2.5]),
        cost_variance=st.floats(1.5, 4),
        fixed_fine=st.floats(0, 500),
        discount_factor=st.floats(0.4, 0.6),
        damage_persistence=st.floats(0.65, 0.8),
        belief_memory=st.floats(0.3, 0.8),
        detection_power=st.sampled_from([2, 2.5]),
    ),
    st.sampled_from([(6, 5, 5, 5, 5), (8, 4, 4, 5, 5), (5, 4, 4, 4, 17), (9, 6, 4, 7, 5)]),
)
def test_the_kernels_give_the_same_paths_as_reading_every_node(method, model, nodes):
    solution, rng = solve(model, method, nodes=nodes), np.random.default_rng(0)
    grid = solution.grid

    def plainly(_, next_cost, to):
        axes = grid.expectation, grid.price, grid.likelihood, grid.damages
        points = to.expectation, to.price, to.likelihood**grid.power, to.damages
        weights = [axis.matrix(at) for axis, at in zip(axes, points, strict=True)]
        recipe, greedy = "cmplx,rc,ram,rap,ral,rax->ra", ("greedy", 1e8)
        to.uncaught[:] = np.einsum(recipe, solution.at_nodes, next_cost, *weights, optimize=greedy)

    states = rng.uniform([20, 0, -2.5, 0], [80, 5000, 2.5, 5], (10, 4))
    costs = rng.uniform(20, 40, (10, 30))
    quick = collude(solution, states, costs)
    with patch.multiple("cartels.detection.choice", _cubics=plainly, _polynomials=plainly):
        plain = collude(solution, states, costs)
    np.testing.assert_allclose(quick, plain, atol=1e-7)


def test_runs_depend_on_the_seed_alone(case_one, monkeypatch):
    three = simulate(case_one, 3, 50)
    monkeypatch.setattr("cartels.numerics.parallel.thread_count", lambda: 1)
    monkeypatch.setattr("cartels.detection.choice.BATCH", 1)
    pd.testing.assert_frame_equal(simulate(case_one, 2, 50), three.loc[:2], check_exact=True)
    assert not simulate(case_one, 3, 50, seed=1).equals(three)


def test_cost_shocks_have_the_models_mean_and_variance():
    model = Model(cost_drift=0.02, cost_variance=0.04, price_step=0.5)
    paths = simulate(solve(model, nodes=(8, 4, 4, 7, 4)), 500, 21, formation=21)
    shocks = paths.cost.groupby("run").diff()
    assert [shocks.mean(), shocks.var()] == pytest.approx([0.02, 0.04], abs=0.006)


def test_a_path_that_leaves_its_grid_says_so(case_one):
    with pytest.warns(CartelsWarning, match="damages are held"):
        deterministic_path(solve(Model(damage_persistence=0.9), "collocation"), cost=20)
    with pytest.warns(CartelsWarning) as caught:
        deterministic_path(case_one, expectation=5)
    assert "buyers expect more" in str(caught[-1].message)
    hasty = Model(price_intercept=0, price_passthrough=1)
    with pytest.warns(CartelsWarning, match="price reaches its upper bound"):
        path = deterministic_path(solve(hasty, "collocation"), cost=40, expectation=2.5)
    assert path.price.max() == pytest.approx(80)


def test_a_grid_too_coarse_to_be_called_converged_says_so():
    with pytest.warns(CartelsWarning, match="needs more nodes"):
        deterministic_path(solve(Model(price_step=0.25), nodes=(4, 4, 4, 4, 4)), 20)


def test_a_study_leads_with_its_own_reading_and_warns_once():
    study = Study(Model(buyer_spread="standard deviation", price_step=0.25), "collocation")
    with pytest.warns(
        CartelsWarning, match="collocation method in: Your setting; σ² = 3"
    ) as caught:
        table = study.each(measures.landmarks, ["Benchmark", "σ² = 3"], periods=20, expectation=4)
    assert sum("buyers expect" in str(warning.message) for warning in caught) == 1
    assert {warning.filename for warning in caught} == {__file__}
    assert table.index[0] == ("As s.d.", "Benchmark")
    assert study.solution("σ² = 3", "As written").model == Model(cost_variance=3, price_step=0.25)


def test_variances_and_regressions_are_those_of_pandas_and_statsmodels(converged):
    paths = simulate(converged, 2, 200, formation=1)
    ours, changes = stationary_statistics(converged, paths).loc[2], paths.loc[2].diff()
    lags = pd.concat([changes.cost.shift(lag) for lag in range(4)], axis=1)
    fit = sm.OLS(changes.price.loc[101:], sm.add_constant(lags.loc[101:].to_numpy())).fit()
    assert ours.filter(like="lag ").tolist() == pytest.approx(fit.params.tolist()[1:])
    assert ours.filter(regex="^t ").tolist() == pytest.approx(fit.tvalues.tolist()[1:])
    assert ours["adj. R²"] == pytest.approx(fit.rsquared_adj)
    assert ours.collusion == pytest.approx(changes.price.loc[101:].var())
    assert ours.competition == pytest.approx(0.5625 * changes.cost.loc[101:].var())
    assert ours["monopoly level"] == pytest.approx(paths.loc[2].cost.loc[101:].var() / 4)


def test_the_landmarks_of_a_path_made_by_hand(case_one):
    prices = [50, 56, 63, 68, 66, 64, 63, 64]
    values = [3900, 4000, 4300, 4200, 4250, 4300, 4310, 4314]
    path = deterministic_path(case_one, 8).assign(price=prices, value=values)
    found = landmarks_of(case_one, path)
    expected = {"peak": 68, "steady": 63.5, "overshoot": 4, "cycle": 1, "arrival": 4}
    expected |= {"first value": 3900, "late value": 4312, "value setback": 100, "monopoly": 65}
    assert found[list(expected)].to_dict() == expected
    assert found["steady share"] == pytest.approx(16 / 17.5)


def test_the_transition_is_measured_as_defined(converged):
    ours = measures.phases(converged, runs=1, periods=120, formation=41, seed=0)
    path = simulate(converged, periods=240).loc[1]
    share = (path.price - path.competitive_price) / (50 + path.cost / 2 - path.competitive_price)
    end = (share >= 0.75).idxmax()
    assert ours.length == end - 40
    assert ours.speed == pytest.approx((path.price[end] - path.price[40]) / (end - 40))
    early = path.diff().loc[41:50]
    assert ours["early slope"] == pytest.approx(np.polyfit(early.cost, early.price, 1)[0])
    assert ours.top == (path.price.diff(-1).loc[end:] >= 0).idxmax() - 40
    assert ours.trough == (path.price.diff(-1).loc[ours.top + 40 :] < 0).idxmax() - 40
    for name, span in {"early correlation": path.loc[41:50], "correlation": path.loc[141:]}.items():
        assert ours[name] == pytest.approx(span.price.corr(span.cost))


def test_late_pass_through_covers_the_same_periods_on_every_page(case_one):
    figures = measures.phases(case_one, runs=5, periods=120, formation=41, seed=0)
    accuracy = measures.phases_and_later(case_one, runs=5, seed=0)
    assert accuracy["late slope"] == pytest.approx(figures["late slope"])
