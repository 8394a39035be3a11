"""The order in which a build runs its notebooks."""

import threading
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

SHORT = "explore"  # the section that every paper keeps to a few seconds


class Turns:
    """Hands out the notebooks "paper/section" to the threads of a build.

    Two of one paper run together only for want of others, since both would compile its kernels,
    or one would wait for a result that they share. The short ones fill the gaps at the end.
    """

    def __init__(self, names: Iterable[str]) -> None:
        self._waiting = [name.split("/") for name in names]
        self._running: Counter[str] = Counter()
        self._lock = threading.Lock()

    @contextmanager
    def take(self) -> Iterator[str]:
        """The next notebook, which counts as running until the block ends."""
        with self._lock:
            paper, section = min(self._waiting, key=lambda n: (n[1] == SHORT, self._running[n[0]]))
            self._waiting.remove([paper, section])
            self._running[paper] += 1
        try:
            yield f"{paper}/{section}"
        finally:
            with self._lock:
                self._running[paper] -= 1
