"""Print every speed ratio: `python -m benchmarks [NAME]...`.

Each module's `measure()` runs in a process of its own, so that its peak memory is its own.
`build` takes five minutes, so it runs only if named.
"""

import os
import platform
import re
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from benchmarks.harness import Cost, Ratio, Scaling, measure

NAMES = ("detection", "capacity", "rjv", "regimes", "overcharge", "stakes", "sweep")


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    processor = model[1] if model else platform.machine()
    return f"{processor}, {os.cpu_count()} cores, Python {platform.python_version()}"


def describe(row: Ratio | Scaling | Cost) -> str:
    if isinstance(row, Cost):
        return f"{row.task}: {row.seconds:.3g} s, {row.megabytes:,.0f} MB"
    if isinstance(row, Scaling):
        memory = "" if row.megabytes is None else f", {row.megabytes:.3g} MB"
        each = f"{row.seconds / row.size * 1e6:,.1f} µs each"
        return f"{row.task}, {row.size:,} {row.unit}: {row.seconds:.3g} s ({each}){memory}"
    ratio = row.baseline_seconds / row.ours_seconds
    return (
        f"{row.task}: {row.ours_seconds:.3g} s against {row.baseline_seconds:.3g} s for "
        f"{row.baseline}: {ratio:.1f}×"
    )


def main(names: list[str]) -> None:
    known = [*NAMES, "build"]
    if unknown := set(names) - set(known):
        sys.exit(f"No benchmark is called {unknown.pop()!r}. Known: {', '.join(known)}.")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as for notebooks: the matrices are small
    print(hardware())
    for name in names or NAMES:
        with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
            rows, peak = pool.submit(measure, name).result()
        print(f"\n{name} (peak memory {peak:,.0f} MB, baselines included)")
        for row in rows:
            print(f"  {describe(row)}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
