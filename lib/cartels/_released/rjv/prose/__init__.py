"""What the notebooks say about their numbers. The headline results are recorded on the way."""

from cartels._released.rjv.prose.beyond import freedom, policy, solvers
from cartels._released.rjv.prose.paper import (
    advantage_over_time,
    corner_gains,
    cost_gaps,
    mixing,
    prices,
    settings,
    starts,
    value_gains,
    welfare_gains,
    welfare_levels,
)

__all__ = [
    "advantage_over_time",
    "corner_gains",
    "cost_gaps",
    "freedom",
    "mixing",
    "policy",
    "prices",
    "settings",
    "solvers",
    "starts",
    "value_gains",
    "welfare_gains",
    "welfare_levels",
]
