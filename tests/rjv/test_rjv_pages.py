"""The explorer against the notebook that it points to, and wording against its numbers."""

import importlib
import re
import shlex
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cartels import rjv
from cartels.replication.rjv.checks.beyond import claim_map
from cartels.replication.rjv.checks.explore import diagnostics
from cartels.replication.rjv.checks.welfare import SHARING_CLAIMS
from cartels.replication.rjv.experiments.comparison import compare
from cartels.replication.rjv.experiments.starts import costs, outlooks
from cartels.replication.rjv.pages import beyond
from cartels.replication.rjv.pages.explore import GAIN, PRICE, explorer, moves
from cartels.replication.rjv.sections import Beyond, Explore, Paths
from cartels.report import Page, Verdict
from cartels.suite.inline import execute_inline
from cartels.suite.project import Project

SETTINGS = Explore(
    max_cost=5, periods=9, starting_gaps=[3], spillovers=[0.2, 0.7, 0.9], shock_probabilities=[0.3]
)


@pytest.fixture(scope="module")
def found():
    return outlooks(SETTINGS)


@pytest.fixture
def run(monkeypatch):
    """Run a notebook, for what it says, its answer, its exhibits' data and its record."""

    def run(section, **values):
        seen = SimpleNamespace(said=[], answer="", data={})
        monkeypatch.setattr(Page, "say", lambda _, text: seen.said.append(text))
        monkeypatch.setattr(Page, "answer", lambda _, text: setattr(seen, "answer", text))
        monkeypatch.setattr(Page, "table", lambda _, n, data, **__: seen.data.update({n: data}))
        monkeypatch.setattr(Page, "figure", lambda _, n, f, data, **__: seen.data.update({n: data}))
        notebook = Project.shipped().notebook(f"rjv/{section}")
        seen.record = execute_inline(notebook, notebook.validate(values))
        return seen

    return run


@pytest.mark.parametrize(("gap", "gamma"), [(3, 0.2), (3, 0.7), ("any", 0.9), ("any", 1)])
def test_the_command_of_a_position_gives_its_numbers(found, run, gap, gamma):
    position = {"starting_gap": gap, "spillover": gamma, "cost_shock_probability": 0.3}
    shown = explorer(SETTINGS, found)
    options = shlex.split(shown.run(position))[3:]
    seen = run("welfare", **dict(zip(options[1::3], options[2::3], strict=True)))
    table = seen.data["Table C"].xs(gamma, level="γ")
    start = "uniform start" if gap == "any" else "from (1, 4)"
    prices, gains = (p.data[(p.data[[*position]] == position).all(axis=1)] for p in shown.panels)
    assert [*prices.query("Period == 9")[PRICE]] == pytest.approx([*table[f"Price, {start}"]])
    assert [*gains.query("chosen")[GAIN]] == pytest.approx([*table[f"Welfare gain (%), {start}"]])


def test_the_explorers_diagnostics_notice_another_equilibrium(found):
    key = "competition", 0.2, 0.3
    other = replace(found[key].solution, value=found[key].solution.value + 1e-3)
    cases = found, found | {key: replace(found[key], solution=other)}
    assert [all(d.passed for d in diagnostics(case)) for case in cases] == [True, False]


@given(st.integers(2, 200), st.floats(0, 1))
def test_starting_costs_have_the_gap_and_lie_around_the_middle(max_cost, share):
    low, high = costs(max_cost, gap := int(share * max_cost))
    assert (high - low, low >= 0, max_cost - low - high in (0, 1)) == (gap, True, True)


@pytest.mark.parametrize(
    ("percent", "phrase"),
    [
        (2.54, "raises it by 2.5%"),
        (-0.06, "lowers it by 0.1%"),
        (-0.04, "leaves it all but unchanged"),
        (np.nan, "has no defined effect on it"),
    ],
)
def test_a_change_is_worded_by_its_sign(percent, phrase):
    assert moves("it", percent) == phrase


def test_an_answer_follows_the_numbers_and_leaves_the_paper_out_of_other_runs(run):
    seen = run("values", max_cost=4, investment_efficacy=10, cost_shock_probability=0.05)
    gains = seen.data["Figure 1"][["Competition, γ = 1", "Cartel, γ = 1"]]
    assert [f"{mean:+.1f}" for mean in gains.mean()] == re.findall(r"(\S+)%", seen.answer)
    assert "paper" not in seen.answer


@pytest.mark.parametrize(("cost", "tied"), [(1, False), (200, True)])
def test_no_environment_is_called_best_where_several_tie(run, cost, tied):
    values = {"max_cost": 4, "periods": 5, "investment_cost": cost}
    seen, study = run("welfare", **values), compare(Paths(**values))
    policy = beyond.policy_text(Page("rjv/beyond", values), beyond.policy_table(study, study))
    texts = " ".join(seen.said), seen.answer, policy
    assert [bool(re.search(r"\btie\b", text)) for text in texts] == [tied] * 3
    assert ("nobody invests" in seen.answer) == tied
    assert seen.data["Figure B"]["Best, complete"].isna().all() == tied


