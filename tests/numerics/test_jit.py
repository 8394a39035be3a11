import os
import subprocess
import sys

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
