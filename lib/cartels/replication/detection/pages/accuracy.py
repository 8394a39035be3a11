"""The accuracy page: the paper's grid beside a converged solution."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cartels.replication.detection.checks import accuracy
from cartels.replication.detection.experiments.measures import side_by_side
from cartels.replication.detection.experiments.study import WRITTEN
from cartels.replication.detection.pages.common import money
from cartels.report import Page, listed, style

Columns = dict[str, tuple[str, int]]  # each measure's header and decimals

EVIDENCE: Columns = {
    "collusion": ("Variance", 3),
    "early slope": ("Early pass-through", 3),
    "late slope": ("Late pass-through", 3),
    "overshoot": ("Overshoot", 2),
    "later": ("Variance, 201–300", 3),
    "lag 0": ("Stationary pass-through", 3),
    "correlation": ("Stationary corr.", 2),
}
GRIDS: Columns = {
    "first value": ("First V", 0),
    "late value": ("Long-run V", 0),
    "peak": ("Peak price", 2),
    "steady": ("Long-run price", 2),
    "cycle": ("Cycle", 2),
    "residual": ("Largest error", 1),
}
TOPICS = {
    "Result 1": "the two phases",
    "Result 2": "the speed of the climb",
    "Result 3": "the settled price",
    "Section 3.2": "overshooting",
    "Result 4": "overshooting",
}
TITLES = {"price": "Price", "residual": "Error in the Bellman equation"}
METHODS = {"Case I": "The paper's grid (Case I)", "Converged": "A fine grid (converged)"}


def cases(paths: pd.DataFrame) -> Figure:
    """Cases II to VIII behind Case I, in a panel for each initial expectation."""
    figure, axes = style.panels(1, 3, sharey=True, width=style.NARROW)
    for panel, (start, group) in zip(axes, paths.groupby("start"), strict=True):
        for case, path in group.groupby("case"):
            if case == "I":
                panel.plot(path.period, path.price, zorder=3, label="Case I")
            else:
                panel.plot(path.period, path.price, c=style.GREY, lw=0.8, label="Cases II to VIII")
        panel.set_title(f"Buyers expect {start:g}".replace("-", "−"))
    axes[0].set_ylabel("Price")
    return finish(figure, axes)


def methods(paths: pd.DataFrame) -> Figure:
    """One deterministic path by each method, and how well it obeys the Bellman equation."""
    figure, axes = style.panels(
        2, height=4.4, width=style.NARROW, sharex=True, height_ratios=[2, 1]
    )
    groups = paths.reset_index().groupby("method", sort=False)
    for panel, column in zip(axes, TITLES, strict=True):
        for (method, path), colour in zip(groups, [style.BLUE, style.GREEN], strict=True):
            panel.plot(
                path.period, path[column], color=colour, label=METHODS.get(str(method), method)
            )
        panel.set_title(TITLES[column])
    return finish(figure, axes[-1:])


def finish(figure: Figure, lowest: list[Axes]) -> Figure:
    for panel in lowest:
        panel.set_xlabel("Period")
    style.legend(figure, 5)
    return figure


def select(measured: pd.DataFrame, columns: Columns) -> dict[str, Any]:
    """The `data` and `decimals` for `Page.table`, with each configuration's rows together."""
    data = measured[list(columns)].set_axis([header for header, _ in columns.values()], axis=1)
    grouped = side_by_side(data) if data.index.nlevels == 2 else data
    return {"data": grouped, "decimals": dict(columns.values())}


def two_methods(page: Page, coarse: pd.Series, exact: pd.Series) -> str:
    errors = [
        page.result(name, path.residual, 1, significant=1)
        for name, path in {"collocation_residual": coarse, "converged_residual": exact}.items()
    ]
    gain = page.result("converged_gain", exact["first value"] - exact.competing, 0, significant=3)
    return f"""
        At constant cost, the paper's grid (its Case I) misses the Bellman equation by up to
        {errors[0]}, and the converged solution by up to {errors[1]}. The gain from forming a cartel
        is {money(coarse["first value"] - coarse.competing)} in Case I and {gain} when converged.
    """


def two_grids(page: Page, evidence: pd.DataFrame, reading: str) -> str:
    coarse, fine = (evidence.loc[method].loc[reading] for method in ("Case I", "Converged"))
    before, after = accuracy.results(coarse), accuracy.results(fine)
    topics: list[list[str]] = [[], [], []]  # of the statements that hold on 0, 1 and 2 grids
    for a, b in zip(before, after, strict=True):
        topics[bool(a.holds) + bool(b.holds)].append(TOPICS[a.exhibit])
    neither, one = (
        f"{len(own)} (about {listed(dict.fromkeys(own))})" if own else "none" for own in topics[:2]
    )
    both = len(topics[2])
    read = "as written" if reading == WRITTEN else "read as a standard deviation"
    old, new = coarse.loc["Benchmark"], fine.loc["Benchmark"]
    page.result("claims_that_hold", sum(bool(check.holds) for check in after), 0)
    tested = f"""We test {len(after)} of the paper's statements on our version of its coarse grid,
        and on a fine one. With buyers' variance {read}, {both or "none"}
        {"holds" if both < 2 else "hold"} on both, {one} on only one, and {neither} on neither."""
    if not page.applies:
        tested = f"""At your setting we look for {len(after)} patterns that the paper reports for
            its own, on its coarse grid and on a fine one. The two grids agree about
            {both + len(topics[0])} and differ on {one}."""
    return f"""
        {tested} On the fine grid {"the benchmark's" if page.applies else "the cartel's"} price
        overshoots its long-run level by {page.result("converged_overshoot", new.overshoot)} and its
        changes have a variance of {new.collusion:.3f}, against {old.overshoot:.2f} and
        {old.collusion:.3f} on the coarse one.
    """
