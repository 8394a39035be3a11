"""Paths of a collocation solution, read as the appendix's Chebyshev series. This is for speed.

m′ and P′ are linear in the price change η. So each coefficient of EV in (L, X) is a polynomial
in η of low degree: it is found at a few probes, and one fixed matrix spreads it over all of Φ.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from cartels.detection import equations as eq
from cartels.detection.interpolation import CUBIC, Axis, dot4, weigh_rows
from cartels.detection.options import blank_options, choose, look_ahead
from cartels.detection.solver import Solution
from cartels.numerics.jit import kernel


class Series(NamedTuple):
    """V at each node of cost, as a Chebyshev series in the other four states."""

    coefficients: np.ndarray  # [c, m, P, L, X]
    probes: np.ndarray  # as many price changes as a polynomial of that degree needs
    spread: np.ndarray  # [probe, η]
    max_change: float


def expand(solution: Solution) -> Series:
    """From values at the Chebyshev nodes to coefficients, one axis at a time."""
    model, coefficients = solution.model, solution.at_nodes
    for n in solution.at_nodes.shape[1:]:
        fit = np.linalg.inv(chebvander(chebpts1(n), n - 1))
        coefficients = np.tensordot(coefficients, fit, (1, 1))
    _, nm, nprice, _, _ = coefficients.shape
    probes = chebpts1(nm + nprice - 1)
    largest = float(model.max_price_change)
    spread = Axis.through(probes, len(probes)).matrix(model.price_changes / largest)
    return Series(coefficients, largest * probes, spread.T.copy(), largest)


@kernel
def path(
    s: eq.Symbols,
    changes: np.ndarray,
    series: Series,
    state: np.ndarray,
    costs: np.ndarray,
    next_costs: np.ndarray,
    competing: np.ndarray,
) -> np.ndarray:
    """One run, as `choice._path` gives it. Nothing is allocated inside the loop."""
    rows, options = np.empty((len(costs), 5)), blank_options(changes)
    nc, nm, nprice, nl, nx = series.coefficients.shape
    few, many = series.spread.shape
    price, expectation = np.empty(few), np.empty(few)  # P′ and m′ at the probes
    # The appendix's basis functions Γ[degree, η], and the products of those in m and P.
    basis_m, basis_p = np.empty((nm, few)), np.empty((nprice, few))
    basis_l, basis_x = np.empty((nl, many)), np.empty((nx, many))
    basis_mp = np.empty((nm * nprice, few))
    # The coefficients of EV: in all four states, then in (L, X) at each probe and at each η.
    by_cost, expected = series.coefficients.reshape((nc, -1)), np.empty((nm * nprice, nl * nx))
    at_probes, at_changes = np.empty((nl * nx, few)), np.empty((nl * nx, many))
    for t in range(len(costs)):
        for k, change in enumerate(series.probes):
            price[k], expectation[k] = state[0] + change, eq.next_expectation(s, state[2], change)
        _chebyshev(expectation, -series.max_change, series.max_change, basis_m)
        _chebyshev(price, s.min_price, s.max_price, basis_p)
        _products(basis_m, basis_p, basis_mp)
        weigh_rows(next_costs[t], by_cost, expected.ravel())
        np.dot(expected.T, basis_mp, at_probes)
        np.dot(at_probes, series.spread, at_changes)

        look_ahead(s, state, costs[t], options)
        _chebyshev(options.likelihood, 0.0, 1.0, basis_l)
        _chebyshev(options.damages, 0.0, s.max_damages, basis_x)
        _sum_series(at_changes, basis_l, basis_x, options.uncaught)
        choose(s, options, costs[t], competing[t], rows[t])
        state = rows[t]
    return rows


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


@kernel
def _products(first: np.ndarray, second: np.ndarray, both: np.ndarray) -> None:
    """The Kronecker product of two bases, at each point."""
    for i in range(len(first)):
        for j in range(len(second)):
            for a in range(both.shape[1]):
                both[i * len(second) + j, a] = first[i, a] * second[j, a]


@kernel
def _sum_series(
    coefficients: np.ndarray, first: np.ndarray, second: np.ndarray, total: np.ndarray
) -> None:
    """A series in two states, with coefficients of its own at each point."""
    total[:] = 0.0
    for i in range(len(first)):
        own = coefficients[i * len(second) :]
        for a in range(len(total)):
            basis = second[0, a], second[1, a], second[2, a], second[3, a]
            total[a] += first[i, a] * dot4(basis, (own[0, a], own[1, a], own[2, a], own[3, a]))
        for j in range(CUBIC, len(second)):
            for a in range(len(total)):
                total[a] += first[i, a] * second[j, a] * own[j, a]
