"""Findings in words, for any market."""

from cartels.replication.regimes.prose.data import evidence, fit_if_any, market
from cartels.replication.regimes.prose.posterior import (
    mixing,
    quote,
    quote_interval,
    resemblance,
    restrictions,
    survivors,
)

__all__ = [
    "evidence",
    "fit_if_any",
    "market",
    "mixing",
    "quote",
    "quote_interval",
    "resemblance",
    "restrictions",
    "survivors",
]
