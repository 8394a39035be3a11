"""Section 2: one market under many kinds of conduct."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from cartels.stakes.market import Array, Label, LogitMarket, Market, Oligopoly
from cartels.stakes.pricing import Equilibrium, coalition_stakes, equilibrium

BERTRAND, JOINT, CHOSEN, PUNISHMENT = "Bertrand", "Joint maximum", "The matrix θ", "Stakes of −0.25"


def conducts(
    market: Oligopoly, theta: ArrayLike, coalition: Sequence[Label]
) -> dict[str, Equilibrium]:
    stakes: dict[str, ArrayLike] = {
        PUNISHMENT: -0.25,
        BERTRAND: 0,
        f"Coalition of {', '.join(map(str, coalition))}": coalition_stakes(market.firms, coalition),
        CHOSEN: theta,
        JOINT: 1,
    }
    return {name: equilibrium(market, matrix) for name, matrix in stakes.items()}


def outcome_table(market: Oligopoly, outcomes: dict[str, Equilibrium]) -> pd.DataFrame:
    columns = [f"Price {number + 1}" for number in range(len(market.costs))]
    columns += [f"Profit {firm}" for firm in market.firms]
    rows = [np.r_[outcome.prices, outcome.profits] for outcome in outcomes.values()]
    return pd.DataFrame(rows, pd.Index(list(outcomes), name="Conduct"), columns)


class Change(NamedTuple):
    """In per cent. The price is the cost of what buyers buy under Bertrand competition."""

    price: float
    profit: float


def against_bertrand(market: Oligopoly, theta: ArrayLike) -> Change:
    before, after = equilibrium(market), equilibrium(market, theta)
    price = float(after.prices @ before.quantities / (before.prices @ before.quantities))
    return Change(100 * (price - 1), 100 * (after.profits.sum() / before.profits.sum() - 1))


def matching_logit(market: Market, outside_share: float) -> LogitMarket:
    """A logit market with the same costs, Bertrand quantities and mean Bertrand margin."""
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


def stake_path(market: Oligopoly, theta_at: Callable[[float], ArrayLike] = float) -> pd.DataFrame:
    """Per cent changes from Bertrand, by firm, as a stake goes from 0 to 1.

    A firm's price is the cost of what it sells under Bertrand competition.
    """
    stakes = np.linspace(0, 1, 41)
    outcomes = [equilibrium(market, theta_at(stake)) for stake in stakes]
    basket = (market.members * outcomes[0].quantities).T
    levels = np.array([np.r_[outcome.prices @ basket, outcome.profits] for outcome in outcomes])
    columns = [f"{what} {firm}" for what in ("price", "profit") for firm in market.firms]
    return pd.DataFrame(100 * (levels / levels[0] - 1), pd.Index(stakes, name="stake"), columns)


def coalition_path(market: Oligopoly, coalition: Sequence[Label]) -> pd.DataFrame:
    return stake_path(market, lambda stake: coalition_stakes(market.firms, coalition, stake=stake))


def regress(market: Oligopoly, outcome: Equilibrium, depth: int = 12) -> pd.Series:
    """How far prices are from `outcome` if the belief at each depth is pricing at cost."""
    beliefs: list[Array] = [np.array(market.costs)]
    for _ in range(depth):
        beliefs.append(market.best_responses(beliefs[-1], outcome.theta))
    distances = np.abs(np.array(beliefs) - outcome.prices).max(axis=1)
    return pd.Series(np.maximum(distances, 1e-10)).rename_axis("depth")
