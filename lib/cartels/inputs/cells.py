"""Text or a workbook as grids of cells, before anything is known about their meaning."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Self

from cartels.errors import InputError
from cartels.inputs import spaces

SEPARATORS = ",;\t|"
UNZIPPED_LIMIT = 200e6  # bytes
CELL_LIMIT = 5_000_000
TOO_MANY = f"the file has more than the limit of {CELL_LIMIT:,} cells."

Row = tuple[int, list[Any]]  # its number in the file, and its cells


@dataclass(frozen=True)
class Grid:
    rows: Iterator[Row]  # an empty cell is ""
    separator: str = ""
    sheet: str = ""
    typed: bool = False  # from a DataFrame or Stata, whose first row is surely the header


class Labelled(str):
    """One of Stata's value labels, with the number that it stands for."""

    code: float

    def __new__(cls, text: str, code: float = 0) -> Self:
        cell = super().__new__(cls, text)
        cell.code = code
        return cell


def text_grids(text: str) -> list[Grid]:
    """The text as split by each separator that it could have, or by the one that it declares."""
    separators = [separator for separator in SEPARATORS if separator in text] or [","]
    if declared := re.match(r'"?sep=(.)"?[,;\t ]*(?=\n)', text, re.IGNORECASE):
        separators, text = [declared[1]], text[declared.end() :]
    if text.count("\n") + max(map(text.count, separators)) > CELL_LIMIT:
        raise InputError(TOO_MANY)
    lines = io.StringIO(text + "\n\n").readlines()  # so that any unclosed quote spans lines
    grids = [Grid(_filled(_split(lines, mark)), mark) for mark in separators if mark != " "]
    return grids + [Grid(_filled(spaces.split(lines, cell)), " ") for cell in spaces.CELLS]


def sheet_grids(data: bytes) -> list[Grid]:
    """The visible sheets of an xlsx workbook, with formulas as their stored values."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
            members = archive.namelist()
        if "xl/workbook.bin" in members:
            raise InputError("this is a binary Excel workbook (xlsb); save it as xlsx.")
        if not any(member.startswith("xl/") for member in members):
            raise InputError(
                "this is a zip archive or a document, and no xlsx workbook; unpack it, or export "
                "the table as CSV."
            )
        if size > UNZIPPED_LIMIT:
            raise InputError(
                f"the workbook unzips to {size / 1e6:,.0f} MB; "
                f"the limit is {UNZIPPED_LIMIT / 1e6:g} MB."
            )
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # about styles
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            grids, cells = [], 0
            for sheet in book.worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()  # some programs declare them wrongly
                    rows = list(_filled(enumerate(sheet.values, 1), cells))
                    cells += sum(len(row) for _, row in rows)
                    grids.append(Grid(iter(rows), sheet=sheet.title))
            return grids
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever zipfile and the XML parser raise
        raise InputError(f"this is not a readable xlsx workbook ({error}).") from None


def _split(lines: list[str], separator: str) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line:  # a cell of several lines, or a stray quote swallowing rows
                next(csv.reader(lines[line - 1 : reader.line_num], reader.dialect, strict=True))
            if lines[line - 1].startswith('"'):
                cells[0] = first = spaces.Word(cells[0].strip())
                first.quoted = True
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(f"row {line} has an unclosed quote, or a very long cell.") from None


def _filled(rows: Iterable[Row], count: int = 0) -> Iterator[Row]:
    """The rows that hold anything, their cells trimmed. `count` cells have been read before."""
    for number, row in rows:
        cells = ["" if c is None else c.strip() if type(c) is str else c for c in row]
        count += len(cells) or 1
        if count > CELL_LIMIT:
            raise InputError(TOO_MANY)
        if any(cell != "" for cell in cells):
            yield number, cells
