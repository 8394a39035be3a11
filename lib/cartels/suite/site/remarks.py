"""What a notebook's page says about its run: how it was made, and how it relates to others."""

import json
import re
import shlex
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

from nbformat.v4 import new_markdown_cell

from cartels.inputs.files import written
from cartels.inputs.labels import counted
from cartels.report import markup
from cartels.report.published import meanings
from cartels.report.record import Record
from cartels.report.settings import schema
from cartels.report.text import listed, literal, number
from cartels.suite.notebook import DATA_FILE
from cartels.suite.site.dress import raw_block
from cartels.suite.variations import Variation

IN_VIEW = 6  # results in the table of differences; the rest fold


def parameters_of(run: Path) -> dict[str, Any]:
    path = run / "run.json"
    return json.loads(path.read_bytes())["parameters"] if path.exists() else {}


def how_made(node: Any, run: Path, address: str, command: str, seconds: float | None) -> None:
    """End the page with the facts of the run in the folder `run`, which `address` serves."""
    seed = parameters_of(run).get("seed")
    files = [
        name for name in ("parameters.yml", "run.json", "checks.json") if (run / name).exists()
    ]
    links = listed(markup.link(address + name, name) for name in files)
    facts = [
        "It has no seed." if seed is None else f"Its seed was {escape(str(seed))}.",
        "" if seconds is None else f"It took {seconds:.0f} s, any compiling included.",
        f"Its files are {links}.",
    ]
    text = f"<p>To repeat this run: <code>{escape(command)}</code>. {' '.join(facts)}</p>"
    source = f"## How this page was made\n\n{raw_block(text)}"
    node.cells.append(new_markdown_cell(source, id="how-made"))  # a random id would look like news


def offer(node: Any, variations: Sequence[Variation], built: Sequence[str]) -> None:
    """Below the opening of a section's page, list its variations, with links to those `built`."""

    def entry(variation: Variation) -> str:
        if variation.name in built:
            return markup.link(_address(variation.name), variation.question)
        file = f"params/{variation.name}{variation.file.suffix}"
        command = escape(shlex.join(["cartels", "run", variation.section, "-f", file]))
        wait = f"It takes {escape(variation.slow)}: <code>{command}</code>"
        return f"{escape(variation.question)} <small>{wait}</small>"

    if variations:
        items = "".join(f"<li>{entry(variation)}</li>" for variation in variations)
        html = f'<div class="variations"><strong>What if</strong><ul>{items}</ul></div>'
        first, heading, rest = node.cells[0].source.partition("\n## ")
        if node.cells[0].cell_type == "markdown":
            node.cells[0].source = f"{first}\n\n{raw_block(html)}{heading}{rest}"


def as_variation(node: Any, variation: Variation, runs: Path) -> None:
    """Open the page with its question, its answer and its differences from the section's run."""
    first, answer = node.cells[0], ""
    if first.cell_type == "markdown" and first.source.startswith("# "):
        rest = first.source.partition("\n")[2].lstrip()
        if rest.startswith('<span class="answer">'):
            answer, _, rest = rest.partition("\n")
        first.source = f"## Background\n\n{rest.lstrip()}"
    section = markup.link(_address(variation.section), variation.title)
    html = f"<p>This is {section} with other parameters. {escape(variation.introduction)}</p>"
    html += _differences(variation, runs / variation.section, runs / variation.name)
    # Quarto would run a shortcode, however it is escaped.
    title = re.sub("(?<={{)|(?=}})", "\N{WORD JOINER}", variation.question)
    opening = f"# {literal(title)}\n\n{answer}\n\n{raw_block(html)}"
    node.cells.insert(0, new_markdown_cell(opening, id="question"))


def _differences(variation: Variation, base: Path, run: Path) -> str:
    fields = schema(variation.page).model_fields if variation.page else {}
    described = {name: field.description or "" for name, field in fields.items()}
    about = meanings(variation.page) if variation.page else {}
    then, now = parameters_of(base), parameters_of(run)
    rows = [
        (name, described.get(name, ""), *_typed(name, then[name], value))
        for name, value in now.items()
        if value != then[name]
    ]
    changed, old, new = len(rows), _results(base), _results(run)
    rows += [
        (name, about.get(name, ""), old.get(name, "–"), value)
        for name, value in new.items()
        if value != old.get(name)
    ]
    cells = [
        [f"<code>{escape(name)}</code><small>{escape(meaning)}</small>", *map(escape, values)]
        for name, meaning, *values in rows
    ]
    usual = schema(variation.page)().model_dump(mode="json") if variation.page else {}
    papers = usual and all(usual.get(name, value) == value for name, value in then.items())
    head = ["What differs", "The paper's run" if papers else "The section's run", "This run"]
    shown, folded = cells[: changed + IN_VIEW], cells[changed + IN_VIEW :]
    html = markup.table(head, shown, ["text", "number", "number"], "data differences")
    if folded:
        more = markup.table(head, folded, ["text", "number", "number"], "data differences")
        html += f"<details><summary>{counted(len(folded), 'more result')}</summary>{more}</details>"
    return html


def _typed(name: str, *values: Any) -> list[str]:
    """As in a parameter file, but for a data file's folder, which is no reader's business."""
    return [written(Path(v).name if name == DATA_FILE and v else v) for v in values]


def _results(run: Path) -> dict[str, str]:
    """The named results as text. A table's cells, named "Table 1: row, column", stay in it."""
    path = run / "checks.json"
    found = Record.read(path).results if path.exists() else {}
    return {
        name: number(result.value) or "undefined"
        for name, result in found.items()
        if not re.match(r"Table \S+: ", name)
    }


def _address(name: str) -> str:
    return quote(f"{name.split('/')[1]}.html")
