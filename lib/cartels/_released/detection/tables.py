"""Our own tables. Each function gives the `data` and `decimals` that `Page.table` takes."""

from typing import Any

import pandas as pd

from cartels.replication.detection.experiments.bands import Table
from cartels.replication.detection.pages.accuracy import EVIDENCE, GRIDS, Columns, select

__all__ = ["EVIDENCE", "GRIDS", "PHASES", "PRICES", "misses", "select"]

PHASES: Columns = {
    "length": ("Length", 1),
    "speed": ("Speed", 2),
    "early slope": ("Early", 3),
    "late slope": ("Late", 3),
    "lag 0": ("Stationary pass-through", 3),
    "early correlation": ("Early corr.", 2),
    "correlation": ("Stationary corr.", 2),
}
PRICES: Columns = {"peak": ("Peak", 2), "steady": ("Long run", 2), "overshoot": ("Overshoot", 2)}


def misses(tables: list[Table]) -> dict[str, Any]:
    """The printed cells outside their bands, for each part of a table and each reading."""
    rows = {
        (table.label, part, reading): (table.printed[cells].size, *table.misses(reading, cells))
        for table in tables
        for part, cells in table.parts.items()
        for reading in table.draws.index.unique(level=0)
    }
    counts = pd.DataFrame(rows, index=["Cells", "Outside", "Allowed"]).T
    return {"data": counts.rename_axis(["Table", "Part", "Reading"]), "decimals": 0}
