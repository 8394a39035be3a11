"""A notebook's settings: where their schema lives, and how they leave the parameters cell."""

import difflib
import importlib
from collections.abc import Iterable, Mapping
from typing import Any

from cartels.errors import InputError
from cartels.inputs.parameters import Parameters, refuse_unknown
from cartels.report.cells import Cell
from cartels.report.published import replication

INJECTED = "# Parameters\n"  # how papermill opens the cell that it injects
DEPARTS = "This run makes no claim about the paper. It departs from it in:"
NEAR = 0.7  # the likeness, from 0 to 1, at which a name is taken for a slip


def schema(notebook: str) -> type[Parameters]:
    """The class that validates "paper/section". Its defaults are the paper's settings."""
    paper, section = notebook.split("/")
    sections = importlib.import_module(f"{replication(paper)}.sections").SECTIONS
    refuse_unknown([section], sections, "section")
    return sections[section]


def from_namespace(notebook: str, namespace: Mapping[str, Any]) -> Parameters:
    """Validate those of a notebook's variables that are parameters."""
    kind = schema(notebook)
    return kind.parse({name: namespace[name] for name in kind.model_fields if name in namespace})


def meant(name: str, known: Iterable[str]) -> str | None:
    """The known name of which `name` is a near miss, if it is one."""
    known = list(known)
    nearest = difflib.get_close_matches(name.lower(), known, n=1, cutoff=NEAR)
    return nearest[0] if nearest and name not in known else None


def misspelling(name: str, real: str) -> str:
    return f"Unknown parameter {name!r}. Did you mean {real!r}?"


def refuse_misspelt(notebook: str, names: Iterable[str], code: Iterable[str]) -> None:
    """Raise for one of `names` that nearly is a parameter of "paper/section" and is never used.

    `code` is the source of the notebook's cells. Any other name is a parameter of the user's own.
    """
    code = list(code)
    for name in names:
        real = meant(name, schema(notebook).model_fields)
        if real and not any(name in Cell.parse(source).uses for source in code):
            raise InputError(misspelling(name, real))


def departures(settings: Parameters) -> dict[str, Any]:
    """The settings that are not the paper's. No paper gives a seed, so any seed will do."""
    paper = type(settings)()
    return {
        name: value for name, value in settings if name != "seed" and value != getattr(paper, name)
    }


def departure(settings: Parameters) -> str:
    """The sentence that lists those, if there are any."""
    typed = settings.model_dump(mode="json")
    changed = "; ".join(f"{name} = {typed[name]}" for name in departures(settings))
    return changed and f"{DEPARTS} {changed}."
