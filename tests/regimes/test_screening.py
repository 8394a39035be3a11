from itertools import product

import numpy as np
import pandas as pd
import pytest

from cartels import regimes


def test_the_unexplained_price_is_the_residual_of_a_regression(jec):
    columns = ["lakes", "dm1", "dm2", "dm3", "dm4", "season"]
    x = pd.get_dummies(jec.table[columns], columns=["season"]).to_numpy(float)
    y = np.log(jec.price)
    residuals = y - x @ np.linalg.solve(x.T @ x, x.T @ y)
    found = regimes.unexplained_price(jec)
    assert found.index.equals(jec.table.index)
    assert found.to_numpy() == pytest.approx(residuals.to_numpy(), abs=1e-10)


def test_a_break_is_the_step_that_fits_best_if_it_fits_well():
    """Every sequence of ten regimes, against a search over all steps up and down."""
    for dear in product([False, True], repeat=10):
        strays = {
            (start, way): sum(d != ((t >= start) == (way == "up")) for t, d in enumerate(dear))
            for start, way in product(range(1, 10), ["up", "down"])
        }
        best = min(strays, key=strays.__getitem__)
        fits = 4 * strays[best] <= min(sum(dear), 10 - sum(dear))
        assert regimes.single_break(pd.Series(np.where(dear, 0.9, 0.1))) == (best if fits else None)
