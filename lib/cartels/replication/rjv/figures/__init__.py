"""The paper's figures and ours."""

from cartels.replication.rjv.figures.lines import (
    approach,
    corner_paths,
    paths,
    prices,
    profits,
    shares,
)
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
    "corner_paths",
    "corner_value_gains",
    "distributions",
    "freedom",
    "paths",
    "prices",
    "profits",
    "shares",
    "value_gains",
]
