"""Survival and the markers by age, against cartels that really are caught."""

import numpy as np
import pandas as pd
import pytest

from cartels import InputError
from cartels.detection import markers_by_age, simulate

pytestmark = pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")


def test_with_a_fixed_risk_survival_is_geometric_and_competition_bears_no_mark(case_one):
    paths = simulate(case_one, 5, 30, formation=11)
    paths["detection_chance"] = paths.detection_chance * 0 + 0.1
    trend = paths.index.get_level_values("period").to_numpy()
    ages = markers_by_age(paths.assign(price=paths.competitive_price + trend))
    np.testing.assert_allclose(ages.alive, 0.9 ** np.arange(20))
    np.testing.assert_allclose(ages.loc[2:, "variance ratio"], 1)
    np.testing.assert_allclose(ages.loc[2:, "passthrough"], 0.75)
    assert ages.loc[1].isna().tolist() == [False, True, True]


def test_the_weights_agree_with_catching_cartels_at_random(case_one):
    paths, age = simulate(case_one, 12, 20, formation=6), 8
    changes = paths.groupby("run").diff().query("6 <= period < 6 + @age").groupby("run")
    runs = pd.DataFrame(
        [
            (own.price.var(), own.competitive_price.var(), own.price.cov(own.cost), own.cost.var())
            for _, own in changes
        ]
    )
    chances = paths.detection_chance.unstack().loc[:, 6 : 4 + age].to_numpy()
    uncaught = (np.random.default_rng(0).random((40_000, *chances.shape)) > chances).all(axis=2)
    cartel, rival, both, cost = runs.iloc[uncaught.nonzero()[1]].mean()
    expected = [uncaught.mean(), cartel / rival, both / cost]
    assert markers_by_age(paths).loc[age].tolist() == pytest.approx(expected, rel=0.01)


def test_a_cartel_that_forms_at_once_is_refused(case_one):
    with pytest.raises(InputError, match="formation"):
        markers_by_age(simulate(case_one, 1, 10, formation=1))
