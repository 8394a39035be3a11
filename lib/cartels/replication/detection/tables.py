"""Our own tables. Each function gives the `data` and `decimals` that `Page.table` takes."""

from typing import Any

import pandas as pd

from cartels.replication.detection.experiments.bands import Table
from cartels.replication.detection.experiments.measures import side_by_side

Columns = dict[str, tuple[str, int]]  # each measure's header and decimals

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
EVIDENCE: Columns = {
    "collusion": ("Variance", 3),
    "early slope": ("Early pass-through", 3),
    "late slope": ("Late pass-through", 3),
    "overshoot": PRICES["overshoot"],
    "later": ("Variance, 201–300", 3),
    "lag 0": PHASES["lag 0"],
    "correlation": PHASES["correlation"],
}
GRIDS: Columns = {
    "first value": ("First V", 0),
    "late value": ("Long-run V", 0),
    "peak": ("Peak price", 2),
    "steady": ("Long-run price", 2),
    "cycle": ("Cycle", 2),
    "residual": ("Largest error", 1),
}


def select(measured: pd.DataFrame, columns: Columns) -> dict[str, Any]:
    """Those columns. Rows by source and configuration are grouped by configuration."""
    data = measured[list(columns)].set_axis([header for header, _ in columns.values()], axis=1)
    grouped = side_by_side(data) if data.index.nlevels == 2 else data
    return {"data": grouped, "decimals": dict(columns.values())}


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
