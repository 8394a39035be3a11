"""Paha (2013): cartel formation with endogenous capacity and demand uncertainty."""

from cartels.capacity.equilibrium import solve_collusion, solve_competition
from cartels.capacity.long_run import Distribution, limiting_distribution
from cartels.capacity.model import Model, capacity_chances, demand_moves
from cartels.capacity.results import Collusion, Equilibrium
from cartels.capacity.search import Search, search_collusion, search_competition
from cartels.capacity.slump import slump_response
from cartels.capacity.stage import StageGame, solve_stage_game
from cartels.capacity.states import binding, by_state, raised_by_drop

__all__ = [
    "Collusion",
    "Distribution",
    "Equilibrium",
    "Model",
    "Search",
    "StageGame",
    "binding",
    "by_state",
    "capacity_chances",
    "demand_moves",
    "limiting_distribution",
    "raised_by_drop",
    "search_collusion",
    "search_competition",
    "slump_response",
    "solve_collusion",
    "solve_competition",
    "solve_stage_game",
]
