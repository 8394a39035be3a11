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
from scipy.linalg import lapack

from cartels.errors import ConvergenceError, InputError
from cartels.inputs.parameters import refuse_oversized

Map = Callable[[np.ndarray], np.ndarray]

FIRST_STEP, LONGEST_STEP, SHORTEST_STEP = 0.5, 3.0, 1e-5
NEWTON_FROM, END = 9.0, 40.0  # positions on the path, as -log w
ACCURACY = 3e-4  # how near the path a step must end, relative to its length
DIFFERENCE = 1e-7  # the relative step of numerical derivatives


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
    `sparsity[i, j]` is nonzero if output i can depend on input j. It saves evaluations, and
    time too if the unknowns are ordered so that it lies in a narrow band.
    """
    anchor = np.asarray(anchor, dtype=float)
    if anchor.ndim != 1 or not anchor.size or not np.isfinite(anchor).all():
        raise InputError("The anchor of a path must be a vector of finite numbers.")

    def blend(x: np.ndarray, position: float) -> np.ndarray:
        weight = np.exp(-position)
        image = smoothed(x, np.sqrt(weight)) if smoothed else update(x)
        return weight * anchor + (1 - weight) * image

    jacobian = _Jacobian(anchor.size, sparsity)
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


class _Jacobian:
    """Numerical derivatives, taken together for inputs that share no output, and their LU."""

    def __init__(self, size: int, sparsity: sparse.sparray | None) -> None:
        request = f"Path-following with {size:,} unknowns"
        refuse_oversized(request, (80.0 if sparsity is None else 1.0) * size**2)
        if sparsity is None:
            self.rows, self.columns = np.indices((size, size)).reshape(2, -1)
            self.group = np.arange(size)
        else:
            pattern = sparse.csc_array(sparsity != 0)
            self.rows, self.columns = pattern.nonzero()
            self.group = np.empty(size, dtype=int)
            taken = np.zeros((size, size), dtype=bool)  # [group, output]: it moves that output
            groups = 0
            for j, outputs in enumerate(np.split(pattern.indices, pattern.indptr[1:-1])):
                free = int(taken[: groups + 1, outputs].any(axis=1).argmin())
                self.group[j], taken[free, outputs], groups = free, True, max(groups, free + 1)
        self.band = int(np.abs(self.rows - self.columns).max(initial=0))
        refuse_oversized(request, 48.0 * self.band * size)

    def factor(self, function: Map, x: np.ndarray) -> tuple[Map, float]:
        """For the matrix I - function′(x): its inverse as a map, and its determinant's sign."""
        rows, columns, group, band = self.rows, self.columns, self.group, self.band
        step = DIFFERENCE * (1 + np.abs(x))
        moved = np.array([function(x + step * (group == g)) for g in range(group.max() + 1)])
        changes = (moved - function(x))[group[columns], rows]
        matrix = np.zeros((3 * band + 1, x.size), order="F")  # LAPACK's storage for a band
        matrix[2 * band + rows - columns, columns] = -changes / step[columns]
        matrix[2 * band] += 1
        lu, pivots, _ = lapack.dgbtrf(matrix, band, band, overwrite_ab=True)
        flips = np.sum(lu[2 * band] < 0) + np.sum(pivots != np.arange(x.size))
        return lambda y: lapack.dgbtrs(lu, band, band, y, pivots)[0], (-1.0) ** flips


class _Path:
    """A predictor and corrector. A point is x followed by its position, -log w."""

    def __init__(
        self,
        blend: Callable[[np.ndarray, float], np.ndarray],
        anchor: np.ndarray,
        jacobian: _Jacobian,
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
    update: Map, x: np.ndarray, jacobian: _Jacobian, tolerance: float
) -> tuple[np.ndarray, float]:
    """A few steps of Newton's method, and the residual that they reach."""
    for remaining in reversed(range(8)):
        gap = update(x) - x
        residual = float(np.max(np.abs(gap) / (1 + np.abs(x))))
        if not remaining or not residual > tolerance:
            break
        x = x + jacobian.factor(update, x)[0](gap)
    return x, residual
