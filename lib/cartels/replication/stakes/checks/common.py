"""The kind of evidence that recurs: two routes to the same numbers."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from cartels.replication.stakes.experiments.search import SAME
from cartels.report import Check


def agree(
    exhibit: str, statement: str, first: ArrayLike, second: ArrayLike, *, of: str, **optional: Any
) -> Check:
    """`of` names the routes."""
    distance = np.abs(np.subtract(first, second)).max()
    holds = bool(distance < SAME)
    ours = "equal" if holds else f"{distance:.2g} apart"
    rule = f"{of} agree within {SAME:g}, the precision of a numerical search"
    return Check.claim(exhibit, statement, holds=holds, ours=ours, rule=rule, **optional)
