"""Section 4.2: reduced form, demand, stakes and costs, in that order.

Every step needs only the data's second moments. So a bootstrap draw is one small matrix, and all
draws go through the chain together, along the first axis.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cartels.stakes.market import Array, stake_slopes
from cartels.stakes.panel import Panel

BATCH = 30_000  # resampled periods held at once: few enough to stay in the processor's cache
FEWEST_DRAWS = 32  # in a batch, since each batch reads all the data once


@dataclass(frozen=True)
class Fit:
    """The coefficients of one sample, or of many. Shifters are in standard deviations."""

    price_effects: Array  # Π_1
    quantity_effects: Array  # the same for quantities
    slopes: Array  # B′
    shifts: Array  # A_1

    def __getitem__(self, samples: int | slice) -> "Fit":
        return Fit(*(coefficients[samples] for coefficients in vars(self).values()))


def design(panel: Panel) -> Array:
    """The rows 1, Z, p and q, centred so that their moments lose no digits."""
    series = np.hstack([panel.shifters, panel.prices, panel.quantities]).T.copy()
    series -= series.mean(axis=1, keepdims=True)
    shifters = series[: len(panel.shifter_names)]
    shifters /= shifters.std(axis=1, keepdims=True)
    return np.vstack([np.ones(len(panel.periods)), series])


def sample_moments(panel: Panel) -> Array:
    series = design(panel)
    return series @ series.T / len(panel.periods)


def resamples(
    periods: int, draws: int, block_length: int, rng: np.random.Generator
) -> Iterator[NDArray[np.int64]]:
    """Batches of the circular block bootstrap: a row lists the periods of one draw."""
    blocks, rows = -(-periods // block_length), max(FEWEST_DRAWS, BATCH // periods)
    for done in range(0, draws, rows):
        drawn = rng.integers(periods, size=(min(rows, draws - done), blocks))
        if block_length > 1:
            drawn = (drawn[..., None] + np.arange(block_length)) % periods
        yield drawn.reshape(len(drawn), -1)[:, :periods]


def resampled_moments(
    panel: Panel, draws: int, block_length: int, rng: np.random.Generator
) -> Array:
    """The moments of each draw: each period's cross-products, times how often it was drawn."""
    series = design(panel)
    width, periods = series.shape
    left, right = np.triu_indices(width)
    products = series[left]
    products *= series[right]
    sums = [
        np.array([np.bincount(draw, minlength=periods) for draw in batch], float) @ products.T
        for batch in resamples(periods, draws, block_length, rng)
    ]
    moments = np.empty((draws, width, width))
    moments[:, left, right] = moments[:, right, left] = np.vstack(sums) / periods
    return moments


def fit_all(panel: Panel, moments: Array) -> tuple[Fit, Array, Array]:
    """Demand, the stakes and costs."""
    fit = fit_demand(panel, moments)
    theta = fit_stakes(panel, fit)
    return fit, theta, fit_costs(panel, moments, fit.slopes, theta)


def fit_demand(panel: Panel, moments: Array) -> Fit:
    """The reduced form by least squares, and each firm's demand by two-stage least squares."""
    count, width = len(panel.products), 1 + len(panel.shifter_names)
    stack = moments.shape[:-2]
    zz, zy = moments[..., :width, :width], moments[..., :width, width:]
    reduced = np.linalg.solve(zz, zy).astype(float, copy=False)
    coefficients = np.zeros((*stack, count + width, count))
    for own, in_demand in zip(panel.members, panel.in_demand, strict=True):
        products, included = np.flatnonzero(own), np.r_[True, in_demand]
        # The regressors, fitted prices and included shifters, are Z times `first_stage`.
        itself = np.broadcast_to(np.eye(width)[:, included], (*stack, width, included.sum()))
        first_stage = np.concatenate([reduced[..., :count], itself], axis=-1)
        rows = np.flatnonzero(np.r_[np.ones(count), included])
        coefficients[..., rows[:, None], products] = np.linalg.solve(
            first_stage.mT @ zz @ first_stage, first_stage.mT @ zy[..., count + products]
        )
    specific = 1 + np.flatnonzero(panel.specific)
    return Fit(
        price_effects=reduced[..., specific, :count].mT,
        quantity_effects=reduced[..., specific, count:].mT,
        slopes=coefficients[..., :count, :].mT,
        shifts=coefficients[..., count + specific, :].mT,
    )


def stake_terms(panel: Panel, fit: Fit, firm: int) -> Array:
    """Column h is vec(b_ih Π_h1) of (36), for i = `firm`. Without column i, this is χ_i."""
    own = panel.members[firm] > 0
    by_product = fit.slopes[..., own, None] * fit.price_effects[..., None, :]
    return by_product.reshape(*by_product.shape[:-2], -1).mT @ panel.members.T


def fit_stakes(panel: Panel, fit: Fit) -> Array:
    """(36) by least squares, firm by firm: θ = (χ′χ)⁻¹ χ′ψ."""
    count, stack = len(panel.firms), fit.slopes.shape[:-2]
    theta = np.ones((*stack, count, count))
    left_side = -(fit.shifts + fit.slopes @ fit.price_effects)
    for firm, own in enumerate(panel.members > 0):
        rivals = np.arange(count) != firm
        terms = stake_terms(panel, fit, firm)
        chi = terms[..., rivals]
        psi = left_side[..., own, :].reshape(*stack, -1, 1) - terms[..., [firm]]
        theta[..., firm, rivals] = np.linalg.solve(chi.mT @ chi, chi.mT @ psi)[..., 0]
    return theta


def fit_costs(panel: Panel, moments: Array, slopes: Array, theta: Array) -> Array:
    """(42): for each product, cost at the shifters' means, then A_00 in the shifters' units."""
    count, width = len(panel.products), 1 + len(panel.shifter_names)
    used = np.flatnonzero(np.r_[True, panel.in_cost])
    effects = np.linalg.solve(moments[..., used[:, None], used], moments[..., used, width:]).mT
    effects[..., 0] += np.r_[panel.prices.mean(axis=0), panel.quantities.mean(axis=0)]
    weighted = stake_slopes(theta, slopes, panel.members)
    costs = effects[..., :count, :] + np.linalg.solve(weighted, effects[..., count:, :])
    return costs / np.r_[1, panel.shifters.std(axis=0)[panel.in_cost]]
