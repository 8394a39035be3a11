"""The computed paragraphs on single industries, which record their results."""

from collections.abc import Mapping

import numpy as np

from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.model import Model
from cartels.capacity.results import Collusion
from cartels.capacity.search import Search
from cartels.capacity.stage import StageGame, solve_stage_game
from cartels.capacity.states import DEMAND, falls_in
from cartels.replication.capacity.experiments import industry as facts
from cartels.replication.capacity.experiments.industry import Industry
from cartels.replication.capacity.pages.words import count, some
from cartels.report import Page, listed
from cartels.report.published import published

TYPES = {"S": "symmetric", "A": "asymmetric", "P": "preemption"}


def setting(model: Model) -> str:
    return (
        f"δ = {model.depreciation:g}, r = {model.discount_rate:g}, "
        f"ρ = {model.demand_persistence:g} and η = {model.capacity_hardness:g}"
    )


def printed_numbers(page: Page, exhibit: str) -> str:
    """The numbers that the paper's text gives for a figure, to end its caption."""
    paper = published("capacity")
    words = {
        "Figure 3": "The paper puts that border at {} plants in all, for d = {}.".format(
            *(listed(list(map(str, part))) for part in (paper["border"].values(), paper["border"]))
        ),
        "Figure 4": f"The paper has rivals aim at about {paper['favoured_plants']} plants.",
        "Figure 6": "The paper's modes are {kA} for kA, and {kB} for kB.".format(**paper["modes"]),
        "Figure 10": "The paper counts {} equilibria at these values of ρ.".format(
            listed(list(map(str, paper["equilibria_by_persistence"].values())))
        ),
    }
    return words[exhibit] if page.applies else ""


def equilibria(page: Page, industry: Industry) -> str:
    rivals, cartels, kind = industry.competitive, industry.collusive, industry.long_run.type()
    page.result("competitive equilibria", len(rivals.groups), 0)
    page.result("starts reaching the one shown", len(rivals.groups[0]), 0)
    page.result("collusive equilibria", len(cartels.groups), 0)
    return (
        f"{_starts(rivals)} At peak demand its most frequent capacities are "
        f"{industry.long_run.mode(industry.model.demand_levels)}, which makes it type {kind} "
        f"({TYPES[kind]}). With it as the punishment for cheating, we find "
        f"{count(len(cartels.groups), 'collusive equilibrium')}."
    )


def capacities(page: Page, industry: Industry) -> str:
    runs = {"Competition": industry.long_run}
    runs |= {name: limiting_distribution(cartel) for name, cartel in industry.cartels.items()}
    lines = ["Averaged over demand states:\n"]
    for name, run in runs.items():
        plants = page.result(f"{name}: plants", facts.capacities(run).mean())
        index = page.result(f"{name}: Herfindahl index", facts.concentration(run).mean(), 3)
        lines.append(f"- {name}: {plants} plants a firm, and a Herfindahl index of {index}.")
    return "\n".join(lines)


def incentives(page: Page, industry: Industry) -> str:
    paragraphs = []
    for name, cartel in industry.cartels.items():
        gain = cartel.incremental_value
        mean = page.result(f"{name}: mean Ω", np.sum(gain * industry.long_run.probability), 1)
        least = page.result(f"{name}: least Ω", gain.min(), 1).replace("-", "−")
        page.result(f"{name}: price wars", int(cartel.price_war.sum()), 0)
        chance = 100 * industry.chance_that_a_drop_helps(cartel).mean()
        helps = page.result(f"{name}: per cent of drops that raise the smaller Ω", chance, 0)
        wars = some(cartel.price_war, "state") if cartel.price_war.any() else "no state"
        paragraphs.append(
            f"**{name}.** Weighted by the time that competition spends in each state, Ω averages "
            f"{mean}. The cartel needs a price war in {wars}, and Ω is {least} "
            f"at its lowest, so by our test {_fate(cartel)}. "
            "A cartel needs both firms, so the smaller of their two Ω decides; "
            f"{helps}% of drops in demand raise it."
        )
    return "\n\n".join([*paragraphs, cheating(page, solve_stage_game(industry.model))])


def cheating(page: Page, game: StageGame) -> str:
    negative = game.cheated_quantity < 0
    page.result("states with negative sales", negative.sum(), 0)
    if not negative.any():
        return "A firm that is cheated never sells less than nothing."
    return (
        "A cheat follows the paper's linear demand curve wherever it leads. In "
        f"{some(negative, 'state')} its rival would then sell less than nothing, which overstates "
        'the gain from cheating. `cheat_sales = "capped"` rules that out.'
    )


def drops(page: Page, industries: Mapping[str, Industry]) -> str:
    shares = []
    for label, industry in industries.items():
        raised = 100 * falls_in(industry.cartel.incremental_value, DEMAND).mean()
        share = page.result(f"per cent raised by a drop, {label}", raised, 0)
        where, _, which = label.partition(", ")
        shares.append(f"{share}% at {where}" + f" ({which} equilibrium)" * bool(which))
    return f"The share of all states in which a drop in demand raises Ω is {listed(shares)}."


def _starts(found: Search) -> str:
    if found.equilibria[0].method != "iteration":
        return (
            "The paper's iteration cycles from every random start. Path-following leads to "
            "the competitive equilibrium shown, and there may be others."
        )
    reached, starts = len(found.groups[0]), sum(map(len, found.groups)) + found.cycling
    if len(found.groups) > 1:
        return (
            f"Random starts lead to {len(found.groups)} competitive equilibria. We show the "
            f"commonest, which is reached from {reached} of the {starts}."
        )
    if found.cycling:
        return (
            f"The paper's iteration cycles from {found.cycling} of {starts} random starts, and "
            "otherwise reaches the competitive equilibrium shown."
        )
    if starts == 1:
        return "A single random start leads to the competitive equilibrium shown."
    return f"All {starts} random starts lead to the same competitive equilibrium."


def _fate(cartel: Collusion) -> str:
    if not cartel.stable:
        return "it is not stable"
    if cartel.price_war.mean() > 0.5:
        return "no firm would leave, but a cartel that is at war in most states is one in name only"
    return "it is stable"
