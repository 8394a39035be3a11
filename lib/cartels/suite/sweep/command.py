"""The `cartels sweep` command. It imports what it needs when it runs, so that `--help` is quick."""

import warnings
from pathlib import Path

import click

from cartels.errors import CartelsError, InputError
from cartels.suite.options import FILE, FOLDER, jobs_option, parameter_option


@click.command()
@click.argument("name", metavar="PAPER/SECTION", required=False)
@click.argument("files", nargs=-1, type=FILE, metavar="[FILE]...")
@click.option("-f", "--file", "more", multiple=True, type=FILE, help="The same as a FILE.")
@click.option(
    "-g",
    "--grid",
    nargs=2,
    multiple=True,
    metavar="NAME VALUES",
    help="Vary one, over V1,V2,... or START:STOP:COUNT.",
)
@parameter_option
@click.option(
    "-r", "--result", "results", multiple=True, metavar="NAME", help="Draw and tabulate this one."
)
@click.option("--from", "finished", type=FOLDER, help="Run nothing: take -r from this sweep.")
@click.option("-o", "--output", type=FOLDER, help="[default: sweeps/PAPER/SECTION]")
@jobs_option
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster instead.")
def sweep(
    name: str | None,
    files: tuple[Path, ...],
    more: tuple[Path, ...],
    grid: tuple[tuple[str, str], ...],
    typed: tuple[tuple[str, str], ...],
    results: tuple[str, ...],
    finished: Path | None,
    output: Path | None,
    jobs: int,
    scheduler: str | None,
) -> None:
    """Run one notebook over many parameter files, or a grid.

    The results are gathered in one table and one plot. Each FILE is crossed with each grid.
    To resume an interrupted sweep, give the same command again. The results named by -r also get a
    figure and a table for a paper; `cartels list` says what each result means.
    """
    from cartels.report.jupyter import warn_once_of_letters
    from cartels.suite.deliver import claim
    from cartels.suite.project import Project
    from cartels.suite.sweep.exhibits import write_exhibits
    from cartels.suite.sweep.plan import make_plan
    from cartels.suite.sweep.run import run_sweep
    from cartels.suite.sweep.store import PLOT, TABLE, WORKBOOK

    click.get_current_context().with_resource(warnings.catch_warnings())
    warn_once_of_letters(lambda line: click.echo(line, err=True))
    if finished:
        if files or more or grid or typed or output or not results:
            raise InputError("--from takes one or more -r NAME, and nothing to run.")
        with claim(finished):
            _wrote(write_exhibits(finished, results))
        return
    if name is None:
        raise click.UsageError("Missing argument 'PAPER/SECTION'.")
    if scheduler is not None and jobs > 0:
        raise InputError("-j is for local sweeps; a cluster runs one point on each worker thread.")
    if scheduler == "":  # as from a shell variable that is not set
        raise InputError("--scheduler needs an address, such as tcp://host:8786.")
    project = Project.find()
    plan = make_plan(project.notebook(name), [*files, *more], grid, typed)
    output = output or Path("sweeps", name)
    project.refuse_as_output(output)
    with claim(output):
        table = run_sweep(plan, output, jobs, scheduler)
        failed, warned = (table["status"] == "failed").sum(), (table["warnings"] != "").sum()
        click.echo(f"Points: {len(table) - failed} ok, {failed} failed, {warned} with warnings.")
        _wrote([output / TABLE, output / WORKBOOK, output / PLOT])
        if failed == len(table):
            raise CartelsError(f"Every point failed. The first: {table['error'].iloc[0]}")
        _wrote(write_exhibits(output, results))


def _wrote(paths: list[Path]) -> None:
    for path in filter(Path.exists, paths):
        click.echo(f"Wrote {path}")
