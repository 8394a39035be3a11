"""Figures over the states of one industry. The paper's 3-D bars become small heat maps."""

import functools
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import Normalize, to_hex
from matplotlib.patches import Patch

from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.model import Array, Market
from cartels.capacity.results import Collusion, Equilibrium
from cartels.capacity.stage import marginal_cost
from cartels.capacity.states import Mask, binding, falls_in
from cartels.replication.capacity.experiments.industry import (
    capacities,
    concentration,
    shown_demands,
)
from cartels.replication.capacity.pages.maps import Drawn
from cartels.report import style

MOST_NUMBERS = 40  # across the page; beyond that, a cell shows only its shade
SHADES = 24  # of each hue, all light enough for dark numbers
LOSS = 1e-3  # a gain further below zero than this is drawn dark


@dataclass(frozen=True)
class Column:
    """One quantity in every state, to be drawn for a few demand states."""

    values: Array
    decimals: int = 0
    notes: Mapping[int, str] = field(default_factory=dict)  # a subtitle for each demand state
    marked: Mask | None = None  # drawn in orange, and the other states in grey
    legend: tuple[str, str] = ("", "")  # for the marked states and for the others
    hue: str = "Blues"  # columns of one hue share a scale
    border: bool = False  # whether to draw the edge of the states where capacity binds
    baseline: Array | None = None  # if given, cells show the difference from it


def gain(values: Array, name: str, decimals: int = 0) -> Column:
    """A gain from collusion, marked where a drop into the demand state raises it."""
    legend = f"a drop in demand raises {name}", "it does not"
    raised = falls_in(values, axis=2)
    return Column(values, decimals, marked=raised, legend=legend, hue="Oranges", border=True)


def incremental_value(cartel: Collusion) -> Column:
    return gain(cartel.incremental_value, "Ω")


def differences(columns: Mapping[str, Column]) -> dict[str, Column]:
    """The first column as it is, and the others drawn as their difference from it."""
    (name, first), *others = columns.items()
    notes = dict.fromkeys(range(1, first.values.shape[2] + 1), f"change from {name}")
    changes = {label: replace(c, baseline=first.values, notes=notes) for label, c in others}
    return {name: first} | changes


def price_wars(cartel: Collusion) -> Column:
    """Ω, marked where the cartel needs a price war."""
    return Column(
        cartel.incremental_value,
        marked=cartel.price_war,
        legend=("price war", "peace"),
        hue="Oranges",
    )


def long_run(equilibrium: Equilibrium, falls: int = 0) -> Column:
    """prob(s | d) in per cent, after as many of the `falls` as could have led to d."""
    model = equilibrium.model
    percent, notes = np.zeros(model.shape), {}
    for d in shown_demands(model):
        run = min(falls, model.demand_levels - d)
        found = limiting_distribution(equilibrium, falls=run)
        percent[:, :, d - 1] = 100 * found.given(d)
        after = f"τ = {run}: " if falls else ""
        notes[d] = f"{after}{found.mode(d)}, H = {found.herfindahl(d):.3f}"
    return Column(percent, notes=notes, hue="Greens")


def state_maps(market: Market, columns: Mapping[str, Column]) -> Drawn:
    """A row of maps for each demand state shown, and a column for each quantity."""
    demands, levels = shown_demands(market), np.arange(1, market.capacity_levels + 1)
    row_height = min(1.75, 7 / len(columns))
    figure, axes = style.panels(len(demands), len(columns), height=0.9 + len(demands) * row_height)
    across = len(columns) * len(levels)
    size = 0 if across > MOST_NUMBERS or len(levels) > 10 else min(7.5, 175 / across)
    rows = [d - 1 for d in demands]
    data: dict[str, np.ndarray] = {}
    handles: dict[str, Artist] = {}
    for j, (name, column) in enumerate(columns.items()):
        alike = np.array([c.values[:, :, rows] for c in columns.values() if c.hue == column.hue])
        shade = Normalize(alike.min(), alike.max())
        data[name] = column.values[:, :, rows].transpose(2, 0, 1).ravel()
        if column.marked is not None:
            marked = column.marked[:, :, rows]
            data[f"{name}: {column.legend[0]}"] = marked.transpose(2, 0, 1).ravel()
            for label, hue in zip(column.legend, [column.hue, "Greys"], strict=True):
                handles[label] = Patch(color=mpl.colormaps[hue](0.35), label=label)
            if (losses := column.values[:, :, rows] < -LOSS).any():
                dark = _palette(column.hue if marked[losses].any() else "Greys")[-1]
                handles["loss"] = Patch(color=dark, label="dark: a loss")
        for i, d in enumerate(demands):
            panel = axes[i * len(columns) + j]
            _draw(panel, column, d, shade, size)
            if column.border:
                handles["border"] = _border(panel, binding(market)[:, :, d - 1])
            panel.set_title(column.notes.get(d, ""), size=7.5, pad=3)
            panel.tick_params(labelleft=j == 0, labelbottom=d == demands[-1])
            if i == 0:
                above = (0, 15 if any(c.notes for c in columns.values()) else 4)
                panel.annotate(name, (0, 1), above, "axes fraction", "offset points", size=9)
            if j == 0:
                panel.set_ylabel(f"Demand d = {d}\nown plants s₁")
            if d == demands[-1]:
                panel.set_xlabel("rival's plants s₂")
    if handles:
        figure.legend(handles=list(handles.values()), loc="outside lower center", ncols=4)
    states = pd.MultiIndex.from_product([demands, levels, levels], names=["d", "s1", "s2"])
    return {"figure": figure, "data": pd.DataFrame(data, index=states)}


