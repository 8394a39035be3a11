"""Maps over the two firms' plants, side by side for several levels of demand."""

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.patches import StepPatch

from cartels.capacity import Model, binding
from cartels.report import style

Panels = Mapping[tuple[str, int], Axes]  # by column of the table, and demand state
PALE, ORANGE, GREEN, BLUE, RED = "#EEF0F2", "#FDB777", "#7CC87C", "#8CC0E0", "#8C2D04"
MOST_NUMBERED = 8  # plants a firm: a map with more has no room for numbers


def draw_maps(
    axes: Sequence[Axes],
    model: Model,
    table: pd.DataFrame,
    colours: Sequence[str],
    shades: pd.DataFrame | None = None,
) -> Panels:
    """Fill `axes` with a row of maps for each column of `table`, whose index is `by_state`'s.

    The colour runs from pale through `colours`, by the values or else by `shades` of 0 to 1.
    """
    if shades is None:
        shades = (table - table.min(axis=None)) / (np.ptp(table.to_numpy()) or 1)
    numbers, unit = _three_digits(table)
    numbered = model.capacity_levels <= MOST_NUMBERED
    panels = dict(zip(product(table.columns, table.index.unique("d")), axes, strict=True))
    for (name, d), ax in panels.items():
        sns.heatmap(
            shades[name][d].unstack(),
            cmap=sns.blend_palette([PALE, *colours], as_cmap=True),
            vmin=0,
            vmax=1,
            cbar=False,
            annot=numbers[name][d].unstack() if numbered else None,
            annot_kws={"size": 51 / max(model.capacity_levels, 6)},
            fmt="",
            ax=ax,
        )
        ax.set(xlabel="Rival's plants", ylabel=f"{name}\nOwn plants", ylim=ax.get_xlim())
        if name == table.columns[0]:
            ax.set_title(f"Demand {d} of {model.demand_levels}")
        ax.tick_params(length=0, labelrotation=0)
        ax.label_outer()
    if not numbered:
        axes[0].figure.suptitle("The numbers do not fit here; they are in the data file")
    elif unit != 1:
        axes[0].figure.suptitle(f"In units of {unit:g}")
    return panels


def mark_binding(panels: Panels, model: Model) -> StepPatch:
    """Draw the line under which capacity binds on each map, and return one for the legend."""
    heights = binding(model).sum(axis=0)
    lines = [
        ax.stairs(heights[:, d - 1], baseline=None, color=style.INK, linewidth=1.5)
        for (_, d), ax in panels.items()
    ]
    return lines[0]


def _three_digits(table: pd.DataFrame) -> tuple[pd.DataFrame, float]:
    """The cells as text, and the power of ten that they count. Zeros among others are blank."""
    top = np.abs(table.to_numpy()).max()
    unit = 1 if 1 <= top < 999.5 or top == 0 else 10 ** np.floor(np.log10(top) - 2)
    text = (table / unit).map(lambda x: f"{round(x, 1):z.2g}" if abs(x) < 10 else f"{x:.0f}")
    return text.mask((table == 0) & (top > 0), ""), unit
