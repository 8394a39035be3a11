"""A sweep's summary plot: a panel for each result, in a form that suits what was varied."""

import textwrap
from collections.abc import Mapping

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from cartels.report import style
from cartels.report.text import number
from cartels.suite.sweep.cells import distinct
from cartels.suite.sweep.summary import labels

PANEL_LIMIT = 8
LABEL_LIMIT = 30  # with more names than this along an axis, points go by their numbers


def plot(
    varied: pd.DataFrame,
    results: pd.DataFrame,
    meanings: Mapping[str, str] | None = None,
    limit: int = PANEL_LIMIT,
) -> Figure:
    """`varied` has a column for each dimension of the sweep. Failed points leave gaps."""
    if (varied.nunique() > 1).any():
        varied = varied.loc[:, varied.nunique() > 1]
    results = results.replace([np.inf, -np.inf], np.nan)
    # A table's Monte Carlo cells are results too, named "Table 1: row, column". They come last.
    names = sorted(results.dropna(axis=1, how="all"), key=lambda name: ": " in name)[:limit]
    numeric = varied.select_dtypes("number")
    along = numeric.nunique().idxmax() if numeric.shape[1] else None
    series = labels(varied.drop(columns=along or []).apply(distinct))
    if along is None and series.nunique() > LABEL_LIMIT:
        along, varied = "point", pd.DataFrame({"point": varied.index + 1})
        series[:] = ""
    few = series.nunique() <= len(style.COLOURS)

    columns = min(len(names), 2)
    rows = -(-len(names) // columns)
    tall = 2.6 if along else 1.2 + 0.25 * series.nunique()
    figure, panels = style.panels(rows, columns, height=rows * tall + 0.7, sharey=along is None)
    for axes, name in zip(panels, names, strict=False):
        title = (meanings or {}).get(name, name)
        axes.set_title(_text(textwrap.fill(title, (76 if along else 52) // columns)))
        if along is None:
            _dots(axes, series, results[name])
        elif not few and varied.shape[1] == 2:
            _map(axes, varied, along, results[name])
        else:
            _lines(axes, varied[along], results[name], series if few else None)
    for axes in panels[len(names) :]:
        axes.remove()
    if along and few and series.nunique() > 1:
        style.legend(figure, columns=max(1, 85 // (series.str.len().max() + 6)))
    missing = results.isna().all(axis=1).sum()
    notes = [f"No results at {missing} of {len(results)} points."] if missing else []
    if len(names) < results.shape[1]:
        notes.append(f"{len(names)} of {results.shape[1]} results are shown; the table has all.")
    if notes:
        figure.suptitle(" ".join(notes), size=8.5, color=style.INK)
    return figure


def _lines(axes: Axes, x: pd.Series, y: pd.Series, series: pd.Series | None) -> None:
    """A line for each series; or, without them, a cloud of all the points."""
    if series is None:
        sns.scatterplot(x=x, y=y, s=12, alpha=0.5, ax=axes)
    else:
        points = pd.DataFrame({"x": x, "y": y, "series": series.str[:75].map(_text)})
        order = list(points["series"].unique())
        points = points.sort_values("x")
        points["stretch"] = points["y"].isna().groupby(points["series"]).cumsum()  # between gaps
        lines = {"units": "stretch", "estimator": None, "markersize": 5}
        lines |= {"style": "series", "markers": True}  # for print in grey, and lines that coincide
        sns.lineplot(points, x="x", y="y", hue="series", hue_order=order, ax=axes, **lines)
        if len(order) == 1 and (key := axes.get_legend()):
            key.remove()
    axes.set(xlabel=_text(x.name), ylabel=_text(y.name))
    if x.min() > 0 and x.nunique() > 2 and x.max() >= 100 * x.min() and x.median() < x.max() / 5:
        axes.set_xscale("log")
    elif (x % 1 == 0).all():
        axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True))


def _dots(axes: Axes, names: pd.Series, values: pd.Series) -> None:
    positions, unique = names.factorize()
    sns.scatterplot(x=values, y=positions, ax=axes)
    axes.set_xlabel(_text(values.name))
    shortened = [name if len(name) <= 45 else f"…{name[-44:]}" for name in unique]
    axes.set_yticks(range(len(unique)), [_text(name) for name in shortened])
    axes.set_ylim(len(unique) - 0.5, -0.5)
    axes.xaxis.set_major_locator(MaxNLocator(4))
    axes.grid(axis="y", alpha=0.3)


def _map(axes: Axes, varied: pd.DataFrame, along: str, values: pd.Series) -> None:
    (across,) = varied.columns.drop(along)
    cells = values.groupby([varied[across], varied[along]]).first().unstack()
    named = cells.rename(index=_text, columns=_text).rename_axis(index=_text(across), columns=along)
    sns.heatmap(named.astype(float), cmap=style.SEQUENTIAL, ax=axes)
    axes.invert_yaxis()
    axes.tick_params(axis="x", labelrotation=90)
    axes.tick_params(axis="y", labelrotation=0)


def _text(value: object) -> str:
    return style.plain(number(value))
