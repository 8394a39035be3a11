"""Replications of five papers on cartels: one subpackage of solvers for each."""

import sys

from cartels._moved import Moved
from cartels._projects import adopt_papers
from cartels.errors import CartelsError, CartelsWarning, ConvergenceError, InputError

__all__ = ["CartelsError", "CartelsWarning", "ConvergenceError", "InputError"]

sys.meta_path.insert(0, Moved())  # first, or a leftover folder would pass for a moved package
adopt_papers(__name__)
