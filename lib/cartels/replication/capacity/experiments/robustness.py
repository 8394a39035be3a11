"""The variations of one industry that section 3.6 and the appendices report."""

from cartels.capacity.model import Model
from cartels.capacity.search import Search, search_collusion
from cartels.replication.capacity.experiments.industry import Industry, solve_industry
from cartels.replication.capacity.experiments.survey import CELL
from cartels.replication.capacity.sections import SAMPLES, Robustness


def vary(settings: Robustness, symbol: str, values: tuple[float, ...]) -> dict[str, Industry]:
    """The industry of `settings` at each value of η, ρ, δ or r, under a label such as "η = 40"."""
    model, options = settings.part(Model), {"restarts": settings.restarts, "seed": settings.seed}
    return {
        f"{symbol} = {value:g}": solve_industry(model.replace(**{CELL[symbol]: value}), **options)
        for value in values
    }


def each_equilibrium(industries: dict[str, Industry], settings: Robustness) -> dict[str, Industry]:
    """Split an industry with several competitive equilibria, and give each its own cartel."""
    split, options = {}, {"restarts": settings.restarts, "seed": settings.seed}
    for label, industry in industries.items():
        groups = industry.competitive.groups
        split[label if len(groups) == 1 else f"{label}, first"] = industry
        if len(groups) > 1:
            cartels = search_collusion(industry.model, groups[1][0], **options)
            split[f"{label}, second"] = Industry(industry.model, Search(groups[1:], 0), cartels)
    return split


def restart_samples(settings: Robustness) -> dict[str, Search]:
    """Appendix A: the searches in the three sample industries."""
    options = {"restarts": settings.restarts, "seed": settings.seed}
    solved = {name: solve_industry(model, **options) for name, model in SAMPLES.items()}
    searches: dict[str, Search] = {f"{n}, competition": i.competitive for n, i in solved.items()}
    for name in "AS":
        industry = solved[name]
        searches[f"{name}, cartel"] = industry.collusive
        searches[f"{name}, cartel as printed"] = search_collusion(
            industry.model, industry.competition, price_wars="throughout", **options
        )
    return searches
