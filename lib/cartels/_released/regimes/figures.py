"""The notebooks' figures. Each comes with the data behind it."""

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from cartels.regimes.dataset import MarketData
from cartels.regimes.posterior import Posterior
from cartels.replication.regimes.pages.beyond_figures import Drawn, _histogram, _time_axis
from cartels.replication.regimes.pages.beyond_figures import ranks as ranks
from cartels.replication.regimes.pages.beyond_figures import regimes as regimes
from cartels.replication.regimes.pages.beyond_figures import slope as slope
from cartels.replication.regimes.pages.beyond_figures import traces as traces
from cartels.replication.regimes.pages.explore import posteriors as posteriors
from cartels.report import style
from cartels.report.published import published


def changes(data: MarketData, posterior: Posterior) -> Drawn:
    """The running count of changes in the predicted regime, and in any reported one."""
    figure, (axes,) = style.panels(height=2.6)
    paths = {"predicted": posterior.probabilities > 0.5, "reported": data.reported}
    table = pd.DataFrame(paths).dropna(axis=1).astype(int).diff().fillna(0).abs().cumsum()
    axes.step(_time_axis(axes, data), table, where="post", label=list(table))
    axes.set_ylabel("regime changes so far")
    axes.yaxis.set_major_locator(MaxNLocator(5, integer=True))
    style.legend(figure)
    return figure, table


def monopoly_gap(posterior: Posterior, paper: bool, reading: Posterior | None = None) -> Drawn:
    """Figure 2, with the paper's interval if `paper`, and a `reading` with uncorrelated shocks."""
    figure, (axes,) = style.panels(height=3)
    runs = {"density": (posterior, style.BLUE, "Σ free" if reading else "posterior")}
    if reading:
        runs["density, uncorrelated"] = reading, style.GREEN, "uncorrelated shocks"
    upper = max(run.draws["monopoly_gap"].quantile(0.995) for run, *_ in runs.values())
    table, intervals = pd.DataFrame(), []
    for column, (run, colour, title) in runs.items():
        table[column] = density = _histogram(run.draws["monopoly_gap"], upper)["density"]
        axes.plot(density, color=colour)
        ends = run.interval("monopoly_gap")
        inside = np.linspace(*ends, 200)
        heights = np.interp(inside, density.index, density)
        axes.fill_between(inside, heights, color=colour, alpha=0.2, lw=0)
        intervals.append((ends, colour, title))
    if paper:
        intervals.append((published("regimes")["monopoly_gap"], style.VERMILION, "paper"))
    for k, (ends, colour, title) in enumerate(intervals):
        height = (1.1 + k / 10) * table.max(axis=None)
        label = f"{title}: {ends[0]:.2f} to {ends[1]:.2f}"
        axes.plot(ends, [height] * 2, "|-", color=colour, clip_on=False, label=label)
    axes.set_title("Bars are 95% HPD intervals; a monopolist has Λ = 0")
    axes.set(xlabel="gap to the monopoly markup, Λ", xlim=(0, table.index[-1]))
    axes.set(ylabel="density", ylim=(0, None))
    style.legend(figure)
    return figure, table


def switches(table: pd.DataFrame) -> Drawn:
    """Table 3 as bars."""
    figure, (axes,) = style.panels(height=2.8)
    if "uncorrelated" in table:
        axes.bar(table.index - 0.35, table["ours"], 0.7, label="ours, Σ free")
        axes.bar(
            table.index + 0.35,
            table["uncorrelated"],
            0.7,
            color=style.GREEN,
            label="ours, uncorrelated shocks",
        )
    else:
        axes.bar(table.index, table["ours"], label="ours")
    if "paper's" in table:
        axes.plot(
            table["paper's"], "o", color=style.VERMILION, ms=4, clip_on=False, label="paper's"
        )
        style.legend(figure)
    axes.set(xlabel="number of regime changes", ylabel="posterior probability")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 4, 10]))
    return figure, table
