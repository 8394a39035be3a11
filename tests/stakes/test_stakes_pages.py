"""What the pages say and the explorer draws, on markets and data other than the defaults."""

import dataclasses
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cartels import InputError, stakes
from cartels.replication.stakes.checks.explore import diagnostics
from cartels.replication.stakes.experiments import explore
from cartels.replication.stakes.experiments.propositions import random_market
from cartels.replication.stakes.experiments.screening import screen
from cartels.replication.stakes.prose import equilibria, estimation
from cartels.replication.stakes.prose.explore import position
from cartels.replication.stakes.sections import Estimation
from cartels.stakes.enforcement import RepeatedGame

SYMMETRIC = stakes.Market(slopes=[[-2, 1], [1, -2]], intercepts=[10, 10], costs=[1, 1])
COMPLEMENTS = SYMMETRIC.replace(slopes=[[-2, -1], [-1, -2]])


def outcomes(*positions):
    names = [*explore.STAKES, "patience"]
    return explore.outcomes(SYMMETRIC, [dict(zip(names, at, strict=True)) for at in positions])


@given(st.integers(0, 10**6), st.floats(0.01, 1), st.booleans())
def test_the_outline_parts_enforceable_prices_from_the_rest(seed, beta, complements):
    market = COMPLEMENTS if complements else random_market((1, 2), np.random.default_rng(seed))
    game, edge = RepeatedGame(market, beta), explore.enforceable(market, beta)[1:-1]
    outwards = 1e-3 * (edge - game.bertrand.prices)
    assert (game.slack(edge - outwards).min(axis=1) > 0).all()
    assert (game.slack(edge + outwards).min(axis=1) < 0).all()


def test_unrelated_products_have_no_outline():
    with pytest.raises(InputError, match="depends on both prices"):
        explore.enforceable(SYMMETRIC.replace(slopes=[[-2, 0], [1, -2]]), 0.5)


def test_an_outline_for_another_patience_fails_its_diagnostics():
    found = diagnostics(
        SYMMETRIC, outcomes((1, 1, 0.4)), {0.4: explore.enforceable(SYMMETRIC, 0.7)}
    )
    assert [diagnostic.passed for diagnostic in found] == [True, False, False]


@pytest.mark.parametrize(
    ("at", "words"),
    [
        ((0, 0, 0.1), "need no enforcing"),
        ((1, 1, 0.53), "Both firms keep to them, since β is at least 0.529"),  # 9/17
        ((1, 1, 0.52), "only if β reached 0.529"),
        ((0, 1, 0.99), "Firm 2 would rather compete"),
    ],
)
def test_the_sentence_follows_the_sliders(at, words):
    assert words in position(outcomes(at).iloc[0])


def test_stakes_lower_the_prices_of_complements():
    assert "lower" not in equilibria.answer(SYMMETRIC, [])
    assert "make prices 10% lower" in equilibria.answer(COMPLEMENTS, [])  # 2.4 to 13/6


@pytest.mark.parametrize(
    ("stake", "changes", "words"),
    [
        (0.5, {}, "no proof of a cartel"),
        (0, {}, "do not show coordination"),
        (0.5, {"fit_p_value": 0.001}, "but no constant stakes fit"),
    ],
)
def test_the_answer_on_own_data_gives_a_stake_only_as_a_finding(stake, changes, words):
    result = stakes.estimate(stakes.simulate(stakes.Market(), stake, 300), draws=199)
    result = dataclasses.replace(result, **changes)
    page, outcome = SimpleNamespace(settings=Estimation(data_file="a.csv")), screen(result, 0.95)
    text = " ".join(estimation.answer(page, result, outcome, []).split())
    assert words in text
    assert any(map(str.isdigit, text)) == outcome.found
