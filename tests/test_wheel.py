"""The wheel works on its own, and takes a sixth paper as the manual describes."""

import os
import re
import subprocess
import sys
import zipfile

import nbformat
import pandas as pd
import pytest

from cartels.suite.notebook import METADATA
from cartels.suite.project import Project

SHIPPED = Project.shipped()


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", folder, SHIPPED.root]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "installed")
    before = set(folder.rglob("*"))
    yield folder / "installed"
    assert set(folder.rglob("*")) == before, "a command wrote into the installation"


@pytest.fixture
def cartels(installed, tmp_path, monkeypatch):
    (tmp_path / "mon dossier é").mkdir()
    monkeypatch.chdir(tmp_path / "mon dossier é")

    def command(*arguments):
        start = "from cartels.suite import cli; assert 'installed' in cli.__file__; cli.main()"
        environment = os.environ | {"PYTHONPATH": str(installed), "PYTHONDONTWRITEBYTECODE": "1"}
        command = [sys.executable, "-c", start, *arguments]
        done = subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    return command


def test_the_wheel_works_outside_any_project(cartels):
    listing = cartels("list")
    assert all(name in listing for name in SHIPPED.names())
    cartels("run", "regimes/data", "-o", "out")
    assert "lakes" in set(pd.read_csv("out/table-1.csv").iloc[:, 0])


def write_the_manuals_example(root):
    manual = (root / "docs/adding-a-paper.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"(?ms)^```\w+\n# (\S+/\S+)\n(.*?)^```", manual):
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        if name.endswith(".ipynb"):
            new = nbformat.v4
            cells = [
                new.new_markdown_cell("# Prices"),
                new.new_code_cell("", metadata={"tags": ["parameters"]}),
                new.new_code_cell(text),
            ]
            text = nbformat.writes(new.new_notebook(cells=cells, metadata=METADATA))
        (root / name).write_text(text, encoding="utf-8")


def test_a_paper_from_outside_is_run_swept_verified_and_scored(cartels, tmp_path, monkeypatch):
    cartels("init", "project")
    root = tmp_path / "mon dossier é/project"
    assert Project(root, root).files() == SHIPPED.files()
    for path in root.glob("notebooks/*/*.ipynb"):
        path.unlink()
    write_the_manuals_example(root)
    monkeypatch.chdir(root)

    cartels("refresh", "cournot")
    assert "firms: 2  # n," in (root / "params/cournot/prices.yml").read_text(encoding="utf-8")
    cartels("run", "cournot/prices", "-p", "firms", "3", "-o", "three")
    assert list(pd.read_csv("three/figure-a.csv")["price"]) == [0.5, 0.25]
    cartels("sweep", "cournot/prices", "-g", "firms", "3,4", "-j", "1")
    assert list(pd.read_csv("sweeps/cournot/prices/results.csv")["price"]) == [0.25, 0.2]
    assert "No drift: 1 checks" in cartels("verify", "cournot")
    cartels("site", "--renderer", "pandoc")
    front = (root / "_site/index.html").read_text(encoding="utf-8")
    assert re.search(r'title="reproduced".*cournot/index.html#claim-rivalry', front)

    solver = root / "lib/cartels/cournot/__init__.py"
    solver.write_bytes(solver.read_bytes().replace(b"1 / (model.firms + 1)", b"0.1 * model.firms"))
    cartels("site", "--renderer", "pandoc")  # an edit to the solver makes the kept run stale
    front = (root / "_site/index.html").read_text(encoding="utf-8")
    assert re.search(r'title="not reproduced".*cournot/index.html#claim-rivalry', front)
    assert "It does." not in front
