"""What a page records of its checks."""

import pandas as pd
import pytest

from cartels.report import Claims, Page, across
from cartels.report.page import QUIET

SAY = Claims("Section 2.1")


def recorded(check, **parameters):
    page = Page("stakes/equilibria", {QUIET: True, **parameters})
    page.table("Table A", pd.DataFrame({"x": [1]}), caption="")
    page.finish([check])
    return page.record.checks[0]


def test_another_run_shows_the_number_as_written_or_says_under_which_reading():
    margins = {"As written": -0.081, "Other": 0.1}
    checks = {name: SAY.that("It gains", x > 0, x, "r") for name, x in margins.items()}
    rescued = across(checks, {"Other": "by another measure"})
    assert (recorded(rescued).ours, recorded(rescued).reading) == (0.1, "by another measure")
    mine = recorded(rescued, outside_share=0.3)
    assert (mine.ours, mine.reading, mine.verdict) == (-0.081, "", "not applicable")
    standing = SAY.that("It gains", True, 0.1, "r", reading="by our test")
    assert recorded(standing, outside_share=0.3).reading == "by our test"


@pytest.mark.parametrize(
    ("exhibit", "given", "found"),
    [("Table A", "", "Table A"), ("Claim 1", "Table A", "Table A"), ("Claim 1", "Table Z", "")],
)
def test_a_check_points_only_to_an_exhibit_that_is_shown(exhibit, given, found):
    assert recorded(Claims(exhibit).counts("x", 1, 1, shown_in=given)).shown_in == found
