"""Appendix A: many random starts in each of the paper's three sample industries."""

from dataclasses import replace
from typing import Any

from cartels.capacity.search import Search, search_collusion
from cartels.replication.capacity.experiments.industry import solve_industry
from cartels.replication.capacity.sections import SAMPLES, Robustness


def restart_samples(settings: Robustness) -> dict[str, Search]:
    """The searches for competitive equilibria, and for cartels by each algorithm."""
    options: dict[str, Any] = {"restarts": settings.restarts, "seed": settings.seed}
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
