"""Run a project's notebooks over their parameter files, and compare or store what they find."""

import itertools
import shutil
import sys
import tempfile
import time
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from joblib import Parallel, delayed, effective_n_jobs

from cartels.errors import CartelsError
from cartels.report.record import Record
from cartels.suite.deliver import claim
from cartels.suite.execute import execute, executed_path
from cartels.suite.forks import Forks, forking
from cartels.suite.notebook import Notebook, write
from cartels.suite.progress import progress
from cartels.suite.project import Project
from cartels.suite.provenance import digest, is_sealed, provenance, seal

SECONDS = ".seconds"  # in a kept run: how long it took
FILES_PER_KERNEL = 64  # open in this process, with room to spare


def build(project: Project, notebooks: Sequence[Notebook], jobs: int, force: bool = False) -> Path:
    """Bring `_build/runs/paper/section` up to date for each notebook; return `_build/runs`."""
    runs = project.work / "_build" / "runs"
    # Hashed before any run, since a forked kernel has the library as it was when the build began.
    plans = [(nb, provenance(nb, project.settings(nb))) for nb in notebooks]
    stale = {nb.name: (nb, p) for nb, p in plans if force or not is_sealed(p, runs / nb.name)}
    jobs = _make_room(min(effective_n_jobs(jobs), len(stale)))
    pool = Parallel(jobs, backend="threading", return_as="generator_unordered", batch_size=1)
    failures = []
    with (
        claim(runs),
        progress("Notebooks", len(stale)) as step,
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as shared,
        forking(stale) as forks,
    ):
        tasks = (delayed(_run)(*stale[n], runs / n, forks, shared) for n in _by_turns(stale))
        for line, failure in pool(tasks):
            step(line)
            failures += [failure] if failure else []
    if failures:
        raise CartelsError("\n".join(sorted(failures)))
    return runs


def _make_room(jobs: int) -> int:
    """Raise the limit on open files, 256 on macOS, and return how many of `jobs` then fit."""
    if sys.platform != "win32":
        import resource

        wanted = FILES_PER_KERNEL * (jobs + 1)
        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        if 0 < soft < wanted:  # no limit is -1 on Linux
            with suppress(ValueError, OSError):
                raised = hard if 0 < hard < wanted else wanted
                resource.setrlimit(resource.RLIMIT_NOFILE, (raised, hard))
            jobs = resource.getrlimit(resource.RLIMIT_NOFILE)[0] // FILES_PER_KERNEL - 1
    return max(jobs, 1)


def _by_turns(names: Iterable[str]) -> list[str]:
    """One from each paper in turn: two of a paper at once would both compile its solvers."""
    papers = itertools.groupby(names, key=lambda name: name.split("/")[0])
    turns = itertools.zip_longest(*(list(own) for _, own in papers))
    return [name for turn in turns for name in turn if name]


def _run(
    notebook: Notebook, facts: Mapping[str, Any], folder: Path, forks: Forks | None, shared: str
) -> tuple[str, str]:
    """A line of progress and the failure, if any. Only a finished run replaces `folder`."""
    started = time.monotonic()
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        fresh = Path(scratch, "run")
        fresh.mkdir()
        try:
            execute(notebook, facts["parameters"], fresh, forks, shared=shared)
        except CartelsError as error:
            return f"FAILED {notebook.name}", str(error)
        seconds = time.monotonic() - started
        (fresh / SECONDS).write_text(f"{seconds:.1f}", encoding="utf-8")
        if unchanged := _still_true(notebook, facts):
            seal(facts, fresh)
        shutil.rmtree(folder, ignore_errors=True)
        fresh.rename(folder)
    remark = "" if unchanged else "; its code or data changed meanwhile, so run this command again"
    return f"ran {notebook.name} in {seconds:.0f} s{remark}", ""


def _still_true(notebook: Notebook, facts: Mapping[str, Any]) -> bool:
    try:
        return digest(provenance(notebook, facts["parameters"])) == digest(facts)
    except OSError:  # the data file has gone
        return False


def seconds_of(run: Path) -> float | None:
    try:
        return float((run / SECONDS).read_bytes())
    except (OSError, ValueError):
        return None


def drift(project: Project, notebooks: Sequence[Notebook], runs: Path) -> list[str]:
    """A line for everything in `runs` that differs from the project's record."""
    lines = []
    for notebook in notebooks:
        committed = project.record(notebook.name)
        if committed:
            found = Record.read(runs / notebook.name / "checks.json")
            lines += [f"{notebook.name}: {line}" for line in found.drift_from(committed)]
        elif notebook.page:
            lines.append(f"{notebook.name}: there is no record to compare with")
    return lines


def store(project: Project, notebooks: Sequence[Notebook], runs: Path) -> None:
    """Put the runs' outputs into the project's notebooks, and their checks into its record."""
    for notebook in notebooks:
        folder, now = runs / notebook.name, project.notebook(notebook.name)
        ran = Notebook.read(notebook.name, executed_path(notebook, folder)).code()
        if [cell.source for cell in now.code()] != [cell.source for cell in ran]:
            raise CartelsError(f"{notebook.name} was edited while it ran; refresh it again.")
        for cell, executed in zip(now.code(), ran, strict=True):
            cell.outputs, cell.execution_count = executed.outputs, executed.execution_count
        counted = (cell for cell in now.node.cells if cell.get("execution_count"))
        for count, cell in enumerate(counted, 1):  # with papermill's cell, if it was saved with one
            cell.execution_count = count
            for output in cell.outputs:
                if "execution_count" in output:
                    output.execution_count = count
        write(now.node, project.notebook_path(notebook.name))
        store_record(project, notebook, runs)
        for anchor, (image, _) in now.figures().items():  # for pages that GitHub shows
            if (copy := project.root / "docs" / notebook.name / f"{anchor}.png").exists():
                copy.write_bytes(image)


def store_record(project: Project, notebook: Notebook, runs: Path) -> None:
    if (checks := runs / notebook.name / "checks.json").exists():
        project.record_path(notebook.name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(checks, project.record_path(notebook.name))
