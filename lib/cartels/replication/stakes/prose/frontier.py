"""The words of the page on frontiers."""

import pandas as pd
from numpy.typing import ArrayLike

from cartels.replication.stakes.experiments.propositions import TRIALS
from cartels.replication.stakes.prose.common import compared, listed, needed
from cartels.report import Page
from cartels.stakes.enforcement import critical_discount_factors
from cartels.stakes.market import Array, Market
from cartels.stakes.pricing import equilibrium


def keeping_to(page: Page, market: Market, theta: ArrayLike) -> str:
    """The prices of the stakes `theta`, and the patience that they need."""
    outcome = equilibrium(market, theta)
    first, second = critical = critical_discount_factors(market, outcome.prices)
    for firm, beta in enumerate(critical, start=1):
        if beta < 1:
            page.result(f"critical discount factor {firm}", beta)
    prices = listed(page.result(f"price {n}", p) for n, p in enumerate(outcome.prices, start=1))
    where = "At the joint maximum C" if (outcome.theta == 1).all() else "With the stakes `theta`"
    return f"""
        {where}, the prices are {prices}. To keep to them, firm 1 needs {needed(first, 3)}, and
        firm 2 needs {needed(second, 3)}.
    """


def answer(page: Page, critical: Array, gain: float, trials: pd.DataFrame) -> str:
    """`critical` is for the joint maximum, and `gain` that of impatient firms, in per cent."""
    text = f"""
        A cartel can enforce only prices from which no member would rather cheat. In this duopoly
        the joint maximum needs {needed(critical.max())}. At a discount factor of
        {page.settings.impatient:g}, an even bargain makes total profit
        {compared(gain, than="under competition")}.
    """
    if not page.applies:
        return text
    count = trials[list(TRIALS)].all(axis=1).sum()
    share = "all" if count == len(trials) else f"{count} of"
    return f"""{text} The paper's five propositions, by which an efficient cartel prices as if its
        members held stakes in each other, held in {share} {len(trials)} random markets."""
