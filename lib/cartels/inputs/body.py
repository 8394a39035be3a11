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
from cartels.inputs.numbers import FLAGS, is_missing, number
from cartels.inputs.periods import is_period

Rows = dict[int, list[Any]]  # cells by row number
# A number in any dress, even "51 (p)".
FIGURE = re.compile(r"\W*+\d[\d.,'’\s]*+(e[+-]?\d+)?\W*+[a-z]?\W*+", re.IGNORECASE)
FLAGGED = re.compile(r"(\D{1,3} )?\d[\d.,]*+\D{0,15}")  # or with words, as "EUR 51 (revised)"
UNIT = re.compile(r"\W*(1[ ,.]?000|000|/ ?100) ?[^\d\s.,]+|['’]000")  # as "1000 t" and "€/100 l"
CAPTION = re.compile(r"[^\W\d][\w ]*:(?!\d)")  # as "Source:"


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

    def values(cells: list[Any]) -> list[Any]:
        return [cells[place] if place < len(cells) else "" for place in numeric]

    def remark(cells: list[Any]) -> bool:
        if all(is_figure(cell) or FLAGGED.fullmatch(cell) for cell in values(cells)):
            return False
        if all(is_missing(cell) or str(cell).lower() in FLAGS for cell in cells):
            return False
        return not any(
            is_figure(cell) or (place not in numeric and is_period(cell))
            for place, cell in enumerate(cells)
        )

    def footnote(cells: list[Any]) -> bool:
        """Such as "Source: a survey, 2024", or a number in one cell and its text in the next."""
        if CAPTION.match(str(cells[0])) and not all(map(is_figure, values(cells))):
            return True
        mark, *text = [cell for cell in cells if str(cell)] or [""]
        if len(str(mark)) < 4 and len(text) == 1 and not any(map(is_figure, values(cells))):
            return remark(text)
        return remark(cells)

    def units(cells: list[Any]) -> bool:
        if all(map(is_missing, values(cells))):
            return dated and remark(cells)
        return remark(["unit" if UNIT.fullmatch(str(cell)) else cell for cell in cells])

    numbers = list(rows)
    first = next((row for row in numbers if not units(rows[row])), None)
    last = next((row for row in reversed(numbers) if not footnote(rows[row])), None)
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


def aligned(
    header: list[Any], rows: Rows, separator: str, numeric: Collection[int], needed: int
) -> tuple[Rows, list[str]]:
    """Rows of text with each cell under its name. The first `needed` columns matter.

    Programs add and omit empty cells at the end of a row. So a row of unusual length is refused
    only if its last number has moved too, and some value does not fit its column.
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
    if max(map(len, rows.values())) <= width:
        few = len(odd) < max(3, len(rows) / 10)
        if not (few and (misfits := _misfits(rows, odd, numeric, 1))):
            return rows, [f"The rows differ in length, as in {numbered(odd)}: is a cell missing?"]
        odd = misfits
    length = len(rows[odd[0]])
    others = f"the header has {width}" if surplus or usual == width else f"most rows have {usual}"
    advice = f"Is there a {separator!r} inside a number or a name, or a column with no name?"
    if length < min(usual, width):
        advice = f"Which is missing is unknown: an empty cell needs its {separator!r} too."
    elif length < usual and not surplus:
        advice = f"Is a cell missing, or do the others have a {separator!r} inside a number?"
    raise InputError(f"row {odd[0]} has {length} cells, but {others}. {advice}")


def shifted(rows: Rows, numeric: Collection[int]) -> list[str]:
    """A note on rows that have lost or gained a cell, and that a spreadsheet has padded since."""
    counts = {row: len(cells) - cells.count("") for row, cells in rows.items()}
    usual = mode(counts.values())
    uneven = {row for row, count in counts.items() if count != usual}
    odd = sorted(row for row in uneven if not uneven & {row - 1, row + 1})  # not a series that ends
    last_number = mode(_ends(rows[row])[0] for row in list(rows)[:: 1 + len(rows) // 100])
    odd = [row for row in odd if abs(_ends(rows[row])[0] - last_number) == 1]
    if not (found := _misfits(rows, odd, numeric, 2)):
        return []
    return [f"Values seem to have moved by a column in {numbered(found)}: is a cell lost or split?"]


def is_figure(cell: Any) -> bool:
    if not isinstance(cell, str) or isinstance(cell, Labelled):
        return True
    return bool(FIGURE.fullmatch(cell))


def _is_row_name(cell: str) -> bool:
    """R's write.table starts each row with its number in quotes, and gives that column no name."""
    return getattr(cell, "quoted", False) and cell.isdigit()


def _ends(cells: list[Any]) -> tuple[int, int]:
    """The places of the last number or mark for a missing one, and of the last filled cell."""
    filled = [place for place, cell in enumerate(cells) if cell != ""]
    values = (p for p in reversed(filled) if is_figure(cells[p]) or is_missing(cells[p]))
    return next(values, -1), filled[-1]


def _misfits(rows: Rows, odd: list[int], numeric: Collection[int], fewest: int) -> list[int]:
    """Those of the `odd` rows that have `fewest` values well beyond those of the other rows."""

    def value(row: int, place: int) -> float | None:
        cell = rows[row][place] if place < len(rows[row]) else ""
        return number(cell, ".") or number(cell, ",")

    others = sorted(rows.keys() - odd)[:: 1 + len(rows) // 1000]
    counts = dict.fromkeys(odd, 0)
    for place in numeric if odd else ():
        if usual := [v for row in others if (v := value(row, place)) is not None]:
            low, high = min(usual), max(usual)
            for row in odd:
                own = value(row, place)
                counts[row] += own is not None and abs(2 * own - low - high) > 1.2 * (high - low)
    return [row for row in odd if counts[row] >= fewest]
