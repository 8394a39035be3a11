"""From one's own parameters to a published page."""

import html
import re
import shlex
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from cartels.report.record import Record
from cartels.report.settings import departure, schema
from cartels.suite.project import Project

RESULTS = (
    "page.result('height', 10 * slope); page.result('Cartel: height', 20 * slope); "
    "page.result('Table 1: top, y', slope); page.result('p', 2e-52); page.finish("
)


def page(name):
    return Path(f"_site/notebooks/toy/{name}.html").read_text(encoding="utf-8")


def repeated(toy, name):
    """The parameters that the command under an exhibit runs with."""
    (command,) = re.findall('class="downloads".*<code>(.*)</code>', page(name))
    toy(*shlex.split(html.unescape(command))[1:], "-o", f"again/{name}")
    return Record.read(Path(f"again/{name}/checks.json")).parameters


def test_a_notebook_saved_by_papermill_keeps_its_parameters(toy):
    saved = "notebooks/toy/steep.ipynb"
    command = [sys.executable, "-m", "papermill", toy.notebook, saved, "-p", "slope", "7"]
    subprocess.run([*command, "--inject-paths"], check=True, capture_output=True)
    toy("refresh", "toy/steep")
    toy("site")
    assert "14.00" in page("steep")
    assert "makes no claim about the paper" in page("steep")
    assert repeated(toy, "steep")["slope"] == 7
    assert Project.find().notebook("toy/steep").parameters(None, [("slope", "3")])["slope"] == 3


def test_one_parameter_file_becomes_a_page_that_says_what_differs(toy):
    toy.edit(toy.notebook, "page.finish(", RESULTS)
    (toy.library / "toy/results.yml").write_text("line: {height: How high it gets}")
    comment = "# A <b>first</b> step.\r\n# Is $5 or $6 *très*\r\n# steep?\r\n"
    Path("params/toy/line.my steep.yml").write_bytes(f"{comment}slope: 5".encode("cp1252"))
    Path("params/toy/line.long.yml").write_text("# Why wait?\n# Slow: an hour\nslope: 6")
    assert "How high it gets" in toy("list")
    assert "line.long" not in toy("site")

    steep = page("line.my steep")
    assert "<h1>Is $5 or $6 *très* steep?</h1>" in steep
    assert "A &lt;b&gt;first&lt;/b&gt; step." in steep
    rows = re.findall("<tr>(.*)</tr>", steep.split("What differs")[1].split("</table>")[0])
    words = [" ".join(re.sub("<.*?>", " ", row).split()) for row in rows]
    assert words == [
        "slope a, the slope 2.0 5.0",
        "height How high it gets 20 50",
        "Cartel: height 40 100",
    ]
    assert 'href="line.my%20steep.html"' in page("line")
    assert "an hour" in page("line")
    assert repeated(toy, "line.my steep")["slope"] == 5

    made = steep.split("How this page was made")[-1]
    assert re.search(r"seed was 0\. It took \d+ s", made)
    links = [
        Path("_site/notebooks/toy", a.replace("%20", " ")) for a in re.findall('href="(.*?)"', made)
    ]
    assert [path.name for path in links] == ["parameters.yml", "run.json", "checks.json"]
    assert Record.read(links[2]).results["p"].value == 2e-52

    assert "ran toy/line.long" in toy("site", "--slow")
    assert 'href="line.long.html"' in page("line")
    Path("params/toy/line.long.yml").write_text("slop: 6")
    assert "line.long.yml: Unknown parameter 'slop'" in toy("site", fails=True)


@pytest.mark.parametrize(
    ("name", "content", "question", "slow"),
    [
        ("line.a.toml", "# Steeper?\nslope = 5\n# slow: a day", "Steeper?", "a day"),
        ("line.very_steep.JSON", '{"slope": 5}', "A line: very steep", ""),
        ("Line.a.yaml", "# 例です。急ですか？はい。\nslope: 5", "急ですか？", ""),
        ("line.a.yml", "# Ours vs. U.S. Steel? Yes.\nslope: 5", "Ours vs. U.S. Steel?", ""),
    ],
)
def test_a_variation_may_have_any_format_and_language(toy, name, content, question, slow):
    Path("params/toy", name).write_text(content, encoding="utf-16")
    project = Project.find()
    (found,) = project.variations(project.select())
    assert (found.question, found.slow, project.settings(found)["slope"]) == (question, slow, 5)


def test_a_file_that_gets_no_page_or_a_garbled_one_is_pointed_out(toy):
    amiss = ["toy/line-steep.yml", "toy/lnie.steep.yml", "tyo/line.steep.yml", "toy/line.a.yml"]
    for name in [*amiss, "toy/line.a.json", "toy/unrelated.yml"]:
        Path("params", name).parent.mkdir(exist_ok=True)
        Path("params", name).write_text("{}")
    Path("params/toy/line.b.yml").write_bytes("# Круче?\nslope: 5".encode("cp1251"))
    said = toy("list")
    assert sorted(re.findall("Skipped: params/(.*?),", said)) == sorted(amiss)
    assert "line.b.yml is not in UTF-8" in said


def test_a_copy_has_variations_and_finds_the_data_that_papermill_was_given(toy, monkeypatch):
    node = nbformat.read(toy.notebook, 4)
    tags = {"tags": ["injected-parameters"]}
    node.cells.insert(3, nbformat.v4.new_code_cell('data_file = "prices.csv"', metadata=tags))
    nbformat.write(node, "notebooks/toy/Mine.ipynb")
    Path("prices.csv").write_text("1")
    Path("params/toy/Mine.steep.yml").write_text("slope: 5")
    monkeypatch.chdir("params")
    assert "data_file = 'prices.csv'" in toy("list", "toy/Mine")
    project = Project.find()
    (found,) = project.variations(project.select())
    values = project.settings(found)
    assert Path(values["data_file"]) == toy.root.resolve() / "prices.csv"
    assert toy.root.name not in departure(schema("toy/line").parse(values))


def test_the_command_repeats_a_run_that_took_from_both_the_cell_and_the_file(toy):
    toy.edit(toy.notebook, "seed = 0", "seed = 4")
    Path("params/toy/line.yml").write_text("slope: 3\nseed: 0")
    project = Project.find()
    values = project.settings(notebook := project.notebook("toy/line"))
    _, _, _, _, file, _, *typed = shlex.split(project.command(notebook, values))
    assert notebook.parameters(Path(file), [typed]) == values
    assert (values["slope"], values["seed"]) == (3, 4)


@pytest.mark.parametrize(("name", "paper"), [("Samano", "rjv"), ("porter/data", "regimes")])
def test_an_author_leads_to_the_paper(name, paper):
    with pytest.raises(ValueError, match=f"Did you mean '{paper}'"):
        Project.shipped().select([name])
