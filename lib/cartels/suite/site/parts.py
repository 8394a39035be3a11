"""The parts of the site that are generated from the checks: `generated/`."""

from typing import Any

import jinja2
import pandas as pd

from cartels.report import export, markup
from cartels.report.checks import PARTLY, Verdict
from cartels.report.text import slug
from cartels.suite.project import Project
from cartels.suite.site.papers import Paper, read_papers, telling_figure

MARKS = {
    Verdict.REPRODUCED: "✓",
    Verdict.READING: "≈",
    PARTLY: "±",
    Verdict.NOT_REPRODUCED: "✗",
    Verdict.NOT_CHECKABLE: "?",
    Verdict.NOT_APPLICABLE: "–",
}


def write_parts(project: Project) -> None:
    """The scorecard, each paper's map and the table of all checks, from the project's record."""
    folder = project.root / "generated"
    folder.mkdir(exist_ok=True)
    papers = read_papers(project)
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(project.root / "site" / "parts"),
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
    write("scorecard", "scorecard", papers=papers, alts=alts)
    write("checks", "checks", papers=papers)
    export.write_text(export.csv(_all_checks(papers)), folder / "checks.csv")


def _all_checks(papers: list[Paper]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "paper": paper.card["subtitle"],
            "notebook": placed.notebook,
            **placed.check.model_dump(exclude={"drift", "overall"}),
            "link": placed.link,
            "format_version": 1,
        }
        for paper in papers
        for placed in paper.checks
    )
