"""Fresh kernels in a moment: each is a fork of one process that has only imported libraries.

This module imports little, so that a command can start that process before its own imports.
"""

import os
import socket
import subprocess
import sys
import threading
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, Pipe
from pathlib import Path

START = """
import atexit, os, sys
atexit.register(os._exit, 0)  # the last to run, since taking the modules apart would be slow
sys.path[:] = filter(None, sys.path)  # files in the current folder must not pass for libraries
from cartels.suite.origin import main
main()
"""


def kernel_environment() -> dict[str, str]:
    """Notebooks run side by side on small matrices: more BLAS threads would only spin."""
    return {"OPENBLAS_NUM_THREADS": "1", **os.environ}


class Fork:
    """A forked kernel, with as much of `subprocess.Popen` as jupyter_client uses."""

    stdin = stdout = stderr = None

    def __init__(self, news: Connection) -> None:
        self._news = news
        self.pid: int = news.recv()
        self.returncode: int | None = None

    def poll(self) -> int | None:
        return self.wait() if self.returncode is not None or self._news.poll() else None

    def wait(self) -> int:
        if self.returncode is None:
            with self._news:
                try:
                    self.returncode = self._news.recv()
                except EOFError:  # its origin has gone, and a kernel goes with its parent
                    self.returncode = 1
        return self.returncode

    def send_signal(self, number: int) -> None:
        if self.poll() is None:
            with suppress(ProcessLookupError):
                os.killpg(self.pid, number)


class Forks:
    """Our end of the line to the process that kernels are forked from: see `origin`."""

    def __init__(self, line: socket.socket) -> None:
        self._line, self._lock = line, threading.Lock()

    def start(
        self, arguments: Sequence[str], variables: Mapping[str, str], folder: Path, log: int
    ) -> Fork | None:
        """A kernel that works in `folder`, with `log` as its stderr; None if the origin died."""
        ours, theirs = Pipe()
        try:
            with theirs, self._lock:
                socket.send_fds(self._line, [b"+"], [theirs.fileno(), log])
            ours.send((arguments, variables, folder))
            return Fork(ours)
        except (OSError, EOFError):
            ours.close()
            if self._line.fileno() < 0:
                raise RuntimeError("The command is ending.") from None
            return None


@contextmanager
def forking(notebooks: Collection[str]) -> Iterator[Forks | None]:
    """Begin the imports for these notebooks, "paper/section". No kernel outlives the block.

    Only Linux gets forks: Windows cannot fork, and on macOS system libraries forbid it.
    """
    if sys.platform != "linux" or not notebooks:
        yield None
        return
    ours, theirs = socket.socketpair()
    with theirs:
        origin = subprocess.Popen(
            [sys.executable, "-c", START, *notebooks],
            stdin=theirs.fileno(),
            stderr=subprocess.DEVNULL,
            env=kernel_environment(),
            start_new_session=True,  # Ctrl-C is for the command, which then ends this block
        )
    try:
        yield Forks(ours)
    finally:
        ours.close()
        origin.terminate()  # in case it is still importing
        origin.wait()
