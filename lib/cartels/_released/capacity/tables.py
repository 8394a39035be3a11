"""Results as the tables that the notebooks show."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from cartels.capacity.model import Model, capacity_chances, demand_moves
from cartels.capacity.search import Search
from cartels.replication.capacity.experiments import printed
from cartels.replication.capacity.experiments.industry import Industry, main_effects
from cartels.replication.capacity.pages.beyond import by_cap as by_cap
from cartels.replication.capacity.pages.beyond import fates as fates
from cartels.replication.capacity.pages.beyond import multiplicity as multiplicity
from cartels.report.published import published

MOVES = pd.Index(["falls", "stays", "rises"], name="Next period")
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
