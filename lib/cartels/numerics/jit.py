"""Compile kernels with numba, into a cache that cannot go stale.

numba's own cache misses a change to a callee in another file, and fails where nothing is
writable. So the cache folder is named after all the sources that a kernel could call.
"""

import functools
import hashlib
import inspect
import re
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs

F = TypeVar("F", bound=Callable[..., Any])
OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "forceinline": True}
COMPILED = re.compile(rb"@kernel|@register_jitable")


def kernel(function: F) -> F:
    """`numba.njit`: cached, free of the GIL, and with NumPy's rules for division by zero.

    Kernels are inlined into each other, so that splitting one into small functions costs nothing.
    """
    folder = _cache_folder(Path(inspect.getfile(function)).parent)
    config: Any = numba.config
    usual, config.CACHE_DIR = config.CACHE_DIR, folder
    try:
        return cast(F, numba.njit(cache=bool(folder), **OPTIONS)(function))
    finally:
        config.CACHE_DIR = usual


@functools.cache
def _cache_folder(package: Path) -> str:
    """A writable folder for the kernels of `package` as they now read, or "" if there is none."""
    paths = sorted({*package.glob("*.py"), *Path(__file__).parent.glob("*.py")})
    sources = [source for path in paths if COMPILED.search(source := path.read_bytes())]
    digest = hashlib.sha256(b"".join(sources)).hexdigest()  # this file is among them
    config: Any = numba.config
    root = Path(config.CACHE_DIR or platformdirs.user_cache_dir("cartels"))
    folder = root / f"{package.name}-{digest[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return ""
    return str(folder)
