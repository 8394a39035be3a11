"""Black, Crawford, Lu & White (2004): competition measured by virtual stakes."""

from cartels.stakes.conduct import conduct_test, conduct_tests
from cartels.stakes.enforcement import critical_discount_factors, no_deviation_slack
from cartels.stakes.estimation import estimate
from cartels.stakes.market import LogitMarket, Market
from cartels.stakes.panel import Panel, read_panel
from cartels.stakes.pareto import (
    Agreement,
    bertrand_proportions,
    constrained_frontier,
    nash_bargaining,
)
from cartels.stakes.pricing import Equilibrium, coalition_stakes, equilibrium
from cartels.stakes.result import Estimate
from cartels.stakes.simulation import Shocks, simulate
from cartels.stakes.tracking import Tracking, track_stakes

__all__ = [
    "Agreement",
    "Equilibrium",
    "Estimate",
    "LogitMarket",
    "Market",
    "Panel",
    "Shocks",
    "Tracking",
    "bertrand_proportions",
    "coalition_stakes",
    "conduct_test",
    "conduct_tests",
    "constrained_frontier",
    "critical_discount_factors",
    "equilibrium",
    "estimate",
    "nash_bargaining",
    "no_deviation_slack",
    "read_panel",
    "simulate",
    "track_stakes",
]