def test_a_users_run_lists_no_claim_as_failing_and_its_checks_give_its_margins(run):
    seen = run("welfare", cost_shock_probability=0.5, max_cost=6, periods=10)
    assert "fail" not in " ".join([*seen.said, seen.answer])
    ours = {check.statement: check.ours for check in seen.record.checks}
    margins = seen.data["Table B"].Margin
    assert [ours[name] for name in margins.index] == pytest.approx([*margins])
    assert margins.min() < 0 < margins.max()
    sharing = [ours[claim.statement] for claim in SHARING_CLAIMS]
    assert sharing == pytest.approx([*seen.data["Table D"].loc["As written"]])


def test_a_users_run_sets_the_cartels_effect_beside_the_papers(run):
    values = {"cost_shock_probability": 0.5, "max_cost": 6}
    own, _, paper, _ = map(float, re.findall(r"(\S+)%", run("welfare", **values).answer))
    for said, changes in (own, values), (paper, {}):
        settings = Explore(**changes, spillovers=[], shock_probabilities=[])
        *_, rivals, cartel = outlooks(settings).values()
        assert abs(said) == pytest.approx(abs(cartel.gain(rivals, "any")), abs=0.05)


@pytest.mark.parametrize("section", ["values", "welfare"])
def test_counting_consumers_in_millions_changes_no_comparison(run, section):
    small = {"max_cost": 4, "discount_factor": 0.7}
    usual, scaled = (run(section, **small, market_size=5 * u, investment_cost=u) for u in (1, 1e-6))
    assert scaled.answer == usual.answer
    assert np.sign(scaled.data["Table B"]).equals(np.sign(usual.data["Table B"]))
    if section == "values":
        assert scaled.data["Table A"].equals(usual.data["Table A"])


def test_a_small_market_keeps_the_digits_of_its_welfare(run):
    small = {"max_cost": 4, "periods": 5}
    usual, scaled = (
        run("welfare", **small, market_size=5 * u, investment_cost=u) for u in (1, 1e-6)
    )
    gains = (next(text for text in seen.said if "the gains" in text) for seen in (usual, scaled))
    large, tiny = (np.array(re.findall(r"-?\d+\.\d+", text), float) for text in gains)
    assert large.any()
    assert tiny == pytest.approx(large * 1e-6)


@pytest.mark.parametrize("section", ["values", "sensitivity"])
def test_rounding_error_in_a_worthless_firm_is_not_called_a_gain_or_a_loss(run, section):
    seen = run(section, price_sensitivity=20, max_cost=6, discount_factor=0.5)
    gains = seen.data["Figure 1" if section == "values" else "Figure 7"]
    assert gains.loc[6, 6].isna().all()
    assert gains.loc[0, 0].notna().all()
    assert gains.min(axis=None) > -100
    assert "leave out" in seen.answer


def test_the_gains_that_are_shown_agree_with_sums_of_discounted_profits():
    study = compare(Paths(price_sensitivity=2))
    sums = []
    for gamma in 0, 1:
        solution = study.solutions["competition", gamma]
        flow = (rjv.bertrand(solution.model).profit - solution.investment).ravel()
        chain, total = rjv.transition_matrix(solution), flow
        for _ in range(1000):
            total = flow + solution.model.discount_factor * (chain @ total)
        sums.append(total)
    gains = study.value_gains[0, -1].ravel()
    shown = np.isfinite(gains)
    assert 0.5 < shown.mean() < 1
    assert 1 + gains[shown] / 100 == pytest.approx((sums[1] / sums[0])[shown], rel=1e-4)


def test_the_map_does_not_depend_on_the_unit_of_consumers():
    small = {"max_cost": 4, "efficacies": [1], "shock_probabilities": [0.1, 0.7]}
    usual, scaled = (
        claim_map(Beyond(**small, market_size=5 * u, investment_cost=u)) for u in (1, 1e-6)
    )
    assert scaled.verdict.equals(usual.verdict)


def test_a_cartel_that_is_best_with_full_sharing_does_not_tie_with_itself():
    values = {"max_cost": 6, "cost_shock_probability": 0.7, "discount_factor": 0.6}
    values |= {"market_size": 5e6}
    equal, free = (compare(Paths(**values), equal_investment=flag) for flag in (True, False))
    text = beyond.policy_text(Page("rjv/beyond", values), beyond.policy_table(equal, free))
    assert "cartel at γ = 1" in text


@pytest.mark.parametrize("section", ["values", "transients", "welfare", "sensitivity"])
def test_an_answers_verdicts_follow_the_checks(run, monkeypatch, section):
    rules = importlib.import_module(f"cartels.replication.rjv.checks.{section}")

    def unjudged(*subjects, checks=rules.checks):
        return [c.model_copy(update={"verdict": Verdict.NOT_CHECKABLE}) for c in checks(*subjects)]

    monkeypatch.setattr(rules, "checks", unjudged)
    monkeypatch.setattr("cartels.report.settings.departures", lambda _: [])
    answer = run(section, max_cost=3, discount_factor=0.7).answer
    assert "not checkable" in answer
    assert "reproduced" not in answer


def test_the_way_to_the_limit_is_left_out_of_a_large_industry(run):
    seen = run("transients", max_cost=41, periods=2, discount_factor=0.01)
    assert {"Figure 12", "Figure A"} & {*seen.data} == {"Figure 12"}
