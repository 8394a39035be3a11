"""Markov-perfect equilibria, competitive and collusive, each from one random start."""

import functools
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import Field
from scipy import sparse

from cartels.capacity import iteration
from cartels.capacity.model import Array, Model, rival
from cartels.capacity.stage import solve_stage_game
from cartels.errors import ConvergenceError, InputError
from cartels.inputs.parameters import Parameters
from cartels.numerics.parallel import streams
from cartels.numerics.path_following import solve_fixed_point

TOLERANCE = 5e-8  # Appendix A
Method = Literal["iteration", "path-following"]


class Solver(Parameters):
    """The options that every solving function takes as keywords."""

    seed: int = Field(0, ge=0, description="seed of the random starts and damping")
    patience: int = Field(
        300, ge=1, le=10**6, description="iterations in which a start must halve its distance"
    )
    max_path_steps: int = Field(
        200, ge=0, le=10**5, description="steps of path-following where iteration cycles; 0: none"
    )
    price_wars: Literal["last", "throughout", "never"] = Field(
        "last", description="when (18) is applied; Pseudocode 2 as printed is 'throughout'"
    )


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """Firm 1's value and investment, indexed [s1 - 1, s2 - 1, d - 1]. Firm 2 mirrors it."""

    model: Model
    value: Array
    investment: Array
    residual: float  # the largest relative gap in the Bellman equation and in (13)
    method: Method

    @property
    def converged(self) -> bool:
        """Always true: a solver that does not converge raises ConvergenceError."""
        return True


@dataclass(frozen=True, eq=False)
class Collusion(Equilibrium):
    competition: Equilibrium  # what a deviation leads to
    price_war: NDArray[np.bool_]  # the states where (18) prescribes competitive prices

    @property
    def incremental_value(self) -> Array:
        """Ω of (19)."""
        return self.value - self.competition.value

    @property
    def stable(self) -> bool:
        """Whether price wars suffice: in no state would a firm rather compete for ever."""
        return bool((self.incremental_value >= -1e-5 * (1 + np.abs(self.value))).all())


def solve_competition(model: Model, *, seed: int = 0, **options: int | str) -> Equilibrium:
    """An equilibrium by Pseudocode 1 or, if that cycles, by path-following.

    The options are `patience` and `max_path_steps`. Other seeds may find other equilibria.
    """
    solver = Solver.parse({"seed": seed, **options})
    return Attempt(Problem(model, solver), streams(solver.seed, 1)[0]).finish()


def solve_collusion(
    model: Model, competition: Equilibrium, *, seed: int = 0, **options: int | str
) -> Collusion:
    """A collusive equilibrium by Pseudocode 2, with `competition` as the punishment.

    Price wars that the random start provokes can fulfil themselves. So the cartel is first solved
    without wars, and (18) is applied from there. The option `price_wars="throughout"` applies it
    from the start, as printed; "never" gives the cartel that could enforce its prices.
    """
    solver = Solver.parse({"seed": seed, **options})
    found = Attempt(Problem(model, solver, competition), streams(solver.seed, 1)[0]).finish()
    assert isinstance(found, Collusion)
    return found


class Problem:
    """What all starts share. It is the cartel's problem if `competition` is given."""

    def __init__(
        self, model: Model, solver: Solver, competition: Equilibrium | None = None
    ) -> None:
        self.model, self.solver, self.competition = model, solver, competition
        self.game = iteration.flatten(model)
        stage = solve_stage_game(model)
        self.profit = self.war_profit = stage.competition.profit.flatten()
        self.temptation = np.empty(0)
        if competition is not None:
            if isinstance(competition, Collusion) or competition.model != model:
                raise InputError("`competition` must be a competitive equilibrium of this model.")
            self.profit = stage.cartel.profit.flatten()
            # (17) differs from (9) only in today's profit, so it needs no iteration of its own.
            undercut = stage.deviation.profit - stage.competition.profit
            self.temptation = (competition.value + undercut).ravel()


