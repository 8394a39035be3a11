"""The notebooks' tables."""

from cartels.replication.regimes.tables.data import (
    SLOPES,
    both_fits,
    classical,
    label,
    printed,
    summary_statistics,
    typeset,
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
    "both_fits",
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
    "typeset",
]
