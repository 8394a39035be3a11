"""What a run depends on: enough to repeat it, and to know when it need not be repeated."""

import functools
import hashlib
import json
import platform
from collections.abc import Iterable, Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

from cartels.inputs.files import write_parameters
from cartels.report.published import folder_of
from cartels.suite.notebook import DATA_FILE, Notebook
from cartels.suite.project import LIBRARY

PACKAGES = (
    "cartels", "numpy", "scipy", "numba", "pandas", "seaborn", "arviz-stats", "matplotlib",
    "pydantic", "papermill",
)  # fmt: skip
SHARED = (
    "_moved.py",
    "_released",
    "errors.py",
    "inputs",
    "numerics",
    "report",
    "suite/execute.py",
    "suite/inline.py",
    "suite/kernel.py",
    "suite/notebook.py",
    "suite/origin.py",
)


def digest(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=str).encode()).hexdigest()


def file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def tree_digests(root: Path, names: Iterable[str]) -> dict[str, str]:
    """The digest of each file at or below `names`."""
    paths = (path for name in names for path in (root / name, *(root / name).rglob("*")))
    return {
        path.relative_to(root).as_posix(): file_digest(path)
        for path in sorted(paths)
        if path.is_file() and "__pycache__" not in path.parts
    }


@functools.cache
def versions() -> dict[str, str]:
    return {"python": platform.python_version()} | {name: version(name) for name in PACKAGES}


def provenance(notebook: Notebook, values: Mapping[str, Any]) -> dict[str, Any]:
    """The content of `run.json`."""
    library = tree_digests(LIBRARY, SHARED)
    if notebook.page:
        paper = notebook.page.split("/")[0]
        for package in (paper, f"replication.{paper}"):
            if folder := folder_of(f"cartels.{package}"):
                found = tree_digests(folder, ["."])
                library |= {f"{package}/{name}": sha for name, sha in found.items()}
    data = {name: sha for name, sha in library.items() if name.endswith(".csv")}
    if values.get(DATA_FILE):
        data = {Path(values[DATA_FILE]).name: file_digest(Path(values[DATA_FILE]))}
    cells = [(cell.cell_type, cell.source, cell.metadata.get("tags")) for cell in notebook.cells]
    modules = sorted(notebook.folder.rglob("*.py")) if notebook.folder else []
    beside = [tree_digests(path.parent, [path.name]) for path in modules + notebook.companions()]
    return {
        "version": 1,
        "notebook": notebook.name,
        "parameters": dict(values),
        "seed": values.get("seed"),
        "data_sha256": data,
        "notebook_sha256": digest(cells, *beside),
        "library_sha256": digest(library),
        "versions": versions(),
    }


def is_current(notebook: Notebook, values: Mapping[str, Any], folder: Path) -> bool:
    """Whether `folder` holds a run with this source, these parameters, data and library."""
    try:
        found = json.loads((folder / "run.json").read_bytes())
    except (OSError, ValueError):
        return False
    return digest(found) == digest(provenance(notebook, values))


def write_provenance(notebook: Notebook, values: Mapping[str, Any], folder: Path) -> None:
    write_parameters(dict(values), folder / "parameters.yml")
    text = json.dumps(provenance(notebook, values), indent=1, ensure_ascii=False)
    (folder / "run.json").write_text(text + "\n", encoding="utf-8")
