"""Equations (9) and (13) as one system, for the solvers that work where iteration cycles."""

import functools

import numpy as np
from scipy import sparse

from cartels.capacity import iteration
from cartels.capacity.model import Array, Model
from cartels.capacity.results import distance
from cartels.numerics.path_following import solve_fixed_point, solve_nearby


class System:
    """The equations at a given profit in each state. All arrays are flat, in the `money_unit`."""

    def __init__(self, model: Model, profit: Array) -> None:
        self.shape, self.game, self.profit = model.shape, iteration.flatten(model), profit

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
        return self.update(*self._split(found.point))  # makes zero investment exact

    def polish(self, value: Array, policy: Array) -> tuple[Array, Array]:
        """The solution close to a good guess, by Newton's method."""
        found = solve_nearby(self._map, self._stack(value, policy), sparsity=_links(self.shape))
        return self.update(*self._split(found.point))

    def _stack(self, value: Array, policy: Array) -> Array:
        """One vector in the order [d, s1, s2, value or investment]: its links lie in a band."""
        return np.array([value, policy]).reshape(2, -1, self.shape[2]).T.ravel()

    def _split(self, point: Array) -> tuple[Array, Array]:
        value, policy = point.reshape(self.shape[2], -1, 2).T
        return value.ravel(), policy.ravel()

    def _map(self, point: Array, blur: float = 0.0) -> Array:
        return self._stack(*self.update(*self._split(point), blur))


@functools.lru_cache(maxsize=4)
def _links(shape: tuple[int, int, int]) -> sparse.sparray:
    """Both depend on the values of neighbouring states, and on investment in the mirror state."""
    near = [sparse.csr_array(np.tri(n, k=1) - np.tri(n, k=-2)) for n in shape[::-1]]
    states = np.arange(np.prod(shape)).reshape(shape[::-1])
    mirror = sparse.eye_array(states.size, format="csr")[states.swapaxes(1, 2).ravel()]
    neighbours = functools.reduce(sparse.kron, near)
    return sparse.kron(neighbours, [[1, 0]] * 2, "csc") + sparse.kron(mirror, [[0, 1]] * 2, "csc")
