"""How a function is read between the nodes of an axis.

Chebyshev collocation fits one polynomial through all the nodes, and the converged method a cubic
through the nearest four. Both are Lagrange interpolation, so one solver does both.
"""

from typing import Any, NamedTuple, Self

import numpy as np

from cartels.numerics.jit import kernel

CUBIC = 4  # nodes. No stencil of V has fewer, and loops of a known length compile far better.


class Stencil(NamedTuple):
    """How to read a function at some points: a weighted sum over neighbouring nodes."""

    first: np.ndarray  # [point], the first node used
    weights: np.ndarray  # [point, k], for node first + k


class Axis(NamedTuple):
    """The nodes of one state, and the polynomials through each run of neighbours."""

    nodes: np.ndarray
    scales: np.ndarray  # [first node, k]: 1 / ∏ (the kth node − each of the others)

    @classmethod
    def through(cls, nodes: np.ndarray, width: int) -> Self:
        """Polynomials through `width` nodes at a time."""
        runs = np.lib.stride_tricks.sliding_window_view(nodes, min(width, len(nodes)))
        gaps = runs[:, :, None] - runs[:, None, :] + np.eye(runs.shape[1])
        return cls(nodes, 1 / gaps.prod(axis=2))

    def stencil(self, points: np.ndarray) -> Stencil:
        """For an array of points of any shape."""
        first, weights = lagrange(self, np.array(points, dtype=float).ravel())
        return Stencil(first.reshape(points.shape), weights.reshape(*points.shape, -1))

    def matrix(self, points: np.ndarray) -> np.ndarray:
        """[point, node]: the same weights, with zeros for the nodes not used."""
        first, weights = self.stencil(points)
        if weights.shape[-1] == len(self.nodes):
            return weights
        matrix = np.zeros((*points.shape, len(self.nodes)))
        np.put_along_axis(matrix, first[..., None] + np.arange(weights.shape[-1]), weights, -1)
        return matrix


@kernel
def lagrange(axis: Axis, points: np.ndarray) -> Stencil:
    """The weights of the polynomial whose nodes are centred on each point."""
    nodes, scales = axis
    pieces, width = scales.shape
    firsts, weights = np.empty(len(points), np.int64), np.empty((len(points), width))
    first = 0
    for i in range(len(points)):
        x = points[i]
        while first > 0 and x < nodes[first + width // 2 - 1]:
            first -= 1
        while first < pieces - 1 and x >= nodes[first + width // 2]:
            first += 1
        firsts[i] = first
        below = above = 1.0  # the products of x − node, over the nodes either side of the kth
        for k in range(width):
            weights[i, k] = scales[first, k] * below
            below *= x - nodes[first + k]
        for k in range(width - 1, -1, -1):
            weights[i, k] *= above
            above *= x - nodes[first + k]
    return Stencil(firsts, weights)


@kernel
def weigh_rows(weights: np.ndarray, rows: np.ndarray, total: np.ndarray) -> None:
    """Set `total` to the weighted sum of the first rows, the first four in one pass."""
    cubic = weights[0], weights[1], weights[2], weights[3]
    for n in range(len(total)):
        total[n] = dot4(cubic, (rows[0, n], rows[1, n], rows[2, n], rows[3, n]))
    for k in range(CUBIC, len(weights)):
        weight = weights[k]
        for n in range(len(total)):
            total[n] += weight * rows[k, n]


@kernel
def add_rows(share: float, weights: np.ndarray, rows: np.ndarray, total: np.ndarray) -> None:
    """Add `share` of a cubic through the first four rows to `total`."""
    cubic = share * weights[0], share * weights[1], share * weights[2], share * weights[3]
    for n in range(len(total)):
        total[n] += dot4(cubic, (rows[0, n], rows[1, n], rows[2, n], rows[3, n]))


@kernel
def read_plane(
    plane: np.ndarray, row: int, down: np.ndarray, column: int, along: np.ndarray
) -> float:
    """A plane at one point, by cubics with these weights that start at a `row` and a `column`."""
    total = 0.0
    for i in range(CUBIC):
        total += down[i] * dot4(along, plane[row + i, column:])
    return total


@kernel
def dot4(weights: Any, values: Any) -> float:
    """The first four terms of a dot product."""
    return (
        weights[0] * values[0]
        + weights[1] * values[1]
        + weights[2] * values[2]
        + weights[3] * values[3]
    )
