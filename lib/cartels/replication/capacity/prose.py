"""The computed paragraphs of the notebooks. Each records its results."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.model import Model
from cartels.capacity.results import Collusion
from cartels.capacity.stage import StageGame, solve_stage_game
from cartels.replication.capacity.experiments import industry as facts
from cartels.replication.capacity.experiments import printed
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
    if industry.competition.method == "iteration":
        text = f"Random starts find {count} competitive {_noun(count)}. "
        text += f"The one shown is reached from {reached} of them. "
    else:
        text = "The paper's iteration cycles from every random start. Path-following leads to "
        text += "the competitive equilibrium shown, and there may be others. "
    text += (
        f"At peak demand its most frequent capacities are "
        f"{industry.long_run.mode(industry.model.demand_levels)}, which makes it type {kind} "
        f"({TYPES[kind]}). "
    )
    count = page.result("collusive equilibria", len(cartels.groups), 0)
    return f"{text}With it as the punishment, we find {count} collusive {_noun(count)}."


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
            f"at its lowest, so {_fate(cartel)}. "
            "A cartel needs both firms, so the smaller of their two Ω decides; "
            f"{helps}% of drops in demand raise it."
        )
    return "\n\n".join([*paragraphs, cheating(page, solve_stage_game(industry.model))])


def short_run(page: Page, model: Model, game: StageGame) -> str:
    raised, tight = facts.falls_in(game.gain, facts.DEMAND), facts.binding(model)[:, :, :-1]
    page.result("share of states where a drop raises the gain", raised.mean())
    return (
        f"A drop raises the gain in {raised[tight].sum()} of the {tight.sum()} states where "
        f"capacity binds, and in {raised[~tight].sum()} of the {(~tight).sum()} where it does not."
    )


def cheating(page: Page, game: StageGame) -> str:
    negative = page.result("states with negative sales", (game.cheated_quantity < 0).sum(), 0)
    if negative == "0":
        return "A firm that is cheated never sells less than nothing."
    return (
        f"A cheat follows the paper's linear demand curve wherever it leads. In {negative} of the "
        f"{game.gain.size} states its rival would then sell less than nothing, which overstates "
        'the gain from cheating. `cheat_sales = "capped"` rules that out.'
    )


def drops(page: Page, industries: Mapping[str, Industry]) -> str:
    shares = []
    for label, industry in industries.items():
        raised = 100 * facts.falls_in(industry.cartel.incremental_value, facts.DEMAND).mean()
        shares.append(
            f"{page.result(f'per cent raised by a drop, {label}', raised, 0)}% at {label}"
        )
    return f"The share of all states in which a drop in demand raises Ω is {'; '.join(shares)}."


def solved(page: Page, cells: pd.DataFrame) -> str:
    iterated, followed, unsolved = (
        page.result(method, (cells["method"] == method).sum(), 0)
        for method in ("iteration", "path-following", "unsolved")
    )
    return (
        f"Of the {len(cells)} cells, the paper's iteration solves {iterated}. Path-following "
        f"solves {followed} more, which carry a star below. That leaves {unsolved} unsolved "
        f"(a question mark on the maps). {_census(page, cells)}"
    )


def matches(page: Page, cells: pd.DataFrame) -> str:
    found = printed.agreement(cells)
    exact, overlap = (page.result(name, count, 0) for name, count in found.sum().items())
    same = cells[(cells["printed"] != "") & (cells["cause"] == "")]
    recounted = (same["equilibria"] != [len(entry.split()) for entry in same["printed"]]).sum()
    return (
        f"By the paper's own rule, {exact} of the {len(found)} printed cells have the same set of "
        f"types ({found['exact'].mean():.0%}), and {overlap} overlap "
        f"({found['overlap'].mean():.0%}). That compares letters only: in {recounted} of the "
        f"{exact} the number of equilibria differs, and "
        f"{(same['method'] == 'path-following').sum()} come from path-following and not from the "
        "paper's method."
    )


def whole_grid(page: Page, cells: pd.DataFrame, restarts: int) -> str:
    total = page.result("equilibria", cells["equilibria"].sum(), 0)
    followed = page.result("path-following", (cells["method"] == "path-following").sum(), 0)
    unsolved = page.result("unsolved", (cells["method"] == "unsolved").sum(), 0)
    return (
        f"With {restarts} random starts in each of {len(cells)} cells, we find {total} competitive "
        f"equilibria that are distinct by Appendix A's test. Path-following is needed in "
        f"{followed} cells, and {unsolved} stay unsolved. {_census(page, cells)}"
    )


def larger_caps(page: Page, capped: pd.DataFrame, model: Model) -> str:
    larger = capped[capped["M"] != model.capacity_levels]
    continued = page.result(
        "continued to a larger M", (larger["method"] == "continuation").sum(), 0
    )
    unsolved = page.result("unsolved at a larger M", (larger["cartel"] == "unsolved").sum(), 0)
    if capped.empty:
        return "This grid has no such cell at η = 10 and ρ = 0.5."
    return (
        f"Of these {len(larger)} industries, {continued} need continuation (†), and {unsolved} "
        "stay unsolved."
    )


def _census(page: Page, cells: pd.DataFrame) -> str:
    found = {kind: cells["types"].str.contains(kind).sum() for kind in TYPES}
    counts = [f"{k} in {page.result(f'cells with type {k}', n, 0)}" for k, n in found.items()]
    unstable = page.result("unstable cells", (cells["cartel"] == "unstable").sum(), 0)
    return f"We find type {', '.join(counts)}. The cartel is unstable in {unstable} cells."


def _fate(cartel: Collusion) -> str:
    if not cartel.stable:
        return "the cartel is not stable"
    if cartel.price_war.mean() > 0.5:
        return "no firm would leave, but a cartel that is at war in most states is one in name only"
    return "the cartel is stable"


def _noun(count: str) -> str:
    return "equilibrium" if count == "1" else "equilibria"
