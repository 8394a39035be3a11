"""Each paper's replication report: the overview's texts and the run's exhibits, as a PDF."""

import json
import re
import subprocess
import tempfile
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

import click
import jinja2
import pypandoc
import typst
from PIL import Image

from cartels.errors import CartelsError
from cartels.numerics.parallel import thread_map
from cartels.report.export import DPI
from cartels.report.look import undressed
from cartels.report.text import listed, literal, slug
from cartels.suite.notebook import Notebook
from cartels.suite.project import Project
from cartels.suite.site.citation import bibtex
from cartels.suite.site.dress import raw_block
from cartels.suite.site.papers import Paper, read_papers

GENERATED = r'(?m)^::: *\{\.generated part="%s"\}\n:::$'
HOW_TO = r"(?ims)^## (The notebooks$|[^\n]*your own).*?(?=^## |\Z)"
WIDTH = 7.6  # inches of a figure that fill the text's width
TALLEST = 0.62  # a picture's height, as a share of the text's width


def write_reports(project: Project, site: Path) -> None:
    """For each paper whose overview has `report` in its front matter."""

    def write(paper: Paper) -> None:
        target = site / "notebooks" / paper.name / "report.pdf"
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as scratch:
            target.write_bytes(_typeset(project, paper, Path(scratch)))

    thread_map(write, [paper for paper in read_papers(project) if "report" in paper.card])


def _typeset(project: Project, paper: Paper, folder: Path) -> bytes:
    places = [p.root / "site/report" for p in (project, project.shipped())]
    assets = next(place for place in places if place.exists())
    templates = jinja2.Environment(loader=jinja2.FileSystemLoader(assets), trim_blocks=True)
    templates.filters["literal"] = literal
    markdown = templates.get_template("report.md").render(_contents(project, paper, folder))
    options = [
        *(f"--metadata={name}:{paper.card[name]}" for name in ("title", "subtitle")),
        f"--template={assets / 'report.typ'}",
        f"--lua-filter={assets / 'report.lua'}",
        "--shift-heading-level-by=-1",
        "--wrap=none",  # or a line that begins with the end of "Table 2." would start a list
    ]
    try:
        source = pypandoc.convert_text(markdown, "typst", "markdown-citations", options)
        (folder / "report.typ").write_text(source, encoding="utf-8")
        return typst.compile(str(folder / "report.typ"))
    except RuntimeError as error:
        raise CartelsError(f"The report on {paper.name} could not be typeset: {error}") from None


def _contents(project: Project, paper: Paper, folder: Path) -> dict[str, object]:
    overview = _text(project.root / "notebooks" / paper.name / "index.qmd")
    before, *after = re.split(GENERATED % f"{paper.name}-claims", overview)
    exhibits = dict.fromkeys([paper.card["figure"], *paper.card["report"]])
    runs = sorted(project.root.glob(f"downloads/{paper.name}/*/run.json"))
    versions = json.loads(runs[0].read_bytes())["versions"] if runs else {}
    below = "::: below\n{}\n:::".format
    return {
        "paper": paper,
        "card": paper.card,
        "pictures": [_exhibit(project, paper, place, folder) for place in exhibits],
        "before_claims": re.sub(GENERATED % ".*", "", before),
        "after_claims": re.sub(GENERATED % ".*", "", "".join(after)),
        "errata": below(_text(project.root / "notebooks" / paper.name / "errata.qmd")),
        "method": below(_text(project.root / "docs" / "methods" / f"{paper.name}.md")),
        "counts": listed(
            f"{n} {'is' if n == 1 else 'are'} {v}" for v, n in paper.by_check().most_common()
        ),
        "command": "cartels site" if runs else "quarto render",
        "version": version("cartels") + _commit(project),
        "versions": listed(f"{name} {at}" for name, at in versions.items() if name != "cartels"),
        "bibtex": bibtex(project, paper),
    }


def _text(path: Path) -> str:
    """A page's Markdown, without its front matter and the sections that serve only the site."""
    text = path.read_text(encoding="utf-8") if path.exists() else ""
    return re.sub(HOW_TO, "", re.sub(r"(?s)\A---\n.*?\n---\n", "", text))


def _exhibit(project: Project, paper: Paper, place: str, folder: Path) -> str:
    """The Markdown for "section#anchor". A figure's file is put in `folder`."""
    section, _, anchor = place.partition("#")
    name = f"{paper.name}/{section}"
    if name not in project.names():  # a user's copy need not keep every notebook
        return ""
    run = project.root / "downloads" / name
    path = run / f"{section}.ipynb" if run.exists() else project.notebook_path(name)
    notebook = Notebook.read(name, path)
    outputs = [output for cell in notebook.code() for output in cell.outputs]
    found = (
        i for i, o in enumerate(outputs) if slug(o.get("metadata", {}).get("exhibit", "")) == anchor
    )
    if (position := next(found, None)) is None:
        if not paper.unjudged:  # other parameters may give other exhibits
            click.echo(f"notebooks/{paper.name}/index.qmd: there is no exhibit {place}.", err=True)
        return ""
    shown = outputs[position]
    caption = outputs[position - 1].data["text/markdown"].partition("**</span>")[2].strip()
    if place == paper.card["figure"] and paper.caption:
        caption = literal(paper.caption)
    caption = f"**{shown.metadata['exhibit']}** of `{name}`. {caption}"
    if "text/html" in shown.data:
        table = re.sub('class="number"', 'align="right"', undressed(shown.data["text/html"]))
        return f"::: exhibit\n{caption}\n\n{raw_block(table)}:::"
    picture = folder / f"{section}-{anchor}.png"
    picture.write_bytes(notebook.figures()[anchor][0])
    with Image.open(picture) as image:
        share = min(1, TALLEST * image.width / image.height, image.width / (DPI * WIDTH))
    if (drawing := run / f"{anchor}.pdf").exists():
        (picture := picture.with_suffix(".pdf")).write_bytes(drawing.read_bytes())
    return f"::: exhibit\n![](<{picture.name}>){{width={share:.0%}}}\n\n{caption}\n:::"


def _commit(project: Project) -> str:
    with suppress(OSError, subprocess.CalledProcessError):
        asked = ["git", "describe", "--always", "--dirty= with changes"]
        found = subprocess.run(asked, cwd=project.root, capture_output=True, text=True, check=True)
        return f", at commit {found.stdout.strip()}"
    return ""
