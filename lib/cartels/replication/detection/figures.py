"""The figures. Each reading keeps its colour, and the one that comes first is drawn heavier."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cartels.replication.detection.experiments.bands import Table
from cartels.replication.detection.experiments.study import DEVIATION, WRITTEN
from cartels.report import style

COLOURS = {WRITTEN: style.BLUE, DEVIATION: style.VERMILION}
LABELS = {WRITTEN: "Cartel, as written", DEVIATION: "Cartel, standard-deviation reading"}
TITLES = {
    "price": "Price",
    "change": "Change in price",
    "expectation": "Change that buyers expect",
    "detection_chance": "Chance of detection",
    "value": "Value of the cartel",
    "damages": "Accumulated damages",
    "residual": "Error in the Bellman equation",
}


def price_paths(paths: pd.DataFrame, formation: int) -> Figure:
    """Figures 1 to 4: a panel for each run of one configuration."""
    runs = paths.reset_index().groupby("run")
    rows = -(-len(runs) // 2)
    figure, axes = style.panels(rows, 2, height=0.8 + 1.5 * rows, sharex=True, sharey=True)
    for panel, letter, (_, run) in zip(axes, "abcdefgh", runs, strict=False):
        once = run.drop_duplicates("period")
        panel.plot(once.period, once.competitive_price, color=style.GREY, lw=1, label="No cartel")
        _readings(panel, run[run.period >= formation - 1], "price")
        panel.set_title(f"({letter})")
    figure.supylabel("Price")
    return _finish(figure, axes[-2:])


def anatomy(
    paths: pd.DataFrame, benchmark: pd.DataFrame | None = None, until: float | None = None
) -> Figure:
    """Figure 5: six views of one path `until` some period, beside any `benchmark` path."""
    figure, axes = style.panels(3, 2, height=6.2, sharex=True)
    for panel, column in zip(axes, TITLES, strict=False):
        if benchmark is not None:
            label = "The paper's benchmark"
            panel.plot(benchmark.period, benchmark[column], "--", color=style.GREY, label=label)
        _readings(panel, paths.reset_index(), column)
        panel.set_title(TITLES[column])
    axes[0].set_xlim(0, until)
    return _finish(figure, axes[-2:])


def overshooting(paths: pd.DataFrame, monopoly: float) -> Figure:
    """Figures 6 to 8: price and buyers' expectation, in a column for each of two configurations."""
    figure, axes = style.panels(2, 2, height=4.6, sharex=True, sharey="row", height_ratios=[3, 2])
    for i, (name, path) in enumerate(paths.reset_index().groupby("configuration", sort=False)):
        _readings(axes[i], path, "price")
        _readings(axes[i + 2], path, "expectation")
        axes[i].axhline(monopoly, color=style.GREY, lw=1, ls=":", label="Monopoly price")
        axes[i].set_title(name)
    axes[0].set_ylabel("Price")
    axes[2].set_ylabel("Expected change")
    return _finish(figure, axes[-2:])


def bands(table: Table, with_paper: bool) -> Figure:
    """The sampling band of Table 1's collusive average, under each reading."""
    figure, (panel,) = style.panels(height=4.4)
    column, names = "Cartel mean", table.printed.index
    rows = pd.Series(range(len(names)))
    for reading, shift in {WRITTEN: -0.15, DEVIATION: 0.15}.items():
        low, high = (end[column] for end in table.band(reading))
        panel.hlines(rows + shift, low, high, COLOURS[reading], lw=4, label=LABELS[reading])
    if with_paper:
        printed = table.printed[column]
        panel.vlines(printed, rows - 0.4, rows + 0.4, style.INK, lw=1.4, label="The paper")
    panel.set_yticks(rows, names)
    panel.set(xlabel="Variance of price changes, average of ten runs", xlim=(0, None))
    panel.invert_yaxis()
    style.legend(figure)
    return figure


def cases(paths: pd.DataFrame) -> Figure:
    """Cases II to VIII behind Case I, in a panel for each initial expectation."""
    figure, axes = style.panels(1, 3, sharey=True)
    for panel, (start, group) in zip(axes, paths.groupby("start"), strict=True):
        for case, path in group.groupby("case"):
            if case == "I":
                panel.plot(path.period, path.price, zorder=3, label="Case I")
            else:
                panel.plot(path.period, path.price, c=style.GREY, lw=0.8, label="Cases II to VIII")
        panel.set_title(f"m⁰ = {start:g}".replace("-", "−"))
    axes[0].set_ylabel("Price")
    return _finish(figure, axes)


def methods(paths: pd.DataFrame) -> Figure:
    """One deterministic path by each method, and how well it obeys the Bellman equation."""
    figure, axes = style.panels(1, 3)
    groups = paths.reset_index().groupby("method", sort=False)
    for panel, column in zip(axes, ["price", "value", "residual"], strict=True):
        for (method, path), colour in zip(groups, [style.BLUE, style.GREEN], strict=True):
            panel.plot(path.period, path[column], color=colour, label=method)
        panel.set_title(TITLES[column])
    return _finish(figure, axes)


def _readings(panel: Axes, paths: pd.DataFrame, column: str) -> None:
    for i, (reading, path) in enumerate(paths.groupby("reading", sort=False)):
        colour, width = COLOURS[reading], 0.9 if i else 1.6
        panel.plot(path.period, path[column], color=colour, lw=width, label=LABELS[reading])


def _finish(figure: Figure, lowest: list[Axes]) -> Figure:
    for panel in lowest:
        panel.set_xlabel("Period")
    style.legend(figure)
    return figure
