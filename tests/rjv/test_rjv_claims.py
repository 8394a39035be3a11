"""How claims become verdicts, and that the notebooks survive awkward parameters."""

from unittest.mock import MagicMock

import numpy as np
import pytest
import seaborn as sns

from cartels import ConvergenceError, InputError
from cartels.replication.rjv.checks import beyond, transients, welfare
from cartels.replication.rjv.checks.common import Margins, judge, positive
from cartels.replication.rjv.experiments import appendix
from cartels.replication.rjv.experiments.comparison import compare
from cartels.replication.rjv.experiments.readings import (
    FIRST,
    LIMIT,
    READINGS,
    readings,
    variations,
)
from cartels.replication.rjv.pages.beyond import claims_figure
from cartels.replication.rjv.sections import SECTIONS, Beyond, Paths, Sensitivity, Welfare
from cartels.report import style
from cartels.report.published import published
from cartels.suite.execute import execute_inline
from cartels.suite.project import Project


def test_every_numbered_exhibit_and_claim_of_the_paper_is_listed():
    numbered = {"Table 1", "Table 2", "Proposition 3.1", "Proposition 3.2"}
    numbered |= {f"Figure {n}" for n in range(1, 13)} | {f"Claim 4.{n}" for n in range(1, 6)}
    assert {label for label in published("rjv")["exhibits"] if "Section" not in label} == numbered


def test_margins_say_where_a_claim_fails():
    margins = Margins([[1, 1, 1, 1], [-2, 0, 1, -1]], γ=(0.3, 1.0), t=range(1, 5))
    assert str(margins) == "margin -2; fails in 3 of 8 cases (γ = 1; t = 1–2, 4)"


@pytest.mark.parametrize("margin", [0, 1e-12, np.nan, -1])
def test_a_tie_or_an_undefined_margin_supports_no_claim(margin):
    assert not Margins(margin)


@pytest.mark.parametrize(
    ("first", "short", "verdict", "note"),
    [
        (1, 2, "reproduced", ""),
        (1, -1, "reproduced under a reading", "It fails in these settings: short horizon (-1)."),
        (
            -1,
            2,
            "reproduced under a reading",
            "As written: -1. Why. It holds in these settings: short horizon (2).",
        ),
        (-1, -2, "not reproduced", "Why. Readings tried in vain: Short horizon (-2)."),
    ],
)
def test_a_verdict_reports_the_readings_that_bear_on_it(first, short, verdict, note):
    subjects = {FIRST: first, "Short horizon": short, "Printed matrix": first}
    (check,) = judge([positive("Claim", "statement", "rule", Margins, "Why.")], subjects)
    assert (check.verdict, check.note) == (verdict, note)
    assert (check.reading == READINGS["Short horizon"]) == (first < 0 < short)
    assert (check.written or check).ours == first


def test_only_another_horizon_turns_a_claim_that_holds_into_a_reading():
    claim = positive("Claim", "statement", "rule", Margins)
    verdicts = [judge([claim], {FIRST: 1, name: -1})[0].verdict for name in (LIMIT, "Costs from 1")]
    assert verdicts == ["reproduced under a reading", "reproduced"]


def test_the_limit_counts_both_for_and_against_the_paper():
    subjects = readings(study := compare(Paths())) | variations(study)
    path, *others = found = transients.checks(subjects)[5:]
    dearer = next(check for check in others if check.statement.startswith("(i) In the long run"))
    markups = next(check for check in found if check.statement == transients.MARKUPS.statement)
    (advice,) = welfare.advice(subjects)
    assert LIMIT not in path.under
    assert (dearer.verdict, dearer.under[LIMIT]) == ("reproduced under a reading", False)
    assert markups.verdict == "not reproduced"  # in the limit there is no higher price to explain
    assert [name for name, holds in advice.under.items() if holds] == [welfare.NET]


def test_the_averaged_price_rescues_claim_4_4_only_where_it_is_lower():
    def verdict(study):
        found = {check.statement: check for check in transients.checks(readings(study))}
        return found[transients.RIVALS_PRICE.statement]

    usual, idle = (verdict(compare(Paths(investment_cost=d))) for d in (1, 1e4))
    assert usual.reading == transients.UNDATED[transients.AVERAGED]
    assert idle.verdict == "not reproduced"


