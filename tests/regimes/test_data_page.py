"""What the pages say of a user's market, and the rules of its checks."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from cartels import ConvergenceError, regimes
from cartels.replication.regimes.checks import data as checks
from cartels.replication.regimes.experiments.size import Design
from cartels.report import Page
from cartels.suite.execute import execute_inline
from cartels.suite.project import Project

pytestmark = [
    pytest.mark.filterwarnings("ignore::cartels.CartelsWarning"),
    pytest.mark.usefixtures("one_build"),
]
FILES = Path(__file__).parent / "files"
COLUMNS = {"demand_shifters": ["income"], "supply_shifters": ["fuel"]}
both_pages = pytest.mark.parametrize("section", ["data", "posterior"])


@pytest.fixture
def run(monkeypatch):
    """A function from a file and settings to the page's results, and all that it shows."""

    def page(path, section="data", project=None, **values):
        shown = []
        monkeypatch.setattr(Page, "_show", lambda _, bundle, *__: shown.extend(bundle.values()))
        notebook = (project or Project.shipped()).notebook(f"regimes/{section}")
        if section != "data":
            values |= {"iterations": 150, "burn_in": 50, "chains": 2}
        values = notebook.validate({"data_file": str(path), **COLUMNS, **values})
        results = execute_inline(notebook, values).results
        text = " ".join(" ".join(shown).split())
        return {name: result.value for name, result in results.items()}, text

    return page


def test_persistent_shocks_are_not_reported_as_a_cartel(run):
    results, text = run(FILES / "persistent_no_cartel.csv")
    assert results["likelihood_ratio"] == pytest.approx(58.5, abs=0.05)
    assert results["regime_p_value"] > 0.05
    assert results["autocorrelation"] > 0.9
    assert "much too narrow" in text
    assert math.isnan(results["price_effect"])
    assert math.isnan(results["collusive_periods"])
    assert text.index("do not establish two regimes") < text.index("Table 1")
    for finding in ("price effect", "β₃", "fit better", "probability of collusion", "undefined"):
        assert finding not in text


def test_a_released_notebook_gets_the_same_verdict(run):
    release = Path(__file__).parents[1] / "release/d1a5895/project"
    _, text = run(FILES / "persistent_no_cartel.csv", project=Project(release, release))
    assert "no good reason" in text


def test_a_cartel_is_reported_and_small_coefficients_keep_their_digits(run):
    results, text = run(FILES / "large_shifter.csv", regime_column="cartel")
    assert results["regime_p_value"] < 0.01
    assert results["demand_elasticity"] == pytest.approx(-1.541, abs=0.0005)
    assert results["price_effect"] == pytest.approx(27.0, abs=0.05)
    assert "Two regimes fit better" in text
    assert "One break" not in text
    assert ">1.56e-05<" in text
    assert ">0.000<" not in text


def test_no_peak_leaves_the_two_stage_estimates(run, monkeypatch):
    def fail(*_, **__):
        raise ConvergenceError

    monkeypatch.setattr(regimes, "maximum_likelihood", fail)
    results, text = run(FILES / "large_shifter.csv")
    assert "no peak" in text
    assert results["demand_elasticity"] == pytest.approx(-1.561, abs=0.0005)


@both_pages
def test_weak_instruments_a_trend_and_the_window_are_named(section, run, tmp_path):
    assert "the slope of supply cannot be trusted" in run(FILES / "weak.csv", section)[1]
    Design(trend=2).market(80, np.random.default_rng(0)).table.to_csv(tmp_path / "trend.csv")
    text = run(tmp_path / "trend.csv", section, last_period=70)[1]
    assert "The price drifts up" in text
    assert "70 of the 80 periods" in text


@both_pages
def test_an_unnamed_cycle_is_named_and_gives_no_finding(section, run, tmp_path):
    Design(cycle=0.5).market(120, np.random.default_rng(0)).table.to_csv(tmp_path / "cycle.csv")
    results, text = run(tmp_path / "cycle.csv", section)
    assert "cycle of about 12 periods" in text
    assert math.isnan(results["price_effect" if section == "data" else "price_effect_median"])


@both_pages
@pytest.mark.parametrize(("factor", "way"), [(3, "up"), (1 / 3, "down")])
def test_a_tax_is_called_one_break(section, run, tmp_path, factor, way):
    table = Design().market(150, np.random.default_rng(0)).table
    table.loc[100:, ["price", "quantity"]] *= [factor, factor**-0.84]
    table.to_csv(tmp_path / "tax.csv")
    assert f"shifts {way} around period 101 and stays" in run(tmp_path / "tax.csv", section)[1]


def test_each_check_can_fail_and_can_hold(jec, fit, market):
    def verdicts(checked):
        return [check.holds for check in checked if check.scored]

    assert verdicts(checks.table_1(jec)) == [True]
    assert verdicts(checks.table_1(regimes.load_jec(last_period=327))) == [False]
    quoted = fit.estimates.copy()
    quoted[["demand_elasticity", "collusion_effect"]] = -0.8, 0.545
    assert verdicts(checks.porter(replace(fit, estimates=quoted))) == [True, True, True]
    other = regimes.maximum_likelihood(market(collusion_effect=0)[0])  # elastic, with one regime
    assert verdicts(checks.porter(other)) == [False, False, False]
