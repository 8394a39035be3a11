"""Text whose columns are separated or aligned by spaces, where an empty cell leaves no mark."""

import re
from collections.abc import Iterator

from cartels.errors import InputError

# A cell ends at any space, or else only at two, so that a name may have one in it.
CELLS = (re.compile(r'"[^"]*"(?!\S)|\S+'), re.compile(r"\S+(?: \S+)*"))
RULE = re.compile(r"[-=_+\s]*")  # a line that is drawn under a header


class Word(str):
    """A cell that knows the positions that it covers in its line."""

    span: tuple[int, int]
    quoted: bool


def split(lines: list[str], cell: re.Pattern[str]) -> Iterator[tuple[int, list[Word]]]:
    """The number and the cells of each line that holds any."""
    for number, line in enumerate(lines, 1):
        if not RULE.fullmatch(line):
            text = re.sub(r"^# ", "  ", line.expandtabs())
            yield number, [_word(match) for match in cell.finditer(text)]


def align(header: list[Word], rows: dict[int, list[Word]]) -> dict[int, list[str]]:
    """Rows of which some have more or fewer cells than the header, placed by position."""
    uneven = [number for number, row in rows.items() if len(row) != len(header)]
    placed = {number: _under(header, row) for number, row in rows.items()}
    if not all(placed.values()):
        raise InputError(
            f"row {uneven[0]} has {len(rows[uneven[0]])} cells, but the header has {len(header)}. "
            "Where spaces separate the cells, write NA in an empty one, and put quotes around a "
            "name that has a space in it."
        )
    return placed


def _under(header: list[Word], row: list[Word]) -> list[str]:
    """The cell under each name, or nothing unless each cell stands under exactly one."""
    cells = [""] * len(header)
    for word in row:
        start, end = word.span
        if end < header[0].span[0]:  # a row's number, printed in the margin
            continue
        above = [i for i, name in enumerate(header) if name.span[0] < end and start < name.span[1]]
        if len(above) != 1 or cells[above[0]]:
            return []
        cells[above[0]] = word
    return cells


def _word(match: re.Match[str]) -> Word:
    word = Word(match[0].strip('"').strip())
    word.span, word.quoted = match.span(), match[0].startswith('"')
    return word
