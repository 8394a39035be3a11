"""The figures. Each reading keeps its colour, and the one that comes first is drawn heavier."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cartels.replication.detection.checks.common import QUOTED
from cartels.replication.detection.checks.deterministic_cost import BERTRAND
from cartels.replication.detection.experiments.bands import Table
from cartels.replication.detection.experiments.study import DEVIATION, WRITTEN
from cartels.replication.detection.pages.accuracy import finish
from cartels.report import style

COLOURS = {WRITTEN: style.BLUE, DEVIATION: style.VERMILION}
LABELS = {WRITTEN: "Cartel, as written", DEVIATION: "Cartel, standard-deviation reading"}
LOOKS: list[dict[str, Any]] = [  # two configurations, then the benchmark
    {"color": style.GREEN},
    {"color": style.PURPLE},
    {"color": style.GREY, "lw": 0.9, "zorder": 1},
]
TITLES = {
    "price": "Price",
    "change": "Change in price",
    "expectation": "Change that buyers expect",
    "detection_chance": "Chance of detection",
    "value": "Value of the cartel",
    "damages": "Accumulated damages",
}


def price_paths(
    paths: pd.DataFrame, formation: int, benchmark: pd.DataFrame | None = None
) -> Figure:
    """Figures 1 to 4: a panel for each run of one configuration, over any `benchmark`'s runs."""
    runs = paths.reset_index().groupby("run")
    rows = -(-len(runs) // 2)
    figure, axes = style.panels(rows, 2, height=0.8 + 1.5 * rows, sharex=True, sharey=True)
    for panel, letter, (number, run) in zip(axes, "abcdefgh", runs, strict=False):
        once = run.drop_duplicates("period")
        panel.plot(once.period, once.competitive_price, color=style.GREY, lw=1, label="No cartel")
        if benchmark is not None:
            usual = benchmark.price.loc[number].loc[formation - 1 :]
            panel.plot(usual, "--", color=style.INK, lw=0.9, label="Benchmark")
        _readings(panel, run[run.period >= formation - 1], "price")
        panel.set_title(f"({letter})")
    figure.supylabel("Price")
    return finish(figure, axes[-2:])


def anatomy(
    paths: pd.DataFrame,
    benchmark: pd.DataFrame | None = None,
    until: float | None = None,
    with_paper: bool = False,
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
    if with_paper:
        for panel, name in [(axes[3], "chance"), (axes[4], "value")]:
            _quote(panel, 1, QUOTED[f"first {name}"])
            _quote(panel, 0.85 * panel.get_xlim()[1], QUOTED[f"late {name}"])
    return finish(figure, axes[-2:])


def overshooting(
    paths: pd.DataFrame,
    monopoly: float,
    benchmark: pd.DataFrame | None = None,
    overshoot: pd.Series | None = None,
    with_paper: bool = False,
) -> Figure:
    """Figures 6 to 8: two configurations and any `benchmark`, in a column for each reading.

    `overshoot` is written into the panels. It is indexed by reading and configuration.
    """
    figure, axes = style.panels(2, 2, height=4.8, sharex=True, sharey="row", height_ratios=[2, 1])
    rows = pd.concat([paths, benchmark]).reset_index()
    for i, (reading, own) in enumerate(rows.groupby("reading", sort=False)):
        price, expected = axes[i], axes[i + 2]
        price.axhline(monopoly, color=style.GREY, lw=1, ls=":", label="Monopoly price")
        price.set_title(LABELS[reading])
        for j, (name, path) in enumerate(own.groupby("configuration", sort=False)):
            look = LOOKS[j]
            price.plot(path.period, path.price, label=name, **look)
            expected.plot(path.period, path.expectation, **look)
            if overshoot is not None:
                words = f"{name}: overshoots by {overshoot[reading, name]:.2f}"
                place: dict[str, Any] = {"transform": price.transAxes, "ha": "right", "size": 8.5}
                price.text(0.98, 0.22 - 0.09 * j, words, color=look["color"], **place)
            if with_paper and name == BERTRAND:
                _quote(price, QUOTED["arrival"], QUOTED["steady"])
                _quote(price, path.period[path.price.idxmax()], QUOTED["peak"])
                _quote(expected, QUOTED["arrival"], QUOTED["expectation on arrival"])
    axes[0].set_ylabel("Price")
    axes[2].set_ylabel("Expected change")
    return finish(figure, axes[-2:])


def bands(table: Table, with_paper: bool) -> Figure:
    """Table 1's averages with a cartel and without, then the cartel's sampling bands up close."""
    figure, (both, close) = style.panels(1, 2, height=4.6, sharey=True, width_ratios=[2, 3])
    column, names = "Cartel mean", table.printed.index
    rows = pd.Series(range(len(names)))
    means = table.means.loc[WRITTEN]
    both.barh(rows, means["No cartel mean"], color=style.GREY, alpha=0.45, label="No cartel")
    both.barh(rows, means[column], color=COLOURS[WRITTEN])
    for reading, shift in {WRITTEN: -0.15, DEVIATION: 0.15}.items():
        low, high = (end[column] for end in table.band(reading))
        close.hlines(rows + shift, low, high, COLOURS[reading], lw=4, label=LABELS[reading])
    if with_paper:
        for panel, name in [(both, "No cartel mean"), (close, column)]:
            printed = table.printed[name]
            panel.vlines(printed, rows - 0.4, rows + 0.4, style.INK, lw=1.4, label="The paper")
    both.set_yticks(rows, names)
    both.set_title("With a cartel and without")
    close.set(title="The cartel's sampling bands", xlim=(0, None))
    both.invert_yaxis()
    for panel in (both, close):
        panel.set_xlabel("Variance of price changes")
    style.legend(figure)
    return figure


def _readings(panel: Axes, paths: pd.DataFrame, column: str) -> None:
    for i, (reading, path) in enumerate(paths.groupby("reading", sort=False)):
        colour, width = COLOURS[reading], 0.9 if i else 1.6
        panel.plot(path.period, path[column], color=colour, lw=width, label=LABELS[reading])


def _quote(panel: Axes, period: float, value: float) -> None:
    """Mark a number that the paper's text gives."""
    panel.plot(period, value, "D", color=style.INK, mfc="white", ms=5, label="The paper's text")
