"""The simulated example file. Running this module writes it again."""

import numpy as np
import pandas as pd

from cartels.stakes.market import Market
from cartels.stakes.panel import EXAMPLE
from cartels.stakes.pricing import linear_prices
from cartels.stakes.result import Estimate
from cartels.stakes.simulation import simulate

TITLE = "Simulated data: no real firm or market"
MARKET = Market(
    slopes=(
        (-2.4, 0.5, 0.7, 0.5),
        (0.4, -2.2, 0.5, 0.7),
        (0.8, 0.4, -2.3, 0.6),
        (0.5, 0.7, 0.8, -2.5),
    ),
    intercepts=(8, 7, 8, 9),
    costs=(2, 2.5, 2.2, 1.8),
    owners=("A", "A", "B", "C"),
)
THETA = ((1.0, 0.8, 0.0), (0.5, 1.0, 0.0), (0.0, 0.0, 1.0))  # A and B coordinate in part
TRUE_STAKES = np.array(THETA)[~np.eye(len(THETA), dtype=bool)]  # in the order of `Estimate.stakes`
PRODUCTS = ("A1", "A2", "B1", "C1")
WEEKS = 260


def example_text() -> str:
    rng = np.random.default_rng(0)
    panel = simulate(MARKET, THETA, WEEKS, seed=rng)
    assert panel.margins is not None
    wages, demand = np.hsplit(panel.shifters, 2)
    # Income raises the demand for every product. (32) is linear, so its effect simply adds.
    income = rng.standard_normal((WEEKS, 1)) * np.ones(len(PRODUCTS))
    extra = linear_prices(MARKET, np.array(THETA), 0.1 * income, 0 * income)
    columns = {
        "price": panel.prices + extra,
        "quantity": panel.quantities + extra @ np.transpose(MARKET.slopes) + 0.1 * income,
        "wage": 20 + 2 * wages,
        "local_demand": 100 + 10 * demand,
        "income": 50 + income,
        "margin": panel.margins + extra,
    }
    rows = pd.DataFrame(
        {
            "period": np.repeat(panel.periods, len(PRODUCTS)),
            "product": PRODUCTS * WEEKS,
            "firm": MARKET.sellers * WEEKS,
            **{name: values.ravel() for name, values in columns.items()},
        }
    )
    return f"{TITLE}\n" + rows.to_csv(index=False, float_format="%.4f", lineterminator="\n")


def covered(result: Estimate) -> int:
    """How many of the example's intervals contain the stake that generated it."""
    low, high = result.stakes["low"], result.stakes["high"]
    return int(((low <= TRUE_STAKES) & (high >= TRUE_STAKES)).sum())


if __name__ == "__main__":
    EXAMPLE.write_text(example_text(), encoding="utf-8", newline="\n")
