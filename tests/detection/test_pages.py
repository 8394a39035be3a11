"""The pages draw and say what the solver finds, whichever way that goes."""

import gc
import re
import warnings
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from cartels import CartelsWarning, detection
from cartels.replication.detection.pages import explore
from cartels.report import Page
from cartels.suite.inline import execute_inline
from cartels.suite.project import Project

QUICK = {"price_step": 0.5, "discount_factor": 0.4, "damage_persistence": 0.6}
# Buyers notice nothing, so price climbs as fast as it can and then stays put.
ASLEEP = QUICK | {"detection_scale": 0, "method": "converged", "nodes": [8, 4, 4, 7, 4]}
EXPECTED = CartelsWarning, DeprecationWarning  # a reader sees any other as a stray output


@pytest.fixture
def run(monkeypatch):
    """Run a notebook for its record, its figures, its answer and its warnings."""

    def watched(section, **values):
        seen, show = SimpleNamespace(figures={}, tables={}), Page.figure

        def figure(page, label, drawn, **more):
            seen.figures[label] = drawn
            show(page, label, drawn, **more)

        monkeypatch.setattr(Page, "figure", figure)
        monkeypatch.setattr(
            Page, "table", lambda _, label, data, **__: seen.tables.update({label: data})
        )
        monkeypatch.setattr(Page, "answer", lambda _, text: setattr(seen, "answer", text))
        notebook = Project.shipped().notebook(f"detection/{section}")
        gc.collect()  # or what earlier tests left open could warn in the middle of this run
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            seen.record = execute_inline(notebook, notebook.validate(values))
        assert [w.message for w in caught if not issubclass(w.category, EXPECTED)] == []
        seen.warnings = " ".join(str(w.message) for w in caught)
        return seen

    return watched


def draws(axes, values):
    lines = [line.get_ydata() for line in axes.lines]
    return any(len(line) == len(values) and np.allclose(line, values) for line in lines)


@pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
def test_each_panel_has_its_own_run_beside_the_benchmarks(run):
    plan = {"periods": 30, "formation": 5, "seed": 2}
    seen = run("price-paths", **QUICK, **plan, runs=8)
    usual, volatile = (
        detection.simulate(detection.solve(model, "collocation"), 4, **plan).loc[3]
        for model in (detection.Model(**QUICK), detection.Model(**QUICK, cost_variance=4))
    )
    assert draws(seen.figures["Figure 1"].axes[2], usual.price.loc[4:])
    for series in (usual.price.loc[4:], volatile.price.loc[4:], volatile.competitive_price):
        assert draws(seen.figures["Figure 2"].axes[2], series)
    first = detection.simulate(detection.solve(detection.Model(**QUICK), "collocation"), **plan)
    assert draws(seen.figures["Figure A"].axes[0], first.price[3:])
    assert "reproduced" not in seen.answer


@pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
def test_the_variances_are_those_of_the_reading_that_is_asked_for(run):
    model = QUICK | {"buyer_spread": "standard deviation", "cost_variance": 3}
    seen = run("variance", **model, runs=10, periods=20)
    solution = detection.solve(detection.Model(**model), "collocation")
    changes = detection.simulate(solution, 10, 20, formation=1).groupby("run").diff()
    variance = changes.query("period > 10").groupby("run").price.var().mean()
    assert seen.record.results["cartel_variance"].value == pytest.approx(variance)
    assert f"{variance:.3f}" in seen.answer
    assert "reproduced" not in seen.answer
    assert "-p method converged" not in seen.warnings


def test_a_price_that_overshoots_on_the_coarse_grid_gets_its_peak_and_a_warning(run):
    seen = run("deterministic-cost", price_step=0.25, damage_persistence=0.6, cost_variance=1)
    peak, steady = (seen.record.results[name].value for name in ("peak_price", "steady_price"))
    assert peak > steady + 1
    assert f"{peak:.2f}" in seen.answer
    assert "not" not in seen.answer.split()
    assert "deterred" not in seen.answer
    assert "-p method converged" in seen.warnings
    paper, own, *_ = seen.figures["Figure 5"].axes[0].lines
    assert [max(paper.get_ydata()), max(own.get_ydata())] == pytest.approx([64.75, peak])


