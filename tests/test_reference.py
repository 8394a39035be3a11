"""Every public name is documented in full, and its example runs."""

import dataclasses
import doctest
import importlib
import inspect

import pytest

from cartels.suite.project import Project
from cartels.suite.site.reference import reference

PAPERS = [*sorted({name.split("/")[0] for name in Project.shipped().names()}), "overcharge"]
ENTRIES = {f"{paper}.{entry.name}": entry for paper in PAPERS for entry in reference(paper)}


def public(name):
    paper, name = name.split(".")
    return getattr(importlib.import_module(f"cartels.{paper}"), name)


@pytest.mark.parametrize("name", ENTRIES)
def test_arguments_fields_and_results_are_described(name):
    entry, thing = ENTRIES[name], public(name)
    assert entry.paragraphs[0]
    assert [row for row, _, meaning in entry.rows if not meaning] == []
    if dataclasses.is_dataclass(thing):
        fields = {f.name for f in dataclasses.fields(thing) if not f.name.startswith("_")}
        assert fields <= {row for row, *_ in entry.rows}
    elif not inspect.isclass(thing):
        assert "Returns" in dict(entry.remarks)
        assert "**" not in entry.signature


@pytest.mark.parametrize("name", [name for name, entry in ENTRIES.items() if entry.example])
def test_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    test = doctest.DocTestParser().get_doctest(ENTRIES[name].example, {}, name, None, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert tried
    assert not failed


@pytest.mark.parametrize("paper", PAPERS)
def test_the_entry_points_have_examples(paper):
    page = (Project.shipped().root / "docs/api.md").read_text(encoding="utf-8")
    row = next(line for line in page.splitlines() if f"`cartels.{paper}`" in line)
    starts = [f"{paper}.{name}" for name in row.split("|")[2].split("`")[1::2]]
    assert [n for n in starts if inspect.isfunction(public(n)) and not ENTRIES[n].example] == []
