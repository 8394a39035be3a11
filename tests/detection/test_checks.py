"""The sampling bands, and verdicts under two readings."""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm

from cartels.replication.detection.checks.common import falling, rising, under_readings
from cartels.replication.detection.experiments import bands
from cartels.replication.detection.experiments.configurations import CONFIGURATIONS
from cartels.replication.detection.experiments.study import DEVIATION, WRITTEN
from cartels.report import Claims
from cartels.report.published import published


def test_published_lists_every_numbered_exhibit_and_result():
    counts = {"Figure": 8, "Table": 3, "Result": 4}
    numbered = {f"{kind} {i + 1}" for kind, count in counts.items() for i in range(count)}
    assert numbered | {"Section 3.2", "Appendix"} <= set(published("detection")["exhibits"])
    tables = published("detection")["tables"]
    assert list(tables["Table 1"]) == list(tables["Table 3"]) == list(CONFIGURATIONS)
    for name, (variance, _) in tables["Table 2"].items():
        assert variance == pytest.approx(tables["Table 1"][name][2], abs=5e-4)


@pytest.fixture(scope="module")
def tables():
    """Tables redrawn from runs whose every statistic is normal, with mean 1 and s.d. 0.1."""
    index = pd.MultiIndex.from_product([[WRITTEN], CONFIGURATIONS, range(4000)])
    columns = ["collusion", "competition", "adj. R²"]
    columns += [f"{kind} {lag}" for kind in ("lag", "t") for lag in range(4)]
    values = np.random.default_rng(0).normal(1, 0.1, (len(index), len(columns)))
    return bands.redraw(pd.DataFrame(values, index, columns).assign(**{"σ²": 2.0}), seed=0)


def test_bands_match_the_laws_of_normal_samples(tables):
    tails = np.array([0.025, 0.975])
    exact = {
        (0, "Cartel mean"): norm(1, 0.1 / np.sqrt(10)).ppf(tails),
        (0, "No cartel max"): norm(1, 0.1).ppf(tails ** (1 / 10)),
        (2, "lag 1"): norm(1, 0.1).ppf(tails),
    }
    for (table, column), ends in exact.items():
        ours = [end[column].mean() for end in tables[table].band(WRITTEN)]
        assert ours == pytest.approx(ends, abs=0.006)


def test_a_wrong_model_misses_more_than_chance_allows(tables):
    outside, allowed = tables[2].misses(WRITTEN)
    assert 8 <= allowed <= 11  # near the binomial's 10, since these 117 cells are independent
    assert outside > 110


@pytest.mark.parametrize(("count", "size"), [(500, 0.15), (5000, 0.05)])
def test_how_often_true_tables_of_skewed_and_correlated_runs_are_rejected(count, size):
    """Bands from few runs have errors of their own, which raise the test's size above 5%."""
    index = pd.MultiIndex.from_product([[WRITTEN], CONFIGURATIONS, range(count)])
    columns = ["collusion", "competition", "adj. R²"]
    columns += [f"{kind} {lag}" for kind in ("lag", "t") for lag in range(4)]

    def redrawn(seed):
        noise = np.random.default_rng(seed).normal(0, 0.2, (len(index), len(columns) + 1))
        runs = pd.DataFrame(np.exp(noise[:, :1] + noise[:, 1:]), index, columns)
        return bands.redraw(runs.assign(**{"σ²": 20.0}), seed)

    for ours, true in zip(redrawn(0), redrawn(7), strict=True):
        for cells in ours.parts.values():
            low, high = (end[cells] for end in ours.band(WRITTEN))
            draws = true.draws.loc[WRITTEN].round(true.decimals)[cells]
            outside = draws.lt(low, level=0) | draws.gt(high, level=0)
            counts = outside.sum(axis=1).groupby(level=1).sum()
            assert outside.mean(axis=None) == pytest.approx(0.05, abs=0.025)
            assert (counts > ours.misses(WRITTEN, cells)[1]).mean() < size


def test_the_cells_without_a_cartel_are_judged_apart(tables):
    with_cartel, without = tables[0].parts.values()
    assert without == ["No cartel min", "No cartel max", "No cartel mean"]
    outside, allowed = tables[0].misses(WRITTEN, with_cartel)
    assert outside == 39
    assert allowed < tables[0].misses(WRITTEN)[1]


@pytest.mark.parametrize(
    ("written", "other", "verdict", "ours"),
    [
        ([1, 2], [2, 1], "reproduced", "1, 2"),
        ([2, 1], [3, 4], "reproduced under a reading", "3, 4"),
        ([2, 2], [4, 3], "not reproduced", "2, 2"),
    ],
)
def test_the_other_reading_counts_only_when_it_is_needed(written, other, verdict, ours):
    m, say = {DEVIATION: other, WRITTEN: written}, Claims("Result 1")
    (check,) = under_readings(lambda reading: [say.that("It rises", *rising(m[reading], 0), "")])
    assert list(check.under) == [WRITTEN, DEVIATION]
    assert (check.verdict, check.ours) == (verdict, ours)
    assert bool(check.reading) == (verdict == "reproduced under a reading")


def test_an_undefined_value_supports_no_claim():
    assert falling([3, 2, 1])[0]
    assert not falling([3, np.nan, 1])[0]
