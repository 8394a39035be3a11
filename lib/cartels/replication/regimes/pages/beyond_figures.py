"""The figures of the last notebook. Each comes with the data behind it."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cartels.regimes.dataset import MarketData
from cartels.regimes.posterior import Posterior
from cartels.replication.regimes.experiments import calibration
from cartels.replication.regimes.experiments.paper import SLOPES, typeset
from cartels.report import style

Drawn = tuple[Figure, pd.DataFrame]


def traces(runs: dict[str, Posterior], two_stage: float) -> Drawn:
    """β₁ along each chain of each run, thinned to about 400 points."""
    figure, panels = style.panels(1, len(runs), height=3.2, sharey=True)
    tables = {}
    for axes, (title, run) in zip(panels, runs.items(), strict=True):
        paths = run.draws["supply_slope"].unstack("chain")
        tables[title] = paths = paths.iloc[:: 1 + len(paths) // 400]
        axes.plot(paths.index / 1000, paths, linewidth=0.7, alpha=0.85)
        axes.axhline(two_stage, color=style.INK, linewidth=1, linestyle="--", label="2SLS estimate")
        axes.set(title=title, xlabel="iteration, thousands")
    panels[0].set_ylabel("supply slope β₁")
    style.legend(figure)
    return figure, pd.concat(tables, axis=1)


def ranks(found: dict[str, pd.DataFrame]) -> Drawn:
    """Histograms of the calibration ranks, with the band that holds 99% of uniform counts."""
    from scipy.stats import binom

    figure, panels = style.panels(1, len(SLOPES), height=2.8, sharey=True)
    tables = {title: calibration.counts(table[list(SLOPES)]) for title, table in found.items()}
    band = binom.interval(0.99, len(next(iter(found.values()))), 1 / calibration.BINS)
    for axes, (name, symbol) in zip(panels, SLOPES.items(), strict=True):
        axes.axhspan(*band, color=style.GREY, alpha=0.25, lw=0, label="99% band if uniform")
        for title, table in tables.items():
            axes.plot(table.index + 1, table[name], "o-", markersize=3.5, label=title)
        axes.set(title=typeset(symbol), xlabel="rank of the truth, in tenths", xticks=[1, 4, 7, 10])
    panels[0].set(ylabel="simulated markets", ylim=(0, None))
    style.legend(figure)
    return figure, pd.concat(tables, axis=1)


def slope(profile: pd.DataFrame, runs: dict[str, Posterior]) -> Drawn:
    """The profile likelihood of β₁, beside its posterior density in each run."""
    figure, (left, right) = style.panels(1, 2, height=3.4, sharex=True)
    for name, colour in zip(profile, (style.INK, style.GREEN), strict=True):
        left.plot(profile[name], color=colour, label=name)
    left.set(title="Profile", xlabel="supply slope β₁", ylabel="log-likelihood, less its maximum")
    tables = [profile]
    for title, run in runs.items():
        table = _histogram(run.draws["supply_slope"], profile.index[-1])
        right.plot(table, label=title)
        tables.append(table.add_suffix(f", {title}"))
    right.set(title="Posterior", xlabel="supply slope β₁", ylabel="density", ylim=(0, None))
    style.legend(figure)
    return figure, pd.concat(tables).rename_axis("supply_slope")


def regimes(data: MarketData, probabilities: dict[str, pd.Series]) -> Drawn:
    """The price, above each series of probabilities. Reported price wars are shaded in both."""
    count = 2 if probabilities else 1
    figure, panels = style.panels(count, height=1.2 + 1.7 * count, sharex=True)
    top, bottom = panels[0], panels[-1]
    x, table = _time_axis(bottom, data), pd.DataFrame({"price": data.price})
    top.step(x, data.price, where="mid", color=style.INK, linewidth=1.1)
    top.set(ylabel=style.plain(data.columns.price_column), title="Price")
    if data.reported is not None:
        table["reported"] = data.reported
        for axes in panels:
            _shade(axes, x, data.reported == 0, style.ORANGE, "Reported price war")
    colours = (style.BLUE, style.GREEN, style.PURPLE)
    for k, (title, series) in enumerate(probabilities.items()):
        colour, level = colours[k % len(colours)], 1.1 + k / 10
        bottom.step(x, series, where="mid", color=colour, lw=1.1 if k else 1.8, label=title)
        bottom.fill_between(x, level, level + 0.06 * (series > 0.5), step="mid", color=colour, lw=0)
        table[title] = series
    if probabilities:
        title = "Probability of collusion. The bars mark where it is the likelier regime"
        bottom.set(ylabel="probability", yticks=[0, 0.5, 1], title=title)
    if probabilities or data.reported is not None:
        style.legend(figure)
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


def _shade(axes: Axes, x: pd.Index, where: pd.Series, colour: str, label: str) -> None:
    axes.fill_between(
        x, where.astype(float), step="mid", transform=axes.get_xaxis_transform(),
        color=colour, alpha=0.3, linewidth=0, label=label,
    )  # fmt: skip
