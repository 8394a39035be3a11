"""The few sentences that open each page. `checks` is empty unless the run is the paper's."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from cartels.capacity.model import Model
from cartels.capacity.stage import StageGame
from cartels.replication.capacity.experiments import industry as facts
from cartels.replication.capacity.experiments import printed
from cartels.replication.capacity.experiments.cell import STABLE
from cartels.replication.capacity.experiments.industry import Industry
from cartels.replication.capacity.prose import count, listed, some
from cartels.report import Check, Page

STRUCTURES = {"S": "end up equal", "A": "end up one plant apart", "P": "race for dominance"}


def stage_game(page: Page, model: Model, game: StageGame, checks: Sequence[Check]) -> str:
    raised, tight = facts.falls_in(game.gain, facts.DEMAND), facts.binding(model)[:, :, :-1]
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
    reversal = _find(checks, "Lower demand typically")
    fares = _fares(reversal, "if we read it as applying after they adjust")
    return f"{text} The paper's claim that lower demand typically works against a cartel {fares}."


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
    fares = _fares(_find(checks, "A drop is more likely"))
    return f"{text} The paper's claim that this is likelier than with short-lived plants {fares}."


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
    patience = _find(checks, "Lowering r")
    text += f" The paper's claim that patience can cause this {_fares(patience, 'by that test')}."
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
    fares = _fares(_find(checks, "S, cartel: equilibria"), "if we solve without price wars first")
    return f"{text} The paper's count of cartel equilibria {fares}. {_tally(checks)}"


def beyond(cells: pd.DataFrame, capped: pd.DataFrame, model: Model, checks: Sequence[Check]) -> str:
    races, unstable = cells["types"].str.contains("P"), cells["cartel"] == "unstable"
    text = f"Firms can race for dominance in {some(races.to_numpy(), 'setting')}. By our test the "
    text += f"cartel is unstable in {count(unstable.sum(), 'setting')}"
    text += f", {(unstable & races).sum() or 'none'} of them races." if unstable.sum() > 1 else "."
    if capped.empty or (top := capped["M"].max()) <= model.capacity_levels:
        return text
    fates = capped.pivot(index=["δ", "r"], columns="M", values="cartel").isin(STABLE)
    if (kept := fates[top][fates[model.capacity_levels]].to_numpy()).size:
        text += (
            f" With room for {top} plants, a stable cartel stays stable in {some(kept, 'race')} "
            "among patient firms, in the one equilibrium that we follow."
        )
    if not checks:
        return text
    cap = _fares(_find(checks, "At M = 6 the cap"))
    artifact = _fares(_find(checks, "That stability"), "by our test")
    return (
        f"{text} On that evidence, the paper's claim that its cap of {model.capacity_levels} "
        f"explains this stability {artifact}; that it cuts races short {cap}."
    )


def _drops(chances: Sequence[float]) -> str:
    """From the chance that a drop raises the smaller Ω, in each collusive equilibrium."""
    shares = " or ".join(dict.fromkeys(f"{chance:.0%}" for chance in sorted(chances)))
    return (
        f"Before capacities adjust, {shares} of drops in demand make a cartel worth more to the "
        "firm that has less to gain from it."
    )


def _find(checks: Sequence[Check], opening: str) -> Check:
    return next(check for check in checks if check.statement.startswith(opening))


def _fares(check: Check, reading: str = "under a reading") -> str:
    if not check.holds:
        return "is not reproduced"
    return f"is reproduced {reading}" if check.reading else "is reproduced"


def _tally(checks: Sequence[Check]) -> str:
    judged = [check for check in checks if check.scored and check.holds is not None]
    held = sum(bool(check.holds) for check in judged)
    read = sum(bool(check.holds and check.reading) for check in judged)
    readings = f", {read} of them under a reading" if read else ""
    return f"Of our {len(judged)} checks of the paper here, {held} hold{readings}."
