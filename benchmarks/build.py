"""What a newcomer waits for: installation, the site, and one run.

They are timed in a fresh copy of the working tree, with caches of its own that start empty.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

from benchmarks.harness import Cost

ROOT = Path(__file__).parents[1]
LIGHT = ("rjv/values", "stakes/equilibria", "detection/deterministic-cost", "capacity/stage-game")
CACHES = ("XDG_CACHE_HOME", "NUMBA_CACHE_DIR", "MPLCONFIGDIR", "PIP_CACHE_DIR", "UV_CACHE_DIR")
UNSET = ("PYTHONDONTWRITEBYTECODE", "PYTHONPATH", "OPENBLAS_NUM_THREADS", "MAKEFLAGS")


def call(folder: Path, *command: str, sample: float = 0.5) -> tuple[float, float]:
    """The seconds that `command` takes in `folder`, and its most memory, in MB, at any `sample`."""
    environment = {name: value for name, value in os.environ.items() if name not in UNSET}
    environment |= {name: f"{folder}-caches/{name}" for name in CACHES}
    started, peak, output = time.perf_counter(), 0.0, None
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen(command, cwd=folder, env=environment, **streams) as process:
        while output is None:
            try:
                output = process.communicate(timeout=sample)[0]
            except subprocess.TimeoutExpired:
                peak = max(peak, _megabytes(process.pid))
    if process.returncode:
        sys.exit(f"{' '.join(command)} failed:\n{output[-2000:]}")
    return time.perf_counter() - started, peak


def _megabytes(pid: int) -> float:
    """Of a process and its descendants. On Linux, a page that several share is counted once."""
    total = 0
    with suppress(psutil.Error):
        for process in [top := psutil.Process(pid), *top.children(recursive=True)]:
            with suppress(psutil.Error):  # it has just ended
                memory = process.memory_full_info() if psutil.LINUX else process.memory_info()
                total += getattr(memory, "pss", memory.rss)
    return total / 1e6


def _copy_to(folder: Path) -> None:
    """The working tree, less what git ignores."""
    listed = subprocess.check_output(["git", "ls-files", "-zco", "--exclude-standard"], cwd=ROOT)
    for name in os.fsdecode(listed).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)


def measure() -> Iterator[Cost]:
    with tempfile.TemporaryDirectory() as scratch:
        _copy_to(folder := Path(scratch, "copy"))
        install = "make", ".venv/has-runtime", f"PYTHON={sys.executable}"
        yield Cost("Installation for `make site`", *call(folder, *install))
        cartels = str(folder / ".venv/bin/cartels")
        cold = call(folder, cartels, "site", "--renderer", "pandoc")
        yield Cost("Cold `cartels site`, with Pandoc", *cold)
        for name in LIGHT:
            best = min(call(folder, cartels, "run", name) for _ in range(3))
            yield Cost(f"Warm `cartels run {name}`", *best)
