"""Replications of five papers on cartels: one subpackage for each."""

from cartels.errors import CartelsError, CartelsWarning, ConvergenceError, InputError

__all__ = ["CartelsError", "CartelsWarning", "ConvergenceError", "InputError"]
