"""Harrington & Chen (2005): how a cartel prices when odd prices make buyers suspicious."""

from cartels.detection.model import Model
from cartels.detection.paths import deterministic_path, simulate
from cartels.detection.solver import Solution, solve

__all__ = ["Model", "Solution", "deterministic_path", "simulate", "solve"]
