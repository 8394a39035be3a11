"""Results as the tables that the notebooks show."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from cartels.capacity.model import Model, capacity_chances, demand_moves
from cartels.capacity.search import Search
from cartels.replication.capacity.experiments import printed
from cartels.replication.capacity.experiments.cell import CARTELS, UNSOLVED
from cartels.replication.capacity.experiments.industry import Industry, main_effects
from cartels.report.published import published

MOVES = pd.Index(["falls", "stays", "rises"], name="Next period")
MARKS = {"path-following": "*", "continuation": "†"}
RULES = {
    "iterated": "Pseudocode 1 alone",
    "types": "With path-following",
    "pooled": "With path-following; mirror states pooled",
    "relabelled": "With path-following; (4, 4) counted as A",
}


def demand_transitions(model: Model) -> pd.DataFrame:
    """Table 1."""
    return _by_position(demand_moves(model), "d", "D")


def capacity_transitions(model: Model, investment: float) -> pd.DataFrame:
    """Table 2, at one level of investment."""
    chances = capacity_chances(model, np.full(model.capacity_levels, investment))
    return _by_position(chances, "s", "M")


def _by_position(chances: np.ndarray, state: str, top: str) -> pd.DataFrame:
    columns = {f"{state} = 1": 0, f"1 < {state} < {top}": 1, f"{state} = {top}": -1}
    if chances.shape[1] < 3:
        del columns[f"1 < {state} < {top}"]
    return pd.DataFrame({name: chances[:, i] for name, i in columns.items()}, index=MOVES)


def conclusions(industries: Mapping[str, Industry]) -> pd.DataFrame:
    """Whether each of the paper's qualitative conclusions holds in each industry."""
    found = {label: main_effects(industry) for label, industry in industries.items()}
    return pd.DataFrame(found).rename_axis("Conclusion")


def restarts(searches: Mapping[str, Search]) -> pd.DataFrame:
    """Appendix A's two tables. Distances below the solver's tolerance are only noise."""
    rows = {
        name: [len(found.groups), len(found.groups[0])]
        + [f"{gap:.0e}" if gap > 5e-8 else "< 5e-08" for gap in found.spread()]
        for name, found in searches.items()
    }
    for name, row in rows.items():
        paper = published("capacity")["restarts"].get(name)
        row.append("{equilibria}; {investment:.0e}; {value:.0e}".format(**paper) if paper else "")
    columns = ["Equilibria", "Starts reaching the commonest", "Distance in x", "Distance in V"]
    columns.append("Published")
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns).rename_axis("Industry")


def by_seed(tables: Mapping[int, pd.DataFrame]) -> pd.DataFrame:
    """For the comparison under each seed, how many cells were solved in each way."""
    methods = ["iteration", "path-following", "unsolved"]
    rows = {
        seed: {m.capitalize(): (table["method"] == m).sum() for m in methods}
        | {"Several equilibria": (table["equilibria"] > 1).sum()}
        for seed, table in tables.items()
    }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("Seed")


def match_counts(tables: Mapping[int, pd.DataFrame]) -> pd.DataFrame:
    """How many printed cells agree under each rule: with the first seed, and the range over all."""
    rows = {}
    for rule, name in RULES.items():
        counts = [printed.agreement(t, rule).groupby("ρ").sum() for t in tables.values()]
        for match in "exact", "overlap":
            seeds = pd.concat([count[match] for count in counts], axis=1).rename("ρ = {:g}".format)
            seeds.loc["All"] = seeds.sum()
            rows[name, match] = seeds.apply(lambda n: f"{n.iloc[0]} ({n.min()}–{n.max()})", axis=1)
    return pd.DataFrame(rows).T.rename_axis(["Rule", "Match"]).rename_axis(columns=None)


def causes(tables: Mapping[int, pd.DataFrame]) -> pd.DataFrame:
    """The cells that differ under the first seed, by cause."""
    first = next(iter(tables.values()))
    facts = pd.DataFrame(
        {
            "Cells": 1,
            "Solved only by path-following": first["method"] == "path-following",
            "Agree under another seed": np.any([t["cause"] == "" for t in tables.values()], axis=0),
        }
    )
    counts = facts.groupby(first["cause"]).sum()
    order = [cause for cause in printed.CAUSES if cause in counts.index]
    return counts.loc[order].rename(printed.CAUSES).rename_axis("Cause")


def fates(equilibria: pd.DataFrame) -> pd.DataFrame:
    """How many competitive equilibria of each type leave the cartel in each condition."""
    counts = pd.crosstab(equilibria["type"], equilibria["cartel"])
    counts = counts.reindex(index=list("PAS"), columns=CARTELS).fillna(0).astype(int)
    capped = equilibria["type"][equilibria["capped cartel"] == "unstable"]
    counts["unstable with a capped cheat"] = [(capped == kind).sum() for kind in counts.index]
    return counts.rename(columns=str.capitalize).rename_axis(index="Type", columns=None)


def multiplicity(cells: pd.DataFrame) -> pd.DataFrame:
    """The mean number of distinct equilibria in a cell."""
    means = cells.groupby(["η", "ρ"])["equilibria"].mean().unstack()
    return means.rename(columns="ρ = {:g}".format).rename_axis(columns=None)


def by_cap(capped: pd.DataFrame, measure: str, pattern: str) -> pd.DataFrame:
    """One `measure` from `raise_the_cap` for each M, after the type and its `MARKS`."""

    def entry(row: pd.Series) -> str:
        if row["type"] == UNSOLVED or np.isnan(row[measure]):
            return "unsolved"
        return f"{row['type']}{MARKS.get(row['method'], '')} {row[measure]:{pattern}}"

    entries = capped.assign(entry=[entry(row) for _, row in capped.iterrows()])
    wide = entries.pivot(index=["r", "δ"], columns="M", values="entry")
    return wide.rename(columns="M = {}".format).rename_axis(columns=None)
