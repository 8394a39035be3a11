"""`cartels run`: one notebook, from its parameters to a folder of results."""

import json
import shutil
import tempfile
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import click

from cartels.errors import CartelsError, InputError
from cartels.suite.deliver import claim, deliver, delivered, keep_edits, refuse_foreign
from cartels.suite.execute import execute, executed_path
from cartels.suite.forks import Forks
from cartels.suite.progress import following
from cartels.suite.project import Project
from cartels.suite.provenance import digest, provenance
from cartels.suite.site.pandoc import render_alone


def run_one(
    project: Project,
    name: str,
    file: Path | None,
    typed: Iterable[tuple[str, str]],
    output: Path | None,
    forks: Forks | None = None,
) -> Path:
    """Run the notebook `name` into `output`, and return the path of its page."""
    notebook = project.notebook(name)
    values = notebook.parameters(file, typed)
    with suppress(InputError):  # a fault in a file that this run does not use
        if not file and (differing := project.disagreements(notebook)):
            click.echo(
                f"The parameters cell and params/{name}.yml disagree on {', '.join(differing)}. "
                "Using the cell; give the file to -f to use that.",
                err=True,
            )
    output = output or Path("runs", f"{name}-{digest(provenance(notebook, values))[:8]}")
    project.refuse_as_output(output)
    page = executed_path(notebook, output).with_suffix(".html")
    with claim(output):
        refuse_foreign(output, [page.name, f"{page.stem}.ipynb", "parameters.yml", "checks.json"])
        _mind_earlier_run(output, name, values)
        with tempfile.TemporaryDirectory() as scratch:
            started = time.monotonic()
            with following(name, notebook.headings()) as on_cell:
                execute(notebook, values, Path(scratch), forks, on_cell=on_cell)
            try:
                seconds = time.monotonic() - started
                render_alone(project, executed_path(notebook, Path(scratch)), name, seconds)
                keep_edits(output)
                deliver(Path(scratch), output)
            except (CartelsError, OSError) as error:
                kept = tempfile.mkdtemp(prefix="cartels-run-")
                shutil.copytree(scratch, kept, dirs_exist_ok=True)
                raise CartelsError(f"{error}\nThe results are kept in {kept}.") from None
    return page


def _mind_earlier_run(folder: Path, name: str, values: dict) -> None:
    """Refuse to replace other work of ours, and say so when replacing a run of this notebook."""
    if not any((folder / file).exists() for file in delivered(folder)[0]):
        return
    try:
        earlier = json.loads((folder / "run.json").read_bytes())
    except (OSError, ValueError):  # if it is damaged, the notebook's file tells whose run this is
        same = f"{name.split('/')[1]}.ipynb" in delivered(folder)[0]
        earlier = {"notebook": name, "parameters": {}} if same else {}
    if earlier.get("notebook") != name:
        held = f"a run of {earlier['notebook']}" if "notebook" in earlier else "other results"
        raise InputError(f"{folder} holds {held}; choose another folder.")
    if changed := [n for n, v in earlier["parameters"].items() if values.get(n, v) != v]:
        click.echo(
            f"Replacing the run in {folder}, which differs in {', '.join(changed)}.", err=True
        )
