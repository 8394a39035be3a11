"""Markov-perfect equilibria, competitive and collusive, and the distance between two."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from cartels.capacity.model import Array, Model, money_unit

Method = Literal["iteration", "path-following", "continuation"]


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """A symmetric equilibrium, as firm 1 sees it. For firm 2, swap the first two axes.

    Attributes:
        model: The industry that was solved.
        value: V of (9), shape (M, M, D), indexed `[s1 - 1, s2 - 1, d - 1]`.
        investment: x of (13), in the same shape.
        residual: The largest relative gap in (9) and in (13).
        method: "iteration" (the paper's) or "path-following"; "continuation" if it was carried
            over from a smaller M.
        converged: Always true: a solver that does not converge raises `ConvergenceError`.
    """

    model: Model
    value: Array
    investment: Array
    residual: float
    method: Method

    @property
    def converged(self) -> bool:
        return True


@dataclass(frozen=True, eq=False)
class Collusion(Equilibrium):
    """An equilibrium of the cartel, which fixes prices but not investment.

    Attributes:
        model: The industry that was solved.
        value: Firm 1's value (14), shape (M, M, D), indexed `[s1 - 1, s2 - 1, d - 1]`.
        investment: Its investment, in the same shape.
        residual: The largest relative gap in (14) and in (13).
        method: "iteration" (the paper's) or "path-following".
        competition: The `Equilibrium` that follows a deviation.
        price_war: True in the states where (18) prescribes competitive prices, shape (M, M, D).
        incremental_value: Ω of (19), what the cartel adds to firm 1's value, shape (M, M, D).
            It is zero if it nowhere exceeds the solvers' error.
        loses: True in the states where Ω < 0 by more than that error, shape (M, M, D).
        stable: Whether Ω ≥ 0 in every state, so that no firm would rather compete for ever.
            A cartel that is always at war passes too, so look at `price_war` as well.
    """

    competition: Equilibrium
    price_war: NDArray[np.bool_]

    @property
    def incremental_value(self) -> Array:
        gain = self.value - self.competition.value
        return gain if (np.abs(gain) > self._error).any() else np.zeros_like(gain)

    @property
    def loses(self) -> NDArray[np.bool_]:
        return self.incremental_value < -self._error

    @property
    def stable(self) -> bool:
        return not self.loses.any()

    @property
    def _error(self) -> Array:
        return 1e-5 * (money_unit(self.model) + np.abs(self.value))


def distance(first: Array, second: Array, unit: float = 1) -> float:
    """The sup norm of (21), whose 1 is a `unit` of money."""
    return float(np.max(np.abs(first - second) / (unit + np.abs(first))))
