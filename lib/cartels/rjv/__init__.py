"""Samano, Santugini & Zaccour (2016): research joint ventures and R&D cartels over time."""

from cartels.rjv.cartel import solve_cartel
from cartels.rjv.competition import solve_competition
from cartels.rjv.dynamics import (
    approach_to_limit,
    discounted_outcomes,
    expected_path,
    limiting_distribution,
    outcomes,
    recurrent_classes,
    transient_distribution,
    transition_matrix,
)
from cartels.rjv.market import Market, bertrand
from cartels.rjv.model import Model, Solution

__all__ = [
    "Market",
    "Model",
    "Solution",
    "approach_to_limit",
    "bertrand",
    "discounted_outcomes",
    "expected_path",
    "limiting_distribution",
    "outcomes",
    "recurrent_classes",
    "solve_cartel",
    "solve_competition",
    "transient_distribution",
    "transition_matrix",
]
