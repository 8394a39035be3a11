"""`cartels site`: run the notebooks, stage what they produced, render it, and only then deliver."""

import os
import shutil
from collections.abc import Sequence
from pathlib import Path

from cartels.errors import InputError
from cartels.suite.build import build, store_record
from cartels.suite.deliver import MANIFEST, claim, deliver, delivered, refuse_foreign
from cartels.suite.execute import executed_path
from cartels.suite.notebook import Notebook, write
from cartels.suite.project import LIBRARY, SOURCES, Project
from cartels.suite.provenance import digest, tree_digests
from cartels.suite.site import pandoc, quarto
from cartels.suite.site.dress import dress
from cartels.suite.site.script import SCRIPT, has_explorer, write_script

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


def make_site(project: Project, output: Path | None, jobs: int, renderer: str = "auto") -> str:
    """Build the site, and return one line that says where it is and what rendered it."""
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
        runs = build(project, notebooks, jobs)
        staged = stage(project, notebooks, runs)
        stamp = digest(tool, tree_digests(staged.root, ["."]), tree_digests(LIBRARY, ["."]))
        files, earlier = delivered(output)
        if stamp == earlier and all((output / name).exists() for name in files):
            return f"{output / 'index.html'} is up to date; it was rendered with {tool}."
        if any(has_explorer(executed_path(nb, runs / nb.name)) for nb in notebooks):
            write_script(project, staged.root / SCRIPT)  # which takes seconds
        (quarto if found else pandoc).render_site(staged)
        deliver(staged.root / "_site", output, stamp, overwrite)
    return f"Rendered {output / 'index.html'} with {tool}."


def stage(project: Project, notebooks: Sequence[Notebook], runs: Path) -> Project:
    """A copy of the project whose notebooks and record are the ones just computed."""
    folder = runs.parent / "site"
    shutil.rmtree(folder, ignore_errors=True)
    project.copy_to(folder)
    _copy_the_rest(project, folder)
    staged = Project(folder, folder)
    for stray in set(staged.names()) - {notebook.name for notebook in notebooks}:
        staged.notebook_path(stray).unlink()
    for notebook in notebooks:
        store_record(staged, notebook, runs)
    for notebook in notebooks:
        name = notebook.name
        shutil.copytree(runs / name, folder / "downloads" / name)
        executed = executed_path(notebook, runs / name)
        places = f"../../downloads/{name}/", f"cartels run {name}", f"../../{SCRIPT}"
        write(dress(staged, executed, *places), staged.notebook_path(name))
    return staged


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
