"""Black, Crawford, Lu & White (2004): competition measured by virtual stakes."""

from cartels.stakes.comparisons import matching_logit, stake_path
from cartels.stakes.conduct import conduct_test, conduct_tests
from cartels.stakes.enforcement import RepeatedGame, critical_discount_factors, no_deviation_slack
from cartels.stakes.estimation import estimate
from cartels.stakes.market import LogitMarket, Market
from cartels.stakes.panel import Panel, load_example, read_panel
from cartels.stakes.pareto import (
    Agreement,
    bertrand_proportions,
    constrained_frontier,
    nash_bargaining,
)
from cartels.stakes.pricing import Equilibrium, coalition_stakes, equilibrium
from cartels.stakes.result import Estimate
from cartels.stakes.screening import Screen, screen
from cartels.stakes.simulation import Shocks, simulate
from cartels.stakes.tracking import Tracking, track_stakes

__all__ = [
    "Agreement",
    "Equilibrium",
    "Estimate",
    "LogitMarket",
    "Market",
    "Panel",
    "RepeatedGame",
    "Screen",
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
    "load_example",
    "matching_logit",
    "nash_bargaining",
    "no_deviation_slack",
    "read_panel",
    "screen",
    "simulate",
    "stake_path",
    "track_stakes",
]
