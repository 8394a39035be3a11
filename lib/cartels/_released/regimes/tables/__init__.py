"""The notebooks' tables."""

from cartels._released.regimes.tables.data import both_fits, classical, summary_statistics
from cartels._released.regimes.tables.posterior import distribution, moments, switches
from cartels.replication.regimes.experiments.paper import printed, typeset
from cartels.replication.regimes.pages.beyond_tables import conclusions, means, slopes

__all__ = [
    "both_fits",
    "classical",
    "conclusions",
    "distribution",
    "means",
    "moments",
    "printed",
    "slopes",
    "summary_statistics",
    "switches",
    "typeset",
]
