"""The explorer against the notebook that it points to, and wording against its numbers."""

import shlex
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cartels.replication.rjv import tables
from cartels.replication.rjv.checks.explore import diagnostics
from cartels.replication.rjv.experiments.comparison import compare
from cartels.replication.rjv.experiments.starts import costs, outlooks
from cartels.replication.rjv.figures.explore import GAIN, PRICE, explorer
from cartels.replication.rjv.prose import answers, words
from cartels.replication.rjv.sections import Explore, Welfare

SETTINGS = Explore(
    max_cost=5, periods=9, starting_gaps=[3], spillovers=[0.2, 0.7, 0.9], shock_probabilities=[0.3]
)


@pytest.fixture(scope="module")
def found():
    return outlooks(SETTINGS)


@pytest.mark.parametrize(("gap", "gamma"), [(3, 0.2), (3, 0.7), ("any", 0.9), ("any", 1)])
def test_the_command_of_a_position_gives_its_numbers(found, gap, gamma):
    position = {"starting_gap": gap, "spillover": gamma, "cost_shock_probability": 0.3}
    shown = explorer(SETTINGS, found)
    options = shlex.split(shown.run(position))[3:]
    settings = Welfare.parse(dict(zip(options[1::3], options[2::3], strict=True)))
    table = tables.one_industry(compare(settings), settings.starting_gap).xs(gamma, level="γ")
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
    assert words.moves("it", percent) == phrase


def test_an_answer_follows_the_numbers_and_leaves_the_paper_out_of_other_runs():
    gains = np.full((2, 4, 2, 2), -3.0)
    gains[0] = 5
    text = answers.values(SimpleNamespace(applies=False), SimpleNamespace(value_gains=gains))
    assert " ".join(text.split()).endswith(
        "raises a competing firm's value by 5.0%; the firm never loses. "
        "Sharing lowers a research cartel's value by 3.0%; "
        "the cartel loses at all 4 pairs, by up to 3%."
    )
