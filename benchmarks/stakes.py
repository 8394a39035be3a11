"""The bootstrap of the stakes estimator, against a loop over statsmodels fits."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from statsmodels.regression.linear_model import OLS

from benchmarks.harness import Ratio, Scaling, allocated, timed
from cartels import stakes
from cartels.stakes.estimation import interval
from cartels.stakes.reduced_form import resamples

THETA = [[1, 0.3, 0.6], [0.1, 1, 0.8], [0.5, 0, 1]]
DRAWS = 999


def statsmodels_chain(shifters: np.ndarray, prices: np.ndarray, sales: np.ndarray) -> np.ndarray:
    """The stakes and cost effects of single-product firms, from five least-squares fits.

    It shares one first stage among the firms and asks for no standard errors, so it is quicker
    than calling an instrumental-variables routine.
    """
    count = prices.shape[1]
    instruments = np.column_stack([np.ones(len(prices)), shifters])
    reduced = OLS(prices, instruments).fit().params
    fitted, effects = instruments @ reduced, reduced[1 + count :].T
    slopes, shifts, theta = np.empty((count, count)), np.zeros((count, count)), np.eye(count)
    for i in range(count):
        regressors = np.column_stack([fitted, instruments[:, [1 + count + i, 0]]])
        *slopes[i], shifts[i, i], _ = OLS(sales[:, i], regressors).fit().params
    for i, rivals in enumerate(~np.eye(count, dtype=bool)):
        terms = effects.T * slopes[:, i]
        psi = -(shifts + slopes @ effects)[i] - terms[:, i]
        theta[i, rivals] = np.linalg.lstsq(terms[:, rivals], psi)[0]
    costs = prices + sales @ np.linalg.inv(theta * slopes.T).T
    cost_effects = OLS(costs, instruments[:, : 1 + count]).fit().params.T
    return np.r_[theta[~np.eye(count, dtype=bool)], cost_effects.ravel()]


def statsmodels_bootstrap(panel: stakes.Panel) -> np.ndarray:
    shifters = (panel.shifters - panel.shifters.mean(axis=0)) / panel.shifters.std(axis=0)
    draws = [
        statsmodels_chain(shifters[rows], panel.prices[rows], panel.quantities[rows])
        for batch in resamples(len(shifters), DRAWS, 1, np.random.default_rng(0))
        for rows in batch
    ]
    return interval(np.array(draws), 0.95).T


def measure() -> Iterator[Ratio | Scaling]:
    panel = stakes.simulate(stakes.Market(), THETA, 2000)
    ours, result = timed(lambda: stakes.estimate(panel, draws=DRAWS, prewhiten=False), repeats=5)
    baseline, intervals = timed(lambda: statsmodels_bootstrap(panel))
    units = np.tile(np.r_[1, panel.shifters.std(axis=0)[:3]], 3)[:, None]
    expected = np.vstack([result.stakes[["low", "high"]], result.costs[["low", "high"]] * units])
    np.testing.assert_allclose(intervals, expected, atol=1e-8)
    task = "999 bootstrap draws of the stakes, 3 firms"
    yield Ratio(f"{task}, 2,000 periods", "a loop over statsmodels fits", ours, baseline)

    for periods in (2000, 8000, 32000):
        run = partial(
            stakes.estimate, stakes.simulate(stakes.Market(), THETA, periods), draws=DRAWS
        )
        yield Scaling(task, periods, "periods", timed(run)[0], allocated(run))
