"""The tables and computed paragraphs of the page on the whole grid. They record its results."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from cartels.capacity.model import Model
from cartels.replication.capacity.experiments.cell import CARTELS, STABLE, UNSOLVED
from cartels.replication.capacity.pages.words import count, some
from cartels.report import Check, Page

MARKS = {"path-following": "*", "continuation": "†"}


def whole_grid(page: Page, cells: pd.DataFrame, restarts: int) -> str:
    page.result("equilibria", total := cells["equilibria"].sum(), 0)
    for method in "path-following", "unsolved":
        page.result(method, (cells["method"] == method).sum(), 0)
    census(page, cells)
    return (
        f"With {count(restarts, 'random start')} in each cell, we find "
        f"{count(total, 'competitive equilibrium')} by Appendix A's test of what is distinct. "
        f"{methods(cells)}"
    )


def multiplicity(cells: pd.DataFrame) -> pd.DataFrame:
    """The mean number of distinct equilibria in a cell."""
    means = cells.groupby(["η", "ρ"])["equilibria"].mean().unstack()
    return means.rename(columns="ρ = {:g}".format).rename_axis(columns=None)


def fates(equilibria: pd.DataFrame) -> pd.DataFrame:
    """How many competitive equilibria of each type leave the cartel in each condition."""
    counts = pd.crosstab(equilibria["type"], equilibria["cartel"])
    counts = counts.reindex(index=list("PAS"), columns=CARTELS).fillna(0).astype(int)
    capped = equilibria["type"][equilibria["capped cartel"] == "unstable"]
    counts["unstable with a capped cheat"] = [(capped == kind).sum() for kind in counts.index]
    return counts.rename(columns=str.capitalize).rename_axis(index="Type", columns=None)


def instability(cells: pd.DataFrame) -> pd.DataFrame:
    """The per cent of cells with an unstable cartel, by r and η."""
    shares = (cells["cartel"] == "unstable").groupby([cells["r"], cells["η"]]).mean().unstack()
    return (100 * shares).rename(columns="η = {:g}".format).rename_axis(columns=None)


def larger_caps(page: Page, capped: pd.DataFrame, model: Model) -> str:
    larger = capped[capped["M"] != model.capacity_levels]
    continued, unsolved = larger["method"] == "continuation", larger["cartel"] == "unsolved"
    page.result("continued to a larger M", continued.sum(), 0)
    page.result("unsolved at a larger M", unsolved.sum(), 0)
    if larger.empty:
        return "This grid has no such cell at η = 10 and ρ = 0.5, or no other M."
    return (
        f"Continuation (†) is needed in {some(continued.to_numpy(), 'larger model')}, and "
        f"{_left(unsolved.sum())}."
    )


def paths_against_continuation(followed: pd.DataFrame, continued: pd.DataFrame) -> str:
    """Whether two runs of `raise_the_cap` agree, where they took these two ways."""
    both = (followed["method"] == "path-following") & (continued["method"] == "continuation")
    if not both.any():
        return "No larger industry here was solved both by a path and by continuation."
    alike = np.isclose(followed["time at M"], continued["time at M"], atol=1e-5)
    alike &= np.isclose(followed["least Ω"], continued["least Ω"], rtol=1e-4)
    same = (alike & (followed["type"] == continued["type"]))[both].to_numpy()
    return (
        f"A path from a random start agrees with continuation in {some(same, 'larger model')} "
        "that both solve, judged by the type, the time at the cap and the least gain from a cartel."
    )


def by_cap(capped: pd.DataFrame, measure: str, pattern: str) -> pd.DataFrame:
    """One `measure` from `raise_the_cap` for each M, after the type and its `MARKS`."""

    def entry(row: pd.Series) -> str:
        if row["type"] == UNSOLVED or np.isnan(row[measure]):
            return "unsolved"
        return f"{row['type']}{MARKS.get(row['method'], '')} {row[measure]:{pattern}}"

    entries = capped.assign(entry=[entry(row) for _, row in capped.iterrows()])
    wide = entries.pivot(index=["r", "δ"], columns="M", values="entry")
    return wide.rename(columns="M = {}".format).rename_axis(columns=None)


def answer(cells: pd.DataFrame, capped: pd.DataFrame, model: Model, checks: Sequence[Check]) -> str:
    races, unstable = cells["types"].str.contains("P"), cells["cartel"] == "unstable"
    text = f"Firms can race for dominance in {some(races.to_numpy(), 'setting')}. By our test the "
    text += f"cartel is unstable in {count(unstable.sum(), 'setting')}"
    text += f", {(unstable & races).sum() or 'none'} of them races." if unstable.sum() > 1 else "."
    if capped.empty or (top := capped["M"].max()) <= model.capacity_levels:
        return text
    fates = capped.pivot(index=["δ", "r"], columns="M", values="cartel").isin(STABLE)
    if (kept := fates[top][fates[model.capacity_levels]].to_numpy()).size:
        text += (
            f" With room for {top} plants, a stable cartel stays stable in {some(kept, 'race')} "
            "among patient firms, in the one equilibrium that we follow."
        )
    if not checks:
        return text
    cap = fares(find(checks, "At M = 6 the cap"))
    artifact = fares(find(checks, "That stability"), "by our test")
    return (
        f"{text} On that evidence, the paper's claim that its cap of {model.capacity_levels} "
        f"explains this stability {artifact}; that it cuts races short {cap}."
    )


def methods(cells: pd.DataFrame) -> str:
    iterated, followed = cells["method"] == "iteration", (cells["method"] == "path-following").sum()
    text = f"The paper's iteration solves {some(iterated.to_numpy(), 'cell')}."
    if iterated.all():
        return text
    left = _left((cells["method"] == "unsolved").sum())
    return f"{text} Path-following (a star on the maps) solves {followed or 'no'} more, and {left}."


def census(page: Page, cells: pd.DataFrame) -> None:
    for kind in "SAP":
        page.result(f"cells with type {kind}", cells["types"].str.contains(kind).sum(), 0)
    page.result("unstable cells", (cells["cartel"] == "unstable").sum(), 0)


def _left(unsolved: int) -> str:
    return f"{unsolved or 'none'} {'is' if unsolved < 2 else 'are'} left unsolved"


def find(checks: Sequence[Check], opening: str) -> Check:
    return next(check for check in checks if check.statement.startswith(opening))


def fares(check: Check, reading: str = "under a reading") -> str:
    if not check.holds:
        return "is not reproduced"
    return f"is reproduced {reading}" if check.reading else "is reproduced"
