"""How Tables 1 to 3 would come out if the paper's procedure were repeated many times.

Table 1 sums up ten runs and Table 3 reports one, so each printed cell is a random draw. We
redraw the tables from our own runs; the middle 95% of a cell's draws is its sampling band.
A table is judged by its distance from our mean, beside the distances of the redrawn tables.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from cartels.detection.model import Model
from cartels.detection.paths import cost_walk
from cartels.detection.statistics import LAGS
from cartels.numerics.parallel import streams
from cartels.replication.detection.experiments.configurations import (
    BY_COST_VARIANCE,
    CONFIGURATIONS,
)
from cartels.replication.detection.experiments.measures import side_by_side
from cartels.replication.detection.experiments.study import SPREADS
from cartels.report.published import published

DRAWS = 4000
GROUP = 10  # the runs behind a row of Table 1
RATIO = "σ² ÷ variance"


class Fit(NamedTuple):
    """How far a printed table is from ours."""

    distance: float
    allowed: float  # which 95% of our redrawn tables stay within
    p_value: float  # the share of them that are at least as far
    worst: str  # the row that adds most to the distance
    worst_distance: float


@dataclass(frozen=True)
class Table:
    """One of the paper's tables, redrawn under each reading."""

    label: str
    decimals: dict[str, int]  # as printed, by column
    draws: pd.DataFrame  # a row for each reading, configuration and draw
    logs: bool = False  # whether distances are between logarithms, as suits skewed variances

    @cached_property
    def printed(self) -> pd.DataFrame:
        rows = published("detection")["tables"][self.label]
        cells = pd.DataFrame.from_dict(rows, "index", float)
        # A table may lack the first columns, as that of `without_cartel` does.
        return cells.iloc[:, -len(self.decimals) :].set_axis(list(self.decimals), axis=1)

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

    def distances(self, reading: str, columns: list[str], rows: pd.DataFrame) -> pd.Series:
        """The squared Mahalanobis distance of each of `rows` from its configuration's draws.

        It weighs a miss by its size, and allows for cells of a row that move together.
        """

        def cells(frame: pd.DataFrame) -> np.ndarray:
            values = frame[columns].round(self.decimals).fillna(0).to_numpy()
            return np.log(values.clip(1e-4)) if self.logs else values

        own = self.draws.loc[reading]
        draws, given, found = cells(own), cells(rows), np.zeros(len(rows))
        drawn = own.groupby(level=0).indices
        for name, at in rows.groupby(level=0).indices.items():
            miss = given[at] - draws[drawn[name]].mean(axis=0)
            precision = np.linalg.pinv(np.atleast_2d(np.cov(draws[drawn[name]].T)), hermitian=True)
            found[at] = (miss @ precision * miss).sum(axis=1)
        return pd.Series(found, rows.index)

    def fit(self, reading: str, columns: list[str]) -> Fit:
        """The printed table against the redrawn ones. Rows are independent, so distances add."""
        columns = [c for c in columns if c != RATIO]  # which follows from the cell beside it
        printed = self.distances(reading, columns, self.printed)
        redrawn = self.distances(reading, columns, self.draws.loc[reading]).groupby(level=1).sum()
        total, chance = printed.sum(), (redrawn >= printed.sum()).mean()
        return Fit(total, redrawn.quantile(0.95), chance, str(printed.idxmax()), printed.max())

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
        cartel = _summed_up("Cartel", own.collusion.to_numpy()[picks[name]])
        ones[key] = cartel.join(_summed_up("No cartel", own.competition.to_numpy()[picks[name]]))
        threes[key] = own[list(third)].iloc[picks[name][:, 0]].reset_index(drop=True)
        if name in BY_COST_VARIANCE:
            variance = ones[key]["Cartel mean"]
            ratio = own["σ²"].iloc[0] / variance.where(variance > 0)
            twos[key] = pd.DataFrame({"Cartel variance": variance, RATIO: ratio})
    return [
        Table("Table 1", dict.fromkeys(ones[key], 4), pd.concat(ones), logs=True),
        Table("Table 2", {"Cartel variance": 3, RATIO: 0}, pd.concat(twos), logs=True),
        Table("Table 3", third, pd.concat(threes)),
    ]


def without_cartel(model: Model, runs: int, periods: int, seed: int) -> Table:
    """Table 1's columns without a cartel. They need no solution, so many more runs are cheap."""
    draws = {}
    for name, rng in zip(CONFIGURATIONS, streams(seed + 2, len(CONFIGURATIONS)), strict=True):
        m = model.replace(**CONFIGURATIONS[name])
        cost = cost_walk(m, rng.uniform(-1, 1, runs), rng.standard_normal((periods, runs)))
        variance = np.diff(m.competitive_price(cost), axis=0)[-(periods // 2) :].var(axis=0, ddof=1)
        draws[name] = _summed_up("No cartel", rng.choice(variance, (DRAWS, GROUP)))
    alike = pd.concat(dict.fromkeys(SPREADS, pd.concat(draws)))  # under either reading
    return Table("Table 1", dict.fromkeys(alike, 4), alike, logs=True)


def _summed_up(label: str, variances: np.ndarray) -> pd.DataFrame:
    """Three columns of Table 1, from variances [draw, run]."""
    return pd.DataFrame(
        {f"{label} {f.__name__}": f(variances, axis=1) for f in (np.min, np.max, np.mean)}
    )


def fits(tables: list[Table], competing: Table | None = None) -> pd.DataFrame:
    """The `Fit` of each table, part and reading. `competing` comes from `without_cartel`."""
    found = {}
    for table in tables:
        for part, columns in table.parts.items():
            source = competing if competing and part == "Without" else table
            for reading in table.draws.index.unique(level=0):
                found[table.label, part, reading] = source.fit(reading, columns)
    index = pd.MultiIndex.from_tuples(found, names=["Table", "Part", "Reading"])
    return pd.DataFrame(list(found.values()), index)


def tally(tables: list[Table]) -> pd.DataFrame:
    """`misses` for each table and reading."""
    rows = {
        (table.label, reading): (table.printed.size, *table.misses(reading))
        for table in tables
        for reading in table.draws.index.unique(level=0)
    }
    counts = pd.DataFrame(rows, index=["Cells", "Outside", "Allowed"]).T
    return counts.rename_axis(["Table", "Reading"])
