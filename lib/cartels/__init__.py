"""Replications of five papers on cartels: one subpackage of solvers for each."""

import sys

from cartels._moved import Moved
from cartels._projects import adopt_papers
from cartels.errors import CartelsError, CartelsWarning, ConvergenceError, InputError

__all__ = ["CartelsError", "CartelsWarning", "ConvergenceError", "InputError"]

sys.meta_path.append(Moved())
adopt_papers(__name__)
