"""Paths of a collocation solution, read as the appendix's Chebyshev series. This is for speed.

m′ and P′ are linear in the price change η. So each coefficient of EV in (L, X) is a polynomial
in η of low degree: it is found at a few probes, and one fixed matrix spreads it over all of Φ.
"""

from collections.abc import Callable

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from cartels.detection.interpolation import CUBIC, Axis
from cartels.detection.options import Options
from cartels.detection.solver import Solution
from cartels.numerics.jit import kernel


def reader(solution: Solution) -> Callable[[np.ndarray, Options], None]:
    """A `choice.Reader`. It turns V's values into coefficients, one axis at a time."""
    m, coefficients = solution.model, solution.at_nodes
    nc, nm, nprice, nl, nx = shape = coefficients.shape
    for n in shape[1:]:
        fit = np.linalg.inv(chebvander(chebpts1(n), n - 1))
        coefficients = np.tensordot(coefficients, fit, (1, 1))
    probes = (chebpts1(nm + nprice - 1) + 1) / 2  # from 0 at the least η to 1 at the greatest
    spread = Axis.through(probes, len(probes)).matrix(np.linspace(0, 1, len(m.price_changes)))
    bounds = m.max_price_change, m.min_cost, m.max_price, solution.grid.max_damages
    fixed = shape, tuple(map(float, bounds)), probes, spread.T.copy()

    def read(next_cost: np.ndarray, to: Options) -> None:
        expected = next_cost @ coefficients.reshape(nc, -1)
        _read(*fixed, expected.reshape(-1, nm * nprice, nl * nx), to)

    return read


@kernel
def _read(
    shape: tuple[int, ...],
    bounds: tuple[float, ...],
    probes: np.ndarray,
    spread: np.ndarray,
    expected: np.ndarray,
    to: Options,
) -> None:
    """EV for each option, from its coefficients `expected`[run, (m, P), (L, X)]."""
    (_, nm, nprice, nl, nx), (few, many) = shape, spread.shape
    max_change, min_price, max_price, max_damages = bounds
    # The appendix's basis functions Γ[degree, η], and the products of those in m and P.
    basis_m, basis_p = np.empty((nm, few)), np.empty((nprice, few))
    basis_l, basis_x = np.empty((nl, many)), np.empty((nx, many))
    basis_mp, expectation, price = np.empty((nm * nprice, few)), np.empty(few), np.empty(few)
    at_probes, at_changes = np.empty((nl * nx, few)), np.empty((nl * nx, many))
    for run in range(len(expected)):
        for a in range(few):
            low, high = 1 - probes[a], probes[a]
            expectation[a] = low * to.expectation[run, 0] + high * to.expectation[run, -1]
            price[a] = low * to.price[run, 0] + high * to.price[run, -1]
        _chebyshev(expectation, -max_change, max_change, basis_m)
        _chebyshev(price, min_price, max_price, basis_p)
        for i in range(nm):
            for j in range(nprice):
                for a in range(few):
                    basis_mp[i * nprice + j, a] = basis_m[i, a] * basis_p[j, a]
        np.dot(expected[run].T, basis_mp, at_probes)
        np.dot(at_probes, spread, at_changes)
        _chebyshev(to.likelihood[run], 0.0, 1.0, basis_l)
        _chebyshev(to.damages[run], 0.0, max_damages, basis_x)
        _sum_series(at_changes, basis_l, basis_x, to.uncaught[run])


@kernel
def _sum_series(
    coefficients: np.ndarray, first: np.ndarray, second: np.ndarray, total: np.ndarray
) -> None:
    """A series in two states, with coefficients of its own at each point."""
    total[:] = 0.0
    for i in range(len(first)):
        own = coefficients[i * len(second) :]
        for a in range(len(total)):
            line = own[0, a] + second[1, a] * own[1, a]
            total[a] += first[i, a] * (line + second[2, a] * own[2, a] + second[3, a] * own[3, a])
        for j in range(CUBIC, len(second)):
            for a in range(len(total)):
                total[a] += first[i, a] * second[j, a] * own[j, a]


@kernel
def _chebyshev(points: np.ndarray, low: float, high: float, basis: np.ndarray) -> None:
    """T₀ = 1, T₁ = z and Tₖ = 2zTₖ₋₁ − Tₖ₋₂, where z runs from −1 at `low` to 1 at `high`."""
    scale = 2 / (high - low)
    for a in range(len(points)):
        basis[0, a], basis[1, a] = 1.0, scale * (points[a] - low) - 1
    for k in range(2, len(basis)):
        z, older, old, new = basis[1], basis[k - 2], basis[k - 1], basis[k]
        for a in range(len(points)):
            new[a] = 2 * z[a] * old[a] - older[a]
