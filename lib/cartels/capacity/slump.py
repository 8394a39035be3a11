"""How long a drop in demand changes what a cartel is worth. The paper does not compute this."""

import numpy as np
import pandas as pd

from cartels.capacity.long_run import limiting_distribution, transition_matrix
from cartels.capacity.model import rival
from cartels.capacity.results import Collusion
from cartels.errors import InputError


def slump_response(cartel: Collusion, *, periods: int = 40) -> pd.Series:
    """What one drop in demand does to the gain from forming a cartel, period by period.

    A cartel needs both firms, so the gain is the smaller of their two Ω. Two competing industries
    start alike, in a state drawn from the long run, and in one of them demand is a step lower. The
    lowest demand state, which cannot drop, is left out. From then on demand moves as usual in both,
    and the firms go on competing.

    Args:
        cartel: The cartel that the firms could form, from `solve_collusion`.
        periods: The last period after the drop.

    Returns:
        The expected gain with the drop less that without it, computed exactly, by `period`. In
        period 0, capacities are still those from before the drop.

    Raises:
        InputError: If `periods` is negative, demand has one state, or the long run is not unique.

    Example:
        >>> from cartels import capacity
        >>> model = capacity.Model()
        >>> cartel = capacity.solve_collusion(model, capacity.solve_competition(model))
        >>> capacity.slump_response(cartel, periods=4).round(1).tolist()
        [1.1, 0.7, 0.4, 0.1, -0.1]
    """
    if periods < 0:
        raise InputError(f"periods = {periods}: it must be 0 or more.")
    if cartel.model.demand_levels < 2:
        raise InputError("With demand_levels = 1, demand cannot drop.")
    before = limiting_distribution(cartel.competition).probability[:, :, 1:]
    shift = np.zeros(cartel.model.shape)  # what the drop does to the chance of each state
    shift[:, :, :-1] += before / before.sum()
    shift[:, :, 1:] -= before / before.sum()
    moves = transition_matrix(cartel.competition)
    gain = np.minimum(cartel.incremental_value, rival(cartel.incremental_value)).ravel()
    response = []
    for _ in range(periods + 1):
        response.append(shift.ravel() @ gain)
        gain = moves @ gain  # its expectation, one period further ahead
    return pd.Series(response, name="change").rename_axis("period")
