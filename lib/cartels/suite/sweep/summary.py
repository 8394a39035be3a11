"""The outcomes of a sweep as one table, with a row for each point."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Self

import pandas as pd

from cartels.errors import InputError
from cartels.suite.notebook import DATA_FILE
from cartels.suite.sweep.plan import Point
from cartels.suite.sweep.runner import Outcome
from cartels.suite.sweep.store import VERSION, read_journal, read_provenance

FILE = "parameter file"  # the dimension of a sweep along which the file varies
OWN_COLUMNS = ("point", "file", "status", "error", "warnings", "format_version")


class Summary:
    """`table` is results.csv; `varied` and `results` are the parts of it that the plot needs."""

    def __init__(
        self, points: list[Point], grid: list[str], outcomes: Mapping[str, Outcome]
    ) -> None:
        found = [Outcome(error=p.fault) if p.fault else outcomes.get(p.key) for p in points]
        parameters = pd.DataFrame([{n: _cell(v) for n, v in p.values.items()} for p in points])
        results = pd.DataFrame([o.results if o else {} for o in found], parameters.index)
        files = pd.Series([point.file for point in points], name="file")

        self.results = results  # a column for each result
        self.varied = parameters[grid]  # a column for each dimension of the sweep
        if DATA_FILE in grid:
            self.varied = self.varied.assign(**{DATA_FILE: _short(parameters[DATA_FILE])})
        if files.nunique() > 1 or not grid:
            self.varied = pd.concat([_short(files).rename(FILE), self.varied], axis=1)

        parameters = _apart(parameters, OWN_COLUMNS, "parameter")
        notes = {
            "error": [" ".join(o.error.split()) if o else "" for o in found],
            "warnings": [" | ".join(o.warnings) if o else "" for o in found],
            "format_version": VERSION,
        }
        head = {
            "point": [point.number for point in points],
            "file": files,
            "status": [("failed" if o.error else "ok") if o else "pending" for o in found],
        }
        body = [parameters, _apart(results, [*OWN_COLUMNS, *parameters], "result")]
        self.table = pd.concat([pd.DataFrame(head), *body, pd.DataFrame(notes)], axis=1)

    @classmethod
    def read(cls, folder: Path) -> Self:
        """Of the sweep in `folder`, whatever has become of its notebook and the library since."""
        if not (stored := read_provenance(folder)):
            raise InputError(f"There is no sweep in {folder}.")
        points = [
            Point(number, entry.get("file", ""), entry["parameters"], entry["key"], "")
            for number, entry in enumerate(stored["points"], 1)
        ]
        # Sweeps of the first two releases name neither their grid nor their files.
        first = points[0].values
        moving = [name for name in first if any(p.values.get(name) != first[name] for p in points)]
        return cls(points, stored.get("grid", moving), read_journal(folder))

    def inert(self) -> list[str]:
        """The dimensions along which finished points can be compared, and no result moves."""
        done = self.table["status"] == "ok"
        varied, results = self.varied[done].astype(str), self.results[done]
        found = []
        for name in varied:
            others = labels(varied.drop(columns=name).assign(all=""))
            compared = varied[name].groupby(others).nunique().gt(1).any()
            if compared and not results.groupby(others).nunique(dropna=False).gt(1).any(axis=None):
                found.append(name)
        return found


def labels(varied: pd.DataFrame) -> pd.Series:
    """Each row as text, such as "long.yml, seed = 1"."""
    rows = [
        ", ".join(value if name == FILE else f"{name} = {value}" for name, value in row.items())
        for row in varied.to_dict("index").values()
    ]
    return pd.Series(rows, index=varied.index)


def _cell(value: Any) -> Any:
    return json.dumps(value, ensure_ascii=False) if isinstance(value, list | dict) else value


def _short(paths: pd.Series) -> pd.Series:
    """The files' names, if those are enough to tell them apart."""
    names = paths.map(lambda path: Path(path).name)
    return names if names.nunique() == paths.nunique() else paths


def _apart(columns: pd.DataFrame, taken: Iterable[str], kind: str) -> pd.DataFrame:
    return columns.rename(columns={name: f"{name} ({kind})" for name in taken})
