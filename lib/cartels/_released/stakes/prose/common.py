"""Phrases whose words depend on the numbers in them."""

from collections.abc import Iterable

from cartels.replication.stakes.pages.explore import compared, needed
from cartels.report import Check, listed

__all__ = ["compared", "held", "listed", "needed"]


def held(checks: Iterable[Check], claim: str) -> bool:
    """Whether all the evidence for a main claim holds, if need be under a reading."""
    return all(check.holds for check in checks if check.supports == claim)
