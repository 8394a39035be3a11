"""A user's data, from CSV or xlsx as people save them. docs/files.md lists what is accepted."""

import difflib
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import pandas as pd

from cartels.errors import InputError
from cartels.inputs.cells import OLD_EXCEL_MARK, ZIP_MARK, Grid, sheet_grids, text_grids
from cartels.inputs.decoding import decode, fold, naming, read_bytes
from cartels.inputs.numbers import Column, read_numbers
from cartels.inputs.periods import read_periods

SIZE_LIMIT = 50e6  # bytes
HEADER_SEARCH = 100  # the header is among this many first rows that are not empty


def read_table(
    path: Path | str,
    columns: Sequence[str],
    *,
    labels: Sequence[str] = (),
    period: str | None = None,
) -> pd.DataFrame:
    """The named columns of a CSV or xlsx file, in the file's order of rows.

    `columns` come as finite floats, `labels` as text and `period` as integers or timestamps, each
    under the name asked for, whatever its case and spacing in the file. The index is the row's
    number in the file. A blank, or anything else that cannot be read, raises an InputError.
    """
    path = Path(path)
    names = [*([period] if period else []), *labels, *columns]
    for position, name in enumerate(names):
        if _key(name) in map(_key, names[:position]):
            raise InputError(f"The column {name!r} is asked for twice.")

    def table(grids: list[Grid]) -> pd.DataFrame:
        header = _find_header(grids, names)
        cells = _cells(header, names)
        values: dict[str, Any] = {period: read_periods(period, cells[period])} if period else {}
        values |= {name: [_label(cell) for cell in cells[name].values()] for name in labels}
        values |= read_numbers({name: cells[name] for name in columns}, header.grid.separator)
        return pd.DataFrame(values, index=pd.Index(list(cells[names[0]]), name="row"))

    with naming(path):
        data = read_bytes(path, SIZE_LIMIT)
        if data.startswith(OLD_EXCEL_MARK):
            raise InputError("this is an old or password-protected workbook; save it as xlsx.")
        if data.startswith(ZIP_MARK):
            return table(sheet_grids(data))
        return decode(
            data,
            lambda text: table(text_grids(text)),
            lambda frame: (word for name in labels for word in frame[name]),
        )


@dataclass(frozen=True)
class Header:
    grid: Grid  # whose remaining rows are the data
    row: int
    names: list[str]

    def positions(self, name: str) -> list[int]:
        return [i for i, own in enumerate(self.names) if _key(own) == _key(name)]


def _find_header(grids: list[Grid], names: list[str]) -> Header:
    """The first row that holds all of `names`; the rows above it are titles."""
    found, seen, faults = [], [], []
    for grid in grids:
        try:
            for row, cells in islice(grid.rows, HEADER_SEARCH):
                seen.append(header := Header(grid, row, [_label(cell) for cell in cells]))
                if all(map(header.positions, names)):
                    found.append(header)
                    break
        except InputError as fault:  # under the wrong separator, a quote need never close
            faults.append(fault)
    if not seen:
        raise faults[0] if faults else InputError("the file is empty.")
    if not found:
        raise _missing_column(seen, names)
    if len(found) > 1 and found[0].grid.sheet:
        first, second = (header.grid.sheet for header in found[:2])
        raise InputError(f"the sheets {first!r} and {second!r} both have these columns; keep one.")
    # Under the wrong separator a one-column header still matches: prefer the likelier one.
    return max(found, key=lambda header: len(header.names))


def _missing_column(seen: list[Header], names: list[str]) -> InputError:
    def likeness(header: Header) -> tuple[int, int]:
        words = sum(any(map(str.isalpha, own)) for own in header.names)
        return sum(bool(header.positions(name)) for name in names), words

    header = max(seen, key=likeness)
    name = next(name for name in names if not header.positions(name))
    spare = {_key(own): own for own in header.names if own and _key(own) not in map(_key, names)}
    nearest = difflib.get_close_matches(_key(name), spare, n=1)
    hint = f" Is {spare[nearest[0]]!r} meant?" if nearest else ""
    listed = ", ".join(f"{own!r:.40}" for own in header.names[:30] if own)
    return InputError(f"there is no column {name!r}.{hint} Row {header.row} has {listed}.")


def _cells(header: Header, names: list[str]) -> dict[str, Column]:
    """The cells of each named column; none of them is blank."""
    positions = {}
    for name in names:
        positions[name], *again = header.positions(name)
        if again:
            raise InputError(f"the column {name!r} appears twice in row {header.row}.")
    columns: dict[str, dict[int, Any]] = {name: {} for name in names}
    for row, cells in header.grid.rows:
        if header.grid.separator and any(cells[len(header.names) :]):
            raise InputError(
                f"row {row} has {len(cells)} cells, but the header has {len(header.names)}. "
                f"Is there a {header.grid.separator!r} inside a number or a name?"
            )
        for name, position in positions.items():
            if position >= len(cells) or cells[position] == "":
                first = next(str(cell) for cell in cells if cell != "")
                raise InputError(
                    f"row {row}, column {name!r} is blank. "
                    f"Fill it in, or delete the row (it starts with {first!r:.40})."
                )
            columns[name][row] = cells[position]
    if not columns[names[0]]:
        raise InputError(f"there are no rows below the header in row {header.row}.")
    return dict(columns)


def _key(name: str) -> str:
    """What is compared of a column's name: `Local Demand` is `local_demand`."""
    return fold(name.replace("_", " "))


def _label(cell: Any) -> str:
    return " ".join(unicodedata.normalize("NFC", str(cell)).split())
