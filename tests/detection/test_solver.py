"""The solvers against closed forms, the paper's equations by brute force, and simulation."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.polynomial.chebyshev import chebvander
from numpy.polynomial.hermite import hermgauss
from scipy.stats import norm

from cartels import ConvergenceError
from cartels.detection import Model, deterministic_path, solve
from cartels.detection.choice import collude
from cartels.detection.grid import make_grid

SMALL = (8, 4, 4, 7, 4)
# The benchmark has β = δ = λ = w₁, which would hide a swap.
DISTINCT = Model(damage_persistence=0.6, discount_factor=0.7, belief_memory=0.65)


def chebyshev_series(solution):
    """V as a Chebyshev series fitted by NumPy, in the order (c, m, P, L, X), and its nodes."""
    ranges = [(20, 40), (-2.5, 2.5), (20, 80), (0, 1), (0, solution.grid.max_damages)]
    coefficients, nodes = solution.at_nodes, []
    for n, (low, high) in zip(solution.at_nodes.shape, ranges, strict=True):
        roots = -np.cos(np.pi * (np.arange(n) + 0.5) / n)
        coefficients = np.tensordot(coefficients, np.linalg.inv(chebvander(roots, n - 1)), (0, 1))
        nodes.append(low + (high - low) * (roots + 1) / 2)

    def value(*state):
        result = coefficients
        for x, (low, high) in zip(state, ranges, strict=True):
            basis = chebvander(2 * (x - low) / (high - low) - 1, len(result) - 1)[0]
            result = np.tensordot(basis, result, 1)
        return result

    return value, nodes


def brute_force(solution, value, c, m, price, likelihood, damages):
    """The right-hand side of the Bellman equation and its best price, one term at a time."""
    p = solution.model
    draws, weights = hermgauss(5)
    costs = np.clip(c + p.cost_drift + np.sqrt(2 * p.cost_variance) * draws, 20, 40)
    weights = weights / np.sqrt(np.pi)
    beliefs = norm(m, p.price_passthrough * np.sqrt(p.cost_variance))
    options = []
    for change in p.price_changes[abs(price + p.price_changes - 50) <= 30]:
        new = price + change
        overcharge = new - p.price_intercept - p.price_passthrough * c
        x = p.damage_persistence * damages + p.damage_multiple * overcharge * (100 - new)
        x = np.clip(x + p.revenue_fine * new * (100 - new), 0, solution.grid.max_damages)
        ratio = likelihood**p.likelihood_memory * beliefs.pdf(change) / beliefs.pdf(m)
        chance = p.detection_floor + p.detection_scale * (1 - ratio) ** p.detection_power
        mean = p.belief_memory * m + (1 - p.belief_memory) * change
        caught = weights @ solution.competitive_value(costs) - x - p.fixed_fine
        uncaught = weights @ [value(cost, mean, new, ratio, x) for cost in costs]
        later = chance * caught + (1 - chance) * uncaught
        options.append(((new - c) * (100 - new) + p.discount_factor * later, new))
    return max(options)


@settings(max_examples=8)
@given(
    st.builds(
        Model,
        price_step=st.just(0.25),
        cost_drift=st.floats(-0.3, 0.3),
        cost_variance=st.floats(1.5, 4),
        fixed_fine=st.floats(0, 500),
        damage_multiple=st.floats(1, 3),
        revenue_fine=st.floats(0, 0.5),
        damage_persistence=st.floats(0.3, 0.55),
        discount_factor=st.floats(0.6, 0.8),
        likelihood_memory=st.floats(0.3, 0.7),
        belief_memory=st.floats(0.3, 0.8),
        detection_power=st.floats(1.5, 3),
    ),
    st.tuples(*[st.integers(0, 4)] * 5),
)
def test_collocation_obeys_the_papers_bellman_equation(model, node):
    solution = solve(model, "collocation")
    value, nodes = chebyshev_series(solution)
    state = [axis[i] for axis, i in zip(nodes, node, strict=True)]
    assert brute_force(solution, value, *state)[0] == pytest.approx(solution.at_nodes[node])

    # Between the nodes, a path takes the best price, and reports V and its error.
    row = deterministic_path(solution, 1, cost=33, expectation=0.3, likelihood=0.8).iloc[0]
    likelihood = 0.8 ** (1 / (1 - model.likelihood_memory))
    state = 33, 0.3, model.competitive_price(33), likelihood, nodes[4][0]
    assert row.value == pytest.approx(value(*state))
    assert (row.value + row.residual, row.price) == pytest.approx(
        brute_force(solution, value, *state)
    )


def test_competitive_value_of_an_unbounded_walk():
    """Profit is quadratic, so each period adds its curvature times the variance so far."""
    model = DISTINCT.replace(cost_variance=0.25, price_step=0.5)
    curvature = (0.75 - 1) * -0.75
    exact = 17.5 * 52.5 / 0.3 + curvature * 0.25 * 0.7 / 0.3**2
    assert solve(model, nodes=SMALL).competitive_value(30) == pytest.approx(exact, abs=0.01)


@pytest.mark.filterwarnings("ignore:The grid needs more nodes")
@pytest.mark.parametrize("method", ["collocation", "converged"])
def test_with_a_fixed_risk_the_price_has_a_closed_form(method):
    """If buyers notice nothing, a unit of damages costs δϕ / (1 − δβ(1 − ϕ)) in present value."""
    model = DISTINCT.replace(
        detection_scale=0, max_price_change=60, price_step=0.1, damage_multiple=3
    )
    weight = 3 * 0.7 * 0.05 / (1 - 0.7 * 0.6 * 0.95)
    price = (100 + (30 - weight * 47.5) / (1 - weight)) / 2
    path = deterministic_path(solve(model, method, nodes=(4, 4, 4, 4, 4)), 10)
    np.testing.assert_allclose(path.price, price, atol=0.05)


@pytest.mark.filterwarnings("ignore:The grid needs more nodes")
@pytest.mark.parametrize("method", ["collocation", "converged"])
@pytest.mark.parametrize(("multiple", "fine"), [(0, 1.5), (2, 0.8)])
def test_a_fine_on_revenue_has_a_closed_form_too(method, multiple, fine):
    """The price maximises profit less the present value of what it adds to X."""
    fixed = {"detection_scale": 0, "max_price_change": 60, "price_step": 0.1}
    model = DISTINCT.replace(**fixed, damage_multiple=multiple, revenue_fine=fine)
    weight = sum(0.7 * 0.05 * (0.7 * 0.6 * 0.95) ** t for t in range(100))
    prices = np.linspace(47.5, 80, 32501)
    added = (multiple * (prices - 47.5) + fine * prices) * (100 - prices)
    best = prices[((prices - 30) * (100 - prices) - weight * added).argmax()]
    assert model.fixed_risk_price(30) == pytest.approx(best, abs=0.001)
    assert best > model.replace(revenue_fine=0).fixed_risk_price(30) + 0.5

    path = deterministic_path(solve(model, method, nodes=(4, 4, 4, 4, 4)), 40)
    np.testing.assert_allclose(path.price, best, atol=0.05)
    assert path.damages.iloc[-1] == pytest.approx(np.interp(best, prices, added) / 0.4, rel=0.002)


@pytest.mark.parametrize(("multiple", "fine"), [(1.5, 0), (0, 0.3), (1.5, 0.3), (0.2, 2)])
def test_the_range_of_damages_is_the_most_that_a_cartel_can_owe(multiple, fine):
    model = DISTINCT.replace(damage_multiple=multiple, revenue_fine=fine, demand_slope=0.9)
    prices = np.linspace(0, 110, 11001)
    added = (multiple * (prices - 40) + fine * prices) * (100 - 0.9 * prices)
    assert make_grid(model, "converged", SMALL).max_damages == pytest.approx(added.max() / 0.4)


@pytest.mark.parametrize("heavy", [{"damage_multiple": 10}, {"revenue_fine": 20}])
def test_the_closed_form_is_undefined_under_crushing_penalties(heavy):
    assert np.isnan(Model(**heavy).fixed_risk_price(30))


def test_converged_value_is_what_its_policy_earns(converged):
    """Discount each simulated path, weighting each period by the chance of getting there."""
    shocks = np.sqrt(2) * np.random.default_rng(0).standard_normal((300, 45))
    cost = np.full((600, 46), 30.0)
    for t, shock in enumerate(np.vstack([shocks, -shocks]).T):
        cost[:, t + 1] = np.clip(cost[:, t] + shock, 20, 40)
    cost, later = cost[:, :-1], converged.competitive_value(cost[:, 1:])
    start = np.tile([47.5, 0, 0, -2 * np.log(0.75)], (600, 1))
    price, damages, _, surprise, _ = collude(converged, start, cost).transpose(2, 0, 1)
    chance = 0.05 + 0.45 * (1 - np.exp(-surprise)) ** 2
    weight = np.cumprod(np.c_[np.ones(600), 0.7 * (1 - chance[:, :-1])], axis=1)
    earned = weight * ((price - cost) * (100 - price) + 0.7 * chance * (later - damages))
    pairs = earned.sum(axis=1).reshape(2, -1).mean(axis=0)
    error = pairs.std() / np.sqrt(len(pairs))
    assert error < 1
    assert converged.value(47.5, 0, 30, 0, 0.75**2) == pytest.approx(
        pairs.mean(), abs=1 + 3 * error
    )


def test_anchors_from_an_independent_implementation(case_one):
    converged = solve(Model(), "converged")
    for solution, first, last in [(case_one, 3935, 4361), (converged, 3874, 4277)]:
        path = deterministic_path(solution)
        assert solution.converged and solution.residual < 1e-5
        assert solution.competitive_value(30) == pytest.approx(3679.3, abs=0.05)
        assert path.value.iloc[[0, -1]].tolist() == pytest.approx([first, last], abs=1.5)
    assert [path.price.max(), path.price.iloc[-1]] == pytest.approx([68.9, 63.8], abs=0.25)


@pytest.mark.parametrize("method", ["collocation", "converged"])
def test_policy_steps_do_not_change_the_answer(monkeypatch, method):
    model = DISTINCT.replace(price_step=0.25)
    quick = solve(model, method, nodes=SMALL)
    monkeypatch.setattr("cartels.detection.policy.MOST_STEPS", 0)
    plain = solve(model, method, nodes=SMALL)
    assert quick.searches < plain.searches / 3
    np.testing.assert_allclose(quick.at_nodes, plain.at_nodes, atol=1e-4)


def test_non_convergence_raises():
    with pytest.raises(ConvergenceError, match="after 3 searches"):
        solve(Model(), "collocation", max_searches=3)
