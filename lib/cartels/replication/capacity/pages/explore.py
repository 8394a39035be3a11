"""The explorer: market structure beside the worth of a cartel, and what it says of them."""

from itertools import compress
from statistics import fmean

import numpy as np

from cartels.replication.capacity.experiments import explore
from cartels.replication.capacity.experiments.industry import FALLS, Industry
from cartels.replication.capacity.pages.words import count, some
from cartels.replication.capacity.sections import Explore
from cartels.report import Page
from cartels.report.charts import cells, lines
from cartels.report.explorer import Explorer, Position, Slider, command
from cartels.report.text import number

STRUCTURES = {
    "S": "At peak demand the likeliest outcome is a tie (type S)",
    "A": "At peak demand the likeliest outcome is a lead of one plant (type A)",
    "P": "Rivals race for dominance (type P)",
}


def explorer(industries: explore.Industries, settings: Explore) -> Explorer:
    demands = range(1, settings.demand_levels + 1)
    sliders = [
        Slider(
            "depreciation",
            "Depreciation: the chance of losing a plant (δ)",
            settings.depreciations,
            settings.depreciation,
        ),
        Slider(
            "discount_rate",
            "Impatience: the discount rate (r)",
            settings.discount_rates,
            settings.discount_rate,
        ),
        Slider("demand", "Demand today, from slump to boom (d)", demands, settings.middle_demand),
    ]
    structure, worth = explore.frames(industries)
    panels = [
        cells(
            structure,
            x=explore.OWN,
            y=explore.OTHER,
            value=explore.CHANCE,
            title="How often rivals hold each capacity",
        ),
        lines(
            worth,
            x=explore.SHOCK,
            y=explore.GAIN,
            by=explore.FIRM,
            title="What a cartel is worth after a shock",
            levels={"no gain": 0},
            marks={"today": 0},
        ),
    ]
    fates = {point: fate(found, settings.seed) for point, found in industries.items()}

    def says(at: Position) -> str:
        point = at["depreciation"], at["discount_rate"]
        return f"{position(industries[point], at['demand'])} {fates[point]}"

    def run(at: Position) -> str:
        return command("capacity/asymmetric", dict(settings) | at)

    return Explorer(sliders, panels, says, run)


def position(industry: Industry, demand: int) -> str:
    text = f"{STRUCTURES[industry.long_run.type()]}{_which(industry)}."
    if demand == 1:
        return f"{text} Demand can fall no further."
    falls, before, after = _slump(industry, demand)
    old, new = (number(gain, 1, significant=2) for gain in (before, after))
    if old == new:
        change = f"leaves the larger firm's gain per period at {new}"
    else:
        verb = "raises" if after > before else "lowers"
        change = f"{verb} the larger firm's gain per period from {old} to {new}"
    return f"{text} A drop of {count(falls, 'step')} {change.replace('-', '−')}."


def fate(industry: Industry, seed: int) -> str:
    cartel, found = industry.cartel, len(industry.collusive.groups)
    name = "By our test the cartel" + f" (the commonest of {found} equilibria)" * (found > 1)
    if cartel.stable:
        wars = " in name only, with price wars in most states" * bool(cartel.price_war.mean() > 0.5)
        return f"{name} is stable{wars}."
    if explore.stable_if_capped(industry, seed):
        return f"{name} is unstable, but only because a cheat may sell more than a monopolist."
    return f"{name} is unstable: in some states a firm would rather compete for ever."


def answer(page: Page, industries: explore.Industries, settings: Explore) -> str:
    slumps = [_slump(found, settings.middle_demand) for found in industries.values()]
    page.result("mean gain of the larger firm", fmean(before for _, before, _ in slumps))
    raised = np.array([after > before for _, before, after in slumps])
    page.result("industries where a slump raises the gain", raised.sum(), 0)
    text = (
        f"With capacity fixed, a sudden drop of {count(slumps[0][0], 'step')} from middling demand "
        f"raises what a cartel is worth to the larger firm in {some(raised, 'setting')} here. "
    )
    race = np.array([found.long_run.type() == "P" for found in industries.values()])
    page.result("industries with a race", race.sum(), 0)
    if not race.any():
        return f"{text}Nowhere do the firms race for dominance."
    rate = np.array([rate for _, rate in industries])[race].max()
    unstable = np.array([not found.cartel.stable for found in industries.values()])
    others = "" if race.all() else f", and in {some(unstable[~race], 'other setting')}"
    if calm := list(compress(industries.values(), unstable & ~race)):
        left = sum(not explore.stable_if_capped(found, settings.seed) for found in calm)
        others += f" ({left or 'none'} if a cheat cannot outsell a monopolist)"
    return (
        f"{text}Firms race for dominance only at discount rates up to {rate:g}. By our test the "
        f"cartel is unstable in {some(unstable[race], 'race')}{others}."
    )


def _slump(industry: Industry, demand: int) -> tuple[int, float, float]:
    """The deepest drop drawn, and the larger firm's gain before and after it."""
    falls, larger = min(FALLS, demand - 1), explore.gains(industry, demand)[0]
    return falls, larger[demand - 1], larger[demand - 1 - falls]


def _which(industry: Industry) -> str:
    if industry.competition.method != "iteration":
        return ", in the equilibrium that path-following reaches"
    found = len(industry.competitive.groups)
    return f", in the commonest of {found} equilibria found" if found > 1 else ""