def _draw(panel: Axes, column: Column, d: int, shade: Callable, size: float) -> None:
    values = column.values[:, :, d - 1]
    depth, losses, sign = shade(values), values < -LOSS, ""
    if column.baseline is not None:
        base, sign = column.baseline[:, :, d - 1], "+"
        values, depth = values - base, np.abs(depth - shade(base))
    codes, colours = np.round((SHADES - 1) * depth), _palette(column.hue)
    if column.marked is not None:
        codes[losses] = SHADES
        codes += len(colours) * column.marked[:, :, d - 1]
        colours = _palette("Greys") + colours

    def write(value: float) -> str:
        text = f"{round(value, 7):{sign}z.{column.decimals}f}".replace("-", "−")
        if text == "0" and column.notes:  # a distribution is mostly zeros
            return ""
        return "0" if text == "+0" else text

    plants = range(1, len(values) + 1)
    text = pd.DataFrame(values).map(write) if size else None
    scale: dict[str, Any] = {"cmap": colours, "vmin": -0.5, "vmax": len(colours) - 0.5}
    words = {"annot": text, "fmt": "", "annot_kws": {"size": size, "in_layout": False}}
    ticks = dict.fromkeys(["xticklabels", "yticklabels"], -(-len(plants) // 10))
    cells = pd.DataFrame(codes, plants, plants)
    sns.heatmap(cells, cbar=False, ax=panel, **scale, **words, **ticks)
    panel.set_ylim(0, len(plants))
    panel.tick_params(labelsize=8, length=0, labelrotation=0)


def _border(panel: Axes, tight: Mask) -> Artist:
    """A staircase above the states where capacity binds."""
    label, edges = "capacity binds below", np.arange(len(tight) + 1)
    return panel.stairs(tight.sum(axis=0), edges, baseline=None, color=style.INK, label=label)


@functools.cache
def _palette(hue: str) -> list[str]:
    """`SHADES` light colours, and then a dark one."""
    light = (0.16 if hue == "Oranges" else 0.06, 0.4 if hue == "Greys" else 0.47)
    return [to_hex(colour) for colour in mpl.colormaps[hue]([*np.linspace(*light, SHADES), 0.92])]


def by_demand(equilibria: Mapping[str, Equilibrium]) -> Drawn:
    """Mean capacity and concentration in the long run, with a line for each equilibrium."""
    runs = {name: limiting_distribution(found) for name, found in equilibria.items()}
    measures = {"Mean plants of a firm": capacities, "Herfindahl index H": concentration}
    figure, axes = style.panels(1, 2, height=2.7)
    data = {}
    for panel, (title, measure) in zip(axes, measures.items(), strict=True):
        for name, run in runs.items():
            data[f"{name}: {title}"] = values = measure(run)
            demands = pd.RangeIndex(1, len(values) + 1, name="d")
            panel.plot(demands, values, marker=".", label=name)
        panel.set(title=title, xlabel="Demand d")
        panel.locator_params(axis="x", integer=True)
    style.legend(figure)
    return {"figure": figure, "data": pd.DataFrame(data, index=demands)}


def marginal_costs(hardnesses: list[float], capacity: float = 10) -> Drawn:
    """Figure 1."""
    output = pd.Index(np.linspace(0, 1.4 * capacity, 281), name="output")
    costs = {f"η = {h:g}": marginal_cost(output.to_numpy(), capacity, h) for h in hardnesses}
    figure, (axes,) = style.panels(height=2.8)
    axes.axvline(capacity, color=style.GREY, linewidth=0.8)
    for label, cost in costs.items():
        axes.plot(output, np.minimum(cost, 10), label=label)
    axes.set(xlabel="Output", ylabel="Marginal cost", ylim=(0, 3), xlim=(0, output[-1]))
    axes.legend(loc="upper left")
    return {"figure": figure, "data": pd.DataFrame(costs, index=output)}
