import numpy as np
import pytest

from cartels.report import Claim, Claims, Verdict, across
from cartels.report.checks import UNSCORED, exhibit_verdict
from cartels.report.claims import leeway

SAY = Claims("Table 1")


@pytest.mark.parametrize(
    ("cases", "always", "mostly", "sometimes"),
    [
        ([1, 1], True, True, True),
        ([1, 1, 0], False, True, True),
        ([1, 0], False, False, True),
        ([0, 0], False, False, False),
        ([], False, False, False),
    ],
)
def test_qualifiers(cases, always, mostly, sometimes):
    found = [rule("x", cases).holds for rule in (SAY.always, SAY.mostly, SAY.sometimes)]
    assert found == [always, mostly, sometimes]


@pytest.mark.parametrize(
    ("share", "holds"), [(0.95, True), (0.89, None), (0.5, False), (np.nan, False)]
)
def test_no_cut_off_of_ours_decides_vague_words(share, holds):
    assert SAY.largely("x", share, "states").holds is holds


@pytest.mark.parametrize(
    ("printed", "allowed"), [(3950, 50), (20, 5), (100, 25), (2, 0.5), (0.35, 0.005), (-25.0, 0.5)]
)
def test_approximate_numbers_have_one_standard(printed, allowed):
    assert leeway(printed) == pytest.approx(allowed)
    assert SAY.about("x", printed + 0.9 * allowed, printed).holds
    assert not SAY.about("x", printed - 1.1 * allowed, printed).holds


def test_a_gap_is_explained_only_on_a_miss():
    notes = [SAY.counts("x", ours, 1, gap="Why.", note="See.").note for ours in (1, 2)]
    assert notes == ["See.", "Why. See."]


@pytest.mark.parametrize(
    ("values", "verdict"),
    [
        ((1, -1, -1), Verdict.REPRODUCED),
        ((-1, 1, -1), Verdict.READING),
        ((-1, -1, 1), Verdict.NOT_REPRODUCED),  # a finer grid is no reading, and rescues nothing
    ],
)
def test_only_a_reading_rescues_a_claim(values, verdict):
    subjects = dict(zip(["As written", "Other", "Finer grid"], values, strict=True))
    claim = Claim("Table 1", "x", "positive", lambda value: (value > 0, value))
    check = claim.check(subjects, {"Other": "a departure"})
    assert check.verdict == verdict
    assert check.reading == "a departure" * (verdict == Verdict.READING)
    assert check.under == {name: value > 0 for name, value in subjects.items()}


def test_a_rescue_says_how_many_readings_were_tried():
    checks = {name: SAY.counts("x", ours, 1) for name, ours in {"w": 0, "a": 2, "b": 1}.items()}
    assert "Of 2 readings tried" in across(checks, {"a": "A", "b": "B"}).note


def test_only_results_decide_an_exhibit():
    remark = SAY.having(role="ours").counts("y", 2, 1)
    assert exhibit_verdict([SAY.counts("x", 1, 1), remark]) == Verdict.REPRODUCED
    assert exhibit_verdict([remark]) == UNSCORED
