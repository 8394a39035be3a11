"""What the pages say and the explorer draws, on markets and data other than the defaults."""

import dataclasses
import re
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.text import Text

from cartels import CartelsWarning, InputError, stakes
from cartels.replication.stakes.checks.explore import diagnostics
from cartels.replication.stakes.experiments import explore, geometry
from cartels.replication.stakes.experiments.propositions import random_market
from cartels.replication.stakes.pages.explore import position
from cartels.report import Page
from cartels.stakes.enforcement import RepeatedGame
from cartels.suite.inline import execute_inline
from cartels.suite.project import Project

SYMMETRIC = stakes.Market(slopes=[[-2, 1], [1, -2]], intercepts=[10, 10], costs=[1, 1])
COMPLEMENTS = SYMMETRIC.replace(slopes=[[-2, -1], [-1, -2]])


def outcomes(*positions):
    names = [*explore.STAKES, "patience"]
    return explore.outcomes(SYMMETRIC, [dict(zip(names, at, strict=True)) for at in positions])


@given(st.integers(0, 10**6), st.floats(0.01, 1), st.booleans())
def test_the_outline_parts_enforceable_prices_from_the_rest(seed, beta, complements):
    market = COMPLEMENTS if complements else random_market((1, 2), np.random.default_rng(seed))
    game, edge = RepeatedGame(market, beta), explore.enforceable(market, beta)[1:-1]
    outwards = 1e-3 * (edge - game.bertrand.prices)
    assert (game.slack(edge - outwards).min(axis=1) > 0).all()
    assert (game.slack(edge + outwards).min(axis=1) < 0).all()


def test_unrelated_products_have_no_outline():
    with pytest.raises(InputError, match="depends on both prices"):
        explore.enforceable(SYMMETRIC.replace(slopes=[[-2, 0], [1, -2]]), 0.5)


def test_an_outline_for_another_patience_fails_its_diagnostics():
    found = diagnostics(
        SYMMETRIC, outcomes((1, 1, 0.4)), {0.4: explore.enforceable(SYMMETRIC, 0.7)}
    )
    assert [diagnostic.passed for diagnostic in found] == [True, False, False]


def test_the_sentence_follows_the_sliders():
    def said(*at):
        return position(outcomes(at).iloc[0])

    kept, broken, hopeless = said(1, 1, 0.53), said(1, 1, 0.52), said(0, 1, 0.99)
    assert "0.529" in kept  # 9/17
    assert "0.529" in broken
    assert ["cheats" in text for text in (kept, broken, hopeless)] == [False, True, True]
    assert "Firm 2" in hopeless
    assert not re.search(r"\d", said(0, 0, 0.1))


@pytest.fixture
def run(monkeypatch):
    """Run a notebook, and keep what it says, answers and draws."""
    seen = SimpleNamespace(said=[], figures={})

    def figure(page, label, drawn, show=Page.figure, **rest):
        seen.figures[label] = drawn
        show(page, label, drawn, **rest)

    monkeypatch.setattr(Page, "say", lambda _, text: seen.said.append(" ".join(text.split())))
    monkeypatch.setattr(Page, "answer", lambda _, text: setattr(seen, "answer", text))
    monkeypatch.setattr(Page, "figure", figure)

    def execute(section, **values):
        notebook = Project.shipped().notebook(f"stakes/{section}")
        record = execute_inline(notebook, notebook.validate(values))
        seen.results = {name: result.value for name, result in record.results.items()}
        return seen

    return execute


def texts(figure):
    """Drawing fails on a name that is taken for mathematics."""
    figure.draw_without_rendering()
    return " ".join(text.get_text() for text in figure.findobj(Text))


def test_stakes_lower_the_prices_of_complements_whatever_the_firms_are_called(run):
    names = ["$a^^b$", "_c"]
    page = run("equilibria", **dict(COMPLEMENTS) | {"owners": names}, theta=0.5, coalition=names)
    assert "9.7% lower" in page.answer  # 2.4 to 13/6
    assert page.figures["Figure A"].axes[0].lines[0].get_ydata()[-1] == pytest.approx(-175 / 18)
    assert "_c" in texts(page.figures["Figure B"])


def test_a_merger_is_measured_against_separate_firms(run):
    slopes = [[-2, 1, 0], [1, -2, 0], [0, 0, -2]]
    names = ["Northern Milling and Flour Company"] * 2 + ["Consolidated Bakeries of the South"]
    market = {"slopes": slopes, "intercepts": [10, 10, 10], "costs": [1, 1, 1], "owners": names}
    page = run("equilibria", **market, theta=0.5, coalition=names[1:])
    # Two prices go from 4 to 5.5, on sales of 6 each. The third stays at 3, on sales of 4.
    assert page.results["price rise from merger, %"] == pytest.approx(30)
    assert "30.0% higher" in page.answer
    for figure in page.figures.values():
        assert figure.legends[0].get_window_extent().width <= figure.bbox.width


