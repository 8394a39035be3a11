"""Prices and profits between Bertrand competition and full collusion."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cartels.report import style

MEASURES = {"price": "Price, % above Bertrand", "profit": "Profit, % above Bertrand"}


def _draw(axes: Axes, path: pd.DataFrame, measure: str) -> None:
    for column in path.columns[path.columns.str.startswith(measure)]:
        axes.plot(path[column], label=f"Firm {column.removeprefix(measure).strip()}")
    axes.axhline(0, color=style.GREY, linewidth=0.6)


def stake_paths(paths: dict[str, pd.DataFrame]) -> Figure:
    figure, axes = style.panels(2, len(paths), height=5, sharex=True, sharey="row")
    for column, (name, path) in enumerate(paths.items()):
        for row, (measure, label) in enumerate(MEASURES.items()):
            _draw(axes[row * len(paths) + column], path, measure)
            axes[row * len(paths)].set_ylabel(label)
        axes[column].set_title(name)
        axes[len(paths) + column].set_xlabel("Every firm's stake in every rival")
    style.legend(figure)
    return figure


def coalition(path: pd.DataFrame) -> Figure:
    figure, panels = style.panels(1, 2)
    for axes, (measure, label) in zip(panels, MEASURES.items(), strict=True):
        _draw(axes, path, measure)
        axes.set(xlabel="Stake within the coalition", ylabel=label)
    style.legend(figure)
    return figure


def regress(distances: pd.DataFrame) -> Figure:
    figure, (axes,) = style.panels(height=3)
    for name, distance in distances.items():
        axes.plot(distance, marker="o", markersize=3, label=name)
    axes.set(xlabel="Levels of belief about belief", ylabel="Largest gap to equilibrium prices")
    axes.set_yscale("log")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.minorticks_off()
    style.legend(figure)
    return figure
