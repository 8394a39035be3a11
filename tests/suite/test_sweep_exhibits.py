"""A sweep's figure and table are fit for a paper, and never those of another sweep."""

from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

from cartels.errors import InputError
from cartels.suite.cli import main
from cartels.suite.sweep.cells import aligned, distinct
from cartels.suite.sweep.exhibits import write_exhibits
from cartels.suite.sweep.plot import plot
from cartels.suite.sweep.runner import Outcome
from cartels.suite.sweep.store import Store


def opened(folder, *values):
    points = [{"key": str(x), "parameters": {"x": x}} for x in values]
    return Store(folder, {"notebook": "toy/line", "grid": ["x"], "points": points})


@pytest.fixture
def swept(tmp_path):
    store = opened(tmp_path, 0.0, 1 / 3, 1.0)
    store.add("0.0", Outcome(results={"y": 12.5, "z": None}, warnings=["doubtful"]))
    store.add("1.0", Outcome(results={"y": 2.0, "z": None}))
    store.write("results.csv", b"x,y")
    write_exhibits(tmp_path, ["y"])
    return tmp_path


def test_the_table_shows_gaps_and_tells_of_warnings(swept):
    latex = (swept / "exhibits/table.tex").read_text(encoding="utf-8")
    assert "% 1 of 3 points have warnings" in latex
    assert "0.000 & 12.5 \\\\\n0.333 & – \\\\\n1.000 & 2.0" in latex
    with pytest.raises(InputError, match="has a value for 'z'"):
        write_exhibits(swept, ["z"])


def test_letters_that_no_font_has_get_one_plain_warning(tmp_path, monkeypatch, recwarn):
    monkeypatch.setattr("cartels.report.fonts.font_with", lambda letter: None)
    store = opened(tmp_path, "東京", "大阪")
    for city, y in {"東京": 1.0, "大阪": 2.0}.items():
        store.add(city, Outcome(results={"y": y}))
    store.write("results.csv", b"x,y")
    result = CliRunner().invoke(main, ["sweep", "--from", str(tmp_path), "-r", "y"])
    assert result.exit_code == 0
    assert result.output.count("drawn as boxes") == 1
    assert not [warning for warning in recwarn if "Glyph" in str(warning.message)]


def test_rounding_loses_no_small_result_and_merges_no_settings():
    assert list(aligned(pd.Series([2e-52, 0.03, 0.5]))) == ["2e-52", "0.0300", "0.5000"]
    assert list(distinct(pd.Series([0.99991, 0.99992]))) == ["0.99991", "0.99992"]


def test_lines_that_coincide_can_be_told_apart():
    varied = pd.DataFrame({"x": [1, 2, 3] * 2, "share": [1 / 3] * 3 + [2 / 3] * 3})
    (legend,) = plot(varied, varied[["x"]]).legends
    assert [text.get_text() for text in legend.get_texts()] == ["share = 0.3333", "share = 0.6667"]
    assert len({key.get_linestyle() for key in legend.legend_handles}) == 2


def test_a_sweep_that_does_not_end_leaves_no_exhibits_of_the_last(swept):
    opened(swept, 1.0)
    assert not list(swept.glob("exhibits/[!.]*"))
    write_exhibits(swept, [])
    assert pd.read_csv(swept / "exhibits/table.csv").to_dict("list") == {"x": [1], "y": [2]}


def test_a_table_that_is_open_elsewhere_stops_a_sweep_before_any_change(swept, monkeypatch):
    def contents():
        return {path: path.read_bytes() for path in swept.rglob("*") if path.is_file()}

    def guarded(source, target):
        if target.name == "results.csv":
            raise PermissionError(13, "in use")
        return replace(source, target)

    before, replace = contents(), Path.replace
    monkeypatch.setattr(Path, "replace", guarded)
    with pytest.raises(InputError, match="Cannot replace"):
        opened(swept, 1.0)
    assert contents() == before
