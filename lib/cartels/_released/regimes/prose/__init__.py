"""Findings in words, for any market."""

from cartels._released.regimes.prose.classical import demand, periods, price_effects, two_regimes
from cartels._released.regimes.prose.data import evidence
from cartels._released.regimes.prose.posterior import resemblance, restrictions
from cartels.replication.regimes.experiments.shared import fit_if_any
from cartels.replication.regimes.experiments.summaries import quote, quote_interval
from cartels.replication.regimes.pages.beyond import mixing, survivors
from cartels.replication.regimes.pages.cautions import market, support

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
