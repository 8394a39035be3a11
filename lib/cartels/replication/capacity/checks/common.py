"""The diagnostics of our own numerics, which the pages have in common."""

from collections.abc import Iterable, Mapping

import numpy as np

from cartels.capacity.search import SAME_INVESTMENT, SAME_VALUE, Search
from cartels.report import Diagnostic


def residuals(values: Iterable[float]) -> list[Diagnostic]:
    """From the residuals of a page's equilibria. NaN is an unsolved cell."""
    largest = max((value for value in values if not np.isnan(value)), default=np.inf)
    return [Diagnostic.at_most("Largest relative residual of an equilibrium", largest, 1e-6)]


def spreads(searches: Mapping[str, Search]) -> list[Diagnostic]:
    """Solutions of one equilibrium must lie well inside the distance that would part them."""
    investment, value = np.max([found.spread() for found in searches.values()], axis=0)
    name = "Largest distance in {} within one equilibrium".format
    return [
        Diagnostic.at_most(name("investment"), investment, SAME_INVESTMENT / 2),
        Diagnostic.at_most(name("value"), value, SAME_VALUE / 2),
    ]
