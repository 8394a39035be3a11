"""The words of the page on frontiers."""

import pandas as pd
from numpy.typing import ArrayLike

from cartels._released.stakes.prose.common import compared, listed, needed
from cartels.replication.stakes.experiments.explore import against_bertrand
from cartels.replication.stakes.experiments.propositions import TRIALS
from cartels.report import Page
from cartels.stakes.enforcement import critical_discount_factors
from cartels.stakes.market import Market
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


def answer(page: Page, market: Market, gain: float, trials: pd.DataFrame) -> str:
    """`gain` is that of impatient firms, in per cent."""
    critical = critical_discount_factors(market, equilibrium(market, 1).prices).max()
    most = against_bertrand(market, 1).profit
    text = f"""
        In {"our" if page.applies else "this"} duopoly, where cheating ends collusion for ever, the
        greatest joint profit is {compared(most, than="under competition")}.
        Enforcing it takes {needed(critical)}. Firms with a factor of {page.settings.impatient:g}
        and equal bargaining power settle on a joint profit
        {compared(gain, than="under competition")}.
    """
    if not page.applies:
        return text
    count = trials[list(TRIALS)].all(axis=1).sum()
    share = "all" if count == len(trials) else f"{count} of"
    return f"""{text} The paper's five propositions held in {share} {len(trials)} random markets.
        They say that an efficient cartel's members price as if they held stakes in rivals' profits,
        and negative stakes in what tempted rivals would earn by cheating."""
