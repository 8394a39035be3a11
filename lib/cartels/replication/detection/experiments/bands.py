"""How Tables 1 to 3 would come out if the paper's procedure were repeated many times.

Table 1 sums up ten runs and Table 3 reports one, so each printed cell is a random draw. We
redraw the tables from our own runs; the middle 95% of a cell's draws is its sampling band.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from cartels.detection.statistics import LAGS
from cartels.numerics.parallel import streams
from cartels.replication.detection.experiments.configurations import (
    BY_COST_VARIANCE,
    CONFIGURATIONS,
)
from cartels.replication.detection.experiments.measures import side_by_side
from cartels.report.published import published

DRAWS = 4000
GROUP = 10  # the runs behind a row of Table 1


@dataclass(frozen=True)
class Table:
    """One of the paper's tables, redrawn under each reading."""

    label: str
    decimals: dict[str, int]  # as printed, by column
    draws: pd.DataFrame  # a row for each reading, configuration and draw

    @cached_property
    def printed(self) -> pd.DataFrame:
        rows = published("detection")["tables"][self.label]
        return pd.DataFrame.from_dict(rows, "index", float, list(self.decimals))

    @cached_property
    def means(self) -> pd.DataFrame:
        return self.draws.groupby(level=[0, 1], sort=False).mean()

    def band(self, reading: str) -> tuple[pd.DataFrame, pd.DataFrame]:
        """The lower and upper ends for each cell, rounded as the paper rounds."""
        ends = self._ends.loc[reading]
        return ends.xs(0.025, level=-1), ends.xs(0.975, level=-1)

    @cached_property
    def _ends(self) -> pd.DataFrame:
        draws = self.draws.groupby(level=[0, 1], sort=False)
        return draws.quantile(np.array([0.025, 0.975])).round(self.decimals)

    @property
    def parts(self) -> dict[str, list[str]]:
        """The columns that are judged together. Those without a cartel do not test the solver."""
        apart = [column for column in self.decimals if column.startswith("No cartel")]
        rest = [column for column in self.decimals if column not in apart]
        return {"With a cartel": rest} | ({"Without": apart} if apart else {})

    def misses(self, reading: str, columns: list[str] | None = None) -> tuple[int, int]:
        """How many printed cells lie outside their bands, and the most that chance would allow.

        Cells in a row miss together, so the allowance is not binomial: it is the count that 95%
        of our own redrawn tables stay within.
        """
        columns = columns or list(self.decimals)
        low, high = (end[columns] for end in self.band(reading))
        printed, by_chance = self.printed[columns], self._outside[reading][columns].sum(axis=1)
        outside = (printed.lt(low) | printed.gt(high)).sum(axis=None)
        return int(outside), int(by_chance.quantile(0.95, "higher"))

    @cached_property
    def _outside(self) -> dict[str, pd.DataFrame]:
        """For each reading, [draw, column]: how many rows of a redrawn table miss their bands."""
        counts = {}
        for reading in self.draws.index.unique(level=0):
            low, high = self.band(reading)
            draws = self.draws.loc[reading].round(self.decimals)
            outside = draws.lt(low, level=0) | draws.gt(high, level=0)
            counts[reading] = outside.groupby(level=1).sum()
        return counts

    def beside_paper(self, include: bool = True) -> pd.DataFrame:
        """Each configuration's rows together: the paper's, if it is to be included, then ours."""
        rows = self.means
        if include:
            rows = pd.concat([pd.concat({"Paper": self.printed}), rows])
        return side_by_side(rows)


def redraw(runs: pd.DataFrame, seed: int) -> list[Table]:
    """Tables 1, 2 and 3, from `stationary_runs` of each reading and configuration."""
    count = runs.index.levshape[-1]
    picks = {  # the same under both readings, but independent between rows of a table
        name: rng.integers(count, size=(DRAWS, GROUP))
        for name, rng in zip(CONFIGURATIONS, streams(seed + 1, len(CONFIGURATIONS)), strict=True)
    }
    third = {f"{kind} {lag}": 2 for lag in range(LAGS + 1) for kind in ("lag", "t")} | {
        "adj. R²": 4
    }
    ones, twos, threes = {}, {}, {}
    for key, own in runs.groupby(level=[0, 1], sort=False):
        name = key[1]
        ones[key] = pd.DataFrame(
            {
                f"{label} {summary.__name__}": summary(own[column].to_numpy()[picks[name]], axis=1)
                for label, column in {"Cartel": "collusion", "No cartel": "competition"}.items()
                for summary in (np.min, np.max, np.mean)
            }
        )
        threes[key] = own[list(third)].iloc[picks[name][:, 0]].reset_index(drop=True)
        if name in BY_COST_VARIANCE:
            variance = ones[key]["Cartel mean"]
            ratio = own["σ²"].iloc[0] / variance.where(variance > 0)
            twos[key] = pd.DataFrame({"Cartel variance": variance, "σ² ÷ variance": ratio})
    return [
        Table("Table 1", dict.fromkeys(ones[key], 4), pd.concat(ones)),
        Table("Table 2", {"Cartel variance": 3, "σ² ÷ variance": 0}, pd.concat(twos)),
        Table("Table 3", third, pd.concat(threes)),
    ]


def tally(tables: list[Table]) -> pd.DataFrame:
    """`misses` for each table and reading."""
    rows = {
        (table.label, reading): (table.printed.size, *table.misses(reading))
        for table in tables
        for reading in table.draws.index.unique(level=0)
    }
    counts = pd.DataFrame(rows, index=["Cells", "Outside", "Allowed"]).T
    return counts.rename_axis(["Table", "Reading"])
