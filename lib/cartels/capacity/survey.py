"""The equilibria over a grid of parameters, as tables with a row for each equilibrium or cell."""

import contextlib
import itertools
from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from cartels.capacity.equilibrium import Equilibrium, Problem, solve_collusion
from cartels.capacity.industry import small_firm_gains_more
from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.model import Model
from cartels.capacity.search import Restarts, search
from cartels.capacity.stage import solve_stage_game
from cartels.errors import ConvergenceError
from cartels.numerics.parallel import thread_map

CELL = {
    "M": "capacity_levels",
    "η": "capacity_hardness",
    "ρ": "demand_persistence",
    "δ": "depreciation",
    "r": "discount_rate",
}
UNSOLVED = "?"
# What becomes of a cartel, from best to worst.
CARTELS = ["no price war", "price wars", "unstable", "unsolved"]
NOTHING = {"type": UNSOLVED, "pooled type": UNSOLVED, "mode": "", "method": "unsolved", "starts": 0}
NO_CARTEL = {"cartel": "unsolved", "cartel type": UNSOLVED}
MEASURES = ["residual", "time at M", "least Ω", "smaller firm gains more"]


def grid(model: Model, **values: Sequence[float]) -> list[Model]:
    """`model` at every combination of the given fields' values."""
    combinations = itertools.product(*values.values())
    return [model.replace(**dict(zip(values, point, strict=True))) for point in combinations]


def survey(models: Iterable[Model], **options: int) -> pd.DataFrame:
    """A row for each distinct competitive equilibrium, or a single row for an unsolved model.

    The options are those of `search_competition`, which gives the same equilibria for any one model.
    """
    solver, models = Restarts.parse(options), list(models)
    for model in models:  # once each, and not in several threads at a time
        solve_stage_game(model)
    rows = itertools.chain.from_iterable(thread_map(lambda model: _rows(model, solver), models))
    return pd.DataFrame(rows, columns=[*CELL, *NOTHING, "cycling", *NO_CARTEL, *MEASURES])


def cells(equilibria: pd.DataFrame) -> pd.DataFrame:
    """A row for each cell of a `survey`. Its cartel is that of the equilibrium reached most often."""
    methods = ["iteration", "path-following", "unsolved"]
    found = equilibria.assign(solved=equilibria["type"] != UNSOLVED)
    summary = found.groupby(list(CELL), sort=False).agg(
        types=("type", as_entry),
        equilibria=("solved", "sum"),
        method=("method", lambda used: min(used, key=methods.index)),
        cartel=("cartel", "first"),
    )
    return summary.reset_index()


def as_entry(types: Iterable[str]) -> str:
    """A set of types, written as in the paper's tables."""
    return " ".join(sorted(set(types), key=f"PAS{UNSOLVED}".index))


def _rows(model: Model, solver: Restarts) -> list[dict[str, Any]]:
    cell = {symbol: getattr(model, field) for symbol, field in CELL.items()}
    try:
        found = search(Problem(model, solver), threads=False)
    except ConvergenceError:
        return [cell | NOTHING | NO_CARTEL | {"cycling": solver.restarts}]
    return [
        cell | _describe(group[0], solver) | {"starts": len(group), "cycling": found.cycling}
        for group in found.groups
    ]


def _describe(competition: Equilibrium, solver: Restarts) -> dict[str, Any]:
    model, long_run = competition.model, limiting_distribution(competition)
    facts = NO_CARTEL | {
        "type": long_run.type(),
        "pooled type": long_run.type(pooled=True),
        "mode": str(long_run.mode(model.demand_levels)),
        "method": competition.method,
        "residual": competition.residual,
        "time at M": long_run.probability[-1].sum(),
    }
    with contextlib.suppress(ConvergenceError):
        options = {"seed": solver.seed, "max_path_steps": solver.max_path_steps}
        cartel = solve_collusion(model, competition, **options)
        facts |= {
            "cartel": CARTELS[int(cartel.price_war.any()) if cartel.stable else 2],
            "cartel type": limiting_distribution(cartel).type(),
            "least Ω": cartel.incremental_value.min(),
            "smaller firm gains more": small_firm_gains_more(cartel).mean(),
        }
    return facts
