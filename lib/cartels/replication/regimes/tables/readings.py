"""The paper's Table 2 beside ours, under each reading."""

import math
from statistics import NormalDist

import numpy as np
import pandas as pd

from cartels.regimes.posterior import FEWEST_EFFECTIVE_DRAWS
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.summaries import QUANTILES, Estimate, join
from cartels.replication.regimes.tables.data import label, printed, with_paper
from cartels.replication.regimes.tables.posterior import EXCURSIONS, monopoly_gap
from cartels.report.published import published

EXTREMES = ["min", "max"]  # these depend on the seed


def standard_error(column: str) -> float:
    """The error in a column of Table 2, in posterior standard deviations, if draws are normal.

    The paper reports no Monte Carlo error, so we allow that of the shortest run we would accept.
    """
    factor = {"mean": 1, "s.d.": math.sqrt(0.5)}.get(column)
    if factor is None:
        level, normal = QUANTILES[column], NormalDist()
        factor = math.sqrt(level * (1 - level)) / normal.pdf(normal.inv_cdf(level))
    return factor / math.sqrt(FEWEST_EFFECTIVE_DRAWS)


def cells() -> tuple[pd.DataFrame, pd.DataFrame]:
    """The cells of Table 2 that can be checked, and their tolerances."""
    paper = printed("table_2").rename(index=label).drop(columns=EXTREMES)
    errors = {column: standard_error(column) * paper["s.d."] for column in paper}
    return paper, 0.0005 + 3 * pd.DataFrame(errors)


def matches(table: Estimate) -> Estimate:
    """For each row of our Table 2, how many cells match. Close calls may go either way."""
    paper, within = cells()
    margin = within - (table.value[paper.columns] - paper).abs()
    close = margin.abs() <= table.drift[paper.columns]
    return Estimate((margin >= 0).sum(axis=1), close.sum(axis=1))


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


def mean_changes() -> float:
    """The mean of the paper's Table 3."""
    chances = published("regimes")["table_3"]
    return float(np.average(list(chances), weights=list(chances.values())))


def remaining(runs: dict[str, pd.DataFrame]) -> Estimate:
    """For the paper and each set of draws: β₁, the fit to Table 2's other rows, Λ and Δ."""
    rows, slope = {}, label("supply_slope")
    for title, draws in runs.items():
        table = summaries.distribution(draws, list(printed("table_2").index))
        table = table.apply(lambda part: part.rename(index=label))
        rows[title] = join(
            {
                "β1 mean": table.at(slope, "mean"),
                "β1 s.d.": table.at(slope, "s.d."),
                "other cells": matches(table).apply(lambda part: part.drop(slope).sum()),
                **monopoly_gap(draws),
                "changes": summaries.mean(draws["switches"]),
            }
        )
    value, drift = join(rows, rows["exact"].value.index)
    drift.loc[drift.index.str.startswith("printed")] *= EXCURSIONS
    paper, others = published("regimes"), cells()[0].drop(slope).size
    moments = cells()[0].loc[slope, ["mean", "s.d."]]
    theirs = [*moments, others, *paper["monopoly_gap"], mean_changes()]
    return Estimate(pd.concat([pd.DataFrame([theirs], ["paper"], value.columns), value]), drift)
