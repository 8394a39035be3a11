"""The benchmark of the build, on a repository whose `make` and `cartels` only pretend."""

import importlib
import os
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the benchmarks need Unix")
MAKE = """#!/bin/sh
mkdir -p .venv/bin && cp cartels .venv/bin && echo "$(cat version) $1" >> "$LOG"
printf '#!/bin/sh\\necho 100 0.5' > .venv/bin/python && chmod +x .venv/bin/python
"""
CARTELS = """#!/bin/sh
[ -z "$PYTHONDONTWRITEBYTECODE" ] && ! command -v quarto || exit 1
[ -d "$NUMBA_CACHE_DIR" ] && cache=warm || cache=cold
mkdir -p "$NUMBA_CACHE_DIR"
echo "$(cat version) $* $cache" >> "$LOG"
echo Rendered with Pandoc
"""


@pytest.fixture
def benchmarks(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[1])
    command = importlib.import_module("benchmarks.__main__")
    root = tmp_path / "clone"
    for name, text in {"tools/make": MAKE, "tools/quarto": "", "clone/cartels": CARTELS}.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
        (tmp_path / name).chmod(0o755)
    (root / "version").write_text("old")
    (root / "Makefile").write_text("site: .venv/installed\n")
    for git in "init", "add .", "-c user.name=a -c user.email=a@b commit -m a", "branch first":
        subprocess.run(["git", *git.split()], cwd=root, check=True, capture_output=True)
    (root / "version").write_text("new")
    (root / "Makefile").write_text("site: .venv/has-runtime\n")
    for name, value in {"ROOT": root, "RELEASE": "first", "LIGHT": ["a/b"], "ROUNDS": 1}.items():
        monkeypatch.setattr(command.build, name, value)
    monkeypatch.setenv("PATH", str(tmp_path / "tools"), prepend=os.pathsep)
    monkeypatch.setenv("LOG", str(tmp_path / "log"))
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    return command


def test_both_are_installed_by_their_own_recipe_and_start_cold(benchmarks, tmp_path, capsys):
    benchmarks.main(["build"])
    assert (tmp_path / "log").read_text().splitlines() == [
        *["new .venv/has-runtime", "old .venv/installed", "new site cold", "old site cold"],
        *["new run a/b warm", "old run a/b warm"] * 2,
    ]
    assert capsys.readouterr().out.count("for release first") == 4


def test_a_part_can_be_measured_alone(benchmarks, tmp_path, capsys):
    benchmarks.main(["build.run"])
    assert "site" not in (tmp_path / "log").read_text()
    assert capsys.readouterr().out.count("for release first") == 1


def test_a_history_without_the_release_is_explained(benchmarks, monkeypatch):
    monkeypatch.setattr(benchmarks.build, "RELEASE", "absent")
    with pytest.raises(SystemExit, match="git fetch --unshallow"):
        benchmarks.main(["build"])


def test_memory_counts_a_grandchild_and_a_failure_is_not_timed(benchmarks, tmp_path):
    copy, path = benchmarks.build.Copy(tmp_path), os.environ["PATH"]
    hold = f"""'{sys.executable}' -Sc "import time; x = b'x' * 10**8; time.sleep(0.7)"; true"""
    assert 100 < copy.call(["sh", "-c", hold], path, sample=0.05).megabytes < 150
    with pytest.raises(SystemExit, match="no such index"):
        copy.call(["sh", "-c", "echo no such index >&2; false"], path)
