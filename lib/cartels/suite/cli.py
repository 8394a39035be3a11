"""The `cartels` command. Each command imports what it needs, so that `--help` is quick."""

import atexit
import gc
import io
import os
import sys
import textwrap
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from cartels.errors import CartelsError, InputError
from cartels.suite import collect_seldom, skip_slow_import
from cartels.suite.options import FILE, FOLDER, jobs_option, names_argument, parameter_option
from cartels.suite.sweep.command import sweep


class Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise
        except (CartelsError, OSError) as error:
            raise click.ClickException(str(error)) from None


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="cartels")
def main() -> None:
    """Read, re-run and verify replications of five papers on cartels."""
    skip_slow_import()
    collect_seldom()
    atexit.register(gc.freeze)  # nothing is worth collecting on the way out
    if isinstance(sys.stdout, io.TextIOWrapper):  # a Windows code page may have no Greek
        sys.stdout.reconfigure(errors="replace")


main.add_command(sweep)


@main.command("list")
@names_argument
def list_notebooks(names: tuple[str, ...]) -> None:
    """Show the notebooks, with their exhibits, variations, parameters and results."""
    from cartels.report.published import meanings
    from cartels.report.settings import schema
    from cartels.suite.project import Project

    project = Project.find()
    variations = project.variations(notebooks := project.select(names))
    for notebook in notebooks:
        click.secho(f"{notebook.name}: {notebook.title}", bold=True)
        if record := project.record(notebook.name):
            labels = ", ".join(exhibit.label for exhibit in record.exhibits)
            click.echo(textwrap.fill(f"  Exhibits: {labels}", 100, subsequent_indent="    "))
        for variation in (v for v in variations if v.section == notebook.name):
            slow = variation.slow and f" (slow: {variation.slow})"
            click.echo(f"  Variation {variation.file.name}: {variation.question}{slow}")
        fields = schema(notebook.page).model_fields if notebook.page else {}
        for name, value in (notebook.defaults | notebook.injected).items():
            meaning = fields[name].description if name in fields else None
            click.echo(f"  {f'{name} = {value!r}':38} {meaning or ''}".rstrip())
        results = meanings(notebook.page) if notebook.page else {}
        for line in ["Results:"] * bool(results) + [f"  {n:36} {m}" for n, m in results.items()]:
            click.echo(f"  {line}")
        click.echo()


@main.command()
@click.argument("name", metavar="PAPER/SECTION")
@click.option("-f", "--file", type=FILE, help="Parameters in YAML, JSON or TOML.")
@parameter_option
@click.option("-o", "--output", type=FOLDER, help="[default: a folder under runs/]")
def run(
    name: str, file: Path | None, typed: tuple[tuple[str, str], ...], output: Path | None
) -> None:
    """Run one notebook, and keep its page, figures, tables and checks."""
    from cartels.suite.forks import forking

    with forking([name]) as forks:  # first, so that its imports and ours run side by side
        from cartels.suite.project import Project
        from cartels.suite.single import run_one

        click.echo(f"Open {run_one(Project.find(), name, file, typed, output, forks)}")


@main.command()
@click.option("-o", "--output", type=FOLDER, help="[default: _site]")
@click.option(
    "--renderer",
    type=click.Choice(["auto", "quarto", "pandoc"]),
    default="auto",
    help="[default: Quarto if there is one, else Pandoc]",
)
@click.option("--slow", is_flag=True, help="Also build the variations that are marked as slow.")
@jobs_option
def site(output: Path | None, renderer: str, slow: bool, jobs: int) -> None:
    """Run every notebook and variation that has changed, then render the website."""
    from cartels.suite.project import Project
    from cartels.suite.site.assemble import make_site

    click.echo(make_site(Project.find(), output, jobs, renderer, slow))
    command = f"`cartels serve {output}`" if output else "`make serve` or `cartels serve`"
    click.echo(f"To read and search it, run {command}.")


@main.command()
@click.argument("folder", type=FOLDER, metavar="[DIR]", required=False)
@click.option("--port", type=click.IntRange(0, 65535), help="[default: 8400, or any that is free]")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def serve(folder: Path | None, port: int | None, no_browser: bool) -> None:
    """Serve the built site to this machine alone, and open it."""
    import webbrowser

    from cartels.suite.project import Project
    from cartels.suite.site.serve import server

    with server(folder or Project.find().site, port) as running, suppress(KeyboardInterrupt):
        address = f"http://127.0.0.1:{running.server_port}/"
        click.echo(f"The site is at {address} until you press Ctrl-C.")
        if not no_browser:  # some browsers hold on to their caller
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        running.serve_forever()


@main.command()
@names_argument
@click.option("--from", "runs", type=FOLDER, help="Compare the runs in this folder instead.")
@jobs_option
def verify(names: tuple[str, ...], runs: Path | None, jobs: int) -> None:
    """Recompute everything and compare it with the committed record."""
    from cartels.suite.build import build, drift
    from cartels.suite.project import Project

    project = Project.find()
    notebooks = []
    for notebook in project.select(names):
        if notebook.page == notebook.name or project.record(notebook.name):
            notebook.require_outputs()
            notebooks.append(notebook)
        else:
            click.echo(f"Skipped: {notebook.name} has no record.", err=True)
    if lines := drift(project, notebooks, runs or build(project, notebooks, jobs, force=True)):
        raise CartelsError("\n  ".join(["The results have drifted from the record.", *lines]))
    checks = [c for nb in notebooks if (record := project.record(nb.name)) for c in record.checks]
    click.echo(
        f"No drift: {len(checks)} checks in {len(notebooks)} notebooks match the record. "
        f"{sum(check.scored for check in checks)} are scored; the rest are details, inputs, "
        "identities and remarks of ours."
    )


@main.command()
@names_argument
@jobs_option
def refresh(names: tuple[str, ...], jobs: int) -> None:
    """Rewrite the default parameters, stored outputs and record after an intended change."""
    from cartels.suite.build import build, store
    from cartels.suite.defaults import write_defaults
    from cartels.suite.project import Project

    project = Project.find()
    if project.root != project.work:
        raise InputError("There is no project here to refresh; `cartels init DIR` makes one.")
    notebooks = []
    for notebook in project.select(names):
        for path in write_defaults(project, notebook):
            click.echo(f"Left the parameters in {path.relative_to(project.root)} as they are.")
        notebooks.append(project.notebook(notebook.name))
    store(project, notebooks, build(project, notebooks, jobs))
    click.echo(f"Refreshed {len(notebooks)} notebooks and their record.")


@main.command()
@click.argument("folder", type=FOLDER, metavar="DIR")
def init(folder: Path) -> None:
    """Copy the notebooks, parameter files and the site's sources to DIR."""
    from cartels.suite.project import Project

    Project.shipped().copy_to(folder)
    click.echo(f"Copied the project to {folder}. Commands run there use these copies.")


@main.command(hidden=True)
def prerender() -> None:
    """Write the generated parts of the site; `quarto render` calls this."""
    from cartels.suite.project import Project
    from cartels.suite.site.parts import write_notices, write_parts

    write_parts(project := Project.find())
    write_notices(project)


@main.command(hidden=True)
def postrender() -> None:
    """Write the replication reports into the site; `quarto render` calls this."""
    from cartels.suite.project import Project
    from cartels.suite.site.report import write_reports

    project = Project.find()
    write_reports(project, project.root / os.environ.get("QUARTO_PROJECT_OUTPUT_DIR", project.site))
