"""Where the notebooks, parameter files, record and site sources are."""

import re
import shlex
import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import click
from ruamel.yaml import YAML, YAMLError

from cartels._projects import projects_around
from cartels.errors import InputError
from cartels.inputs.decoding import fold
from cartels.inputs.files import written
from cartels.inputs.parameters import refuse_unknown
from cartels.inputs.syntax import PARSERS
from cartels.report.record import Record
from cartels.report.settings import schema
from cartels.suite.notebook import Notebook
from cartels.suite.variations import Variation

LIBRARY = Path(__file__).resolve().parents[1]
SOURCES = (
    "_quarto.yml",
    "index.qmd",
    "checks.qmd",
    "site",
    "docs",
    "notebooks",
    "params",
    "record",
)


@dataclass(frozen=True)
class Project:
    root: Path
    work: Path  # where `_build` and `_site` go

    @classmethod
    def find(cls) -> Self:
        """The project around the current folder, or else the one that came with the package."""
        around = projects_around()
        return cls(around[0], around[0]) if around else cls.shipped()

    @classmethod
    def shipped(cls) -> Self:
        in_wheel = LIBRARY / "_project"
        return cls(in_wheel if in_wheel.exists() else LIBRARY.parents[1], Path.cwd())

    def config(self) -> dict[str, Any]:
        """The content of `_quarto.yml`."""
        try:
            return dict(YAML(typ="safe").load(self.root / "_quarto.yml"))
        except YAMLError as error:
            raise InputError(f"_quarto.yml is not valid YAML: {error}") from None

    @property
    def site(self) -> Path:
        """Where the site goes, as for plain `quarto render`."""
        return self.work / self.config().get("project", {}).get("output-dir", "_site")

    def names(self) -> list[str]:
        paths = self.root.glob("notebooks/[!.]*/*.ipynb")
        return sorted(f"{path.parent.name}/{path.stem}" for path in paths)

    def notebook(self, name: str) -> Notebook:
        self._refuse_unknown([name], self.names())
        return Notebook.read(name, self.notebook_path(name))

    def select(self, wanted: Iterable[str] = ()) -> list[Notebook]:
        """The notebooks named as "paper/section" or "paper"; all of them if none is named.

        A stray file, which cannot be run and has no record or parameter file, is passed over.
        """
        names, wanted = self.names(), [name.rstrip("/") for name in wanted]
        self._refuse_unknown(wanted, [*names, *{name.split("/")[0] for name in names}])
        found = []
        for name in names:
            if not wanted or name in wanted or name.split("/")[0] in wanted:
                try:
                    found.append(self.notebook(name))
                except InputError as error:
                    if name in wanted or self.parameter_file(name) or self.record(name):
                        raise
                    click.echo(f"Skipped: {error}", err=True)
        return found

    def _refuse_unknown(self, wanted: list[str], known: list[str]) -> None:
        """People know a paper by its authors, and we by its subject."""
        for name in (name for name in wanted if name not in known):
            for overview in sorted(self.root.glob("notebooks/*/index.qmd")):
                text = overview.read_text(encoding="utf-8", errors="replace")
                authors = re.findall(r"\w{4,}", fold(" ".join(re.findall("subtitle:(.*)", text))))
                if set(re.findall(r"\w+", fold(name))) & set(authors):
                    paper = overview.parent.name
                    raise InputError(f"Unknown notebook {name!r}. Did you mean {paper!r}?")
        refuse_unknown(wanted, known, "notebook")

    def variations(self, notebooks: Iterable[Notebook]) -> list[Variation]:
        """Those of the `notebooks`. A file that a notebook is named after is that notebook's."""
        sections, names = {nb.name.lower(): nb for nb in notebooks}, self.names()
        found: dict[str, Variation] = {}
        for file in sorted(self.root.glob("params/*/[!.]*.*")):
            name, fault = f"{file.parent.name}/{file.stem}", ""
            section, _, question = name.partition(".")
            if file.suffix.lower() not in PARSERS or name in names:
                continue
            if name in found:
                fault = f"{found[name].file.name} has its page"
            elif not question:
                if name.startswith(tuple(known + mark for known in sections for mark in "-_ ")):
                    fault = "a variation is named SECTION.QUESTION.yml, with two dots"
            elif notebook := sections.get(section.lower()):
                found[name] = Variation.of(notebook, file)
            elif section not in names and not self.record_path(section).exists():  # not deleted
                fault = f"there is no notebook {section}"
            if fault:
                click.echo(f"Skipped: params/{name}{file.suffix}, as {fault}.", err=True)
        return list(found.values())

    def command(self, notebook: Notebook, values: dict[str, Any]) -> str:
        """What runs the notebook with these `values`, at the project's root."""
        name, file = notebook.name, self.parameter_file(notebook.name)
        if isinstance(notebook, Variation):
            name, file = notebook.section, notebook.file
        words = ["cartels", "run", name]
        if file and values and values != notebook.parameters():
            words += ["-f", file.relative_to(self.root).as_posix()]
            for parameter, (value, _) in _differing(values, notebook.parameters(file)).items():
                words += ["-p", parameter, value if isinstance(value, str) else written(value)]
        return shlex.join(words)

    def settings(self, notebook: Notebook) -> dict[str, Any]:
        """The parameters of the project's own run: those of the file, and the cell's edits.

        Where the two disagree, a value that is merely the paper's gives way, and a line says so.
        """
        if isinstance(notebook, Variation):
            return notebook.parameters(notebook.file)
        values = notebook.parameters(self.parameter_file(notebook.name))
        paper = schema(notebook.page)().model_dump(mode="json") if notebook.page else {}
        for name, (in_cell, in_file) in _differing(notebook.parameters(), values).items():
            source = "cell" if name in paper and in_file == paper[name] else "file"
            values[name] = in_cell if source == "cell" else in_file
            click.echo(
                f"{notebook.name}: {name} is {in_cell!r} in the parameters cell and {in_file!r} in "
                f"params/{notebook.name}.yml. Using the {source}'s.",
                err=True,
            )
        return notebook.validate(values)

    def disagreements(self, notebook: Notebook) -> dict[str, tuple[Any, Any]]:
        """Each parameter that its cell and its file give differently, with the two values."""
        file = self.parameter_file(notebook.name)
        return _differing(notebook.parameters(), notebook.parameters(file))

    def notebook_path(self, name: str) -> Path:
        return self.root / "notebooks" / f"{name}.ipynb"

    def parameter_file(self, name: str) -> Path | None:
        path = self.root / "params" / f"{name}.yml"
        return path if path.exists() else None

    def record_path(self, name: str) -> Path:
        return self.root / "record" / f"{name}.json"

    def record(self, name: str) -> Record | None:
        path = self.record_path(name)
        return Record.read(path) if path.exists() else None

    def records(self, paper: str) -> dict[str, Record]:
        """Those of each notebook of a paper. A user's renamed copy is not scored twice."""
        records = {name: self.record(name) for name in self.names() if name.startswith(f"{paper}/")}
        return {name: r for name, r in records.items() if r and r.notebook == name}

    def files(self) -> list[Path]:
        """Every source file, relative to the root."""
        tops = [self.root / name for name in SOURCES]
        found = (path.relative_to(self.root) for top in tops for path in (top, *top.rglob("*")))
        return sorted(
            path
            for path in found
            if (self.root / path).is_file()
            and not any(part.startswith((".", "__")) for part in path.parts)
        )

    def copy_to(self, folder: Path) -> None:
        """Copy the sources, but over nothing. The copies are writable even if these are not."""
        files = self.files()
        if taken := [path for path in files if (folder / path).exists()]:
            raise InputError(f"{folder / taken[0]} already exists; choose an empty folder.")
        for path in files:
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(self.root / path, folder / path)

    def refuse_as_output(self, folder: Path) -> None:
        """Results never go among the sources."""
        target = folder.resolve()
        for root in {self.root.resolve(), self.shipped().root}:
            if target == root or any(target.is_relative_to(root / name) for name in SOURCES):
                raise InputError(f"{folder} holds the project's sources; choose another folder.")


def _differing(first: dict[str, Any], second: dict[str, Any]) -> dict[str, tuple[Any, Any]]:
    return {name: (value, second[name]) for name, value in first.items() if value != second[name]}
