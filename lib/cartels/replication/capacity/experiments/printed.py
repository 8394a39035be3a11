"""Tables 3 to 5 as printed, and how our types compare with them."""

import re
from typing import Any

import pandas as pd

from cartels.capacity.model import Model
from cartels.replication.capacity.experiments.cell import CELL, UNSOLVED
from cartels.replication.capacity.experiments.survey import as_entry, cells, grid, survey
from cartels.replication.capacity.sections import HUNDREDTHS, EquilibriumTypes
from cartels.report.published import published

# Why a cell's types differ from the printed ones. A cell gets the first cause that fits.
CAUSES = {
    "mode (4, 4)": "A mode of (4, 4) is type S by the paper's rule; counted as A, the cell agrees.",
    "mixed label": "The paper gives one equilibrium a mixed label; ours is one of the two types.",
    "unsolved": "We found no equilibrium.",
    "extra type": "We find every printed type and another, which other random starts can miss.",
    "missing type": "Our types are among the printed ones, but no start of ours reached the rest.",
    "other type": "We find a type that is not printed, and miss one that is.",
}


def entry(persistence: float, depreciation: float, discount_rate: float) -> str | None:
    """A printed cell: "" if it is blank, None if the tables have no such cell."""
    row = published("capacity")["types"].get(persistence, {}).get(depreciation)
    if row is None or discount_rate not in HUNDREDTHS:
        return None
    return row[HUNDREDTHS.index(discount_rate)] or ""


def survey_tables(settings: EquilibriumTypes) -> dict[int, pd.DataFrame]:
    """For each seed, a `survey` of the tables' grids.

    Only the first also has the cartels, and their types only for Table 3.
    """
    model, surveys = settings.part(Model), {}
    restarts = settings.restarts * (len(settings.persistences) // len(settings.restarts))
    for seed in range(settings.seed, settings.seed + settings.seeds):
        tables = []
        for persistence, count in zip(settings.persistences, restarts, strict=True):
            models = grid(
                model.replace(demand_persistence=persistence),
                depreciation=settings.depreciations,
                discount_rate=settings.discount_rates,
            )
            if settings.skip_blanks:
                printed = [
                    m for m in models if entry(persistence, m.depreciation, m.discount_rate) != ""
                ]
                models = printed or models
            first, typed = seed == settings.seed, persistence == model.demand_persistence
            found = survey(models, cartels=first, cartel_types=typed, restarts=count, seed=seed)
            tables.append(found)
        surveys[seed] = pd.concat(tables, ignore_index=True)
    return surveys


def compare(equilibria: pd.DataFrame) -> pd.DataFrame:
    """The `cells` of a survey, with the printed entry, our types under each rule, and the cause."""
    rules = equilibria.assign(
        iterated=equilibria["type"].where(equilibria["method"] == "iteration"),
        pooled=equilibria["pooled type"],
        relabelled=relabel(equilibria),
    )
    entries = rules.groupby(list(CELL), sort=False)[["iterated", "pooled", "relabelled"]]
    table = cells(equilibria).join(entries.agg(as_entry), on=list(CELL))
    table["printed"] = [
        (entry(rho, delta, rate) or "") if eta == Model().capacity_hardness else ""
        for eta, rho, delta, rate in table[["η", "ρ", "δ", "r"]].to_numpy()
    ]
    table["cause"] = [_cause(cell) for cell in table.itertuples()]
    return table


def relabel(equilibria: pd.DataFrame) -> pd.Series:
    """The types, with a mode of (4, 4) counted as A."""
    return equilibria["type"].mask(equilibria["mode"] == "(4, 4)", "A")


def agreement(table: pd.DataFrame, rule: str = "types") -> pd.DataFrame:
    """For each printed cell, whether our set of types is the printed one, and whether they meet."""
    table = table[table["printed"] != ""]
    pairs = list(zip(map(letters, table[rule]), map(letters, table["printed"]), strict=True))
    found = [(ours == theirs, bool(ours & theirs)) for ours, theirs in pairs]
    return pd.DataFrame(found, index=table["ρ"], columns=["exact", "overlap"])


def letters(entry: str) -> set[str]:
    """The types in an entry. P/A counts as both, and P.1 as P."""
    return set(re.findall("[PAS]", entry))


def _cause(cell: Any) -> str:
    theirs, ours, relabelled = letters(cell.printed), letters(cell.types), letters(cell.relabelled)
    if not theirs or ours == theirs:
        return ""
    each_found = all(letters(label) & relabelled for label in cell.printed.split())
    fits = [
        relabelled == theirs,
        each_found and relabelled < theirs,
        cell.types == UNSOLVED,
        relabelled > theirs,
        relabelled < theirs,
        True,
    ]
    return list(CAUSES)[fits.index(True)]
