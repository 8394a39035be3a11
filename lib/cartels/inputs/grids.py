"""A CSV file or a workbook as grids of cells, before anything is known about their meaning."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from cartels.errors import InputError

SEPARATORS = ",;\t|"
UNZIPPED_LIMIT = 200e6  # bytes
CELL_LIMIT = 5_000_000
ZIP_MARK = b"PK\x03\x04"
OLD_EXCEL_MARK = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Grid:
    rows: Iterator[tuple[int, list[Any]]]  # row number and cells; an empty cell is ""
    separator: str = ""
    sheet: str = ""


def text_grids(text: str) -> list[Grid]:
    """The text as split by each separator that it could have, or by the one that it declares."""
    separators = [separator for separator in SEPARATORS if separator in text] or [","]
    if declared := re.match(r'"?sep=(.)"?[,;\t ]*(?=\n)', text, re.IGNORECASE):
        separators, text = [declared[1]], text[declared.end() :]
    return [Grid(_filled(_split(text, separator)), separator) for separator in separators]


def sheet_grids(data: bytes) -> list[Grid]:
    """The visible sheets of an xlsx workbook, with formulas as their stored values."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
        if size > UNZIPPED_LIMIT:
            raise InputError(
                f"the workbook unzips to {size / 1e6:,.0f} MB; "
                f"the limit is {UNZIPPED_LIMIT / 1e6:g} MB."
            )
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # about styles
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            for sheet in sheets:
                sheet.reset_dimensions()  # some programs declare them wrongly
            return [Grid(iter(list(_filled(enumerate(s.values, 1)))), "", s.title) for s in sheets]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever zipfile and the XML parser raise
        raise InputError(f"this is not a readable xlsx workbook ({error}).") from None


def _split(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(f"row {line} has a very long cell, or an unclosed quote.") from None


def _filled(rows: Iterable[tuple[int, Iterable[Any]]]) -> Iterator[tuple[int, list[Any]]]:
    """The rows that hold anything, without spaces around their cells."""
    count = 0
    for number, row in rows:
        cells = ["" if c is None else c.strip() if isinstance(c, str) else c for c in row]
        count += len(cells) or 1
        if count > CELL_LIMIT:
            raise InputError(f"the table has more than the limit of {CELL_LIMIT:,} cells.")
        if any(cell != "" for cell in cells):
            yield number, cells
