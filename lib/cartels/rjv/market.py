"""The product market: the logit Bertrand equilibrium at every pair of costs."""

import functools
from dataclasses import dataclass

import numpy as np
from scipy.special import wrightomega

from cartels.errors import ConvergenceError
from cartels.rjv.model import Model

MAX_REPLIES = 2000


@dataclass(frozen=True, eq=False)
class Market:
    """Read-only arrays indexed [c_A, c_B]. Transpose one of firm A's to get firm B's.

    Attributes:
        price: Firm A's price.
        share: Firm A's share of all consumers.
        profit: Π, firm A's profit before investment.
        outside_share: The share of consumers who buy from neither firm.
        consumer_surplus: That of all consumers, above what the outside good alone gives.
        printed_surplus: Section 4.3's formula, whose log-sum omits the outside good.
    """

    price: np.ndarray
    share: np.ndarray
    profit: np.ndarray
    outside_share: np.ndarray
    consumer_surplus: np.ndarray
    printed_surplus: np.ndarray


def bertrand(model: Model) -> Market:
    """Prices, shares, profits and consumer surplus under the demand of equation (1).

    Args:
        model: The industry. Only demand and `max_cost` matter.

    Returns:
        The price equilibrium in every state, as arrays of shape (M + 1, M + 1).

    Raises:
        ConvergenceError: If best replies do not settle.

    Example:
        >>> from cartels import rjv
        >>> print(f"{rjv.bertrand(rjv.Model()).price[0, 0]:.2f}")
        3.78
    """
    return _bertrand(model.market_size, model.price_sensitivity, model.quality, model.max_cost)


def extreme_markups(sensitivity: float, quality: float, max_cost: int) -> list[np.ndarray]:
    """Firm A's λ(p − c) in the lowest and in the highest equilibrium of the price game.

    Prices are strategic complements, so best replies from either extreme lead to these. A best
    reply meets λ(p − c) = 1/(1 − share), which Wright's omega function solves exactly.
    """
    at_cost = quality - sensitivity * np.arange(max_cost + 1.0)[:, None]  # utility, were p = c
    markups = np.full((2, max_cost + 1, max_cost + 1), [[[0]], [[np.inf]]])
    for _ in range(MAX_REPLIES):
        rivals = np.logaddexp(0, (at_cost - markups).mT)
        previous, markups = markups, 1 + wrightomega(at_cost - 1 - rivals)
        if np.abs(markups - previous).max() < 1e-14 * max(10, abs(quality)):
            return list(markups)
    raise ConvergenceError(f"Prices had not settled after {MAX_REPLIES:,} rounds of best replies.")


@functools.lru_cache(maxsize=4)
def _bertrand(size: float, sensitivity: float, quality: float, max_cost: int) -> Market:
    cost = np.arange(max_cost + 1.0)[:, None]
    markup = extreme_markups(sensitivity, quality, max_cost)[0]
    utility = quality - sensitivity * cost - markup
    inside = np.logaddexp(utility, utility.T)
    everything = np.logaddexp(0, inside)
    share = np.exp(utility - everything)
    market = Market(
        price=cost + markup / sensitivity,
        share=share,
        profit=size * share * markup / sensitivity,
        outside_share=np.exp(-everything),
        consumer_surplus=size * everything / sensitivity,
        printed_surplus=size * inside / sensitivity,
    )
    for array in vars(market).values():
        array.flags.writeable = False
    return market
