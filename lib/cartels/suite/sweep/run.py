"""A sweep from its plan to its folder."""

from pathlib import Path

import click
import pandas as pd

from cartels.report import export
from cartels.suite.progress import progress
from cartels.suite.sweep.cluster import run_on_cluster
from cartels.suite.sweep.local import run_locally
from cartels.suite.sweep.plan import Plan, Point
from cartels.suite.sweep.runner import Outcome
from cartels.suite.sweep.store import PLOT, TABLE, WORKBOOK, Store
from cartels.suite.sweep.summary import Summary, labels


def run_sweep(plan: Plan, folder: Path, jobs: int, scheduler: str | None = None) -> pd.DataFrame:
    """Run the points that `folder` lacks, and write its table and plot. Return the table."""
    store = Store(folder, plan.provenance)
    if done := sum(point.key in store.outcomes for point in plan.points):
        click.echo(f"Resuming: {done} of {len(plan.points)} points are done.", err=True)
    # Points that are the same in all that matters share a key, and run once.
    todo = {p.key: p for p in plan.points if p.key not in store.outcomes and not p.fault}
    for name in (PLOT, WORKBOOK):
        (folder / name).unlink(missing_ok=True)
    names = labels(_write_table(plan, store).varied)

    def line(point: Point, error: str) -> str:
        where = f"point {point.number} ({names[point.number - 1]})"
        return f"FAILED {where}: {error}" if error else f"ran {where}"

    for point in plan.points:
        if point.fault:
            click.echo(line(point, point.fault), err=True)
    try:
        with progress("Points", len(todo)) as step:

            def finish(point: Point, outcome: Outcome) -> None:
                store.add(point.key, outcome)
                step(line(point, outcome.error))

            if todo and scheduler is not None:
                run_on_cluster(plan.job, list(todo.values()), finish, scheduler)
            elif todo:
                run_locally(plan.job, list(todo.values()), finish, jobs)
    except KeyboardInterrupt:
        click.echo("Finished points are kept; the same command resumes the sweep.", err=True)
        raise
    finally:
        summary = _write_table(plan, store)
    store.write(WORKBOOK, export.xlsx(summary.table))
    for name in summary.inert():
        click.echo(f"No headline result changes with {name}; its exhibits may.", err=True)
    if summary.results.notna().any(axis=None):
        from cartels.suite.sweep.plot import plot

        meanings = plan.provenance["meanings"]
        store.write(PLOT, export.png(plot(summary.varied, summary.results, meanings)))
    return summary.table


def _write_table(plan: Plan, store: Store) -> Summary:
    summary = Summary(plan.points, plan.grid, store.outcomes)
    store.write(TABLE, export.csv(summary.table).encode())
    return summary
