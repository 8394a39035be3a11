"""The explorer: damages and buyers' alertness against the cartel's price."""

from typing import Any

import pandas as pd

from cartels.detection.model import Model
from cartels.replication.detection.experiments.penalties import (
    FORMATION,
    Outcome,
    Outcomes,
    sliders,
)
from cartels.replication.detection.sections import MODEL, Explore
from cartels.report import Page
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


def answer(page: Page, model: Model, found: Outcomes) -> str:
    gamma, alpha = model.damage_multiple, model.detection_scale
    (least, calm), (most, alert) = min(found), max(found)
    slow = [found[gamma, scale].landmarks.arrival for scale in (calm, alert)]
    level = [found[multiple, alpha].landmarks.steady for multiple in (least, most)]
    pays = sum(o.landmarks["first value"] > o.landmarks.competing for o in found.values())
    return f"""
        Alert buyers {"slow" if slow[1] > slow[0] else "do not slow"} the cartel's climb from the
        no-cartel price of {model.competitive_price(model.middle_cost):g}. At constant cost, it
        first reaches its long-run price in period {page.result("arrival_most_alert", slow[1], 0)}
        if buyers are at their most alert, and in period
        {page.result("arrival_least_alert", slow[0], 0)} at their least.
        Damages {"lower" if level[1] < level[0] else "do not lower"} that price: it goes from
        {page.result("price_least_damages", level[0], 1)} to
        {page.result("price_most_damages", level[1], 1)} as they rise from {least:g} to {most:g}
        times the overcharge. If no member cheats, colluding pays at
        {out_of(pays, len(found))} positions of the sliders.
    """


def out_of(count: int, total: int) -> str:
    return f"all {total}" if count == total else f"{count or 'none'} of the {total}"
