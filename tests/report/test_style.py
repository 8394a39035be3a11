"""Figures behave in a notebook as any of matplotlib's do."""

import io
import warnings
from pathlib import Path

import matplotlib as mpl
import nbformat
import pandas as pd
import pytest
import seaborn as sns
from nbclient import NotebookClient
from PIL import Image
from pypdf import PdfReader

from cartels.report import export, fonts, style

LINES = pd.DataFrame({"a": [1, 2], "b": [2, 1]})
CELLS = {
    "start": """import matplotlib.pyplot as plt, pandas as pd
from cartels.report import Page, style
page = Page("stakes/equilibria", globals())""",
    "exhibit": """figure, (ax,) = style.panels(height=1)
plt.plot([1, 2])
assert ax.lines
page.figure("Figure A", figure, data=pd.DataFrame(), caption="", alt="")""",
    "named": "figure",
    "displayed": "display(figure)",
    "shown": "figure.show()",
    "no exhibit": "figure, (ax,) = style.panels(height=1)\nax.plot([1, 2]);",
    "pyplot's own": """figure, ax = plt.subplots()
page.figure("Figure B", figure, data=pd.DataFrame(), caption="", alt="")""",
}


def colours(figure):
    return {c for _, c in Image.open(io.BytesIO(export.png(figure))).convert("RGB").getcolors()}


def test_each_way_to_show_a_figure_gives_one_picture():
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS.values())))
    NotebookClient(notebook, startup_timeout=300).execute()
    for name, cell in list(zip(CELLS, notebook.cells, strict=True))[1:]:
        assert sum("image/png" in output.get("data", {}) for output in cell.outputs) == 1, name
        assert "stream" not in [output.output_type for output in cell.outputs], name


@pytest.mark.parametrize("kind", ["seaborn", "line", "bar"])
def test_the_legend_follows_a_change_of_colour(kind):
    figure, (ax,) = style.panels(height=2)
    if kind == "seaborn":
        sns.lineplot(LINES, ax=ax, linewidth=5)
    else:
        LINES.plot(kind=kind, ax=ax, linewidth=5)
    style.legend(figure)
    assert ax.get_legend() is None
    first = ax.lines[:1] or ax.containers[0]
    for colour, gone in [("#ff0000", style.BLUE), (style.BLUE, "#ff0000")]:
        for artist in first:
            artist.set_color(colour)
        assert Image.new("RGB", (1, 1), gone).getpixel((0, 0)) not in colours(figure)


def test_a_users_settings_outlast_the_next_figure():
    with mpl.rc_context({"lines.linewidth": 7}):
        _, (ax,) = style.panels()
        assert ax.plot([1, 2])[0].get_linewidth() == 7


def test_maths_is_typeset_but_not_in_a_users_label():
    def width(text):
        _, (ax,) = style.panels()
        return ax.set_title(text).get_window_extent().width

    assert width(r"$\gamma$") < width("gamma") / 2
    for label in ["from $1 to $2", r"$\nonsense{$", r"a\$b$"]:
        with mpl.rc_context({"text.parse_math": False}):
            as_typed = width(label)
        assert width(style.plain(label)) == as_typed


@pytest.fixture
def system_fonts(monkeypatch):
    """The system's fonts, as a list to fill."""
    monkeypatch.setattr(fonts, "_system_fonts", lambda: found)
    monkeypatch.setattr(fonts, "font_with", fonts.font_with.__wrapped__)
    return (found := [])


def test_a_letter_that_the_font_lacks_comes_from_the_system(system_fonts, tmp_path, caplog):
    def draw():
        figure, (ax,) = style.panels(height=1)
        ax.bar(["の", "b"], [1, 2], label="の")
        ax.set_title("Firm の", weight="bold")
        style.legend(figure)
        export.png(figure)
        export.write_pdf(figure, tmp_path / "figure.pdf")

    with pytest.warns(UserWarning, match="Glyph"):
        draw()
    (tmp_path / "broken.ttf").write_text("no font")
    stix = Path(mpl.get_data_path(), "fonts/ttf/STIXGeneral.ttf")  # which has this one letter
    system_fonts += [str(tmp_path / "broken.ttf"), str(stix)]
    with warnings.catch_warnings(action="error", category=UserWarning):
        draw()
    assert not caplog.records
    assert PdfReader(tmp_path / "figure.pdf").pages[0].extract_text().count("の") == 3


def test_a_figure_is_laid_out_again_after_it_was_exported():
    figure, (ax,) = style.panels(height=2)
    export.png(figure)
    left = ax.get_position().x0
    ax.set_ylabel("one\ntwo\nthree")
    export.png(figure)
    assert ax.get_position().x0 > left
