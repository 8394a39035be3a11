"""The computed paragraphs that the three industry notebooks share. Each records its results."""

import numpy as np

from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.model import Model
from cartels.replication.capacity.experiments import industry as facts
from cartels.replication.capacity.experiments.industry import Industry
from cartels.report import Page

TYPES = {"S": "symmetric", "A": "asymmetric", "P": "preemption"}


def setting(model: Model) -> str:
    return (
        f"δ = {model.depreciation:g}, r = {model.discount_rate:g}, "
        f"ρ = {model.demand_persistence:g} and η = {model.capacity_hardness:g}"
    )


def equilibria(page: Page, industry: Industry) -> str:
    rivals, cartels, kind = industry.competitive, industry.collusive, industry.long_run.type()
    count = page.result("competitive equilibria", len(rivals.groups), 0)
    reached = page.result("starts reaching the one shown", len(rivals.groups[0]), 0)
    text = f"Random starts find {count} competitive {_noun(count)}. The one shown is reached "
    if industry.competition.method == "iteration":
        text += f"from {reached} of them. "
    else:
        text += "by path-following, where the paper's iteration cycles. "
    text += (
        f"At peak demand its most frequent capacities are "
        f"{industry.long_run.mode(industry.model.demand_levels)}, which makes it type {kind} "
        f"({TYPES[kind]}). "
    )
    count = page.result("collusive equilibria", len(cartels.groups), 0)
    return f"{text}With it as the punishment, the cartel has {count} {_noun(count)}."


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
        least = page.result(f"{name}: least Ω", gain.min(), 1)
        wars = page.result(f"{name}: price wars", int(cartel.price_war.sum()), 0)
        chance = 100 * industry.chance_that_a_drop_helps(cartel).mean()
        helps = page.result(f"{name}: per cent of drops that raise the smaller Ω", chance, 0)
        paragraphs.append(
            f"**{name}.** Weighted by the time that competition spends in each state, Ω averages "
            f"{mean}. There is a price war in {wars} of the {gain.size} states, and Ω is {least} "
            f"at its lowest, so the cartel is {'stable' if cartel.stable else 'not stable'}. "
            "It needs both firms, so the smaller of their two Ω decides; "
            f"{helps}% of drops in demand raise it."
        )
    return "\n\n".join(paragraphs)


def _noun(count: str) -> str:
    return "equilibrium" if count == "1" else "equilibria"