def test_a_product_that_sells_only_after_a_merger_does_not_stop_the_page(run):
    slopes = [[-2, 1.6, 0], [1.6, -2, 0], [0.1, 0.1, -2]]
    market = {"slopes": slopes, "intercepts": [10, 10, 1], "costs": [1, 1, 1.4]}
    with pytest.raises(InputError):
        stakes.equilibrium(stakes.Market(**market))
    page = run("equilibria", **market, owners=[1, 1, 2], theta=0.5)
    assert "price rise from merger, %" not in page.results


def test_a_belief_that_grows_is_not_said_to_fade(run):
    page = run("equilibria", theta=-6)
    assert any("does not fade" in text for text in page.said)
    losses = 100 * (
        1 - np.divide(*(stakes.equilibrium(stakes.Market(), s).profits for s in (-6, 0)))
    )
    assert all(f"{loss:.1f}% lower" in page.answer for loss in losses)


def test_a_firm_that_loses_at_the_joint_maximum_is_named_in_any_units(run):
    market = {"slopes": [[-2e9, 1e9], [-5e8, -2e9]], "costs": [1e-9, 1.1e-9]}
    page = run("frontier", **market, patient=0.05, markets=1)
    assert "firm 2 would earn" in " ".join(page.answer.split())
    said = " ".join(page.said)
    assert "Only one best agreement" in said
    assert not re.search(r"\b(inf|nan|0\.00)\b", said)


@given(st.integers(0, 10**6), st.floats(0.05, 1), st.booleans())
def test_prices_with_a_given_slack_have_it(seed, beta, complements):
    market = COMPLEMENTS if complements else random_market((1, 2), np.random.default_rng(seed))
    game, wanted = RepeatedGame(market, beta), np.array([-0.1, 0, 1e6])
    second = np.full(3, game.bertrand.prices[1] + (-0.1 if complements else 0.1))
    found = game.slack(geometry.prices_with_slack(game, second, wanted))[:, 0]
    assert found == pytest.approx([-0.1, 0, np.nan], abs=1e-9, nan_ok=True)


def test_a_named_coalition_and_wars_that_do_not_show_are_answered(run):
    small = {"draws": 99, "replications": 1, "sample_sizes": [60], "tracked_periods": 40}
    noisy = {"demand_noise": 1, "cost_shift": 0.05, "cost_noise": 0.4, "wars": [[5, 20]]}
    with pytest.warns(CartelsWarning, match="not Pareto optimal"):
        page = run("estimation", **small, **noisy, coalition=["A", "C"])
    answer = " ".join(page.answer.split())
    assert "do not show that firms A and C" in answer
    assert "overlap" in answer


def test_no_patience_enforces_prices_that_harm_a_firm(run):
    page = run(
        "frontier", **SYMMETRIC.model_dump(exclude={"owners"}), theta=[[1, 0], [1, 1]], markets=1
    )
    assert "critical discount factor 1" in page.results
    assert "critical discount factor 2" not in page.results
    assert not re.search(r"\b(inf|nan)\b", " ".join(page.said))
    assert "12.5%" in page.answer  # 18 to 20.25
    assert "0.53" in page.answer  # 9/17


@pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
@pytest.mark.parametrize(
    ("stake", "changes", "found"),
    [(0.5, {}, True), (0, {}, False), (0.5, {"fit_p_value": 0.001}, False)],
)
def test_own_data_give_a_stake_only_as_a_finding(stake, changes, found, run, tmp_path, monkeypatch):
    panel, names = stakes.simulate(stakes.Market(), stake, 300), ["$a^^b$", "<i>c", "_d"]
    wage, demand = np.hsplit(panel.shifters, 2)
    series = {"price": panel.prices, "quantity": panel.quantities, "margin": panel.margins}
    series |= {"wage": wage, "local_demand": demand}
    rows = pd.DataFrame({name: values.ravel() for name, values in series.items()})
    weeks = pd.date_range("2020-01-06", periods=300, freq="7D").repeat(3)
    rows = rows.assign(period=weeks, product=names * 300, firm=names * 300)
    rows.to_csv(path := tmp_path / "sales.csv", index=False)

    def altered(*given, estimate=stakes.estimate, **options):
        return dataclasses.replace(estimate(*given, **options), **changes)

    monkeypatch.setattr(stakes, "estimate", altered)
    page = run("estimation", data_file=str(path), margin_column="margin", draws=199, replications=0)
    assert page.results["coordination found"] == found
    assert np.isnan(page.results["mean stake"]) != found
    assert any(map(str.isdigit, page.answer)) == ("no proof" in page.answer) == found
    assert list(page.figures) == (["Figure A", "Figure D"] if found else ["Figure D"])
    assert sum("Not a finding" in text for text in page.said) == (0 if found else 2)
    assert not any(name in " ".join([*page.said, page.answer]) for name in names[:2])
    assert all("_d" in texts(figure) for figure in page.figures.values())


def test_a_screen_refuses_the_level_of_a_test():
    with pytest.raises(InputError, match="confidence level"):
        stakes.screen(stakes.estimate(stakes.read_panel(), draws=99), 0.05)
