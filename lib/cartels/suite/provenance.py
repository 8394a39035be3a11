"""What a run depends on: enough to repeat it, and to know when it need not be repeated."""

import functools
import hashlib
import json
import platform
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, requires, version
from pathlib import Path
from typing import Any

import cartels
from cartels.inputs.files import write_parameters
from cartels.suite.notebook import DATA_FILE, Notebook

PACKAGES = (
    "cartels", "numpy", "scipy", "numba", "pandas", "seaborn", "arviz-stats", "matplotlib",
    "pydantic", "papermill",
)  # fmt: skip
SEAL = ".seal"  # in a kept run: the digest of its files, and of what they came from
# What file managers, editors and Python leave lying about.
STRAY = re.compile(r"(?i)(\.|~\$|#).*|.*(~|\.bak|\.orig)|__pycache__|thumbs\.db|desktop\.ini")
AFTER_THE_RUN = ("_project/", "suite/site/")  # a wheel's copy of the project, and the renderers
PACKAGE = re.compile(r"(?:replication/|_released/)?([^/]+)")
IMPORTS = re.compile(
    r"""(?m)^ *from cartels\S* import (?:\([^)]*|.*)|^ *import .*cartels\..*|["']cartels\.\S+"""
)


def digest(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=str).encode()).hexdigest()


def file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def tree_digests(root: Path, names: Iterable[str]) -> dict[str, str]:
    """The digest of each file at or below `names`, strays apart."""
    return {name: file_digest(path) for name, path in _files(root, names).items()}


def _files(root: Path, names: Iterable[str]) -> dict[str, Path]:
    paths = (path for name in names for path in (root / name, *(root / name).rglob("*")))
    return {
        path.relative_to(root).as_posix(): path
        for path in sorted(paths)
        if not any(map(STRAY.fullmatch, path.relative_to(root).parts)) and path.is_file()
    }


@functools.cache
def versions() -> dict[str, str]:
    return {"python": platform.python_version()} | {name: version(name) for name in PACKAGES}


@functools.cache
def _dependencies() -> dict[str, str]:
    """The version of every package that ours requires."""
    found = {}
    for name in re.findall(r"(?m)^([\w.-]+)[^;\n]*$", "\n".join(requires("cartels") or [])):
        with suppress(PackageNotFoundError):
            found[name] = version(name)
    return found


def provenance(notebook: Notebook, values: Mapping[str, Any]) -> dict[str, Any]:
    """The content of `run.json`."""
    cells = [(cell.cell_type, cell.source, cell.metadata.get("tags")) for cell in notebook.cells]
    near = _files(notebook.folder, ["."]).values() if notebook.folder else []
    modules = [path for path in near if path.suffix == ".py"]
    beside = [tree_digests(path.parent, [path.name]) for path in modules + notebook.companions()]
    paper = (notebook.page or "").split("/")[0]
    code = [cell.source for cell in notebook.code()] + _python(modules)
    library = {name: file_digest(path) for name, path in _library(paper, code).items()}
    data = {n: sha for n, sha in library.items() if n.endswith(".csv") and _package(n) == paper}
    if values.get(DATA_FILE):
        data = {Path(values[DATA_FILE]).name: file_digest(Path(values[DATA_FILE]))}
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


def _library(paper: str, code: list[str]) -> dict[str, Path]:
    """Every file of `cartels`, but for other papers that neither `code` nor these files import."""
    files: dict[str, Path] = {}
    for root in reversed(cartels.__path__):  # the first wins, as in an import
        files |= _files(Path(root), ["."])
    files = {name: path for name, path in files.items() if not name.startswith(AFTER_THE_RUN)}
    unused = {_package(name) for name in files if name.endswith("/sections.py")} - {paper}
    while True:
        used = {name: path for name, path in files.items() if _package(name) not in unused}
        statements = IMPORTS.findall("\n".join(code + _python(used.values())))
        if not (imported := unused.intersection(re.findall(r"\w+", " ".join(statements)))):
            return used
        unused -= imported


def _package(name: str) -> str:
    """That of a file in `cartels`. A paper's replication and its frozen code go with the paper."""
    return PACKAGE.findall(name)[0]


def _python(paths: Iterable[Path]) -> list[str]:
    return [path.read_text("utf-8", "replace") for path in paths if path.suffix == ".py"]


def write_provenance(facts: Mapping[str, Any], folder: Path) -> None:
    write_parameters(facts["parameters"], folder / "parameters.yml")
    text = json.dumps(facts, indent=1, ensure_ascii=False)
    (folder / "run.json").write_text(text + "\n", encoding="utf-8")


def seal(facts: Mapping[str, Any], folder: Path) -> None:
    """Vouch that `folder` holds a whole run, with this provenance."""
    (folder / SEAL).write_bytes(_seal(facts, folder))


def is_sealed(facts: Mapping[str, Any], folder: Path) -> bool:
    try:
        return (folder / SEAL).read_bytes() == _seal(facts, folder)
    except OSError:
        return False


def _seal(facts: Mapping[str, Any], folder: Path) -> bytes:
    return digest(facts, _dependencies(), tree_digests(folder, ["."])).encode()


def is_current(notebook: Notebook, values: Mapping[str, Any], folder: Path) -> bool:
    """Whether `folder` holds a whole run with this source, these parameters, data and library."""
    return is_sealed(provenance(notebook, values), folder)
