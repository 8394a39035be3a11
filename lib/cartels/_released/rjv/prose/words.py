"""Phrases whose wording depends on a number."""

from cartels.replication.rjv.experiments.comparison import REGIMES

PLACES = dict(zip(REGIMES, ("competition", "the cartel"), strict=True))


def environment(regime: str, spillover: float) -> str:
    """Such as "the cartel at γ = 0.7"."""
    return f"{PLACES[regime]} at γ = {spillover:g}"
