"""Path-following, on maps whose fixed points are known and which iteration cannot find."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, sparse

from cartels.errors import ConvergenceError, InputError
from cartels.numerics import jacobian
from cartels.numerics.path_following import solve_fixed_point, solve_nearby


def test_finds_the_repelling_point_of_the_chaotic_logistic_map():
    found = solve_fixed_point(lambda x: 4 * x * (1 - x), np.array([0.3]))
    assert found.point == pytest.approx([0.75])
    assert found.residual <= 1e-10


def test_finds_the_centre_of_a_spiral_that_no_damping_reaches():
    turn = np.array([[1.5, -2.0], [2.0, 1.5]])  # eigenvalues with real part above 1
    centre = np.array([3.0, -1.0])
    found = solve_fixed_point(lambda x: centre + np.tanh(turn @ (x - centre)), np.zeros(2))
    assert found.point == pytest.approx(centre)


def test_follows_a_path_that_turns_back_twice():
    def update(x):
        return x - (x**3 - 3 * x - 2.5)  # Newton's method stalls at x = -1

    found = solve_fixed_point(update, np.array([-2.0]))
    assert found.point[0] == pytest.approx(optimize.brentq(lambda x: update(x) - x, 0, 5))


@given(seed=st.integers(0, 1000), smooth=st.booleans())
def test_solves_bounded_maps_with_kinks(seed, smooth):
    rng = np.random.default_rng(seed)
    weights, shift = 2 * rng.normal(size=(5, 5)), rng.normal(size=5)

    def smoothed(x, blur):
        inner = np.tanh(weights @ x + shift)
        return (inner + np.hypot(inner, blur)) / 2

    def update(x):
        return np.maximum(np.tanh(weights @ x + shift), 0)

    found = solve_fixed_point(update, rng.random(5), smoothed=smoothed if smooth else None)
    assert update(found.point) == pytest.approx(found.point, abs=1e-9)


def test_sparsity_saves_evaluations_and_rounding_does_not_change_the_answer():
    size, calls = 60, []
    links = sparse.diags_array([2.0, -3.0, -1.0], offsets=[-1, 0, 1], shape=(size, size)).tocsr()

    def update(x):
        calls.append(1)
        return np.tanh(links @ x + np.cos(np.arange(size)))

    dense = solve_fixed_point(update, np.zeros(size))
    dense_calls = len(calls)
    banded = solve_fixed_point(update, np.full(size, 1e-14), sparsity=links)
    assert banded.point == pytest.approx(dense.point, abs=1e-9)
    assert len(calls) - dense_calls < dense_calls / 3


@pytest.mark.parametrize("widest_band", [100, -1], ids=["banded", "sparse"])
def test_both_factorisations_agree_with_dense_algebra(widest_band, monkeypatch):
    monkeypatch.setattr(jacobian, "WIDEST_BAND", widest_band)
    rng, signs = np.random.default_rng(0), set()
    for _ in range(20):
        slopes, y = rng.normal(size=(12, 12)) * (rng.random((12, 12)) < 0.3), rng.normal(size=12)
        derivatives = jacobian.Jacobian(12, sparse.csr_array(slopes))
        inverse, sign = derivatives.factor(slopes.dot, np.zeros(12))
        assert inverse(y) == pytest.approx(np.linalg.solve(np.eye(12) - slopes, y))
        assert sign == np.linalg.slogdet(np.eye(12) - slopes).sign
        signs.add(sign)
    assert signs == {-1, 1}
    with pytest.raises(ConvergenceError, match="Newton"):  # a singular matrix
        solve_nearby(lambda x: np.array([x[0], 1.0]), np.zeros(2))


def test_newton_alone_finds_only_what_is_near():
    assert solve_nearby(lambda x: 4 * x * (1 - x), np.array([0.7])).point == pytest.approx([0.75])
    with pytest.raises(ConvergenceError, match="Newton"):
        solve_nearby(lambda x: x - (x**3 - 3 * x - 2.5), np.array([-1.1]))


@pytest.mark.parametrize("update", [lambda x: x + 1, lambda x: x * np.nan, lambda x: x**2 + 1])
def test_says_so_when_there_is_no_fixed_point(update):
    with pytest.raises(ConvergenceError, match="Path-following"):
        solve_fixed_point(update, np.zeros(2), max_steps=50)


@pytest.mark.parametrize("anchor", [[], [np.nan], [[1.0]]])
def test_refuses_a_bad_anchor(anchor):
    with pytest.raises(InputError, match="anchor"):
        solve_fixed_point(np.cos, np.array(anchor))


def test_refuses_a_dense_problem_that_cannot_fit():
    with pytest.raises(InputError, match="GB"):
        solve_fixed_point(np.cos, np.zeros(100_000))
