"""How the benchmark of the build measures a command."""

import importlib
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the benchmarks need Unix")


def test_memory_counts_a_grandchild_and_a_failure_is_not_timed(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[1])
    call = importlib.import_module("benchmarks.build").call
    hold = f"""'{sys.executable}' -Sc "import time; x = b'x' * 10**8; time.sleep(0.7)"; true"""
    assert 100 < call(tmp_path, "sh", "-c", hold, sample=0.05)[1] < 150
    with pytest.raises(SystemExit, match="no such index"):
        call(tmp_path, "sh", "-c", "echo no such index >&2; false")
