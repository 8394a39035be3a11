"""Many random starts, and Appendix A's test of which equilibria among them are distinct."""

import contextlib
from dataclasses import dataclass
from typing import Generic, TypeVar, cast

import numpy as np

from cartels.capacity.attempt import PATH_STEPS, PATIENCE, Attempt, PriceWars, Problem, Solver
from cartels.capacity.model import Model, money_unit
from cartels.capacity.results import Collusion, Equilibrium, distance
from cartels.errors import ConvergenceError
from cartels.inputs.parameters import refuse_oversized
from cartels.numerics.parallel import streams, thread_map

SAME_INVESTMENT, SAME_VALUE = 5e-5, 5e-6  # Appendix A's thresholds for (21)
PATHS = 3  # how many cycling starts may be tried by path-following

E = TypeVar("E", bound=Equilibrium)


@dataclass(frozen=True)
class Search(Generic[E]):
    """What many random starts led to.

    Attributes:
        groups: Lists of the solutions that Appendix A counts as one equilibrium, longest first.
        cycling: The number of starts from which the paper's iteration did not converge.
        equilibria: One solution from each group.
        spread: `spread()` gives the largest distances (21) within a group, in investment and value.
    """

    groups: list[list[E]]
    cycling: int

    @property
    def equilibria(self) -> list[E]:
        return [group[0] for group in self.groups]

    def spread(self) -> tuple[float, float]:
        unit = money_unit(self.groups[0][0].model)
        investment = max(_diameter([e.investment / unit for e in group]) for group in self.groups)
        return investment, max(_diameter([e.value / unit for e in group]) for group in self.groups)


def search_competition(
    model: Model,
    *,
    restarts: int = 20,
    seed: int = 0,
    patience: int = PATIENCE,
    max_path_steps: int = PATH_STEPS,
    price_wars: PriceWars = "last",
) -> Search[Equilibrium]:
    """The distinct competitive equilibria that many random starts lead to.

    Args:
        model: The industry.
        restarts: How many random starts to try.
        seed: The seed of the starts and of the damping.
        patience: As in `solve_competition`.
        max_path_steps: As in `solve_competition`.
        price_wars: It has no effect here, and lets one set of options serve `search_collusion` too.

    Returns:
        A `Search`. If every start cycles, it holds the one equilibrium that path-following reaches.

    Raises:
        ConvergenceError: If that fails too.

    Example:
        >>> from cartels import capacity
        >>> len(capacity.search_competition(capacity.Model(demand_persistence=0.9)).equilibria)
        2
    """
    options = {"seed": seed, "patience": patience, "max_path_steps": max_path_steps}
    solver = Solver.parse({**options, "restarts": restarts, "price_wars": price_wars})
    return search(Problem(model, solver))


def search_collusion(
    model: Model,
    competition: Equilibrium,
    *,
    restarts: int = 20,
    seed: int = 0,
    patience: int = PATIENCE,
    max_path_steps: int = PATH_STEPS,
    price_wars: PriceWars = "last",
) -> Search[Collusion]:
    """The distinct collusive equilibria that many random starts lead to.

    Args:
        model: The industry.
        competition: The competitive equilibrium of `model` that follows a deviation.
        restarts: How many random starts to try.
        seed: The seed of the starts and of the damping.
        patience: As in `solve_competition`.
        max_path_steps: As in `solve_competition`.
        price_wars: As in `solve_collusion`.

    Returns:
        A `Search` whose equilibria are of the class `Collusion`.

    Raises:
        InputError: If `competition` is not a competitive equilibrium of `model`.
        ConvergenceError: If no start leads to an equilibrium.
    """
    options = {"seed": seed, "patience": patience, "max_path_steps": max_path_steps}
    solver = Solver.parse({**options, "restarts": restarts, "price_wars": price_wars})
    return cast(Search[Collusion], search(Problem(model, solver, competition)))


def search(problem: Problem, *, threads: bool = True) -> Search[Equilibrium]:
    """Pass `threads=False` from inside a task that already has a thread of its own."""
    restarts = problem.solver.restarts
    refuse_oversized(f"restarts = {restarts}", 24.0 * restarts * problem.profit.size)
    starts = streams(problem.solver.seed, restarts)
    each = thread_map if threads and restarts > 1 else map
    attempts = list(each(lambda rng: Attempt(problem, rng), starts))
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
    unit = money_unit(first.model)
    return (
        distance(first.investment, second.investment, unit) <= SAME_INVESTMENT
        and distance(first.value, second.value, unit) <= SAME_VALUE
    )


def _diameter(arrays: list[np.ndarray]) -> float:
    """The largest distance between any two: in each state, it is between the two extremes."""
    low, high = np.min(arrays, axis=0), np.max(arrays, axis=0)
    return max(distance(low, high), distance(high, low))
