import io

import numpy as np
import openpyxl
import pandas as pd

from cartels.report import export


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
