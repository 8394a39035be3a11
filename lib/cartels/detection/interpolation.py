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
        first, weights = np.empty(points.size, int), np.empty((points.size, self.scales.shape[1]))
        _lagrange(self, np.array(points, dtype=float).ravel(), first, weights)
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
def _lagrange(axis: Axis, points: np.ndarray, firsts: np.ndarray, weights: np.ndarray) -> None:
    """The weights of the polynomial whose nodes are centred on each point."""
    nodes, scales = axis
    pieces, width = scales.shape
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


@kernel
def fill_plane(
    down: np.ndarray, along: np.ndarray, values: np.ndarray, first: int, row: int, plane: np.ndarray
) -> None:
    """`bicubic` for `values` that hold a whole plane at each node, with `row` nodes to a row."""
    size, rows, columns = len(plane), four(down), four(along)
    for n in range(size):
        plane[n] = bicubic(rows, columns, values, first * size + n, row * size, size)


@kernel
def bicubic(down: Any, along: Any, values: np.ndarray, first: int, row: int, column: int) -> float:
    """Cubics in two states, whose neighbouring nodes lie a `row` and a `column` apart."""
    total = 0.0
    for i in range(CUBIC):
        total += down[i] * dot4(along, values, first + i * row, column)
    return total


@kernel
def dot4(weights: Any, values: np.ndarray, first: int, stride: int) -> float:
    """A weighted sum of four `values`. Unsigned indices spare numba its test for negative ones."""
    return (
        weights[0] * values[np.uint64(first)]
        + weights[1] * values[np.uint64(first + stride)]
        + weights[2] * values[np.uint64(first + 2 * stride)]
        + weights[3] * values[np.uint64(first + 3 * stride)]
    )


@kernel
def four(weights: np.ndarray) -> tuple[float, float, float, float]:
    """The first weights as a tuple, which a loop can keep in registers."""
    return weights[0], weights[1], weights[2], weights[3]
