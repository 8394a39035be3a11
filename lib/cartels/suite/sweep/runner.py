"""Run points in child processes, so that one that crashes takes nothing else with it.

Local sweeps and Dask workers both use this. It imports only the standard library, and its messages
are plain data, so that a child with another version of the library can still say so.
"""

import contextlib
import json
import os
import pickle
import subprocess
import sys
import threading
import weakref
from dataclasses import dataclass, field
from typing import Any

from cartels.errors import CartelsError


@dataclass(frozen=True)
class Job:
    """All that a worker needs besides a point's values."""

    name: str
    notebook: dict[str, Any]
    data: dict[str, bytes]  # the data files, by their path on the client
    library_sha256: str
    versions: dict[str, str]
    folder: str = ""  # the notebook's, for modules and files beside it, if the worker can see it


@dataclass(frozen=True)
class Outcome:
    results: dict[str, float] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    error: str = ""
    final: bool = True  # false after a crash or a lack of memory, when another try may succeed


class Runner:
    """Call `run` from any number of threads; each gets a child, which is kept for later points."""

    def __init__(self, job: Job, threads: int = 1) -> None:
        self.job, self.threads = job, threads  # how many threads each child may use
        self._children: list[Any] = []
        self._idle: list[Any] = []
        self._lock = threading.Lock()
        self._closer = weakref.finalize(self, _kill, self._children)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy on another Dask worker starts children of its own."""
        return Runner, (self.job, self.threads)

    def close(self) -> None:
        """Kill the children now. Otherwise they end when this object or this process does."""
        with self._lock:
            self._closer()

    def run(self, values: dict[str, Any]) -> Outcome:
        child = self._take_idle() or self._start()
        reply = self._ask(child, (values, self.job.data.get(str(values.get("data_file")))))
        if reply is None:
            return Outcome(error=f"Its process {_ending(child)}.", final=False)
        self._idle.append(child)
        return Outcome(**reply)

    def _take_idle(self) -> Any:
        with self._lock:
            while self._idle:
                if (child := self._idle.pop()).poll() is None:
                    return child
        return None

    def _start(self) -> Any:
        # Points run side by side on small matrices: more BLAS threads would only spin.
        limits = {"OPENBLAS_NUM_THREADS": "1", "NUMBA_NUM_THREADS": str(self.threads)}
        with self._lock:
            self._refuse_if_closed()
            child = subprocess.Popen(
                [sys.executable, "-P", "-m", "cartels.suite.sweep.worker"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={**limits, **os.environ, "MPLBACKEND": "Agg"},
            )
            self._children.append(child)
        refusal = self._ask(child, vars(self.job) | {"data": {}})
        if refusal is None:
            raise CartelsError(f"A worker could not start: its process {_ending(child)}.")
        if refusal:
            _kill([child])
            raise CartelsError(refusal)
        return child

    def _ask(self, child: Any, message: Any) -> Any:
        """The child's reply, or None if it has died."""
        try:
            pickle.dump(message, child.stdin)
            child.stdin.flush()
            return pickle.load(child.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            with contextlib.suppress(subprocess.TimeoutExpired):
                child.wait(timeout=10)  # for its own exit code
            _kill([child])
            self._refuse_if_closed()  # then the point is not to blame
            return None

    def _refuse_if_closed(self) -> None:
        if not self._closer.alive:
            raise CartelsError("The sweep was stopped.")


def run_json(values: str, runner: Runner) -> Outcome:
    """A Dask task. As JSON, the values cannot be mistaken for Dask's own keys and tasks."""
    return runner.run(json.loads(values))


def _ending(child: Any) -> str:
    if child.returncode >= 0:
        return f"ended with exit code {child.returncode}"
    hint = ", perhaps for lack of memory" if child.returncode == -9 else ""
    return f"was killed by signal {-child.returncode}{hint}"


def _kill(children: list[Any]) -> None:
    for child in children:
        child.kill()
    for child in children:
        child.wait()
        for pipe in (child.stdin, child.stdout):
            with contextlib.suppress(OSError):
                pipe.close()
