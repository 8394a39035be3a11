"""One industry under each reading and variation in which the main claims are tried."""

from typing import Any

from cartels.capacity.model import Model
from cartels.capacity.search import search_collusion, search_competition
from cartels.replication.capacity.experiments.industry import Industry, solve_industry

WRITTEN, CAPPED, THROUGHOUT = "As written", "Capped cheat", "Wars throughout"
CHANGES: dict[str, dict[str, Any]] = {
    CAPPED: {"cheat_sales": "capped"},
    THROUGHOUT: {},
    "Joint profit": {"cartel_pricing": "joint profit"},
    "ρ = 0.7": {"demand_persistence": 0.7},
    "ρ = 0.9": {"demand_persistence": 0.9},
    "η = 2.5": {"capacity_hardness": 2.5},
    "η = 40": {"capacity_hardness": 40},
}
RESTARTS = 20  # as for Table 3


def variants(industry: Industry, seed: int) -> dict[str, Industry]:
    """`industry` itself, and then each of the `CHANGES` to it, one at a time."""
    found = {WRITTEN: industry}
    for name, changes in CHANGES.items():
        model = industry.model.replace(**changes)
        competitive = search_competition(model, restarts=RESTARTS, seed=seed)
        collusive = search_collusion(
            model,
            competitive.equilibria[0],
            restarts=RESTARTS,
            seed=seed,
            price_wars="throughout" if name == THROUGHOUT else "last",
        )
        found[name] = Industry(model, competitive, collusive)
    return found


def neighbours(model: Model, seed: int) -> list[Industry]:
    """The four cells next to an industry on the grid of δ and r."""
    models = [
        model.replace(**{field: round(getattr(model, field) + step, 2)})
        for field in ("depreciation", "discount_rate")
        for step in (-0.01, 0.01)
    ]
    return [solve_industry(near, restarts=RESTARTS, seed=seed) for near in models]
