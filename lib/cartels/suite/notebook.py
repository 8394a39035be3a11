"""A notebook as a file: its parameters, the rules it must meet, and its stored form."""

import ast
import copy
import os
import re
from base64 import b64decode
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import nbformat

from cartels.errors import InputError
from cartels.inputs.files import parse_value, read_parameters
from cartels.inputs.parameters import refuse_unknown
from cartels.report.settings import refuse_misspelt, schema
from cartels.report.text import slug

DATA_FILE = "data_file"  # the one parameter that names a file
STAMPS = "cartels"  # in the parameters cell's metadata: see `defaults`
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


@dataclass(frozen=True)
class Notebook:
    name: str  # "paper/section"
    node: Any  # the nbformat document
    defaults: dict[str, Any]  # what the parameters cell assigns
    folder: Path | None = None  # where the file is

    @classmethod
    def read(cls, name: str, path: Path) -> Self:
        try:
            node = nbformat.reads(path.read_text(encoding="utf-8-sig"), as_version=4)
        except (ValueError, AttributeError, nbformat.ValidationError) as error:
            raise InputError(f"{name} is not a readable notebook: {error}") from None
        cells = [cell for cell in node.cells if _tagged(cell, "parameters")]
        if len(cells) != 1:
            raise InputError(
                f"{name} has {len(cells)} cells tagged 'parameters'; it needs exactly one."
            )
        return cls(name, node, _literals(name, cells[0].source), path.parent)

    @property
    def cells(self) -> list[Any]:
        """The cells as written, without what an earlier run injected."""
        return [cell for cell in self.node.cells if not _tagged(cell, "injected-parameters")]

    @property
    def parameters_cell(self) -> Any:
        return next(cell for cell in self.cells if _tagged(cell, "parameters"))

    @property
    def injected(self) -> dict[str, Any]:
        """The parameters that papermill gave to the run whose outputs are stored."""
        cells = [cell for cell in self.node.cells if _tagged(cell, "injected-parameters")]
        given = _literals(self.name, cells[0].source) if cells else {}
        return {name: value for name, value in given.items() if not name.startswith("PAPERMILL_")}

    @property
    def title(self) -> str:
        heading = re.match(r"# (.+)", self.cells[0].source)
        return heading[1] if heading else self.name

    @property
    def page(self) -> str | None:
        """The name that it gives `Page`. A renamed copy of a notebook keeps the original's."""
        calls = (re.search(r"""\bPage\(\s*["'](.+?)["']""", cell.source) for cell in self.code())
        return next((call[1] for call in calls if call), None)

    def code(self) -> list[Any]:
        return [cell for cell in self.cells if cell.cell_type == "code"]

    def headings(self) -> list[str]:
        """For each of `cells`, the last heading in it or above it."""
        found, heading = [], ""
        for cell in self.cells:
            if cell.cell_type == "markdown":
                prose = re.sub(r"(?ms)^```.*?^```", "", cell.source)
                heading = [heading, *re.findall(r"(?m)^#+ +(.+?)(?: *\{[#.].*\})? *$", prose)][-1]
            found.append(heading)
        return found

    def figures(self) -> dict[str, tuple[bytes, str]]:
        """The PNG and the alt text of each figure in the stored outputs, by its anchor."""
        outputs = (output for cell in self.code() for output in cell.outputs)
        return {
            slug(facts["exhibit"]): (b64decode(output.data["image/png"]), facts["image/png"]["alt"])
            for output in outputs
            if {"exhibit", "image/png"} <= set(facts := output.get("metadata", {}))
        }

    def companions(self) -> list[Path]:
        """The files and folders that its code names by a path from the notebook's own folder."""
        code = "\n".join(cell.source for cell in self.code())
        names = set(re.findall(r"""["']((?:\.\.?/)*\w[\w ./-]{0,120})["']""", code))
        paths = [self.folder / name for name in sorted(names)] if self.folder else []
        return [path for path in paths if os.path.exists(path)]  # noqa: PTH110, as it never raises

    def working_folder(self) -> Path:
        """Its own, as in Jupyter, if it names a file there; otherwise the current one."""
        return self.folder if self.folder and self.companions() else Path.cwd()

    def require_outputs(self) -> None:
        """nbval passes a notebook that has nothing stored to compare with."""
        code = [cell for cell in self.code() if cell.source.strip()]
        if any(c.execution_count is None for c in code) or not any(c.outputs for c in code):
            raise InputError(
                f"{self.name} lacks stored outputs; run `cartels refresh {self.name}`."
            )

    def validate(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter, with `values` over the defaults: known, typed and in range."""
        refuse_unknown(values, self.defaults)
        merged = {**self.defaults, **values}
        if self.page is None:
            return merged
        kind = schema(self.page)
        known = {name: value for name, value in merged.items() if name in kind.model_fields}
        return merged | kind.parse(known).model_dump(mode="json", include=set(known))

    def parameters(
        self, file: Path | None = None, typed: Iterable[tuple[str, str]] = ()
    ) -> dict[str, Any]:
        """A run's validated parameters: those `typed`, over `file`, `injected` and the cell's."""
        textual = {DATA_FILE, *(n for n, value in self.defaults.items() if isinstance(value, str))}
        values = _anchored(read_parameters(file, textual), file.parent) if file else {}
        given: dict[str, Any] = {}
        for name, text in typed:
            if name in given:
                raise InputError(f"The parameter {name!r} is given twice.")
            given[name] = text if name in textual else parse_value(text)
        try:
            values |= _anchored(given, Path.cwd())
            own = self.injected
            if self.defaults.get(DATA_FILE):
                own.setdefault(DATA_FILE, self.defaults[DATA_FILE])
            unset = {name: value for name, value in own.items() if name not in values}
            folder = self.folder or Path()
            values |= _anchored(unset, folder, folder.parent.parent)  # where papermill is started
            if self.page:
                refuse_misspelt(self.page, self.defaults, (cell.source for cell in self.code()))
            return self.validate(values)
        except InputError as error:
            source = f"{self.name} with {file.name}" if file and not given else self.name
            raise InputError(f"{source}: {error}") from None

    def changed(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Those of `values` that are not the parameters cell's."""
        usual = self.validate({})
        return {name: value for name, value in values.items() if value != usual[name]}


def stored_form(executed: Any) -> Any:
    """An executed notebook without timings, versions or random ids: a re-run leaves no diff."""
    node = copy.deepcopy(executed)
    node.metadata = nbformat.from_dict(_without_run_notes(node.metadata) | METADATA)
    node.nbformat_minor = 5
    for position, cell in enumerate(node.cells):
        cell.metadata = nbformat.from_dict(_without_run_notes(cell.metadata))
        cell.id = f"cell-{position}"
    return node


def _without_run_notes(metadata: Mapping[str, Any]) -> dict[str, Any]:
    notes = ("papermill", "execution", "widgets")
    return {key: value for key, value in metadata.items() if key not in notes and value != []}


def write(node: Any, path: Path) -> None:
    """Replace the file all at once, so that an interruption cannot leave half a notebook."""
    path = path.resolve()
    partial = path.with_name(f".{path.name}.partial")
    partial.write_text(nbformat.writes(node) + "\n", encoding="utf-8", newline="\n")
    partial.replace(path)


def _tagged(cell: Any, tag: str) -> bool:
    return tag in cell.metadata.get("tags", [])


def _literals(name: str, source: str) -> dict[str, Any]:
    """A value derived inside the parameters cell would ignore papermill's, so none is allowed."""
    try:
        lines: list[Any] = ast.parse(source).body
        return {line.targets[0].id: ast.literal_eval(line.value) for line in lines}
    except (SyntaxError, ValueError, AttributeError):
        raise InputError(f"{name}: the parameters cell may hold only `name = constant`.") from None


def _anchored(values: dict[str, Any], *folders: Path) -> dict[str, Any]:
    """With the data file's path made absolute, since the notebook runs in another folder."""
    if not (isinstance(name := values.get(DATA_FILE), str) and name):
        return values
    places = [base / Path(name).expanduser() for base in (*folders, Path.cwd())]
    path = next((place for place in places if place.is_file()), None)
    if path is None:
        raise InputError(f"{DATA_FILE} = {name!r}: there is no file {places[0]}.")
    return values | {DATA_FILE: str(path.resolve())}
