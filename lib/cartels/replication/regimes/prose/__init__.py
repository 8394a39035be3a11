"""Findings in words, for any market."""

from cartels.replication.regimes.prose.classical import demand, periods, price_effects, two_regimes
from cartels.replication.regimes.prose.data import evidence, fit_if_any, market, support
from cartels.replication.regimes.prose.posterior import (
    mixing,
    quote,
    quote_interval,
    resemblance,
    restrictions,
    survivors,
)

__all__ = [
    "demand",
    "evidence",
    "fit_if_any",
    "market",
    "mixing",
    "periods",
    "price_effects",
    "quote",
    "quote_interval",
    "resemblance",
    "restrictions",
    "support",
    "survivors",
    "two_regimes",
]
