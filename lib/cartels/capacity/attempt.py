"""One run of Pseudocode 1 or 2 from a random start, with path-following if it cycles."""

from typing import Literal

import numpy as np
from pydantic import Field

from cartels.capacity import iteration
from cartels.capacity.model import Array, Model, money_unit
from cartels.capacity.results import Collusion, Equilibrium, Method
from cartels.capacity.stage import solve_stage_game
from cartels.capacity.system import System
from cartels.errors import ConvergenceError, InputError
from cartels.inputs.parameters import Parameters

TOLERANCE = 5e-8  # Appendix A
PATIENCE, PATH_STEPS = 300, 200
PriceWars = Literal["last", "throughout", "never"]


class Solver(Parameters):
    """The keywords of the solving functions, validated."""

    seed: int = Field(0, ge=0)
    patience: int = Field(PATIENCE, ge=1, le=10**6)
    max_path_steps: int = Field(PATH_STEPS, ge=0, le=10**5)
    price_wars: PriceWars = "last"
    restarts: int = Field(20, ge=1, le=10**5)


class Problem:
    """What all starts share, in the `money_unit`. With `competition`, the cartel's problem."""

    def __init__(
        self, model: Model, solver: Solver, competition: Equilibrium | None = None
    ) -> None:
        self.model, self.solver, self.competition = model, solver, competition
        self.game, self.unit = iteration.flatten(model), money_unit(model)
        stage = solve_stage_game(model)
        self.profit = self.war_profit = stage.competition.profit.ravel() / self.unit
        self.temptation = np.empty(0)
        if competition is not None:
            if isinstance(competition, Collusion) or competition.model != model:
                raise InputError("`competition` must be a competitive equilibrium of this model.")
            self.profit = stage.cartel.profit.ravel() / self.unit
            # (17) differs from (9) only in today's profit, so it needs no iteration of its own.
            undercut = stage.deviation.profit - stage.competition.profit
            self.temptation = (competition.value + undercut).ravel() / self.unit


class Attempt:
    """One random start, iterated at once. If it has not `converged`, `finish` tries harder."""

    def __init__(self, problem: Problem, rng: np.random.Generator) -> None:
        self.problem, self.rng = problem, rng
        noise = rng.random((2, problem.profit.size))
        if problem.competition is None:  # Pseudocode 1, lines 4 to 8
            self.policy = noise[0] * problem.profit
            self.value = noise[1] * problem.profit / problem.model.discount_rate
        else:  # Pseudocode 2, lines 8 to 14
            self.policy = (0.5 + noise[0]) * problem.competition.investment.ravel() / problem.unit
            self.value = (0.5 + noise[1]) * problem.competition.value.ravel() / problem.unit
        self.war = np.zeros(problem.profit.size, dtype=bool)
        self.method: Method = "iteration"
        self.converged = self._iterate(wars=problem.solver.price_wars == "throughout")
        self.converged = self.converged and self._settle_wars()

    def finish(self) -> Equilibrium:
        """The equilibrium that this start leads to, or a ConvergenceError."""
        problem, model = self.problem, self.problem.model
        if not self.converged:
            self._follow_path()
        value, policy = self.value.reshape(model.shape), self.policy.reshape(model.shape)
        residual = System(model, self._flow()).residual(self.value, self.policy)
        facts = model, value * problem.unit, policy * problem.unit, residual, self.method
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
        system = System(model, self._flow())
        try:
            self.value, self.policy = system.follow(self.value, self.policy, solver.max_path_steps)
        except ConvergenceError as error:
            raise ConvergenceError(f"{failure} {error}") from None
        self.method = "path-following"
        if not self._settle_wars():
            raise ConvergenceError(f"{failure} The states with a price war keep changing.")
