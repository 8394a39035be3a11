"""The notebooks' tables."""

from cartels.replication.regimes.tables.data import (
    SLOPES,
    classical,
    label,
    printed,
    summary_statistics,
)
from cartels.replication.regimes.tables.posterior import (
    conclusions,
    distribution,
    means,
    moments,
    slopes,
    switches,
)

__all__ = [
    "SLOPES",
    "classical",
    "conclusions",
    "distribution",
    "label",
    "means",
    "moments",
    "printed",
    "slopes",
    "summary_statistics",
    "switches",
]
