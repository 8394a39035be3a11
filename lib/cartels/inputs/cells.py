"""Text as grids of cells, before anything is known about their meaning."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Self

from cartels.errors import InputError
from cartels.inputs import spaces

SEPARATORS = ",;\t|"
CELL_LIMIT = 5_000_000

Row = tuple[int, list[Any]]  # its number in the file, and its cells


@dataclass(frozen=True)
class Grid:
    rows: Iterator[Row]  # an empty cell is ""
    separator: str = ""
    sheet: str = ""
    typed: bool = False  # from a DataFrame or Stata, whose first row is surely the header
    length: int = 0  # of a file's text or sheet, in rows that are not empty
    hidden: frozenset[int] = frozenset()  # rows that a workbook does not show
    merged: Sequence[tuple[int, int, int]] = ()  # a column's place, a top row and a bottom row


class Labelled(str):
    """One of Stata's value labels, with the number that it stands for."""

    code: float
    missing: bool  # whether it marks the lack of a value

    def __new__(cls, text: str, code: float = 0, missing: bool = False) -> Self:
        cell = super().__new__(cls, text)
        cell.code, cell.missing = code, missing
        return cell


def refuse_too_many(cells: int) -> None:
    if cells > CELL_LIMIT:
        raise InputError(f"the file has more than the limit of {CELL_LIMIT:,} cells.")


def text_grids(text: str) -> list[Grid]:
    """The text as split by each separator that it could have, or by the one that it declares."""
    separators = [separator for separator in SEPARATORS if separator in text] or [","]
    if declared := re.match(r'"?sep=(.)"?[,;\t ]*(?=\n)', text, re.IGNORECASE):
        separators, text = [declared[1]], text[declared.end() :]
    refuse_too_many(text.count("\n") + max(map(text.count, separators)))
    lines = io.StringIO(text + "\n\n").readlines()  # so that any unclosed quote spans lines
    length = sum(not line.isspace() for line in lines)
    splits = [(_split(lines, mark), mark) for mark in separators if mark != " "]
    splits += [(spaces.split(lines, cell), " ") for cell in spaces.CELLS]
    return [Grid(filled(rows), mark, length=length) for rows, mark in splits]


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


def filled(rows: Iterable[Row], count: int = 0) -> Iterator[Row]:
    """The rows that hold anything, their cells trimmed. `count` cells have been read before."""
    for number, row in rows:
        cells = ["" if c is None else c.strip() if type(c) is str else c for c in row]
        count += len(cells) or 1
        refuse_too_many(count)
        if any(cell != "" for cell in cells):
            yield number, cells
