"""One look for every figure, safe for colour-blind readers."""

from collections.abc import Callable
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.rcsetup import cycler

# The palette of Okabe and Ito.
BLUE, VERMILION, GREEN, ORANGE = "#0072B2", "#D55E00", "#009E73", "#E69F00"
PURPLE, SKY, GREY, INK = "#CC79A7", "#56B4E9", "#8A8F98", "#22262B"
COLOURS = (BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, INK, GREY)
SEQUENTIAL, DIVERGING = "cividis", "RdBu_r"
WIDTH = 7.6  # inches: the site's text column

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
    "text.parse_math": False,  # a dollar sign in a user's label is a dollar sign
    "axes.formatter.useoffset": False,
}


def panels(
    rows: int = 1, columns: int = 1, *, height: float = 3.2, **subplots: Any
) -> tuple[Figure, list[Axes]]:
    """A figure as wide as the page and `height` inches tall, with its axes in reading order."""
    mpl.rcParams.update(STYLE)
    figure = Figure(figsize=(WIDTH, height), layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False, **subplots).flat)


def legend(figure: Figure, columns: int = 4) -> None:
    """One legend below all panels, with each label once."""
    entries = {
        label: handle
        for axes in figure.axes
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(entries.values(), entries.keys(), loc="outside lower center", ncols=columns)


def heat_map(
    axes: Axes, values: pd.DataFrame, write: Callable[[float], str] | None = None, **imshow: Any
) -> AxesImage:
    """`values` with its first row lowest, its axes named, and `write(value)` in each cell."""
    cells = values.to_numpy(dtype=float)
    options: dict[str, Any] = {"origin": "lower", "aspect": "auto", **imshow}
    image = axes.imshow(cells, **options)
    for axis, labels in ((axes.xaxis, values.columns), (axes.yaxis, values.index)):
        ticks = range(0, len(labels), -(-len(labels) // 10))
        axis.set_ticks(ticks, [str(labels[tick]) for tick in ticks])
        axis.set_label_text(str(labels.name or ""))
    if write:
        dark = image.to_rgba(cells)[..., :3] @ (0.299, 0.587, 0.114) < 0.5
        for row, column in np.argwhere(np.isfinite(cells)):
            colour = "white" if dark[row, column] else INK
            text = write(cells[row, column])
            axes.text(column, row, text, ha="center", va="center", size=7.5, color=colour)
    return image
