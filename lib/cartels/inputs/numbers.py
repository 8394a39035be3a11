"""Columns of numbers, written with a decimal point or a decimal comma."""

import math
import re
from collections.abc import Collection, Mapping
from typing import Any

from cartels.errors import InputError
from cartels.inputs.cells import Labelled

Column = Mapping[int, Any]  # cells by row number


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<gap>[{thousands} '’])\d{{3}}(?:(?P=gap)\d{{3}})*"
    return re.compile(
        rf"[+-]?(?:(?:{grouped}|\d+)(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?"
    )


PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
SIMPLE = re.compile(r"-?\d{1,99}(\.\d\d?|\.\d{4,})?")  # quick to read, and not like 1.234
PLAIN = str.maketrans("−－．，\u00a0\u202f\u2009", "--.,   ")  # typographers' signs and spaces
CURRENCY = re.compile(r"^([+−-]?)([$€£¥])\s*|\s*([$€£¥])$")
FLAGS = dict.fromkeys(["yes", "y", "true", "t", "1"], 1) | dict.fromkeys(
    ["no", "n", "false", "f", "0"], 0
)
# No value, as R, Stata, pandas, Excel, SQL and statistical offices write it.
MISSING = re.compile(
    r"|#[a-z/0]+[!?]|#?n[/.]? ?[adprv]\.?|k\. ?a\.|s/d|<na>|nan|null|none|\.\.?[a-z]|[.…]{1,4}"
    r"|[-–—−*]{1,3}|[/?]|:( ?@?[a-z]{1,3})?|[cdswx]|nm|\(([a-z]|n/?a|nm|-+)\)|\[[a-z]\]"
    r"|missing|withheld|suppressed|confidential|no data( reported)?"
    r"|unknown|refused|no (answer|response)|don['’]?t know"
    r"|not (available|applicable|reported|meaningful|stated|collected|recorded)",
    re.IGNORECASE,
)


def is_missing(cell: Any) -> bool:
    if isinstance(cell, Labelled):
        return cell.missing
    return isinstance(cell, str) and bool(MISSING.fullmatch(cell))


def read_numbers(
    columns: Mapping[str, Column], separator: str, flags: Collection[str] = ()
) -> dict[str, list[float]]:
    """Each column as finite floats. One named in `flags` may hold yes and no instead.

    "1,234" can be read two ways. The rest of its column decides which, or else the other columns.
    """
    columns = {name: _decoded(column, name in flags) for name, column in columns.items()}
    columns = {name: _without_currency(name, column) for name, column in columns.items()}
    readings = {name: _readings(name, column) for name, column in columns.items()}
    shown = {mark for found in readings.values() if len(found) == 1 for mark in found}
    numbers = {}
    for name, found in readings.items():
        marks = set(found) if len(found) == 1 else shown
        if len(marks) == 1:
            numbers[name] = found[marks.pop()]
            continue
        for (row, cell), point, comma in zip(columns[name].items(), *found.values(), strict=True):
            if point != comma and ("," in cell or separator not in ("", ",")):
                raise InputError(
                    f"row {row}, column {name!r}: {cell!r} could be {point:g} or {comma:g}. "
                    "Save the file with decimal points, commas between cells and no thousands "
                    "separators, or as xlsx."
                )
        numbers[name] = found["."]
    return numbers


def number(cell: Any, mark: str) -> float | None:
    """The finite number in `cell` if `mark` is the decimal mark, or else None."""
    if isinstance(cell, str):
        if not (match := PATTERNS[mark].fullmatch(cell.translate(PLAIN))):
            return None
        cell = match[0].replace(match["gap"] or " ", "").replace(mark, ".")
    elif type(cell) not in (int, float):
        return None
    return value if math.isfinite(value := float(str(cell))) else None


def _decoded(column: Column, flag: bool) -> Column:
    """Yes and no as 1 and 0, and Stata's value labels as their codes unless they are numbers."""
    if flag and all(str(cell).lower() in FLAGS for cell in column.values()):
        return {row: FLAGS[str(cell).lower()] for row, cell in column.items()}
    labels = {cell for cell in column.values() if isinstance(cell, Labelled)}
    if 2 * sum(number(cell, ".") is None and number(cell, ",") is None for cell in labels) > len(
        labels
    ):
        return {row: getattr(cell, "code", cell) for row, cell in column.items()}
    return column


def _without_currency(name: str, column: Column) -> Column:
    signed = {r: m for r, c in column.items() if isinstance(c, str) and (m := CURRENCY.search(c))}
    rows = {match[2] or match[3]: row for row, match in signed.items()}
    if len(rows) > 1:
        listed = ", ".join(f"{sign} in row {row}" for sign, row in rows.items())
        raise InputError(f"column {name!r} mixes currencies: {listed}.")
    return {**column, **{row: CURRENCY.sub(r"\1", column[row], count=1) for row in signed}}


def _readings(name: str, column: Column) -> dict[str, list[float]]:
    """The column under each decimal mark that fits all of it."""
    cells = column.values()
    if all(type(cell) in (int, float) and abs(cell) < 1e300 for cell in cells):
        return {mark: list(map(float, cells)) for mark in PATTERNS}
    if all(isinstance(cell, str) and SIMPLE.fullmatch(cell) for cell in cells):
        marks = ["."] if any("." in cell for cell in cells) else PATTERNS
        return {mark: list(map(float, cells)) for mark in marks}
    found: dict[str, list[float]] = {mark: [] for mark in PATTERNS}
    settled_at = 0
    for row, cell in column.items():
        values = {mark: v for mark in PATTERNS if (v := number(cell, mark)) is not None}
        if not values:
            raise InputError(f"row {row}, column {name!r}: {str(cell)!r:.60} is not a number.")
        if not values.keys() & found.keys():
            raise InputError(
                f"column {name!r} mixes decimal points and decimal commas: "
                f"{column[settled_at]!r} in row {settled_at}, {cell!r} in row {row}."
            )
        for mark in list(found):
            if mark in values:
                found[mark].append(values[mark])
            else:
                del found[mark]
                settled_at = row
    return found
