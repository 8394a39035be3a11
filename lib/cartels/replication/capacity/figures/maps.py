"""Figures over grids of δ and r, drawn like the paper's tables."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from cartels.replication.capacity.experiments.cell import STABLE
from cartels.replication.capacity.experiments.printed import letters
from cartels.replication.capacity.figures.states import Drawn
from cartels.report import style

TYPES = {"P": "#F4D48C", "A": "#B3DDF5", "S": "#8CD3C0", "several": "#E8C3D7"}
RESCUED = "unstable, unless the cheat is capped"
FATES = {
    "no price war": "#EEF0F2",
    "price wars": "#B4BAC2",
    RESCUED: "#F0E442",
    "unstable": "#8C2D04",
    "unsolved": style.INK,
}


def beside_printed(table: pd.DataFrame) -> Drawn:
    """One ρ of `printed.compare`: the printed table, if there is one, and ours."""
    compared = (table["printed"] != "").any()
    figure, axes = style.panels(1, 1 + compared, height=3.7, sharey=True)
    if compared:
        printed = table["printed"].str.replace(r"\.(\d)", r"\1", regex=True)
        wrapped = printed.where(printed.str.len() < 6, printed.str.replace(" ", "\n", n=1))
        _fill(axes[0], table, wrapped, printed.map(_kind), "As printed", 7)
    differs = table["cause"] != ""
    _fill(axes[-1], table, _entries(table), table["types"].map(_kind), "Ours", 7, differs)
    outline = Patch(fill=False, edgecolor=style.INK, label="differs")
    _finish(figure, TYPES, [outline] * int(compared))
    columns = ["δ", "r", "printed", "types", "equilibria", "method", "cause"]
    return {"figure": figure, "data": table[columns].reset_index(drop=True)}


def overview(table: pd.DataFrame, *, cartels: bool = False) -> Drawn:
    """A map for each η and ρ of a table of `cells`, coloured by type or by the cartel's fate."""
    rows, columns = table["η"].nunique(), table["ρ"].nunique()
    figure, axes = style.panels(rows, columns, height=0.9 + 2.2 * rows, sharex=True, sharey=True)
    rescued = (table["cartel"] == "unstable") & table["capped"].isin(STABLE)
    kinds = table["cartel"].mask(rescued, RESCUED) if cartels else table["types"].map(_kind)
    for panel, (_, part) in zip(axes, table.groupby(["η", "ρ"]), strict=True):
        title = f"η = {part['η'].iloc[0]:g}, ρ = {part['ρ'].iloc[0]:g}"
        entries = _entries(part).str.replace(" ", "")
        _fill(panel, part, entries, kinds, title, 5.5, whole=table)
    used = {fate: colour for fate, colour in FATES.items() if fate in set(kinds)}
    _finish(figure, used if cartels else TYPES, [])
    shown = ["η", "ρ", "δ", "r", "types", "equilibria", "method", "cartel", "capped"]
    return {"figure": figure, "data": table[shown]}


def _entries(table: pd.DataFrame) -> pd.Series:
    return table["types"] + table["method"].map({"path-following": "*"}).fillna("")


def _kind(entry: str) -> str:
    types = letters(entry)
    return "several" if len(types) > 1 else "".join(types) or "unsolved" * bool(entry)


def _fill(
    axes: Axes,
    table: pd.DataFrame,
    entries: pd.Series,
    kinds: pd.Series,
    title: str,
    size: float,
    outlined: pd.Series | None = None,
    whole: pd.DataFrame | None = None,
) -> None:
    """Draw each cell of `table`, on the axes of the `whole` grid."""
    deltas, rates = (sorted(set((table if whole is None else whole)[name])) for name in "δr")
    colours = TYPES | FATES
    cells = table.assign(code=kinds.map({kind: n for n, kind in enumerate(colours)}), text=entries)
    codes, text = (
        cells.pivot(index="δ", columns="r", values=name)
        .reindex(index=deltas, columns=rates)
        .rename(index=_per_cent, columns=_per_cent)
        for name in ("code", "text")
    )
    legible = len(rates) <= 12 and len(deltas) <= 16
    scale: dict[str, Any] = {"cmap": [*colours.values()], "vmin": -0.5, "vmax": len(colours) - 0.5}
    style.heat_map(axes, codes, text if legible else None, origin="upper", size=size, **scale)
    for delta, rate in table.loc[outlined, ["δ", "r"]].to_numpy() if outlined is not None else []:
        corner = rates.index(rate) + 0.04, deltas.index(delta) + 0.04
        axes.add_patch(Rectangle(corner, 0.92, 0.92, fill=False, ec=style.INK))
    axes.set(title=title, xlabel="Discount rate r (%)", ylabel="Depreciation δ (%)")
    axes.tick_params(labelsize=8)
    axes.label_outer()


def _per_cent(rate: float) -> str:
    return f"{100 * rate:g}"


def _finish(figure: Figure, colours: Mapping[str, str], more: list[Patch]) -> None:
    patches = [Patch(facecolor=c, label=label) for label, c in colours.items()]
    figure.legend(handles=patches + more, loc="outside lower center", ncols=5)
