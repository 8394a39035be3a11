"""Each light worked variation, through papermill and onto a course's site."""

import shutil

import pytest
from click.testing import CliRunner

from cartels.report.published import meanings
from cartels.report.record import Record
from cartels.suite.cli import main
from cartels.suite.execute import execute
from cartels.suite.project import Project

PROJECT = Project.shipped()
VARIATIONS = PROJECT.variations(PROJECT.select())


def test_each_asks_a_question_and_the_main_ones_are_always_built():
    assert all(variation.question.endswith("?") for variation in VARIATIONS)
    light = {variation.name for variation in VARIATIONS if not variation.slow}
    always = ("rjv/welfare.frequent-shocks", "stakes/equilibria.merger")
    assert light >= {*always, "regimes/posterior.uncorrelated"}


@pytest.mark.parametrize("variation", [v for v in VARIATIONS if not v.slow], ids=lambda v: v.name)
def test_a_light_variation_runs_and_changes_a_result_that_has_a_meaning(variation, tmp_path):
    execute(variation, PROJECT.settings(variation), tmp_path)
    found, usual = Record.read(tmp_path / "checks.json"), PROJECT.record(variation.section)
    named = {name: result for name, result in found.results.items() if ": " not in name}
    assert set(named) <= set(meanings(variation.section))
    assert any(result != usual.results.get(name) for name, result in named.items())
    assert {check.verdict for check in found.checks} <= {"not applicable"}


def test_a_course_site_keeps_one_notebook_and_its_variation(needs_quarto, tmp_path, monkeypatch):
    PROJECT.copy_to(tmp_path)
    for paper in ("capacity", "detection", "regimes", "rjv"):
        shutil.rmtree(tmp_path / "notebooks" / paper)
    for section in ("estimation", "explore", "frontier"):
        (tmp_path / f"notebooks/stakes/{section}.ipynb").unlink()
    monkeypatch.chdir(tmp_path)
    result = CliRunner().invoke(main, ["site"], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    site = tmp_path / "_site"
    merger = (site / "notebooks/stakes/equilibria.merger.html").read_text(encoding="utf-8")
    assert all(price in merger for price in ("4.80", "5.23", "4.62"))
    for page in ("index.html", "docs/guide.html", "docs/api.html"):
        assert "notebooks/rjv/" not in (site / page).read_text(encoding="utf-8")
