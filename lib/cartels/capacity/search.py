"""Many random starts, and Appendix A's test of which equilibria among them are distinct."""

import contextlib
from dataclasses import dataclass
from typing import Generic, TypeVar, cast

import numpy as np
from pydantic import Field

from cartels.capacity.equilibrium import Attempt, Collusion, Equilibrium, Problem, Solver, distance
from cartels.capacity.model import Model
from cartels.errors import ConvergenceError
from cartels.inputs.parameters import refuse_oversized
from cartels.numerics.parallel import streams, thread_map

SAME_INVESTMENT, SAME_VALUE = 5e-5, 5e-6  # Appendix A's thresholds for (21)
PATHS = 3  # how many cycling starts may be tried by path-following

E = TypeVar("E", bound=Equilibrium)


class Restarts(Solver):
    restarts: int = Field(20, ge=1, le=10**5, description="random starts")


@dataclass(frozen=True)
class Search(Generic[E]):
    groups: list[list[E]]  # the solutions that count as one equilibrium, most frequent first
    cycling: int  # the starts from which the paper's iteration did not converge

    @property
    def equilibria(self) -> list[E]:
        return [group[0] for group in self.groups]

    def spread(self) -> tuple[float, float]:
        """The largest distances (21), in investment and in value, within any one equilibrium."""
        gaps = [
            [_diameter([getattr(e, name) for e in group]) for name in ("investment", "value")]
            for group in self.groups
        ]
        investment, value = np.max(gaps, axis=0)
        return float(investment), float(value)


def search_competition(
    model: Model, *, restarts: int = 20, **options: int | str
) -> Search[Equilibrium]:
    """The distinct equilibria from many starts, with the options of `solve_competition`.

    If every start cycles, there is just the one that path-following reaches.
    """
    return search(Problem(model, Restarts.parse({"restarts": restarts, **options})))


def search_collusion(
    model: Model, competition: Equilibrium, *, restarts: int = 20, **options: int | str
) -> Search[Collusion]:
    """The same for the cartel, with the options of `solve_collusion`."""
    solver = Restarts.parse({"restarts": restarts, **options})
    return cast(Search[Collusion], search(Problem(model, solver, competition)))


def search(problem: Problem, *, threads: bool = True) -> Search[Equilibrium]:
    """Pass `threads=False` from inside a task that already has a thread of its own."""
    restarts = cast(Restarts, problem.solver).restarts
    refuse_oversized(f"restarts = {restarts}", 24.0 * restarts * problem.profit.size)
    starts = streams(problem.solver.seed, restarts)
    attempts = list((thread_map if threads else map)(lambda rng: Attempt(problem, rng), starts))
    found = [attempt.finish() for attempt in attempts if attempt.converged]
    cycling = restarts - len(found)
    found = found or [_rescue(attempts[:PATHS])]
    groups: list[list[Equilibrium]] = []
    for equilibrium in found:
        if group := next((g for g in groups if same(g[0], equilibrium)), None):
            group.append(equilibrium)
        else:
            groups.append([equilibrium])
    return Search(sorted(groups, key=len, reverse=True), cycling)


def _rescue(attempts: list[Attempt]) -> Equilibrium:
    """Follow a path from each cycling start in turn, until one leads to an equilibrium."""
    for attempt in attempts[:-1]:
        with contextlib.suppress(ConvergenceError):
            return attempt.finish()
    return attempts[-1].finish()


def same(first: Equilibrium, second: Equilibrium) -> bool:
    return (
        distance(first.investment, second.investment) <= SAME_INVESTMENT
        and distance(first.value, second.value) <= SAME_VALUE
    )


def _diameter(arrays: list[np.ndarray]) -> float:
    """The largest distance between any two: in each state, it is between the two extremes."""
    low, high = np.min(arrays, axis=0), np.max(arrays, axis=0)
    return max(distance(low, high), distance(high, low))
