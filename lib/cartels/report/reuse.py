"""Work that several notebooks need is done once in a build, and forgotten when the build ends."""

import functools
import hashlib
import inspect
import io
import os
import pickle
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import pandas as pd
from filelock import FileLock
from pydantic import BaseModel

P = ParamSpec("P")
R = TypeVar("R")
SHARED_VARIABLE = "CARTELS_SHARED"


def once_per_build(function: Callable[P, R]) -> Callable[P, R]:
    """Share the results of `function` between the notebooks of one build.

    It must be pure, be defined at the top of a module, and emit no warnings, since only its first
    caller would see them. Its arguments and results must pickle. A build names a temporary folder
    in the environment variable CARTELS_SHARED; where that is unset, this is a plain call.
    """
    signature = inspect.signature(function)

    @functools.wraps(function)
    def shared(*args: P.args, **kwargs: P.kwargs) -> R:
        if not (folder := os.environ.get(SHARED_VARIABLE)):
            return function(*args, **kwargs)
        call = signature.bind(*args, **kwargs)
        call.apply_defaults()
        key = _digest((function.__module__, function.__qualname__, call.arguments))
        path = Path(folder, f"{function.__name__}-{key}")
        with FileLock(path.with_suffix(".lock")):  # a second caller waits for the first
            if not (result := _read(path)):
                result = pickle.dumps(function(*args, **kwargs), protocol=5)
                with suppress(OSError):  # on a full disk, each caller computes its own
                    path.write_bytes(hashlib.sha256(result).digest() + result)
        return pickle.loads(result)  # the same for whoever comes first

    return shared


def _read(path: Path) -> bytes:
    """What follows the file's checksum; nothing if the file is missing or damaged."""
    stored = path.read_bytes() if path.exists() else b""
    checksum, result = stored[:32], stored[32:]
    return result if hashlib.sha256(result).digest() == checksum else b""


class _ByValue(pickle.Pickler):
    """Pickles equal models and tables alike, however they were made. Nothing reads it back."""

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, BaseModel):
            return type(value), tuple(getattr(value, name) for name in type(value).model_fields)
        if isinstance(value, pd.DataFrame):
            return pd.DataFrame, (value.index, value.columns, [c for _, c in value.items()])
        if isinstance(value, pd.Series):
            return pd.Series, (value.index, value.name, str(value.dtype), value.to_numpy(copy=True))
        return NotImplemented


def _digest(value: Any) -> str:
    file = io.BytesIO()
    pickler = _ByValue(file)
    pickler.fast = True  # or one object given twice would differ from two equal ones
    pickler.dump(value)
    return hashlib.sha256(file.getvalue()).hexdigest()[:32]
