"""Write a notebook's parameters cell and its default file from the schema, but over no edit.

The cell's metadata holds a digest of each text as it was written. A text that no longer has that
digest is its user's, and stays. An empty cell or a missing file is written afresh.
"""

import json
from pathlib import Path
from typing import Any

from cartels.inputs.files import HEADER, written
from cartels.report.settings import schema
from cartels.suite.notebook import STAMPS, Notebook, write
from cartels.suite.project import Project
from cartels.suite.provenance import digest

WIDTH = 100


def texts(page: str) -> dict[str, str]:
    """The "cell" and the "file" for the notebook "paper/section"."""
    kind = schema(page)
    values = kind().model_dump(mode="json")
    cell, file = [], []
    for name in kind.offered or kind.model_fields:
        meaning = " ".join((kind.model_fields[name].description or "").split())
        # papermill's own parser drops a parameter whose comment has an equals sign.
        cell.append(_line(f"{name} = {_python(values[name])}", meaning.replace("=", "＝")))
        file.append(_line(f"{name}: {written(values[name])}", meaning))
    return {"cell": "\n".join(cell), "file": HEADER + "\n".join(file) + "\n"}


def write_defaults(project: Project, notebook: Notebook) -> list[Path]:
    """Bring both texts up to date. Return the files that were left, because they were edited."""
    if notebook.page != notebook.name:  # a renamed copy, or a notebook with no schema
        return []
    cell, fresh = notebook.parameters_cell, texts(notebook.name)
    paths = {
        "cell": project.notebook_path(notebook.name),
        "file": project.root / "params" / f"{notebook.name}.yml",
    }
    in_file = paths["file"].read_bytes().decode(errors="replace") if paths["file"].exists() else ""
    found = {"cell": cell.source, "file": in_file.replace("\r\n", "\n")}
    stamps = dict(cell.metadata.get(STAMPS, {}))
    ours = [
        part
        for part, text in found.items()
        if text.strip() in ("", fresh[part].strip()) or digest(text)[:12] == stamps.get(part)
    ]
    if "cell" in ours:
        cell.source = fresh["cell"]
    if "file" in ours:
        paths["file"].parent.mkdir(parents=True, exist_ok=True)
        paths["file"].write_text(fresh["file"], encoding="utf-8", newline="\n")
    if ours:
        cell.metadata[STAMPS] = stamps | {part: digest(fresh[part])[:12] for part in ours}
        write(notebook.node, paths["cell"])
    return [path for part, path in paths.items() if part not in ours]


def _line(setting: str, meaning: str) -> str:
    line = f"{setting}  # {meaning}" if meaning else setting
    return line if len(line) <= WIDTH else f"# {meaning}\n{setting}"


def _python(value: Any) -> str:
    """As ruff would write it."""
    if isinstance(value, list):
        return f"[{', '.join(map(_python, value))}]"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else repr(value)
