"""What a sweep adds to the cost of its points: the time for a notebook that computes nothing."""

import contextlib
import io
import tempfile
from collections.abc import Iterator
from pathlib import Path

import nbformat
from distributed import LocalCluster

from benchmarks.harness import Ratio, Scaling, timed
from cartels.suite.execute import execute, executed_path
from cartels.suite.notebook import Notebook
from cartels.suite.sweep.plan import make_plan
from cartels.suite.sweep.run import run_sweep

BODY = """
from cartels.report import Page
from cartels.report.record import Record, Result

page = Page.__new__(Page)  # a page that belongs to no paper
results = {"square": Result(value=x**2)}
page.record = Record(
    notebook="idle/square", parameters={}, exhibits=[], results=results, checks=[], diagnostics=[]
)
float(x**2)
"""
CELLS = [
    nbformat.v4.new_code_cell("x = 0", metadata={"tags": ["parameters"]}),
    nbformat.v4.new_code_cell(BODY),
]
NOTEBOOK = Notebook("idle/square", nbformat.v4.new_notebook(cells=CELLS), {"x": 0})
WORKERS = 2


def sweep(points: int, jobs: int, scheduler: str | None = None) -> list[float]:
    """A whole sweep: its plan, the start of its workers, its journal, table and plot."""
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stderr(io.StringIO()):
        plan = make_plan(NOTEBOOK, [], [("x", f"1:{points}:{points}")])
        return list(run_sweep(plan, Path(folder), jobs, scheduler)["square"])


def through_papermill(points: int) -> list[float]:
    squares = []
    for x in range(1, points + 1):
        with tempfile.TemporaryDirectory() as folder:
            execute(NOTEBOOK, {"x": x}, Path(folder))
            executed = nbformat.read(executed_path(NOTEBOOK, Path(folder)), as_version=4)
        squares.append(float(executed.cells[-1].outputs[0].data["text/plain"]))
    return squares


def overhead(where: str, scheduler: str | None = None) -> Iterator[Scaling]:
    """The small sweep shows the cost of starting; the large one, that of each further point."""
    for points in (WORKERS, 2000):
        seconds, squares = timed(lambda n=points: sweep(n, WORKERS, scheduler), repeats=1)
        assert squares == [x**2 for x in range(1, points + 1)]
        yield Scaling(f"Sweep of an idle notebook on {where}", points, "points", seconds)


def measure() -> Iterator[Ratio | Scaling]:
    sweep(2, 1)  # imports matplotlib
    ours, squares = timed(lambda: sweep(10, 1), repeats=1)
    baseline, expected = timed(lambda: through_papermill(10), repeats=1)
    assert squares == expected
    yield Ratio("Sweep of 10 idle points, one core", "papermill on each", ours, baseline)
    yield from overhead(f"{WORKERS} local processes")
    with LocalCluster(
        n_workers=WORKERS,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    ) as cluster:
        yield from overhead(f"{WORKERS} Dask workers", cluster.scheduler_address)
