"""Section 4.3: stakes for each period, from its quantities and margins and the demand slopes."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from cartels.errors import InputError, warn
from cartels.inputs.parameters import refuse_unknown
from cartels.stakes.market import Array, Label, profit_slopes
from cartels.stakes.panel import Panel
from cartels.stakes.pricing import as_numbers

# The residual is 0 at a Pareto optimum and at most 1. This leaves room for error in the slopes.
RESIDUAL_LIMIT = 0.25


@dataclass(frozen=True)
class Tracking:
    """Stakes period by period.

    Attributes:
        theta: Shape (periods, firms, firms): the reference firm's row by (39), the rest by (38).
        stakes: By period, the reference firm's stake in each rival.
        residual: By period, the share of the reference firm's profit slopes that (39) leaves unmet.
        doubtful: By period, whether prices are too far from any Pareto optimum for (39) to apply.
        average: By period and firm, the one stake in all rivals that best fits (19). It needs no
            Pareto optimum, and is 0 under Bertrand competition.
    """

    theta: Array
    stakes: pd.DataFrame
    residual: pd.Series
    doubtful: pd.Series
    average: pd.DataFrame


def pareto_weights(slopes: Array, reference: int = 0) -> tuple[Array, Array]:
    """(39): the `reference` firm's stakes, and the relative residual, from the profit slopes."""
    own = slopes[..., reference, :, None]
    rivals = np.delete(slopes, reference, axis=-2).mT
    if (np.linalg.matrix_rank(rivals) < rivals.shape[-1]).any():
        raise InputError("The system (39) is singular: two firms' profit slopes are proportional.")
    stakes = -np.linalg.solve(rivals.mT @ rivals, rivals.mT @ own)
    residual = np.linalg.norm(own + rivals @ stakes, axis=(-2, -1))
    size = np.maximum(np.linalg.norm(own, axis=(-2, -1)), np.finfo(float).tiny)
    return np.insert(stakes[..., 0], reference, 1.0, axis=-1), residual / size


def track_stakes(panel: Panel, slopes: ArrayLike, reference: Label | None = None) -> Tracking:
    """The stakes under which each period's prices would be Pareto optimal, (38) to (40).

    Args:
        panel: Data with margins.
        slopes: ∂q_a/∂p_b at [a, b], such as `estimate(panel).fit.slopes`. For demand that is not
            linear, give one matrix for each period, which is (41).
        reference: The firm whose stakes (39) finds; by default the first.

    Returns:
        The `Tracking`, with a warning if any period is doubtful.

    Raises:
        InputError: If the panel has no margins, or (39) is singular.

    Example:
        >>> from cartels import stakes
        >>> market = stakes.Market()
        >>> panel = stakes.simulate(market, theta=1, periods=50)
        >>> stakes.track_stakes(panel, market.slopes).stakes.mean().round(6).tolist()
        [1.0, 1.0]
    """
    if panel.margins is None:
        raise InputError("Time-varying stakes need margins: name the file's margin_column.")
    periods, count = panel.prices.shape
    expected = f"slopes must be {count} rows of {count} finite numbers, or that for each period."
    demand = as_numbers(slopes, [(count, count), (periods, count, count)], expected)
    names = [str(firm) for firm in panel.firms]
    chosen = names[0] if reference is None else str(reference)
    refuse_unknown([chosen], names, "firm")
    first = names.index(chosen)

    marginal = profit_slopes(panel.quantities, panel.margins, demand, panel.members)
    weights, residual = pareto_weights(marginal, first)
    doubtful = (residual > RESIDUAL_LIMIT) | (weights <= 0).any(axis=1)
    if doubtful.any():
        warn(
            f"In {doubtful.sum()} of {periods} periods prices are not Pareto optimal: (39) gives a "
            f"stake that is not positive, or leaves a relative residual above {RESIDUAL_LIMIT}. "
            "There its values are not stakes, and they depend on the reference firm."
        )
    on_self = panel.members * marginal
    on_rivals = panel.members * (marginal.sum(axis=1, keepdims=True) - marginal)
    with np.errstate(divide="ignore", invalid="ignore"):  # a firm that affects no rival has none
        average = -(on_self * on_rivals).sum(axis=-1) / (on_rivals**2).sum(axis=-1)
        theta = weights[:, None, :] / weights[:, :, None]
    return Tracking(
        theta=theta,
        stakes=pd.DataFrame(weights, panel.periods, panel.firms).drop(columns=panel.firms[first]),
        residual=pd.Series(residual, panel.periods, name="residual"),
        doubtful=pd.Series(doubtful, panel.periods, name="doubtful"),
        average=pd.DataFrame(average, panel.periods, panel.firms),
    )
