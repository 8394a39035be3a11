import io

import numpy as np
import openpyxl
import pandas as pd
from PIL import Image

from cartels.report import export, style


def sheets(table):
    book = openpyxl.load_workbook(io.BytesIO(export.xlsx(table)))
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    return [[list(row) for row in sheet.values] for sheet in book]


def test_a_workbook_keeps_greek_numbers_and_text_that_looks_like_a_formula():
    table = pd.DataFrame(
        {
            "σ² − 1": [-1.5, np.nan, np.inf],
            "=name": ["=1+1", "#N/A", "a\x00b"],
            "mixed": [np.int64(3), np.True_, (1, 2)],
            "count": pd.array([1, None, 3], dtype="Int64"),
        },
        index=pd.Index(["α", "1-2", "007"], name="row"),
    )
    assert sheets(table) == [
        [
            ["row", "σ² − 1", "=name", "mixed", "count"],
            ["α", -1.5, "=1+1", 3, 1],
            ["1-2", None, "#N/A", True, None],
            ["007", "inf", "a b", "(1, 2)", 3],
        ]
    ]


def test_what_a_sheet_cannot_hold_goes_on_the_next(monkeypatch):
    monkeypatch.setattr(export, "SHEET_ROWS", 3)
    assert sheets(pd.DataFrame({"x": [1, 2, 3]})) == [[["x"], [1], [2]], [["x"], [3]]]
    assert sheets(pd.DataFrame({"x": []})) == [[["x"]]]


def test_the_csv_beside_a_workbook_is_plain_utf8(tmp_path):
    table = pd.DataFrame({"δ": [0.5]})
    export.write_data(table, tmp_path / "table.csv")
    assert (tmp_path / "table.csv").read_bytes() == "δ\n0.5\n".encode()
    pd.testing.assert_frame_equal(pd.read_excel(tmp_path / "table.xlsx"), table)


def test_a_figure_keeps_its_layout_its_colours_and_an_embedded_font(tmp_path):
    def drawn():
        figure, (left, right) = style.panels(1, 2, height=2)
        figure.colorbar(left.imshow(np.random.default_rng(0).random((30, 30))))
        right.set(title="σ² − 1", ylabel="a first line\nand a second")
        return figure

    plain, figure = io.BytesIO(), drawn()
    drawn().savefig(plain, format="png", dpi=export.DPI)
    exact, ours = (
        np.asarray(Image.open(file).convert("RGB"), int)
        for file in (plain, io.BytesIO(export.png(figure)))
    )
    assert np.abs(ours - exact).max() < 20
    assert (ours[0, 0] == 255).all()
    export.write_pdf(figure, tmp_path / "figure.pdf")
    assert b"/FontFile2" in (tmp_path / "figure.pdf").read_bytes()


def test_text_that_looks_like_a_workbooks_own_markup_stays_text():
    texts = ["<r>&</r>", "<r>", "{=1}", "https://example.org"]
    assert sheets(pd.DataFrame({"x": texts})) == [[["x"], *([text] for text in texts)]]


def test_large_areas_keep_their_exact_colours():
    figure, (left, right) = style.panels(1, 2, height=2)
    left.imshow(np.random.default_rng(0).random((40, 40, 3)))
    right.set_facecolor("#dbe9f6")
    colours = Image.open(io.BytesIO(export.png(figure))).convert("RGB").getcolors()
    assert {colour for _, colour in sorted(colours)[-2:]} == {(255, 255, 255), (219, 233, 246)}
