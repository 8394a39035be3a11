"""One look for every figure, safe for colour-blind readers."""

from collections.abc import Callable
from typing import Any

import matplotlib as mpl
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.figure import Figure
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
    axes: Axes,
    values: pd.DataFrame,
    write: Callable[[float], str] | pd.DataFrame | None = None,
    *,
    origin: str = "lower",
    size: float = 7.5,
    **options: Any,
) -> QuadMesh:
    """`values` with its axes named, and its first row lowest unless `origin` is "upper".

    `write` gives each cell's text, in `size` points. Cell [i, j] spans j to j + 1 and i to i + 1.
    `options` are those of `seaborn.heatmap`; for categories, give codes and a list of colours.
    """
    import seaborn  # slow to import, and not every page has a heat map

    text = values.map(write, na_action="ignore") if callable(write) else write
    usual = {
        "cmap": SEQUENTIAL,
        "cbar": False,
        "xticklabels": -(-values.shape[1] // 10),
        "yticklabels": -(-values.shape[0] // 10),
    }
    written = {"annot": text, "fmt": "", "annot_kws": {"size": size, "in_layout": False}}
    seaborn.heatmap(values.astype(float), ax=axes, **usual | written | options)
    axes.tick_params(labelrotation=0, length=0)
    if origin == "lower":
        axes.set_ylim(0, len(values))
    mesh = axes.collections[-1]
    assert isinstance(mesh, QuadMesh)
    return mesh
