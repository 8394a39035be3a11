"""One look for every figure, safe for colour-blind readers.

Importing this sets the look, in matplotlib's `rcParams`. Whatever you set there stays yours.
"""

import warnings
from typing import Any

import matplotlib as mpl
import matplotlib.pyplot as plt
from IPython import get_ipython
from IPython.display import display
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.rcsetup import cycler

from cartels.report.fonts import fall_back
from cartels.report.palette import BLUE, COLOURS, GREEN, GREY, INK, ORANGE, PURPLE, SKY, VERMILION  # noqa: F401

SEQUENTIAL, DIVERGING = "cividis", "RdBu_r"
WIDTH = 7.6  # inches: the site's text column
NARROW = 5.8  # stretched to that column, its letters are large enough for a phone

STYLE: dict[Any, Any] = {
    "font.size": 9.5,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.prop_cycle": cycler(color=COLOURS),
    "figure.labelsize": 9.5,
    "legend.frameon": False,
    "lines.linewidth": 1.6,
    "image.cmap": SEQUENTIAL,
    "pdf.fonttype": 42,
    "axes.formatter.useoffset": False,
}
mpl.rcParams.update({k: v for k, v in STYLE.items() if mpl.rcParams[k] == mpl.rcParamsDefault[k]})


class _Figure(Figure):
    """A figure whose legend follows a change of colour, and which `show` shows in a notebook."""

    keys: tuple[tuple[Any, str, list[Artist]], ...] = ()  # each with its colour and its series

    def draw(self, renderer: Any) -> None:
        for key, usual, series in self.keys:
            now = next((colour for colour in map(_colour, series) if colour != usual), usual)
            if now != _colour(key):
                key.set(**{"color" if isinstance(key, Line2D) else "facecolor": now})
        fall_back(self)
        super().draw(renderer)

    def show(self, warn: bool = True) -> None:
        display(self)


def panels(
    rows: int = 1, columns: int = 1, *, height: float = 3.2, width: float = WIDTH, **subplots: Any
) -> tuple[Figure, list[Axes]]:
    """A figure of `width` by `height` inches, with its axes in reading order.

    In a notebook it is pyplot's current figure, as after `plt.subplots`.
    """
    shape: dict[str, Any] = {"figsize": (width, height), "layout": "constrained"}
    if hasattr(get_ipython(), "kernel"):
        figure = plt.figure(FigureClass=_Figure, **shape)
        if type(canvas := figure.canvas) is FigureCanvasAgg:
            # seaborn redraws the whole figure for each heat map, unless its canvas is this one.
            FigureCanvasBase(figure).manager = canvas.manager
    else:
        figure = _Figure(**shape)
    return figure, list(figure.subplots(rows, columns, squeeze=False, **subplots).flat)


def legend(figure: Figure, columns: int = 4) -> None:
    """One legend below all panels, in place of theirs, with each label once.

    It has fewer `columns` if so many would not fit.
    """
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
        if own := axes.get_legend():  # some of seaborn's keys stand only here
            keys = zip(own.get_texts(), own.legend_handles, strict=True)
            entries |= {text.get_text(): key for text, key in keys if text.get_text() not in labels}
            own.remove()
    for count in range(columns, 0, -1):
        shown = figure.legend(
            [*entries.values()], [*entries], loc="outside lower center", ncols=count
        )
        with warnings.catch_warnings(action="ignore"):  # missing letters warn when they are drawn
            if count == 1 or shown.get_window_extent().width <= figure.bbox.width:
                break
        shown.remove()
    if isinstance(figure, _Figure):
        figure.keys = _series(figure, shown)


def _series(figure: Figure, shown: Legend) -> tuple[tuple[Any, str, list[Artist]], ...]:
    """What each key stands for, told by its look: seaborn's keys are not the lines themselves."""

    def look(artist: Any) -> tuple[Any, ...]:
        return isinstance(artist, Line2D), _colour(artist), artist.get_linestyle()

    drawn = [artist for axes in figure.axes for artist in (*axes.lines, *axes.patches)]
    return tuple(
        (key, _colour(key), [artist for artist in drawn if look(artist) == look(key)])
        for key in shown.legend_handles
        if isinstance(key, Line2D | Patch)
    )


def _colour(artist: Any) -> str:
    return to_hex(artist.get_color() if isinstance(artist, Line2D) else artist.get_facecolor())


def plain(text: object) -> str:
    """Text from a user's file, for a title or a label: its dollar signs are not mathematics."""
    return str(text).replace("$", r"\$")
