"""Carry a competitive equilibrium over to an industry with room for more plants.

This follows one branch of equilibria as M grows. It is no search: there may be others.
"""

import numpy as np

from cartels.capacity.attempt import PATH_STEPS
from cartels.capacity.model import money_unit
from cartels.capacity.results import Collusion, Equilibrium
from cartels.capacity.stage import solve_stage_game
from cartels.capacity.system import System
from cartels.errors import ConvergenceError, InputError

SWEEPS = 1000  # of the new states alone, to make a guess that Newton's method can start from


def continue_to(known: Equilibrium, capacity_levels: int) -> Equilibrium:
    """The equilibrium at a larger M that is near `known`, or else at the end of a path from it."""
    added = capacity_levels - known.model.capacity_levels
    if added < 1 or isinstance(known, Collusion):
        raise InputError("Continuation needs a competitive equilibrium with fewer capacity_levels.")
    model = known.model.replace(capacity_levels=capacity_levels)
    unit = money_unit(model)
    system = System(model, solve_stage_game(model).competition.profit.ravel() / unit)
    margins = (0, added), (0, added), (0, 0)
    value = np.pad(known.value, margins, mode="edge").ravel() / unit
    policy = np.pad(known.investment, margins).ravel() / unit
    new = np.pad(np.zeros(known.model.shape, bool), margins, constant_values=True).ravel()
    for _ in range(SWEEPS):
        next_value, next_policy = system.update(value, policy)
        value = np.where(new, (value + next_value) / 2, value)
        policy = np.where(new, (policy + next_policy) / 2, policy)
    try:
        value, policy = system.polish(value, policy)
    except ConvergenceError:
        value, policy = system.follow(value, policy, PATH_STEPS)
    arrays = unit * value.reshape(model.shape), unit * policy.reshape(model.shape)
    return Equilibrium(model, *arrays, system.residual(value, policy), "continuation")
