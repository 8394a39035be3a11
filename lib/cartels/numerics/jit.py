"""Compile kernels with numba, into a cache that cannot go stale, and that mends itself.

numba's own cache misses a change to a callee or a constant in another file, and fails where nothing
is writable. So the cache folder is named after all the sources that a kernel could draw on.
"""

import functools
import hashlib
import inspect
import pickle
import re
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core.serialize import dumps

F = TypeVar("F", bound=Callable[..., Any])
OPTIONS: dict[str, Any] = {
    "nogil": True,
    "error_model": "numpy",
    "forceinline": True,
    "no_cfunc_wrapper": True,  # an entry for callers in C, which would only take time to compile
}
COMPILED = re.compile(rb"@kernel|@register_jitable")
IMPORT = re.compile(rb"(?m)^[ \t]*(?:from \S+ )?import (?:\([^)]*|.*)")


def kernel(function: F) -> F:
    """`numba.njit`: cached, free of the GIL, and with NumPy's rules for division by zero.

    Kernels are inlined into each other, so that splitting one into small functions costs nothing.
    """
    folder = _cache_folder(Path(inspect.getfile(function)).parent)
    config: Any = numba.config
    usual, config.CACHE_DIR = config.CACHE_DIR, folder
    try:
        compiled: Any = numba.njit(cache=bool(folder), **OPTIONS)(function)
    finally:
        config.CACHE_DIR = usual
    with suppress(AttributeError):  # there is no cache, or NUMBA_DISABLE_JIT is set
        compiled._cache._cache_file = _Checked(compiled._cache._cache_file)
    return cast(F, compiled)


class _Checked:
    """A kernel's cache files, with checksums. What is damaged, or cannot be saved, is compiled."""

    def __init__(self, files: Any) -> None:
        self.files, self.flush = files, files.flush

    def save(self, key: Any, code: Any) -> None:
        content = dumps((key, code))
        with suppress(Exception):  # the disk is full, or the index could not be emptied
            self.files.save(key, (hashlib.sha256(content).digest(), content))

    def load(self, key: Any) -> Any:
        try:
            checksum, content = self.files.load(key) or (b"", b"")
        except Exception:  # a damaged pickle may raise anything
            with suppress(OSError):
                self.flush()
            return None
        if hashlib.sha256(content).digest() != checksum:
            return None
        saved_for, code = pickle.loads(content)
        return code if saved_for == key else None  # an unfinished save may leave another's file


def _sources(package: Path) -> list[Path]:
    """The files with kernels, and all that they import, at any remove, from the same folders."""
    files = sorted({*package.glob("*.py"), *Path(__file__).parent.glob("*.py")})
    found = [path for path in files if COMPILED.search(path.read_bytes())]  # this file too
    for path in found:  # which grows
        imported = b" ".join(IMPORT.findall(path.read_bytes())).decode()
        words = set(re.findall(r"\w+", imported))
        found += [other for other in files if other.stem in words and other not in found]
    return found


@functools.cache
def _cache_folder(package: Path) -> str:
    """A writable folder for the kernels of `package` as they now read, or "" if there is none."""
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in _sources(package))).hexdigest()
    config: Any = numba.config
    root = Path(config.CACHE_DIR or platformdirs.user_cache_dir("cartels"))
    folder = root / f"{package.name}-{digest[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return ""
    return str(folder)
