"""On a user's market, the Bayesian pages present only what the data support."""

import math

import pytest

from cartels.regimes.single_regime import RegimeTest
from cartels.report import Page
from cartels.suite.execute import execute_inline
from cartels.suite.project import Project

pytestmark = [
    pytest.mark.filterwarnings("ignore::cartels.CartelsWarning"),
    pytest.mark.usefixtures("one_build"),
]
DATED = {"posterior": "Figure 1", "inference": "Figure B", "beyond": "Figure D"}


@pytest.fixture
def run(tmp_path, monkeypatch):
    def run(section, data, **values):
        said, answers = [], []
        monkeypatch.setattr(Page, "answer", lambda _, text: answers.append(text))
        monkeypatch.setattr(Page, "say", lambda _, text: said.append(" ".join(text.split())))
        data.table.to_csv(tmp_path / "own.csv", index=False)
        values |= {"data_file": str(tmp_path / "own.csv"), "iterations": 600, "burn_in": 300}
        values |= {"demand_shifters": ["income"], "supply_shifters": ["fuel"], "chains": 2}
        notebook = Project.shipped().notebook(f"regimes/{section}")
        return execute_inline(notebook, notebook.validate(values)), said, *answers

    return run


@pytest.mark.parametrize("section", DATED)
def test_one_regime_gets_no_price_effect_and_no_dates(section, market, run):
    record, said, answer = run(section, market(100, collusion_effect=0)[0])
    assert "Nothing below is a finding of collusion" in said[0]
    assert "changes with the units" in said[0]
    assert answer.startswith("These data give no good reason")
    effects = [result.value for name, result in record.results.items() if "effect_" in name]
    assert effects
    assert all(map(math.isnan, effects))
    assert not any("price effect" in name for name in record.results)
    assert DATED[section] not in [exhibit.label for exhibit in record.exhibits]


@pytest.mark.parametrize("section", DATED)
def test_inelastic_demand_gets_its_price_effect_under_weak_priors(section, market, run):
    record, said, answer = run(section, market(150, demand_elasticity=-0.5)[0], weak_priors=True)
    assert record.results["price_effect_median"].value == pytest.approx(51.7, abs=6)
    assert "changes with the units" not in said[0]
    assert "chains have not converged" in answer
    assert "do not prove a cartel" in answer
    assert not any(claim in answer.lower() for claim in ("collusi", "price war"))
    assert not any(foreign in answer for foreign in ("paper", "rule", "excludes", "no good"))
    assert DATED[section] in [exhibit.label for exhibit in record.exhibits]


def test_the_answer_does_not_take_a_tax_for_a_cartel(market, run, monkeypatch):
    data = market(100, collusion_effect=0)[0]
    data.table.loc[60:, ["price", "quantity"]] *= [3, 3**-1.8]
    monkeypatch.setattr(RegimeTest, "rejects", True)  # the test seldom rejects on one break
    *_, answer = run("posterior", data)
    assert "no evidence of collusion" in answer
    assert "written for another market" in answer
