"""Figures 2 to 6, drawn from a linear duopoly."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cartels._released.stakes.experiments import duopoly
from cartels._released.stakes.experiments.duopoly import PRICES, PROFITS
from cartels.report import style
from cartels.stakes.enforcement import RepeatedGame
from cartels.stakes.market import Array, Market
from cartels.stakes.pricing import equilibrium

FIRMS = (("₁", style.BLUE), ("₂", style.VERMILION))
PROFIT_AXES: dict[str, Any] = {"xlabel": "Profit of firm 1", "ylabel": "Profit of firm 2"}


def _mark(axes: Axes, point: Any, name: str, offset: tuple[float, float] = (5, 4)) -> None:
    axes.plot(*point, "o", color=style.INK, markersize=4, zorder=5)
    side = "left" if offset[0] >= 0 else "right"
    axes.annotate(name, tuple(point), xytext=offset, textcoords="offset points", ha=side, zorder=6)


def adjustment(frontiers: pd.DataFrame, points: pd.DataFrame) -> Figure:
    """Figure 2. `frontiers` has the one before the shock and the one after."""
    figure, (axes,) = style.panels(height=4)
    for (index, colour), when in zip(FIRMS, frontiers.index.unique(0), strict=True):
        bertrand, agreed = (points.loc[f"{letter}{index}", PROFITS].to_numpy() for letter in "BC")
        curve = frontiers.loc[when, PROFITS].to_numpy()
        axes.plot(*curve.T, color=colour, linewidth=2.5, label=f"Frontier F{index}, {when}")
        ray = np.outer([0, 1.12], agreed)
        axes.plot(*ray.T, color=colour, linewidth=0.8, linestyle="--", label=f"Ray R{index}")
        _mark(axes, bertrand, f"B{index}", (4, -11))
        _mark(axes, agreed, f"C{index}", (0, 8))
    axes.set(xlim=(0, None), ylim=(0, None), **PROFIT_AXES)
    style.legend(figure)
    return figure


class _PriceSpace:
    """A window on the two prices, with the no-deviation set of `game` drawn in it."""

    def __init__(self, game: RepeatedGame, low: Array, high: Array) -> None:
        self.figure, (self.axes,) = style.panels(height=5.2)
        self.game, self.grid = game, duopoly.price_grid(low, high, 201)
        # A negative margin times a negative quantity is not a profit.
        self.selling = (game.market.quantities(self.grid) > 0).all(axis=-1)
        self.profits, slack = game.market.profits(self.grid), game.slack(self.grid)
        self.shade(slack.min(axis=-1), "#ECEDEF", "No-deviation set")
        for firm, (index, colour) in enumerate(FIRMS):
            self.curve(slack[..., firm], colour, "solid", f"Boundary NDB{index}")
        self.axes.set(xlabel="Price of firm 1", ylabel="Price of firm 2")
        self.axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))

    def _field(self, values: Array) -> tuple[Array, Array, Array]:
        return self.grid[..., 0], self.grid[..., 1], np.ma.masked_where(~self.selling, values)

    def curve(self, values: Array, colour: str, dashes: str, label: str) -> None:
        """Where `values` is zero."""
        width = 1.4 if dashes == "solid" else 0.9
        self.axes.contour(
            *self._field(values), [0], colors=colour, linestyles=dashes, linewidths=width
        )
        self.axes.plot([], [], color=colour, linestyle=dashes, linewidth=width, label=label)

    def shade(self, values: Array, colour: str, label: str, alpha: float = 1) -> None:
        """Where `values` is positive."""
        self.axes.contourf(*self._field(values), [0, np.inf], colors=colour, alpha=alpha)
        self.axes.fill([], [], color=colour, alpha=alpha, label=label)

    def isoprofits(self, prices: Array, name: str) -> None:
        gains = self.profits - self.game.market.profits(prices)
        for firm, (index, colour) in enumerate(FIRMS):
            self.curve(gains[..., firm], colour, "dotted", f"π{index} as at {name}")

    def frontiers(self, whole: pd.DataFrame, points: pd.DataFrame | None = None) -> None:
        line = whole[PRICES].to_numpy().T
        self.axes.plot(*line, color=style.INK, linewidth=1.6, label="Unconstrained frontier")
        if points is not None:
            arc = points[PRICES].to_numpy().T
            ends: dict[str, Any] = {"marker": "o", "markersize": 4, "markevery": [0, -1]}
            self.axes.plot(
                *arc, color=style.GREEN, linewidth=3, label="Constrained frontier", **ends
            )

    def finish(self) -> Figure:
        style.legend(self.figure, columns=3)
        return self.figure


def _overview(market: Market, beta: float, whole: pd.DataFrame, reach: float) -> _PriceSpace:
    game = RepeatedGame(market, beta)
    origin = game.bertrand.prices
    span = whole[PRICES].to_numpy().max(axis=0) - origin
    space = _PriceSpace(game, origin - 0.12 * span, origin + reach * span)
    responses = market.best_responses(space.grid, game.bertrand.theta) - space.grid
    for firm, (index, colour) in enumerate(FIRMS):
        space.curve(responses[..., firm], colour, "dashdot", f"Reaction curve R{index}")
    _mark(space.axes, origin, "Bertrand", (8, -11))
    return space


def unconstrained(market: Market, whole: pd.DataFrame) -> Figure:
    """Figure 3."""
    space, joint = _overview(market, 1, whole, reach=1.75), equilibrium(market, 1).prices
    space.isoprofits(joint, "C")
    space.frontiers(whole)
    first, last = whole[PRICES].to_numpy()[[0, -1]]
    _mark(space.axes, joint, "C", (5, 5))
    _mark(space.axes, first, "M₂", (6, -8))
    _mark(space.axes, last, "M₁", (-5, 4))
    return space.finish()


def constrained(market: Market, beta: float, whole: pd.DataFrame, points: pd.DataFrame) -> Figure:
    """Figures 4(A) and 5."""
    space = _overview(market, beta, whole, reach=1.25)
    space.isoprofits(space.game.bertrand.prices, "Bertrand prices")
    space.frontiers(whole, points)
    return space.finish()


def detail(market: Market, beta: float, whole: pd.DataFrame, points: pd.DataFrame) -> Figure:
    """Figure 4(B): the prices that improve on a point above the tangency, and on one below."""
    game = RepeatedGame(market, beta)
    above, tangency, below = duopoly.boundary_points(game, points)
    span = np.abs(tangency - below).max()
    space = _PriceSpace(game, below - 0.5 * span, tangency + 1.5 * span)
    for name, point, colour in (("B", below, "#F3D391"), ("A", above, style.PURPLE)):
        gains = (space.profits - market.profits(point)).min(axis=-1)
        space.shade(gains, colour, f"Better for both than {name}", alpha=0.65)
        _mark(space.axes, point, name, (-6, 6))
    better = (space.profits - market.profits(below)).min(axis=-1)
    enforceable = np.minimum(better, game.slack(space.grid).min(axis=-1))
    space.shade(enforceable, style.ORANGE, "Better than B, and enforceable")
    level = space.profits[..., 1] - market.profits(tangency)[1]
    space.curve(level, style.VERMILION, "dashed", "π₂ as at T")
    space.frontiers(whole, points)
    _mark(space.axes, tangency, "T", (-6, 6))
    return space.finish()


def profit_space(frontiers: pd.DataFrame, outline: Array) -> Figure:
    """Figure 6. The `outline` of the fan starts at Bertrand profits."""
    figure, (axes,) = style.panels(height=4.6)
    axes.fill(*outline.T, fc="#ECEDEF", ec=style.GREY, lw=0.5, label="All common β")
    for name in frontiers.index.unique(0):
        curve = frontiers.loc[name, PROFITS].to_numpy()
        axes.plot(*curve.T, linewidth=2, marker="o", markersize=3.5, markevery=[0, -1], label=name)
    axes.axhline(outline[0, 1], color=style.GREY, linewidth=0.6)
    axes.axvline(outline[0, 0], color=style.GREY, linewidth=0.6)
    _mark(axes, outline[0], "Bertrand", (6, -11))
    axes.margins(0.07)
    axes.set(**PROFIT_AXES)
    style.legend(figure)
    return figure


def multipliers(points: pd.DataFrame) -> Figure:
    figure, panels = style.panels(1, 2, height=3, sharex=True)
    kinds = {
        "Stake in the rival's profit, θ": duopoly.THETAS,
        "Weight on its deviation, ζ": duopoly.ZETAS,
    }
    for axes, (label, columns) in zip(panels, kinds.items(), strict=True):
        for firm, column in enumerate(columns, start=1):
            axes.plot(points[column], label=f"Held by firm {firm}")
        axes.set(xlabel="Bargaining weight of firm 1", ylabel=label)
    style.legend(figure)
    return figure
