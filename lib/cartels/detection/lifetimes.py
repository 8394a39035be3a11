"""How long cartels last, and how their prices look while they do. This is not in the paper."""

import numpy as np
import pandas as pd

from cartels.errors import InputError


def markers_by_age(paths: pd.DataFrame) -> pd.DataFrame:
    """The share of cartels that reach each age, and the paper's two markers among those that do.

    No simulated cartel is ever caught. So each run counts by its chance of having got that far.

    Args:
        paths: From `simulate`, with at least one period of competition before the cartel forms.

    Returns:
        A DataFrame indexed by age, which is 1 in a cartel's first period. `alive` is the share of
        cartels that set a price at that age. The markers use all of a cartel's price changes so
        far, less their mean, and are missing at age 1. `variance ratio` is their variance over that
        of the price changes without a cartel, and `passthrough` their slope on the same period's
        cost changes.

    Raises:
        InputError: If the cartel forms in the first period, whose price change is unknown.

    Example:
        >>> from cartels import detection
        >>> solution = detection.solve(detection.Model(), "collocation")
        >>> ages = detection.markers_by_age(detection.simulate(solution, runs=20))
        >>> bool(ages.alive[80] < 0.95**79)
        True
    """
    chance = paths.detection_chance.unstack("period").to_numpy()
    colluding = ~np.isnan(chance[0])
    if colluding[0]:
        raise InputError("paths must start before the cartel forms: set formation to 2 or more.")
    cartel, rival, cost = (
        np.diff(paths[name].unstack("period"))[:, colluding[1:]]
        for name in ("price", "competitive_price", "cost")
    )
    age = np.arange(1, colluding.sum() + 1)
    alive = np.cumprod(np.c_[np.ones(len(chance)), 1 - chance[:, colluding][:, :-1]], axis=1)

    def moment(x: np.ndarray, y: np.ndarray) -> pd.Series:
        """Each run's sum of products about its own means so far, weighted and summed over runs."""
        products = (x * y).cumsum(axis=1) - x.cumsum(axis=1) * y.cumsum(axis=1) / age
        return pd.Series((alive * products).sum(axis=0), age).where(age > 1)

    measured = {
        "alive": alive.mean(axis=0),
        "variance ratio": moment(cartel, cartel) / moment(rival, rival),
        "passthrough": moment(cartel, cost) / moment(cost, cost),
    }
    return pd.DataFrame(measured, index=pd.Index(age, name="age"))
