"""The computed paragraphs on grids of parameters. Each records its results."""

import pandas as pd

from cartels.capacity.model import Model
from cartels.replication.capacity.experiments import printed
from cartels.replication.capacity.prose import TYPES, count, some
from cartels.report import Page


def solved(page: Page, cells: pd.DataFrame) -> str:
    for method in "iteration", "path-following", "unsolved":
        page.result(method, (cells["method"] == method).sum(), 0)
    _census(page, cells)
    return _methods(cells)


def matches(page: Page, cells: pd.DataFrame) -> str:
    found = printed.agreement(cells)
    exact, overlap = (page.result(name, count, 0) for name, count in found.sum().items())
    same = cells[(cells["printed"] != "") & (cells["cause"] == "")]
    recounted = (same["equilibria"] != [len(entry.split()) for entry in same["printed"]]).sum()
    followed = (same["method"] == "path-following").sum()
    return (
        f"By the paper's own rule, {exact} of the {len(found)} printed cells have the same set of "
        f"types ({found['exact'].mean():.0%}), and {overlap} overlap "
        f"({found['overlap'].mean():.0%}). That compares letters only: in {recounted or 'none'} of "
        f"the {exact} the number of equilibria differs, and in {followed or 'none'} ours comes "
        "from path-following and not from the paper's method."
    )


def whole_grid(page: Page, cells: pd.DataFrame, restarts: int) -> str:
    page.result("equilibria", total := cells["equilibria"].sum(), 0)
    for method in "path-following", "unsolved":
        page.result(method, (cells["method"] == method).sum(), 0)
    _census(page, cells)
    return (
        f"With {count(restarts, 'random start')} in each cell, we find "
        f"{count(total, 'competitive equilibrium')} by Appendix A's test of what is distinct. "
        f"{_methods(cells)}"
    )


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


def _methods(cells: pd.DataFrame) -> str:
    iterated, followed = cells["method"] == "iteration", (cells["method"] == "path-following").sum()
    text = f"The paper's iteration solves {some(iterated.to_numpy(), 'cell')}."
    if iterated.all():
        return text
    left = _left((cells["method"] == "unsolved").sum())
    return f"{text} Path-following (a star on the maps) solves {followed or 'no'} more, and {left}."


def _left(unsolved: int) -> str:
    return f"{unsolved or 'none'} {'is' if unsolved < 2 else 'are'} left unsolved"


def _census(page: Page, cells: pd.DataFrame) -> None:
    for kind in TYPES:
        page.result(f"cells with type {kind}", cells["types"].str.contains(kind).sum(), 0)
    page.result("unstable cells", (cells["cartel"] == "unstable").sum(), 0)
