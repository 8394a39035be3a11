"""Cells in any order, in a real IPython shell, with the settings of stakes/equilibria."""

import sys
import warnings

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from traitlets.config import Config

from cartels.errors import InputError
from cartels.report.settings import refuse_misspelt

IMPORTS = "import pandas as pd\nfrom cartels.report import Check, Page"
PARAMETERS = "costs = [1.0, 1.5, 1.2]\nowners = None\ncoalition = [1, 2]\noutside_share = 0.5"
EDITED = PARAMETERS.replace("0.5", "0.25")
PAGE = 'page = Page("stakes/equilibria", globals())\nsettings = page.settings'
SOLVE = "share = 100 * settings.outside_share"
DERIVE = "frame = pd.DataFrame({'share': [share]})"
EXHIBIT = 'page.table("Table A", frame, caption="A share.")'
FINISH = """
check = Check.number("Table A", "it", published=50, ours=share, within=1, because="rounding")
page.finish([check])
"""
BODY = [PAGE, SOLVE, DERIVE, EXHIBIT, FINISH]


@pytest.fixture
def run(monkeypatch):
    """Runs cells, and returns what the last one showed or raised. The others must succeed.

    A cell is its source, as from papermill; or an id and a source, as from JupyterLab.
    """
    monkeypatch.setattr(warnings, "showwarning", warnings.showwarning)
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))

    def run(*cells, deleted=()):
        for position, cell in enumerate(cells, start=1):
            name, source = (None, cell) if isinstance(cell, str) else cell
            shell.parent_header = {"metadata": {"cellId": name, "deletedCells": deleted}}
            with capture_output() as captured:
                error = shell.run_cell(source, store_history=True).error_in_exec
            assert error is None or position == len(cells), error
            assert "Error in callback" not in captured.stdout, captured.stdout
        shown = " ".join(str(output.data) for output in captured.outputs)
        return f"{shown}ERROR {error}" if error else shown

    run(IMPORTS)
    yield run
    InteractiveShell.clear_instance()


def in_lab(*sources):
    return [(f"cell {position}", source) for position, source in enumerate(sources)]


def refused(shown):
    return shown.startswith("ERROR A parameter has changed")


@pytest.mark.parametrize("last", [EXHIBIT, FINISH, "page.say('x')", "page.result('x', 1)"])
def test_an_edit_stops_the_old_page(run, last):
    assert refused(run(PARAMETERS, *BODY, EDITED, last))


@pytest.mark.parametrize(
    ("between", "late"), [([], SOLVE), ([SOLVE], DERIVE), ([DERIVE, SOLVE], DERIVE)]
)
def test_the_cell_that_was_skipped_is_named(run, between, late):
    assert late in run(PARAMETERS, *BODY, EDITED, PAGE, *between, EXHIBIT)
    assert ">25<" in run(SOLVE, DERIVE, EXHIBIT)


def test_whatever_the_order_a_finished_page_has_the_present_value(run):
    """The value goes through an attribute, a function's global and a list."""
    cells = in_lab(
        "import types\nbox = types.SimpleNamespace()\ndef last():\n    return shares[-1]",
        PARAMETERS,
        "scaled = 100 * outside_share",
        PAGE,
        "box.share = scaled",
        "shares = []",
        "shares.append(box.share)",
        "seen = last()",
        "page.finish()\npage.say(f'Found {seen:.0f}.')",
    )
    run(*cells)
    count = iter(range(1, 99))

    @settings(max_examples=15, suppress_health_check=list(HealthCheck))
    @given(st.integers(2, 7), st.integers(2, 7), st.booleans())
    def check(taken, put, dropped):
        share = next(count)
        cells[1] = (cells[1][0], PARAMETERS.replace("0.5", str(share / 100)))
        order = cells[:-1]
        cell = order.pop(taken)
        order[put:put] = [] if dropped else [cell]
        for cell in order[1:]:
            run(cell)
        shown = run(cells[-1])
        assert f"Found {share}." in shown if order == cells[:-1] else refused(shown)
        assert f"Found {share}." in run(*cells)

    check()


def test_a_figures_cell_may_be_edited_and_run_freely(run):
    cells = in_lab(PARAMETERS, *BODY)
    redrawn = cells[4][0], "half = frame / 2\n" + EXHIBIT.replace("frame", "half")
    assert ">25<" in run(*cells, redrawn)
    assert "verdict reproduced" in run(cells[3], redrawn, cells[-1])
    assert ">12.5<" in run((cells[0][0], EDITED), *cells[1:4], redrawn)


def test_scratch_cells_and_deleted_cells_hold_nothing_up(run):
    first, *body = in_lab(PARAMETERS, *BODY)
    run(first, *body, ("scratch", "old = share"), ("top", "COLOUR = 'red'"), body[-1])
    del body[3]
    body[2] = body[2][0], f"{DERIVE}\nprint(COLOUR)"
    assert "not applicable" in run((first[0], EDITED), *body, deleted=["cell 4"])


def test_added_cells_pass_in_a_whole_run_but_cannot_finish_a_partial_one(run):
    first, page, solve, *rest = in_lab(PARAMETERS, *BODY)
    added, ending = ("added", "page.say(f'Twice is {2 * share:.0f}.')"), ("ending", FINISH)
    run(first, page, solve, *rest, added)
    assert refused(run((first[0], EDITED), added))
    assert refused(run(page, ending))
    assert "Twice is 50." in run(solve, added)
    assert "not applicable" in run(*rest)


