"""The posteriors that several notebooks need, which a build samples only once."""

import inspect
import warnings
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

from cartels.report.reuse import once_per_build

P = ParamSpec("P")
R = TypeVar("R")


def once(function: Callable[P, R]) -> Callable[P, R]:
    """`function`, run once in a build. Every caller gets its result and its warnings."""

    def shared(*args: P.args, **kwargs: P.kwargs) -> R:
        call = inspect.signature(function).bind(*args, **kwargs)
        call.apply_defaults()
        result, messages = _overheard(function, call.arguments)
        for message in messages:
            warnings.warn(message, stacklevel=2)
        return result

    return shared


@once_per_build
def _overheard(function: Callable[..., R], arguments: dict[str, Any]) -> tuple[R, list[Any]]:
    with warnings.catch_warnings(record=True, action="always") as caught:
        return function(**arguments), [warning.message for warning in caught]
