"""The paper's figures and ours."""

from cartels._released.rjv.figures.lines import (
    approach,
    corner_paths,
    paths,
    prices,
    profits,
    shares,
)
from cartels._released.rjv.figures.maps import (
    best_environments,
    corner_value_gains,
    distributions,
    value_gains,
)
from cartels.replication.rjv.pages.beyond import claims_figure as claim_map
from cartels.replication.rjv.pages.beyond import freedom_figure as freedom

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
