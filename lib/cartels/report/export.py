"""Exhibits as files: PNG and PDF, CSV and xlsx."""

import io
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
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
CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")  # which a cell cannot hold


def png(figure: "Figure") -> bytes:
    raw = io.BytesIO()
    with laid_out(figure):
        figure.savefig(raw, format="tiff", dpi=DPI)  # bare pixels
    return in_256_colours(raw.getvalue())


def in_256_colours(picture: bytes) -> bytes:
    """A PNG that keeps a notebook small, and costs a chart nothing."""
    exact, packed = Image.open(io.BytesIO(picture)).convert("RGB"), io.BytesIO()
    image = exact.quantize(256, Image.Quantize.MAXCOVERAGE)
    _keep_flat_colours(image, exact)
    image.save(packed, format="png")
    return packed.getvalue()


def _keep_flat_colours(image: Image.Image, exact: Image.Image) -> None:
    """Move palette entries to the exact colours of large areas: the background, bars and cells."""
    entries, colours = (np.asarray(each)[::4, ::4] for each in (image, exact))
    _, where, counts = np.unique(colours @ [2**16, 2**8, 1], return_index=True, return_counts=True)
    palette = np.reshape(image.getpalette() or [], (-1, 3))
    for count, pixel in sorted(zip(counts, where, strict=True)):  # the largest has the last word
        if count >= 50:
            palette[entries.flat[pixel]] = colours[divmod(pixel, colours.shape[1])]
    image.putpalette(palette.ravel().tolist())


def write_pdf(figure: "Figure", path: Path) -> None:
    from cartels.report.fonts import embedding

    with laid_out(figure), embedding(figure):
        figure.savefig(path, metadata={"CreationDate": None})


@contextmanager
def laid_out(figure: "Figure") -> Iterator[None]:
    """Once for the whole block: while a figure has a layout engine, `savefig` draws it twice."""
    from cartels.report.fonts import fall_back  # which imports matplotlib

    fall_back(figure)
    if engine := figure.get_layout_engine():
        usual, figure.dpi = figure.dpi, DPI
        engine.execute(figure)
        figure.dpi = usual
        figure.set_layout_engine(None)
    try:
        yield
    finally:
        figure.set_layout_engine(engine)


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
    from xlsxwriter import Workbook  # a notebook in Jupyter writes no files

    values, file = flat(table), io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        for top, left in product(
            range(0, len(values) or 1, SHEET_ROWS - 1),
            range(0, values.shape[1] or 1, SHEET_COLUMNS),
        ):
            part = values.iloc[top : top + SHEET_ROWS - 1, left : left + SHEET_COLUMNS]
            rows = [list(part.columns), *part.astype(object).to_numpy().tolist()]
            sheet = book.add_worksheet()
            sheet.freeze_panes(1, 0)
            for j, column in enumerate(zip(*rows, strict=True)):
                longest = max(len(v) if isinstance(v, str) else 10 for v in column[:100])
                sheet.set_column(j, j, min(longest, 60) + 2)
                for i, value in enumerate(column):
                    _write_cell(sheet, i, j, value)
    return file.getvalue()


def _write_cell(sheet: Any, i: int, j: int, value: Any) -> None:
    if isinstance(value, bool | np.bool_):
        sheet.write_boolean(i, j, value)
    elif isinstance(value, int | float | np.integer | np.floating) and math.isfinite(value):
        sheet.write_number(i, j, value)
    elif pd.isna(value) is not True and (text := CONTROLS.sub(" ", str(value))):
        if text.startswith("<r>"):  # given whole, it would be taken for XML
            sheet.write_rich_string(i, j, text[0], text[1], text[2:])
        else:
            sheet.write_string(i, j, text)


def write_data(table: pd.DataFrame, path: Path) -> None:
    """The CSV file at `path` for programs, and an xlsx file beside it for Excel."""
    write_text(csv(table), path)
    path.with_suffix(".xlsx").write_bytes(xlsx(table))


def write_text(text: str, path: Path) -> None:
    path.write_text(text, encoding="utf-8", newline="\n")
