"""A sweep's folder: its provenance, and a journal of outcomes that survives any interruption."""

import json
import os
import threading
from pathlib import Path
from typing import Any

from cartels.errors import InputError
from cartels.suite.deliver import keep_edits, refuse_foreign, remember, withdraw
from cartels.suite.sweep.runner import Outcome

FORMAT, VERSION = "cartels sweep", 1
PROVENANCE, JOURNAL, TABLE, PLOT = "sweep.json", "points.jsonl", "results.csv", "summary.png"
WORKBOOK = "results-for-excel.xlsx"  # results.xlsx is what a user would save the table as
EXHIBITS = "exhibits"  # the folder of the figure and table for a paper


class Store:
    """Opening one claims `folder`, unless that would overwrite something that is not a sweep's."""

    def __init__(self, folder: Path, provenance: dict[str, Any]) -> None:
        self.folder = folder
        self._lock = threading.Lock()
        self._refuse_unless_ours(provenance["notebook"])
        keep_edits(folder, [TABLE, WORKBOOK, PLOT])
        for name in (TABLE, WORKBOOK, PLOT):  # if one cannot be replaced, nothing has changed yet
            if (folder / name).exists():
                self.write(name, (folder / name).read_bytes())
        withdraw(folder / EXHIBITS)  # or a sweep that fails would leave those of the last
        folder.mkdir(parents=True, exist_ok=True)
        content = {"format": FORMAT} | provenance | {"version": VERSION}
        self.write(PROVENANCE, f"{json.dumps(content, indent=1)}\n".encode())
        self.outcomes = read_journal(folder)  # by the key of their point

    def add(self, key: str, outcome: Outcome) -> None:
        # The line end comes first, to close any line that a kill has cut short.
        line = "\n" + json.dumps({"key": key, **vars(outcome)})
        with self._lock, (self.folder / JOURNAL).open("ab") as journal:
            journal.write(line.encode())
            journal.flush()
            os.fsync(journal.fileno())
            self.outcomes[key] = outcome

    def write(self, name: str, content: bytes) -> None:
        """Replace a file all at once: no reader ever sees a part of it."""
        partial = self.folder / f".{name}.{os.getpid()}.partial"
        try:
            with partial.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            partial.replace(self.folder / name)
        except PermissionError as error:
            raise InputError(
                f"Cannot replace {self.folder / name}: {error.strerror}. Is it open in another "
                "program? Finished points are kept."
            ) from None
        finally:
            partial.unlink(missing_ok=True)
        remember(self.folder, name)

    def _refuse_unless_ours(self, notebook: str) -> None:
        if not (earlier := read_provenance(self.folder)):
            refuse_foreign(self.folder, [PROVENANCE, JOURNAL, TABLE, PLOT, WORKBOOK])
        elif earlier.get("notebook") != notebook:
            raise InputError(
                f"{self.folder} holds a sweep of {earlier.get('notebook')}; choose another folder."
            )


def read_provenance(folder: Path) -> dict[str, Any]:
    """The content of `sweep.json`, or nothing if `folder` holds no sweep."""
    try:
        found = json.loads((folder / PROVENANCE).read_bytes())
    except (OSError, ValueError):
        return {}
    if not isinstance(found, dict) or found.get("format") != FORMAT:
        return {}
    if found.get("version") != VERSION:
        raise InputError(
            f"{folder} holds a sweep of version {found.get('version')}, and this "
            f"release reads version {VERSION}. Upgrade cartels, or choose another folder."
        )
    return found


def read_journal(folder: Path) -> dict[str, Outcome]:
    """The outcomes that another try would not change."""
    path, outcomes = folder / JOURNAL, {}
    for line in path.read_bytes().splitlines() if path.exists() else []:
        try:
            fields = json.loads(line)
            key, outcome = fields.pop("key"), Outcome(**fields)
        except (ValueError, LookupError, TypeError, AttributeError):
            continue  # cut short or damaged, so its point runs again
        if outcome.final:
            outcomes[key] = outcome
    return outcomes
