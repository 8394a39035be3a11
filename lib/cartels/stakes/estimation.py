"""Constant stakes from data, with bootstrap intervals that take in every step of the chain."""

import numpy as np
import pandas as pd
from pydantic import Field

from cartels.errors import InputError, warn
from cartels.inputs.parameters import Parameters, refuse_oversized
from cartels.stakes import conduct, identification, persistence, reduced_form
from cartels.stakes.market import Array
from cartels.stakes.panel import Panel
from cartels.stakes.result import Estimate, doubts

MEAN_COST = "cost at mean shifters"


class Bootstrap(Parameters):
    draws: int = Field(999, ge=39, le=1_000_000, description="bootstrap draws")
    prewhiten: bool = Field(True, description="allow for persistent shocks and a linear trend")
    block_length: int = Field(
        1, ge=1, le=10**6, description="the fewest periods that are resampled together"
    )
    level: float = Field(0.95, ge=0.5, lt=1, description="the intervals' confidence level")
    seed: int = Field(0, ge=0, description="the seed of all random draws")


def estimate(
    panel: Panel,
    *,
    draws: int = 999,
    prewhiten: bool = True,
    block_length: int = 1,
    level: float = 0.95,
    seed: int = 0,
) -> Estimate:
    """Estimate demand, the stakes (36) and costs (42), with bootstrap percentile intervals.

    Args:
        panel: From `read_panel` or `simulate`.
        draws: The number of bootstrap draws.
        prewhiten: Whether to add a linear trend, quasi-difference every series alike and
            resample short blocks, if some shifter or shock persists or trends. Otherwise this
            is the paper's estimator, with intervals and tests that assume independent periods.
        block_length: The fewest periods that are resampled together.
        level: The intervals' confidence level.
        seed: The seed of the draws.

    Returns:
        The `Estimate`, with a warning if identification is weak, the static linear model
        does not fit, or an implied cost is negative.

    Raises:
        InputError: If the shifters are too few or collinear, or estimated demand does not fall.

    Example:
        >>> from cartels import stakes
        >>> panel = stakes.simulate(stakes.Market(), theta=0.5, periods=2000)
        >>> result = stakes.estimate(panel, draws=199)
        >>> print(round(result.stakes["estimate"].mean(), 1))
        0.5
    """
    plan = Bootstrap.parse({name: value for name, value in locals().items() if name != "panel"})
    _require_feasible(panel, plan)
    identification.require_identification(panel)
    try:
        result = _estimate(panel, plan)
    except np.linalg.LinAlgError:
        raise InputError(
            "The estimating equations are singular: the shifters do not move each price "
            "separately, or some product's sales do not respond to its rivals' prices."
        ) from None
    identification.require_falling_demand(panel, result.fit.slopes, result.strength["demand"].min())
    for warning in doubts(result).values():
        warn(warning)
    if (costs := result.costs["estimate"].xs(MEAN_COST, level="term")).min() < 0:
        warn(
            f"These stakes imply a negative marginal cost for {costs.idxmin()!r}, "
            "a sign that the model or its shifters do not fit the data."
        )
    return result


def _estimate(panel: Panel, plan: Bootstrap) -> Estimate:
    data, rho, block = persistence.prepared(panel, plan.prewhiten, plan.block_length)
    rng = np.random.default_rng(plan.seed)
    moments = _usable(data, reduced_form.resampled_moments(data, plan.draws, block, rng))
    sample = reduced_form.sample_moments(data)
    fit, theta, costs = reduced_form.fit_all(data, sample)
    resampled, thetas, all_costs = reduced_form.fit_all(data, moments)

    firms, products, level = panel.firms, panel.products, plan.level
    terms = [MEAN_COST, *np.array(panel.shifter_names)[panel.in_cost].tolist()]
    named = slice(len(terms))  # without the trend
    stakes = _intervals(theta, thetas, level, holder=firms, rival=firms)
    strength = {
        "demand": identification.demand_strength(data, sample),
        "stakes": identification.stake_strength(data, fit, resampled),
    }
    prewhitened = data is not panel
    stages = {"before": persistence.with_trend(panel) if prewhitened else panel, "after": data}
    shocks = {when: persistence.autocorrelations(s, data).mean(1) for when, s in stages.items()}
    return Estimate(
        theta=pd.DataFrame(theta, pd.Index(firms, name="holder"), pd.Index(firms, name="rival")),
        stakes=stakes[~np.eye(len(firms), dtype=bool).ravel()],
        slopes=_intervals(fit.slopes, resampled.slopes, level, quantity=products, price=products),
        costs=_intervals(
            costs[:, named], all_costs[..., named], level, product=products, term=terms
        ),
        strength=pd.DataFrame(strength, pd.Index(firms, name="firm")),
        draws=len(moments),
        panel=panel,
        fit=fit,
        resampled=resampled,
        quasi_difference=rho,
        prewhitened=prewhitened,
        block_length=block,
        autocorrelation=pd.DataFrame(shocks, pd.Index(["demand", "cost"], name="shocks")),
        trend=pd.Series(persistence.trend_shares(panel), products, name="trend"),
        lag_p_value=persistence.lag_p_value(data),
        cycle=persistence.shared_cycle(data),
        fit_p_value=conduct.fit_p_value(data, fit, resampled, block),
    )


def interval(draws: Array, level: float) -> Array:
    """The percentile interval: of 999 draws at 95%, the 25th and the 975th."""
    return np.quantile(draws, [(1 - level) / 2, (1 + level) / 2], axis=0, method="weibull")


def _intervals(point: Array, draws: Array, level: float, **labels: list) -> pd.DataFrame:
    low, high = interval(draws, level)
    index = pd.MultiIndex.from_product(list(labels.values()), names=list(labels))
    return pd.DataFrame(
        {"estimate": point.ravel(), "low": low.ravel(), "high": high.ravel()}, index
    )


def _require_feasible(panel: Panel, plan: Bootstrap) -> None:
    periods, count = panel.prices.shape
    width = 1 + len(panel.shifter_names) + 2 * count
    refuse_oversized(
        f"{plan.draws:,} draws of {periods:,} periods and {count} products",
        8 * (width**2 * (1.5 * periods + 4 * plan.draws) + 4 * reduced_form.FEWEST_DRAWS * periods),
    )
    if plan.block_length > max(1, periods // 10):
        raise InputError(
            f"block_length = {plan.block_length} leaves fewer than ten blocks in {periods} periods."
        )
    if (plan.draws + 1) * (1 - plan.level) / 2 < 1 - 1e-9:
        raise InputError(f"draws = {plan.draws} is too few for intervals at level = {plan.level}.")


def _usable(panel: Panel, moments: Array) -> Array:
    """Without the draws that miss every period in which some shifter moves."""
    width = 1 + len(panel.shifter_names)
    kept = np.linalg.eigvalsh(moments[:, :width, :width])[:, 0] > 1e-13
    if kept.all():
        return moments
    fault = (
        f"In {(~kept).sum()} of {len(kept)} bootstrap draws the regressions are singular, "
        "because some shifter changes in only a few periods."
    )
    if kept.mean() < 0.5:
        raise InputError(fault)
    warn(f"{fault} The intervals leave those draws out.", depth=3)
    return moments[kept]
