"""Harrington & Chen (2005): how a cartel prices when odd prices make buyers suspicious."""

from cartels.detection.lifetimes import markers_by_age
from cartels.detection.model import Model
from cartels.detection.paths import deterministic_path, simulate
from cartels.detection.solver import Solution, solve
from cartels.detection.statistics import landmarks_of, stationary_statistics

__all__ = [
    "Model",
    "Solution",
    "deterministic_path",
    "landmarks_of",
    "markers_by_age",
    "simulate",
    "solve",
    "stationary_statistics",
]
