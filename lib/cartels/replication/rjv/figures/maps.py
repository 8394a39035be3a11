"""Figures over states or parameters. Each function returns a figure and the data behind it."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.colors import LogNorm, Normalize, SymLogNorm
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from cartels.replication.rjv.checks.beyond import FAILS, HOLDS, TIE, UNDEFINED, freedom_gains
from cartels.replication.rjv.checks.common import NOISE
from cartels.replication.rjv.experiments.comparison import CARTEL, REGIMES, Comparison, Grid
from cartels.replication.rjv.tables import best_by_start, by_state
from cartels.report import style
from cartels.rjv.dynamics import limiting_distribution, transient_distribution
from cartels.rjv.model import Primitives

Exhibit = tuple[Figure, pd.DataFrame]

ENVIRONMENTS = ["#D5E8F5", "#9CCBEA", style.SKY, style.BLUE]  # competition, as γ rises
ENVIRONMENTS += ["#FBE3C3", "#F3C577", style.ORANGE, style.VERMILION]  # and the cartel
LOSS = "#8B1A1A"
VERDICTS = {HOLDS: style.SKY, TIE: "#D5D7DB", FAILS: style.VERMILION, UNDEFINED: style.INK}


def _over_states(panel: Axes, title: str, values: np.ndarray, **options: Any) -> QuadMesh:
    """A heat map of an array indexed [c_A, c_B], with c_A across."""
    step = -(-len(values) // 4) + 1
    options |= {"xticklabels": step, "yticklabels": step, "rasterized": True}
    mesh = style.heat_map(panel, pd.DataFrame(values.T), **options)
    panel.set_title(title, size=9)
    return mesh


def _state_maps(
    maps: Mapping[str, np.ndarray], columns: int, label: str, norm: Normalize, colours: str
) -> Exhibit:
    """A heat map over (c_A, c_B) for each entry of `maps`, all on one scale."""
    rows = len(maps) // columns
    height = rows * 6.2 / max(columns, 3) + 0.6
    figure, axes = style.panels(rows, columns, height=height, sharex=True, sharey=True)
    for panel, (title, values) in zip(axes, maps.items(), strict=True):
        image = _over_states(panel, title, values, norm=norm, cmap=colours)
    figure.supxlabel("Firm A's marginal cost")
    figure.supylabel("Firm B's marginal cost")
    figure.colorbar(image, ax=axes, label=label, format="{x:g}", aspect=12 * rows + 4)
    return figure, by_state(maps)


def _gain_maps(maps: Mapping[str, np.ndarray], columns: int) -> Exhibit:
    """Gains in blue and losses in red, with a dot on each loss, however small."""
    largest = max(np.nan_to_num(np.abs(list(maps.values())), posinf=0).max(), 1)
    norm = SymLogNorm(1, vmin=-largest, vmax=largest)
    figure, data = _state_maps(maps, columns, "Gain in value (%)", norm, "RdBu")
    for panel, gains in zip(figure.axes, maps.values(), strict=False):  # less the colour bar
        size = 190 / max(columns, 3) / len(gains)
        panel.plot(*np.argwhere(gains < -NOISE).T + 0.5, ".", color=LOSS, markersize=size)
    return figure, data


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


def best_environments(study: Comparison) -> Exhibit:
    """Which environment gives the most discounted welfare from each start, by both measures."""
    data, shape = best_by_start(study), study.values.shape[2:]
    figure, axes = style.panels(1, 3, height=3.2)
    for panel, measure in zip(axes[:2], ("complete", "printed"), strict=True):
        best = data[f"Best, {measure}"].to_numpy().reshape(shape)
        _over_states(
            panel, f"Best, {measure} measure", best, cmap=ENVIRONMENTS, vmin=-0.5, vmax=7.5
        )
    lead = data["RJV cartel's lead"].to_numpy().reshape(shape)
    largest = max(np.abs(lead).max(), 1)
    norm = SymLogNorm(1, vmin=-largest, vmax=largest)
    mesh = _over_states(axes[2], "RJV cartel less the best other", lead, cmap="RdBu_r", norm=norm)
    figure.colorbar(mesh, label="Welfare, complete measure", format="{x:g}")
    axes[0].set_ylabel("Firm B's starting cost")
    axes[1].set_xlabel("Firm A's starting cost")
    shown = {*data["Best, complete"], *data["Best, printed"]}
    patches = [
        Patch(color=ENVIRONMENTS[code], label=f"{regime.capitalize()}, γ = {gamma:g}")
        for code, (regime, gamma) in enumerate(study.solutions)
        if code in shown
    ]
    figure.legend(handles=patches, loc="outside lower center", ncols=4)
    return figure, data


def claim_map(
    verdicts: pd.DataFrame,
    claims: Sequence[str],
    spillovers: Sequence[float],
    home: Primitives | None = None,
) -> Exhibit:
    """A panel over (δ, α) for each claim, with each cell cut into a strip for each γ.

    The cell of the `home` model is framed, if it is on the map.
    """
    alphas, deltas = sorted({*verdicts["α"]}), sorted({*verdicts["δ"]})
    rows = len(claims) // 2
    figure, axes = style.panels(rows, 2, height=1.75 * rows + 0.6)
    for panel, claim in zip(axes, claims, strict=True):
        cells = verdicts[verdicts["claim"] == claim].set_index(["α", "δ", "γ"])["verdict"]
        gammas = [g for g in spillovers if g in cells.index.unique("γ")] or spillovers
        cells = cells.reindex(pd.MultiIndex.from_product([alphas, deltas, gammas]))
        codes = cells.fillna(UNDEFINED).map([*VERDICTS].index).to_numpy().reshape(len(alphas), -1)
        grid = pd.DataFrame(codes, index=[f"{alpha:g}" for alpha in alphas])
        style.heat_map(
            panel,
            grid,
            cmap=[*VERDICTS.values()],
            vmin=0,
            vmax=3,
            linewidths=0.15,
            xticklabels=False,
        )
        panel.vlines(range(0, codes.shape[1], len(gammas)), 0, len(alphas), "white", linewidth=3)
        panel.hlines(range(len(alphas)), 0, codes.shape[1], "white", linewidth=1.5)
        if home and home.investment_efficacy in alphas and home.cost_shock_probability in deltas:
            left = deltas.index(home.cost_shock_probability) * len(gammas)
            corner = left, alphas.index(home.investment_efficacy)
            panel.add_patch(Rectangle(corner, len(gammas), 1, fill=False, linewidth=1.5, zorder=3))
        panel.set_title(f"{claim} (γ = {', '.join(f'{g:g}' for g in gammas)})", size=9)
        ticks = np.arange(0, len(deltas), -(-len(deltas) // 8))
        panel.set_xticks((ticks + 0.5) * len(gammas), [f"{deltas[tick]:g}" for tick in ticks])
        panel.tick_params(labelsize=8)
    for panel in axes[-2:]:
        panel.set_xlabel("δ, the chance of a cost shock")
    figure.supylabel("α, the efficacy of investment")
    shown = [verdict for verdict in VERDICTS if verdict in {HOLDS, FAILS, *verdicts["verdict"]}]
    patches = [Patch(color=VERDICTS[verdict], label=verdict) for verdict in shown]
    figure.legend(handles=patches, loc="outside lower center", ncols=3)
    return figure, verdicts[verdicts["claim"].isin([*claims, ""])].reset_index(drop=True)
