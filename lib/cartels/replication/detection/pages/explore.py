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
from cartels.replication.detection.pages.common import money
from cartels.replication.detection.sections import MODEL, Explore
from cartels.report import Page
from cartels.report.charts import lines
from cartels.report.explorer import Explorer, Position, command
from cartels.report.text import number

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
    margin = settings.max_price / 80
    span = min(prices) - margin, max(prices) + margin
    axes: dict[str, Any] = {"x": "Period", "y": "Price", "span": span}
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
    peak, steady = (number(price, 1, significant=3) for price in (path.peak, path.steady))
    peaks = f", peaks at {peak}" if path.overshoot >= 0.004 * path.steady else ""
    return (
        f"At constant cost, price first reaches its long-run level in period {path.arrival:.0f}"
        f"{peaks} and ends near {steady}. Expected profit, discounted and net of penalties, is "
        f"{money(value)} with the cartel and {money(path.competing)} without"
        f"{', so the cartel is deterred' if value < path.competing else ''}."
    )


def answer(page: Page, model: Model, found: Outcomes) -> str:
    gamma, alpha = model.damage_multiple, model.detection_scale
    (least, calm), (most, alert) = min(found), max(found)
    slow = [found[gamma, scale].landmarks.arrival for scale in (calm, alert)]
    level = [found[multiple, alpha].landmarks.steady for multiple in (least, most)]
    pays = sum(o.landmarks["first value"] > o.landmarks.competing for o in found.values())
    slowest = page.result("arrival_most_alert", slow[1], 0)
    quickest = page.result("arrival_least_alert", slow[0], 0)
    first = page.result("price_least_damages", level[0], 1, significant=3)
    last = page.result("price_most_damages", level[1], 1, significant=3)
    buyers = f"At constant cost, the cartel first reaches its long-run price in period {slowest}."
    if calm < alert:
        buyers = f"""Alert buyers {"slow" if slow[1] > slow[0] else "do not slow"} the cartel's
            move from the no-cartel price of {model.competitive_price(model.middle_cost):g}. At
            constant cost, it first reaches its long-run price in period {slowest} if buyers are at
            their most alert, and in period {quickest} at their least."""
    damages = f"That price is {first}."
    if least < most:
        damages = f"""Damages {"lower" if level[1] < level[0] else "do not lower"} that price: it
            goes from {first} to {last} as they rise from {least:g} to {most:g} times the
            overcharge."""
    where = f"{out_of(pays, len(found))} positions"
    if len(found) == 1:
        where = "this position" if pays else "no position"
    rest = "Where it does not, the cartel is deterred, and we show one that forms anyway."
    return f"""
        {buyers} {damages} If no member cheats, colluding pays at {where} of the sliders.
        {rest if pays < len(found) else ""}
    """


def out_of(count: int, total: int) -> str:
    return f"all {total}" if count == total else f"{count or 'none'} of the {total}"
