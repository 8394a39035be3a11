"""A project whose user has edited it: nothing of theirs is lost, overridden or in the way."""

import os
from pathlib import Path
from unittest.mock import Mock

import nbformat
import pandas as pd
import pytest

from cartels.inputs.files import read_parameters
from cartels.report.record import Record
from cartels.suite.defaults import write_defaults
from cartels.suite.deliver import claim
from cartels.suite.project import Project


def add_cell(toy, source, at=3):
    node = nbformat.read(toy.notebook, 4)
    node.cells.insert(at, nbformat.v4.new_code_cell(source))
    nbformat.write(node, toy.notebook)


def recorded(path="record/toy/line.json"):
    return Record.read(Path(path))


def test_defaults_follow_the_schema_until_they_are_edited(toy, monkeypatch):
    project, file = Project.find(), toy.root / "params/toy/line.yml"
    notebook = project.notebook("toy/line")
    notebook.parameters_cell.source = ""
    file.unlink()
    assert write_defaults(project, notebook) == []
    assert "slope: 2.0  # a, the slope" in file.read_text(encoding="utf-8")

    later = {"cell": "slope = 5", "file": "slope: 5\n"}
    monkeypatch.setattr("cartels.suite.defaults.texts", lambda page: later)
    toy.edit(file, "slope: 2", "slope: 3")
    assert write_defaults(project, project.notebook("toy/line")) == [file]
    assert project.notebook("toy/line").defaults == {"slope": 5}
    assert "slope: 3" in file.read_text(encoding="utf-8")


@pytest.mark.parametrize(("cell", "file", "used"), [(3, 2, 3), (2, 4, 4), (3, 4, 4)])
def test_refresh_obeys_an_edit_says_so_and_keeps_the_notebook(toy, cell, file, used):
    toy.edit(toy.notebook, "slope = 2", f"slope = {cell}")
    toy.edit("params/toy/line.yml", "2", str(file))
    before = nbformat.read(toy.notebook, 4)
    before.metadata.authors = ["me"]
    before.cells[3].metadata.slideshow = {"slide_type": "slide"}
    nbformat.write(before, toy.notebook)

    assert f"slope is {cell}.0 in the parameters cell and {file}.0 in" in toy("refresh")
    assert recorded().parameters["slope"] == used
    after = nbformat.read(toy.notebook, 4)
    assert after.metadata == before.metadata
    assert [cell.get("execution_count") for cell in after.cells] == [None, 1, 2, 3]
    assert after.cells[3].outputs
    for old, new in zip(before.cells, after.cells, strict=True):
        assert (old.id, old.source, old.metadata) == (new.id, new.source, new.metadata)


def test_each_disagreement_is_settled_from_one_reading_of_the_file(toy, monkeypatch):
    toy.edit(toy.notebook, "slope = 2", "slope = 3")
    toy.edit("params/toy/line.yml", "slope: 2", "slope: 2\nseed: 7")
    read = Mock(wraps=read_parameters)
    monkeypatch.setattr("cartels.suite.notebook.read_parameters", read)
    project = Project.find()
    notebook = project.notebook("toy/line")
    assert project.settings(notebook) == {"slope": 3, "name": "y", "data_file": None, "seed": 7}
    assert read.call_count == 1
    assert project.disagreements(notebook) == {"slope": (3, 2), "seed": (0, 7)}


def test_stray_notebooks_and_copies_stop_nothing(toy):
    toy("refresh")
    nbformat.write(nbformat.v4.new_notebook(), toy.notebook.with_name("Untitled.ipynb"))
    toy.notebook.with_name("Untitled1.ipynb").touch()
    assert "Skipped: toy/Untitled " in toy("list")
    assert "Rendered" in toy("site")
    toy.notebook.with_name("line-Copy1.ipynb").write_bytes(toy.notebook.read_bytes())
    assert "No drift" in toy("verify", "--from", "_build/runs")
    assert "tagged 'parameters'" in toy("run", "toy/Untitled", fails=True)


def test_what_works_in_jupyter_works_in_a_run_and_a_sweep(toy):
    toy.notebook.with_name("helper.py").write_text("FACTOR = 10\n")
    toy.notebook.with_name("extra.txt").write_text("1")
    toy.edit(toy.notebook, "seed = 0", "seed = 0\\nmarkup = 1")
    add_cell(toy, "# Parameters\n%matplotlib inline\nimport helper\ndisplay(1)")
    add_cell(toy, '%time mine = markup * helper.FACTOR + int(open("extra.txt").read())', at=4)
    toy.edit(toy.notebook, "page.finish(", 'page.result(\\"mine\\", mine)\\npage.finish(')

    toy("run", "toy/line", "-p", "markup", "3", "-o", "out")
    assert recorded("out/checks.json").results["mine"].value == 31

    def sweep():
        said = toy("sweep", "toy/line", "-g", "markup", "1,2", "-g", "seed", "0,1", "-j", "1")
        assert "No headline result changes with seed" in said
        assert "changes with markup" not in said
        return list(pd.read_csv("sweeps/toy/line/results.csv")["mine"])

    assert sweep() == [11, 11, 21, 21]
    toy.notebook.with_name("helper.py").write_text("FACTOR = 100\n")
    assert sweep() == [101, 101, 201, 201]


def test_a_data_file_in_the_cell_is_found_beside_the_notebook(toy):
    toy.notebook.with_name("my (1).csv").write_text("1\n")
    toy.edit(toy.notebook, "data_file = None", 'data_file = \\"my (1).csv\\"')
    values = Project.find().notebook("toy/line").parameters()
    assert values["data_file"] == str(toy.notebook.with_name("my (1).csv").resolve())


def test_an_early_exit_is_a_failure(toy):
    add_cell(toy, "import sys\nsys.exit()")
    assert "ended early: cell [3] calls sys.exit()" in toy("run", "toy/line", fails=True)


def test_a_kernel_that_dies_at_start_gives_the_cause_in_a_line(toy, tmp_path, monkeypatch):
    (tmp_path / "ipykernel_launcher.py").write_text("import a_broken_package")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    output = toy("run", "toy/line", fails=True)
    assert "No module named 'a_broken_package'" in output
    assert len(output.splitlines()) <= 3


def test_an_unusable_or_busy_folder_is_refused_before_the_run(toy):
    Path("file").touch()
    with claim(Path("busy")):
        for folder, message in [("file/out", "Cannot write"), ("busy", "Another cartels command")]:
            for command in (
                ["run", "toy/line"],
                ["sweep", "toy/line", "-g", "seed", "1"],
                ["site"],
            ):
                output = toy(*command, "-o", folder, fails=True)
                assert output.startswith(f"Error: {message}")


def test_no_run_vanishes_silently(toy):
    toy("run", "toy/line", "-o", "out")
    toy.notebook.with_name("other.ipynb").write_bytes(toy.notebook.read_bytes())
    assert "holds a run of toy/line" in toy("run", "toy/other", "-o", "out", fails=True)
    assert "which differs in slope" in toy("run", "toy/line", "-p", "slope", "3", "-o", "out")

    Path("mine").mkdir()
    Path("mine/table-1.csv").write_text("my work")
    kept = toy("run", "toy/line", "-o", "mine", fails=True).split("kept in ")[1].rstrip(".\n")
    assert recorded(Path(kept, "checks.json")).notebook == "toy/line"
    assert Path("mine/table-1.csv").read_text() == "my work"
