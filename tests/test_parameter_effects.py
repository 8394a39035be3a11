"""Every parameter of every notebook changes something that the notebook computes."""

from pathlib import Path

import pytest
from ruamel.yaml import YAML

from cartels import InputError
from cartels.report import Page
from cartels.report.reuse import SHARED_VARIABLE
from cartels.suite.inline import execute_inline
from cartels.suite.project import Project

PROJECT = Project.shipped()
pytestmark = pytest.mark.filterwarnings("ignore::cartels.CartelsWarning")


class Differs(Exception):
    """Raised at the first output that differs, so that the rest need not be computed."""


def outputs(notebook, values, monkeypatch, unlike=None):
    """The data of each exhibit and result. Captions merely echo parameters, so are left out."""
    seen = []

    def see(item):
        seen.append(item)
        if unlike is not None and seen != unlike[: len(seen)]:
            raise Differs
        return ""

    monkeypatch.setattr(Page, "figure", lambda *_, data, **__: see(data.to_csv()))
    monkeypatch.setattr(Page, "explorer", lambda _, label, shown, **__: see(shown.data.to_csv()))
    monkeypatch.setattr(Page, "table", lambda _, label, data, **__: see(data.to_csv()))
    monkeypatch.setattr(Page, "result", lambda _, name, value, *__, **___: see(repr(value)))
    record = execute_inline(notebook, notebook.validate(values))
    return seen, record


@pytest.mark.parametrize("name", PROJECT.names())
def test_every_parameter_has_an_effect(name, tmp_path, monkeypatch):
    monkeypatch.setenv(SHARED_VARIABLE, str(tmp_path))  # what a change leaves alone is done once
    paper, section = name.split("/")
    folder = Path(__file__).parent / paper
    monkeypatch.chdir(folder)
    plan = YAML(typ="safe").load(folder / "effects.yml")[section]
    notebook = PROJECT.notebook(name)
    refused = plan.get("refused", {})  # values whose only effect is that the base is refused
    assert {*plan["changed"], *refused} == set(notebook.defaults)

    base = plan.get("base", {})
    usual, record = outputs(notebook, base, monkeypatch)
    if set(base) - {"seed"}:
        assert {check.verdict for check in record.checks} <= {"not applicable"}
    for parameter, value in refused.items():
        with pytest.raises(InputError, match=parameter):
            outputs(notebook, base | {parameter: value}, monkeypatch)
    inert = []
    for parameter, value in plan["changed"].items():
        try:
            outputs(notebook, base | {parameter: value}, monkeypatch, unlike=usual)
            inert.append(parameter)
        except Differs:
            pass
    assert not inert
