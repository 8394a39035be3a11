"""The words of the explorer."""

import pandas as pd

from cartels.replication.stakes.experiments.comparisons import against_bertrand
from cartels.replication.stakes.experiments.explore import CRITICAL
from cartels.replication.stakes.prose.common import compared, needed
from cartels.stakes.enforcement import critical_discount_factors
from cartels.stakes.market import Market
from cartels.stakes.pricing import equilibrium


def position(row: pd.Series) -> str:
    """Of one row of `explore.outcomes`."""
    critical = row[CRITICAL].to_numpy(float)
    if not critical.any():
        return "These are the competitive prices, which need no enforcing."
    firm, most = critical.argmax() + 1, critical.max()
    prices = f"On average, prices are {compared(row['rise'], 0, 'under competition')}"
    if row["holds"]:
        return f"{prices}. Both firms keep to them, since β is at least {most:.3f}."
    if most >= 1:
        return f"{prices}. Firm {firm} would rather compete, and cheats however patient it is."
    return f"{prices}. Firm {firm} cheats, and would keep to them only if β reached {most:.3f}."


def answer(market: Market) -> str:
    def patience(stake: float) -> str:
        return needed(critical_discount_factors(market, equilibrium(market, stake).prices).max())

    half, full = (against_bertrand(market, stake).price for stake in (0.5, 1))
    return f"""
        That depends on their patience: the discount factor, or weight on next period's profit. In
        our example, cheating ends collusion for ever. If each firm prices as if it owned half of
        its rival, prices are {compared(half, 0, "under competition")}, and keeping to them takes
        {patience(0.5)}. Prices that maximise joint profit are {compared(full, 0)}, and take
        {patience(1)}.
    """
