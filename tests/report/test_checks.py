import pytest
from hypothesis import given
from hypothesis import strategies as st

from cartels.report import Check, Diagnostic, Verdict, verdict_on
from cartels.report.checks import PARTLY, exhibit_verdict


def number(ours, **optional):
    return Check.number(
        "T", "x", published=1, ours=ours, within=0.05, because="rounding", **optional
    )


@given(st.floats(0, 2))
def test_a_number_is_judged_by_its_distance(ours):
    assert (number(ours).verdict == Verdict.REPRODUCED) == (0.95 <= round(ours, 10) <= 1.05)


def test_a_reading_qualifies_a_success_and_does_not_rescue_a_failure():
    assert number(1, reading="r").verdict == Verdict.READING
    assert number(2, reading="r").verdict == Verdict.NOT_REPRODUCED


def test_nan_never_passes():
    assert number(float("nan")).verdict == Verdict.NOT_REPRODUCED
    assert not Diagnostic.at_most("residual", float("nan"), 1).passed
    assert not Diagnostic.at_least("draws", float("nan"), 1).passed


@pytest.mark.parametrize(("published", "verdict"), [(2, "reproduced"), (4, "not reproduced")])
def test_a_band_must_contain_the_published_value(published, verdict):
    check = Check.band("T", "x", published=published, ours=2, low=1, high=3, because="sampling")
    assert check.verdict == verdict


@pytest.mark.parametrize(("ours", "verdict"), [(3684, "reproduced"), (3686, "not reproduced")])
def test_a_rounded_number_may_be_half_a_unit_away(ours, verdict):
    assert Check.rounded("T", "x", published=3680, ours=ours, unit=10).verdict == verdict


@pytest.mark.parametrize(("cases", "holds"), [([1, 1], True), ([1, 0], False), ([], False)])
def test_always_needs_every_case_and_at_least_one(cases, holds):
    assert (Check.always("T", "x", cases, of="states").verdict == Verdict.REPRODUCED) == holds


UNKNOWN = Check.not_checkable("T", "x", because="no image")


@pytest.mark.parametrize(
    ("checks", "verdict"),
    [
        ([number(1), UNKNOWN], Verdict.REPRODUCED),
        ([number(1), number(1, reading="r")], Verdict.READING),
        ([number(1), number(2)], PARTLY),
        ([number(2), UNKNOWN], Verdict.NOT_REPRODUCED),
        ([UNKNOWN], Verdict.NOT_CHECKABLE),
        ([number(2), number(1, overall=True)], PARTLY),
        ([number(2), number(1, role="detail")], Verdict.NOT_REPRODUCED),
        ([number(2, role="detail", counted_in="another"), number(1)], PARTLY),
        ([number(2, role="detail", counted_in="another"), number(1, overall=True)], PARTLY),
        (
            [number(2, role="detail", counted_in="all"), number(1, overall=True, id="all")],
            Verdict.REPRODUCED,
        ),
    ],
)
def test_an_exhibits_verdict_sums_up_its_checks(checks, verdict):
    assert exhibit_verdict(checks) == verdict


def test_a_sentence_takes_its_verdict_from_the_scored_checks_on_its_subject():
    def check(statement, holds, **more):
        return Check.claim("Table 1", statement, holds=holds, ours=1, rule="r", **more)

    checks = [
        check("Prices rise", True, supports="Harm"),
        check("Prices rise at once", False, role="ours"),
        check("Output falls", False, supports="Harm"),
    ]
    found = [verdict_on(checks, subject) for subject in ("Prices", "Output", "Harm")]
    assert found == ["reproduced", "not reproduced", "partly reproduced"]
    with pytest.raises(ValueError, match="Profits"):
        verdict_on(checks, "Profits")
