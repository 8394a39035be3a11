"""The few sentences that open each page. `checks` is empty unless the run is the paper's."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from cartels.capacity.model import Model
from cartels.capacity.stage import StageGame
from cartels.capacity.states import DEMAND, binding, falls_in
from cartels.replication.capacity.experiments import industry as facts
from cartels.replication.capacity.experiments import printed
from cartels.replication.capacity.experiments.industry import Industry
from cartels.replication.capacity.pages.beyond import answer as beyond
from cartels.replication.capacity.pages.beyond import fares, find
from cartels.replication.capacity.pages.words import count, some
from cartels.report import Check, Page, listed

__all__ = [
    "asymmetric",
    "beyond",
    "equilibrium_types",
    "preemption",
    "robustness",
    "stage_game",
    "symmetric",
]

STRUCTURES = {"S": "end up equal", "A": "end up one plant apart", "P": "race for dominance"}


def stage_game(page: Page, model: Model, game: StageGame, checks: Sequence[Check]) -> str:
    raised, tight = falls_in(game.gain, DEMAND), binding(model)[:, :, :-1]
    page.result("share of states where a drop raises the gain", raised.mean())
    places = {"binds": raised[tight], "is slack": raised[~tight]}
    found = [f"in {some(s, 'state')} where capacity {name}" for name, s in places.items() if s.size]
    text = f"A drop in demand raises what a cartel adds to a period's profit {listed(found)}."
    if not checks:
        return text
    border = all(check.holds for check in checks if check.exhibit == "Figure 3")
    where = f"The paper draws {'the same' if border else 'another'} border"
    return f"{text} {where} in the demand states that it shows. {_tally(checks)}"


def equilibrium_types(cells: pd.DataFrame, checks: Sequence[Check]) -> str:
    found: list[str] = []
    for kind, outcome in STRUCTURES.items():
        if len(own := cells[cells["types"].str.contains(kind)]):
            medians = "{:g} and {:g}" if found else "median depreciation {:g}, discount rate {:g}"
            found.append(f"{outcome} in {len(own)} ({medians.format(*own[['δ', 'r']].median())})")
    several = "; some allow more than one" if (cells["types"].str.count("[PAS]") > 1).any() else ""
    text = f"Among {count(len(cells), 'setting')}, rivals can {listed(found)}{several}."
    if not checks:
        return text if found else "We find no equilibrium in any of these settings."
    corners = all(check.holds for check in checks if check.supports)
    return (
        f"{text} {'Each' if corners else 'Not every'} type holds its corner of the paper's map. "
        f"We match {some(printed.agreement(cells)['exact'].to_numpy(), 'printed cell')}, counting "
        "those that need a solver of our own."
    )


def asymmetric(industry: Industry, checks: Sequence[Check]) -> str:
    model, chances = industry.model, industry.long_run.probability
    share = np.sum(industry.cartel.incremental_value * chances)
    share /= np.sum(industry.competition.value * chances)
    text = (
        f"At depreciation of {model.depreciation:g} and a discount rate of {model.discount_rate:g},"
        f" a cartel {'raises' if share >= 0 else 'lowers'} a firm's value by {abs(share):.0%} on "
        f"average{'' if industry.cartel.stable else ', but by our test it is not stable'}. "
        f"{_drops([industry.chance_that_a_drop_helps(industry.cartel).mean()])}"
    )
    if not checks:
        return text
    reversal = find(checks, "Lower demand typically")
    verdict = fares(reversal, "if we read it as applying after they adjust")
    return f"{text} The paper's claim that lower demand typically works against a cartel {verdict}."


def symmetric(industry: Industry, checks: Sequence[Check]) -> str:
    held = facts.capacities(industry.long_run)
    chances = [industry.chance_that_a_drop_helps(c).mean() for c in industry.cartels.values()]
    text = (
        f"At depreciation of {industry.model.depreciation:g}, rivals tend to "
        f"{STRUCTURES[industry.long_run.type()]}, with {held[-1]:.1f} plants a firm on average at "
        f"peak demand and {held[0]:.1f} at the trough. {_drops(chances)}"
    )
    if not checks:
        return text
    verdict = fares(find(checks, "A drop is more likely"))
    return f"{text} The paper's claim that this is likelier than with short-lived plants {verdict}."


def preemption(industry: Industry, checks: Sequence[Check]) -> str:
    model, cartel = industry.model, industry.cartel
    small, large = industry.long_run.mode(model.demand_levels)
    text = (
        f"At a discount rate of {model.discount_rate:g}, rivals "
        f"{STRUCTURES[industry.long_run.type()]}: at peak demand they most often hold {large} and "
        f"{count(small, 'plant')}. "
    )
    if cartel.stable:
        text += "By our test the cartel is stable: no firm would ever rather compete."
    else:
        leaves = some(facts.deciding(cartel) < 0, "state")
        text += f"By our test the cartel is unstable: in {leaves}, a firm would rather compete."
    if not checks:
        return text
    patience = find(checks, "Lowering r")
    text += f" The paper's claim that patience can cause this {fares(patience, 'by that test')}."
    if patience.holds and (misses := [name for name, held in patience.under.items() if not held]):
        hardness = "a hardness of capacity of " * all(name.startswith("η") for name in misses)
        text += f" With {hardness}{listed(misses, 'or')}, patience does not tip this industry."
    return text


def robustness(industries: Mapping[str, Industry], checks: Sequence[Check]) -> str:
    strictly, mostly = (
        pd.DataFrame(facts.main_effects(i, everywhere=strict) for i in industries.values()).all()
        for strict in (True, False)
    )
    rest = ", and the rest in most states" if mostly.all() and not strictly.all() else ""
    unstable = [label for label, found in industries.items() if not found.cartel.stable]
    text = (
        "At every hardness of capacity (η) and persistence of demand (ρ) tried, we find "
        f"{some(strictly.to_numpy(), 'conclusion')} of [Table A](#table-a){rest}. By our test the "
        f"cartel is {f'unstable at {listed(unstable)}' if unstable else 'stable throughout'}."
    )
    if not checks:
        return text
    verdict = fares(find(checks, "S, cartel: equilibria"), "if we solve without price wars first")
    return f"{text} The paper's count of cartel equilibria {verdict}. {_tally(checks)}"


def _drops(chances: Sequence[float]) -> str:
    """From the chance that a drop raises the smaller Ω, in each collusive equilibrium."""
    shares = " or ".join(dict.fromkeys(f"{chance:.0%}" for chance in sorted(chances)))
    return (
        f"Before capacities adjust, {shares} of drops in demand make a cartel worth more to the "
        "firm that has less to gain from it."
    )


def _tally(checks: Sequence[Check]) -> str:
    judged = [check for check in checks if check.scored and check.holds is not None]
    held = sum(bool(check.holds) for check in judged)
    read = sum(bool(check.holds and check.reading) for check in judged)
    readings = f", {read} of them under a reading" if read else ""
    return f"Of our {len(judged)} checks of the paper here, {held} hold{readings}."
