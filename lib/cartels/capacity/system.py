"""Equations (9) and (13) as one system, for the solvers that work where iteration cycles."""

import functools

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from cartels.capacity import iteration
from cartels.capacity.model import Array, Model, rival
from cartels.capacity.results import distance
from cartels.numerics.path_following import solve_fixed_point, solve_nearby


class System:
    """The equations at a given profit in each state. All arrays are flattened."""

    def __init__(self, model: Model, profit: Array) -> None:
        self.shape, self.game, self.profit = model.shape, iteration.flatten(model), profit
        self.order, self.restore = _order(model.shape)

    def update(self, value: Array, policy: Array, blur: float = 0.0) -> tuple[Array, Array]:
        return iteration.update(self.game, self.profit, value, policy, blur)

    def residual(self, value: Array, policy: Array) -> float:
        new_value, new_policy = self.update(value, policy)
        return max(distance(value, new_value), distance(policy, new_policy))

    def follow(self, value: Array, policy: Array, steps: int) -> tuple[Array, Array]:
        """The solution at the end of the path from any values and investments."""
        anchor, links = self._stack(value, policy), _links(self.shape)
        found = solve_fixed_point(
            self._map, anchor, smoothed=self._map, sparsity=links, max_steps=steps
        )
        return self.update(*found.point[self.restore])  # makes zero investment exact

    def polish(self, value: Array, policy: Array) -> tuple[Array, Array]:
        """The solution close to a good guess, by Newton's method."""
        found = solve_nearby(self._map, self._stack(value, policy), sparsity=_links(self.shape))
        return self.update(*found.point[self.restore])

    def _stack(self, value: Array, policy: Array) -> Array:
        return np.concatenate([value, policy])[self.order]

    def _map(self, point: Array, blur: float = 0.0) -> Array:
        value, policy = point[self.restore]
        return self._stack(*self.update(value, policy, blur))


@functools.lru_cache(maxsize=4)
def _order(shape: tuple[int, int, int]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """An order of the values and investments that keeps their links in a band, and its inverse."""
    order = np.arange(2 * np.prod(shape)).reshape(2, *shape).transpose(3, 1, 2, 0).ravel()
    return order, np.argsort(order).reshape(2, -1)


@functools.lru_cache(maxsize=4)
def _links(shape: tuple[int, int, int]) -> sparse.sparray:
    """Both depend on the values of neighbouring states, and on investment in the mirror state."""
    near = [sparse.csr_array(np.tri(n, k=1) - np.tri(n, k=-2)) for n in shape]
    neighbours = functools.reduce(sparse.kron, near)
    size, (order, _) = neighbours.shape[0], _order(shape)
    mirror = sparse.eye_array(size, format="csr")[rival(np.arange(size).reshape(shape)).ravel()]
    return sparse.block_array([[neighbours, mirror]] * 2, format="csr")[order][:, order]
