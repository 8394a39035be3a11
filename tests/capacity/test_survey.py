"""Grids of equilibria, and their comparison with the printed tables."""

import numpy as np
import pandas as pd
import pytest

from cartels import capacity
from cartels.capacity import Model
from cartels.capacity.long_run import transition_matrix
from cartels.errors import InputError
from cartels.replication.capacity.experiments import printed, survey
from cartels.replication.capacity.experiments.industry import race_length
from cartels.replication.capacity.pages import beyond, maps
from cartels.replication.capacity.sections import HUNDREDTHS, Beyond, EquilibriumTypes
from cartels.report.published import published


def test_every_numbered_exhibit_and_section_with_claims_is_listed():
    expected = {f"Figure {n}" for n in range(1, 12)} | {f"Table {n}" for n in range(1, 6)}
    expected |= {f"Footnote {n}" for n in (8, 9, 11, 14, 18)} | {"Appendix A", "Appendix B"}
    expected |= {f"Section {n}" for n in (1, 2.4, 3.1, 3.2, 3.3, 3.5, 3.6)}
    assert set(published("capacity")["exhibits"]) == expected


def test_the_tables_print_250_cells():
    counts = [
        sum(bool(printed.entry(rho, delta, rate)) for delta in HUNDREDTHS for rate in HUNDREDTHS)
        for rho in (0.5, 0.7, 0.9, 0.6)
    ]
    assert counts == [90, 80, 80, 0]


def test_a_survey_finds_what_a_search_finds():
    models = survey.grid(Model(), depreciation=[0.01, 0.08], discount_rate=[0.04])
    found = survey.survey(models, restarts=6, seed=1)
    for model in models:
        search = capacity.search_competition(model, restarts=6, seed=1)
        types = [capacity.limiting_distribution(e).type() for e in search.equilibria]
        assert list(found["type"][found["δ"] == model.depreciation]) == types


def test_an_unsolved_cell_is_shown_as_unsolved():
    models = survey.grid(Model(discount_rate=0.04), depreciation=[0.04, 0.1])
    found = survey.survey(models, restarts=2, max_path_steps=0)
    table = printed.compare(found)
    assert list(table["types"]) == ["?", "P"]
    assert list(table["equilibria"]) == [0, 1]
    assert list(table["cause"]) == ["unsolved", ""]
    ours = maps.overview(table)["figure"].axes[0]
    assert [text.get_text() for text in ours.texts] == ["?", ""]  # a type is shown by its colour
    assert beyond.by_cap(found, "least Ω", ".0f").iloc[0, 0] == "unsolved"


@pytest.mark.parametrize(("path_levels", "method"), [(0, "continuation"), (7, "path-following")])
def test_a_larger_industry_that_cycles_is_solved_on_either_side_of_path_levels(path_levels, method):
    model = Model(depreciation=0.04, discount_rate=0.03)
    capped = survey.raise_the_cap(survey.survey([model], restarts=1), model, [7], path_levels, 0)
    assert list(capped["M"]) == [6, 7]
    assert list(capped["method"]) == ["path-following", method]
    assert capped["least Ω"].to_numpy() == pytest.approx(capped["least Ω"][0], abs=0.01)


def test_a_survey_tells_which_cartels_fail_only_through_negative_sales():
    found = survey.survey([Model(discount_rate=0.1), Model(discount_rate=0.02)], restarts=2)
    assert list(found["cartel"]) == ["unstable", "unstable"]
    assert list(found["capped cartel"]) == ["no price war", "unstable"]


def test_the_length_of_a_race_is_the_sum_of_its_chances_of_lasting(competitive):
    s1, s2, _ = np.indices(competitive["P"].model.shape).reshape(3, -1)
    moves, racing, periods = transition_matrix(competitive["P"]).T, (s1 == s2) / 54, 0
    while racing.sum() > 1e-9:
        periods += racing.sum()
        racing = (moves @ racing) * (abs(s1 - s2) < 2)
    assert race_length(competitive["P"]) == pytest.approx(periods)


@pytest.mark.parametrize(
    ("rate", "modes", "cause", "exact", "overlap"),
    [  # at δ = 0.08 the paper prints P, P/A and A for r = 0.06, 0.07 and 0.08
        (0.08, {"A": "(3, 4)"}, "", True, True),
        (0.08, {"S": "(4, 4)"}, "mode (4, 4)", False, False),
        (0.08, {"S": "(3, 3)"}, "other type", False, False),
        (0.07, {"A": "(3, 4)"}, "mixed label", False, True),
        (0.06, {"A": "(3, 4)", "P": "(3, 5)"}, "extra type", False, True),
    ],
)
def test_each_difference_gets_its_cause(rate, modes, cause, exact, overlap):
    where = {"M": 6, "η": 10, "ρ": 0.5, "δ": 0.08, "r": rate}
    rows = [survey.BLANK | where | {"type": kind, "mode": mode} for kind, mode in modes.items()]
    table = printed.compare(pd.DataFrame(rows))
    assert table["cause"].item() == cause
    assert list(printed.agreement(table).iloc[0]) == [exact, overlap]


@pytest.mark.parametrize(
    ("kind", "values", "message"),
    [
        (EquilibriumTypes, {"restarts": [5, 5]}, "one for each"),
        (EquilibriumTypes, {"depreciations": [0.1, 0.1]}, "repeated"),
        (EquilibriumTypes, {"discount_rates": [2]}, "discount_rates"),
        (Beyond, {"larger_levels": [1000]}, "GB of memory"),
    ],
)
def test_refuses_bad_grids(kind, values, message):
    with pytest.raises(InputError, match=message):
        kind.parse(values)
