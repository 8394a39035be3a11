"""The paper's figures and ours. Each function returns a figure and the data behind it."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, LogNorm, Normalize, SymLogNorm
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from cartels.replication.rjv.checks.beyond import FAILS, HOLDS, TIE, UNDEFINED, freedom_gains
from cartels.replication.rjv.experiments.comparison import CARTEL, REGIMES, Comparison, Grid
from cartels.replication.rjv.tables import by_corner, by_state
from cartels.report import style
from cartels.rjv.dynamics import limiting_distribution, transient_distribution

Exhibit = tuple[Figure, pd.DataFrame]

LINES = (
    ("R&D", style.GREY, "-"),
    ("Low", style.GREEN, ":"),
    ("High", style.ORANGE, "--"),
    ("RJV", style.BLUE, "-"),
)
VERDICTS = {HOLDS: style.SKY, TIE: "#D5D7DB", FAILS: style.VERMILION, UNDEFINED: style.INK}


def _state_maps(
    maps: Mapping[str, np.ndarray], columns: int, label: str, norm: Normalize, colours: str
) -> Exhibit:
    """A heat map over (c_A, c_B) for each entry of `maps`, all on one scale."""
    rows = len(maps) // columns
    height = rows * 6.2 / max(columns, 3) + 0.6
    figure, axes = style.panels(rows, columns, height=height, sharex=True, sharey=True)
    for panel, (title, values) in zip(axes, maps.items(), strict=True):
        image = panel.imshow(values.T, origin="lower", aspect="auto", norm=norm, cmap=colours)
        panel.set_title(title, size=9)
        panel.xaxis.set_major_locator(MaxNLocator(4, integer=True))
        panel.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    figure.supxlabel("Firm A's marginal cost")
    figure.supylabel("Firm B's marginal cost")
    figure.colorbar(image, ax=axes, label=label, format="{x:g}", aspect=12 * rows + 4)
    return figure, by_state(maps)


def _gain_maps(maps: Mapping[str, np.ndarray], columns: int) -> Exhibit:
    """Gains in blue and losses in red, on a scale that keeps small losses visible."""
    largest = max(np.nan_to_num(np.abs(list(maps.values())), posinf=0).max(), 1)
    norm = SymLogNorm(1, vmin=-largest, vmax=largest)
    return _state_maps(maps, columns, "Gain in value (%)", norm, "RdBu")


def value_gains(study: Comparison) -> Exhibit:
    """Figure 1."""
    maps = {
        f"{regime.capitalize()}, γ = {gamma:g}": gains
        for regime, row in zip(REGIMES, study.value_gains[:, 1:], strict=True)
        for gamma, gains in zip(study.spillovers[1:], row, strict=True)
    }
    return _gain_maps(maps, 3)


def corner_value_gains(grid: Grid) -> Exhibit:
    """Figure 7."""
    maps = {
        f"{regime.capitalize()}\nα = {alpha:g}, δ = {delta:g}": study.value_gains[row, -1]
        for row, regime in enumerate(REGIMES)
        for (alpha, delta), study in grid.items()
    }
    return _gain_maps(maps, 4)


def freedom(equal: Comparison, free: Comparison) -> Exhibit:
    """What free choice adds to the cartel's value."""
    titles = (f"γ = {gamma:g}" for gamma in equal.spillovers)
    maps = dict(zip(titles, freedom_gains(equal, free), strict=True))
    largest = max(np.nan_to_num(list(maps.values())).max(), 1)
    return _state_maps(maps, 4, "Gain in value (%)", Normalize(0, largest), "Blues")


