"""The paper's Table 2 beside ours, under each reading."""

import pandas as pd

from cartels._released.regimes.tables.data import with_paper
from cartels.replication.regimes.checks.posterior import cells
from cartels.replication.regimes.experiments.paper import label, printed
from cartels.replication.regimes.experiments.summaries import Estimate
from cartels.replication.regimes.pages.beyond_tables import remaining as remaining


def beside_paper(tables: dict[str, Estimate]) -> Estimate:
    """The means and standard deviations in several versions of Table 2."""

    def side_by_side(parts: dict[str, pd.DataFrame]) -> pd.DataFrame:
        columns = [part[["mean", "s.d."]].add_prefix(f"{title}: ") for title, part in parts.items()]
        return pd.concat(columns, axis=1)

    values = {"Paper": cells()[0]} | {title: table.value for title, table in tables.items()}
    return Estimate(side_by_side(values), side_by_side({t: x.drift for t, x in tables.items()}))


def table_2(table: Estimate, paper: bool) -> Estimate:
    """Our Table 2 as it is shown, with the printed rows if `paper`."""
    values = table.value
    if paper:
        values = with_paper(values, printed("table_2").rename(index=label))
    return Estimate(values, table.drift)
