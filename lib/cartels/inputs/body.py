"""The rows below a header: which are data, and whether their cells stand in the right columns."""

import re
from bisect import bisect
from collections.abc import Collection, Iterable
from statistics import mode
from typing import Any

from cartels.errors import InputError
from cartels.inputs import spaces
from cartels.inputs.cells import Labelled
from cartels.inputs.labels import numbered
from cartels.inputs.numbers import FLAGS, is_missing
from cartels.inputs.periods import is_period

Rows = dict[int, list[Any]]  # cells by row number
# A number in any dress, even "51 (p)".
FIGURE = re.compile(r"\W*+\d[\d.,'’\s]*+(e[+-]?\d+)?\W*+[a-z]?\W*+", re.IGNORECASE)
THOUSANDS = re.compile(r"1[ ,.]?000 ?[^\d\s.,]+")  # a unit, as in "1000 t"


def unmerged(rows: Rows, merged: Iterable[tuple[int, int, int]], numeric: Collection[int]) -> Rows:
    """A merged period or label in each of its rows. A merged number might be their sum."""
    numbers = list(rows)
    for place, top, bottom in merged:
        if place < len(rows.get(top, ())):
            for row in numbers[bisect(numbers, top) : bisect(numbers, bottom)]:
                cells = rows[row] = rows[row] + [""] * (place + 1 - len(rows[row]))
                cells[place] = f"(merged with row {top})" if place in numeric else rows[top][place]
    return rows


def without_remarks(rows: Rows, numeric: Collection[int], dated: bool) -> tuple[Rows, list[str]]:
    """The rows between any units above and any footnotes below, and a note on each of those.

    `numeric` has the places of the columns of numbers. Unless the rows are `dated`, they are
    counted, so one at the top counts as a period even if all its values are missing.
    """

    def remark(cells: list[Any]) -> bool:
        if all(is_missing(cell) or str(cell).lower() in FLAGS for cell in cells):
            return False
        return not any(
            is_figure(cell) or (place not in numeric and is_period(cell))
            for place, cell in enumerate(cells)
        )

    def units(cells: list[Any]) -> bool:
        values = [cell for place, cell in enumerate(cells) if place in numeric]
        if all(map(is_missing, values)):
            return dated and remark(cells)
        return remark(["unit" if THOUSANDS.fullmatch(str(cell)) else cell for cell in cells])

    numbers = list(rows)
    first = next((row for row in numbers if not units(rows[row])), None)
    last = next((row for row in reversed(numbers) if not remark(rows[row])), None)
    if not numeric or first is None or last is None or last < first:
        return rows, []
    skipped = {
        "above": [row for row in numbers if row < first],
        "below": [row for row in numbers if row > last],
    }
    notes = [
        f"Skipped as text {side} the data: {numbered(found)}."
        for side, found in skipped.items()
        if found
    ]
    return {row: cells for row, cells in rows.items() if first <= row <= last}, notes


def aligned(header: list[Any], rows: Rows, separator: str, needed: int) -> tuple[Rows, list[str]]:
    """Rows of text with each cell under its name. The first `needed` columns matter.

    Programs add and omit empty cells at the end of a row. So a row of unusual length is refused
    only if its last number has moved too, as it does when a cell is lost or split.
    """
    width = len(header)
    if all(len(cells) == width for cells in rows.values()):
        return rows, []
    surplus = [row for row, cells in rows.items() if any(cells[width:])]
    if surplus and all(len(c) == width + 1 and _is_row_name(c[0]) for c in rows.values()):
        return {row: cells[1:] for row, cells in rows.items()}, ["R's row names are not used."]
    if separator == " ":
        return spaces.align(header, rows), []

    usual = mode(map(len, rows.values()))
    last_number, last_cell = mode(_ends(cells) for cells in rows.values() if len(cells) == usual)
    odd = surplus or [
        row
        for row, cells in rows.items()
        if needed <= len(cells) != usual
        and (_ends(cells)[0] != last_number or (len(cells) > width and _ends(cells)[1] > last_cell))
    ]
    if not odd:
        return rows, []
    if len(odd) >= max(3, len(rows) / 10) and max(map(len, rows.values())) <= width:
        return rows, [
            f"The rows differ in length, as in {numbered(odd)}: short ones end in blanks."
        ]
    length = len(rows[odd[0]])
    others = f"the header has {width}" if surplus or usual == width else f"most rows have {usual}"
    advice = f"Is there a {separator!r} inside a number or a name, or a column with no name?"
    if length < min(usual, width):
        advice = f"Which is missing is unknown: an empty cell needs its {separator!r} too."
    elif length < usual and not surplus:
        advice = f"Is a cell missing, or do the others have a {separator!r} inside a number?"
    raise InputError(f"row {odd[0]} has {length} cells, but {others}. {advice}")


def overhang(rows: Rows, width: int) -> list[str]:
    """A note on rows that a split cell may have shifted, though all have the same length."""
    found = [row for row, cells in rows.items() if len(cells) > width and is_figure(cells[width])]
    if not 0 < len(found) < len(rows) / 2:
        return []
    return [f"A number stands beyond the last name in {numbered(found)}: has a cell been split?"]


def is_figure(cell: Any) -> bool:
    if not isinstance(cell, str) or isinstance(cell, Labelled):
        return True
    return bool(FIGURE.fullmatch(cell))


def _is_row_name(cell: str) -> bool:
    """R's write.table starts each row with its number in quotes, and gives that column no name."""
    return getattr(cell, "quoted", False) and cell.isdigit()


def _ends(cells: list[str]) -> tuple[int, int]:
    """The places of the last number or mark for a missing one, and of the last filled cell."""
    filled = [place for place, cell in enumerate(cells) if cell]
    values = (p for p in reversed(filled) if FIGURE.fullmatch(cells[p]) or is_missing(cells[p]))
    return next(values, -1), filled[-1]
