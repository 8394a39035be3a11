"""A package's API reference and symbols, from its docstrings and its fields' descriptions."""

import importlib
import inspect
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import docstring_parser
from markupsafe import Markup, escape
from pydantic import BaseModel

from cartels.inputs.files import written
from cartels.report.published import folder_of

SYMBOL = re.compile(r"([^\s,][^\sa-z,]{0,3})[,:] (.+)")  # as in "δ, the discount factor"
Row = tuple[str, str, Markup]  # a name, its default, and what it means


@dataclass(frozen=True)
class Entry:
    """One public name."""

    name: str
    signature: str
    paragraphs: list[Markup]
    rows: list[Row]  # a function's arguments, or a class's fields and members
    remarks: list[tuple[str, Markup]]  # what it returns and raises
    example: str
    source: tuple[Path, int]  # its file and line


def reference(paper: str) -> list[Entry]:
    """An entry for each name in the package's `__all__`: the functions, then the classes."""
    if not folder_of(f"cartels.{paper}"):  # a user's paper may do all its work in the notebooks
        return []
    package = importlib.import_module(f"cartels.{paper}")
    public = [(name, getattr(package, name)) for name in getattr(package, "__all__", [])]
    public.sort(key=lambda pair: inspect.isclass(pair[1]))
    return [_entry(name, thing) for name, thing in public if callable(thing)]


def symbols(paper: str, card: dict[str, Any]) -> list[tuple[str, str, str, str]]:
    """Each symbol, its meaning, its name and its default, for the classes that `card` lists."""
    found = {name: (text, "") for name, text in card.get("more_symbols", {}).items()}
    for kind in card.get("symbols", []):
        for name, field in getattr(
            importlib.import_module(f"cartels.{paper}"), kind
        ).model_fields.items():
            unset = field.is_required() or field.default is None
            found.setdefault(
                name, (field.description or "", "" if unset else written(field.default))
            )
    rows = []
    for name, (text, default) in found.items():
        parts = SYMBOL.fullmatch(text)
        symbol, words = parts.groups() if parts else ("", text)
        rows.append((symbol, words, name, default))
    return sorted(rows, key=lambda row: not row[0])


def _entry(name: str, thing: Any) -> Entry:
    doc = docstring_parser.parse(inspect.getdoc(thing) or "", docstring_parser.Style.GOOGLE)
    meanings = {param.arg_name: param.description for param in doc.params}
    if inspect.isclass(thing):
        signature, rows = "", _members(thing, meanings)
    else:
        parameters = inspect.signature(thing).parameters.values()
        bare = [p.replace(annotation=p.empty, default=p.empty) for p in parameters]
        signature = str(inspect.Signature(bare))
        rows = [
            (p.name, "" if p.default is p.empty else _short(p.default), _text(meanings.get(p.name)))
            for p in parameters
        ]
    remarks = [("Returns", _text(doc.returns.description))] if doc.returns else []
    remarks += [(f"Raises {error.type_name}", _text(error.description)) for error in doc.raises]
    prose = "\n\n".join(filter(None, [doc.short_description, doc.long_description]))
    example = "\n".join(example.description or "" for example in doc.examples)
    paragraphs, defined = list(map(_text, prose.split("\n\n"))), inspect.unwrap(thing)
    source = Path(inspect.getfile(defined)), inspect.getsourcelines(defined)[1]
    return Entry(name, signature, paragraphs, rows, remarks, example, source)


def _members(kind: type, meanings: dict[str, str | None]) -> list[Row]:
    """Its fields, then the properties and methods that its docstring lists under Attributes."""
    rows: dict[str, tuple[str, str | None]] = {}
    if issubclass(kind, BaseModel):
        for name, field in kind.model_fields.items():
            rows[name] = "" if field.is_required() else _short(field.default), field.description
    rows |= {name: ("", meaning) for name, meaning in meanings.items() if name not in rows}
    return [(name, default, _text(meaning)) for name, (default, meaning) in rows.items()]


def _short(default: Any) -> str:
    return f"{type(default).__name__}()" if isinstance(default, BaseModel) else repr(default)


def _text(text: str | None) -> Markup:
    """Docstring text as HTML, with `code` marked."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text or ""))))
