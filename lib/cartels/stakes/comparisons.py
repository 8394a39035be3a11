"""Section 2.2: one market under a range of stakes, and under another form of demand."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from cartels.errors import InputError
from cartels.stakes.market import LogitMarket, Market, Oligopoly
from cartels.stakes.pricing import equilibrium


def stake_path(
    market: Oligopoly, theta_at: Callable[[float], ArrayLike] | None = None
) -> pd.DataFrame:
    """How each firm's price and profit change as a stake goes from 0 to 1.

    Args:
        market: A `Market` or a `LogitMarket`.
        theta_at: Gives the matrix of stakes for each value of the stake. By default every firm
            holds that stake in every rival.

    Returns:
        Per cent changes from a stake of 0, with a row for each multiple of 0.025. The columns are
        "price 1", "price 2", ... and then "profit 1", "profit 2", ..., by the firms' names.
        A firm's price is the cost of what it sells at a stake of 0.

    Raises:
        InputError: If some stake has no equilibrium in which every product sells.

    Example:
        >>> from cartels import stakes
        >>> market = stakes.Market(slopes=[[-2, 1], [1, -2]], intercepts=[10, 10], costs=[1, 1])
        >>> stakes.stake_path(market).loc[1].round(1).tolist()
        [37.5, 37.5, 12.5, 12.5]
    """
    stakes = np.linspace(0, 1, 41)
    outcomes = [equilibrium(market, theta_at(stake) if theta_at else stake) for stake in stakes]
    basket = (market.members * outcomes[0].quantities).T
    levels = np.array([np.r_[outcome.prices @ basket, outcome.profits] for outcome in outcomes])
    columns = [f"{what} {firm}" for what in ("price", "profit") for firm in market.firms]
    return pd.DataFrame(100 * (levels / levels[0] - 1), pd.Index(stakes, name="stake"), columns)


def matching_logit(market: Market, outside_share: float) -> LogitMarket:
    """A logit market with the same costs, Bertrand quantities and mean Bertrand margin.

    Args:
        market: The linear market to match.
        outside_share: The share of logit buyers who buy nothing at Bertrand prices.

    Returns:
        The `LogitMarket`, with the same owners.

    Raises:
        InputError: If `outside_share` is not between 0 and 1.
    """
    if not 0 < outside_share < 1:
        raise InputError(f"outside_share = {outside_share!r}: expected above 0 and below 1.")
    bertrand = equilibrium(market)
    size = bertrand.quantities.sum() / (1 - outside_share)
    shares = bertrand.quantities / size
    markups = 1 / (1 - market.members @ shares) @ market.members  # α times each margin
    alpha = markups.mean() / market.margins(bertrand.prices).mean()
    return LogitMarket(
        costs=market.costs,
        owners=market.owners,
        qualities=np.log(shares / outside_share) + alpha * np.array(market.costs) + markups,
        price_sensitivity=alpha,
        market_size=size,
    )
