"""Phrases whose wording depends on a number."""

import math

from cartels.replication.rjv.experiments.comparison import REGIMES

PLACES = dict(zip(REGIMES, ("competition", "the cartel"), strict=True))


def moves(what: str, percent: float) -> str:
    """What a change does, such as "raises welfare by 2.5%"."""
    if not math.isfinite(percent):
        return f"has no defined effect on {what}"
    if abs(percent) < 0.05:
        return f"leaves {what} all but unchanged"
    return f"{'raises' if percent > 0 else 'lowers'} {what} by {abs(percent):,.1f}%"


def some_of(count: int, total: int) -> str:
    """Such as "3 of the 4", "none of the 4" or "all 4"."""
    if count == total:
        return f"all {total:,}"
    return f"{count:,} of the {total:,}" if count else f"none of the {total:,}"


def listed(items: list[str]) -> str:
    """Such as "a, b and c"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def environment(regime: str, spillover: float) -> str:
    """Such as "the cartel at γ = 0.7"."""
    return f"{PLACES[regime]} at γ = {spillover:g}"
