"""The pages stay true away from the paper's parameters."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from cartels.replication.regimes.pages.regime_words import OTHER, RAILROAD, dates
from cartels.report import Page
from cartels.suite.inline import execute_inline
from cartels.suite.project import Project

pytestmark = [
    pytest.mark.filterwarnings("ignore::cartels.CartelsWarning"),
    pytest.mark.usefixtures("one_build"),
]
SHORT = {"iterations": 600, "burn_in": 300, "chains": 2}
OWN = {
    "data_file": str(Path(__file__).parent / "files/large_shifter.csv"),
    "demand_shifters": ["income"],
    "supply_shifters": ["fuel"],
    "regime_column": "cartel",
}


@pytest.fixture
def run(monkeypatch):
    """A function from settings to a page's answer, and its exhibits and captions by label."""

    def page(section, **values):
        answers, exhibits, captions = [], {}, {}

        def keep(_, label, exhibit, *, caption, **__):
            exhibits[label], captions[label] = exhibit, " ".join(caption.split())

        monkeypatch.setattr(Page, "answer", lambda _, text: answers.append(" ".join(text.split())))
        monkeypatch.setattr(Page, "figure", keep)
        monkeypatch.setattr(Page, "table", keep)
        notebook = Project.shipped().notebook(f"regimes/{section}")
        execute_inline(notebook, notebook.validate(values))
        return *answers, exhibits, captions

    return page


def test_the_papers_rows_stand_beside_ours_only_on_its_data(run):
    answer, exhibits, _ = run("posterior", correlated_shocks=False, **SHORT)
    assert exhibits["Table 2"].loc["β1 slope, paper", "mean"] == 0.259
    assert "Table 2" in answer
    answer, exhibits, _ = run("posterior", correlated_shocks=False, first_period=9, **SHORT)
    assert not any("paper" in text for text in [answer, *exhibits["Table 2"].index])


@pytest.mark.parametrize(
    ("section", "label", "more"),
    [
        ("data", "Figure A", {}),
        ("posterior", "Figure 1", SHORT),
        ("beyond", "Figure D", SHORT),
    ],
)
def test_a_users_cartel_is_shaded_and_competition_is_not(run, section, label, more):
    axes = run(section, **OWN, **more)[1][label].axes[0]
    (shade,) = axes.collections[0].get_paths()
    shaded = [shade.contains_point((period, 0.5)) for period in range(2, 60)]
    assert shaded == list(pd.read_csv(OWN["data_file"])["cartel"][1:-1] == 1)
    assert "war" not in axes.get_title("left")


def test_lasting_regimes_are_dated_in_the_answer(run):
    answer, *_ = run("posterior", markov=True, weak_priors=True, **OWN, **SHORT)
    assert "16 to 30 and 46 to 60" in answer  # the file's true cartel


def test_a_prior_that_swamps_the_regimes_is_owned_up_to(run):
    answer, _, captions = run("posterior", covariance_scale=1e4, **OWN, **SHORT)
    assert "not distinct" in answer
    assert "does not find two" in captions["Figure 1"]


def test_priors_that_penalize_a_steep_curve_are_not_said_to_reward_it(run):
    _, exhibits, captions = run("beyond", covariance_degrees=50, **OWN, **SHORT)
    alone, with_priors = (line.get_ydata()[-1] for line in exhibits["Figure C"].axes[0].lines)
    assert with_priors < alone
    assert "priors penalize" in captions["Figure C"]


def test_spells_are_dated_by_their_first_and_last_periods():
    chance = pd.Series([0.1, 0.2, 0.9, 0.4, 0.8, 0.7], range(1990, 1996))
    assert "1990 to 1991 and 1993<" in dates(chance, RAILROAD)
    assert "1992 and 1994 to 1995<" in dates(chance, OTHER)
    assert dates(chance * 0, OTHER).startswith("No period")
    many = pd.Series(np.append(np.tile([1, 0], 10), [1, 1, 1]))
    assert "11 stretches, of which the longest covers periods 20 to 22" in dates(many, OTHER)
