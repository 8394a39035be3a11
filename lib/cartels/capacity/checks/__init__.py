"""Each notebook's checks. They expect the paper's parameters, so `page.applies` guards them."""

from cartels.capacity.checks.grids import beyond, equilibrium_types
from cartels.capacity.checks.rules import residuals
from cartels.capacity.checks.stage import stage_game
from cartels.capacity.checks.type_a import asymmetric
from cartels.capacity.checks.type_p import preemption
from cartels.capacity.checks.type_s import symmetric
from cartels.capacity.checks.variations import robustness

__all__ = [
    "asymmetric",
    "beyond",
    "equilibrium_types",
    "preemption",
    "residuals",
    "robustness",
    "stage_game",
    "symmetric",
]
