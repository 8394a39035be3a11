"""Every rule behind a main claim fails where the claim is false."""

import numpy as np
import pytest

from cartels import regimes
from cartels.regimes.options import Chains
from cartels.regimes.posterior import sample_quietly
from cartels.replication.regimes.checks import common, inference
from cartels.replication.regimes.checks.posterior import above_porter, rows
from cartels.replication.regimes.experiments import readings, summaries
from cartels.report import Claims, Verdict
from cartels.suite.project import Project

SHORT = Chains(iterations=3000, burn_in=500, chains=2)
FAINT = regimes.Priors(covariance_scale=0.01)


def verdicts(checks):
    return {check.supports: check.holds for check in checks}


@pytest.fixture(scope="module")
def uncorrelated(jec):
    return sample_quietly(jec, readings.DIAGONAL, readings.LENGTH.replace(chains=2))


@pytest.fixture(scope="module")
def false_cases(jec, fit, market):
    """Each supporting check, on a market of which its claim is false."""
    single = market(collusion_effect=0)[0]
    monopolist = market(collusion_effect=np.log(1.8 / 0.8))[0]
    weaker = regimes.simulate(jec, dict(fit.estimates, collusion_effect=0.4))[0]
    others = regimes.simulate(jec, dict(fit.estimates, demand_intercept=2, supply_intercept=3))[0]
    return [
        *inference.conclusions(sample_quietly(single, FAINT, SHORT))[1:],
        inference.conclusions(sample_quietly(monopolist, FAINT, SHORT))[0],
        above_porter(sample_quietly(weaker, readings.DIAGONAL, SHORT)),
        *rows(summaries.distribution(sample_quietly(others, readings.DIAGONAL, SHORT).draws)),
    ]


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
        sum(check.holds for check in rows(summaries.distribution(d)))
        for d in (uncorrelated.draws, draws)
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
