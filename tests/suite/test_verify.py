import json
import os
import subprocess
import sys

import nbformat
import pytest


def nbval(toy):
    command = [
        sys.executable,
        "-m",
        "pytest",
        "-p",
        "nbval.plugin",
        "--nbval",
        "--nbval-current-env",
    ]
    alone = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    notebook = toy.notebook.relative_to(toy.root)  # pytest takes no argument with [ ] in it
    return subprocess.run([*command, notebook], env=alone, capture_output=True, encoding="utf-8")


def test_a_changed_number_fails_both_nbval_and_verify(toy):
    toy("refresh")
    stored = toy.notebook.read_bytes()
    assert nbval(toy).returncode == 0
    assert "No drift" in toy("verify")
    toy("refresh")
    assert toy.notebook.read_bytes() == stored

    toy.edit(toy.library / "toy/sections.py", "OFFSET = 0.0", "OFFSET = 0.01")
    assert "Cell outputs differ" in nbval(toy).stdout
    assert "toy/line: Table 1: y(1) (ours): recorded 2.0, now 2.01" in toy("verify", fails=True)

    toy("refresh")
    assert "No drift" in toy("verify", "--from", "_build/runs")
    toy.edit("record/toy/line.json", '"reproduced"', '"not reproduced"')
    assert "y(1) (verdict)" in toy("verify", "--from", "_build/runs", fails=True)
    (toy.root / "record/toy/line.json").unlink()
    assert "no record" in toy("verify", "--from", "_build/runs", fails=True)


def test_a_figure_that_departs_from_its_data_fails_verify_unless_the_record_is_older(toy):
    toy.add_figure()
    toy("refresh")
    toy.edit(toy.notebook, "], data[name])", "], 1.2 * data[name])")
    assert "drawing of Figure 1" in toy("verify", fails=True)
    record = json.loads((path := toy.root / "record/toy/line.json").read_bytes())
    for exhibit in record["exhibits"]:
        del exhibit["drawn"]
    path.write_text(json.dumps(record | {"version": 2}), encoding="utf-8")
    assert "No drift" in toy("verify", "--from", "_build/runs")


def test_nbval_passes_a_notebook_that_reuses_a_parameters_name(toy):
    toy.edit(toy.notebook, "globals())\\n", "globals())\\nsettings = page.settings\\n")
    node = nbformat.read(toy.notebook, 4)
    node.cells += map(nbformat.v4.new_code_cell, ["seed = [settings.seed]", "page.say('Done.')"])
    nbformat.write(node, toy.notebook)
    toy("refresh")
    assert nbval(toy).returncode == 0


def test_a_notebook_without_stored_outputs_is_refused(toy):
    assert "toy/line lacks stored outputs" in toy("verify", fails=True)


@pytest.mark.parametrize("count", [0, 2])
def test_a_notebook_needs_exactly_one_parameters_cell(toy, count):
    node = nbformat.read(toy.notebook, 4)
    for position, cell in enumerate(node.cells[2:]):
        cell.metadata.tags = ["parameters"] if position < count else []
    nbformat.write(node, toy.notebook)
    assert f"has {count} cells tagged 'parameters'" in toy("site", fails=True)


def test_a_value_derived_in_the_parameters_cell_is_refused(toy):
    toy.edit(toy.notebook, "seed = 0", "seed = slope + 1")
    assert "only `name = constant`" in toy("list", fails=True)


def test_refresh_rewrites_a_figures_copy_among_the_docs(toy):
    toy.add_figure()
    copy = toy.root / "docs/toy/line/figure-1.png"
    copy.parent.mkdir(parents=True)
    copy.touch()
    toy("refresh")
    assert copy.read_bytes() == (toy.root / "_build/runs/toy/line/figure-1.png").read_bytes()
