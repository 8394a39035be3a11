"""Data from the linear model of section 4, (33) to (35), where the truth is known."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from pydantic import Field

from cartels.inputs.parameters import Parameters, refuse_oversized
from cartels.stakes.market import Array, Market
from cartels.stakes.panel import Panel
from cartels.stakes.pricing import linear_prices, require_sales, stakes_matrix


class Shocks(Parameters):
    """Each product has one cost shifter and one demand shifter; all series are standard normal."""

    cost_shift: float = Field(0.4, ge=0, description="A₀₀, a cost shifter's effect on cost")
    demand_shift: float = Field(0.9, ge=0, description="A₁, a demand shifter's effect on demand")
    cost_noise: float = Field(0.05, ge=0, description="the standard deviation of cost shocks")
    demand_noise: float = Field(0.2, ge=0, description="the standard deviation of demand shocks")
    shifter_persistence: float = Field(0, ge=0, lt=1, description="the shifters' autocorrelation")
    shock_persistence: float = Field(0, ge=0, lt=1, description="the shocks' autocorrelation")


class _Size(Parameters):
    periods: int = Field(ge=1, le=10**8)


def simulate(
    market: Market,
    theta: ArrayLike,
    periods: int,
    shocks: Shocks | None = None,
    *,
    seed: int | np.random.Generator = 0,
) -> Panel:
    """A market whose firms hold the constant stakes `theta`, and price by (32).

    Args:
        market: Linear demand, with the means of its intercepts and costs.
        theta: Firm i's stake in firm h at [i][h], or one stake for all.
        periods: The length of the sample.
        shocks: How the shifters and shocks move costs and demand; by default `Shocks()`.
        seed: A seed, or a generator to draw from.

    Returns:
        A `Panel` with margins, and with a cost and a demand shifter for each product.

    Raises:
        InputError: If the shocks are so large that some product does not sell.

    Example:
        >>> from cartels import stakes
        >>> shocks = stakes.Shocks(shifter_persistence=0.9, shock_persistence=0.9)
        >>> stakes.simulate(stakes.Market(), 0, 100, shocks).prices.shape
        (100, 3)
    """
    periods, count = _Size.parse({"periods": periods}).periods, len(market.costs)
    refuse_oversized(f"periods = {periods:,}", 100 * periods * count)
    shocks = shocks or Shocks()
    draws = np.random.default_rng(seed).standard_normal((4, periods, count))
    rho = np.array([[shocks.shifter_persistence], [shocks.shock_persistence]] * 2)
    return priced(market, theta, shocks, autoregressive(draws, rho))


def autoregressive(draws: Array, rho: Array) -> Array:
    """Stationary AR(1) series with the variance of the `draws`, which have periods on axis 1."""
    series, scale = draws.copy(), np.sqrt(1 - rho**2)
    for t in range(1, series.shape[1]) if rho.any() else ():
        series[:, t] = rho * series[:, t - 1] + scale * draws[:, t]
    return series


def priced(market: Market, theta: ArrayLike, shocks: Shocks, draws: Array) -> Panel:
    """`draws` has the cost shifters, η₀, the demand shifters and η₁, by period and product."""
    _, periods, count = draws.shape
    costs = market.costs + shocks.cost_shift * draws[0] + shocks.cost_noise * draws[1]
    intercepts = market.intercepts + shocks.demand_shift * draws[2] + shocks.demand_noise * draws[3]
    prices = linear_prices(market, stakes_matrix(theta, len(market.firms)), intercepts, costs)
    quantities = prices @ np.transpose(market.slopes) + intercepts
    require_sales(quantities, "With shocks this large")
    products = [str(number) for number in range(1, count + 1)]
    in_cost = np.arange(2 * count) < count
    return Panel(
        periods=pd.RangeIndex(1, periods + 1, name="period"),
        products=products,
        owners=market.sellers,
        prices=prices,
        quantities=quantities,
        margins=prices - costs,
        shifters=np.hstack([draws[0], draws[2]]),
        shifter_names=[f"{kind} ({name})" for kind in ("cost", "demand") for name in products],
        in_cost=in_cost,
        in_demand=np.hstack([0 * market.members, market.members]) > 0,
        specific=~in_cost,
    )
