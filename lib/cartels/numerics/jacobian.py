"""Numerical derivatives of a sparse map, and the linear systems of Newton's method."""

import functools
from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

from cartels.inputs.parameters import refuse_oversized

Map = Callable[[np.ndarray], np.ndarray]

DIFFERENCE = 1e-7  # the relative step of numerical derivatives
NEGLIGIBLE = 1e-6  # a smaller slope is within their error, and would only fill a sparse LU
WIDEST_BAND = 200  # up to here a banded LU is the quicker, and beyond it a sparse one


class Jacobian:
    """Derivatives are taken together for inputs that share no output."""

    def __init__(self, size: int, sparsity: sparse.sparray | None) -> None:
        request = f"Path-following with {size:,} unknowns"
        refuse_oversized(request, (80.0 if sparsity is None else 1.0) * size**2)
        if sparsity is None:
            self.rows, self.columns = np.indices((size, size)).reshape(2, -1)
            group = np.arange(size)
        else:
            self.rows, self.columns = np.array(sparse.csc_array(sparsity).nonzero(), dtype=int)
            group = _groups(size, self.rows.tobytes(), self.columns.tobytes())
        self.band = int(np.abs(self.rows - self.columns).max(initial=0))
        refuse_oversized(request, 48.0 * self.band * size)
        self.size, self.members = size, group == np.arange(group.max() + 1)[:, None]
        # Where each slope lies among the groups' differences, and in LAPACK's storage for a band.
        self.source = group[self.columns] * size + self.rows
        self.target = 3 * self.band * self.columns + 2 * self.band + self.rows

    def factor(self, function: Map, x: np.ndarray) -> tuple[Map, float]:
        """For the matrix I - function′(x): its inverse as a map, and its determinant's sign.

        If the matrix is singular, the inverse gives numbers that are not finite.
        """
        step = DIFFERENCE * (1 + np.abs(x))
        changes = np.array([function(moved) for moved in x + step * self.members]) - function(x)
        slopes = changes.take(self.source) / step.take(self.columns)
        return self._banded(slopes) if self.band <= WIDEST_BAND else self._sparse(slopes)

    def _banded(self, slopes: np.ndarray) -> tuple[Map, float]:
        band, size = self.band, self.size
        matrix = np.zeros((3 * band + 1, size), order="F")
        matrix.ravel(order="F")[self.target] = -slopes
        matrix[2 * band] += 1
        lu, pivots, _ = lapack.dgbtrf(matrix, band, band, overwrite_ab=True)
        flips = np.sum(lu[2 * band] < 0) + np.sum(pivots != np.arange(size))
        return lambda y: lapack.dgbtrs(lu, band, band, y, pivots)[0], (-1.0) ** flips

    def _sparse(self, slopes: np.ndarray) -> tuple[Map, float]:
        size, slopes = self.size, np.where(np.abs(slopes) < NEGLIGIBLE, 0, slopes)
        derivative = sparse.csc_array((slopes, (self.rows, self.columns)), shape=(size, size))
        try:
            lu = splu(sparse.eye_array(size, format="csc") - derivative, relax=1, panel_size=1)
        except RuntimeError:
            return lambda y: y * np.nan, 1.0
        flips = np.sum(lu.U.diagonal() < 0) + _swaps(lu.perm_r) + _swaps(lu.perm_c)
        return lu.solve, (-1.0) ** flips


@functools.lru_cache(maxsize=8)
def _groups(size: int, rows: bytes, columns: bytes) -> np.ndarray:
    """A group for each input, such that no output depends on two inputs of one group.

    The pattern comes as bytes, so that the groups of a recent one are remembered.
    """
    links = np.frombuffer(rows, dtype=int), np.frombuffer(columns, dtype=int)
    pattern = sparse.csc_array((np.ones(len(links[0])), links), shape=(size, size))
    group, groups = np.empty(size, dtype=int), 0
    taken = np.zeros((size, size), dtype=bool)  # [group, output]: it moves that output
    for j, outputs in enumerate(np.split(pattern.indices, pattern.indptr[1:-1])):
        free = int(taken[: groups + 1, outputs].any(axis=1).argmin())
        group[j], taken[free, outputs], groups = free, True, max(groups, free + 1)
    return group


def _swaps(order: np.ndarray) -> int:
    """How many exchanges make a permutation: its length, less the number of its cycles."""
    links = sparse.csr_array((np.ones(order.size), (np.arange(order.size), order)))
    return order.size - connected_components(links)[0]
