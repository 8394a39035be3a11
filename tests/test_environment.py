"""The script behind the Makefile, as far as it goes without installing anything."""

import runpy
import venv
from pathlib import Path
from unittest.mock import Mock

import pytest

SCRIPT = Path(__file__).parents[1] / "scripts/environment.py"


def pretend(path, minor, system, machine, bits=64, mac="", libc=("glibc", "2.36")):
    """A Python that only describes itself."""
    Path(path).write_text(f'#!/bin/sh\necho "{((3, minor), system, machine, bits, mac, libc)}"\n')
    Path(path).chmod(0o755)


@pytest.fixture
def script(tmp_path, monkeypatch):
    """With a .venv whose Python is too old."""
    monkeypatch.chdir(tmp_path)
    Path(".venv/bin").mkdir(parents=True)
    pretend(".venv/bin/python", 10, "linux", "x86_64")
    return runpy.run_path(str(SCRIPT))


@pytest.mark.parametrize(
    ("python", "fault"),
    [
        ((13, "darwin", "x86_64", 64, "11.7"), ""),
        ((14, "darwin", "x86_64", 64, "15.1"), "Python 3.14"),
        ((14, "darwin", "arm64", 64, "15.1"), ""),
        ((12, "darwin", "arm64", 64, "11.7"), "macOS 11.7"),
        ((12, "win32", "win-amd64"), ""),
        ((12, "win32", "win-arm64"), "win-arm64"),
        ((12, "linux", "x86_64", 32), "32 bits"),
        ((12, "linux", "aarch64", 64, "", ("glibc", "2.17")), "glibc"),
        ((12, "linux", "x86_64", 64, "", ("", "")), "glibc"),
    ],
)
def test_a_platform_without_wheels_is_named(script, python, fault):
    pretend("python", *python)
    found = script["fault"]("./python")
    assert fault in found if fault else not found


def test_without_a_recent_python_it_says_so_and_deletes_nothing(script, monkeypatch):
    script["OURS"].touch()
    monkeypatch.setattr("sys.executable", ".venv/bin/python")
    monkeypatch.setenv("PATH", "")
    with pytest.raises(SystemExit, match=r"(?s)Python 3\.10.*from 3\.11"):
        script["create"]()
    assert Path(".venv/bin/python").exists()


def test_a_users_environment_is_never_deleted(script):
    Path(".venv/mine").touch()
    for cause in ("Python 3.10", "does not start"):
        with pytest.raises(SystemExit, match=cause):
            script["create"]()
        Path(".venv/bin/python").unlink(missing_ok=True)
    venv.create(".venv", symlinks=True)  # without pip, as uv makes it
    script["create"]()
    assert Path(".venv/mine").exists()


def test_our_wrong_environment_is_replaced_and_uv_gets_pips_index(script, monkeypatch):
    script["OURS"].touch()
    script["create"]()
    script["add_pip"]()
    assert not script["fault"](".venv/bin/python")
    assert script["OURS"].exists()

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
