"""Where the table is in a grid of cells: its header, the columns asked for, and the rows below."""

import difflib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import pandas as pd

from cartels.errors import InputError
from cartels.inputs import spaces
from cartels.inputs.cells import Grid
from cartels.inputs.decoding import fold
from cartels.inputs.labels import label
from cartels.inputs.numbers import number

HEADER_SEARCH = 100  # the header is among this many first rows that are not empty


def key(name: str) -> str:
    """What is compared of a column's name: `Local Demand` is `local_demand`."""
    return fold(name.replace("_", " "))


@dataclass(frozen=True)
class Header:
    grid: Grid  # whose remaining rows are the data
    row: int
    cells: list[Any]

    @property
    def names(self) -> list[str]:
        return [label(cell) for cell in self.cells]

    def positions(self, name: str) -> list[int]:
        if self.grid.typed and name in self.names:  # to Stata and pandas, p and P are two names
            return [i for i, own in enumerate(self.names) if own == name]
        return [i for i, own in enumerate(self.names) if key(own) == key(name)]

    def table(self, names: Sequence[str]) -> pd.DataFrame:
        """The cells below, by row number. The columns that match `names` take those names."""
        places: dict[str, int] = {}
        for name in names:
            place, *again = self.positions(name)
            if again:
                where = f" in row {self.row}" if self.row else ""
                raise InputError(f"the column {name!r} appears twice{where}.")
            if place in places.values():
                raise InputError(f"the column {name!r} is asked for twice.")
            places[name] = place
        for place, name in enumerate(self.names):
            if name and place not in places.values():
                places.setdefault(name, place)
        places, rows = dict(sorted(places.items(), key=lambda item: item[1])), self._rows()
        cells = [[row[i] if i < len(row) else "" for i in places.values()] for row in rows.values()]
        return pd.DataFrame(cells, pd.Index(list(rows), name="row"), list(places), dtype=object)

    def _rows(self) -> dict[int, list[Any]]:
        rows, separator = dict(self.grid.rows), self.grid.separator
        if not rows and not self.grid.typed:
            raise InputError(f"there are no rows below the header in row {self.row}.")
        if separator == " ":
            return spaces.align(self.cells, rows)
        for row, cells in rows.items():
            if separator and any(cells[len(self.cells) :]):
                raise InputError(
                    f"row {row} has {len(cells)} cells, but the header has {len(self.cells)}. "
                    f"Is there a {separator!r} inside a number or a name?"
                )
        return rows


def find_header(grids: list[Grid], names: Sequence[str], unset: Mapping[str, str]) -> Header:
    """The first row that holds all of `names`; the rows above it are titles.

    `unset` gives, for each name that is only a default, the parameter that would change it.
    """
    found: list[Header] = []
    seen, faults = [], []
    for grid in grids:
        if found and grid.separator == " ":  # the last resort, since titles have spaces too
            break
        try:
            for row, cells in islice(grid.rows, 1 if grid.typed else HEADER_SEARCH):
                seen.append(header := Header(grid, row, cells))
                if all(map(header.positions, names)):
                    found.append(header)
                    break
        except InputError as fault:  # under the wrong separator, a quote need never close
            faults.append(fault)
    if not seen:
        raise faults[0] if faults else InputError("the file is empty.")
    if not found:
        raise _missing_column(seen, names, unset)
    if len(found) > 1 and found[0].grid.sheet:
        first, second = (header.grid.sheet for header in found[:2])
        raise InputError(f"the sheets {first!r} and {second!r} both have these columns; keep one.")
    # Under the wrong separator a one-column header still matches: prefer the likelier one.
    return max(found, key=lambda header: len(header.cells))


def _missing_column(
    seen: list[Header], names: Sequence[str], unset: Mapping[str, str]
) -> InputError:
    first = max((h for h in seen if h.row == seen[0].row), key=lambda header: len(header.cells))
    numbers = sum(number(cell, ".") is not None for cell in first.cells)
    marked = any(h.grid.separator != " " and len(h.cells) > 1 for h in seen)

    def likeness(header: Header) -> tuple[bool, int, int]:
        words = sum(any(map(str.isalpha, own)) for own in header.names)
        matches = sum(bool(header.positions(name)) for name in names)
        return not marked or header.grid.separator != " ", matches, words

    header = max(seen, key=likeness)
    if first.row and not likeness(header)[1] and 2 * numbers > len(first.cells):
        return InputError(
            f"there is no header: row {first.row} holds numbers. "
            f"Add a first line that names its {len(first.cells)} columns."
        )
    listed = ", ".join(f"{own!r:.40}" for own in header.names[:40] if own)
    listed = f"Row {header.row} has {listed}." if header.row else f"The columns are {listed}."
    missing = [name for name in names if not header.positions(name)]
    name = min(missing, key=lambda name: name in unset)
    spare = {key(own): own for own in header.names if own and key(own) not in map(key, names)}
    nearest = difflib.get_close_matches(key(name), spare, n=1)
    hint = f" Is {spare[nearest[0]]!r} meant?" if nearest else ""
    if name not in unset:
        return InputError(f"there is no column {name!r}.{hint} {listed}")
    parameters = list(dict.fromkeys(unset[name] for name in missing))
    none = " ([] for no shifters)" if any(p.endswith("shifters") for p in parameters) else ""
    return InputError(
        f"set {', '.join(parameters)} to your own column names{none}: "
        f"the default is not among them.{hint} {listed}"
    )
