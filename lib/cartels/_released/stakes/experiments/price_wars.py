"""Section 4.3: the tables of a market that moves between coordination and price war."""

import numpy as np
import pandas as pd

from cartels.replication.stakes.experiments.war_and_peace import History, history
from cartels.stakes.panel import Panel
from cartels.stakes.tracking import Tracking

__all__ = ["history", "phases", "series"]


def series(panel: Panel, tracked: Tracking) -> pd.DataFrame:
    """What the figure of time-varying stakes shows, as one table."""
    return pd.concat(
        [
            pd.DataFrame(panel.prices, panel.periods, panel.products).add_prefix("Price of "),
            tracked.stakes.add_prefix("Stake (39) in "),
            tracked.residual.rename("Residual of (39)"),
            tracked.average.add_prefix("Average stake of "),
        ],
        axis=1,
    )


def phases(run: History) -> pd.DataFrame:
    """The means of those series, and of the true stakes, in each phase."""
    truth = pd.DataFrame(run.theta[:, 0, 1:], run.panel.periods, run.panel.firms[1:])
    table = series(run.panel, run.tracked).join(truth.add_prefix("True stake in "))
    names = np.where(run.at_war, "Price war", "Coordination")
    return table.groupby(names).mean().T.rename_axis("Mean")
