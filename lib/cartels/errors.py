"""The errors and warnings whose messages are written for the user."""

import warnings


class CartelsError(Exception):
    """Base of every error that the library raises on purpose."""


class InputError(CartelsError, ValueError):
    """A parameter, a file or a specification cannot be used as given."""


class ConvergenceError(CartelsError, RuntimeError):
    """A solver or an estimator stopped without an answer."""


class CartelsWarning(UserWarning):
    """There is an answer, but also a stated reason to distrust it."""


def warn(message: str, depth: int = 1) -> None:
    """Give a `CartelsWarning`, which points at the line `depth` calls above the one that warns."""
    warnings.warn(message, CartelsWarning, stacklevel=depth + 2)