def test_a_reading_with_no_solution_is_left_out(monkeypatch):
    monkeypatch.setattr(appendix, "MAX_ROUNDS", 2)
    assert {FIRST, *READINGS} - {*readings(compare(Paths(max_cost=3)))} == {"Printed condition"}


@pytest.mark.parametrize("section", ["values", "transients", "welfare", "sensitivity", "beyond"])
def test_headline_results_respond_to_both_spillovers(section, monkeypatch):
    blank = MagicMock()  # drawing would take most of the time, and gives no result
    monkeypatch.setattr(sns, "heatmap", blank)
    monkeypatch.setattr(sns, "lineplot", blank)
    monkeypatch.setattr(sns, "barplot", blank)
    monkeypatch.setattr(style, "legend", blank)
    monkeypatch.setattr(style, "panels", lambda m=1, n=1, **_: (blank, [blank] * m * n))
    notebook = Project.shipped().notebook(f"rjv/{section}")
    small = {"max_cost": 3, "periods": 5, "efficacies": [2.5], "shock_probabilities": [0.1]}
    small |= {"discount_factor": 0.7, "investment_cost": 0.3}
    base = {name: value for name, value in small.items() if name in notebook.defaults}
    usual, moved = (
        execute_inline(notebook, notebook.validate(base | change)).results
        for change in ({}, {"low_spillover": 0.1, "high_spillover": 0.9})
    )
    differing = [name for name in [*usual][:8] if usual[name] != moved[name]]  # those plotted
    assert {name.rpartition("_")[2] for name in differing} >= {"low", "high"}


def test_the_map_reports_a_point_that_no_solver_can_handle(monkeypatch):
    def compare(settings, solve=beyond.compare):
        if settings.investment_efficacy == 1:
            raise ConvergenceError
        return solve(settings)

    monkeypatch.setattr(beyond, "compare", compare)
    settings = Beyond(max_cost=4, efficacies=[1, 2], shock_probabilities=[0.1])
    verdicts = beyond.claim_map(settings)
    assert beyond.pairs_solved_by(verdicts, beyond.UNSOLVED) == ["(1, 0.1)"]
    assert beyond.map_summary(verdicts).loc["4.2 horizon"].sum() == 4
    figure, _ = claims_figure(verdicts, [*beyond.VALUE_CLAIMS], settings.spillovers)
    assert "undefined" in [text.get_text() for text in figure.legends[0].texts]


@pytest.mark.parametrize(
    ("kind", "values", "message"),
    [
        (Paths, {"low_spillover": 0.8}, "low_spillover must be below high_spillover"),
        (Sensitivity, {"high_efficacy": 1}, "low_efficacy must be below high_efficacy"),
        (Paths, {"max_cost": 500}, "limiting distribution at max_cost = 500 would need"),
        (Welfare, {"starting_gap": 19}, "starting_gap cannot exceed max_cost"),
        (Beyond, {"shock_probabilities": [2]}, "shock_probabilities"),
    ],
)
def test_settings_that_cannot_work_are_refused(kind, values, message):
    with pytest.raises(InputError, match=message):
        kind.parse(values)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("section", SECTIONS)
def test_notebooks_run_when_nobody_invests_and_no_limit_is_unique(section):
    notebook = Project.shipped().notebook(f"rjv/{section}")
    awkward = {
        "max_cost": 2,
        "periods": 2,
        "discount_factor": 0.5,
        "investment_cost": 1e4,
        "cost_shock_probability": 0,
        "low_shock_probability": 0,
        "efficacies": [1],
        "shock_probabilities": [0],
    }
    values = {name: value for name, value in awkward.items() if name in notebook.defaults}
    record = execute_inline(notebook, notebook.validate(values))
    assert {check.verdict for check in record.checks} <= {"not applicable"}
    assert record.checks or section == "explore"
    assert all(diagnostic.passed for diagnostic in record.diagnostics)
