"""The lists of dependencies agree, the import rules hold, and the wheel works on its own."""

import ast
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from ruamel.yaml import YAML

from cartels._moved import _places
from cartels.suite.project import LIBRARY, Project

ROOT = Project.shipped().root
PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
EXTRAS = PYPROJECT["optional-dependencies"]
PAPERS = {path.parent.name for path in LIBRARY.glob("replication/*/published.yml")}


def requirements(lines):
    found = (r for r in map(Requirement, lines) if not r.marker and r.name != "cartels")
    return {canonicalize_name(r.name): r.specifier for r in found}


def imports(path):
    return imported_names(path.read_text(encoding="utf-8"))


def imported_names(source):
    """The dotted name of everything that a source imports."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_conda_environment_is_in_step_with_pyproject():
    *conda, pip = YAML(typ="safe").load(ROOT / "environment.yml")["dependencies"]
    assert pip["pip"].pop() == "-e ."
    listed = requirements(line.replace("-base", "") for line in conda + pip["pip"])
    assert str(listed.pop("python")) == PYPROJECT["requires-python"]
    for tool in ("quarto", "pip"):
        del listed[tool]
    needed = requirements(PYPROJECT["dependencies"] + EXTRAS["cluster"] + EXTRAS["lab"])
    assert needed.items() <= listed.items() <= (needed | requirements(EXTRAS["test"])).items()
    assert {"nbval", "pytest"} <= set(listed)


def test_lock_file_pins_every_requirement():
    pins = [Requirement(line) for line in (ROOT / "requirements.lock").read_text().splitlines()]
    wanted = requirements(
        PYPROJECT["dependencies"] + EXTRAS["cluster"] + EXTRAS["lab"] + EXTRAS["test"]
    )
    assert set(wanted) <= {pin.name for pin in pins}
    for pin in pins:
        (exact,) = pin.specifier
        assert exact.operator == "=="
        assert pin.name not in wanted or exact.version in wanted[pin.name]


def test_packages_import_only_what_lies_below_them():
    base = ["errors", "inputs", "numerics"]
    allowed = {
        "inputs": ["errors"],
        "numerics": ["errors", "inputs"],
        "report": ["errors", "inputs"],
        "suite": [*base, "report", "_projects"],
        "replication": ["_projects"],
        **dict.fromkeys(PAPERS, base),
        **{f"replication.{paper}": [*base, "report", paper] for paper in PAPERS},
        "overcharge": base,
        "replication.regimes": [*base, "report", "regimes", "overcharge"],
        "_released": [*base, "report", "replication", *PAPERS],
    }
    for path in LIBRARY.glob("*/**/*.py"):
        folders = path.relative_to(LIBRARY).parts[:-1]
        package = ".".join(folders[: 2 if folders[0] == "replication" else 1])
        below = tuple(f"cartels.{name}." for name in [package, *allowed[package]])
        used = [f"{name}." for name in imports(path) if name.startswith("cartels.")]
        assert [name for name in used if not name.startswith(below)] == [], path


def test_nothing_of_ours_uses_an_old_import_path():
    sources = [path.read_text(encoding="utf-8") for path in LIBRARY.rglob("*.py")]
    sources += [cell.source for notebook in Project.shipped().select() for cell in notebook.code()]
    used = {name for source in sources for name in imported_names(source)}
    assert [name for name in used if _places(name) or _places(name.rpartition(".")[0])] == []
    cells = [cell.source for notebook in Project.shipped().select() for cell in notebook.code()]
    assert not any("_released" in cell for cell in cells)


def test_solvers_know_nothing_of_plots_or_published_values():
    """A paper's `__init__` imports all its solvers and estimators, and so all that they import."""
    code = f"import sys, {', '.join(f'cartels.{paper}' for paper in PAPERS)}; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "cartels.detection.solver" in loaded
    assert not loaded & {"cartels.report", "cartels.suite", "matplotlib"}


def test_library_imports_only_declared_and_portable_modules():
    declared = set(requirements(PYPROJECT["dependencies"] + EXTRAS["cluster"])) | {"cartels"}
    providers = packages_distributions() | {"cartels": ["cartels"]}
    for path in LIBRARY.rglob("*.py"):
        for top in {name.split(".")[0] for name in imports(path)}:
            assert top not in ("fcntl", "pwd", "grp", "termios", "pty"), path
            assert top != "resource" or 'sys.platform != "win32"' in path.read_text("utf-8"), path
            if top not in sys.stdlib_module_names:
                assert declared & set(map(canonicalize_name, providers[top])), (path, top)
