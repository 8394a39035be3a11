"""What the pages say and draw follows the numbers, at other parameters than the paper's too."""

from importlib import import_module
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from cartels.capacity import Model
from cartels.errors import ConvergenceError
from cartels.replication.capacity.experiments.industry import solve_industry
from cartels.replication.capacity.pages import beyond, explore, words
from cartels.report import Page
from cartels.suite.inline import execute_inline
from cartels.suite.project import Project

ONE_CELL = {"persistences": [0.5], "restarts": [2], "seeds": 1}
TINY = {"capacity_levels": 2, "demand_levels": 2}


@pytest.fixture
def run(monkeypatch):
    """Run a section, and collect its prose, its answer, its figures and its results."""

    def run(section, **values):
        seen = SimpleNamespace(prose="", answer="", captions={}, figures={}, data={})
        show = Page.figure

        def say(_, text):
            seen.prose += " ".join(text.split()) + " "

        def answer(_, text):
            seen.answer = " ".join(text.split())

        def figure(page, label, figure, **options):
            seen.figures[label], seen.data[label] = figure, options["data"]
            seen.captions[label] = options["caption"]
            show(page, label, figure, **options)

        with monkeypatch.context() as patch:
            for watcher in say, answer, figure:
                patch.setattr(Page, watcher.__name__, watcher)
            record = execute_inline(Project.shipped().notebook(f"capacity/{section}"), values)
        seen.results = {name: result.value for name, result in record.results.items()}
        return seen

    return run


def written(panel):
    """The numbers on a map, by own plants and the rival's."""
    places = {text.get_position(): float(text.get_text()) for text in panel.texts}
    return {(int(y) + 1, int(x) + 1): value for (x, y), value in places.items()}


@pytest.mark.parametrize(
    ("cases", "expected"),
    [
        ([], "no state"),
        ([True], "the one state"),
        ([False], "no state"),
        ([True, True], "all 2 states"),
        ([True, False], "1 of the 2 states"),
        ([False, False], "none of the 2 states"),
    ],
)
def test_shares_read_as_a_person_would_write_them(cases, expected):
    assert words.some(np.array(cases), "state") == expected


def test_a_map_has_own_plants_going_up_and_the_share_of_drops_is_the_one_judged(run):
    page = run("asymmetric", demand_persistence=0.9, restarts=20)
    industry = solve_industry(Model(demand_persistence=0.9), restarts=20, seed=0)
    assert page.results["competitive equilibria"] == 2
    share = page.results["Cartel: per cent of drops that raise the smaller Ω"]
    assert share == pytest.approx(100 * industry.chance_that_a_drop_helps(industry.cartel).mean())
    panel, omega = page.figures["Figure 5"].axes[1], industry.cartel.incremental_value[:, :, 4]
    assert not panel.yaxis_inverted()
    assert written(panel) == {(i + 1, j + 1): round(v) for (i, j), v in np.ndenumerate(omega)}


@pytest.mark.parametrize(("rate", "stable"), [(0.02, False), (0.08, True)])
def test_the_answer_tells_the_fate_of_the_cartel_and_makes_no_claim(run, rate, stable):
    page = run("preemption", discount_rate=rate, restarts=1)
    assert ("unstable" not in page.answer) == stable == (page.results["Cartel: least Ω"] > 0)
    assert "paper" not in page.answer
    assert "cycles" not in page.prose
    assert "name only" not in page.prose + page.answer


def test_prose_claims_neither_starts_that_cycled_nor_a_cartel_that_is_mostly_at_war(run):
    cycling = run("symmetric", depreciation=0.04, discount_rate=0.03, restarts=1)
    assert "cycles" in cycling.prose
    assert "path-following" in cycling.prose
    assert "name only" in run("symmetric", discount_rate=0.5, restarts=1).prose


def test_each_dot_sets_a_states_gain_against_that_at_the_first_persistence(run):
    page = run("robustness", hardnesses=[10], persistences=[0.5, 0.1], restarts=2)
    dots = page.figures["Figure 11"].axes[0].collections[0].get_offsets()
    assert np.array_equal(dots, page.data["Figure 11"][["ρ = 0.5", "ρ = 0.1"]])


def test_a_race_on_the_page_of_the_symmetric_industry_is_called_one(run):
    page = run("symmetric", depreciation=0.3, discount_rate=0.02, restarts=1)
    assert "race" in page.answer
    assert "unstable" in page.answer
    assert "symmetric" not in Project.shipped().notebook("capacity/symmetric").title.lower()


@pytest.mark.parametrize("section", ["stage-game", "asymmetric"])
def test_a_cartel_of_unrelated_goods_is_said_to_add_nothing(run, section):
    assert "adds nothing" in run(section, substitutability=1e-9, **TINY).answer


def test_maps_of_a_tiny_market_keep_their_digits_where_capacity_never_binds(run):
    page = run("stage-game", demand_intercept=0.01, demand_slope=1e4, **TINY)
    assert "nan" not in " ".join(page.captions.values())
    figure, gain = page.figures["Figure 3"], page.data["Figure 3"].iloc[0, 0]
    unit = float(figure.get_suptitle().split()[-1])
    assert written(figure.axes[0])[1, 1] * unit / gain == pytest.approx(1, rel=0.01)


@pytest.mark.parametrize(("least", "share"), [(50.0, "all 2"), (40.0, "1 of the 2")])
def test_paths_are_compared_with_continuation_only_where_both_were_used(least, share):
    rows = {"type": "P", "time at M": 0.0, "least Ω": [50.0, 50.0, 50.0]}
    followed = pd.DataFrame(rows | {"method": "path-following"})
    methods = ["continuation", "continuation", "path-following"]
    continued = pd.DataFrame(rows | {"method": methods, "least Ω": [50.0, least, 0.0]})
    assert share in beyond.paths_against_continuation(followed, continued)


def test_an_unsolved_cell_is_drawn_as_unsolved(run, monkeypatch):
    def fail(*_):
        raise ConvergenceError("No path led to an equilibrium.")

    monkeypatch.setattr(import_module("cartels.capacity.search"), "_rescue", fail)
    page = run("equilibrium-types", depreciations=[0.04, 0.1], discount_rates=[0.04], **ONE_CELL)
    assert page.results["unsolved"] == 1
    assert [text.get_text() for text in page.figures["Table 3"].axes[1].texts] == ["?", "P"]


@pytest.mark.parametrize(("depreciation", "panels", "exact"), [(0.08, 2, 1), (0.085, 1, None)])
def test_only_a_printed_cell_is_compared(run, depreciation, panels, exact):
    page = run("equilibrium-types", depreciations=[depreciation], discount_rates=[0.08], **ONE_CELL)
    assert len(page.figures["Table 3"].axes) == panels
    assert page.results.get("exact") == exact


@pytest.mark.parametrize(
    ("rate", "fate"), [(0.02, "would rather compete"), (0.08, "is stable"), (0.1, "cheat")]
)
def test_the_explorer_tells_the_fate_of_the_cartel_with_its_cause(rate, fate):
    assert fate in explore.fate(solve_industry(Model(discount_rate=rate), restarts=1, seed=0), 0)


@pytest.mark.parametrize(("hardness", "verb"), [(10, "raises"), (2.5, "lowers")])
def test_the_explorer_says_which_way_a_slump_moves_the_gain(hardness, verb):
    industry = solve_industry(Model(capacity_hardness=hardness), restarts=1, seed=0)
    assert verb in explore.position(industry, 5)
