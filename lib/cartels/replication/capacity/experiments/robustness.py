"""The variations of one industry that section 3.6 and the appendices report."""

from dataclasses import replace
from typing import Any

from cartels.capacity.model import Model
from cartels.capacity.search import Search, search_collusion
from cartels.replication.capacity.experiments.cell import CELL
from cartels.replication.capacity.experiments.industry import Industry, solve_industry
from cartels.replication.capacity.experiments.variants import RESTARTS
from cartels.replication.capacity.sections import SAMPLES, Robustness


def vary(settings: Robustness, symbol: str, values: tuple[float, ...]) -> dict[str, Industry]:
    """The industry of `settings` at each value of η, ρ, δ or r, under a label such as "η = 40"."""
    model, options = settings.part(Model), _options(settings)
    return {
        f"{symbol} = {value:g}": solve_industry(model.replace(**{CELL[symbol]: value}), **options)
        for value in values
    }


def neighbours(model: Model, seed: int) -> list[Industry]:
    """The four cells next to an industry on the grid of δ and r."""
    models = [
        model.replace(**{field: round(getattr(model, field) + step, 2)})
        for field in ("depreciation", "discount_rate")
        for step in (-0.01, 0.01)
    ]
    return [solve_industry(near, restarts=RESTARTS, seed=seed) for near in models]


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


def restart_samples(settings: Robustness) -> dict[str, Search]:
    """Appendix A: the searches in the three sample industries."""
    options = _options(settings)
    solved = {name: solve_industry(model, **options) for name, model in SAMPLES.items()}
    searches: dict[str, Search] = {f"{n}, competition": i.competitive for n, i in solved.items()}
    for name in "AS":
        industry = solved[name]
        searches[f"{name}, cartel"] = industry.collusive
        for label, sales in {"": "linear", ", capped cheat": "capped"}.items():
            model = industry.model.replace(cheat_sales=sales)
            competition = replace(industry.competition, model=model)
            searches[f"{name}, cartel as printed{label}"] = search_collusion(
                model, competition, price_wars="throughout", **options
            )
    return searches


def _options(settings: Robustness) -> dict[str, Any]:
    return {"restarts": settings.restarts, "seed": settings.seed}
