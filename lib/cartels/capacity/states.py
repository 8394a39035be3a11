"""Arrays over the states of an industry: as tables, and compared across demand states."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cartels.capacity.model import Array, Market
from cartels.errors import InputError

Mask = NDArray[np.bool_]
OWN, RIVAL, DEMAND = range(3)  # the axes of an array over states
NOISE = 1e-7  # smaller relative changes are within the solvers' tolerance, and count as none


def by_state(values: NDArray) -> pd.Series:
    """An array over states as a labelled column, ready for pandas and seaborn.

    Args:
        values: An array indexed `[s1 - 1, s2 - 1, d - 1]`, or `[s1 - 1, s2 - 1]` for one demand
            state.

    Returns:
        A Series indexed by `d` (if the array has it), `s1` and `s2`, each counted from 1.

    Raises:
        InputError: If the array has neither two axes nor three.

    Example:
        >>> from cartels import capacity
        >>> prices = capacity.by_state(capacity.solve_stage_game(capacity.Model()).cartel.price)
        >>> print(prices[5, 3, 3].round(2))  # at middling demand, with three plants each
        2.01
    """
    if values.ndim not in (2, 3):
        raise InputError(f"An array over states has two or three axes, not {values.ndim}.")
    ordered = np.moveaxis(values, DEMAND, 0) if values.ndim == 3 else values
    levels = [range(1, size + 1) for size in ordered.shape]
    states = pd.MultiIndex.from_product(levels, names=["d", "s1", "s2"][-values.ndim :])
    return pd.Series(ordered.flatten(), states)


def raised_by_drop(values: Array) -> Mask:
    """Where a drop in demand by one step raises a quantity, at given capacities.

    Args:
        values: The quantity in every state, such as a cartel's `incremental_value`.

    Returns:
        True at `[s1 - 1, s2 - 1, d - 1]` if the drop from d + 1 into d raises it by more than the
        solvers' tolerance. The shape is (M, M, D - 1), since nothing drops into the top state.
    """
    return falls_in(values, DEMAND)


def binding(market: Market) -> Mask:
    """Where capacity binds, by the border of section 3.1.

    Args:
        market: A `Model`.

    Returns:
        True where the firms have no more plants in all than it takes to serve demand at a price
        of zero. The shape is (M, M, D).
    """
    held = market.capacities
    one_fewer = np.add.outer(np.append(0, held[:-1]), held)
    return np.minimum(one_fewer, one_fewer.T)[:, :, None] < 2 * market.saturation


def rises_in(array: Array, axis: int) -> Mask:
    """Where a step up along `axis` raises `array`; that axis loses a state."""
    return np.diff(array, axis=axis) > NOISE * np.abs(array).max()


def falls_in(array: Array, axis: int) -> Mask:
    """Where a step up along `axis` lowers `array`; that axis loses a state."""
    return rises_in(-array, axis)
