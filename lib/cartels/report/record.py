"""The format of `checks.json`, and how one record differs from another."""

import json
import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import field_validator

from cartels.errors import InputError
from cartels.report.checks import Check, Diagnostic, Entry
from cartels.report.fingerprint import same_column

RELATIVE_DRIFT = 1e-5  # well above what another CPU does to a converged solver
ABSOLUTE_DRIFT = 1e-7
Prints = dict[str, str] | None  # fingerprints by name


class Exhibit(Entry):
    """A figure or a table that a notebook shows."""

    label: str
    kind: Literal["figure", "table"]
    magnitude: float | None  # the mean absolute value of its data
    columns: Prints = None  # their fingerprints; a record of version 1 has none
    drawn: Prints = None  # those of a figure's artists, from version 3
    drift: float | None = None  # Monte Carlo only: how far both may move, as a share


class Result(Entry):
    """A headline number: what a sweep collects."""

    value: float
    drift: float | None = None


class Record(Entry):
    """Everything that one run of one notebook found."""

    version: Literal[1, 2, 3] = 3  # the fields that 2 and 3 added all have defaults
    notebook: str
    parameters: dict[str, Any]
    exhibits: list[Exhibit]
    results: dict[str, Result]
    checks: list[Check]
    diagnostics: list[Diagnostic]

    @field_validator("checks")
    @classmethod
    def _identify(cls, checks: list[Check]) -> list[Check]:
        return [check.model_copy(update={"id": check.key, "written": None}) for check in checks]

    @classmethod
    def read(cls, path: Path) -> Self:
        try:
            content = json.loads(path.read_bytes())
            if isinstance(content, dict) and content.setdefault("version", 1) not in (1, 2, 3):
                raise ValueError(f"it has version {content['version']}; this release reads 1 to 3")
            return cls.model_validate(content)
        except (OSError, ValueError) as error:
            raise InputError(f"Cannot read the record {path}: {error}") from None

    def write(self, path: Path) -> None:
        path.write_text(self.model_dump_json(indent=1) + "\n", encoding="utf-8", newline="\n")

    def drift_from(self, committed: "Record") -> list[str]:
        """A line for each value or verdict that differs from the `committed` record's."""
        then, now = (record._facts(committed.version) for record in (committed, self))
        if committed.version < self.version:  # what pages have gained since is no drift
            claims = tuple(check.name for check in self.checks if check.role != "ours")
            now = {name: now[name] for name in now if name in then or name.startswith(claims)}
        lines = list(_differences(then, now))
        exhibits = {exhibit.label: exhibit for exhibit in self.exhibits}
        for old in committed.exhibits:
            if new := exhibits.get(old.label):
                columns = _moved(old.columns, new.columns, old.drift)
                lines += [f"data of {old.label}: column {name} differs" for name in columns]
                artists = _moved(old.drawn, new.drawn, old.drift)
                lines += [f"drawing of {old.label}: {name} differs" for name in artists]
        return lines

    def _facts(self, version: int) -> dict[str, tuple[Any, float | None]]:
        """Each fact that a record of this `version` holds, with its Monte Carlo drift."""
        facts: dict[str, tuple[Any, float | None]] = {}
        for name, value in self.parameters.items():
            facts[f"parameter {name}"] = value, 0
        for exhibit in self.exhibits:
            facts[f"data of {exhibit.label}"] = exhibit.magnitude, None
        for name, result in self.results.items():
            facts[f"result {name}"] = result.value, result.drift
        for check in self.checks:
            facts[f"{check.name} (verdict)"] = str(check.verdict), None
            facts[f"{check.name} (published)"] = check.published, 0
            facts[f"{check.name} (ours)"] = check.ours, check.drift
            if version > 1:
                facts[f"{check.name} (standing)"] = (check.role, check.supports, check.under), None
            if version > 2:
                facts[f"{check.name} (links)"] = (check.id, check.counted_in, check.shown_in), None
        for diagnostic in self.diagnostics:
            outcome = "passes" if diagnostic.passed else "fails"
            facts[f"diagnostic {diagnostic.statement}"] = outcome, None
        return facts


def _moved(old: Prints, new: Prints, drift: float | None) -> list[str]:
    """The names of the fingerprints that differ. A record that has none asks for none."""
    if old is None:
        return []
    new, allowed = new or {}, (drift or RELATIVE_DRIFT, ABSOLUTE_DRIFT)
    return [n for n in old | new if not same_column(old.get(n, "-"), new.get(n, "-"), *allowed)]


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
