"""The script behind the Makefile, as far as it goes without installing anything."""

import runpy
import subprocess
from pathlib import Path
from unittest.mock import Mock

import pytest

SCRIPT = Path(__file__).parents[1] / "scripts/environment.py"


@pytest.fixture
def script(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    old = tmp_path / ".venv/bin/python"
    old.parent.mkdir(parents=True)
    old.write_text("#!/bin/sh\nexit 1\n")  # as a Python that is too old answers
    old.chmod(0o755)
    return runpy.run_path(str(SCRIPT))


def test_without_a_recent_python_it_says_so_and_deletes_nothing(script, monkeypatch):
    monkeypatch.setattr("sys.executable", ".venv/bin/python")
    monkeypatch.setenv("PATH", "")
    with pytest.raises(SystemExit, match=r"needs Python 3\.11"):
        script["create"]()
    assert Path(".venv/bin/python").exists()


def test_a_wrong_environment_is_replaced_and_uv_gets_pips_index(script, monkeypatch):
    script["create"]()
    subprocess.run([".venv/bin/python", "-c", script["NEW_ENOUGH"]], check=True)

    Path(".venv/pip.conf").write_text("[global]\nindex-url = http://localhost/simple\n")
    for variable in ("PIP_INDEX_URL", "PIP_CONFIG_FILE", "UV_DEFAULT_INDEX"):
        monkeypatch.delenv(variable, raising=False)
    assert script["like_pip"]()["UV_DEFAULT_INDEX"] == "http://localhost/simple"


@pytest.mark.parametrize("never_later", [True, False])
def test_modules_are_compiled_ahead_only_if_python_will_not_keep_them(
    script, monkeypatch, never_later
):
    run = Mock(return_value=Mock(returncode=0, stdout=""))
    monkeypatch.setattr("subprocess.run", run)
    monkeypatch.setattr("sys.dont_write_bytecode", never_later)
    script["install"]("test")
    (command,) = run.call_args.args
    assert ".[test]" in command
    assert ("--compile-bytecode" in command) == never_later
