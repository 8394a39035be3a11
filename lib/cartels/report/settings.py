"""A notebook's settings: where their schema lives, and how they leave the parameters cell."""

import ast
import difflib
import importlib
import re
import warnings
from collections.abc import Container, Iterable, Mapping
from pathlib import Path
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager

from cartels.errors import InputError
from cartels.inputs.parameters import Parameters, refuse_unknown
from cartels.report.published import replication

INJECTED = "# Parameters\n"  # how papermill opens the cell that it injects
DEPARTS = "This run makes no claim about the paper. It departs from it in:"
NEAR = 0.7  # the likeness, from 0 to 1, at which a name is taken for a slip
WRAPPERS = re.compile(r"^%%(time|capture|prun)\b.*|%time +", re.MULTILINE)  # magics that run code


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


def names_in(source: str) -> tuple[set[str], set[str]]:
    """The names that a cell sets, and those that it reads. Invalid Python has none."""
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(TransformerManager().transform_cell(WRAPPERS.sub("", source)))
    except (SyntaxError, ValueError):
        return set(), set()
    sets, reads = set(), set()
    for node in ast.walk(tree):
        match node:
            case ast.Name(id=name, ctx=ast.Load()):
                reads.add(name)
            case ast.Name(id=name) | ast.FunctionDef(name=name) | ast.ClassDef(name=name):
                sets.add(name)
    return sets, reads


def refuse_slips(unused: Iterable[str], kind: type[Parameters], of: Container[str]) -> None:
    """Raise for an `unused` name whose nearest parameter is near indeed, and is one `of` these."""
    for name in sorted(set(unused) - set(kind.model_fields)):
        nearest = difflib.get_close_matches(name.lower(), kind.model_fields, n=1, cutoff=NEAR)
        if nearest and nearest[0] in of:
            raise InputError(f"Unknown parameter {name!r}. Did you mean {nearest[0]!r}?")


def refuse_misspelt(notebook: str, names: Iterable[str], code: Iterable[str]) -> None:
    """Raise for one of `names` that nearly is a parameter of "paper/section" and is never used.

    `code` is the source of the notebook's cells. Any other name is a parameter of the user's own.
    """
    kind = schema(notebook)
    if own := set(names) - set(kind.model_fields):
        refuse_slips(own.difference(*(names_in(cell)[1] for cell in code)), kind, kind.model_fields)


def departures(settings: Parameters) -> dict[str, Any]:
    """The settings that are not the paper's. No paper gives a seed, so any seed will do."""
    paper = type(settings)()
    return {
        name: value for name, value in settings if name != "seed" and value != getattr(paper, name)
    }


def departure(settings: Parameters) -> str:
    """The sentence that lists those, if there are any."""
    typed = settings.model_dump(mode="json")
    if isinstance(path := typed.get("data_file"), str):  # its folder is no reader's business
        typed["data_file"] = Path(path).name
    changed = "; ".join(f"{name} = {typed[name]}" for name in departures(settings))
    return changed and f"{DEPARTS} {changed}."
