"""The types of equilibrium over grids of δ and r, drawn like the paper's tables."""

from collections.abc import Mapping
from typing import TypedDict

import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from cartels.replication.capacity.experiments.printed import letters
from cartels.report import style

TYPES = {"P": "#F4D48C", "A": "#B3DDF5", "S": "#8CD3C0", "several": "#E8C3D7"}
COLOURS = TYPES | {"unsolved": style.INK}
NAMES = {"P": "P: a race", "A": "A: one plant apart", "S": "S: equal", "several": "several"}


class Drawn(TypedDict):
    """Keywords for `page.figure`."""

    figure: Figure
    data: pd.DataFrame


def overview(table: pd.DataFrame) -> Drawn:
    """A map for each η and ρ of a table of `cells`, coloured by type."""
    drawn = panels(table, table["types"].map(kind), COLOURS, lettered=False)
    legend(drawn["figure"], {NAMES[name]: colour for name, colour in TYPES.items()})
    return drawn


def panels(
    table: pd.DataFrame, kinds: pd.Series, colours: Mapping[str, str], lettered: bool = True
) -> Drawn:
    """A map for each η and ρ, with each cell in the colour of its kind."""
    rows, columns = table["η"].nunique(), table["ρ"].nunique()
    figure, axes = style.panels(rows, columns, height=0.9 + 2 * rows, width=style.NARROW)
    text = entries(table).str.replace(" " if lettered else "[^*?]", "", regex=True)
    cells = table.assign(kind=kinds, text=text)
    for panel, ((hardness, persistence), part) in zip(axes, cells.groupby(["η", "ρ"]), strict=True):
        fill(panel, part, table, colours, size=5.5 if lettered else 8)
        panel.set_title(f"Hardness {hardness:g},\npersistence {persistence:g}")
    shown = ["η", "ρ", "δ", "r", "types", "equilibria", "method", "cartel", "capped"]
    return {"figure": figure, "data": table[shown]}


def entries(table: pd.DataFrame) -> pd.Series:
    return table["types"] + table["method"].map({"path-following": "*"}).fillna("")


def kind(entry: str) -> str:
    types = letters(entry)
    return "several" if len(types) > 1 else "".join(types) or "unsolved" * bool(entry)


def fill(
    axes: Axes, cells: pd.DataFrame, whole: pd.DataFrame, colours: Mapping[str, str], size: float
) -> None:
    """Draw the `kind` and `text` of each cell, on the axes of the `whole` grid."""
    deltas, rates = (sorted(set(whole[name])) for name in "δr")
    coded = cells.assign(code=cells["kind"].map({name: n for n, name in enumerate(colours)}))
    codes, text = (
        coded.pivot(index="δ", columns="r", values=name)
        .reindex(index=deltas, columns=rates)
        .rename(index=_per_cent, columns=_per_cent)
        for name in ("code", "text")
    )
    sns.heatmap(
        codes.astype(float),
        cmap=[*colours.values()],
        vmin=-0.5,
        vmax=len(colours) - 0.5,
        annot=text if len(rates) <= 12 and len(deltas) <= 16 else None,
        fmt="",
        annot_kws={"size": size, "in_layout": False},
        xticklabels=-(-len(rates) // 10),
        yticklabels=-(-len(deltas) // 10),
        cbar=False,
        ax=axes,
    )
    axes.set(xlabel="Discount rate (%)", ylabel="Depreciation (%)")
    axes.tick_params(labelsize=8, length=0, labelrotation=0)
    axes.label_outer()


def legend(figure: Figure, colours: Mapping[str, str], *more: Patch) -> None:
    patches = [Patch(facecolor=colour, label=label) for label, colour in colours.items()]
    figure.legend(handles=[*patches, *more], loc="outside lower center", ncols=5)


def _per_cent(rate: float) -> str:
    return f"{100 * rate:g}"
