"""Independent tasks on all cores, with results that do not depend on how many there are."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import numpy as np

T = TypeVar("T")
R = TypeVar("R")


def thread_count() -> int:
    """All cores, unless the NUMBA_NUM_THREADS environment variable says otherwise."""
    import numba  # slow to import, and the command line needs no more of it than this

    config: Any = numba.config
    return int(config.NUMBA_NUM_THREADS)


def thread_map(function: Callable[[T], R], items: Iterable[T]) -> list[R]:
    """`function` of each item, in order. Kernels release the GIL, so they run side by side."""
    with ThreadPoolExecutor(thread_count()) as pool:
        return list(pool.map(function, items))


def streams(seed: int, count: int) -> list[np.random.Generator]:
    """A random stream for each task; the first k are the same whatever `count` is."""
    return np.random.default_rng(seed).spawn(count)
