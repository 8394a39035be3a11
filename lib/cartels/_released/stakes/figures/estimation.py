"""Estimated stakes: as a matrix, in repeated samples, and over time."""

from typing import Any

import numpy as np
import seaborn as sns
from matplotlib.figure import Figure

from cartels.replication.stakes.experiments.monte_carlo import Experiment
from cartels.report import style
from cartels.stakes.market import Array
from cartels.stakes.panel import Panel
from cartels.stakes.result import Estimate
from cartels.stakes.tracking import RESIDUAL_LIMIT, Tracking


def heat_map(result: Estimate) -> Figure:
    firms = list(result.theta.index)
    figure, (axes,) = style.panels(height=min(1.3 + 0.7 * len(firms), 7))
    stakes = result.theta.mask(np.eye(len(firms), dtype=bool))
    stakes = stakes.rename_axis(index="Stake held by", columns="Stake held in")
    cells = result.stakes.apply(lambda row: "{:z.2f}\n[{:z.2f}, {:z.2f}]".format(*row), axis=1)
    text = cells.str.replace("-", "−").unstack().reindex(index=firms, columns=firms)
    sns.heatmap(
        stakes.rename(index=style.plain, columns=style.plain),
        annot=text if len(firms) <= 8 else False,
        fmt="",
        annot_kws={"size": 9.5 if len(firms) < 6 else 7},
        cmap=style.DIVERGING,
        vmin=-1,
        vmax=1,
        cbar_kws={"label": "Stake θ", "extend": "both"},
        ax=axes,
    )
    axes.tick_params("y", rotation=0)
    axes.set_facecolor("#D5D7DB")
    return figure


def errors(experiments: dict[str, Experiment]) -> Figure:
    figure, (axes,) = style.panels(height=1.4 + 0.4 * len(experiments))
    axes.axvline(0, color=style.GREY, linewidth=0.6)
    for row, run in enumerate(experiments.values()):
        outer, inner = np.quantile(run.stake_errors, [[0.025, 0.975], [0.25, 0.75]])
        colour = style.VERMILION if _trouble(run) else style.BLUE
        axes.hlines(row, *outer, color=colour, linewidth=1.2)
        axes.hlines(row, *inner, color=colour, linewidth=7)
        axes.plot(np.median(run.stake_errors), row, "|", color=style.INK, ms=14, label="Median")
        axes.text(outer[0], row - 0.3, _trouble(run), color=colour, size=8.5)
    axes.plot([], [], color=style.BLUE, linewidth=7, solid_capstyle="butt", label="Middle 50%")
    axes.plot([], [], color=style.BLUE, linewidth=1.2, label="Middle 95%")
    axes.set_xscale("asinh", linear_width=0.2)
    ticks = [tick for size in (0.1, 0.3, 1, 3, 10, 100) for tick in (size, -size)]
    axes.set_xticks([0, *ticks], [f"{tick:g}".replace("-", "−") for tick in (0, *ticks)])
    axes.minorticks_off()
    reach = 1.3 * np.abs(axes.dataLim.intervalx).max()
    axes.set_yticks(range(len(experiments)), list(experiments))
    axes.set(xlim=(-reach, reach), ylim=(len(experiments) - 0.5, -0.5))
    axes.set(xlabel="Estimated less true stake (compressed scale)", ylabel="Periods")
    style.legend(figure)
    return figure


def _trouble(run: Experiment) -> str:
    """What went wrong in most samples, if anything did."""
    if run.flagged.mean() > 0.5:
        return f"Flagged as weak in {run.flagged.mean():.0%}"
    if run.truth_rejected.mean() > 0.5:
        return f"True stakes rejected in {run.truth_rejected.mean():.0%}"
    return ""


def tracking(panel: Panel, tracked: Tracking, truth: Array | None = None) -> Figure:
    """Prices, (39) for the first firm, its residual, and the average stakes."""
    figure, axes = style.panels(4, height=6.8, sharex=True, height_ratios=[2, 3, 2, 3])
    periods, thin = panel.periods, 0.9
    axes[0].plot(periods, panel.prices.mean(axis=1), color=style.INK, linewidth=thin)
    axes[2].plot(periods, tracked.residual, color=style.INK, linewidth=thin)
    axes[2].axhline(RESIDUAL_LIMIT, color=style.GREY, linestyle="--", linewidth=0.8)
    for number, firm in enumerate(panel.firms):
        line: dict[str, Any] = {
            "color": style.COLOURS[number % len(style.COLOURS)],
            "linewidth": thin,
        }
        axes[3].plot(periods, tracked.average[firm], label=f"Firm {style.plain(firm)}", **line)
        if number:
            axes[1].plot(periods, tracked.stakes[firm], **line)
    if truth is not None:
        axes[1].plot(periods, truth[:, 0, 1:], color="#B9BDC4", lw=3, zorder=1, label="True stakes")
        at_war = (truth[:, 0, 1:] == 0).all(axis=1)
        for each in axes:
            band: dict[str, Any] = {"transform": each.get_xaxis_transform(), "lw": 0, "zorder": 0}
            each.fill_between(periods, 0, 1, at_war, color="#FBEFD5", label="Price war", **band)
    titles = (
        ("Mean price", "Price"),
        (f"Stakes of firm {style.plain(panel.firms[0])} in each rival, by (39)", "Stake"),
        ("Relative residual of (39)", "Residual"),
        ("Each firm's average stake in its rivals, by (19)", "Stake"),
    )
    for panel_axes, (title, label) in zip(axes, titles, strict=True):
        panel_axes.set(title=title, ylabel=label)
    for stakes in (axes[1], axes[3]):
        stakes.axhline(0, color=style.GREY, linewidth=0.6)
    axes[2].set_ylim(0, 1.05)
    axes[3].set_xlabel("Period")
    style.legend(figure, columns=5)
    return figure
