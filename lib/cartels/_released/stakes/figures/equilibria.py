"""Prices and profits between Bertrand competition and full collusion."""

import itertools
from collections.abc import Mapping, Sequence

import pandas as pd
from matplotlib.figure import Figure

from cartels.report import style
from cartels.stakes.market import Label

MEASURES = {"price": "Price, % above Bertrand", "profit": "Profit, % above Bertrand"}


def _panels(paths: dict[str, pd.DataFrame], stake: str, notes: Mapping[str, str]) -> Figure:
    """Each firm has one colour, and each of the `paths` the dashes that are its key."""
    figure, panels = style.panels(1, 2)
    for axes, (measure, label) in zip(panels, MEASURES.items(), strict=True):
        for dashes, path in paths.items():
            columns = path.columns[path.columns.str.startswith(measure)]
            for column, colour in zip(columns, itertools.cycle(style.COLOURS)):
                firm = column.removeprefix(measure).strip()
                name = (
                    f"Firm {style.plain(firm)}{notes.get(firm, '')}" if dashes == "solid" else None
                )
                axes.plot(path[column], color=colour, linestyle=dashes, label=name)
        axes.axhline(0, color=style.GREY, linewidth=0.6)
        axes.set(xlabel=stake, ylabel=label)
    return figure


def stake_paths(paths: dict[str, pd.DataFrame]) -> Figure:
    kinds = dict(zip(("solid", "dashed", "dotted", "dashdot"), paths, strict=False))
    drawn = {dashes: paths[name] for dashes, name in kinds.items()}
    figure = _panels(drawn, "Every firm's stake in every rival", {})
    for dashes, name in kinds.items():
        figure.axes[1].plot([], [], color=style.GREY, linestyle=dashes, label=name)
    style.legend(figure, columns=5)
    return figure


def coalition(path: pd.DataFrame, members: Sequence[Label] = ()) -> Figure:
    notes = dict.fromkeys(map(str, members), ", a member")
    figure = _panels({"solid": path}, "Stake within the coalition", notes)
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
