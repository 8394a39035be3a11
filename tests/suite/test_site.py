import os
import re
import subprocess
import sys
from http.client import HTTPConnection
from pathlib import Path
from threading import Thread

import nbformat
import pandas as pd
import pytest
from PIL import Image

from cartels.errors import CartelsError
from cartels.suite.build import build
from cartels.suite.project import Project
from cartels.suite.provenance import is_current
from cartels.suite.site import quarto
from cartels.suite.site.serve import server


def test_site_is_rebuilt_only_when_needed_and_survives_a_failure(toy):
    toy.add_figure()
    first = toy("site")
    assert "ran toy/line" in first
    assert "with Pandoc" in first
    front = Path("_site/index.html").read_text(encoding="utf-8")
    assert 'href="notebooks/toy/line.html#table-1" title="Table 1: reproduced"' in front
    assert 'checks.html?paper=toy&amp;verdict=reproduced&amp;scored=on">1<' in front
    page = Path("_site/notebooks/toy/line.html").read_text(encoding="utf-8")
    assert "<math" in page
    assert 'alt="A &quot;line&quot;."' in page
    assert list(pd.read_csv("_site/generated/checks.csv").verdict) == ["reproduced"]

    second = toy("site")
    assert "ran toy" not in second
    assert "up to date" in second

    Path("_site/CNAME").write_text("mine")
    toy.edit("notebooks/toy/index.qmd", "It is.", "Quite.")
    assert "ran toy" not in toy("site")
    good = Path("_site/index.html").read_text(encoding="utf-8")
    assert "Quite." in good
    assert Path("_site/CNAME").read_text() == "mine"

    toy.edit("params/toy/line.yml", "2", "13")
    failure = toy("site", fails=True)
    assert "toy/line failed in cell [4]: thirteen does not converge" in failure
    assert Path("_site/index.html").read_text(encoding="utf-8") == good

    toy.edit("params/toy/line.yml", "13", "3")
    toy("site")
    assert "Table 1: not applicable" in Path("_site/index.html").read_text(encoding="utf-8")


def test_a_run_goes_stale_with_its_source_parameters_data_or_library(toy):
    Path("params/toy/data.csv").write_text("1\n")
    Path("params/toy/line.yml").write_text("slope: 2\ndata_file: data.csv\n")
    project = Project.find()
    folder = build(project, project.select(), jobs=1) / "toy/line"

    def current():
        notebook = project.notebook("toy/line")
        return is_current(notebook, notebook.parameters(project.parameter_file("toy/line")), folder)

    for path, old, new in [
        (toy.notebook, "Its points", "The points"),
        ("params/toy/line.yml", "slope: 2", "slope: 3"),
        ("params/toy/data.csv", "1", "2"),
        (toy.library / "toy/sections.py", "OFFSET = 0.0", "OFFSET = 1.0"),
    ]:
        assert current()
        toy.edit(path, old, new)
        assert not current()
        toy.edit(path, new, old)


def test_site_does_not_replace_a_users_own(toy):
    Path("www").mkdir()
    Path("www/index.html").write_text("mine")
    assert "would overwrite" in toy("site", "-o", "www", fails=True)


@pytest.mark.skipif(os.name == "nt", reason="the mock is a script with a #! line")
def test_a_quarto_failure_is_passed_on(toy, tmp_path, monkeypatch):
    mock = tmp_path / "quarto"
    mock.write_text(f"#!{sys.executable}\nraise SystemExit('ERROR: bad YAML')")
    mock.chmod(0o755)
    monkeypatch.setattr(quarto, "_search_path", lambda: str(tmp_path))
    with pytest.raises(CartelsError, match="ERROR: bad YAML"):
        quarto.render_site(Project.find())


def test_the_site_is_served_on_loopback_alone_and_on_a_free_port(toy):
    assert "no site" in toy("serve", fails=True)
    Path("_site").mkdir()
    Path("_site/index.html").write_text("mine")
    with server(Path("_site"), None) as first, server(Path("_site"), None) as second:
        assert first.server_address[0] == "127.0.0.1"
        assert "Cannot serve" in toy("serve", "--port", first.server_port, fails=True)
        Thread(target=second.handle_request).start()
        (connection := HTTPConnection(*second.server_address)).request("GET", "/")
        assert connection.getresponse().read() == b"mine"


def test_a_run_shows_a_markdown_image_and_all_kinds_of_maths(toy):
    Image.new("RGB", (2, 2)).save("notebooks/toy/dot.png")
    node = nbformat.read(toy.notebook, 4)
    node.cells += [
        nbformat.v4.new_markdown_cell("![A dot](dot.png)\n\n\\begin{align}u &= 1\\end{align}"),
        nbformat.v4.new_code_cell("from IPython.display import Math\nMath('v = 2')"),
    ]
    nbformat.write(node, toy.notebook)
    toy("run", "toy/line", "-o", "out")
    page = Path("out/line.html").read_text(encoding="utf-8")
    assert all(part in page for part in ("data:image/png", "<mi>u</mi>", "<mi>v</mi>"))


def test_the_renderer_can_be_chosen(toy, monkeypatch):
    assert "There is no Quarto" in toy("site", "--renderer", "quarto", fails=True)
    monkeypatch.setattr(quarto, "describe", lambda: "Quarto 9")
    assert "with Pandoc" in toy("site", "--renderer", "pandoc")


@pytest.mark.skipif(os.name == "nt", reason="the mock is a script with a #! line")
def test_the_bundled_pandoc_is_used_though_a_newer_one_is_installed(tmp_path):
    (tmp_path / "pandoc").write_text("#!/bin/sh\necho pandoc 99.0\n")
    (tmp_path / "pandoc").chmod(0o755)
    code = "from cartels.suite.site import pandoc; print(pandoc.describe())"
    environment = {k: v for k, v in os.environ.items() if k != "PYPANDOC_PANDOC"}
    environment["PATH"] = f"{tmp_path}{os.pathsep}{environment['PATH']}"
    found = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    assert found.startswith("Pandoc 3.")


def test_a_page_opens_with_its_answer_and_a_caption_has_its_verdict(toy):
    toy.add_figure()
    toy.edit(toy.notebook, "page.finish(", "page.answer(f'It rises by {slope}.'); page.finish(")
    toy("run", "toy/line", "-o", "out")
    page = (toy.root / "out/line.html").read_text(encoding="utf-8").split("<main>")[1]
    assert page.count("It rises by 2") == 1
    assert page.index("</h1>") < page.index("It rises by 2") < page.index("It is ")
    assert "<strong>In short.</strong>" in page
    figure, table = (re.search(f'id="{x}-1".*', page)[0] for x in ("figure", "table"))
    assert "verdict" not in figure
    assert '<a href="#checks-table-1"><span class="verdict reproduced">' in table
