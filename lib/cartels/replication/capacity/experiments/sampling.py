"""Whether the luck of the random starts explains a cell that differs from the printed one."""

import math

import pandas as pd

from cartels.replication.capacity.experiments import printed
from cartels.replication.capacity.experiments.cell import CELL, model_of
from cartels.replication.capacity.experiments.survey import survey
from cartels.report.published import published

LEVEL = 0.05 / 10  # 5% for a row of ten cells
BATCH, MOST_STARTS = 100, 2000


def search_further(found: pd.DataFrame, seed: int) -> pd.DataFrame:
    """One cell of a survey, with more starts until each printed type has been reached.

    The column `tried` counts all starts. A cell where the iteration only cycles gets no more.
    """
    model, first = model_of(found[list(CELL)].to_numpy()[0]), found.iloc[0]
    tried = int(found["starts"].sum() + first["cycling"])
    while first["method"] == "iteration" and tried + BATCH <= MOST_STARTS:
        if printed.compare(found)["cause"].item() not in ("missing type", "other type"):
            break
        fresh = (seed + 1) * MOST_STARTS + tried
        more = survey([model], cartels=False, restarts=BATCH, seed=fresh, max_path_steps=0)
        found, tried = (
            pd.concat([found, more[more["starts"] > 0]], ignore_index=True),
            tried + BATCH,
        )
    return found.assign(tried=tried)


def could_be_printed(found: pd.DataFrame, types: pd.Series) -> bool:
    """Whether we have each printed type, and any other so seldom that the paper could miss it.

    `found` comes from `search_further`, and `types` gives each of its equilibria a type.
    """
    rho, delta, rate, tried = found.iloc[0][["ρ", "δ", "r", "tried"]]
    theirs = printed.letters(printed.entry(rho, delta, rate) or "")
    others = found["starts"][~types.isin(theirs)].sum()
    chance = chance_of_missing(others, tried, published("capacity")["starts"][rho])
    return theirs <= set(types) and chance >= LEVEL


def chance_of_missing(reached: int, ours: int, theirs: int) -> float:
    """Fisher's exact test: the chance that all the starts that `reached` a type are among ours."""
    return math.comb(ours, reached) / math.comb(ours + theirs, reached)
