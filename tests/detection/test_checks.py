"""The sampling bands, and verdicts under two readings."""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import chi2, norm

from cartels.detection import Model
from cartels.replication.detection.checks.common import falling, rising, under_readings
from cartels.replication.detection.experiments import bands
from cartels.replication.detection.experiments.configurations import CONFIGURATIONS
from cartels.replication.detection.experiments.measures import stationary_runs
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


def test_the_distance_of_normal_cells_is_chi_squared(tables):
    fit = tables[2].fit(WRITTEN, list(tables[2].decimals))
    assert fit.allowed == pytest.approx(chi2(117).ppf(0.95), rel=0.02)
    exact = (((tables[2].printed - 1) / 0.1) ** 2).sum(axis=1)
    assert (fit.distance, fit.worst_distance) == pytest.approx((exact.sum(), exact.max()), rel=0.1)
    assert (fit.p_value, fit.worst) == (0, exact.idxmax())


def rejected(ours, cells, rows):
    """The share of tables, whose `rows` are indexed by configuration and draw, that do not fit."""
    distances = ours.distances(WRITTEN, cells, rows).groupby(level=1).sum()
    return (distances > ours.fit(WRITTEN, cells).allowed).mean()


@pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
def test_the_size_and_power_of_the_joint_test_on_the_models_own_runs(case_one):
    """Each row takes 500 runs of the benchmark from one pool, and the true tables another pool."""

    def redrawn(seed, count):
        pool = stationary_runs(case_one, 1500, 80, seed)
        rows = {
            (WRITTEN, name): pool.sample(count, random_state=i).reset_index(drop=True)
            for i, name in enumerate(CONFIGURATIONS)
        }
        return bands.redraw(pd.concat(rows), seed)

    for ours, true in zip(redrawn(0, 500), redrawn(1, 1500), strict=True):
        cells = [c for c in ours.parts["With a cartel"] if c != bands.RATIO]
        rows = true.draws.loc[WRITTEN].copy()
        assert 0.02 < rejected(ours, cells, rows) < 0.16  # the errata give rates up to that
        rows[cells[0]] += 3 * rows[cells[0]].std()  # one column is wrong
        assert rejected(ours, cells, rows) > 0.9


def test_the_cells_without_a_cartel_fit_at_any_seed_and_the_test_has_its_size():
    ours, *others = (bands.without_cartel(Model(), 5000, 200, seed) for seed in range(3))
    cells = list(ours.decimals)
    assert all(table.fit(WRITTEN, cells).p_value > 0.15 for table in (ours, *others))
    assert rejected(ours, cells, others[0].draws.loc[WRITTEN]) == pytest.approx(0.05, abs=0.02)


@pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")
def test_runs_without_a_cartel_are_like_those_beside_one(case_one):
    beside = stationary_runs(case_one, 300, 40, seed=0).competition
    alone = bands.without_cartel(Model(), 3000, 40, seed=0).means.loc[WRITTEN, "Benchmark"]
    assert alone["No cartel mean"] == pytest.approx(beside.mean(), abs=3 * beside.sem())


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
