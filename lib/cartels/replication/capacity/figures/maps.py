"""Figures over grids of δ and r, drawn like the paper's tables."""

from collections.abc import Mapping

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from cartels.replication.capacity.experiments.printed import letters
from cartels.replication.capacity.experiments.survey import CARTELS
from cartels.replication.capacity.figures.states import Drawn
from cartels.report import style

TYPES = {"P": style.ORANGE, "A": style.SKY, "S": style.GREEN, "several": style.PURPLE}
FATES = dict(zip(CARTELS, [style.SKY, style.ORANGE, style.PURPLE, style.GREY], strict=True))
TINT = 0.45


def beside_printed(table: pd.DataFrame) -> Drawn:
    """One ρ of `printed.compare`: the printed table, if there is one, and ours."""
    compared = (table["printed"] != "").any()
    figure, axes = style.panels(1, 1 + compared, height=3.7, sharey=True)
    if compared:
        printed = table["printed"].str.replace(r"\.(\d)", r"\1", regex=True)
        wrapped = printed.where(printed.str.len() < 6, printed.str.replace(" ", "\n", n=1))
        _fill(axes[0], table, wrapped, printed.map(_kind).map(TYPES), "As printed", 7)
    differs = table["cause"] != ""
    _fill(
        axes[-1], table, _entries(table), table["types"].map(_kind).map(TYPES), "Ours", 7, differs
    )
    outline = Patch(fill=False, edgecolor=style.INK, label="differs")
    _finish(figure, TYPES, [outline] * int(compared))
    columns = ["δ", "r", "printed", "types", "equilibria", "method", "cause"]
    return {"figure": figure, "data": table[columns].reset_index(drop=True)}


def overview(table: pd.DataFrame, *, cartels: bool = False) -> Drawn:
    """A map for each η and ρ of a table of `cells`, coloured by type or by the cartel's fate."""
    rows, columns = table["η"].nunique(), table["ρ"].nunique()
    figure, axes = style.panels(rows, columns, height=0.9 + 2.2 * rows, sharex=True, sharey=True)
    for panel, (_, part) in zip(axes, table.groupby(["η", "ρ"]), strict=True):
        colours = part["cartel"].map(FATES) if cartels else part["types"].map(_kind).map(TYPES)
        title = f"η = {part['η'].iloc[0]:g}, ρ = {part['ρ'].iloc[0]:g}"
        entries = _entries(part).str.replace(" ", "")
        _fill(panel, part, entries, colours, title, 5.5, whole=table)
    used = {fate: colour for fate, colour in FATES.items() if fate in set(table["cartel"])}
    _finish(figure, used if cartels else TYPES, [])
    shown = ["η", "ρ", "δ", "r", "types", "equilibria", "method", "cartel"]
    return {"figure": figure, "data": table[shown]}


def _entries(table: pd.DataFrame) -> pd.Series:
    return table["types"] + table["method"].map({"path-following": "*"}).fillna("")


def _kind(entry: str) -> str:
    types = letters(entry)
    return "several" if len(types) > 1 else "".join(types)


def _fill(
    axes: Axes,
    table: pd.DataFrame,
    entries: pd.Series,
    colours: pd.Series,
    title: str,
    size: float,
    outlined: pd.Series | None = None,
    whole: pd.DataFrame | None = None,
) -> None:
    """Draw each cell of `table`, on the axes of the `whole` grid."""
    deltas, rates = (sorted(set((table if whole is None else whole)[name])) for name in "δr")
    image = [[to_rgba("white")] * len(rates) for _ in deltas]
    for cell in table.index:
        x, y = rates.index(table.at[cell, "r"]), deltas.index(table.at[cell, "δ"])
        if isinstance(colours[cell], str):
            image[y][x] = to_rgba(colours[cell], TINT)
        if len(rates) <= 12 and len(deltas) <= 16:
            axes.text(x, y, entries[cell], ha="center", va="center", size=size, in_layout=False)
        if outlined is not None and outlined[cell]:
            axes.add_patch(Rectangle((x - 0.46, y - 0.46), 0.92, 0.92, fill=False, ec=style.INK))
    axes.imshow(image, aspect="auto")
    for axis, values in (axes.xaxis, rates), (axes.yaxis, deltas):
        ticks = range(0, len(values), -(-len(values) // 10))
        axis.set_ticks(ticks, [f"{100 * values[tick]:g}" for tick in ticks])
    axes.set(title=title, xlabel="Discount rate r (%)", ylabel="Depreciation δ (%)")
    axes.tick_params(length=0, labelsize=8)
    axes.spines[:].set_visible(False)
    axes.label_outer()


def _finish(figure: Figure, colours: Mapping[str, str], more: list[Patch]) -> None:
    patches = [Patch(facecolor=to_rgba(c, TINT), label=label) for label, c in colours.items()]
    figure.legend(handles=patches + more, loc="outside lower center", ncols=5)
