"""The list of the paper's exhibits, and the notebooks on a user's own market."""

import io

import pandas as pd
import pytest

from cartels.replication.regimes.experiments.paper import label, printed, typeset
from cartels.report import Page
from cartels.report.published import published
from cartels.suite.execute import execute_inline
from cartels.suite.project import Project

pytestmark = [
    pytest.mark.filterwarnings("ignore::cartels.CartelsWarning"),
    pytest.mark.usefixtures("one_build"),
]


def test_every_exhibit_and_claim_of_the_paper_is_listed():
    numbered = {"Table 1", "Table 2", "Table 3", "Figure 1", "Figure 2"}
    prose = {"1", "2 (method)", "2 (results)", "3.1", "3.2"}
    assert set(published("regimes")["exhibits"]) == numbered | {f"Section {n}" for n in prose}


def test_the_printed_tables_are_coherent():
    assert sum(published("regimes")["table_3"].values()) == pytest.approx(1, abs=36 * 0.00005)
    quantiles = printed("table_2").loc[:, "min":]
    assert quantiles.shape == (10, 9)
    assert (quantiles.diff(axis=1).iloc[:, 1:] > 0).all(axis=None)


def test_only_the_symbol_of_a_label_is_typeset():
    assert typeset(label("supply: β2")) == "β₂ β2"


def test_the_explorer_owns_up_to_short_chains(monkeypatch):
    answers = []
    monkeypatch.setattr(Page, "answer", lambda _, text: answers.append(text))
    notebook = Project.shipped().notebook("regimes/explore")
    values = {"iterations": 150, "burn_in": 50, "scale_values": [1], "degrees_values": [10]}
    record = execute_inline(notebook, notebook.validate(values))
    assert not any(entry.passed for entry in record.diagnostics)
    assert "too short to rely on" in answers[0]
    assert "paper" not in answers[0]


def run(section, data, tmp_path, monkeypatch):
    """The record and the prose of a notebook, run on prices, quantities and two shifters."""
    said = []
    monkeypatch.setattr(Page, "say", lambda _, text: said.append(" ".join(text.split())))
    data.table.rename(columns={"fuel": "<b>fuel"}).to_csv(tmp_path / "own.csv", index=False)
    values = {
        "data_file": str(tmp_path / "own.csv"),
        "demand_shifters": ["income"],
        "supply_shifters": ["<b>fuel"],
    }
    if section != "data":
        values |= {"iterations": 1500, "burn_in": 500, "covariance_scale": 0.01}
    notebook = Project.shipped().notebook(f"regimes/{section}")
    return execute_inline(notebook, notebook.validate(values)), " ".join(said)


@pytest.mark.parametrize("section", ["data", "posterior", "inference", "beyond"])
def test_a_bare_market_gets_a_true_page(section, market, tmp_path, monkeypatch):
    record, prose = run(section, market(150)[0], tmp_path, monkeypatch)
    effect = record.results["price_effect" if section == "data" else "price_effect_median"]
    assert effect.value == pytest.approx(33.7, abs=4)
    assert {check.verdict for check in record.checks} == {"not applicable"}
    assert section != "posterior" or "Table 2: α0, max" in record.results
    assert "150 periods in your file" in prose
    for foreign in (
        "railroad",
        "week",
        "price war",
        "<b>",
        "nan ",
        "undefined",
        "The paper prints 0",
    ):
        assert foreign not in prose
    notebook = Project.shipped().notebook(record.notebook)
    assert "not proof of a cartel" in str(notebook.cells)
    assert not any(word in notebook.title for word in ("railroad", "price war"))


@pytest.mark.parametrize("section", ["posterior", "inference"])
def test_a_market_with_one_regime_is_told_so(section, market, tmp_path, monkeypatch):
    _, prose = run(section, market(150, collusion_effect=0)[0], tmp_path, monkeypatch)
    assert "no good reason to speak of two regimes" in prose


@pytest.mark.parametrize("section", ["data", "posterior", "inference"])
@pytest.mark.parametrize("dated", [False, True])
def test_a_users_names_and_periods_are_drawn(section, dated, market, tmp_path, monkeypatch):
    """Dollar signs are no mathematics, and months like 202412 and 202501 are neighbours."""
    figures = []
    monkeypatch.setattr(Page, "figure", lambda _, __, figure, **___: figures.append(figure))
    months = pd.date_range("2010-01-01", periods=150, freq="MS")
    table = market(150)[0].table.rename(columns={"price": "$^$ paid"})
    table["$_$ month"] = months if dated else months.strftime("%Y%m")
    table.to_csv(tmp_path / "own.csv", index=False)
    values = {"data_file": str(tmp_path / "own.csv"), "price_column": "$^$ paid"}
    values |= {"demand_shifters": ["income"], "supply_shifters": ["fuel"]}
    values |= {"period_column": "$_$ month"}
    if section != "data":
        values |= {"iterations": 300, "burn_in": 100, "chains": 2}
    notebook = Project.shipped().notebook(f"regimes/{section}")
    execute_inline(notebook, notebook.validate(values))
    figures[-1].savefig(io.BytesIO(), format="svg")
    steps = pd.Series(figures[-1].axes[0].lines[0].get_xdata()).diff().dropna()
    assert len(steps) == 149
    assert set(steps) == ({28, 29, 30, 31} if dated else {1})
