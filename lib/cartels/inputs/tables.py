"""A user's table, from a file or a DataFrame. docs/files.md lists what is accepted."""

from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from cartels.errors import InputError
from cartels.inputs import formats
from cartels.inputs.cells import Grid, text_grids
from cartels.inputs.decoding import decode, naming, read_bytes
from cartels.inputs.frames import frame_grid
from cartels.inputs.header import find_header
from cartels.inputs.labels import label, numbered
from cartels.inputs.numbers import is_missing, read_numbers
from cartels.inputs.periods import read_periods
from cartels.inputs.stata import stata_grid
from cartels.inputs.timeline import spelt
from cartels.inputs.workbooks import sheet_grids

SIZE_LIMIT = 50e6  # bytes
Source: TypeAlias = str | Path | pd.DataFrame


def read_table(
    source: Source,
    columns: Sequence[str],
    *,
    labels: Sequence[str] = (),
    period: str | None = None,
    flags: Collection[str] = (),
    unset: Mapping[str, str] | None = None,
    choose: Callable[[pd.DataFrame], pd.DataFrame] | None = None,
) -> pd.DataFrame:
    """The named columns of a table, each under the name asked for, whatever its case and spacing.

    Args:
        source: a file or a DataFrame.
        columns: those to be read as finite floats.
        labels: those to be read as text.
        period: the one to be read as integers or timestamps.
        flags: those of `columns` in which yes and no may stand for 1 and 0.
        unset: for each name that is only a default, the parameter that would change it.
        choose: from all the cells, as yet unread, to those of the rows that are wanted.

    Returns:
        The rows in the table's order, indexed by their number in it. `attrs["notes"]` has
        sentences on what was skipped.

    Raises:
        InputError: for a blank, or anything else that cannot be read.
    """
    names = [*([period] if period else []), *labels, *columns]

    def table(grids: list[Grid]) -> pd.DataFrame:
        header = find_header(grids, names, unset or {})
        rows, notes = header.table(names, columns, dated=bool(period))
        rows = choose(rows) if choose else rows
        refuse_missing(rows, names, columns)
        cells = {name: dict(zip(rows.index, rows[name].tolist(), strict=True)) for name in names}
        values: dict[str, Any] = {period: read_periods(period, cells[period])} if period else {}
        values |= {name: [label(cell) for cell in cells[name].values()] for name in labels}
        values |= read_numbers({n: cells[n] for n in columns}, header.grid.separator, flags)
        if hidden := [row for row in rows.index if row in header.grid.hidden]:
            notes.append(f"Hidden in the workbook, but used all the same: {numbered(hidden)}.")
        found = pd.DataFrame(values, index=rows.index)
        found.attrs["notes"] = notes
        return found

    if isinstance(source, pd.DataFrame):
        with naming(Path("DataFrame")):
            return table([frame_grid(source)])
    with naming(path := Path(source).expanduser()):
        data = formats.unpack(read_bytes(path, SIZE_LIMIT), SIZE_LIMIT)
        if formats.STATA.match(data):
            return table([stata_grid(data)])
        if formats.ZIP.match(data):
            return table(sheet_grids(data))
        return decode(
            data,
            lambda text: table(text_grids(text)),
            lambda frame: (word for name in labels for word in frame[name]),
        )


def missing(cells: pd.DataFrame, names: Sequence[str], numeric: Collection[str]) -> pd.DataFrame:
    """Which cells have no value. NA means none among numbers, but elsewhere it may be a name."""
    absent = {
        name: [is_missing(cell) if name in numeric else cell == "" for cell in cells[name].tolist()]
        for name in names
    }
    return pd.DataFrame(absent, index=cells.index, dtype=bool)


def refuse_missing(cells: pd.DataFrame, names: Sequence[str], numeric: Collection[str]) -> None:
    """Raise for the first cell that has no value."""
    absent = missing(cells, names, numeric)
    if (rows := absent.any(axis=1)).any():
        name = absent.loc[row := rows.idxmax()].idxmax()
        cell, first = cells.at[row, name], next((c for c in cells.loc[row] if c != ""), "")
        fault = f": {str(cell)!r} is not a number" if cell != "" else " is blank"
        raise InputError(
            f"row {row}, column {name!r}{fault}. Fill it in, delete the row (it starts with "
            f"{spelt(first)!r:.40}), or set drop_incomplete to leave out every such period."
        )