def distributions(study: Comparison, spillover: float) -> Exhibit:
    """Figures 11 and 12: the cartel's costs at three dates, and in the limit if it is unique."""
    solution = study.solutions["cartel", spillover]
    dates = sorted({study.periods // 20, study.periods // 5, study.periods})
    maps = {f"t = {date}": transient_distribution(solution, date) for date in dates}
    if np.isfinite(study.limit("price")[CARTEL, study.spillovers.index(spillover)]):
        maps["Limit"] = limiting_distribution(solution)
    return _state_maps(maps, len(maps), "Probability", LogNorm(1e-4, 1), "Blues")


def _label_paths(figure: Figure, axes: list[Axes], label: str) -> None:
    for panel in axes:
        panel.xaxis.set_major_locator(MaxNLocator(5, integer=True))
        panel.grid(axis="y", alpha=0.25)
    for panel in axes[-2:]:
        panel.set_xlabel("Period")
    figure.supylabel(label)
    style.legend(figure)


def paths(study: Comparison, outcome: str, label: str, gain: bool = False) -> Exhibit:
    """Figures 2 to 6: an expected outcome over time, or its `gain` over no spillover."""
    data = study.frame(outcome, gain)
    figure, axes = style.panels(1, 2, sharey=True)
    for panel, regime in zip(axes, REGIMES, strict=True):
        panel.set_title(regime.capitalize())
        for gamma, (kind, colour, dashes) in zip(study.spillovers, LINES, strict=True):
            name = f"{kind}, γ = {gamma:g}"
            panel.plot(data[regime, gamma], color=colour, linestyle=dashes, label=name)
    _label_paths(figure, axes, label)
    return figure, data


def corner_paths(grid: Grid, outcome: str, label: str, gain: bool = False) -> Exhibit:
    """Figures 8 to 10: the same for the RJV, at each (α, δ)."""
    data = by_corner(grid, outcome, gain)
    figure, axes = style.panels(2, 2, height=4.6, sharex=True, sharey=True)
    for panel, corner in zip(axes, data.columns.unique(0), strict=True):
        panel.set_title(corner)
        for regime, dashes in zip(REGIMES, ("-", "--"), strict=True):
            panel.plot(data[corner, regime], linestyle=dashes, label=f"RJV {regime}")
    _label_paths(figure, axes, label)
    return figure, data


def claim_map(
    verdicts: pd.DataFrame, claims: Sequence[str], spillovers: Sequence[float]
) -> Exhibit:
    """A panel over (δ, α) for each claim, with each cell cut into a strip for each γ."""
    alphas, deltas = sorted({*verdicts["α"]}), sorted({*verdicts["δ"]})
    rows = len(claims) // 2
    figure, axes = style.panels(rows, 2, height=1.75 * rows + 0.6, sharex=True, sharey=True)
    for panel, claim in zip(axes, claims, strict=True):
        cells = verdicts[verdicts["claim"] == claim].set_index(["α", "δ", "γ"])["verdict"]
        gammas = [g for g in spillovers if g in cells.index.unique("γ")] or spillovers
        cells = cells.reindex(pd.MultiIndex.from_product([alphas, deltas, gammas]))
        codes = cells.fillna(UNDEFINED).map([*VERDICTS].index).to_numpy().reshape(len(alphas), -1)
        across, up = np.arange(len(deltas) + 1) - 0.5, np.arange(len(alphas) + 1) - 0.5
        strips = np.linspace(across[0], across[-1], codes.shape[1] + 1)
        colours = ListedColormap([*VERDICTS.values()])
        panel.pcolormesh(strips, up, codes, cmap=colours, vmin=0, vmax=3, ec="white", lw=0.15)
        panel.vlines(across, up[0], up[-1], color="white", linewidth=3)
        panel.hlines(up, across[0], across[-1], color="white", linewidth=1.5)
        panel.set_title(f"{claim} (γ = {', '.join(f'{g:g}' for g in gammas)})", size=9)
        for axis, labels in ((panel.xaxis, deltas), (panel.yaxis, alphas)):
            ticks = range(0, len(labels), -(-len(labels) // 8))
            axis.set_ticks(ticks, [f"{labels[tick]:g}" for tick in ticks], size=8)
    for panel in axes[-2:]:
        panel.set_xlabel("δ, the chance of a cost shock")
    figure.supylabel("α, the efficacy of investment")
    shown = [verdict for verdict in VERDICTS if verdict in {HOLDS, FAILS, *verdicts["verdict"]}]
    patches = [Patch(color=VERDICTS[verdict], label=verdict) for verdict in shown]
    figure.legend(handles=patches, loc="outside lower center", ncols=3)
    return figure, verdicts[verdicts["claim"].isin([*claims, ""])].reset_index(drop=True)
