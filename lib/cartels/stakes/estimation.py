"""Constant stakes from data, with bootstrap intervals that take in every step of the chain."""

import warnings
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from pydantic import Field

from cartels.errors import CartelsWarning, InputError
from cartels.inputs.parameters import Parameters, refuse_oversized
from cartels.stakes import identification, reduced_form
from cartels.stakes.market import Array
from cartels.stakes.panel import Panel
from cartels.stakes.pricing import require_concavity

MEAN_COST = "cost at mean shifters"


class Bootstrap(Parameters):
    draws: int = Field(999, ge=39, le=1_000_000, description="bootstrap draws")
    block_length: int = Field(1, ge=1, le=10**6, description="periods that are resampled together")
    level: float = Field(0.95, ge=0.5, lt=1, description="the intervals' confidence level")
    seed: int = Field(0, ge=0, description="the seed of all random draws")


@dataclass(frozen=True)
class Estimate:
    theta: pd.DataFrame  # the stake of the row's firm in the column's
    stakes: pd.DataFrame  # estimate, low and high, by holder and rival
    slopes: pd.DataFrame  # the same for ∂q/∂p, by quantity and price
    costs: pd.DataFrame  # the same for (42), by product and term
    strength: pd.DataFrame  # by firm, F statistics for demand and for the stakes
    draws: int  # the bootstrap draws that could be used
    panel: Panel = field(repr=False)
    fit: reduced_form.Fit = field(repr=False)
    resampled: reduced_form.Fit = field(repr=False)


def estimate(
    panel: Panel, *, draws: int = 999, block_length: int = 1, level: float = 0.95, seed: int = 0
) -> Estimate:
    """Estimate demand, the stakes (36) and costs (42), with percentile intervals.

    If shocks persist, set `block_length` to a span over which they die out.
    """
    options = {"draws": draws, "block_length": block_length, "level": level, "seed": seed}
    plan = Bootstrap.parse(options)
    _require_feasible(panel, plan)
    identification.require_identification(panel)
    rng = np.random.default_rng(plan.seed)
    sample = reduced_form.sample_moments(panel)
    moments = _usable(
        panel, reduced_form.resampled_moments(panel, plan.draws, plan.block_length, rng)
    )
    try:
        fit, resampled = (
            reduced_form.fit_demand(panel, sample),
            reduced_form.fit_demand(panel, moments),
        )
        theta, thetas = (
            reduced_form.fit_stakes(panel, fit),
            reduced_form.fit_stakes(panel, resampled),
        )
        costs = reduced_form.fit_costs(panel, sample, fit.slopes, theta)
        all_costs = reduced_form.fit_costs(panel, moments, resampled.slopes, thetas)
    except np.linalg.LinAlgError:
        raise InputError(
            "The estimating equations are singular: the shifters do not move each price "
            "separately, or some product's sales do not respond to its rivals' prices."
        ) from None

    firms, products = panel.firms, panel.products
    strength = pd.DataFrame(
        {
            "demand": identification.demand_strength(panel),
            "stakes": identification.stake_strength(panel, fit, resampled),
        },
        index=pd.Index(firms, name="firm"),
    )
    identification.warn_if_weak(strength)
    _require_falling_demand(panel, fit.slopes, strength["demand"].min())
    if costs[:, 0].min() < 0:
        warnings.warn(
            f"These stakes imply a negative marginal cost for {products[costs[:, 0].argmin()]!r}, "
            "a sign that the model or its shifters do not fit the data.",
            CartelsWarning,
            stacklevel=2,
        )
    terms = [MEAN_COST, *np.array(panel.shifter_names)[panel.in_cost].tolist()]
    stakes = _intervals(theta, thetas, plan.level, holder=firms, rival=firms)
    return Estimate(
        theta=pd.DataFrame(theta, pd.Index(firms, name="holder"), pd.Index(firms, name="rival")),
        stakes=stakes[~np.eye(len(firms), dtype=bool).ravel()],
        slopes=_intervals(
            fit.slopes, resampled.slopes, plan.level, quantity=products, price=products
        ),
        costs=_intervals(costs, all_costs, plan.level, product=products, term=terms),
        strength=strength,
        draws=len(moments),
        panel=panel,
        fit=fit,
        resampled=resampled,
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


def _require_falling_demand(panel: Panel, slopes: Array, strength: float) -> None:
    try:
        require_concavity(slopes, panel.members, panel.firms)
    except InputError as error:
        cause = "a cost shifter may also move demand, or a demand shifter may be missing"
        if strength < identification.WEAK:
            cause = f"demand is weakly identified (F = {strength:.1f})"
        raise InputError(f"{error} These slopes are estimates: {cause}.") from None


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
    warnings.warn(f"{fault} The intervals leave those draws out.", CartelsWarning, stacklevel=3)
    return moments[kept]
