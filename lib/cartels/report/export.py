"""Exhibits as files: PNG and PDF, CSV and xlsx."""

import io
import math
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from PIL import Image

from cartels.report.text import spreadsheet

if TYPE_CHECKING:
    from matplotlib.figure import Figure

DPI = 160
SHEET_ROWS, SHEET_COLUMNS = 2**20, 2**14  # the most that Excel opens


def png(figure: "Figure") -> bytes:
    """The figure in 256 colours, which keeps a notebook small and costs a chart nothing."""
    raw, packed = io.BytesIO(), io.BytesIO()
    _lay_out(figure)
    figure.savefig(raw, format="png", dpi=DPI, pil_kwargs={"compress_level": 0})
    exact = Image.open(raw).convert("RGB")
    image = exact.quantize(256, Image.Quantize.MAXCOVERAGE)
    palette = np.reshape(image.getpalette() or [], (-1, 3))
    palette[np.asarray(image)[0, 0]] = exact.getpixel((0, 0))  # the background matches the page
    image.putpalette(palette.ravel().tolist())
    image.save(packed, format="png")
    return packed.getvalue()


def write_pdf(figure: "Figure", path: Path) -> None:
    _lay_out(figure)
    figure.savefig(path, metadata={"CreationDate": None})


def _lay_out(figure: "Figure") -> None:
    """Once and for all: while a figure has a layout engine, every `savefig` draws it twice."""
    if engine := figure.get_layout_engine():
        usual, figure.dpi = figure.dpi, DPI
        engine.execute(figure)
        figure.dpi = usual
        figure.set_layout_engine(None)


def flat(table: pd.DataFrame) -> pd.DataFrame:
    """One header row, and row labels as columns unless they are mere row numbers."""
    if table.columns.nlevels > 1:
        names = [", ".join(filter(None, map(str, column))) for column in table.columns]
        table = table.set_axis(names, axis="columns")
    if table.index.names == [None] and pd.api.types.is_integer_dtype(table.index):
        return table.reset_index(drop=True)
    labels = [name or "" for name in table.index.names]
    return table.reset_index(names=labels, allow_duplicates=True)


def csv(table: pd.DataFrame) -> str:
    safe = flat(table).map(spreadsheet).rename(columns=spreadsheet)
    return str(safe.to_csv(index=False, lineterminator="\n", float_format="%.10g"))


def xlsx(table: pd.DataFrame) -> bytes:
    """The cells of `csv` as a workbook, which opens right whatever Excel's language and code page.

    Numbers are numbers, and text is never a formula. What one sheet cannot hold goes on the next.
    """
    from openpyxl import Workbook  # slow to import, and a notebook in Jupyter writes no files
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.utils import get_column_letter

    def cell(sheet: Any, value: Any) -> Any:
        if isinstance(value, np.number | np.bool_):
            value = value.item()
        if isinstance(value, int | float) and math.isfinite(value):
            return value
        if pd.isna(value) is True:
            return None
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", str(value)))
        text.data_type = "s"
        return text

    values, book, file = flat(table), Workbook(write_only=True), io.BytesIO()
    for top, left in product(
        range(0, len(values) or 1, SHEET_ROWS - 1), range(0, values.shape[1] or 1, SHEET_COLUMNS)
    ):
        part = values.iloc[top : top + SHEET_ROWS - 1, left : left + SHEET_COLUMNS]
        rows = [list(part.columns), *part.astype(object).to_numpy().tolist()]
        sheet = book.create_sheet()
        sheet.freeze_panes = "A2"
        for j, column in enumerate(zip(*rows[:100], strict=True), start=1):
            longest = max(len(value) if isinstance(value, str) else 10 for value in column)
            sheet.column_dimensions[get_column_letter(j)].width = min(longest, 60) + 2
        for row in rows:
            sheet.append([cell(sheet, value) for value in row])
    book.save(file)
    return file.getvalue()


def write_data(table: pd.DataFrame, path: Path) -> None:
    """The CSV file at `path` for programs, and an xlsx file beside it for Excel."""
    write_text(csv(table), path)
    path.with_suffix(".xlsx").write_bytes(xlsx(table))


def write_text(text: str, path: Path) -> None:
    path.write_text(text, encoding="utf-8", newline="\n")
