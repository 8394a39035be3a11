"""What can pass for a change of regime: a price that drifts, or one that shifts once and stays."""

from collections.abc import Hashable

import numpy as np
import pandas as pd

from cartels.regimes.dataset import MarketData
from cartels.regimes.system import PRICE, build_system, unexplained

STRAYS = 0.25  # the most periods on the wrong side of one break, as a share of the rarer regime


def unexplained_price(data: MarketData) -> pd.Series:
    """The log price, less what the seasons and the shifters of both curves explain.

    The estimators look for regimes in this series, and may mistake a trend in it for them.

    Args:
        data: the market. Its reported regime is not used.

    Returns:
        The least-squares residuals, by period.

    Example:
        >>> from cartels import regimes
        >>> print(f"{regimes.unexplained_price(regimes.load_jec()).autocorr():.2f}")
        0.90
    """
    residuals = unexplained(build_system(data)[0])[PRICE]
    return pd.Series(residuals, data.table.index, name="unexplained log price")


def single_break(probabilities: pd.Series) -> tuple[Hashable, str] | None:
    """Where the price shifts, if the likelier regimes are just a before and an after.

    A tax or a new plant gives such regimes too, so they are no evidence of collusion. A few periods
    may lie on the wrong side of the break: up to a quarter as many as the rarer regime has.

    Args:
        probabilities: of collusion, by period, from `maximum_likelihood` or `sample_posterior`.

    Returns:
        The first period after the break, and whether the price goes "up" or "down". None if one
        break does not describe the regimes.

    Example:
        >>> import pandas as pd
        >>> from cartels import regimes
        >>> regimes.single_break(pd.Series({"May": 0.1, "June": 0.2, "July": 0.9}))
        ('July', 'up')
    """
    dear = probabilities.to_numpy() > 0.5
    if dear.all() or not dear.any():
        return None
    cheap_first = np.cumsum(dear)[:-1] + np.cumsum(~dear[::-1])[-2::-1]  # strays, by date of break
    strays = np.minimum(cheap_first, len(dear) - cheap_first)
    if strays.min() > STRAYS * min(dear.sum(), (~dear).sum()):
        return None
    at = strays.argmin()
    return probabilities.index[at + 1], "up" if cheap_first[at] == strays[at] else "down"
