import json
import shlex

import pandas as pd
import pytest

from cartels import CartelsError, InputError
from cartels.report.charts import bars, cells, lines
from cartels.report.explorer import Explorer, Slider, command, packed, positions, still
from cartels.suite.project import Project

SLIDERS = [Slider("a", "Slope", [3, 1], home=2), Slider("b", "Sign", ["up", "down"], home="up")]
DATA = pd.DataFrame(
    {**at, "x": x, "y": at["a"] * x * (1 if at["b"] == "up" else -1)}
    for at in positions(SLIDERS)
    for x in (1, 2)
)


def contents(*panels, says=str):
    return Explorer(SLIDERS, panels, says, run=lambda at: f"run {at['a']}").contents("home")


def test_home_is_always_a_stop():
    assert [slider.stops for slider in SLIDERS] == [[1, 2, 3], ["up", "down"]]
    assert positions(SLIDERS)[contents()["start"]] == {"a": 2, "b": "up"}


def test_each_position_shows_its_own_rows_on_axes_that_span_all():
    (panel,) = contents(lines(DATA, x="x", y="y", title="Line"))["panels"]
    shown = [panel["frames"][index]["y"] for index in panel["shows"]]
    assert shown == [[1, 2], [-1, -2], [2, 4], [-2, -4], [3, 6], [-3, -6]]
    assert panel["shared"] == {"x": [1, 2]}
    assert panel["spec"]["layer"][0]["encoding"]["y"]["scale"]["domain"] == [-6, 6]


def test_a_panel_may_ignore_a_slider_but_not_lack_a_position():
    rising = DATA[DATA.b == "up"]
    (panel,) = contents(bars(rising.drop(columns="b"), x="x", y="y", title="Bars"))["panels"]
    assert panel["shows"] == [0, 0, 1, 1, 2, 2]
    with pytest.raises(CartelsError, match=r"no rows for .*down"):
        contents(bars(rising, x="x", y="y", title="Bars"))


def test_too_many_positions_are_refused_before_any_is_solved():
    with pytest.raises(InputError, match="10,000 positions"):
        positions([Slider(name, name, range(100), home=0) for name in "ab"])


def test_text_cannot_end_the_script_that_holds_it():
    text = packed(contents(says=lambda _: "</script> ```"))
    assert not set(text) & set("<`")
    assert json.loads(text)["says"][0] == "</script> ```"


def test_the_still_picture_has_the_rows_at_home():
    chart = still(contents(cells(DATA, x="x", y="x", value="y", title="Discs")))
    now, ghost = (layer["data"]["values"] for layer in chart["hconcat"][0]["layer"])
    assert (now, ghost) == ([{"x": 1, "y": 2}, {"x": 2, "y": 4}], [])


def test_a_command_gives_just_the_departures_and_reads_back():
    values = {"quality": 4.0, "investment_cost": 1e-5, "max_cost": 9, "not_of_this_notebook": 1}
    _, _, name, *options = shlex.split(command("rjv/values", values))
    notebook = Project.shipped().notebook(name)
    typed = list(zip(options[1::3], options[2::3], strict=True))
    assert len(typed) == 2
    assert notebook.changed(notebook.parameters(None, typed)) == {
        "investment_cost": 1e-5,
        "max_cost": 9,
    }