def test_a_price_that_only_climbs_on_a_fine_grid_gets_neither(run):
    seen = run("deterministic-cost", **ASLEEP, periods=20)
    assert "not" in seen.answer.split()
    assert "-p method converged" not in seen.warnings


@pytest.mark.parametrize(
    ("section", "small"),
    [
        ("deterministic-cost", {"periods": 20}),
        ("price-paths", {"periods": 30, "formation": 5, "runs": 8}),
        ("variance", {"periods": 20, "runs": 10}),
    ],
)
def test_crushing_penalties_deter_a_cartel_that_is_not_called_the_benchmark(run, section, small):
    seen = run(section, **QUICK, **small, damage_multiple=10, fixed_fine=2000)
    assert "deterred" in seen.answer
    legends = [legend for figure in seen.figures.values() for legend in figure.legends]
    shown = " ".join(text.get_text() for legend in legends for text in legend.get_texts())
    shown += " ".join(table.to_csv() for table in seen.tables.values())
    assert "Your setting" in shown
    assert "Benchmark" not in shown
    assert "-p method converged" in seen.warnings


def test_a_cost_that_sticks_to_its_bound_has_no_pass_through(run):
    seen = run("variance", **QUICK, runs=10, periods=60, cost_drift=8)
    assert seen.record.results["competitive_variance"].value == 0
    assert "%" not in seen.answer


def test_two_penalties_that_leave_nothing_owed_are_drawn_apart(run):
    harsh = {"fixed_fine": 2000, "detection_floor": 0.5, "nodes": [8, 4, 4, 7, 4], "runs": 2}
    seen = run("accuracy", price_step=0.5, discount_factor=0.4, **harsh)
    _, damages, *_ = seen.figures["Figure D"].axes[0].lines
    assert list(damages.get_xdata() == 0) == [True, False, True]
    assert "deterred" in seen.answer


def test_other_damages_are_named_and_set_beside_the_papers(run):
    fine = {"method": "converged", "nodes": [8, 4, 4, 7, 4], "modifications_method": "collocation"}
    seen = run("deterministic-cost", damage_multiple=3, price_step=0.25, **fine)
    assert re.search(r"damages\D+1\.5 to 3\b", seen.answer)
    paper, _ = seen.figures["Figure 5"].axes[0].lines
    assert f"{max(paper.get_ydata()):.2f}" in seen.answer
    coarse = detection.solve(detection.Model(damage_multiple=3, price_step=0.25), "collocation")
    peak = detection.deterministic_path(coarse, 140).price.max()
    assert seen.tables["Table A"].Peak["Your setting", "As written"] == pytest.approx(peak)


def test_a_path_too_short_to_settle_says_so(run):
    slow = QUICK | {"detection_scale": 0, "max_price_change": 2}
    assert "settled" in run("deterministic-cost", **slow, periods=8).answer


@pytest.mark.parametrize(("sign", "denials"), [(1, 0), (-1, 4)])
def test_the_explorers_answer_gives_the_directions_that_it_finds(sign, denials):
    def outcome(damages, alertness):
        found = {"arrival": 20 + sign * 10 * alertness, "steady": 60 - sign * damages}
        return SimpleNamespace(landmarks=pd.Series(found | {"first value": sign, "competing": 0}))

    found = {(g, a): outcome(g, a) for g in (0, 1.5) for a in (0, 0.45)}
    page = SimpleNamespace(result=lambda name, value, decimals, **_: f"{value:.{decimals}f}")
    text = explore.answer(page, detection.Model(), found)
    assert len(re.findall(r"\b(?:not|none)\b", text)) == denials
