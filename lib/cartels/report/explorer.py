"""Sliders over solved points: the data of the site's explorers, and their still picture."""

import itertools
import json
import math
import shlex
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from cartels.errors import CartelsError, InputError
from cartels.inputs.files import written
from cartels.report.charts import CONFIG, Panel, Spec
from cartels.report.settings import schema

Position = dict[str, Any]  # a value for each slider, by name
VERSION = 1  # of `Explorer.contents`, which is stored in executed notebooks
MAX_POSITIONS = 2000
WIDTH, HEIGHT = 620, 240  # of the plotting area, in pixels; panels share the width


@dataclass(frozen=True)
class Slider:
    """`name` is its column in the panels' data. `home` is the run's own value, and the ghost's."""

    name: str
    label: str
    values: Sequence[Any]
    home: Any
    write: Callable[[Any], str] = lambda value: value if isinstance(value, str) else f"{value:g}"

    @property
    def stops(self) -> list[Any]:
        """Its values and `home`, each once: numbers ascending, and words in the order given."""
        stops = list(dict.fromkeys([*self.values, self.home]))
        return stops if any(isinstance(stop, str) for stop in stops) else sorted(stops)


def positions(sliders: Sequence[Slider]) -> list[Position]:
    """Every combination of the sliders' stops, the last slider moving fastest."""
    if (count := math.prod(len(slider.stops) for slider in sliders)) > MAX_POSITIONS:
        raise InputError(f"The sliders have {count:,} positions; a page holds {MAX_POSITIONS:,}.")
    names = [slider.name for slider in sliders]
    combinations = itertools.product(*(slider.stops for slider in sliders))
    return [dict(zip(names, values, strict=True)) for values in combinations]


def command(notebook: str, values: Mapping[str, Any]) -> str:
    """The `cartels run` line for `values`, without the defaults and the names that it lacks."""
    kind = schema(notebook)
    names = [name for name in kind.offered or kind.model_fields if name in values]
    usual = kind().model_dump(mode="json")
    given = kind.parse({name: values[name] for name in names}).model_dump(mode="json")
    words = ["cartels", "run", notebook]
    for name in names:
        if (value := given[name]) != usual[name]:
            words += ["-p", name, value if isinstance(value, str) else written(value)]
    return shlex.join(words)


@dataclass(frozen=True)
class Explorer:
    """For each position, `says` gives a sentence in plain text, and `run` a `command`."""

    sliders: Sequence[Slider]
    panels: Sequence[Panel]
    says: Callable[[Position], str]
    run: Callable[[Position], str]

    @property
    def data(self) -> pd.DataFrame:
        """The rows of all panels."""
        rows = pd.concat({panel.title: panel.data for panel in self.panels}, names=["panel"])
        return rows.reset_index("panel").reset_index(drop=True)

    def contents(self, home: str) -> dict[str, Any]:
        """All that the browser needs, in the order of `positions`. `home` is what to call it."""
        everywhere = positions(self.sliders)
        return {
            "version": VERSION,
            "home": home,
            "start": everywhere.index({slider.name: slider.home for slider in self.sliders}),
            "sliders": [
                {"name": s.name, "label": s.label, "stops": s.stops}
                | {"texts": list(map(s.write, s.stops)), "home": s.stops.index(s.home)}
                for s in self.sliders
            ],
            "panels": [_panel(panel, everywhere) for panel in self.panels],
            "says": [" ".join(self.says(position).split()) for position in everywhere],
            "commands": [self.run(position) for position in everywhere],
            "config": CONFIG,
        }


def _panel(panel: Panel, everywhere: list[Position]) -> dict[str, Any]:
    """Its distinct frames, column by column, and which of them each position shows."""
    names = [name for name in everywhere[0] if name in panel.data]
    plotted = panel.data.drop(columns=names)
    columns = {name: list(map(_rounded, column.tolist())) for name, column in plotted.items()}
    rows: dict[tuple[Any, ...], list[int]] = {}
    for row, key in enumerate(panel.data[names].to_numpy(dtype=object)):
        rows.setdefault(tuple(key), []).append(row)
    order = {key: index for index, key in enumerate(rows)}
    keys = [tuple(position[name] for name in names) for position in everywhere]
    if missing := [key for key in keys if key not in order]:
        raise CartelsError(f"The panel {panel.title!r} has no rows for {names} = {missing[0]}.")
    frames = [
        {n: [column[i] for i in own] for n, column in columns.items()} for own in rows.values()
    ]
    # What is the same in every frame, as the x axis mostly is, is stored once.
    shared = {n: v for n, v in frames[0].items() if all(frame[n] == v for frame in frames)}
    return {
        "title": panel.title,
        "spec": panel.spec | {"height": HEIGHT},
        "shared": shared,
        "frames": [{n: v for n, v in frame.items() if n not in shared} for frame in frames],
        "shows": [order[key] for key in keys],
    }


def _rounded(value: Any) -> Any:
    if not isinstance(value, float):
        return value
    return float(f"{round(value, 10):z.5g}") if math.isfinite(value) else None


def packed(contents: dict[str, Any]) -> str:
    """One line of JSON, which is safe inside an HTML script element and a Markdown block."""
    text = json.dumps(contents, separators=(",", ":"), allow_nan=False, default=lambda x: x.item())
    return text.replace("<", r"\u003c").replace("`", r"\u0060")


def still(contents: dict[str, Any]) -> Spec:
    """A Vega-Lite chart of the panels side by side, with the sliders at home."""

    def at_home(panel: dict[str, Any]) -> Spec:
        columns = panel["shared"] | panel["frames"][panel["shows"][contents["start"]]]
        rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
        text = json.dumps(panel["spec"], default=lambda x: x.item())
        text = text.replace('{"name": "now"}', json.dumps({"values": rows}))
        spec = json.loads(text.replace('{"name": "ghost"}', '{"values": []}'))
        return spec | {"title": panel["title"], "width": WIDTH // len(contents["panels"])}

    apart = dict.fromkeys(("color", "size", "xOffset"), "independent")
    panels = list(map(at_home, contents["panels"]))
    return {"hconcat": panels, "resolve": {"scale": apart}, "config": CONFIG}
