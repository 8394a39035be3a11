"""`cartels site`: run the notebooks, stage what they produced, render it, and only then deliver."""

import shutil
from collections.abc import Sequence
from pathlib import Path

from cartels.suite.build import build, store
from cartels.suite.deliver import deliver, delivered, refuse_foreign
from cartels.suite.execute import executed_path
from cartels.suite.notebook import Notebook, write
from cartels.suite.project import LIBRARY, Project
from cartels.suite.provenance import digest, tree_digests
from cartels.suite.site import pandoc, quarto
from cartels.suite.site.downloads import with_downloads


def make_site(project: Project, output: Path | None, jobs: int) -> str:
    """Build the site, and return one line that says where it is and what rendered it."""
    usual = project.work / "_site"
    output = output or usual
    project.refuse_as_output(output)
    overwrite = output.resolve() == usual.resolve()  # plain `quarto render` writes there too
    refuse_foreign(output, [] if overwrite else ["index.html"])

    notebooks = project.select()
    staged = stage(project, notebooks, build(project, notebooks, jobs))
    found = quarto.describe()
    renderer = found or f"{pandoc.describe()}, as Quarto was not found"
    stamp = digest(renderer, tree_digests(staged.root, ["."]), tree_digests(LIBRARY, ["."]))
    files, earlier = delivered(output)
    if stamp == earlier and all((output / name).exists() for name in files):
        return f"{output / 'index.html'} is up to date; it was rendered with {renderer}."

    (quarto if found else pandoc).render_site(staged)
    deliver(staged.root / "_site", output, stamp, overwrite)
    return f"Rendered {output / 'index.html'} with {renderer}."


def stage(project: Project, notebooks: Sequence[Notebook], runs: Path) -> Project:
    """A copy of the project whose notebooks and record are the ones just computed."""
    folder = runs.parent / "site"
    shutil.rmtree(folder, ignore_errors=True)
    project.copy_to(folder)
    staged = Project(folder, folder)
    store(staged, notebooks, runs)
    for notebook in notebooks:
        name = notebook.name
        shutil.copytree(runs / name, folder / "downloads" / name)
        executed = executed_path(notebook, runs / name)
        dressed = with_downloads(executed, f"../../downloads/{name}/", f"cartels run {name}")
        write(dressed, staged.notebook_path(name))
    return staged
