"""What a newcomer waits for, against the first release: installation, the site, and one run.

Each of the two gets a fresh copy of its files, caches of its own that start empty, and the .venv
that its own Makefile installs. Python may write bytecode for both.
"""

import io
import math
import os
import re
import resource
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from benchmarks.harness import Ratio

RELEASE = "d1a5895"
ROOT = Path(__file__).parents[1]
PARTS = ("install", "site", "run", "paths")
LIGHT = ("rjv/values", "stakes/equilibria", "detection/deterministic-cost", "capacity/stage-game")
ROUNDS = 3
PATHS = """
import timeit
from cartels import detection
solution = detection.solve(detection.Model(), "collocation")
paths = lambda: detection.simulate(solution, 100, 200, formation=1)
print(paths().price.sum(), min(timeit.repeat(paths, number=1, repeat=10)))
"""
CACHES = ("XDG_CACHE_HOME", "NUMBA_CACHE_DIR", "MPLCONFIGDIR", "PIP_CACHE_DIR", "UV_CACHE_DIR")
UNSET = ("PYTHONDONTWRITEBYTECODE", "PYTHONPATH", "OPENBLAS_NUM_THREADS", "MAKEFLAGS")


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float  # of all the processes together, at the fullest of the moments sampled
    output: str


@dataclass(frozen=True)
class Copy:
    folder: Path

    def install(self) -> Cost:
        """What `make site` does before it builds, less its attempt to get Quarto."""
        target = re.findall(r"(?m)^site: (\.venv/\S+)", (self.folder / "Makefile").read_text())[0]
        return self.call(["make", target, f"PYTHON={sys.executable}"], os.environ["PATH"])

    def cartels(self, *arguments: str, sample: float | None = None) -> Cost:
        """With no Quarto on the PATH, since the release cannot be told to use Pandoc."""
        programs = self.folder / ".venv/bin"
        others = [place for place in os.get_exec_path() if not shutil.which("quarto", path=place)]
        path = os.pathsep.join([str(programs), *others])
        return self.call([str(programs / "cartels"), *arguments], path, sample)

    def call(self, command: list[str], path: str, sample: float | None = None) -> Cost:
        """Run `command` in this copy, and look at its memory every `sample` seconds."""
        environment = {name: value for name, value in os.environ.items() if name not in UNSET}
        environment |= {name: f"{self.folder}-caches/{name}" for name in CACHES} | {"PATH": path}
        started, cpu, peak, output = time.perf_counter(), _cpu_of_children(), 0.0, None
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        with subprocess.Popen(command, cwd=self.folder, env=environment, **streams) as process:
            while output is None:
                try:
                    output = process.communicate(timeout=sample)[0]
                except subprocess.TimeoutExpired:
                    peak = max(peak, _megabytes(process.pid))
        if process.returncode:
            sys.exit(f"{' '.join(command)} failed in {self.folder}:\n{output[-2000:]}")
        return Cost(time.perf_counter() - started, _cpu_of_children() - cpu, peak, output)


def _cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _megabytes(pid: int) -> float:
    """Of a process and its descendants. On Linux, a page that several share is counted once."""
    total = 0
    with suppress(psutil.Error):
        for process in [top := psutil.Process(pid), *top.children(recursive=True)]:
            with suppress(psutil.Error):  # it has just ended
                memory = process.memory_full_info() if psutil.LINUX else process.memory_info()
                total += getattr(memory, "pss", memory.rss)
    return total / 1e6


def copies(scratch: Path) -> tuple[Copy, Copy]:
    """The working tree, less what git ignores, and the release."""
    ours, release = scratch / "ours", scratch / "release"
    try:
        archive = _git("archive", RELEASE)
    except (OSError, subprocess.CalledProcessError):
        sys.exit(
            f"This needs git and a clone whose history has the release {RELEASE}. "
            "In a shallow clone, run `git fetch --unshallow`."
        )
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(release, filter="data")
    for name in os.fsdecode(_git("ls-files", "-zco", "--exclude-standard")).split("\0"):
        if (ROOT / name).is_file():
            (ours / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, ours / name)
    return Copy(ours), Copy(release)


def _git(*arguments: str) -> bytes:
    return subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, check=True).stdout


def _ratio(task: str, ours: Cost, release: Cost, target: float) -> Ratio:
    note = f"CPU {ours.cpu_seconds:.1f} s against {release.cpu_seconds:.1f} s"
    if ours.megabytes:
        note += f"; peak memory {ours.megabytes:,.0f} MB against {release.megabytes:,.0f} MB"
    return Ratio(task, f"release {RELEASE}", ours.seconds, release.seconds, target, note)


def measure(parts: Collection[str] = PARTS) -> Iterator[Ratio]:
    """Both copies are installed whatever the `parts`, since the others need them."""
    with tempfile.TemporaryDirectory() as scratch:
        ours, release = both = copies(Path(scratch))
        installed = ours.install(), release.install()
        if "install" in parts:
            yield _ratio("Installation for `make site`", *installed, target=2)
        if "site" in parts:
            built = ours.cartels("site", sample=0.5), release.cartels("site", sample=0.5)
            assert all("with Pandoc" in cost.output for cost in built)
            yield _ratio("Cold `cartels site`, with Pandoc", *built, target=1.5)
        for name in LIGHT if "run" in parts else ():
            # They take turns, so that a slow spell hits both. The first round warms the caches.
            laps = [[copy.cartels("run", name) for copy in both] for _ in range(1 + ROUNDS)]
            best = [min(own) for own in zip(*laps[1:], strict=True)]
            yield _ratio(f"Warm `cartels run {name}`", *best, target=1.5)
        if "paths" in parts:
            printed = (c.call([f"{c.folder}/.venv/bin/python", "-c", PATHS], "") for c in both)
            (now, seconds), (then, before) = (map(float, p.output.split()[-2:]) for p in printed)
            assert math.isclose(now, then, rel_tol=1e-6)
            yield Ratio("100 collocation paths", f"release {RELEASE}", seconds, before, target=4)
