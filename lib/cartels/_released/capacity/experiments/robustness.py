"""The variations of one industry that section 3.6 and the appendices report."""

from typing import Any

from cartels.capacity.model import Model
from cartels.capacity.search import Search, search_collusion
from cartels.replication.capacity.experiments.cell import CELL
from cartels.replication.capacity.experiments.industry import Industry, solve_industry
from cartels.replication.capacity.experiments.restarts import restart_samples as restart_samples
from cartels.replication.capacity.sections import Robustness


def vary(settings: Robustness, symbol: str, values: tuple[float, ...]) -> dict[str, Industry]:
    """The industry of `settings` at each value of η, ρ, δ or r, under a label such as "η = 40"."""
    model, options = settings.part(Model), _options(settings)
    return {
        f"{symbol} = {value:g}": solve_industry(model.replace(**{CELL[symbol]: value}), **options)
        for value in values
    }


def each_equilibrium(industries: dict[str, Industry], settings: Robustness) -> dict[str, Industry]:
    """Split an industry with several competitive equilibria, and give each its own cartel."""
    split, options = {}, _options(settings)
    for label, industry in industries.items():
        groups = industry.competitive.groups
        split[label if len(groups) == 1 else f"{label}, first"] = industry
        if len(groups) > 1:
            cartels = search_collusion(industry.model, groups[1][0], **options)
            split[f"{label}, second"] = Industry(industry.model, Search(groups[1:], 0), cartels)
    return split


def _options(settings: Robustness) -> dict[str, Any]:
    return {"restarts": settings.restarts, "seed": settings.seed}
