"""Every rule behind a main claim fails where the claim is false."""

from dataclasses import replace

import numpy as np
import pytest

from cartels import regimes
from cartels.regimes.options import Chains
from cartels.regimes.posterior import sample_quietly
from cartels.replication.regimes.checks import common, inference
from cartels.replication.regimes.checks.posterior import above_porter, lower_tail, matches, table_2
from cartels.replication.regimes.experiments import placebo, readings, reruns, summaries
from cartels.report import Claims, Verdict
from cartels.suite.project import Project

SHORT = Chains(iterations=3000, burn_in=500, chains=2)
FAINT = regimes.Priors(covariance_scale=0.01)


def verdicts(checks):
    return {check.supports: check.holds for check in checks}


@pytest.fixture(scope="module")
def uncorrelated(jec):
    return sample_quietly(jec, readings.DIAGONAL, readings.LENGTH.replace(chains=2))


def moved_to(draws):
    """The stored bands, as wide as they are, around what these draws would print."""
    bands, ours = reruns.stored()[readings.UNCORRELATED], reruns.numbers(draws)
    ratio = bands.index.get_level_values("statistic").isin(["s.d.", "chance"])
    centre = bands["centre"]
    return bands.add(ours - centre, axis=0).mask(
        np.tile(ratio[:, None], bands.shape[1]), bands.mul(ours / centre, axis=0)
    )


def scored(checks):
    return [check for check in checks if check.scored]


@pytest.fixture(scope="module")
def false_cases(jec, market, uncorrelated):
    """Each supporting check, in the nearest case in which its claim is false."""
    single = regimes.simulate_one_regime(jec)
    monopolist = market(collusion_effect=np.log(1.8 / 0.8))[0]
    draws, shift = uncorrelated.draws, uncorrelated.draws["collusion_effect"]
    as_porter = draws.assign(collusion_effect=shift - shift.mean() + 0.545)
    wider = readings.reweighted(draws).eval("collusion_effect = 3 * collusion_effect - 2 * 0.624")
    return [
        *inference.conclusions(sample_quietly(single, regimes.Priors(), SHORT))[1:],
        inference.conclusions(sample_quietly(monopolist, FAINT, SHORT))[0],
        above_porter(replace(uncorrelated, draws=as_porter)),
        *lower_tail(moved_to(as_porter)),
        scored(table_2(moved_to(as_porter)))[0],
        scored(table_2(moved_to(wider)))[1],
    ]


def test_the_printed_numbers_hold_around_draws_like_the_papers(uncorrelated):
    bands = moved_to(readings.reweighted(uncorrelated.draws))
    assert all(check.holds for check in [*scored(table_2(bands)), *lower_tail(bands)])


def test_sticky_prices_fool_the_rule_for_two_regimes(jec):
    """So that claim is one about the model, and the overview says what it rests on."""
    found = [
        placebo.examine(
            [regimes.simulate_one_regime(jec, seed=seed, **kind) for seed in range(12)],
            regimes.Priors(),
        )["two regimes"].sum()
        for kind in ({}, {"persistence": 0.9, "revised": None})
    ]
    assert found[0] <= 2 < 4 <= found[1]


def test_every_supporting_check_fails_on_its_false_case(false_cases):
    assert [check.name for check in false_cases if check.holds is not False] == []
    project = Project.shipped()
    supporting = {
        check.name.removesuffix(", in other settings")
        for name in project.names()
        if name.startswith("regimes/")
        for check in project.record(name).checks
        if check.supports and check.holds is not None
    }
    assert supporting == {check.name for check in false_cases}


@pytest.mark.parametrize("priors", [regimes.Priors(), readings.DIAGONAL, FAINT])
def test_one_regime_is_not_taken_for_two(market, priors):
    for seed in range(5):
        run = sample_quietly(market(328, seed, collusion_effect=0)[0], priors, SHORT)
        found = verdicts(inference.conclusions(run))
        assert not found["More than one regime"]
        assert not found["Collusion raised the price"]


def test_the_conclusions_hold_where_they_are_true(market):
    run = sample_quietly(market()[0], FAINT, SHORT)
    assert all(verdicts(inference.conclusions(run)).values())


def test_the_papers_slope_accounts_for_the_rest_of_table_2(uncorrelated):
    draws = readings.reweighted(uncorrelated.draws)
    assert draws["supply_slope"].quantile([0.2, 0.8]).round(3).tolist() == [0.237, 0.283]
    before, after = (
        (matches(summaries.distribution(d)).value == 9).sum() for d in (uncorrelated.draws, draws)
    )
    assert before <= 5 < 8 <= after


@pytest.mark.parametrize(
    ("values", "verdict", "shown"),
    [
        ((1, 2), Verdict.REPRODUCED, 1),
        ((2, 1), Verdict.READING, 1),
        ((3, 2), Verdict.NOT_REPRODUCED, 2),
    ],
)
def test_a_check_is_scored_as_written_and_then_under_the_reading(values, verdict, shown):
    settings = zip((readings.WRITTEN, readings.UNCORRELATED), values, strict=True)
    (check,) = common.judge({name: [Claims("A").counts("a", x, 1)] for name, x in settings})
    assert (check.verdict, check.ours) == (verdict, shown)
    assert list(check.under.values()) == [value == 1 for value in values]
    assert ("chose this for its fit" in check.reading) == (verdict != Verdict.REPRODUCED)
