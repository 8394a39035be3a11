"""Figures over states or parameters. Each function returns a figure and the data behind it."""

from collections.abc import Mapping

import numpy as np
from matplotlib.colors import LogNorm, SymLogNorm
from matplotlib.patches import Patch

from cartels._released.rjv.tables import best_by_start
from cartels.replication.rjv.checks.common import NOISE
from cartels.replication.rjv.experiments.comparison import CARTEL, REGIMES, Comparison, Grid
from cartels.replication.rjv.pages.beyond import Exhibit, over_states, state_maps
from cartels.report import style
from cartels.rjv.dynamics import limiting_distribution, transient_distribution

ENVIRONMENTS = ["#D5E8F5", "#9CCBEA", style.SKY, style.BLUE]  # competition, as γ rises
ENVIRONMENTS += ["#FBE3C3", "#F3C577", style.ORANGE, style.VERMILION]  # and the cartel
LOSS = "#8B1A1A"


def _gain_maps(maps: Mapping[str, np.ndarray], columns: int) -> Exhibit:
    """Gains in blue and losses in red, with a dot on each loss, however small."""
    largest = max(np.nan_to_num(np.abs(list(maps.values())), posinf=0).max(), 1)
    norm = SymLogNorm(1, vmin=-largest, vmax=largest)
    figure, data = state_maps(maps, columns, "Gain in value (%)", norm, "RdBu")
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


def distributions(study: Comparison, spillover: float) -> Exhibit:
    """Figures 11 and 12: the cartel's costs at three dates, and in the limit if it is unique."""
    solution = study.solutions["cartel", spillover]
    dates = sorted({study.periods // 20, study.periods // 5, study.periods})
    maps = {f"t = {date}": transient_distribution(solution, date) for date in dates}
    if np.isfinite(study.limit("price")[CARTEL, study.spillovers.index(spillover)]):
        maps["Limit"] = limiting_distribution(solution)
    return state_maps(maps, len(maps), "Probability", LogNorm(1e-4, 1), "Blues")


def best_environments(study: Comparison) -> Exhibit:
    """Which environment gives the most discounted welfare from each start, by both measures."""
    data, shape = best_by_start(study), study.values.shape[2:]
    figure, axes = style.panels(1, 3, height=3.2)
    for panel, measure in zip(axes[:2], ("complete", "printed"), strict=True):
        best = data[f"Best, {measure}"].to_numpy().reshape(shape)
        over_states(panel, f"Best, {measure} measure", best, cmap=ENVIRONMENTS, vmin=-0.5, vmax=7.5)
    lead = data["RJV cartel's lead"].to_numpy().reshape(shape)
    largest = max(np.abs(lead).max(), 1)
    norm = SymLogNorm(1, vmin=-largest, vmax=largest)
    mesh = over_states(axes[2], "RJV cartel less the best other", lead, cmap="RdBu_r", norm=norm)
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
