"""Dress an executed notebook for reading: its answer first, and each exhibit with its verdict."""

import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any

import nbformat

from cartels.report import markup
from cartels.report.checks import Check, Verdict, exhibit_verdict
from cartels.report.look import undressed, undressed_prose
from cartels.report.page import ANSWER, CHECKS, EXPLORER
from cartels.report.record import Record
from cartels.report.text import slug
from cartels.suite.notebook import STAMPS
from cartels.suite.project import Project

FORMATS = {"png": "PNG", "pdf": "PDF", "csv": "data (CSV)", "xlsx": "Excel", "tex": "LaTeX"}
SUMMARIES = {"parameters": "Parameters", "injected-parameters": "Parameters of this run"}


def dress(project: Project, executed: Path, address: str, command: str, script: str) -> Any:
    """The notebook at `executed`, whose exhibits lie beside it and are served under `address`.

    `command` repeats the run, and `script` is the address of the explorers' JavaScript.
    An exhibit's verdict takes in the checks that the paper's other pages have in `project`.
    """
    node = nbformat.reads(executed.read_text(encoding="utf-8"), as_version=4)
    checks, elsewhere = _checks(project, executed.with_name("checks.json"))
    everywhere = [*checks, *(check for others in elsewhere.values() for check in others)]

    def dressed(output: Any) -> Iterator[Any]:
        data, facts = output.get("data", {}), output.get("metadata", {})
        if "text/latex" in data and "text/html" not in data:  # as from `IPython.display.Math`
            output["data"] = data = {"text/markdown": data["text/latex"]}
        if prose := data.get("text/markdown"):
            data["text/markdown"] = _with_verdict(undressed_prose(prose), checks, everywhere)
        if facts.get(ANSWER) and _open_with(node, data["text/markdown"]):
            return
        if exhibit := facts.get(CHECKS):
            yield _raw(_checks_of(exhibit, checks, elsewhere))
            return
        if contents := facts.pop(EXPLORER, None):
            yield _raw(
                f'<div class="explorer"><script type="application/json">{contents}</script>'
                "<noscript>With JavaScript, this picture has sliders.</noscript></div>\n"
                f'<script defer src="{escape(script)}"></script>'
            )
        yield _raw(undressed(data["text/html"])) if data.get("text/html") else output
        if label := facts.get("exhibit"):
            facts.get("image/png", {}).pop("width", None)  # the column sets it
            yield _raw(_downloads(executed, label, address, command))

    for cell in node.cells:
        if cell.cell_type == "code":
            _name_the_fold(cell)
            cell.outputs = [new for output in cell.outputs for new in dressed(output)]
    return node


def _checks(project: Project, path: Path) -> tuple[list[Check], dict[str, list[Check]]]:
    """A run's checks and, if they are the paper's, those of its other pages by their address."""
    if not path.exists():
        return [], {}
    record = Record.read(path)
    if any(check.verdict == Verdict.NOT_APPLICABLE for check in record.checks):
        return record.checks, {}
    others = project.records(record.notebook.split("/")[0])
    others.pop(record.notebook, None)
    return record.checks, {f"{name.split('/')[1]}.html": r.checks for name, r in others.items()}


def _checks_of(exhibit: str, checks: list[Check], elsewhere: Mapping[str, list[Check]]) -> str:
    own = [check for check in checks if check.exhibit == exhibit]
    every, more, links = list(own), "", markup.links_to(checks)
    for page, others in elsewhere.items():
        links = markup.links_to(others, page) | links
        if same := [check for check in others if check.exhibit == exhibit]:
            every += same
            there = markup.link(f"{page}#checks-{slug(exhibit)}", page.removesuffix(".html"))
            more += f' <span class="where">With {len(same)} more on {there}.</span>'
    return markup.checks_of(exhibit, own, links, markup.badge(exhibit_verdict(every)) + more)


def _name_the_fold(cell: Any) -> None:
    tags = cell.metadata.get("tags", [])
    for tag in set(tags) & set(SUMMARIES):
        cell.metadata["code-summary"] = SUMMARIES[tag]
    cell.metadata.pop(STAMPS, None)
    if "shown" in tags:
        cell.metadata["code-fold"] = False


def _open_with(node: Any, answer: str) -> bool:
    """Put the answer under the title, if the notebook starts with one."""
    first = node.cells[0]
    title, _, rest = first.source.partition("\n")
    if first.cell_type != "markdown" or not title.startswith("# "):
        return False
    first.source = f'{title}\n\n<span class="answer"></span>{answer}\n{rest}'
    return True


def _with_verdict(prose: str, checks: Sequence[Check], everywhere: Sequence[Check]) -> str:
    """A caption with the verdict of the checks that have its label, or else that it links to."""
    if not (caption := re.match('<span class="exhibit" id="(.*?)"', prose)):
        return prose
    places = [caption[1], *re.findall(r"\]\(#checks-(.*?)\)", prose)]
    groups = ([check for check in checks if slug(check.exhibit) == place] for place in places)
    own = next(filter(None, groups), [])
    if not own or own[0].verdict == Verdict.NOT_APPLICABLE:
        return prose
    verdict = exhibit_verdict([check for check in everywhere if check.exhibit == own[0].exhibit])
    link = f"[{markup.badge(verdict)}](#checks-{slug(own[0].exhibit)})"
    return prose.replace("**</span>", f"**</span> {link}", 1)


def _downloads(executed: Path, label: str, address: str, command: str) -> str:
    files = {f"{slug(label)}.{suffix}": name for suffix, name in FORMATS.items()}
    links = " · ".join(
        f'<a href="{escape(address + file)}" download>{name}</a>'
        for file, name in (files | {executed.name: "notebook"}).items()
        if (executed.parent / file).exists()
    )
    return f'<p class="downloads">{links} · <code>{escape(command)}</code></p>'


def raw_block(html: str) -> str:
    """HTML inside Markdown."""
    return f"```{{=html}}\n{html.replace('`', '&#96;')}\n```\n"


def _raw(html: str) -> Any:
    """For an HTML output, Quarto would load two scripts from the web."""
    return nbformat.v4.new_output("display_data", {"text/markdown": raw_block(html)})
