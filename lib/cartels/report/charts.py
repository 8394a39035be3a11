"""An explorer's panels, in Vega-Lite. Axes span all positions of the sliders, and so never move."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from cartels.report.palette import COLOURS, GREY, INK

Spec = dict[str, Any]
NOW, GHOST = {"name": "now"}, {"name": "ghost"}
CONFIG = {
    "font": "Helvetica, Arial, sans-serif",
    "view": {"stroke": None},
    "axis": {
        "domainColor": GREY,
        "gridColor": "#EEF0F2",
        "labelFontSize": 11,
        "titleFontSize": 12,
        "titleFontWeight": "normal",
        "tickCount": 5,
    },
    "legend": {"orient": "bottom", "title": None, "labelFontSize": 12, "labelLimit": 300},
    "title": {"anchor": "start", "fontSize": 13, "frame": "group"},
}


@dataclass(frozen=True)
class Panel:
    """One picture. `lines`, `bars` and `cells` make the usual ones.

    `data` has the plotted columns, and a column for each slider on which they depend. The layers
    of `spec` read the data NOW, which are the rows at the sliders' position, and GHOST, the rows at
    home. Vega-Lite gives dots and brackets in a column's name a meaning, so avoid them.
    """

    title: str
    data: pd.DataFrame
    spec: Spec


def lines(
    data: pd.DataFrame,
    *,
    x: str,
    y: str,
    title: str,
    by: str | None = None,
    dots: bool = False,
    levels: Mapping[str, float] | None = None,
    marks: Mapping[str, float] | None = None,
    span: tuple[float, float] | None = None,
) -> Panel:
    """`y` against `x`, with a line for each value of `by`. The ghost is pale and dashed.

    `levels` are labelled horizontal rules and `marks` vertical ones. `span` is the range of y.
    """
    levels, marks = levels or {}, marks or {}
    encoding = {
        "x": _scale(x, [*data[x], *marks.values()], nice=False),
        "y": _scale(y, span or [*data[y], *levels.values()], nice=not span),
        **_colours(data, by),
    }
    line = {"type": "line", "color": COLOURS[0], "clip": bool(span)}
    ghost = line | {"strokeDash": [5, 3], "strokeOpacity": 0.45, "strokeWidth": 1.5}
    now = line | {"strokeWidth": 2.5, "point": dots and {"color": COLOURS[0]}}
    layers = [_layer(GHOST, ghost, encoding), _layer(NOW, now, encoding)]
    return Panel(title, data, {"layer": [*layers, *_rules("y", levels), *_rules("x", marks)]})


def bars(
    data: pd.DataFrame,
    *,
    x: str,
    y: str,
    title: str,
    by: str | None = None,
    levels: Mapping[str, float] | None = None,
) -> Panel:
    """A bar of height `y` for each category in `x`, and each in `by`. The ghost is an outline."""
    levels = levels or {}
    place = {"x": _categories(data, x), "y": _scale(y, [0, *data[y], *levels.values()])}
    place["y"]["stack"] = None
    if by and by != x:
        place["xOffset"] = {"field": by, "scale": {"domain": _distinct(data[by])}}
    ghost = {"type": "bar", "filled": False, "color": INK, "strokeDash": [4, 3], "strokeWidth": 1}
    now = _layer(NOW, {"type": "bar", "color": COLOURS[0]}, place | _colours(data, by))
    return Panel(title, data, {"layer": [now, _layer(GHOST, ghost, place), *_rules("y", levels)]})


def cells(data: pd.DataFrame, *, x: str, y: str, value: str, title: str) -> Panel:
    """A grid of discs whose areas are `value`, such as a probability. The ghost is their rims."""
    across, up = _categories(data, x), _categories(data, y)
    up["scale"]["domain"].reverse()
    widest = 190 / max(len(axis["scale"]["domain"]) for axis in (across, up))  # in pixels
    size = _scale(value, [0, *data[value]], nice=False, range=[0, (1.2 * widest) ** 2])
    encoding = {"x": across, "y": up, "size": size | {"legend": None}}
    now = {"type": "point", "filled": True, "color": COLOURS[0], "opacity": 0.8}
    ghost = {"type": "point", "color": INK, "strokeDash": [3, 2], "strokeWidth": 1}
    layers = [_layer(NOW, now, encoding), _layer(GHOST, ghost, encoding)]
    return Panel(title, data, {"layer": layers})


def _layer(data: Spec, mark: Spec, encoding: Spec) -> Spec:
    return {"data": data, "mark": mark, "encoding": encoding}


def _scale(field: str, values: Any, nice: bool = True, **more: Any) -> Spec:
    domain = [float(f"{end:.5g}") for end in pd.Series(values, dtype=float).agg(["min", "max"])]
    scale = {"domain": domain, "nice": nice, "zero": False, **more}
    return {"field": field, "title": field, "type": "quantitative", "scale": scale}


def _categories(data: pd.DataFrame, field: str) -> Spec:
    scale = {"domain": _distinct(data[field])}
    return {"field": field, "type": "ordinal", "scale": scale, "axis": {"labelAngle": 0}}


def _colours(data: pd.DataFrame, by: str | None) -> Spec:
    if by is None:
        return {}
    names = _distinct(data[by])
    legend = {"columns": 1 if max(len(str(name)) for name in names) > 18 else 2}
    scale = {"domain": names, "range": COLOURS[: len(names)]}
    return {"color": {"field": by, "type": "nominal", "scale": scale, "legend": legend}}


def _distinct(column: pd.Series) -> list[Any]:
    return list(dict.fromkeys(column.tolist()))


def _rules(axis: str, places: Mapping[str, float]) -> list[Spec]:
    """A dotted line across the panel at each of the `places`, with its label."""
    if not places:
        return []
    data = {"values": [{"label": label, "at": float(f"{at:.5g}")} for label, at in places.items()]}
    at = {axis: {"field": "at", "type": "quantitative"}}
    corner = {"x": 0, "baseline": "bottom"} if axis == "y" else {"y": 0, "baseline": "top"}
    text = {"type": "text", "align": "left", "dx": 4, "dy": -2, "color": "#5A616B", **corner}
    return [
        _layer(data, {"type": "rule", "color": INK, "strokeDash": [1, 3]}, at),
        _layer(data, text, at | {"text": {"field": "label"}}),
    ]
