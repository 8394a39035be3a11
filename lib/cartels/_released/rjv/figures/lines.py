"""Figures over time. Each function returns a figure and the data behind it."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from cartels._released.rjv.tables import by_corner, frame
from cartels.replication.rjv.checks.common import NOISE
from cartels.replication.rjv.checks.transients import periods_cheaper
from cartels.replication.rjv.experiments.comparison import REGIMES, Comparison, Grid
from cartels.replication.rjv.pages.beyond import Exhibit
from cartels.report import style
from cartels.report.published import published

LINES = (
    ("R&D", style.GREY, "-"),
    ("Low", style.GREEN, ":"),
    ("High", style.ORANGE, "--"),
    ("RJV", style.BLUE, "-"),
)
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
DASHES = {"competition": "-", "cartel": "--"}  # where both regimes share a panel
EXCESS = "cartel less competition"
EARLY = 30  # periods in which Figure 5 looks for the crossing of prices
RULE: dict[str, Any] = {"color": style.INK, "linewidth": 0.6}


def _excess(levels: pd.DataFrame) -> pd.DataFrame:
    return levels["cartel"] - levels["competition"]


def _shade(panel: Axes, periods: pd.Series, label: str) -> None:
    """A band over the `periods` that are true."""
    look: dict[str, Any] = {"color": style.VERMILION, "alpha": 0.12, "linewidth": 0, "label": label}
    across = panel.get_xaxis_transform()
    panel.fill_between(periods.index, periods.astype(float), step="mid", transform=across, **look)


def _label_paths(figure: Figure, axes: list[Axes], label: str) -> None:
    for panel in axes:
        panel.xaxis.set_major_locator(MaxNLocator(5, integer=True))
        panel.grid(axis="y", alpha=0.25)
    for panel in axes[-2:]:
        panel.set_xlabel("Period")
    figure.supylabel(label)
    style.legend(figure, columns=5)


def paths(
    study: Comparison, outcome: str, label: str, gain: bool = False, difference: bool = False
) -> Exhibit:
    """Figures 4 and 6: an expected outcome over time, or its `gain` over no spillover.

    With `difference`, a third panel has the cartel's level less competition's. Where gains are
    drawn, the periods in which some other spillover beats the RJV are shaded.
    """
    data, levels = frame(study, outcome, gain), frame(study, outcome)
    if difference:
        data = data.join(pd.concat({EXCESS: _excess(levels)}, axis="columns", names=["regime"]))
    figure, axes = style.panels(1, 2 + difference)
    axes[1].sharey(axes[0])
    for panel, part in zip(axes, data.columns.unique(0), strict=True):
        panel.set_title(part.capitalize())
        panel.set_xlabel("Period")
        for gamma, (kind, colour, dashes) in zip(study.spillovers, LINES, strict=True):
            name = f"{kind}, γ = {gamma:g}"
            panel.plot(data[part, gamma], color=colour, linestyle=dashes, label=name)
        if gain:
            _shade(panel, data[part].max(axis="columns") > data[part, 1] + NOISE, "RJV not highest")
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
        if gain:
            _shade(panel, data[corner].min(axis="columns") < -NOISE, "A gain below zero")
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


def _contrasts(
    study: Comparison, outcome: str, label: str, between: pd.DataFrame, title: str
) -> Exhibit:
    """All eight paths, a measure `between` the regimes at each γ, and what spillovers change."""
    data, gains = frame(study, outcome), frame(study, outcome, gain=True)
    figure, axes = style.panels(2, 2, height=5)
    _draw(axes[0], study, data, "All eight environments")
    _draw(axes[1], study, pd.concat({"both": between}, axis="columns"), title)
    for panel, regime in zip(axes[2:], REGIMES, strict=True):
        title = f"{regime.capitalize()}: less its path at γ = 0"
        _draw(panel, study, gains[[regime]].iloc[:, 1:], title)
        panel.axhline(0, **RULE)
        panel.set_xlabel("Period")
    for panel in axes:
        panel.xaxis.set_major_locator(MaxNLocator(5, integer=True))
    figure.supylabel(label)
    _key(figure, study)
    return figure, data


def shares(study: Comparison) -> Exhibit:
    """Figure 2."""
    excess, label = _excess(frame(study, "outside_share")), "Expected outside share"
    figure, data = _contrasts(study, "outside_share", label, excess, EXCESS.capitalize())
    figure.axes[1].axhline(0, **RULE)
    return figure, data


def profits(study: Comparison, paper: bool) -> Exhibit:
    """Figure 3, with the ratio that the `paper` reports if asked."""
    levels, title = frame(study, "profit"), "Ratio of competition to the cartel"
    ratios = levels["competition"] / levels["cartel"]
    figure, data = _contrasts(study, "profit", "Expected industry profit", ratios, title)
    panel = figure.axes[1]
    panel.axhline(1, **RULE)
    if paper:
        twice, ours = published("rjv")["figure_3"]["profit_ratio"], ratios.iloc[-1, 0]
        panel.axhline(twice, color=style.VERMILION, linestyle=":")
        words = f"The paper: almost {twice} at γ = 0 and {study.spillovers[1]:g}"
        panel.text(study.periods, twice - 0.04, words, ha="right", va="top", color=style.VERMILION)
        panel.text(study.periods, 1.04, f"Ours: {ours:.2f}", ha="right")
    return figure, data


def prices(study: Comparison, paper: bool) -> Exhibit:
    """Figure 5, with the crossing that the `paper` reports if asked."""
    excess, title = _excess(frame(study, "price")).loc[:EARLY], f"{EXCESS.capitalize()}, at first"
    figure, data = _contrasts(study, "price", "Expected price", excess, title)
    panel = figure.axes[1]
    panel.axhline(0, **RULE)
    panel.set_yscale("symlog", linthresh=0.1)
    panel.yaxis.set_major_formatter("{x:g}")
    if paper:
        spell, ours = published("rjv")["figure_5"]["periods_cheaper"], periods_cheaper(study)
        panel.plot(spell, 0, "o", color=style.VERMILION)
        words = f"The paper: RJV cartel\ncheaper for about {spell}"
        panel.text(spell, 0.015, words, ha="center", color=style.VERMILION)
        panel.text(ours + 1.5, -0.03, f"Ours: {ours} periods", color=style.BLUE)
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
