import re
from pathlib import Path

from hypothesis import given
from hypothesis import strategies as st

from cartels.report import Check, look, markup

WORDS = st.lists(
    st.sampled_from(["a", "<b>", "<br>", ' style="x"', "<small>", "<td", "\\1", "<blockquote"])
).map("".join)


@given(WORDS, st.integers(1, 12))
def test_the_site_gets_back_the_plain_markup(words, count):
    checks = [
        Check.number("T", f"{i}{words}", published=i, ours=1, within=0.5, because=f"a{words}")
        for i in range(count)
    ]
    plain = markup.checks_of("T", checks) + '<p class="notice">Mind.</p>'
    assert 'style="' in look.dressed(plain)
    assert look.undressed(look.dressed(plain)) == plain


def test_a_users_own_html_keeps_its_styles():
    own = '<div><b style="color:red">mine</b></div>'
    assert look.undressed(own) == own


def test_structure_survives_without_any_style():
    check = Check.number("T", "It", published=1, ours=1, within=0.5, because="rounding")
    shown = look.dressed(markup.checks_of("T", [check]) + '<p class="notice">Mind.</p>')
    bare = re.sub(' (style|class)="[^"]*"', "", shown)
    for part in ("It<br><small>Tolerance", "<b>reproduced</b>", "<blockquote>Mind.</blockquote>"):
        assert part in bare


def test_badges_have_the_sites_colours():
    sheet = (Path(__file__).parents[2] / "site/site.css").read_text(encoding="utf-8")
    for style in look.BADGES.values():
        assert "color: {}; background: {};".format(*re.findall(r"#\w+", style)) in sheet


def test_a_wide_table_is_shown_in_parts_that_repeat_its_labels():
    html = markup.stacked(list("Labc"), [list("x123")], ["label"] + ["number"] * 3, 1, 2)
    assert [re.sub(r"<[^>]*>|\s", "", part) for part in html.split("</table>")] == [
        "Labx12",
        "Lcx3",
        "",
    ]


def test_a_tally_agrees_with_its_numbers():
    checks = [
        Check.claim("Table 1", "s", holds=holds, ours=1, rule="r", role="ours")
        for holds in (True, False)
    ]
    assert markup.tally(checks) == "1 holds, 1 does not hold"
    assert markup.tally(checks * 11) == "11 hold, 11 do not hold"
