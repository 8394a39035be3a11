"""Where the table is in a grid of cells: its header, the columns asked for, and the rows below."""

import difflib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

import pandas as pd

from cartels.errors import InputError
from cartels.inputs import body
from cartels.inputs.cells import Grid, refuse_too_many
from cartels.inputs.decoding import fold
from cartels.inputs.labels import label, listing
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

    @cached_property
    def names(self) -> list[str]:
        return [label(cell) for cell in self.cells]

    @cached_property
    def width(self) -> int:
        """The columns up to the last that has a name."""
        return max((place + 1 for place, own in enumerate(self.names) if own), default=0)

    @cached_property
    def unnamed(self) -> dict[str, int]:
        """The place of each column without a name, under the name that pandas would give it."""
        return {f"Unnamed: {place}": place for place, own in enumerate(self.names) if not own}

    @cached_property
    def below(self) -> body.Rows:
        refuse_too_many(self.width * (self.grid.length - self.row))
        return dict(self.grid.rows)

    def has_data(self, names: Sequence[str]) -> bool:
        """Whether any row below has something under each of `names`, and not only words."""
        places = [self.positions(name)[0] for name in names]
        rows = ([r[i] for i in places] for r in self.below.values() if len(r) > max(places))
        return any("" not in cells and any(map(body.is_figure, cells)) for cells in rows)

    def positions(self, name: str) -> list[int]:
        if self.grid.typed and name in self.names:  # to Stata and pandas, p and P are two names
            return [i for i, own in enumerate(self.names) if own == name]
        wanted = key(name)
        found = [i for i, own in enumerate(self.names) if key(own) == wanted]
        return found or [i for own, i in self.unnamed.items() if key(own) == wanted]

    def table(
        self, names: Sequence[str], numeric: Collection[str], dated: bool
    ) -> tuple[pd.DataFrame, list[str]]:
        """The data's cells by row number, and notes. Columns that match `names` take those."""
        places: dict[str, int] = {}
        for name in names:
            place, *again = self.positions(name)
            if again:
                where = f" in row {self.row}" if self.row else ""
                raise InputError(f"the column {name!r} appears twice{where}.")
            if place in places.values():
                raise InputError(f"the column {name!r} is asked for twice.")
            places[name] = place
        rows, notes = self._rows({places[n] for n in numeric}, max(places.values()) + 1, dated)
        for place, name in enumerate(self.names[: self.width]):
            if place not in places.values():
                places.setdefault(name or f"Unnamed: {place}", place)
        places = dict(sorted(places.items(), key=lambda item: item[1]))
        cells = [[row[i] if i < len(row) else "" for i in places.values()] for row in rows.values()]
        index = pd.Index(list(rows), name="row")
        return pd.DataFrame(cells, index, list(places), dtype=object), notes

    def _rows(self, numeric: set[int], needed: int, dated: bool) -> tuple[body.Rows, list[str]]:
        rows = self.below
        if not rows and not self.grid.typed:
            raise InputError(f"there are no rows below the header in row {self.row}.")
        rows = body.unmerged(rows, self.grid.merged, numeric)
        rows, notes = body.without_remarks(rows, numeric, dated)
        if self.grid.separator:
            rows, more = body.aligned(self.cells, rows, self.grid.separator, numeric, needed)
            notes += more
        return rows, notes + ([] if self.grid.typed else body.shifted(rows, numeric))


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
    if found[0].grid.sheet:  # a sheet of definitions may list the same names
        found = [header for header in found if header.has_data(names)] or found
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
    if unnamed := [repr(own) for own, place in header.unnamed.items() if place < header.width]:
        listed += f" A column with no name is asked for by its place: {listing(unnamed, 3)}."
    if not likeness(header)[1] and sum(h.grid is header.grid for h in seen) == HEADER_SEARCH:
        listed += f" The header must be within the first {HEADER_SEARCH} rows that are not empty."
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
