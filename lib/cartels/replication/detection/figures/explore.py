"""The explorer: damages and buyers' alertness against the cartel's price."""

from typing import Any

import pandas as pd

from cartels.replication.detection.experiments.penalties import (
    FORMATION,
    Outcome,
    Outcomes,
    sliders,
)
from cartels.replication.detection.sections import MODEL, Explore
from cartels.report.charts import lines
from cartels.report.explorer import Explorer, Position, command

SHOWN = 80  # periods at constant cost
SERIES = {"price": "Cartel", "competitive_price": "No cartel"}


def explorer(settings: Explore, found: Outcomes) -> Explorer:
    names = ["damage_multiple", "detection_scale"]
    still = pd.concat({at: o.still[:SHOWN] for at, o in found.items()}, names=names)
    shaken = pd.concat({at: o.shaken for at, o in found.items()}, names=names)
    headers, keys = SERIES | {"period": "Period"}, [*names, "Period"]
    flat = still.reset_index(names).rename(columns=headers | {"price": "Price"})[[*keys, "Price"]]
    both = shaken.reset_index(names).rename(columns=headers)
    both = both.melt(keys, [*SERIES.values()], "Series", "Price")
    cost = settings.middle_cost
    levels = {
        "Monopoly": settings.monopoly_price(cost),
        "No cartel": settings.competitive_price(cost),
    }
    prices = [*flat.Price, *both.Price, *levels.values()]
    axes: dict[str, Any] = {"x": "Period", "y": "Price", "span": (min(prices) - 1, max(prices) + 1)}
    forms = {"Cartel forms": FORMATION}

    def run(position: Position) -> str:
        values = settings.model_dump(include={*MODEL, "nodes"}) | position
        more = {"method": "converged", "constant_cost": cost}
        return command("detection/deterministic-cost", values | more)

    return Explorer(
        sliders(settings),
        [
            lines(flat, **axes, title="If cost stays put", levels=levels),
            lines(both, **axes, by="Series", title="If cost moves", marks=forms),
        ],
        says=lambda at: _sentence(found[at["damage_multiple"], at["detection_scale"]]),
        run=run,
    )


def _sentence(outcome: Outcome) -> str:
    path = outcome.landmarks
    value = path["first value"]
    peak = f", peaks at {path.peak:.1f}" if path.overshoot >= 0.25 else ""
    return (
        f"At constant cost, price first reaches its long-run level in period {path.arrival:.0f}"
        f"{peak} and ends near {path.steady:.1f}. Expected profit, discounted and net of "
        f"penalties, is {value:z.0f} with the cartel and {path.competing:.0f} without."
    )
