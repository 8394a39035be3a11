"""The script that gets Quarto, against tools that only pretend."""

import os
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[1] / "scripts/quarto.py"
CONDA = """prefix=$4; mkdir -p "$prefix/bin" "$prefix/etc/conda/activate.d"
echo 99.1 > "$prefix/version"
echo "export FOUND=$prefix/version" > "$prefix/etc/conda/activate.d/quarto.sh"
printf '#!/bin/sh\\nread -r it < "$FOUND"; echo $it' > "$prefix/bin/quarto"
chmod +x "$prefix/bin/quarto"
"""
pytestmark = pytest.mark.skipif(os.name == "nt", reason="the mocks are shell scripts")


@pytest.fixture
def get(tmp_path, monkeypatch):
    """Run the script with these tools on the PATH, and return the names of those that it tried."""
    (home := tmp_path / "mon projet").joinpath(".venv/bin").mkdir(parents=True)
    monkeypatch.chdir(home)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("MAMBA_EXE", raising=False)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "pip"))

    def run(**tools):
        (log := tmp_path / "log").write_text("")
        for name, body in ({"pip": "exit 1"} | tools).items():
            (tmp_path / name).write_text(
                f"#!/bin/sh\nPATH={os.defpath}\necho {name} >> {log}\n{body}"
            )
            (tmp_path / name).chmod(0o755)
        runpy.run_path(str(SCRIPT), run_name="__main__")
        return [name for name in log.read_text().split() if name != "quarto"]

    return run


def test_a_recent_quarto_is_left_alone(get):
    assert get(quarto="echo 1.100.0", micromamba=CONDA) == []


@pytest.mark.parametrize("tool", ["micromamba", "mamba", "conda"])
def test_an_old_quarto_gives_way_to_condas_which_needs_no_activation(get, tool):
    assert get(quarto="echo 1.5.57", **{tool: CONDA}) == [tool]
    assert subprocess.check_output([".venv/bin/quarto"], text=True) == "99.1\n"
    assert get() == []


def test_a_failure_falls_through_and_is_tried_again(get, capsys):
    assert get(conda="exit 1") == get() == ["conda", "pip"]
    assert "quarto.org" in capsys.readouterr().out
