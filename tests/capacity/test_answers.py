"""The computed sentences follow the numbers."""

from types import SimpleNamespace

import numpy as np
import pytest

from cartels.capacity import Model
from cartels.replication.capacity import prose
from cartels.replication.capacity.experiments.industry import solve_industry
from cartels.replication.capacity.figures import states
from cartels.replication.capacity.prose import answers, explore

PAGE = SimpleNamespace(result=lambda *_: "")


@pytest.mark.parametrize(
    ("cases", "words"),
    [
        ([True], "the one state"),
        ([False], "no state"),
        ([True, True], "all 2 states"),
        ([True, False], "1 of the 2 states"),
        ([False, False], "none of the 2 states"),
    ],
)
def test_shares_read_as_a_person_would_write_them(cases, words):
    assert prose.some(np.array(cases), "state") == words


@pytest.mark.parametrize(
    ("persistence", "opening"),
    [(0.5, "All 20 random starts lead to the same"), (0.9, "Random starts lead to 2 competitive")],
)
def test_one_equilibrium_is_not_spoken_of_as_one_of_several(persistence, opening):
    industry = solve_industry(Model(demand_persistence=persistence), restarts=20, seed=0)
    assert prose.equilibria(PAGE, industry).startswith(opening)


@pytest.mark.parametrize(
    ("rate", "answer", "fate"),
    [
        (0.02, "cartel is unstable", "would rather compete"),
        (0.08, "cartel is stable", "is stable."),
        (0.1, "cartel is unstable", "only because a cheat"),
    ],
)
def test_the_fate_of_the_cartel_is_told_with_its_cause(rate, answer, fate):
    industry = solve_industry(Model(discount_rate=rate), restarts=1, seed=0)
    assert answer in answers.preemption(industry, [])
    assert "paper" not in answers.preemption(industry, [])
    assert fate in explore.fate(industry, 0)


@pytest.mark.parametrize(("hardness", "verb"), [(10, "raises"), (2.5, "lowers")])
def test_the_explorer_says_which_way_a_slump_moves_the_gain(hardness, verb):
    industry = solve_industry(Model(capacity_hardness=hardness), restarts=1, seed=0)
    assert f"A drop of 4 steps {verb}" in explore.position(industry, 5)


def test_a_map_of_differences_writes_the_change_and_offers_the_levels():
    model = Model(capacity_levels=2)
    columns = {name: states.gain(np.full(model.shape, v), "Ω") for name, v in [("a", 9), ("b", 7)]}
    drawn = states.state_maps(model, states.differences(columns))
    first, second = (
        {text.get_text() for text in panel.texts} for panel in drawn["figure"].axes[2:4]
    )
    assert (first, second) == ({"9"}, {"−2"})
    assert (drawn["data"]["b"] == 7).all()
