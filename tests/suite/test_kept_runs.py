"""A kept run is used only if it is whole, and came from the files as they are now."""

import hashlib
import json
from pathlib import Path

import pytest

from cartels.suite import provenance as module
from cartels.suite.build import SECONDS, build
from cartels.suite.project import LIBRARY, Project
from cartels.suite.provenance import is_current, provenance


def built():
    project = Project.find()
    return build(project, project.select(), jobs=1) / "toy/line"


def current(folder):
    project = Project.find()
    notebook = project.notebook("toy/line")
    return is_current(notebook, project.settings(notebook), folder)


def library_hash():
    return provenance(Project.find().notebook("toy/line"), {})["library_sha256"]


def write(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def test_any_damage_to_a_run_or_to_the_site_heals(toy):
    toy("site")
    folder = Path("_build/runs/toy/line")
    for path in set(folder.iterdir()) - {folder / SECONDS}:
        whole = path.read_bytes()
        for damaged in (whole[: len(whole) // 2], bytes(len(whole))):
            path.write_bytes(damaged)
            assert not current(folder), path
        path.unlink()
        assert not current(folder), path
        path.write_bytes(whole)
    write(folder / ".DS_Store")
    assert current(folder)

    write(Path("_site/index.html"))
    assert "ran toy" not in toy("site")
    assert "Is it straight?" in Path("_site/index.html").read_text(encoding="utf-8")
    write(folder / "line.ipynb", "{")
    assert "ran toy/line" in toy("site")


def test_a_single_run_replaces_its_damaged_folder(toy):
    toy("run", "toy/line", "-o", "out")
    write(Path("out/run.json"), "{")
    toy("run", "toy/line", "-o", "out")
    assert json.loads(Path("out/run.json").read_bytes())["notebook"] == "toy/line"


@pytest.mark.parametrize("name", ["params/toy/data.csv", "lib/cartels/toy/sections.py"])
def test_an_edit_during_a_run_leaves_it_stale_even_if_it_is_undone(toy, name):
    write(Path("params/toy/data.csv"), "1\n")
    write(Path("params/toy/line.yml"), "data_file: data.csv\n")
    toy.edit(toy.notebook, "page.finish", f"print(file=open('{name}', 'a')); page.finish")
    before, library = Path(name).read_bytes(), library_hash()
    run = json.loads(((folder := built()) / "run.json").read_bytes())
    assert run["library_sha256"] == library
    assert run["data_sha256"] == {"data.csv": hashlib.sha256(b"1\n").hexdigest()}
    assert not current(folder)
    Path(name).write_bytes(before)
    assert not current(folder)


def test_litter_changes_no_hash(toy):
    notebook = Project.find().notebook("toy/line")
    before = provenance(notebook, {})
    for folder in (toy.library, toy.library / "toy", toy.notebook.parent):
        for name in (".DS_Store", "._a.py", "Thumbs.db", "a.py~", ".ipynb_checkpoints/a.py"):
            write(folder / name)
    assert provenance(notebook, {}) == before


def test_a_new_package_counts_and_another_paper_only_if_it_is_imported(toy):
    for path, text, counts in [
        ("brand_new/__init__.py", "", True),
        ("other/sections.py", "", False),
        ("third/sections.py", "", False),
        ("toy/more.py", "from cartels import (\n    other,\n)", True),
        ("other/sections.py", "import cartels.third.sections", True),
        ("third/sections.py", "x = 1", True),
    ]:
        before = library_hash()
        write(toy.library / path, text)
        assert (library_hash() != before) == counts, path
    before = library_hash()
    toy.edit(toy.notebook, "import cartels, pandas", "import cartels.rjv, pandas")
    assert library_hash() != before


def test_an_edit_to_one_paper_leaves_the_others_current(monkeypatch):
    hashed = []
    monkeypatch.setattr(module, "file_digest", lambda path: hashed.append(path) or "")
    papers = {path.parent.name for path in LIBRARY.glob("replication/*/sections.py")}
    for notebook in Project.shipped().select(f"{paper}/explore" for paper in papers):
        hashed.clear()
        provenance(notebook, {})
        parts = {p for f in hashed if LIBRARY in f.parents for p in f.relative_to(LIBRARY).parts}
        assert parts & papers == {notebook.name.split("/")[0]}
        assert {"_released", "numerics", "errors.py"} <= parts
