"""The parts of the site that are generated from the checks: `generated/`."""

import re
from pathlib import Path
from typing import Any

import click
import jinja2
import pandas as pd
import pygments
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from cartels.report import export, markup
from cartels.report.checks import PARTLY, UNSCORED, Verdict
from cartels.report.text import slug
from cartels.suite.project import Project
from cartels.suite.site.citation import bibtex, repository
from cartels.suite.site.papers import Paper, read_papers, telling_figure
from cartels.suite.site.reference import reference, symbols
from cartels.suite.site.script import has_explorer
from cartels.suite.site.stored import STALE, STILL, is_stale

MARKS = {
    Verdict.REPRODUCED: "✓",
    Verdict.READING: "≈",
    PARTLY: "±",
    Verdict.NOT_REPRODUCED: "✗",
    Verdict.NOT_CHECKABLE: "?",
    Verdict.NOT_APPLICABLE: "–",
    UNSCORED: "·",
}
# The last columns of `checks.csv`: version 2 added two, and version 3 the rest.
LATER = ("role", "supports", "id", "counted_in", "shown_in")


def write_parts(project: Project) -> None:
    """The scorecard, the parts of each overview, the API reference, and all the checks."""
    folder = project.root / "generated"
    folder.mkdir(exist_ok=True)
    papers = read_papers(project)
    templates = jinja2.Environment(
        # A project from an earlier release lacks the later templates.
        loader=jinja2.FileSystemLoader(
            [p.root / "site/parts" for p in (project, project.shipped())]
        ),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals.update(markup=markup, slug=slug, marks=MARKS, verdicts=list(Verdict))

    def write(part: str, template: str, **context: Any) -> None:
        html = templates.get_template(f"{template}.html").render(context)
        export.write_text(html, folder / f"{part}.part")

    alts = {}
    for paper in papers:
        if figure := telling_figure(project, paper):
            image, alts[paper.name] = figure
            (folder / f"{paper.name}.png").write_bytes(image)
        write(paper.name, "map", paper=paper)
        write(f"{paper.name}-claims", "claims", paper=paper)
        write(f"{paper.name}-opening", "opening", paper=paper, alts=alts)
        write(f"{paper.name}-symbols", "symbols", symbols=symbols(paper.name, paper.card))
        write(f"{paper.name}-cite", "cite", bibtex=bibtex(project, paper))
    # The manual describes a package even if its paper's pages have been deleted.
    manual = "".join(p.read_text(encoding="utf-8") for p in project.root.glob("docs/*.md"))
    for name in {*re.findall(r'part="(\w+)-reference"', manual), *(p.name for p in papers)}:
        entries = reference(name)
        write(f"{name}-reference", "reference", paper={"name": name}, entries=entries)
        for source in {entry.source[0] for entry in entries}:
            _write_source(source, folder / f"source-{source.parent.name}-{source.stem}.htm")
    write("code", "code", repository=repository(project))
    write("exhibits", "exhibits", papers=papers)
    write("scorecard", "scorecard", papers=papers, alts=alts)
    write("checks", "checks", papers=papers)
    export.write_data(_all_checks(papers), folder / "checks.csv")


def _write_source(source: Path, page: Path) -> None:
    title = f"{source.parent.name}/{source.name}"
    look = HtmlFormatter(
        full=True, title=title, lineanchors="L", linenos="inline", encoding="utf-8"
    )
    page.write_bytes(pygments.highlight(source.read_text(encoding="utf-8"), PythonLexer(), look))


def write_notices(project: Project) -> None:
    """What stands at the top of each notebook's page, if Quarto shows it as it is stored."""
    if any((project.root / "downloads" / name).exists() for name in project.names()):
        return  # `cartels site` has just run and dressed them
    for notebook in project.select():
        notices = [STILL] * has_explorer(project.notebook_path(notebook.name))
        if is_stale(notebook):
            click.echo(f"WARNING: {notebook.name}: {STALE}", err=True)
            notices.append(STALE)
        path = project.root / "generated" / "notebooks" / f"{notebook.name}.part"
        path.parent.mkdir(parents=True, exist_ok=True)
        export.write_text("".join(f"::: notice\n{text}\n:::\n" for text in notices), path)


def _all_checks(papers: list[Paper]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "paper": paper.card["subtitle"],
            "notebook": placed.notebook,
            **placed.check.model_dump(exclude={"drift", "overall", "under", *LATER}),
            "link": placed.link,
            "format_version": 3,
            **{name: getattr(placed.check, name) for name in LATER},
        }
        for paper in papers
        for placed in paper.checks
    )
