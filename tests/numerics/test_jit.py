import os
import subprocess
import sys
from unittest.mock import Mock

import pytest

from cartels.numerics import jit

CALLEE = "from cartels.numerics.jit import kernel\n@kernel\ndef f():\n    return {}\n"
CALLER = "from callee import f, kernel\n@kernel\ndef g():\n    return f()\nprint(g())\n"


def call(folder, cache, value):
    (folder / "callee.py").write_text(CALLEE.format(value))
    if not (folder / "caller.py").exists():
        (folder / "caller.py").write_text(CALLER)
    environment = os.environ | {"NUMBA_CACHE_DIR": str(cache)}
    return int(
        subprocess.check_output([sys.executable, "-B", folder / "caller.py"], env=environment)
    )


def test_a_changed_callee_in_another_file_is_compiled_again(tmp_path):
    assert call(tmp_path, tmp_path / "cache", 1) == 1
    assert list((tmp_path / "cache").rglob("*.nbi"))
    assert call(tmp_path, tmp_path / "cache", 2) == 2


def test_kernels_run_where_no_cache_can_be_written(tmp_path):
    (tmp_path / "file").touch()
    assert call(tmp_path, tmp_path / "file" / "cache", 3) == 3


def test_a_changed_constant_in_a_file_without_kernels_is_compiled_again(tmp_path):
    (tmp_path / "layout.py").write_text("from sizes import (\n    SIZE,\n)\n")
    for size in (1, 2):
        (tmp_path / "sizes.py").write_text(f"SIZE = {size}\n")
        assert call(tmp_path, tmp_path / "cache", "SIZE\nfrom layout import SIZE") == size


def double(x):
    return 2 * x


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Call the kernel as a new process would: its result, and whether the cache had it."""
    monkeypatch.setattr(jit, "_cache_folder", lambda _: str(tmp_path))

    def fresh(x):
        compiled = jit.kernel(double)
        return compiled(x), bool(compiled.stats.cache_hits)

    return fresh


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
@pytest.mark.parametrize("damage", ["empty", "cut", "hole"])
def test_a_damaged_cache_heals(fresh, tmp_path, pattern, damage):
    fresh(1)
    (path,) = tmp_path.rglob(pattern)
    whole = path.read_bytes()
    third = len(whole) // 3
    hole = whole[:third] + bytes(third) + whole[2 * third :]
    path.write_bytes({"empty": b"", "cut": whole[:third], "hole": hole}[damage])
    assert [fresh(2), fresh(3)] == [(4, False), (6, True)]


def test_a_full_disk_stops_nothing_and_leaves_no_wrong_code(fresh, tmp_path, monkeypatch):
    fresh(1)
    next(tmp_path.rglob("*.nbi")).write_bytes(b"")
    full = Mock(side_effect=OSError("No space left on device"))
    monkeypatch.setattr("numba.core.caching.IndexDataCacheFile._save_data", full)
    assert fresh(0.25) == fresh(0.25) == (0.5, False)  # the index names the integers' file
