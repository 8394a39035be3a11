"""The parts of the site that are generated from the checks: `generated/`."""

from typing import Any

import click
import jinja2
import pandas as pd

from cartels.report import export, markup
from cartels.report.checks import PARTLY, UNSCORED, Verdict
from cartels.report.text import slug
from cartels.suite.project import Project
from cartels.suite.site.papers import Paper, read_papers, telling_figure
from cartels.suite.site.reference import reference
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
    """The scorecard, each paper's claims, map and API reference, and the table of all checks."""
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
        write(f"{paper.name}-reference", "reference", paper=paper, entries=reference(paper.name))
    write("exhibits", "exhibits", papers=papers)
    write("scorecard", "scorecard", papers=papers, alts=alts)
    write("checks", "checks", papers=papers)
    export.write_data(_all_checks(papers), folder / "checks.csv")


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
