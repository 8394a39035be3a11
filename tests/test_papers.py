"""What every paper's notebooks, parameter files, record and pages must have in common."""

import importlib
import re

import pytest

from cartels.inputs.files import HEADER, read_parameters
from cartels.report.published import meanings, published
from cartels.report.settings import schema
from cartels.report.text import slug
from cartels.suite.defaults import texts
from cartels.suite.project import Project
from cartels.suite.site.papers import read_papers
from cartels.suite.site.parts import MARKS
from cartels.suite.site.reference import symbols

PROJECT = Project.shipped()
NAMES = PROJECT.names()
PAPERS = sorted({name.split("/")[0] for name in NAMES})
SECTIONS = [name for name in NAMES if not name.endswith(("/explore", "/beyond", "/accuracy"))]


@pytest.mark.parametrize("name", NAMES)
def test_notebook_is_stored_small_and_strict(name):
    notebook = PROJECT.notebook(name)
    notebook.require_outputs()
    assert notebook.page == name
    assert notebook.title != name
    assert PROJECT.notebook_path(name).stat().st_size < 500_000
    for cell in notebook.node.cells:
        assert cell.metadata.get("tags", []) in ([], ["parameters"], ["shown"])
        assert "NBVAL" not in cell.source
        assert {output.output_type for output in cell.get("outputs", [])} <= {"display_data"}


@pytest.mark.parametrize("name", NAMES)
def test_cell_and_file_are_as_the_schema_writes_them(name):
    notebook, kind = PROJECT.notebook(name), schema(name)
    assert texts(name) == {
        "cell": notebook.parameters_cell.source,
        "file": PROJECT.parameter_file(name).read_text(encoding="utf-8"),
    }
    in_file = read_parameters(PROJECT.parameter_file(name))
    assert kind.parse(notebook.defaults) == kind.parse(in_file) == kind()
    assert all(kind.model_fields[parameter].description for parameter in notebook.defaults)


@pytest.mark.parametrize("paper", PAPERS)
def test_parameter_files_are_valid_and_one_is_a_variation(paper):
    paths = list((PROJECT.root / "params" / paper).glob("*.yml"))
    for path in paths:
        assert path.read_text(encoding="utf-8").startswith(HEADER)
        notebook = PROJECT.notebook(f"{paper}/{path.name.split('.')[0]}")
        assert bool(notebook.changed(notebook.parameters(path))) == ("." in path.stem)
    assert any("." in path.stem for path in paths)


@pytest.mark.parametrize("paper", PAPERS)
def test_every_exhibit_and_claim_has_a_check_in_its_section(paper):
    listed = published(paper)["exhibits"]
    records = [PROJECT.record(name) for name in NAMES if name.startswith(f"{paper}/")]
    checked = {(c.exhibit, record.notebook) for record in records for c in record.checks}
    assert {label for label, _ in checked} == set(listed)
    assert {(label, f"{paper}/{entry['section']}") for label, entry in listed.items()} <= checked


@pytest.mark.parametrize("paper", PAPERS)
def test_every_numbered_figure_and_table_is_shown_unless_it_cannot_be(paper):
    for label, entry in published(paper)["exhibits"].items():
        record = PROJECT.record(f"{paper}/{entry['section']}")
        if re.fullmatch(r"(Figure|Table) \d+", label):
            shown = label in [exhibit.label for exhibit in record.exhibits]
            assert shown or {c.verdict for c in record.checks if c.exhibit == label} == {
                "not checkable"
            }


@pytest.mark.parametrize("name", NAMES)
def test_every_gap_is_explained(name):
    for check in PROJECT.record(name).checks:
        assert check.verdict != "not applicable"
        if check.verdict in ("not reproduced", "not checkable") and check.scored:
            assert check.note, check.name


@pytest.mark.parametrize("paper", PAPERS)
def test_no_failure_counts_nowhere(paper):
    checks = [check for record in PROJECT.records(paper).values() for check in record.checks]
    by_id = {check.id: check for check in checks}
    assert len(by_id) == len(checks)
    assert all(re.fullmatch("[a-z][a-z0-9-]*", name) for name in by_id)
    assert not set(by_id) & set(map(slug, published(paper)["exhibits"]))  # those are anchors too
    for check in checks:
        assert not check.counted_in or by_id[check.counted_in].scored, check.name
        if check.role == "detail" and check.holds is False:
            assert check.counted_in, check.name
            # It shows in that check's verdict, unless that one allows for misses by chance.
            whole = by_id[check.counted_in]
            assert whole.overall or whole.holds is False or whole.reading, check.name


@pytest.mark.parametrize("name", SECTIONS)
def test_a_section_solves_in_view_and_draws_in_its_own_cells(name):
    paper, cells = name.split("/")[0], PROJECT.notebook(name).code()
    shown = "\n".join(cell.source for cell in cells if "shown" in cell.metadata.get("tags", []))
    package = "overcharge" if name == "regimes/overcharge" else paper
    public = importlib.import_module(f"cartels.{package}").__all__
    used = set(re.findall(rf"(?<![\w.]){package}\.(\w+)", shown))
    assert any(word.islower() for word in used & set(public))
    assert "style.panels(" in "".join(cell.source for cell in cells)


@pytest.mark.parametrize("paper", read_papers(PROJECT), ids=lambda paper: paper.name)
def test_headlines_state_the_verdicts_that_the_checks_give(paper):
    assert 3 <= len(paper.claims) <= 6
    assert {p.check.supports for p in paper.checks} - {""} == {c.name for c in paper.claims}
    stated = {name: entry["verdict"] for name, entry in paper.card["claims"].items()}
    assert stated == {claim.name: claim.verdict for claim in paper.claims}
    assert all(claim.found for claim in paper.claims)


@pytest.mark.parametrize("paper", read_papers(PROJECT), ids=lambda paper: paper.name)
def test_every_main_claim_stands_in_the_table_of_settings(paper):
    assert len(paper.settings) > 1
    assert paper.settings == paper.card["settings"]
    for claim in paper.claims:
        for placed in claim.evidence:
            assert placed.check.under or placed.check.holds is None, placed.check.name


@pytest.mark.parametrize("paper", read_papers(PROJECT), ids=lambda paper: paper.name)
def test_the_readme_gives_the_headline_and_the_computed_verdicts(paper):
    claims = "<br>".join(f"{MARKS[claim.verdict]} {claim.name}" for claim in paper.claims)
    asks = f"**{paper.card['subtitle']}**<br>{paper.card['question']}"
    row = f"| {asks} | {paper.card['says']} | {paper.finding} | {claims} |"
    assert row in (PROJECT.root / "README.md").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("name", NAMES)
def test_every_named_result_has_a_meaning(name):
    named = {result for result in PROJECT.record(name).results if ": " not in result}
    assert named <= {result for result, meaning in meanings(name).items() if meaning}


@pytest.mark.parametrize("paper", read_papers(PROJECT), ids=lambda paper: paper.name)
def test_the_front_page_has_no_greek_and_the_overview_names_each_symbol(paper):
    card = paper.card
    front = [card["question"], card["says"], card["finding"], *card["claims"]]
    assert not re.search("[Α-ω]", " ".join(front))
    rows = symbols(paper.name, card)
    assert sum(bool(symbol) for symbol, *_ in rows) >= 4
    assert all(words for _, words, *_ in rows)
