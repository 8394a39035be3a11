import html
import re

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cartels.report import export, text

WORDS = st.text("ab é<>&$*_`[](){}\\#%~^|\"'@=")


@given(WORDS)
def test_literal_text_has_no_markup_and_reads_the_same(words):
    inert = text.literal(words)
    assert html.unescape(inert) == " ".join(words.split())
    assert re.fullmatch(r"(&#\d+;|[^\W_]| )*", inert)


@given(WORDS)
def test_latex_text_has_no_active_character(words):
    rest = re.sub(r"\\text\w+\{\}|\\[&%$#_{}]|\{[][*]\}", "", text.latex(words))
    assert not set(rest) & set("\\&%$#_{}~^")


def test_greek_becomes_maths_in_latex():
    assert text.latex("σ² ≤ λ") == r"$\sigma$$^2$ $\leq$ $\lambda$"


def test_csv_disarms_formulas_and_keeps_numbers():
    table = pd.DataFrame({"=a": ["@b", "-1.5", "c"], "n": [-1.0, 2.0, 3.0]})
    assert export.csv(table) == "'=a,n\n'@b,-1\n-1.5,2\nc,3\n"


@pytest.mark.parametrize(
    ("value", "decimals", "shown"),
    [
        (-1e-9, 2, "0.00"),
        (3, 2, "3"),
        (1.23456, None, "1.235"),
        (float("nan"), 2, ""),
        (True, 0, "yes"),
    ],
)
def test_numbers_in_cells(value, decimals, shown):
    assert text.number(value, decimals) == shown


@pytest.mark.parametrize(
    ("value", "shown"),
    [(0.0, "0.000"), (1.23456, "1.235"), (0.0123, "0.012"), (-4e-4, "-0.00040"), (3e-9, "3.0e-09")],
)
def test_small_numbers_keep_their_significant_digits(value, shown):
    assert text.number(value, 3, significant=2) == shown


@given(st.floats(-1e6, 1e6, allow_subnormal=False), st.integers(0, 6), st.integers(1, 4))
def test_only_zero_reads_as_zero(value, decimals, significant):
    shown = float(text.number(value, decimals, significant=significant))
    assert abs(shown - value) <= 0.51 * 10 ** (1 - significant) * abs(value)
