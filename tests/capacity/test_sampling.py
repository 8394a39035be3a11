"""The allowance for the luck of the starts excuses a rare type, and no more."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from cartels.capacity import Model
from cartels.replication.capacity.experiments import sampling, survey


@pytest.mark.parametrize(("ours", "theirs"), [(10, 10), (20, 20), (110, 10), (220, 20)])
def test_a_cell_is_seldom_rejected_if_our_solver_is_the_authors(ours, theirs):
    counts, shares = np.arange(ours + 1), np.linspace(0, 1, 501)
    chances = np.array([sampling.chance_of_missing(k, ours, theirs) for k in counts])
    assert chances[3] == pytest.approx(
        stats.fisher_exact([[3, ours - 3], [0, theirs]], alternative="greater").pvalue
    )
    rejected = stats.binom.pmf(counts[:, None], ours, shares)[chances < sampling.LEVEL].sum(axis=0)
    assert 0 < np.max(rejected * (1 - shares) ** theirs) < sampling.LEVEL


@pytest.mark.parametrize(
    ("starts", "fits"),
    [({"S": 20}, True), ({"S": 14, "A": 6}, True), ({"S": 13, "A": 7}, False), ({"A": 1}, False)],
)
def test_a_common_extra_type_or_a_missing_one_fails(starts, fits):
    cell = {"ρ": 0.5, "δ": 0.01, "r": 0.1, "tried": 20}  # printed as S
    found = pd.DataFrame([cell | {"type": kind, "starts": n} for kind, n in starts.items()])
    assert sampling.could_be_printed(found, found["type"]) == fits


def test_more_starts_go_only_to_a_cell_that_lacks_a_printed_type():
    complete = survey.survey([Model()], cartels=False, restarts=2)
    assert set(sampling.search_further(complete, 0)["tried"]) == {2}
    lacking = survey.survey(
        [Model(depreciation=0.02, discount_rate=0.05)], cartels=False, restarts=1
    )
    assert set(sampling.search_further(lacking, 0)["type"]) == {"A", "S"}
