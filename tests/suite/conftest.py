"""A project with one toy paper, which runs in a moment."""

import shutil
import sys

import nbformat
import pytest
from click.testing import CliRunner

import cartels
from cartels.suite.cli import main
from cartels.suite.notebook import METADATA
from cartels.suite.project import Project
from cartels.suite.site import quarto

SECTIONS = """
from pydantic import Field
from cartels.inputs.parameters import Parameters

class Line(Parameters):
    slope: float = Field(2, gt=0, le=100, description="a, the slope")
    name: str = Field("y", description="what to call the line")
    data_file: str | None = Field(None, description="a file")
    seed: int = Field(0, ge=0, description="the seed")

SECTIONS = {"line": Line}
OFFSET = 0.0
"""
IMPORTS = """
import cartels, pandas as pd
cartels.__path__.append({library!r})
from cartels.report import Check, Page
from cartels.toy.sections import OFFSET
"""
BODY = """
page = Page("toy/line", globals())
if slope == 13:
    raise cartels.ConvergenceError("thirteen does not converge")
data = pd.DataFrame({"x": [1, 2], name: [slope + OFFSET, 2 * slope]})
page.table("Table 1", data, caption="Its points.", decimals=2)
first = data[name][0]
check = Check.number("Table 1", "y(1)", published=2, ours=first, within=0.5, because="rounding")
page.finish([check])
"""
FIGURE = """
from cartels.report import literal, style
figure, (axes,) = style.panels()
axes.plot(data["x"], data[name])
axes.set_ylabel(name)
page.figure("Figure 1", figure, data=data, caption=f"The line {literal(name)}.", alt='A "line".')
"""
OVERVIEW = """---
title: A toy
subtitle: Toy (2000)
question: Is it straight?
finding: It is.
figure: line#figure-1
---

::: {.generated part="toy"}
:::
"""


class Toy:
    def __init__(self, root):
        self.root = root
        self.library = root / "lib/cartels"  # one package, as the first release laid a paper out
        self.notebook = root / "notebooks/toy/line.ipynb"

    def __call__(self, *arguments, fails=False):
        """Run a `cartels` command, and return all that it printed."""
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code == (1 if fails else 0), result.output
        return result.output

    def edit(self, path, old, new):
        text = (self.root / path).read_text(encoding="utf-8")
        assert old in text
        (self.root / path).write_text(text.replace(old, new), encoding="utf-8")
        # Python would miss an edit that keeps a module's size and falls in the same second.
        shutil.rmtree((self.root / path).with_name("__pycache__"), ignore_errors=True)

    def add_figure(self):
        """Only where it matters: a figure doubles the time of a run."""
        node = nbformat.read(self.notebook, 4)
        node.cells[3].source = node.cells[3].source.replace("\npage.table", FIGURE + "page.table")
        nbformat.write(node, self.notebook)


@pytest.fixture
def toy(tmp_path, monkeypatch):
    toy = Toy(tmp_path / "mon projet é [2] #1")
    for path, text in {
        toy.library / "toy/__init__.py": "",
        toy.library / "toy/sections.py": SECTIONS,
        toy.library / "toy/published.yml": "exhibits: {Table 1: {section: line, about: Points}}",
        toy.root / "notebooks/toy/index.qmd": OVERVIEW,
        toy.root / "params/toy/line.yml": "slope: 2\n",
    }.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    shipped = Project.shipped().root
    shutil.copytree(shipped / "site", toy.root / "site")
    for name in ("_quarto.yml", "index.qmd", "checks.qmd"):
        shutil.copyfile(shipped / name, toy.root / name)
    new = nbformat.v4
    parameters = 'slope = 2\nname = "y"\ndata_file = None\nseed = 0'
    cells = [
        new.new_markdown_cell("# A line\n\nIt is $y = a x$."),
        new.new_code_cell(IMPORTS.format(library=str(toy.library))),
        new.new_code_cell(parameters, metadata={"tags": ["parameters"]}),
        new.new_code_cell(BODY),
    ]
    nbformat.write(new.new_notebook(cells=cells, metadata=METADATA), toy.notebook)
    monkeypatch.setattr(cartels, "__path__", [*cartels.__path__, str(toy.library)])
    monkeypatch.setattr(quarto, "describe", lambda: None)
    monkeypatch.chdir(toy.root)
    yield toy
    for module in ("cartels.toy", "cartels.toy.sections"):
        sys.modules.pop(module, None)
