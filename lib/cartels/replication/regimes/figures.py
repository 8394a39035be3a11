"""The notebooks' figures. Each comes with the data behind it."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from cartels.regimes.dataset import MarketData
from cartels.regimes.posterior import Posterior
from cartels.replication.regimes.experiments import calibration
from cartels.replication.regimes.experiments.explore import Survey
from cartels.replication.regimes.tables import SLOPES, printed, typeset
from cartels.report import style
from cartels.report.charts import Panel, lines
from cartels.report.published import published

Drawn = tuple[Figure, pd.DataFrame]


def regimes(data: MarketData, probabilities: dict[str, pd.Series]) -> Drawn:
    """The price, above each series of probabilities. Reported price wars are shaded in both."""
    count = 2 if probabilities else 1
    figure, panels = style.panels(count, height=1.2 + 1.7 * count, sharex=True)
    top, bottom = panels[0], panels[-1]
    x, table = _time_axis(bottom, data), pd.DataFrame({"price": data.price})
    top.step(x, data.price, where="mid", color=style.INK, linewidth=1.1)
    top.set(ylabel=data.columns.price_column, title="Price")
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


def posteriors(survey: Survey) -> list[Panel]:
    """The explorer's panels."""

    def panel(name: str, x: str, title: str, marks: dict[str, float]) -> Panel:
        y = "Density, as a share of its peak"
        curves = survey.curves[name].rename(columns={"x": x, "height": y})
        return lines(curves, x=x, y=y, title=title, marks=marks, span=(0, 1.1))

    theirs = {"the paper's estimate": printed("table_2").loc["supply_slope", "median"]}
    return [
        panel(
            "price_effect",
            "Rise in the price, %",
            "The gap between regimes",
            {"no effect": 0},
        ),
        panel("supply_slope", "Slope of supply", "How steep supply is", theirs),
    ]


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
    axes.set(xlabel=periods.name, xlim=x[[0, -1]])
    return x


def _shade(axes: Axes, x: pd.Index, where: pd.Series, colour: str, label: str) -> None:
    axes.fill_between(
        x, where.astype(float), step="mid", transform=axes.get_xaxis_transform(),
        color=colour, alpha=0.3, linewidth=0, label=label,
    )  # fmt: skip
