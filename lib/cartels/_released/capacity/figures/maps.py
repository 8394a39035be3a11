"""Figures over grids of δ and r, drawn like the paper's tables."""

import pandas as pd
from matplotlib.patches import Patch, Rectangle

from cartels.replication.capacity.experiments.cell import STABLE
from cartels.replication.capacity.pages import maps
from cartels.report import style

RESCUED = "unstable, unless the cheat is capped"
FATES = {
    "no price war": "#EEF0F2",
    "price wars": "#B4BAC2",
    RESCUED: "#F0E442",
    "unstable": "#8C2D04",
    "unsolved": style.INK,
}


def beside_printed(table: pd.DataFrame) -> maps.Drawn:
    """One ρ of `printed.compare`: the printed table, if there is one, and ours."""
    compared = (table["printed"] != "").any()
    figure, axes = style.panels(1, 1 + compared, height=3.7)
    if compared:
        printed = table["printed"].str.replace(r"\.(\d)", r"\1", regex=True)
        wrapped = printed.where(printed.str.len() < 6, printed.str.replace(" ", "\n", n=1))
        theirs = table.assign(kind=printed.map(maps.kind), text=wrapped)
        maps.fill(axes[0], theirs, table, maps.COLOURS, 7)
        axes[0].set_title("As printed")
    ours = table.assign(kind=table["types"].map(maps.kind), text=maps.entries(table))
    maps.fill(axes[-1], ours, table, maps.COLOURS, 7)
    axes[-1].set_title("Ours")
    deltas, rates = (sorted(set(table[name])) for name in "δr")
    for delta, rate in table.loc[table["cause"] != "", ["δ", "r"]].to_numpy():
        corner = rates.index(rate) + 0.04, deltas.index(delta) + 0.04
        axes[-1].add_patch(Rectangle(corner, 0.92, 0.92, fill=False, ec=style.INK))
    outline = Patch(fill=False, edgecolor=style.INK, label="differs")
    maps.legend(figure, maps.TYPES, *[outline] * int(compared))
    columns = ["δ", "r", "printed", "types", "equilibria", "method", "cause"]
    return {"figure": figure, "data": table[columns].reset_index(drop=True)}


def overview(table: pd.DataFrame, *, cartels: bool = False) -> maps.Drawn:
    """A map for each η and ρ of a table of `cells`, coloured by type or by the cartel's fate."""
    if not cartels:
        return maps.overview(table)
    rescued = (table["cartel"] == "unstable") & table["capped"].isin(STABLE)
    kinds = table["cartel"].mask(rescued, RESCUED)
    drawn = maps.panels(table, kinds, FATES)
    maps.legend(drawn["figure"], {fate: c for fate, c in FATES.items() if fate in set(kinds)})
    return drawn
