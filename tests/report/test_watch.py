"""Cells in any order, in a real IPython shell, with the settings of stakes/equilibria."""

import sys
import warnings

import pytest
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
    """Runs cells, and returns what the last one showed or raised. The others must succeed."""
    monkeypatch.setattr(warnings, "showwarning", warnings.showwarning)
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))

    def run(*cells):
        for position, cell in enumerate(cells, start=1):
            with capture_output() as captured:
                error = shell.run_cell(cell, store_history=True).error_in_exec
            assert error is None or position == len(cells), error
            assert "Error in callback" not in captured.stdout, captured.stdout
        shown = " ".join(str(output.data) for output in captured.outputs)
        return f"{shown}ERROR {error}" if error else shown

    run(IMPORTS)
    yield run
    InteractiveShell.clear_instance()


@pytest.mark.parametrize("last", [EXHIBIT, FINISH, "page.say('x')", "page.result('x', 1)"])
def test_an_edit_stops_the_old_page(run, last):
    shown = run(PARAMETERS, *BODY, EDITED, last)
    assert shown.startswith("ERROR This page was started with outside_share = 0.5, but")


@pytest.mark.parametrize("between", [[], [SOLVE], [DERIVE]])
def test_a_new_page_refuses_old_results_until_all_are_computed_again(run, between):
    shown = run(PARAMETERS, *BODY, EDITED, PAGE, *between, EXHIBIT)
    assert shown.startswith("ERROR The variable 'frame' was computed with outside_share = 0.5")
    assert ">25<" in run(SOLVE, DERIVE, EXHIBIT)


def test_results_of_other_parameters_are_not_judged_as_the_papers(run):
    assert run(EDITED, *BODY, PARAMETERS, PAGE, FINISH).startswith("ERROR The variable 'share'")


@pytest.mark.parametrize(
    "solve",
    [
        f"%%time\n{SOLVE}",
        f"%time {SOLVE}",
        "def solve():\n    return 100 * settings.outside_share\nshare = solve()",
        "share, = [100 * settings.outside_share for _ in range(1)]",
        "share = 100 * outside_share",
    ],
)
def test_however_a_result_was_computed(run, solve):
    assert "ERROR" in run(PARAMETERS, PAGE, solve, DERIVE, EDITED, PAGE, DERIVE, EXHIBIT)
    assert ">25<" in run(solve, DERIVE, EXHIBIT)


def test_a_list_filled_in_a_later_cell_is_stale_too(run):
    filled = ["shares = []", "shares.append(share)"]
    assert "'shares'" in run(PARAMETERS, *BODY, *filled, EDITED, *BODY, "page.say(str(shares))")


def test_a_failed_solver_does_not_freshen_its_old_result(run):
    solve = "share = 25 / (settings.outside_share - 0.25)"
    assert "division" in run(PARAMETERS, PAGE, solve, EDITED, PAGE, solve)
    assert run(FINISH).startswith("ERROR The variable 'share'")


def test_a_stale_variable_is_flagged_outside_the_page_too(run):
    assert "was computed with" in run(PARAMETERS, *BODY, EDITED, "print(share)")


def test_a_parameter_of_ones_own_is_watched(run):
    cells = [PAGE, "scaled = 2 * factor", "page.say(str(scaled))"]
    assert "6" in run(PARAMETERS + "\nfactor = 3", *cells)
    assert "factor = 3, but factor is now 4" in run(PARAMETERS + "\nfactor = 4", cells[-1])


@pytest.mark.parametrize("again", [[PARAMETERS], [PAGE], [EDITED, PARAMETERS], [EXHIBIT, DERIVE]])
def test_running_cells_again_with_the_same_parameters_is_harmless(run, again):
    shown = run(PARAMETERS, *BODY, *again, FINISH)
    assert "verdict reproduced" in shown
    assert "Warning" not in shown


@pytest.mark.parametrize(
    "cells",
    [
        ["outside_share = 0.25", EXHIBIT],
        [f"outside_share = 0.25\n{EXHIBIT}"],
        ["costs[0] = 2", EXHIBIT],
        ["outside_share /= 2", EXHIBIT],
    ],
)
def test_a_parameter_set_elsewhere_is_mentioned_and_counts_from_the_next_page(run, cells):
    assert run(PARAMETERS, *BODY, *cells).count("changed after the page was started") == 1
    assert run(PAGE, EXHIBIT).startswith("ERROR The variable 'frame'")


@pytest.mark.parametrize(
    "reuse", ["costs = frame * 2", "for owners in frame: pass", f"costs = frame\n{EXHIBIT}"]
)
def test_a_parameters_name_may_be_put_to_another_use(run, reuse):
    assert "Warning" not in run(PARAMETERS, PAGE, SOLVE, DERIVE, reuse)
    for cells in ([FINISH], BODY):
        shown = run(*cells)
        assert "verdict reproduced" in shown
        assert "Warning" not in shown


def test_a_second_page_further_down_may_compare_with_the_first_under_a_warning(run):
    second = 'outside_share = 0.25\nother = Page("stakes/equilibria", globals())'
    shown = run(PARAMETERS, *BODY, second, "other.say(f'{share} then')")
    assert "50.0 then" in shown
    assert "Warning: The variable" in shown


def test_a_misspelt_parameter_stops_the_page_until_it_is_mended(run):
    slip = EDITED.replace("outside_share", "outside_shar")
    assert "ERROR Unknown parameter 'outside_shar'. Did you" in run(PARAMETERS, *BODY, slip, PAGE)
    assert "verdict reproduced" in run(PARAMETERS, *BODY)


@pytest.mark.parametrize(
    "cells", [[f"{PARAMETERS}\ncost = 1"], [PARAMETERS, "# Parameters\ncost = 1"]]
)
def test_a_near_miss_is_a_slip_unless_a_cell_uses_it(run, cells):
    assert "Did you mean" in run(*cells, PAGE)
    assert run(*BODY).startswith("ERROR Unknown parameter 'cost'. Did you mean 'costs'?")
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


def test_slips_are_found_without_running():
    refuse_misspelt("stakes/equilibria", ["costs", "author", "cost"], ["%time print(cost)"])
    with pytest.raises(InputError, match="Did you mean 'costs'"):
        refuse_misspelt("stakes/equilibria", ["cost"], ["cost = 1", "# cost", "x.cost"])
