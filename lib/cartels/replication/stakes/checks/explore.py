"""Whether the explorer's picture can be trusted. The paper has nothing to compare it with."""

import numpy as np
import pandas as pd
from matplotlib.path import Path

from cartels.replication.stakes.experiments.explore import PRICES
from cartels.report import Diagnostic
from cartels.stakes.enforcement import RepeatedGame
from cartels.stakes.market import Array, Market


def diagnostics(market: Market, table: pd.DataFrame, sets: dict[float, Array]) -> list[Diagnostic]:
    slack, right = 0.0, 0
    for beta, outline in sets.items():
        game = RepeatedGame(market, beta)
        slack = max(slack, np.abs((game.slack(outline) / game.bertrand.profits).min(axis=1)).max())
        rows = table[table.index.get_level_values("patience") == beta]
        prices = rows[PRICES].to_numpy()
        at_bertrand = np.isclose(prices, game.bertrand.prices, atol=0).all(axis=1)
        right += ((Path(outline).contains_points(prices) | at_bertrand) == rows["holds"]).sum()
    return [
        Diagnostic.at_most("Largest relative error in (10)", table["residual"].max(), 1e-8),
        Diagnostic.at_most("Largest relative error in (21) on the shaded outlines", slack, 1e-8),
        Diagnostic.at_least(
            "Share of points on the correct side of the outline", right / len(table), 1
        ),
    ]
