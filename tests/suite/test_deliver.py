"""A folder of results is never a mixture, and loses no edit."""

import json
from pathlib import Path

import pytest

from cartels.errors import InputError
from cartels.suite.deliver import MANIFEST, deliver


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def made(folder, text, names):
    folder.mkdir()
    for name in names:
        (folder / name).write_text(text)
    return folder


@pytest.mark.parametrize("locked", ["a", "b", "c", "d", MANIFEST])
@pytest.mark.parametrize("fault", [PermissionError(13, "in use"), KeyboardInterrupt()])
def test_if_one_file_cannot_be_replaced_none_is(tmp_path, monkeypatch, locked, fault):
    out = tmp_path / "out"
    deliver(made(tmp_path / "first", "old", "abd"), out)
    before, replace, unlink = contents(out), Path.replace, Path.unlink

    def guarded(action, position):
        def act(*paths, **options):
            if paths[position] == out / locked:
                raise fault
            return action(*paths, **options)

        return act

    monkeypatch.setattr(Path, "replace", guarded(replace, 1))
    monkeypatch.setattr(Path, "unlink", guarded(unlink, 0))
    with pytest.raises((InputError, KeyboardInterrupt)):
        deliver(made(tmp_path / "second", "new", "bcd"), out)
    assert contents(out) == before


def test_a_page_that_is_gone_leaves_no_empty_folder(tmp_path):
    out, first = tmp_path / "out", made(tmp_path / "first", "old", "a")
    made(made(first / "gone", "old", "b") / "deep", "old", "c")
    made(first / "used", "old", "d")
    deliver(first, out)
    (out / "used/notes").write_text("mine")
    deliver(made(tmp_path / "second", "new", "a"), out)
    assert {path.name for path in out.rglob("*")} == {MANIFEST, "a", "used", "notes"}


def test_a_folder_in_a_files_place_is_left_alone(tmp_path):
    out = tmp_path / "out"
    deliver(made(tmp_path / "first", "old", "ab"), out)
    (out / "b").unlink()
    before = contents(made(out / "b", "mine", "x").parent)
    with pytest.raises(InputError, match="Cannot replace"):
        deliver(made(tmp_path / "second", "new", "ab"), out)
    assert contents(out) == before


@pytest.mark.parametrize("version", [1, 2])
def test_a_second_run_keeps_a_copy_of_an_edited_file(toy, version):
    toy("run", "toy/line", "-o", "out")
    if version == 1:
        files = json.loads(Path("out", MANIFEST).read_bytes())["files"]
        Path("out", MANIFEST).write_text(json.dumps({"version": 1, "stamp": "", "files": files}))
    Path("out/table-1.tex").write_text("% my notes")
    said = toy("run", "toy/line", "-p", "slope", "3", "-o", "out")
    (copy,) = Path("out/edited").glob("*.tex")
    assert copy.read_text() == "% my notes"
    assert str(copy) in said
    assert version == 1 or list(Path("out/edited").iterdir()) == [copy]
    assert "6.00" in Path("out/table-1.tex").read_text()
