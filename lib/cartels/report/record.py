"""The format of `checks.json`, and how one record differs from another."""

import json
import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, Literal, Self

from cartels.errors import InputError
from cartels.report.checks import Check, Diagnostic, Entry
from cartels.report.fingerprint import same_column

RELATIVE_DRIFT = 1e-5  # well above what another CPU does to a converged solver
ABSOLUTE_DRIFT = 1e-7


class Exhibit(Entry):
    """A figure or a table that a notebook shows."""

    label: str
    kind: Literal["figure", "table"]
    magnitude: float | None  # the mean absolute value of its data
    columns: dict[str, str] | None = None  # their fingerprints; a record of version 1 has none
    drift: float | None = None  # Monte Carlo only: how far those may move, as a share


class Result(Entry):
    """A headline number: what a sweep collects."""

    value: float
    drift: float | None = None


class Record(Entry):
    """Everything that one run of one notebook found."""

    version: Literal[1, 2] = 2  # the fields that 2 added all have defaults
    notebook: str
    parameters: dict[str, Any]
    exhibits: list[Exhibit]
    results: dict[str, Result]
    checks: list[Check]
    diagnostics: list[Diagnostic]

    @classmethod
    def read(cls, path: Path) -> Self:
        try:
            content = json.loads(path.read_bytes())
            if isinstance(content, dict) and content.setdefault("version", 1) not in (1, 2):
                raise ValueError(f"it has version {content['version']}; this release reads 1 and 2")
            return cls.model_validate(content)
        except (OSError, ValueError) as error:
            raise InputError(f"Cannot read the record {path}: {error}") from None

    def write(self, path: Path) -> None:
        path.write_text(self.model_dump_json(indent=1) + "\n", encoding="utf-8", newline="\n")

    def drift_from(self, committed: "Record") -> list[str]:
        """A line for each value or verdict that differs from the `committed` record's."""
        lines = list(_differences(*(r._facts(committed) for r in (committed, self))))
        columns = {exhibit.label: exhibit.columns or {} for exhibit in self.exhibits}
        for exhibit in committed.exhibits:
            if exhibit.columns is not None and exhibit.label in columns:
                old, new = exhibit.columns, columns[exhibit.label]
                allowed = exhibit.drift or RELATIVE_DRIFT, ABSOLUTE_DRIFT
                lines += [
                    f"data of {exhibit.label}: column {name} differs"
                    for name in {**old, **new}
                    if not same_column(old.get(name, "-"), new.get(name, "-"), *allowed)
                ]
        return lines

    def _facts(self, committed: "Record") -> dict[str, tuple[Any, float | None]]:
        """Each fact that `committed` could hold, with the Monte Carlo drift that it is allowed."""
        facts: dict[str, tuple[Any, float | None]] = {}
        for name, value in self.parameters.items():
            if committed.version > 1 or name in committed.parameters:  # version 1 had fewer
                facts[f"parameter {name}"] = value, 0
        for exhibit in self.exhibits:
            facts[f"data of {exhibit.label}"] = exhibit.magnitude, None
        for name, result in self.results.items():
            facts[f"result {name}"] = result.value, result.drift
        for check in self.checks:
            facts[f"{check.name} (verdict)"] = str(check.verdict), None
            facts[f"{check.name} (published)"] = check.published, 0
            facts[f"{check.name} (ours)"] = check.ours, check.drift
            if committed.version > 1:
                facts[f"{check.name} (standing)"] = (check.role, check.supports, check.under), None
        for diagnostic in self.diagnostics:
            outcome = "passes" if diagnostic.passed else "fails"
            facts[f"diagnostic {diagnostic.statement}"] = outcome, None
        return facts


def _differences(old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[str]:
    for name in {**old, **new}:
        if name not in new:
            yield f"{name}: in the record, but no longer computed"
        elif name not in old:
            yield f"{name}: computed, but not in the record"
        elif not _agree(old[name][0], new[name][0], drift=old[name][1]):
            yield f"{name}: recorded {old[name][0]}, now {new[name][0]}"


def _agree(old: Any, new: Any, drift: float | None) -> bool:
    if str(old).lower() == str(new).lower() == "nan":
        return True
    if not all(
        isinstance(value, float) or value in ("Infinity", "-Infinity") for value in (old, new)
    ):
        return bool(old == new)
    if drift is None:
        return math.isclose(float(old), float(new), rel_tol=RELATIVE_DRIFT, abs_tol=ABSOLUTE_DRIFT)
    return math.isclose(float(old), float(new), rel_tol=0, abs_tol=drift)
