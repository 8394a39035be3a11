"""The sentences that open each page follow the results, whichever way those go."""

from types import SimpleNamespace

import pandas as pd
import pytest

from cartels.detection import Model
from cartels.replication.detection.checks.common import OVERSHOOT
from cartels.replication.detection.prose import answers
from cartels.replication.detection.sections import DeterministicCost
from cartels.report import Claims

PAGE = SimpleNamespace(
    applies=True,
    settings=DeterministicCost(),
    result=lambda name, value, decimals=2: f"{value:.{decimals}f}",
)


@pytest.mark.parametrize(
    ("sign", "words"),
    [
        (1, ["buyers slow", "Damages lower", "pays at all 4 "]),
        (-1, ["buyers do not slow", "Damages do not lower", "pays at none of the 4 "]),
    ],
)
def test_the_explorers_answer_gives_the_directions_that_it_finds(sign, words):
    def outcome(damages, alertness):
        found = {"arrival": 20 + sign * 10 * alertness, "steady": 60 - sign * damages}
        return SimpleNamespace(landmarks=pd.Series(found | {"first value": sign, "competing": 0}))

    found = {(g, a): outcome(g, a) for g in (0, 1.5) for a in (0, 0.45)}
    text = " ".join(answers.explore(PAGE, Model(), found).split())
    assert [word for word in words if word not in text] == []


@pytest.mark.parametrize(
    ("overshoot", "words"),
    [
        (1, ["price overshoots", "overshoot is reproduced", "unstated details."]),
        (0, ["does not overshoot", "overshoot is not reproduced", "miss 1 in Section 3.2"]),
    ],
)
def test_the_answer_on_overshooting_follows_the_path_and_the_checks(overshoot, words):
    base = pd.Series({"peak": 64 + overshoot, "steady": 64, "overshoot": overshoot, "monopoly": 65})
    check = Claims("Section 3.2").that("It overshoots", overshoot > 0, "", "", supports=OVERSHOOT)
    text = " ".join(answers.deterministic_cost(PAGE, base, base.to_frame().T, [check]).split())
    assert [word for word in words if word not in text] == []
