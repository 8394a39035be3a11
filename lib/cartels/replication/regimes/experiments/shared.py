"""The fits and posteriors that several notebooks need, which a build computes only once."""

import inspect
import warnings
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

from cartels.errors import CartelsWarning, ConvergenceError
from cartels.regimes.classical import MaximumLikelihood, maximum_likelihood
from cartels.regimes.dataset import MarketData
from cartels.report.reuse import once_per_build

P = ParamSpec("P")
R = TypeVar("R")
WORDED = "Weak instruments|These regimes may be spurious"  # warnings that the pages put in words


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


def fit_if_any(data: MarketData, correlated_shocks: bool = True) -> MaximumLikelihood | None:
    """The maximum-likelihood fit, or None if there is no peak."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", WORDED, CartelsWarning)
        try:
            return once(maximum_likelihood)(data, correlated_shocks)
        except ConvergenceError:
            return None


@once_per_build
def _overheard(function: Callable[..., R], arguments: dict[str, Any]) -> tuple[R, list[Any]]:
    with warnings.catch_warnings(record=True, action="always") as caught:
        return function(**arguments), [warning.message for warning in caught]