class Attempt:
    """One random start, iterated at once. If it has not `converged`, `finish` tries harder."""

    def __init__(self, problem: Problem, rng: np.random.Generator) -> None:
        self.problem, self.rng = problem, rng
        noise = rng.random((2, problem.profit.size))
        if problem.competition is None:  # Pseudocode 1, lines 4 to 8
            self.policy = noise[0] * problem.profit
            self.value = noise[1] * problem.profit / problem.model.discount_rate
        else:  # Pseudocode 2, lines 8 to 14
            self.policy = (0.5 + noise[0]) * problem.competition.investment.ravel()
            self.value = (0.5 + noise[1]) * problem.competition.value.ravel()
        self.war = np.zeros(problem.profit.size, dtype=bool)
        self.method: Method = "iteration"
        self.converged = self._iterate(wars=problem.solver.price_wars == "throughout")
        if self.converged:
            self.converged = self._settle_wars()

    def finish(self) -> Equilibrium:
        """The equilibrium that this start leads to, or a ConvergenceError."""
        problem, model = self.problem, self.problem.model
        if not self.converged:
            self._follow_path()
        value, policy = self.value.reshape(model.shape), self.policy.reshape(model.shape)
        image = iteration.update(problem.game, self._flow(), self.value, self.policy, 0.0)
        residual = max(distance(self.value, image[0]), distance(self.policy, image[1]))
        facts = model, value, policy, residual, self.method
        if problem.competition is None:
            return Equilibrium(*facts)
        return Collusion(*facts, problem.competition, self.war.reshape(model.shape))

    def _flow(self) -> Array:
        return np.where(self.war, self.problem.war_profit, self.problem.profit)

    def _iterate(self, *, wars: bool) -> bool:
        problem = self.problem
        profits = problem.profit, problem.war_profit, problem.temptation if wars else np.empty(0)
        state, best = (self.value, self.policy, self.war), np.inf
        while True:
            draws = self.rng.random(problem.solver.patience)
            closest = iteration.iterate(problem.game, *profits, *state, draws, TOLERANCE)
            if not TOLERANCE < closest < best / 2:
                return closest <= TOLERANCE
            best = closest

    def _settle_wars(self) -> bool:
        peace = self.problem.competition is None or self.problem.solver.price_wars == "never"
        return peace or self._iterate(wars=True)

    def _follow_path(self) -> None:
        """Solve from where the iteration stopped, with the price wars that it had then."""
        model, solver = self.problem.model, self.problem.solver
        kind = "competitive" if self.problem.competition is None else "collusive"
        failure = (
            f"No {kind} equilibrium was found at δ = {model.depreciation:g}, "
            f"r = {model.discount_rate:g}, ρ = {model.demand_persistence:g}. The iteration made "
            f"no progress within patience = {solver.patience} steps."
        )
        if not solver.max_path_steps:
            raise ConvergenceError(failure)
        order, sparsity = _layout(model.shape)
        game, flow, restore = self.problem.game, self._flow(), np.argsort(order).reshape(2, -1)

        def update(point: Array, blur: float = 0.0) -> Array:
            value, policy = point[restore]
            return np.concatenate(iteration.update(game, flow, value, policy, blur))[order]

        anchor = np.concatenate([self.value, self.policy])[order]
        try:
            found = solve_fixed_point(
                update, anchor, smoothed=update, sparsity=sparsity, max_steps=solver.max_path_steps
            )
        except ConvergenceError as error:
            raise ConvergenceError(f"{failure} {error}") from None
        self.value, self.policy = update(found.point)[restore]  # makes zero investment exact
        self.method = "path-following"
        if not self._settle_wars():
            raise ConvergenceError(f"{failure} The states with a price war keep changing.")


def distance(first: Array, second: Array) -> float:
    """The sup norm of (21)."""
    return float(np.max(np.abs(first - second) / (1 + np.abs(first))))


@functools.lru_cache(maxsize=4)
def _layout(shape: tuple[int, int, int]) -> tuple[NDArray[np.intp], sparse.sparray]:
    """An order of the values and investments that keeps their links in a band, and those links.

    Both depend on the values of neighbouring states, and on investment in the mirror state.
    """
    near = [sparse.csr_array(np.tri(n, k=1) - np.tri(n, k=-2)) for n in shape]
    neighbours = functools.reduce(sparse.kron, near)
    size = neighbours.shape[0]
    mirror = sparse.eye_array(size, format="csr")[rival(np.arange(size).reshape(shape)).ravel()]
    links = sparse.block_array([[neighbours, mirror]] * 2, format="csr")
    order = np.arange(2 * size).reshape(2, *shape).transpose(3, 1, 2, 0).ravel()
    return order, links[order][:, order]
