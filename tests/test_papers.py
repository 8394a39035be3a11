"""What every paper's notebooks, parameter files, record and pages must have in common."""

import re

import pytest

from cartels.inputs.files import HEADER, read_parameters
from cartels.report.published import published
from cartels.report.settings import schema
from cartels.suite.project import Project

PROJECT = Project.shipped()
NAMES = PROJECT.names()
PAPERS = sorted({name.split("/")[0] for name in NAMES})


@pytest.mark.parametrize("name", NAMES)
def test_notebook_is_stored_small_and_strict(name):
    notebook = PROJECT.notebook(name)
    notebook.require_outputs()
    assert notebook.page == name
    assert notebook.title != name
    assert PROJECT.notebook_path(name).stat().st_size < 500_000
    for cell in notebook.node.cells:
        assert cell.metadata.get("tags", []) in ([], ["parameters"])
        assert "NBVAL" not in cell.source
        assert {output.output_type for output in cell.get("outputs", [])} <= {"display_data"}


@pytest.mark.parametrize("name", NAMES)
def test_cell_file_and_schema_agree_on_the_papers_settings(name):
    notebook, kind = PROJECT.notebook(name), schema(name)
    in_file = read_parameters(PROJECT.parameter_file(name))
    assert set(in_file) == set(notebook.defaults)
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
        if check.verdict in ("not reproduced", "not checkable"):
            assert check.note, check.name
