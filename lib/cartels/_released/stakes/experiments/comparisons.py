"""Section 2: one market under many kinds of conduct."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from cartels.replication.stakes.checks.equilibria import BERTRAND, CHOSEN, JOINT, conducts, regress
from cartels.replication.stakes.experiments.explore import against_bertrand
from cartels.stakes.comparisons import matching_logit, stake_path
from cartels.stakes.market import Label, Oligopoly
from cartels.stakes.pricing import Equilibrium, coalition_stakes

__all__ = [
    "BERTRAND",
    "CHOSEN",
    "JOINT",
    "against_bertrand",
    "coalition_path",
    "conducts",
    "matching_logit",
    "outcome_table",
    "regress",
    "stake_path",
]


def outcome_table(market: Oligopoly, outcomes: dict[str, Equilibrium]) -> pd.DataFrame:
    columns = [f"Price {number + 1}" for number in range(len(market.costs))]
    columns += [f"Profit {firm}" for firm in market.firms]
    rows = [np.r_[outcome.prices, outcome.profits] for outcome in outcomes.values()]
    return pd.DataFrame(rows, pd.Index(list(outcomes), name="Conduct"), columns)


def coalition_path(market: Oligopoly, coalition: Sequence[Label]) -> pd.DataFrame:
    return stake_path(market, lambda stake: coalition_stakes(market.firms, coalition, stake=stake))
