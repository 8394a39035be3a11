"""One look for every figure, safe for colour-blind readers."""

from collections.abc import Callable
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import QuadMesh
from matplotlib.colors import Colormap, ListedColormap
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from cartels.report.palette import BLUE, COLOURS, GREEN, GREY, INK, ORANGE, PURPLE, SKY, VERMILION  # noqa: F401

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
    cmap: str | Colormap | list[Any] = SEQUENTIAL,
    xticklabels: int | None = None,
    yticklabels: int | None = None,
    **options: Any,
) -> QuadMesh:
    """`values` with its axes named, and its first row lowest unless `origin` is "upper".

    `write` gives each cell's text, in `size` points. Cell [i, j] spans j to j + 1 and i to i + 1.
    For categories, give codes and a list of colours. `xticklabels` is n to label every nth column,
    or 0 for none; so `yticklabels` for rows. `options` are those of `Axes.pcolormesh`.
    """
    cells = np.ma.masked_invalid(values.to_numpy(dtype=float, na_value=np.nan))
    colours = ListedColormap(cmap) if isinstance(cmap, list) else cmap
    borders: dict[str, Any] = {"edgecolor": "white", "linewidths": 0}
    mesh = axes.pcolormesh(cells, cmap=colours, **borders | options)
    axes.set_xlim(0, values.shape[1])
    axes.set_ylim((0, len(values)) if origin == "lower" else (len(values), 0))
    axes.spines[:].set_visible(False)
    axes.tick_params(length=0)
    _name_cells(axes.xaxis, values.columns, xticklabels)
    _name_cells(axes.yaxis, values.index, yticklabels)
    if write is not None:
        text = values.map(write, na_action="ignore") if callable(write) else write
        words, dark = text.to_numpy(), _is_dark(mesh.to_rgba(cells))
        place: dict[str, Any] = {"ha": "center", "va": "center", "size": size, "in_layout": False}
        for i, j in np.argwhere(~np.ma.getmaskarray(cells) & (words != "")):
            axes.text(j + 0.5, i + 0.5, words[i, j], color="w" if dark[i, j] else ".15", **place)
    return mesh


def _name_cells(axis: Axis, labels: pd.Index, step: int | None) -> None:
    step = -(-len(labels) // 10) if step is None else step
    shown = np.arange(0, len(labels), step) if step else np.arange(0)
    axis.set_ticks(shown + 0.5, [str(label) for label in labels[shown]])
    axis.set_label_text("" if labels.name is None else str(labels.name))


def _is_dark(colours: np.ndarray) -> np.ndarray:
    """Where white text reads better than black, by relative luminance in sRGB."""
    light = ((colours[..., :3] + 0.055) / 1.055) ** 2.4
    return light @ [0.2126, 0.7152, 0.0722] <= 0.2
