"""The computed paragraphs on grids of parameters. Each records its results."""

import pandas as pd

from cartels.replication.capacity.experiments import printed
from cartels.replication.capacity.pages.beyond import census, larger_caps, methods, whole_grid
from cartels.report import Page

__all__ = ["larger_caps", "matches", "solved", "whole_grid"]


def solved(page: Page, cells: pd.DataFrame) -> str:
    for method in "iteration", "path-following", "unsolved":
        page.result(method, (cells["method"] == method).sum(), 0)
    census(page, cells)
    return methods(cells)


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
