"""What every benchmark shares: how it is timed, and what it reports."""

import importlib
import resource
import sys
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Ratio:
    """Ours against a baseline that has been shown, in the same run, to give the same answer."""

    task: str
    baseline: str
    ours_seconds: float
    baseline_seconds: float


@dataclass(frozen=True)
class Scaling:
    """The cost of one task at one size; a few of these show how it grows."""

    task: str
    size: int
    unit: str  # what `size` counts
    seconds: float
    megabytes: float | None = None


@dataclass(frozen=True)
class Cost:
    """What a whole command takes."""

    task: str
    seconds: float
    megabytes: float  # of all its processes together


def timed(task: Callable[[], Any], repeats: int = 3) -> tuple[float, Any]:
    """The best of `repeats` wall times, and the result. Compile kernels before timing once."""
    best = float("inf")
    for _ in range(repeats):
        started = time.perf_counter()
        result = task()
        best = min(best, time.perf_counter() - started)
    return best, result


def race(*tasks: Callable[[], Any], rounds: int = 10) -> list[tuple[float, Any]]:
    """`timed` for each task. They take turns, so that a slow spell of the machine hits them all."""
    laps = [[timed(task) for task in tasks] for _ in range(rounds)]
    return [min(own, key=lambda lap: lap[0]) for own in zip(*laps, strict=True)]


def allocated(task: Callable[[], Any]) -> float:
    """The most memory, in MB, that `task` holds at once in Python objects and arrays."""
    tracemalloc.start()
    try:
        task()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def measure(name: str) -> tuple[list[Ratio | Scaling | Cost], float]:
    """The rows of one benchmark module, and this process's peak memory in MB."""
    rows = list(importlib.import_module(f"benchmarks.{name}").measure())
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return rows, peak / (1e6 if sys.platform == "darwin" else 1e3)
