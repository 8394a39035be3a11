"""The toy project under the real Quarto, through `cartels site` and by itself."""

import json
import os
import re
from pathlib import Path

import nbformat
import pytest

from cartels.suite.project import Project
from cartels.suite.site import quarto
from cartels.suite.site.quarto import describe
from cartels.suite.site.stored import is_stale

ABOUT = """---
title: About
bibliography: references.bib
---

As @cournot has it, $$p = c + m$$ {#eq-a} and so @eq-a. But not @fig-typo, nor [this](nothing.qmd).
"""


@pytest.fixture
def toy(toy, monkeypatch, needs_quarto):
    monkeypatch.setattr(quarto, "describe", describe)
    return toy


def read(path):
    return Path(path).read_text(encoding="utf-8")


def test_a_users_own_pages_and_labels_work_and_warnings_are_passed_on(toy):
    toy.add_figure()
    node = nbformat.read(toy.notebook, 4)
    node.cells[3].source = "#| label: fig-x\n#| fig-cap: Mine\n" + node.cells[3].source
    nbformat.write(node, toy.notebook)
    Path("about.qmd").write_text(ABOUT)
    Path("references.bib").write_text("@book{cournot, title={Recherches}, year={1838}}")
    Path("params/toy/line.odd.yml").write_text("# Is *$5* {{< meta title >}}?\nslope: 5")
    Path("docs").mkdir()
    Path("docs/notes.md").write_text("# A guide\n\nText.")
    toy.edit("_quarto.yml", "output-dir: _site", "output-dir: public")
    said = toy("site")
    assert all(part in said for part in ("with Quarto", "about.qmd", "@fig-typo", "nothing.qmd"))
    about = read("public/about.html")
    assert "Recherches" in about
    assert 'href="#eq-a"' in about
    assert re.search(r"<h1.*Is \*\$5\* .*meta title", read("public/notebooks/toy/line.odd.html"))
    assert "<title>A guide" in read("public/docs/notes.html")
    page = read("public/notebooks/toy/line.html")
    assert (page.count("<figure"), page.count('id="fig-x"')) == (1, 1)
    assert "Mine" in page.split("<figcaption")[1].split("</figcaption")[0]
    assert "up to date" in toy("site")

    toy.edit("_quarto.yml", "toc-depth: 2", "toc-depth: two")
    said = toy("site", fails=True)
    assert all(part in said for part in ("_quarto.yml", "(line ", "toc-depth"))
    assert "quarto.js" not in said


def test_plain_quarto_warns_of_stale_outputs(toy, tmp_path):
    toy("refresh")
    assert not is_stale(Project.find().notebook("toy/line"))
    toy.edit(toy.notebook, "slope = 2", "slope = 3")
    Path("downloads").mkdir()  # the user's own
    done = quarto._quarto("render", str(quarto._plain_path(toy.root, tmp_path / "link")))
    assert done.returncode == 0, done.stderr
    assert "WARNING: toy/line" in done.stderr
    assert '<div class="notice">' in read("_site/notebooks/toy/line.html")
    toy("refresh")
    assert not is_stale(Project.find().notebook("toy/line"))
    for old, new in [("slope = 3", "slope = 2"), ("slope = 2", "slope = -1")]:
        toy.edit(toy.notebook, old, new)
        assert is_stale(Project.find().notebook("toy/line"))


def test_plain_quarto_takes_our_pages_alone(needs_quarto):
    root = Project.shipped().root
    found = json.loads(quarto._quarto("inspect", str(root)).stdout)["files"]["input"]
    tops = {Path(page).relative_to(root).parts[0] for page in found}
    assert tops == {"index.qmd", "checks.qmd", "docs", "notebooks"}


@pytest.mark.skipif(os.name == "nt", reason="the mock is a script with a #! line")
def test_condas_quarto_needs_no_activation_or_says_what_is_wrong(tmp_path, monkeypatch, capsys):
    (tmp_path / "bin").mkdir()
    (mock := tmp_path / "bin/quarto").write_text('#!/bin/sh\necho "$QUARTO_MOCK"\n')
    mock.chmod(0o755)
    monkeypatch.setattr(quarto, "_search_path", lambda: str(mock.parent))
    assert describe() is None
    assert "activate" in capsys.readouterr().err
    (script := tmp_path / "etc/conda/activate.d/quarto.sh").parent.mkdir(parents=True)
    script.write_text("  #!/bin/sh\n  export QUARTO_MOCK=9.1\n")
    assert describe() == "Quarto 9.1"