def test_a_second_page_keeps_the_rule(run):
    cells = in_lab(PARAMETERS, *BODY, SECOND, "third = other.settings.outside_share / 3")
    cells.append(("last", "other.finish()"))
    run(*cells)
    assert "`third = " in run((cells[0][0], EDITED), *cells[1:-2], cells[-1])


def test_a_failed_solver_has_not_run(run):
    solve = "share = 25 / (settings.outside_share - 0.25)"
    assert "division" in run(PARAMETERS, PAGE, solve, EDITED, PAGE, solve)
    assert refused(run(FINISH))


def test_a_refused_parameter_may_be_mended(run):
    top, first, *body = in_lab(IMPORTS, PARAMETERS.replace("0.5", "7"), *BODY)
    assert "ERROR outside_share = 7" in run(top, first, body[0])
    assert "verdict reproduced" in run(top, (first[0], PARAMETERS), *body)


def test_a_parameter_of_ones_own_counts(run):
    cells = [PAGE, "scaled = 2 * factor", "page.say(str(scaled))"]
    assert "6" in run(PARAMETERS + "\nfactor = 3", *cells)
    assert refused(run(PARAMETERS + "\nfactor = 4", cells[-1]))


@pytest.mark.parametrize("again", [[PARAMETERS], [PAGE], [EXHIBIT, DERIVE]])
def test_running_cells_again_with_the_same_parameters_is_harmless(run, again):
    assert "verdict reproduced" in run(PARAMETERS, *BODY, *again, FINISH)


@pytest.mark.parametrize("change", ["outside_share = 0.25", "costs[0] = 2"])
def test_a_parameter_set_in_a_scratch_cell_counts(run, change):
    assert refused(run(PARAMETERS, *BODY, change, EXHIBIT))
    assert refused(run(PAGE, EXHIBIT))
    assert "not applicable" in run(*BODY)


def test_a_parameter_set_in_the_pages_own_cell_counts(run):
    first, page, *rest = in_lab(PARAMETERS, *BODY)
    assert refused(run(first, page, *rest, (page[0], f"outside_share = 0.25\n{PAGE}"), rest[-1]))


SECOND = 'other = Page("stakes/equilibria", globals())'


@pytest.mark.parametrize(
    "body",
    [
        [PAGE, SOLVE, "costs = share * 2", "for owners in 'ab': pass", FINISH],
        [*BODY, "costs = [share]", "page.say(str(costs))"],
        [PAGE, SOLVE, "if page.applies:\n    extra = 1", "page.applies and extra", FINISH],
        [PAGE, SOLVE, "outside_share = 0.1", SECOND, "other.say(str(share))", FINISH],
        [*BODY, "outside_share = 0.1", SECOND, "other.say(str(share))", "other.finish()"],
    ],
)
@pytest.mark.parametrize("send", [in_lab, lambda *cells: cells])
def test_a_run_from_top_to_bottom_is_never_refused(run, body, send):
    for parameters in (PARAMETERS, EDITED, PARAMETERS):
        assert "ERROR" not in run(*send(IMPORTS, parameters, *body))


def test_a_misspelt_parameter_stops_the_page_until_it_is_mended(run):
    slip = EDITED.replace("outside_share", "outside_shar")
    assert "ERROR Unknown parameter 'outside_shar'. Did you" in run(PARAMETERS, *BODY, slip, PAGE)
    assert "verdict reproduced" in run(PARAMETERS, *BODY)


@pytest.mark.parametrize(
    "cells", [[f"{PARAMETERS}\ncost = 1"], [PARAMETERS, "# Parameters\ncost = 1"]]
)
def test_a_near_miss_is_a_slip_unless_a_cell_uses_it(run, cells):
    assert run(*cells, *BODY).startswith("ERROR Unknown parameter 'cost'. Did you mean 'costs'?")
    assert "verdict reproduced" in run("print(cost)", FINISH)


@pytest.mark.parametrize(
    "cells",
    [
        [f"{PARAMETERS}\nauthor = 'A'", "# Parameters\nauthor = 'B'"],
        [PARAMETERS, "# Parameters\nwidth = 3"],
        [f"# Parameters\n{PARAMETERS}"],
        [PARAMETERS, "# Parameters\nintercepts = [10.0, 9.0, 11.0]"],  # one that the cell lacks
    ],
)
def test_other_names_are_the_users_own(run, cells):
    assert run(*cells, PAGE) == ""
    assert "verdict reproduced" in run(*BODY)


def test_a_warning_is_shown_once_in_each_cell(run):
    run(PARAMETERS, PAGE, "import cartels, warnings")
    twice = "warnings.warn('Weak.', cartels.CartelsWarning)\n" * 2
    assert [run(twice).count("Warning: Weak.") for _ in range(2)] == [1, 1]


def test_letters_that_no_font_has_get_one_plain_warning(run, monkeypatch):
    monkeypatch.setattr("cartels.report.fonts.font_with", lambda letter: None)
    run(PARAMETERS, PAGE, "from cartels.report import style")
    draw = """figure, (axes,) = style.panels(height=1)
axes.set_title("東京")
page.figure("Figure A", figure, data=pd.DataFrame(), caption="", alt="")"""
    assert [run(draw).count("drawn as boxes") for _ in range(2)] == [1, 0]


def test_slips_are_found_without_running():
    refuse_misspelt("stakes/equilibria", ["costs", "author", "cost"], ["%time print(cost)"])
    with pytest.raises(InputError, match="Did you mean 'costs'"):
        refuse_misspelt("stakes/equilibria", ["cost"], ["cost = 1", "# cost", "x.cost"])
