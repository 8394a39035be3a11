"""A sweep's points, table and plot, without running anything."""

import nbformat
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cartels import InputError
from cartels.suite.notebook import Notebook
from cartels.suite.sweep.plan import grid_values, make_plan
from cartels.suite.sweep.plot import plot
from cartels.suite.sweep.runner import Outcome
from cartels.suite.sweep.summary import Summary, labels

DEFAULTS = {"a": 1, "b": [0], "status": "new", "data_file": None}


def notebook(source=""):
    node = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)])
    return Notebook("toy/plain", node, DEFAULTS)


def write(path, text):
    path.parent.mkdir(exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1, 2.5,7e-2", ["1", "2.5", "7e-2"]),
        ("[1, [2, 3]],[4]", ["[1, [2, 3]]", "[4]"]),
        ('"a, b",l\'été,C:\\x.csv', ["a, b", "l'été", "C:\\x.csv"]),
        ("0:0.3:4", ["0", "0.1", "0.2", "0.3"]),
        ("0.1:-0.2:4", ["0.1", "0", "-0.1", "-0.2"]),
        ("1000:3e3:3", ["1000", "2000", "3000"]),
    ],
)
def test_grid_values(text, values):
    assert grid_values("a", text) == values


@given(st.integers(-999, 999), st.integers(1, 999), st.integers(2, 50))
def test_a_range_is_numpys(start, width, count):
    ends = start / 100, (start + width) / 100
    found = list(map(float, grid_values("a", f"{ends[0]}:{ends[1]}:{count}")))
    assert found == pytest.approx(np.linspace(*ends, count), abs=1e-13)


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        *(([("a", text)], "START:STOP:COUNT") for text in ("0:1", "0:1:0.1", "0:1:1", "0,5:1:3")),
        *(([("a", text)], "START:STOP:COUNT") for text in ("0:1e999:3", "0:1:1e999999999")),
        *(([("a", text)], "distinct values") for text in ("", "1,,2", "0,5,0,6", "1,5;2,6")),
        ([("a", "0:1:1e9")], "1,000,000,000 points; the limit"),
        ([("a", "1:1000:1000"), ("b", "1:1000:1000")], "1,000,000 points; the limit"),
        ([("a", "1,2"), ("a", "3,4")], "'a' is given twice"),
        ([("data_file", "none.csv")], "there is no file"),
        ([], "nothing to sweep"),
    ],
)
def test_wrong_grids_are_refused(grid, message):
    with pytest.raises(InputError, match=message):
        make_plan(notebook(), [], grid)


def test_files_are_crossed_with_grids_and_typed_values_win(tmp_path):
    files = [write(tmp_path / "x.yml", "a: 5\nb: 9"), write(tmp_path / "y.json", '{"status": "s"}')]
    plan = make_plan(notebook(), files, [("b", "[1, 2],[3]")], [("status", "7")])
    outcomes = {plan.points[0].key: Outcome({"a": 0.5}), plan.points[1].key: Outcome(error="no")}
    summary = Summary(plan.points, plan.grid, outcomes)
    assert summary.table[["status", "a", "b", "status (parameter)"]].to_numpy().tolist() == [
        ["ok", 5, "[1, 2]", "7"],
        ["failed", 5, "[3]", "7"],
        ["pending", 1, "[1, 2]", "7"],
        ["pending", 1, "[3]", "7"],
    ]
    assert summary.table["a (result)"][0] == 0.5
    assert labels(summary.varied)[3] == "y.json, b = [3]"


def test_a_misspelt_name_in_the_last_file_stops_the_sweep(tmp_path):
    files = [write(tmp_path / "x.yml", "a: 5"), write(tmp_path / "y.yml", "statsu: old")]
    with pytest.raises(InputError, match=r"y\.yml: Unknown parameter 'statsu'"):
        make_plan(notebook(), files, [])


def test_a_key_follows_the_values_the_data_and_the_notebook_but_not_the_paths(tmp_path):
    def key(folder="one", a=1, data="1", source=""):
        write(tmp_path / folder / "data.csv", data)
        file = write(tmp_path / folder / "p.yml", f"a: {a}\ndata_file: data.csv")
        return make_plan(notebook(source), [file], []).points[0].key

    assert key() == key(folder="two")
    assert len({key(), key(a=2), key(data="2"), key(source="c = 1")}) == 4


def grid(**axes):
    return pd.MultiIndex.from_product(axes.values(), names=list(axes)).to_frame(index=False)


def test_a_grid_is_drawn_as_lines_with_gaps():
    figure = plot(grid(b=["x", "y"], a=[3, 1, 2]), pd.DataFrame({"r": [30, 10, None, 3, 1, 2]}))
    (axes,) = figure.axes
    assert (axes.get_title("left"), axes.get_xlabel()) == ("r", "a")
    assert [text.get_text() for text in figure.legends[0].texts] == ["b = x", "b = y"]
    drawn = [line.get_xydata().tolist() for line in axes.lines if len(line.get_xydata())]
    assert drawn == [[[1, 10]], [[3, 30]], [[1, 1], [2, 2], [3, 3]]]
    assert figure.get_suptitle() == "No results at 1 of 6 points."


def test_a_large_grid_of_two_is_a_heat_map():
    varied = grid(a=range(10), b=range(9))
    axes = plot(varied, pd.DataFrame({"r": varied["a"] + 100 * varied["b"]})).axes[0]
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("a", "b")
    assert axes.collections[0].get_array()[2, 7] == 207


def test_files_are_drawn_by_name_unless_there_are_too_many():
    axes = plot(grid(file=["$a$", "b"]), pd.DataFrame({"r": [1, 2]})).axes[0]
    assert [label.get_text() for label in axes.get_yticklabels()] == [r"file = \$a\$", "file = b"]
    results = pd.DataFrame(np.ones((40, 11)), columns=["Table 1: a", *"bcdefghijk"])
    figure = plot(grid(file=map(str, range(40))), results)
    assert [axes.get_title("left") for axes in figure.axes] == list("bcdefghi")
    assert figure.axes[0].get_xlabel() == "point"
