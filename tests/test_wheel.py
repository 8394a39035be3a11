"""The wheel works on its own, and takes a sixth paper as the manual describes."""

import compileall
import os
import re
import shutil
import subprocess
import sys
import zipfile
from functools import partial

import nbformat
import pandas as pd
import pytest

from cartels.suite.notebook import METADATA
from cartels.suite.project import LIBRARY, Project
from cartels.suite.provenance import tree_digests

SHIPPED = Project.shipped()
DATA_AND_KERNEL = """
from cartels.numerics.markov import limiting_distribution
from cartels.regimes import load_jec
print(len(load_jec()), limiting_distribution([[0, 1], [1, 0]])[0])
"""


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", folder, SHIPPED.root]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "installed")
    compileall.compile_dir(folder / "installed", quiet=1)  # as pip does
    before = set(folder.rglob("*"))
    yield folder / "installed"
    assert set(folder.rglob("*")) == before, "a command wrote into the installation"


@pytest.fixture
def python(installed, tmp_path, monkeypatch):
    """Run code against the wheel, in a folder of its own, and return what it printed."""
    (tmp_path / "mon dossier é").mkdir()
    monkeypatch.chdir(tmp_path / "mon dossier é")
    monkeypatch.setenv("PYTHONPATH", str(installed), prepend=os.pathsep)

    def run(code, *arguments):
        code = f"import cartels; assert 'installed' in cartels.__file__\n{code}"
        command = [sys.executable, "-c", code, *arguments]
        done = subprocess.run(command, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run


@pytest.fixture
def cartels(python):
    return partial(python, "from cartels.suite.cli import main; main()")


def test_the_wheel_holds_every_file_of_the_library(installed):
    assert (
        tree_digests(LIBRARY, ["."]).items() <= tree_digests(installed / "cartels", ["."]).items()
    )


def test_the_wheel_works_outside_any_project(cartels, python):
    listing = cartels("list")
    assert all(name in listing for name in SHIPPED.names())
    cartels("run", "stakes/equilibria", "-o", "out")
    assert not pd.read_csv("out/table-a.csv").empty
    assert python(DATA_AND_KERNEL).split() == ["328", "0.5"]


def cell(kind, source):
    if kind == "[markdown]":
        return nbformat.v4.new_markdown_cell(re.sub("(?m)^# ?", "", source).strip())
    return nbformat.v4.new_code_cell(source.strip(), metadata={"tags": kind.split()})


def write_the_manuals_example(root):
    manual = (root / "docs/adding-a-paper.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"(?ms)^```\w+\n# (\S+/\S+)\n(.*?)^```", manual):
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        if name.endswith(".ipynb"):
            parts = re.split(r"(?m)^# %% ?(.*)\n", text)[1:]
            cells = list(map(cell, parts[::2], parts[1::2]))
            text = nbformat.writes(nbformat.v4.new_notebook(cells=cells, metadata=METADATA))
        (root / name).write_text(text, encoding="utf-8")


def test_a_paper_from_outside_is_run_swept_verified_and_scored(cartels, tmp_path, monkeypatch):
    cartels("init", "project")
    root = tmp_path / "mon dossier é/project"
    assert Project(root, root).files() == SHIPPED.files()
    for path in root.glob("notebooks/*/*.ipynb"):
        path.unlink()
    write_the_manuals_example(root)
    manual = (root / "docs/adding-a-paper.md").read_text(encoding="utf-8")
    for folder in [root / "docs", *root.glob("notebooks/*/")]:
        if folder.name not in ("cournot", "rjv"):  # one neighbour will do
            shutil.rmtree(folder)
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

    notebook = nbformat.read(path := root / "notebooks/cournot/prices.ipynb", 4)
    explorer = re.search(r"(?ms)^# also in .*?(?=^```)", manual)[0]
    notebook.cells[-1].source = notebook.cells[-1].source.replace("say =", f"{explorer}say =")
    nbformat.write(notebook, path)
    cartels("run", "cournot/prices", "-o", "sliders")
    page = (root / "sliders/prices.html").read_text(encoding="utf-8")
    assert "cartels run cournot/prices -p firms 8" in page
    assert "window.vegaEmbed" in page  # the page is one file
