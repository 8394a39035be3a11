"""A project's own papers: `lib/cartels` in its folder adds to the installed package."""

import sys
from pathlib import Path

MARKS = ("_quarto.yml", "notebooks", "params")


def projects_around() -> list[Path]:
    """The projects that the current folder lies in, innermost first."""
    try:
        here = Path.cwd()
    except OSError:  # it was deleted
        return []
    return [f for f in (here, *here.parents) if all((f / name).exists() for name in MARKS)]


def adopt_papers(package: str) -> None:
    """Search those projects for subpackages of `package`, after its own: none is ever replaced."""
    path = sys.modules[package].__path__
    for project in projects_around():
        folder = project.joinpath("lib", *package.split("."))
        if folder.is_dir() and str(folder) not in path:
            path.append(str(folder))
