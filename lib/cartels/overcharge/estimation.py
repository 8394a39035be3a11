"""The overcharge by least squares, with an interval that allows for a price that wanders."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cartels.errors import InputError
from cartels.inputs.units import LARGEST_LOG
from cartels.numerics.low_frequency import persistent_error
from cartels.overcharge import refusals
from cartels.overcharge.prices import Prices


@dataclass(frozen=True)
class Overcharge:
    """How much higher the price was in the cartel's periods than the controls explain.

    Attributes:
        log_overcharge: the mean rise in the log price.
        interval: its 95% interval, in logs.
        p_value: one-sided: the chance of so large an estimate if the cartel had no effect.
        percent: the overcharge in per cent of the but-for price.
        percent_interval: its 95% interval.
        but_for: by period, the actual `price`, the `but_for` price without the cartel, and the
            `low` and `high` ends of that. Outside the cartel's periods all four are the same.
        damages: the price less the but-for price, times the quantity, summed over the cartel's
            periods, before interest and pass-on. None without quantities.
        damages_interval: their 95% interval, or None.
    """

    log_overcharge: float
    interval: tuple[float, float]
    p_value: float
    but_for: pd.DataFrame
    damages: float | None
    damages_interval: tuple[float, float] | None

    @property
    def percent(self) -> float:
        return float(100 * np.expm1(self.log_overcharge))

    @property
    def percent_interval(self) -> tuple[float, float]:
        low, high = 100 * np.expm1(self.interval)
        return float(low), float(high)


def estimate(prices: Prices) -> Overcharge:
    """Regress the log price on the cartel's dates, the log cost, the controls and the seasons.

    The interval allows for shocks as persistent as a random walk, so it is often wide. That is no
    evidence that there was no harm. Nor does a small p-value prove a cartel: a cost that the data
    omit would look the same.

    Args:
        prices: from `read_prices`.

    Returns:
        The overcharge, the but-for price and, with quantities, the damages.

    Raises:
        InputError: if the regression fits perfectly, which leaves no error to measure, or a
            control so nearly repeats the dates that the interval has no meaning.

    Example:
        >>> from cartels import overcharge, regimes
        >>> prices = overcharge.read_prices(
        ...     regimes.load_jec().table,
        ...     cartel_column="reported",
        ...     controls=["lakes", "dm1", "dm2", "dm3", "dm4"],
        ...     season_column="season",
        ... )
        >>> found = overcharge.estimate(prices)
        >>> print("{:.2f} ({:.2f} to {:.2f})".format(found.log_overcharge, *found.interval))
        0.31 (0.08 to 0.54)
    """
    price, cartel = np.log(prices.price.to_numpy(float)), prices.cartel.to_numpy(float)
    regressors = prices.regressors.to_numpy(float)
    basis = np.linalg.qr(np.column_stack([np.ones(len(price)), regressors]))[0]
    unexplained, dates = (series - basis @ (series @ basis) for series in (price, cartel))
    weights = dates / (dates @ dates)
    effect = float(weights @ unexplained)
    residuals = unexplained - effect * dates
    if np.linalg.norm(residuals) <= refusals.EXACT * np.linalg.norm(price):
        raise InputError(
            "The dates, the cost and the controls fit the price perfectly, which leaves no error "
            "to measure. Is the price constant, or was it computed from them?"
        )
    error = persistent_error(weights, residuals, np.vstack([cartel, regressors.T]))
    reach = error.reach()
    low, high = effect - reach, effect + reach
    if abs(effect) + reach > LARGEST_LOG:
        raise InputError(
            f"The log overcharge could be anything from {low:.3g} to {high:.3g}. Does a control "
            "nearly repeat the cartel's dates? If so, leave it out."
        )

    effects = {"price": 0, "but_for": effect, "low": high, "high": low}
    but_for = pd.DataFrame({name: prices.price / np.exp(x * cartel) for name, x in effects.items()})
    damages, ends = None, None
    if prices.quantity is not None:
        spent = but_for.mul(prices.quantity, axis=0)[prices.cartel].sum()
        saved = (spent["price"] - spent).to_dict()
        damages, ends = saved["but_for"], (saved["high"], saved["low"])
    return Overcharge(effect, (low, high), error.above(effect), but_for, damages, ends)
