"""The explorer's panels and sentences."""

import numpy as np
import pandas as pd

from cartels.replication.stakes.experiments.explore import (
    CRITICAL,
    GAINS,
    NEEDS,
    PRICES,
    against_bertrand,
)
from cartels.report.charts import GHOST, NOW, Panel, Spec, bars
from cartels.report.palette import GREEN, GREY, INK, VERMILION
from cartels.stakes.enforcement import critical_discount_factors
from cartels.stakes.market import Array, Market
from cartels.stakes.pricing import equilibrium

OUTCOMES = ["Both keep to them", "A firm cheats"]
GAIN = "Profit, % above competition"


def prices(market: Market, table: pd.DataFrame, sets: dict[float, Array]) -> Panel:
    """A point for the prices, over the no-deviation set of its discount factor."""
    data = table[PRICES].reset_index()
    data["Outcome"] = np.where(table["holds"], *OUTCOMES)
    data["set"] = data["patience"].map(list(sets).index)

    everything = np.vstack([table[PRICES], *sets.values()])
    margin = 0.08 * np.ptp(everything, axis=0)
    ends = _short(np.array([everything.min(axis=0) - margin, everything.max(axis=0) + margin]).T)
    place: Spec = {
        axis: {"field": name, "type": "quantitative", "scale": {"domain": domain, "nice": False}}
        for axis, name, domain in zip("xy", PRICES, ends, strict=True)
    }
    # Each outline is stored once, and looked up by its number.
    outlines = [
        {"set": number, **dict(zip(PRICES, _short(outline.T), strict=True))}
        for number, outline in enumerate(sets.values())
    ]
    stored = {"data": {"values": outlines}, "key": "set", "fields": PRICES}
    outline = {
        "transform": [
            {"lookup": "set", "from": stored, "as": ["across", "up"]},
            {"flatten": ["across", "up"], "as": PRICES},
        ],
        "encoding": place | {"order": {"value": None}},
    }
    poles = {"Competition": 0, "Joint maximum": 1}
    named = [
        {"name": name, **dict(zip(PRICES, _short(equilibrium(market, stake).prices), strict=True))}
        for name, stake in poles.items()
    ]
    pole = {"data": {"values": named}, "encoding": place | {"text": {"field": "name"}}}
    colours = {"domain": OUTCOMES, "range": [GREEN, VERMILION]}
    by_outcome = {"color": {"field": "Outcome", "scale": colours}}
    shaded = {"fill": GREEN, "fillOpacity": 0.16, "stroke": GREEN, "strokeWidth": 1}
    dashed = {"stroke": GREY, "strokeDash": [4, 3], "strokeWidth": 1}
    point = {"type": "point", "size": 170}
    layers = [
        outline | {"data": NOW, "mark": {"type": "line", **shaded}},
        outline | {"data": GHOST, "mark": {"type": "line", **dashed}},
        {"data": GHOST, "mark": point | dashed, "encoding": place},
        {
            "data": NOW,
            "mark": point | {"filled": True, "opacity": 1},
            "encoding": place | by_outcome,
        },
        pole | {"mark": {"type": "circle", "size": 18, "color": INK}, "encoding": place},
        pole | {"mark": {"type": "text", "align": "left", "dx": 13, "dy": 9, "color": INK}},
    ]
    return Panel("Prices, and those that can be enforced", data, {"layer": layers})


def incentives(table: pd.DataFrame) -> Panel:
    """The two sides of (21) for each firm."""
    series = pd.MultiIndex.from_product(
        [["Its gain", "Gain it needs"], ["1", "2"]], names=["Side", "Firm"]
    )
    data = table[GAINS + NEEDS].set_axis(series, axis=1).melt(value_name=GAIN, ignore_index=False)
    title = "A firm cheats if it gains too little"
    return bars(data.reset_index(), x="Firm", y=GAIN, by="Side", title=title)


def _short(values: Array) -> list:
    """With five significant digits, so that the stored page is the same on every machine."""
    return np.vectorize(lambda value: float(f"{value:.5g}"))(values).tolist()


def position(row: pd.Series) -> str:
    """Of one row of `explore.outcomes`."""
    critical = row[CRITICAL].to_numpy(float)
    if not critical.any():
        return "These are the competitive prices, which need no enforcing."
    firm, most = critical.argmax() + 1, critical.max()
    prices = f"On average, prices are {compared(row['rise'], 0, 'under competition')}"
    if row["holds"]:
        return f"{prices}. Both firms keep to them, since β is at least {most:.3f}."
    if most >= 1:
        return f"{prices}. Firm {firm} would rather compete, and cheats however patient it is."
    return f"{prices}. Firm {firm} cheats, and would keep to them only if β reached {most:.3f}."


def answer(market: Market, name: str = "our example") -> str:
    def patience(stake: float) -> str:
        return needed(critical_discount_factors(market, equilibrium(market, stake).prices).max())

    half, full = (against_bertrand(market, stake).price for stake in (0.5, 1))
    return f"""
        That depends on their patience: the discount factor, or weight on next period's profit. In
        {name}, cheating ends collusion for ever. If each firm prices as if it owned half of
        its rival, prices are {compared(half, 0, "under competition")}, and keeping to them takes
        {patience(0.5)}. Prices that maximise joint profit are {compared(full, 0)}, and take
        {patience(1)}.
    """


def compared(percent: float, decimals: int = 1, than: str = "") -> str:
    """As in "7.2% higher", or "7.2% higher than under competition"."""
    if round(percent, decimals) == 0:
        return f"about the same as {than}" if than else "about the same"
    change = f"{abs(percent):.{decimals}f}% {'higher' if percent > 0 else 'lower'}"
    return f"{change} than {than}" if than else change


def needed(critical: float, decimals: int = 2) -> str:
    """What a firm or an agreement needs, given its critical discount factor."""
    if critical >= 1:
        return "more patience than any firm has"
    return f"a discount factor of {critical:.{decimals}f} or more" if critical else "no patience"
