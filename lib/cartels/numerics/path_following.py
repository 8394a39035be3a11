"""Fixed points that iteration cannot reach, because it cycles around them.

We follow the solutions of x = w × anchor + (1 - w) × update(x) as the weight w falls from 1,
where x is the anchor, to 0, where x is a fixed point. The path may turn back on itself, so it is
followed by its length and not by w (Allgower and Georg, Numerical Continuation Methods, 1990).
Unlike a cycling iteration it is not chaotic: anchors that differ by rounding give the same answer.
"""

import itertools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from cartels.errors import ConvergenceError, InputError
from cartels.numerics.jacobian import Jacobian, Map

FIRST_STEP, LONGEST_STEP, SHORTEST_STEP = 0.5, 3.0, 1e-5
NEWTON_FROM, END = 9.0, 40.0  # positions on the path, as -log w
ACCURACY = 3e-4  # how near the path a step must end, relative to its length


@dataclass(frozen=True)
class FixedPoint:
    point: np.ndarray
    residual: float  # the largest |update(x) - x| / (1 + |x|)
    steps: int  # along the path; each costs one Jacobian


def solve_fixed_point(
    update: Map,
    anchor: np.ndarray,
    *,
    smoothed: Callable[[np.ndarray, float], np.ndarray] | None = None,
    sparsity: sparse.sparray | None = None,
    tolerance: float = 1e-10,
    max_steps: int = 500,
) -> FixedPoint:
    """A vector x with update(x) = x, by path-following from `anchor`; or a ConvergenceError.

    `update` must accept any real vector, even one with, say, a slightly negative investment.
    If it has kinks, `smoothed(x, blur)` makes the path much easier to follow: it should round
    them off generously at blur = 1, and tend to `update` as blur falls to 0.
    `sparsity[i, j]` is nonzero if output i can depend on input j. It saves evaluations and
    time, the more so if the unknowns are ordered so that it lies in a narrow band.
    """
    anchor = np.asarray(anchor, dtype=float)
    if anchor.ndim != 1 or not anchor.size or not np.isfinite(anchor).all():
        raise InputError("The anchor of a path must be a vector of finite numbers.")

    def blend(x: np.ndarray, position: float) -> np.ndarray:
        weight = np.exp(-position)
        image = smoothed(x, np.sqrt(weight)) if smoothed else update(x)
        return weight * anchor + (1 - weight) * image

    jacobian = Jacobian(anchor.size, sparsity)
    with np.errstate(all="ignore"):  # a step that overflows is rejected like any other bad step
        path = _Path(blend, anchor, jacobian)
        for steps in range(1, max_steps + 1):
            path.advance()
            if path.position >= NEWTON_FROM:
                point, residual = _newton(update, path.point[:-1], jacobian, tolerance)
                if residual <= tolerance:
                    return FixedPoint(point, residual, steps)
            if not 0 <= path.position < END:
                raise ConvergenceError("Path-following ended without reaching a fixed point.")
    raise ConvergenceError(f"Path-following found no fixed point in {max_steps} steps.")


def solve_nearby(
    update: Map,
    start: np.ndarray,
    *,
    sparsity: sparse.sparray | None = None,
    tolerance: float = 1e-10,
) -> FixedPoint:
    """A fixed point close to `start`, by Newton's method alone; or a ConvergenceError."""
    with np.errstate(all="ignore"):
        point, residual = _newton(update, start, Jacobian(start.size, sparsity), tolerance)
    if not residual <= tolerance:
        raise ConvergenceError("Newton's method found no fixed point near its start.")
    return FixedPoint(point, residual, 0)


class _Path:
    """A predictor and corrector. A point is x followed by its position, -log w."""

    def __init__(
        self,
        blend: Callable[[np.ndarray, float], np.ndarray],
        anchor: np.ndarray,
        jacobian: Jacobian,
    ) -> None:
        self.blend, self.jacobian = blend, jacobian
        self.metric = np.append((1 + np.abs(anchor)) ** -2 / np.sqrt(anchor.size), 1)
        self.point, self.step = np.append(anchor, 0), FIRST_STEP
        self.inverse, self.tangent = self._linearise(self.point)

    @property
    def position(self) -> float:
        return self.point[-1]

    def advance(self) -> None:
        """Take the longest step that stays on the path."""
        while self.step > SHORTEST_STEP:
            if corrected := self._correct():
                point, effort = corrected
                inverse, tangent = self._linearise(point)
                if self._dot(tangent, self.tangent) > 0:
                    self.point, self.inverse, self.tangent = point, inverse, tangent
                    growth = 2 if effort < 7 else 1.4 if effort < 10 else 1
                    self.step = min(growth * self.step, LONGEST_STEP)
                    return
            self.step /= 2
        # Only a kink stops so short a step. Cross it, and set off in the direction found there.
        self.point = self.point + 4 * SHORTEST_STEP * self.tangent
        self.inverse, self.tangent = self._linearise(self.point)
        if not np.isfinite(self.tangent).all():
            raise ConvergenceError("Path-following met a point where the equations are not finite.")
        self.step = FIRST_STEP

    def _dot(self, a: np.ndarray, b: np.ndarray) -> float:
        return (self.metric * a) @ b

    def _linearise(self, point: np.ndarray) -> tuple[Map, np.ndarray]:
        """The determinant changes sign where the path turns back, so it tells the way forward."""
        x, position = point[:-1], point[-1]
        inverse, sign = self.jacobian.factor(lambda y: self.blend(y, position), x)
        drift = (self.blend(x, position + 1e-4) - self.blend(x, position)) / 1e-4
        tangent = np.append(inverse(drift), 1)
        return inverse, sign * tangent / np.sqrt(self._dot(tangent, tangent))

    def _correct(self) -> tuple[np.ndarray, int] | None:
        """Step along the tangent, and return to the path at a right angle by Broyden's method."""
        dot, tangent = self._dot, self.tangent
        point = guess = self.point + self.step * tangent
        moves: list[tuple[np.ndarray, np.ndarray]] = []  # each with the row that projects on it
        for effort in range(14):
            move = np.append(self.inverse(self.blend(point[:-1], point[-1]) - point[:-1]), 0)
            move -= dot(move, tangent) * tangent
            for (_, earlier), (later, _) in itertools.pairwise(moves):
                move += (earlier @ move) * later
            if moves:
                move /= 1 - moves[-1][1] @ move
            point, squared = point + move, dot(move, move)
            if not dot(point - guess, point - guess) < self.step**2 / 2:
                return None
            if squared < (ACCURACY * self.step) ** 2:
                return point, effort
            moves.append((move, self.metric * move / squared))
        return None


def _newton(
    update: Map, x: np.ndarray, jacobian: Jacobian, tolerance: float
) -> tuple[np.ndarray, float]:
    """A few steps of Newton's method, and the residual that they reach."""
    for remaining in reversed(range(8)):
        gap = update(x) - x
        residual = float(np.max(np.abs(gap) / (1 + np.abs(x))))
        if not remaining or not residual > tolerance:
            break
        x = x + jacobian.factor(update, x)[0](gap)
    return x, residual
