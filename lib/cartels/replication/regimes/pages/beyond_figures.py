"""The figures of the last notebook. Each comes with the data behind it."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cartels.regimes.dataset import MarketData
from cartels.regimes.posterior import Posterior
from cartels.replication.regimes.experiments import calibration
from cartels.replication.regimes.experiments.paper import SLOPES
from cartels.replication.regimes.pages.regime_words import RAILROAD, Words
from cartels.report import style

Drawn = tuple[Figure, pd.DataFrame]
TITLES = ("Demand elasticity", "Supply slope", "Collusive shift")  # of SLOPES


def traces(runs: dict[str, Posterior], two_stage: float) -> Drawn:
    """β₁ along each chain of each run, thinned to about 400 points."""
    figure, panels = style.panels(
        len(runs), height=4.8, width=style.NARROW, sharex=True, sharey=True
    )
    tables = {}
    for axes, (title, run) in zip(panels, runs.items(), strict=True):
        paths = run.draws["supply_slope"].unstack("chain")
        tables[title] = paths = paths.iloc[:: 1 + len(paths) // 400]
        axes.plot(paths.index / 1000, paths, linewidth=0.7, alpha=0.85)
        axes.axhline(two_stage, color=style.INK, lw=1, linestyle="--", label="Two-stage estimate")
        axes.set(title=f"Sampler: {title}", ylabel="Supply slope")
    panels[-1].set_xlabel("Iteration, in thousands")
    style.legend(figure)
    return figure, pd.concat(tables, axis=1)


def ranks(found: dict[str, pd.DataFrame]) -> Drawn:
    """Histograms of the calibration ranks, with the band that holds 99% of uniform counts."""
    from scipy.stats import binom

    figure, panels = style.panels(1, len(SLOPES), height=3, width=style.NARROW, sharey=True)
    tables = {title: calibration.counts(table[list(SLOPES)]) for title, table in found.items()}
    band = binom.interval(0.99, len(next(iter(found.values()))), 1 / calibration.BINS)
    for axes, name, heading in zip(panels, SLOPES, TITLES, strict=True):
        axes.axhspan(*band, color=style.GREY, alpha=0.25, lw=0, label="99% band if right")
        for title, table in tables.items():
            axes.plot(table.index + 1, table[name], "o-", markersize=3.5, label=title)
        axes.set(title=heading, xticks=[1, 4, 7, 10])
    panels[0].set(ylabel="Simulated markets", ylim=(0, None))
    panels[1].set_xlabel("Rank of the true value among the draws, in tenths")
    style.legend(figure)
    return figure, pd.concat(tables, axis=1)


def slope(profile: pd.DataFrame, runs: dict[str, Posterior]) -> Drawn:
    """The profile likelihood of β₁, beside its posterior density in each run, if there are any."""
    figure, panels = style.panels(1, 2 if runs else 1, height=3.4, width=style.NARROW, sharex=True)
    left, right = panels[0], panels[-1]
    for name, colour, dashes in zip(profile, (style.INK, style.GREEN), ("-", "--"), strict=True):
        left.plot(profile[name], dashes, color=colour, label=name)
    left.set(xlabel="Supply slope", ylabel="Log-likelihood, less its maximum")
    tables = [profile]
    for title, run in runs.items():
        table = _histogram(run.draws["supply_slope"], profile.index[-1])
        right.plot(table, label=title)
        right.set(xlabel="Supply slope", ylabel="Posterior density")
        tables.append(table.add_suffix(f", {title}"))
    style.legend(figure, columns=2)
    return figure, pd.concat(tables).rename_axis("supply_slope")


def regimes(
    data: MarketData, probabilities: dict[str, pd.Series], words: Words = RAILROAD
) -> Drawn:
    """The price, above a panel for each series of probabilities. Any reports are shaded in all."""
    count = 1 + len(probabilities)
    figure, panels = style.panels(count, height=1 + 1.3 * count, width=style.NARROW, sharex=True)
    top, *below = panels
    x, table = _time_axis(panels[-1], data), pd.DataFrame({"price": data.price})
    top.step(x, data.price, where="mid", color=style.INK, linewidth=1.1)
    top.set(ylabel=style.plain(data.columns.price_column), title="The price")
    if data.reported is not None:
        table["reported"] = data.reported
        top.set_title(f"The price, with {words.reported} shaded")
        shade: dict[str, Any] = {"step": "mid", "color": style.ORANGE, "alpha": 0.3, "linewidth": 0}
        for axes in panels:
            height = axes.get_xaxis_transform()
            axes.fill_between(x, data.reported == words.event, transform=height, **shade)
    for axes, (title, series) in zip(below, probabilities.items(), strict=True):
        axes.step(x, series, where="mid", color=style.BLUE, linewidth=1.3)
        axes.set(title=f"{title}: probability of {words.dear}", yticks=[0, 0.5, 1])
        table[title] = series
    return figure, table


def _histogram(values: pd.Series, upper: float) -> pd.DataFrame:
    """Densities at the centres of 60 bins. Unlike a kernel, bins do not leak across zero."""
    counts, edges = np.histogram(values, 60, (0, upper))
    centres = pd.Index((edges[1:] + edges[:-1]) / 2, name=values.name)
    return pd.DataFrame({"density": counts / (len(values) * edges[1])}, centres)


def _time_axis(axes: Axes, data: MarketData) -> pd.Index:
    """Label the x axis and place the periods on it, evenly even if they are codes like 202412."""
    x = periods = data.table.index
    if periods.dtype.kind != "M" and np.ptp(np.diff(periods)):
        x = pd.RangeIndex(len(periods))
        axes.set_xticks(ticks := x[:: len(x) // 6], list(map(str, periods[ticks])))
    axes.set(xlabel=style.plain(periods.name or ""), xlim=x[[0, -1]])
    return x
