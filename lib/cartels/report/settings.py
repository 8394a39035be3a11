"""A notebook's settings: where their schema lives, and how they leave the parameters cell."""

import ast
import importlib
from collections.abc import Mapping
from typing import Any

from cartels.inputs.parameters import Parameters, refuse_unknown
from cartels.report.published import replication

INJECTED = "# Parameters\n"  # how papermill opens the cell that it injects


def schema(notebook: str) -> type[Parameters]:
    """The class that validates "paper/section". Its defaults are the paper's settings."""
    paper, section = notebook.split("/")
    sections = importlib.import_module(f"{replication(paper)}.sections").SECTIONS
    refuse_unknown([section], sections, "section")
    return sections[section]


def from_namespace(notebook: str, namespace: Mapping[str, Any]) -> Parameters:
    """Validate a notebook's variables, and refuse a misspelt one: papermill only warns."""
    kind = schema(notebook)
    history = namespace.get("In", [])
    for cell in history:
        if cell.startswith(INJECTED):
            earlier = history[: history.index(cell)]
            declared = {name for source in earlier for name in _assigned(source)}
            refuse_unknown(_assigned(cell), [n for n in kind.model_fields if n in declared])
    return kind.parse({name: namespace[name] for name in kind.model_fields if name in namespace})


def departures(settings: Parameters) -> dict[str, Any]:
    """The settings that are not the paper's. No paper gives a seed, so any seed will do."""
    paper = type(settings)()
    return {
        name: value for name, value in settings if name != "seed" and value != getattr(paper, name)
    }


def _assigned(source: str) -> list[str]:
    try:
        nodes = ast.walk(ast.parse(source))
    except SyntaxError:  # a typing slip, earlier in an interactive run
        return []
    return [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
