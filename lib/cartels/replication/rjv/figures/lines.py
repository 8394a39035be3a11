"""Figures over time. Each function returns a figure and the data behind it."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from cartels.replication.rjv.experiments.comparison import REGIMES, Comparison, Grid
from cartels.replication.rjv.figures.maps import Exhibit
from cartels.replication.rjv.tables import by_corner
from cartels.report import style

LINES = (
    ("R&D", style.GREY, "-"),
    ("Low", style.GREEN, ":"),
    ("High", style.ORANGE, "--"),
    ("RJV", style.BLUE, "-"),
)
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
DASHES = {"competition": "-", "cartel": "--"}  # where both regimes share a panel


def _label_paths(figure: Figure, axes: list[Axes], label: str) -> None:
    for panel in axes:
        panel.xaxis.set_major_locator(MaxNLocator(5, integer=True))
        panel.grid(axis="y", alpha=0.25)
    for panel in axes[-2:]:
        panel.set_xlabel("Period")
    figure.supylabel(label)
    style.legend(figure)


def paths(study: Comparison, outcome: str, label: str, gain: bool = False) -> Exhibit:
    """Figures 4 and 6: an expected outcome over time, or its `gain` over no spillover."""
    data = study.frame(outcome, gain)
    figure, axes = style.panels(1, 2, sharey=True)
    for panel, regime in zip(axes, REGIMES, strict=True):
        panel.set_title(regime.capitalize())
        for gamma, (kind, colour, dashes) in zip(study.spillovers, LINES, strict=True):
            name = f"{kind}, γ = {gamma:g}"
            panel.plot(data[regime, gamma], color=colour, linestyle=dashes, label=name)
    _label_paths(figure, axes, label)
    return figure, data


def corner_paths(grid: Grid, outcome: str, label: str, gain: bool = False) -> Exhibit:
    """Figures 8 to 10: the same for the RJV, at each (α, δ)."""
    data = by_corner(grid, outcome, gain)
    figure, axes = style.panels(2, 2, height=4.6, sharex=True, sharey=True)
    for panel, corner in zip(axes, data.columns.unique(0), strict=True):
        panel.set_title(corner)
        for regime, dashes in DASHES.items():
            panel.plot(data[corner, regime], linestyle=dashes, label=f"RJV {regime}")
    _label_paths(figure, axes, label)
    return figure, data


def _colours(study: Comparison) -> dict[float, str]:
    return {gamma: line[1] for gamma, line in zip(study.spillovers, LINES, strict=True)}


def _draw(panel: Axes, study: Comparison, data: pd.DataFrame, title: str) -> None:
    """A line for each column (regime, γ): its colour gives γ, and its dashes the regime."""
    for (regime, gamma), path in data.items():
        panel.plot(path, color=_colours(study)[gamma], linestyle=DASHES.get(regime, "-."))
    panel.set_title(title)
    panel.grid(axis="y", alpha=0.25)


def _key(figure: Figure, study: Comparison) -> None:
    keys = [Line2D([], [], color=c, label=f"γ = {g:g}") for g, c in _colours(study).items()]
    keys += [Line2D([], [], color=style.INK, ls=d, label=r.capitalize()) for r, d in DASHES.items()]
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys))


def contrasts(study: Comparison, outcome: str, label: str, early: int | None = None) -> Exhibit:
    """Figures 2, 3 and 5: all eight paths together, and the differences that the claims are about.

    The cartel's excess over competition is drawn for the `early` periods only, if given.
    """
    data, gains = study.frame(outcome), study.frame(outcome, gain=True)
    excess = pd.concat({"excess": data["cartel"] - data["competition"]}, axis="columns")
    figure, axes = style.panels(2, 2, height=5)
    _draw(axes[0], study, data, "All eight environments")
    _draw(
        axes[1], study, excess.loc[:early], "Cartel less competition" + ", at first" * bool(early)
    )
    for panel, regime in zip(axes[2:], REGIMES, strict=True):
        _draw(
            panel,
            study,
            gains[[regime]].iloc[:, 1:],
            f"{regime.capitalize()}: less its path at γ = 0",
        )
        panel.set_xlabel("Period")
    for panel in axes[1:]:
        panel.axhline(0, color=style.INK, linewidth=0.6)
    for panel in axes:
        panel.xaxis.set_major_locator(MaxNLocator(5, integer=True))
    figure.supylabel(label)
    _key(figure, study)
    return figure, data


def approach(study: Comparison, approaches: pd.DataFrame) -> Exhibit:
    """The way to the limit, from `mixing.approaches`. A dot marks where a path is near it."""
    data = approaches.set_axis(pd.Index(np.log10(2) * approaches.index, name="log10 period"))
    figure, axes = style.panels(1, 2)
    titles = {"price": "Expected price", "distance": "Probability still out of place"}
    for panel, (measure, title) in zip(axes, titles.items(), strict=True):
        lines = data.xs(measure, axis="columns", level=-1)
        _draw(panel, study, lines, title)
        for (_, gamma), path in lines.items():
            panel.plot(path.dropna().tail(1), "o", color=_colours(study)[gamma], markersize=4)
        panel.xaxis.set_major_locator(MaxNLocator(7, integer=True))
        panel.xaxis.set_major_formatter(lambda x, _: "10" + f"{x:.0f}".translate(RAISED))
        panel.set_xlabel("Period, on a logarithmic scale")
    _key(figure, study)
    return figure, data
