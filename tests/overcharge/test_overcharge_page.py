"""The page on a user's file."""

import math

import pytest

from cartels.report import Page
from cartels.suite.inline import execute_inline
from cartels.suite.project import Project


@pytest.mark.parametrize("rise", [1, 1 / 1.2, 0.5])
def test_the_page_finds_only_a_rise_and_keeps_a_users_text_inert(
    table, tmp_path, monkeypatch, rise
):
    shown = []
    monkeypatch.setattr(Page, "_show", lambda _, bundle, *__: shown.extend(bundle.values()))
    table = table.assign(price=table["price"] * rise ** table["cartel"])
    table.rename(columns={"cost": "<b>$cost$"}).to_csv(path := tmp_path / "prices.csv")
    notebook = Project.shipped().notebook("regimes/overcharge")
    values = notebook.validate({"data_file": str(path), "cost_column": "<b>$cost$"})
    record = execute_inline(notebook, values)
    results, text = {name: result.value for name, result in record.results.items()}, "".join(shown)

    assert results["overcharge"] == pytest.approx(100 * (1.2 * rise - 1), abs=4)
    assert ("seldom make" in text) == (rise == 1)
    assert results["damages"] is None or math.isnan(results["damages"])
    assert list(results) == list(Project.shipped().record("regimes/overcharge").results)
    assert "railroad" not in text
    assert "<b>" not in text
    assert not record.checks
