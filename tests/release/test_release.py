"""Notebooks and files from each release keep working. Never edit a release's folder.

Its `project` is what that release's `cartels init` hands out, less prose and outputs. Its `stored`
has a sample of each format that it writes, and `modules.txt` the import paths that we keep.
"""

import ast
import importlib
import inspect
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner
from ruamel.yaml import YAML

from cartels.inputs.files import write_parameters
from cartels.report.record import Record
from cartels.suite.cli import main
from cartels.suite.inline import execute_inline
from cartels.suite.project import Project
from cartels.suite.site import quarto
from cartels.suite.sweep.store import Store

HERE = Path(__file__).parent
RELEASES = {path.parent.name: Project(path, path) for path in sorted(HERE.glob("*/project"))}
SMALL = YAML(typ="safe").load(HERE / "small.yml")
pytestmark = pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
each_release = pytest.mark.parametrize("release", RELEASES)
each_notebook = pytest.mark.parametrize(
    ("release", "name"), [(r, name) for r, project in RELEASES.items() for name in project.names()]
)


@pytest.fixture(params=RELEASES)
def stored(request):
    return HERE / request.param / "stored"


def cartels(*arguments):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output


@each_release
def test_every_released_module_imports_silently(release):
    modules = (HERE / release / "modules.txt").read_text(encoding="utf-8").split()
    code = f"import {', '.join(modules)}"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, "")
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("cartels.rjv.checks.nothing")


@each_notebook
def test_released_notebook_runs(release, name, monkeypatch):
    monkeypatch.chdir(HERE)
    notebook = RELEASES[release].notebook(name)
    record = execute_inline(notebook, notebook.validate(SMALL[name]))
    assert record.exhibits
    assert record.results or name == "stakes/explore"  # which names none


@each_notebook
def test_every_call_of_a_released_notebook_still_fits(release, name):
    """Small settings skip whatever stands under `if page.applies`, so the calls are read too."""
    imports, *cells = (cell.source for cell in RELEASES[release].notebook(name).code())
    names = {}
    exec(imports, names)

    def imported(node):
        if isinstance(node, ast.Attribute) and inspect.ismodule(owner := imported(node.value)):
            return getattr(owner, node.attr)
        return names.get(node.id) if isinstance(node, ast.Name) else None

    calls = 0
    for node in ast.walk(ast.parse("\n".join(cells))):
        imported(node)
        if isinstance(node, ast.Call) and inspect.isfunction(function := imported(node.func)):
            keywords = {keyword.arg: None for keyword in node.keywords}
            if None not in keywords and not any(isinstance(a, ast.Starred) for a in node.args):
                inspect.signature(function).bind(*node.args, **keywords)
                calls += 1
    assert calls


@each_release
def test_released_parameters_and_their_files_are_still_accepted(release):
    current = Project.shipped()
    for path in (RELEASES[release].root / "params").glob("*/*.yml"):
        name = f"{path.parent.name}/{path.name.split('.')[0]}"
        then = RELEASES[release].notebook(name).parameters(path)
        now = current.notebook(name).parameters(path)
        assert {parameter: now[parameter] for parameter in then} == then


@each_notebook
def test_released_exhibits_and_results_keep_their_names(release, name):
    """They are the names of a run's files, and of a sweep's columns."""
    then = json.loads((HERE / release / "stored/names.json").read_bytes())[name]
    now = Project.shipped().record(name)
    assert set(then["exhibits"]) <= {exhibit.label for exhibit in now.exhibits}
    assert set(then["results"]) <= set(now.results)
    if release != "d1a5895":  # whose order had changed by the next release
        assert [result for result in now.results if result in then["results"]] == then["results"]


@each_release
def test_released_project_builds_its_site(release, tmp_path, monkeypatch):
    """Two light notebooks; `make test-release` builds all, at the paper's settings."""
    RELEASES[release].copy_to(tmp_path)
    kept = RELEASES[release].names()
    if not os.environ.get("CARTELS_WHOLE_RELEASE"):
        kept = ["rjv/values", "stakes/equilibria"]
        write_parameters(SMALL["rjv/values"], tmp_path / "params/rjv/values.yml")
        monkeypatch.setattr(quarto, "describe", lambda: None)
    for name in set(RELEASES[release].names()) - set(kept):
        (tmp_path / f"notebooks/{name}.ipynb").unlink()
    monkeypatch.chdir(tmp_path)
    cartels("site")
    assert all((tmp_path / f"_site/notebooks/{name}.html").exists() for name in kept)
    for page in ("index.html", "checks.html", "notebooks/stakes/index.html"):
        assert "equilibria.html#" in (tmp_path / "_site" / page).read_text(encoding="utf-8")
    columns = pd.read_csv(tmp_path / "_site/generated/checks.csv").columns
    assert set(pd.read_csv(HERE / release / "stored/checks.csv").columns) <= set(columns)


def test_stored_checks_open_whole(stored):
    written = json.loads((stored / "run/checks.json").read_bytes())
    opened = Record.read(stored / "run/checks.json").model_dump(mode="json")
    for key in ("notebook", "parameters", "results"):
        assert opened[key] == written[key]
    for key in ("exhibits", "checks", "diagnostics"):
        for now, then in zip(opened[key], written[key], strict=True):
            assert then.items() <= now.items()


def test_stored_run_can_be_repeated_in_its_folder(stored, tmp_path, monkeypatch):
    folder = Path(shutil.copytree(stored / "run", tmp_path / "run"))
    monkeypatch.chdir(tmp_path)
    cartels("run", "stakes/equilibria", "-f", stored / "run/parameters.yml", "-o", folder)
    then, now = (json.loads((run / "run.json").read_bytes()) for run in (stored / "run", folder))
    assert set(then) <= set(now)
    assert then["parameters"].items() <= now["parameters"].items()
    then, now = (Record.read(run / "checks.json").results for run in (stored / "run", folder))
    assert [now[name].value for name in then] == pytest.approx([r.value for r in then.values()])


def test_stored_sweep_opens_whole(stored, tmp_path):
    folder = Path(shutil.copytree(stored / "sweep", tmp_path / "sweep"))
    provenance = json.loads((folder / "sweep.json").read_bytes())
    outcomes = Store(folder, provenance).outcomes
    found = [outcomes[point["key"]].results["profit with theta"] for point in provenance["points"]]
    assert found == list(pd.read_csv(folder / "results.csv")["profit with theta"])


def test_stored_sweep_gives_a_table_without_running(stored, tmp_path):
    folder = Path(shutil.copytree(stored / "sweep", tmp_path / "sweep"))
    cartels("sweep", "--from", folder, "-r", "profit with theta")
    table = pd.read_csv(folder / "exhibits/table.csv")
    assert table.shape[1] > 1
    assert table.equals(pd.read_csv(folder / "results.csv")[table.columns])
