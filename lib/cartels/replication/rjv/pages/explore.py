"""The explorer: what sharing and a cartel do to prices and welfare, from each start."""

import numpy as np
import pandas as pd

from cartels.replication.rjv.experiments.comparison import REGIMES
from cartels.replication.rjv.experiments.starts import ANY, Gap, Outlooks, costs
from cartels.replication.rjv.pages.common import idle
from cartels.replication.rjv.sections import Explore, Welfare
from cartels.report import Page
from cartels.report.charts import bars, lines
from cartels.report.explorer import Explorer, Position, Slider, command, positions

DATES = 21  # at most, on a path of prices; they crowd at its start, where it bends
NAMES = {"competition": "Competition in research", "cartel": "Research cartel"}
PRICE, GAIN, GAP = "Expected price", "Gain over no collaboration (%)", "Gap in starting costs"


def explorer(settings: Explore, found: Outlooks) -> Explorer:
    """`found` is `starts.outlooks`."""

    def start(gap: Gap) -> str:
        if isinstance(gap, str):
            return "any, as in the paper"
        return "{} (costs {} and {})".format(gap, *costs(settings.max_cost, gap))

    gaps: list[Gap] = [*settings.gaps, ANY]
    sliders = [
        Slider("starting_gap", "Gap between the firms' starting costs", gaps, ANY, start),
        Slider(
            "spillover",
            "Chance that an innovation is shared (γ)",
            settings.spillovers,
            settings.spillover,
        ),
        Slider(
            "cost_shock_probability",
            "Chance that a shock raises costs (δ)",
            settings.shock_probabilities,
            settings.cost_shock_probability,
        ),
    ]
    dates = np.unique(np.rint(settings.periods * np.linspace(0, 1, DATES) ** 2).astype(int))
    prices, gains = [], []
    for position in positions(sliders):
        gap, gamma, delta = place = tuple(position.values())
        for regime, name in NAMES.items():
            own, alone = found[regime, gamma, delta], found["competition", 0, delta]
            prices += [(*place, name, date, own.prices[gap][date]) for date in dates]
            gains += [(*place, name, str(g), own.gain(alone, g), g == gap) for g in gaps]
    keys = [*(slider.name for slider in sliders), "Regime"]
    paths = pd.DataFrame(prices, columns=[*keys, "Period", PRICE])
    heights = pd.DataFrame(gains, columns=[*keys, GAP, GAIN, "chosen"])
    welfare = bars(heights, x=GAP, y=GAIN, by="Regime", title="Welfare, discounted")
    welfare.spec["layer"][0]["encoding"]["opacity"] = {
        "condition": {"test": "datum.chosen", "value": 1},
        "value": 0.35,
    }
    return Explorer(
        sliders,
        [lines(paths, x="Period", y=PRICE, by="Regime", title="Prices"), welfare],
        says=lambda position: _sentence(found, position, settings.periods),
        run=lambda position: _command(settings, position),
    )


def _sentence(found: Outlooks, position: Position, periods: int) -> str:
    gap, gamma, delta = position.values()
    rivals, cartel = (found[regime, gamma, delta] for regime in REGIMES)
    effect = moves("discounted welfare", cartel.gain(rivals, gap))
    joint, separate = (f"{own.prices[gap][-1]:.2f}" for own in (cartel, rivals))
    contrast = "either way" if joint == separate else f"with the cartel and {separate} without"
    return (
        f"At this level of sharing, a cartel {effect}. "
        f"The expected price in period {periods} is {joint} {contrast}."
    )


def _command(settings: Explore, position: Position) -> str:
    """The welfare notebook, whose Table C has these numbers. It always solves γ = 0 and 1."""
    values = dict(settings) | position
    if position["starting_gap"] == ANY:
        del values["starting_gap"]
    if 0 < (gamma := position["spillover"]) < 1:
        values["low_spillover" if gamma < Welfare().high_spillover else "high_spillover"] = gamma
    return command("rjv/welfare", values)


def answer(page: Page, found: Outlooks) -> str:
    """The sentences that open the page."""
    settings = page.settings
    gamma, gap = settings.spillover, settings.gaps[0]
    rivals, cartel = (found[regime, gamma, settings.cost_shock_probability] for regime in REGIMES)
    near, anywhere = cartel.gain(rivals, gap), cartel.gain(rivals, ANY)
    page.result("cartel_gain_from_least_gap", near)
    page.result("cartel_gain_from_any_start", anywhere)
    low, high = costs(settings.max_cost, gap)
    start = f"costs start at {low} and {high}" if gap else f"both firms' costs start at {low}"
    paper = """The paper, judging by the long run, prefers this cartel to other collaborations; at
        its parameters our discounted measure agrees only if costs are nearly equal."""
    return f"""
        {idle(outlook.solution for outlook in found.values())}
        With {sharing(gamma)}, choosing research budgets as a cartel instead of separately
        {moves("discounted welfare", near)} if {start}, and {moves("it", anywhere)} if all starting
        costs are equally likely. {page.applies * paper}
    """


def sharing(spillover: float) -> str:
    """A spillover in words."""
    return {0.0: "no sharing", 1.0: "full sharing"}.get(spillover, f"a spillover of {spillover:g}")


def moves(what: str, percent: float) -> str:
    """What a change does, such as "raises welfare by 2.5%"."""
    if not np.isfinite(percent):
        return f"has no defined effect on {what}"
    if abs(percent) < 0.05:
        return f"leaves {what} all but unchanged"
    return f"{'raises' if percent > 0 else 'lowers'} {what} by {abs(percent):,.1f}%"
