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
    prices = f"Prices are {compared(row['rise'], 0, 'under competition')}"
    if row["holds"]:
        return f"{prices}, and both firms keep to them. That takes a patience of {most:.3f}."
    if most >= 1:
        return f"{prices}, but firm {firm} gains nothing by them, and cheats however patient it is."
    return f"{prices}, but firm {firm} cheats. It would need a patience of {most:.3f}."


def answer(market: Market) -> str:
    def patience(stake: float) -> str:
        return needed(critical_discount_factors(market, equilibrium(market, stake).prices).max())

    half, full = (against_bertrand(market, stake).price for stake in (0.5, 1))
    return f"""
        As much as their patience allows. If each firm here prices as if it owned half of its
        rival, prices are {compared(half, 0, "under competition")}, which takes {patience(0.5)}.
        Under full collusion they are {compared(full, 0)}, which takes {patience(1)}.
    """
