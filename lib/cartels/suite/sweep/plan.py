"""From parameter files and grids to the list of points."""

import hashlib
import itertools
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

from cartels.errors import InputError
from cartels.inputs.decoding import naming, read_bytes
from cartels.inputs.parameters import refuse_oversized, refuse_unknown
from cartels.inputs.tables import SIZE_LIMIT
from cartels.report.published import meanings
from cartels.suite.notebook import DATA_FILE, Notebook, stored_form
from cartels.suite.provenance import digest, provenance
from cartels.suite.sweep.runner import Job

POINT_LIMIT = 100_000
Typed = Sequence[tuple[str, str]]  # names and values, as on the command line


@dataclass(frozen=True)
class Point:
    number: int  # from 1
    file: str  # the parameter file that it starts from, or ""
    values: dict[str, Any]  # every parameter
    key: str  # the digest of all that its outcome depends on
    fault: str  # why its values are not allowed, or ""


@dataclass(frozen=True)
class Plan:
    job: Job
    points: list[Point]
    grid: list[str]  # the names that the grid varies
    provenance: dict[str, Any]


class _NamesOnly(Notebook):
    """Reads parameters as `cartels run` does, but leaves their values to be checked by point."""

    def validate(self, values: Mapping[str, Any]) -> dict[str, Any]:
        refuse_unknown(values, self.defaults)
        return dict(values)


def make_plan(notebook: Notebook, files: Sequence[Path], grid: Typed, typed: Typed = ()) -> Plan:
    """Each file crossed with each grid. A wrong name raises; a wrong value fails only its point."""
    if not files and not grid:
        raise InputError("There is nothing to sweep: give parameter files, or -g NAME VALUES.")
    combinations = _combinations(notebook, files, grid, typed)
    data = _read_data(sorted({v[DATA_FILE] for _, v in combinations if _names_data(v)}))
    hashes = {path: hashlib.sha256(content).hexdigest() for path, content in data.items()}
    shared = provenance(notebook, {})
    points = []
    for number, (file, given) in enumerate(combinations, 1):
        try:
            values, fault = notebook.validate(given), ""
        except InputError as error:
            values, fault = notebook.defaults | given, str(error)
        content = {DATA_FILE: hashes[values[DATA_FILE]]} if _names_data(values) else {}
        points.append(Point(number, file, values, digest(shared, values | content), fault))
    if all(point.fault for point in points):
        raise InputError(f"No point has usable values. The first: {points[0].fault}")

    node = stored_form(notebook.node)
    for cell in node.cells:
        cell.pop("outputs", None)
    library, folder = (shared["library_sha256"], shared["versions"]), str(notebook.folder or "")
    job = Job(notebook.name, node.dict(), data, *library, folder)
    facts = {name: fact for name, fact in shared.items() if name not in ("parameters", "seed")}
    facts["data_sha256"] = shared["data_sha256"] | hashes
    facts["grid"] = [name for name, _ in grid]
    facts["meanings"] = meanings(notebook.page) if notebook.page else {}
    facts["points"] = [{"key": p.key, "file": p.file, "parameters": p.values} for p in points]
    return Plan(job, points, facts["grid"], facts)


def _combinations(
    notebook: Notebook, files: Sequence[Path], grid: Typed, typed: Typed
) -> list[tuple[str, dict[str, Any]]]:
    """For each point, its file and the values that differ from the parameters cell's."""
    reader = _NamesOnly(**vars(notebook))
    texts = [(name, grid_values(name, text)) for name, text in grid]
    _refuse_too_many(max(len(files), 1) * math.prod(len(values) for _, values in texts))
    first = reader.parameters(None, [*typed, *((name, values[0]) for name, values in texts)])
    fixed = {name: first[name] for name, _ in typed}
    axes = [
        [{name: reader.parameters(None, [(name, value)])[name]} for value in values]
        for name, values in texts
    ]
    starts = [(str(file), reader.parameters(file)) for file in files]
    if not starts:
        starts = [("", reader.parameters(None))]
    return [
        (file, start | fixed | {name: value for step in steps for name, value in step.items()})
        for (file, start), *steps in itertools.product(starts, *axes)
    ]


def grid_values(name: str, text: str) -> list[str]:
    """The values, still as text, in "V1,V2,..." or "START:STOP:COUNT"."""
    if re.fullmatch(r"[-+\d.,e ]*(:[-+\d.,e ]*)+", text, re.IGNORECASE):
        values = _evenly_spaced(name, text)
    else:
        values, depth, start = [], 0, 0
        for token in re.finditer(r'"[^"]*"|[][{},]', text):
            depth += (token[0] in "[{") - (token[0] in "]}")
            if token[0] == "," and not depth:
                values.append(text[start : token.start()])
                start = token.end()
        values = [re.sub(r'^"(.*)"$', r"\1", value.strip()) for value in [*values, text[start:]]]
    if "" in values or len(set(values)) < len(values) or re.search(r"\d; ?-?\d", text):
        raise InputError(
            f"-g {name} {text!r:.60}: expected distinct values with commas between them and "
            "decimal points within, such as 0.5,0.75."
        )
    return values


def _evenly_spaced(name: str, text: str) -> list[str]:
    try:
        start, stop, count = map(Decimal, text.split(":"))
        if count < 2 or count % 1 or not math.isfinite(float(start) - float(stop)):
            raise ValueError
    except (ValueError, InvalidOperation):
        raise InputError(
            f"-g {name} {text!r:.60}: a range is START:STOP:COUNT with a whole COUNT of at least "
            "2, such as 0:1:5."
        ) from None
    _refuse_too_many(int(count))
    steps = (start + (stop - start) * i / (count - 1) for i in range(int(count)))
    return [f"{float(step):.15g}" for step in steps]


def _refuse_too_many(points: int) -> None:
    if points > POINT_LIMIT:
        raise InputError(f"This sweep has {points:,} points; the limit is {POINT_LIMIT:,}.")


def _names_data(values: Mapping[str, Any]) -> bool:
    return isinstance(values.get(DATA_FILE), str) and bool(values[DATA_FILE])


def _read_data(paths: list[str]) -> dict[str, bytes]:
    """The data files' content now: workers may have no way to read it, or not the same later."""
    refuse_oversized("This sweep's data files", sum(Path(path).stat().st_size for path in paths))
    data = {}
    for path in paths:
        with naming(Path(path)):
            data[path] = read_bytes(Path(path), SIZE_LIMIT)
    return data
