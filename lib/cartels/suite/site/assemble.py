"""`cartels site`: run the notebooks, stage what they produced, render it, and only then deliver."""

import os
import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ruamel.yaml import YAML

from cartels.errors import InputError
from cartels.suite.build import build, seconds_of, store_record
from cartels.suite.deliver import MANIFEST, claim, deliver, delivered, is_intact, refuse_foreign
from cartels.suite.execute import executed_path
from cartels.suite.notebook import Notebook, write
from cartels.suite.project import LIBRARY, SOURCES, Project
from cartels.suite.provenance import digest, tree_digests
from cartels.suite.site import pandoc, quarto, remarks
from cartels.suite.site.dress import dress
from cartels.suite.site.script import SCRIPT, has_explorer, write_script
from cartels.suite.variations import Variation

# Beside the sources, but no part of a site.
NO_PAGES = {
    "lib",
    "tests",
    "benchmarks",
    "scripts",
    "dist",
    "runs",
    "sweeps",
    "generated",
    "_build",
}
MADE = (MANIFEST, "sweep.json", "pyvenv.cfg", "conda-meta")  # mark results and environments


def make_site(
    project: Project, output: Path | None, jobs: int, renderer: str = "auto", slow: bool = False
) -> str:
    """Build the site, and return one line that says where it is and what rendered it.

    With `slow`, the variations that call themselves so are built too.
    """
    usual = project.site
    output = output or usual
    project.refuse_as_output(output)
    overwrite = output.resolve() == usual.resolve()  # plain `quarto render` writes there too
    refuse_foreign(output, [] if overwrite else ["index.html"])
    found = None if renderer == "pandoc" else quarto.describe()
    if renderer == "quarto" and not found:
        raise InputError("There is no Quarto on the PATH; install it, or use --renderer pandoc.")
    tool = found or pandoc.describe() + ", as Quarto was not found" * (renderer == "auto")

    with claim(output), claim(project.work / "_build"):
        notebooks = project.select()
        variations = project.variations(notebooks)
        notebooks += [variation for variation in variations if slow or not variation.slow]
        runs = build(project, notebooks, jobs)
        staged = stage(project, notebooks, runs, variations)
        stamp = digest(tool, tree_digests(staged.root, ["."]), tree_digests(LIBRARY, ["."]))
        if stamp == delivered(output)[1] and is_intact(output):
            return f"{output / 'index.html'} is up to date; it was rendered with {tool}."
        if any(has_explorer(executed_path(nb, runs / nb.name)) for nb in notebooks):
            write_script(project, staged.root / SCRIPT)  # which takes seconds
        (quarto if found else pandoc).render_site(staged)
        deliver(staged.root / "_site", output, stamp, overwrite)
    return f"Rendered {output / 'index.html'} with {tool}."


def stage(
    project: Project, notebooks: Sequence[Notebook], runs: Path, offered: Sequence[Variation] = ()
) -> Project:
    """A copy of the project whose notebooks and record are the ones just computed.

    Each section's page names its variations among those `offered`, whether or not they were run.
    """
    folder = runs.parent / "site"
    shutil.rmtree(folder, ignore_errors=True)
    project.copy_to(folder)
    _copy_the_rest(project, folder)
    staged, names = Project(folder, folder), [notebook.name for notebook in notebooks]
    for stray in set(staged.names()) - set(names):
        staged.notebook_path(stray).unlink()
    for notebook in notebooks:
        store_record(staged, notebook, runs)
    for notebook in notebooks:
        name, run = notebook.name, runs / notebook.name
        shutil.copytree(run, folder / "downloads" / name, ignore=shutil.ignore_patterns(".*"))
        command = project.command(notebook, remarks.parameters_of(run))
        address = quote(f"../../downloads/{name}/")
        node = dress(staged, executed_path(notebook, run), address, command, f"../../{SCRIPT}")
        remarks.offer(node, [v for v in offered if v.section == name], names)
        if isinstance(notebook, Variation):
            remarks.as_variation(node, notebook, runs)
        remarks.how_made(node, run, address, command, seconds_of(run))
        write(node, staged.notebook_path(name))
    _prune_sidebar(staged)
    return staged


def _prune_sidebar(staged: Project) -> None:
    """Take out the notebooks and overviews that were deleted, and a paper that has none left."""

    def ours(entries: list[Any]) -> list[Any]:
        return [e for e in entries if isinstance(e, dict) and "notebooks/" in e.get("href", "")]

    config = staged.config()
    sidebar = config.get("website", {}).get("sidebar")
    contents = sidebar.get("contents") if isinstance(sidebar, dict) else None
    for section in list(contents) if isinstance(contents, list) else []:
        entries = section.get("contents", []) if isinstance(section, dict) else []
        gone = [entry for entry in ours(entries) if not (staged.root / entry["href"]).exists()]
        for entry in gone:
            entries.remove(entry)
        if gone and not ours(entries):
            contents.remove(section)  # type: ignore[union-attr]
    if config != staged.config():  # or else Quarto's messages keep the user's line numbers
        YAML().dump(config, staged.root / "_quarto.yml")


def _copy_the_rest(project: Project, folder: Path) -> None:
    """A user's own pages, and whatever they may need: a bibliography, pictures, extensions."""
    others = {project.site, *(project.root / name for name in (*SOURCES, *NO_PAGES))}

    def wanted(path: Path) -> bool:
        made = any((path / mark).exists() for mark in MADE)
        return not (path in others or made or path.name.startswith((".", "_site")))

    for parent, folders, files in os.walk(project.root):
        folders[:] = [name for name in folders if wanted(Path(parent, name))]
        for path in (Path(parent, name) for name in files):
            if path.is_file() and wanted(path):
                copy = folder / path.relative_to(project.root)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, copy)
