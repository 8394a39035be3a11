"""Where a paper's replication is, and what the paper prints: its claims, exhibits and numbers."""

import functools
import importlib.util
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from cartels.errors import InputError


def folder_of(package: str) -> Path | None:
    """The folder of a package, found without importing it."""
    spec = importlib.util.find_spec(package)
    return next(map(Path, spec.submodule_search_locations or []), None) if spec else None


def replication(paper: str) -> str:
    """The name of the package with the paper's `sections.py` and `published.yml`."""
    # Papers that were added to the first release keep both beside their solvers.
    for package in (f"cartels.replication.{paper}", f"cartels.{paper}"):
        if (folder := folder_of(package)) and (folder / "sections.py").exists():
            return package
    raise InputError(
        f"Unknown paper {paper!r}: there is no lib/cartels/replication/{paper}/sections.py in the "
        "project around the current folder. See docs/adding-a-paper.md."
    )


@functools.cache
def published(paper: str) -> dict[str, Any]:
    """The paper's `published.yml`. It is for comparison only: no solver may read it."""
    source = Path(folder_of(replication(paper)) or "", "published.yml")
    return dict(YAML(typ="safe").load(source.read_text(encoding="utf-8")))


def meanings(notebook: str) -> dict[str, str]:
    """What each named result of "paper/section" measures, from the paper's `results.yml`."""
    paper, section = notebook.split("/")
    source = Path(folder_of(replication(paper)) or "", "results.yml")
    found = source.exists() and YAML(typ="safe").load(source.read_text(encoding="utf-8"))
    return dict((found or {}).get(section) or {})
