"""The paper's figures and ours."""

from cartels.replication.rjv.figures.lines import approach, contrasts, corner_paths, paths
from cartels.replication.rjv.figures.maps import (
    best_environments,
    claim_map,
    corner_value_gains,
    distributions,
    freedom,
    value_gains,
)

__all__ = [
    "approach",
    "best_environments",
    "claim_map",
    "contrasts",
    "corner_paths",
    "corner_value_gains",
    "distributions",
    "freedom",
    "paths",
    "value_gains",
]
