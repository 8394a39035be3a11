"""One cell of a grid, solved and described as rows of a table."""

import contextlib
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from cartels.capacity.attempt import Problem, Solver
from cartels.capacity.continuation import continue_to
from cartels.capacity.equilibrium import solve_collusion
from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.model import Model
from cartels.capacity.results import Collusion, Equilibrium
from cartels.capacity.search import Search, search
from cartels.errors import ConvergenceError
from cartels.replication.capacity.experiments.industry import small_firm_gains_more
from cartels.report.reuse import once_per_build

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
STABLE = CARTELS[:2]
Row = dict[str, Any]
BLANK: Row = {
    **dict.fromkeys(["type", "pooled type", "mode", "cartel type"], UNSOLVED),
    **dict.fromkeys(["method", "cartel"], "unsolved"),
    **dict.fromkeys(["starts", "cycling"], 0),
    **dict.fromkeys(["residual", "time at M", "least Ω", "smaller firm gains more"], math.nan),
    "capped cartel": "unsolved",
    **dict.fromkeys(["capped least Ω", "capped smaller firm gains more"], math.nan),
}


def model_of(cell: Sequence[Any]) -> Model:
    """The paper's industry at these values of `CELL`."""
    return Model.parse(dict(zip(CELL.values(), cell, strict=True)))


def search_cell(model: Model, solver: Solver) -> Search[Equilibrium]:
    """With no equilibria if none is found."""
    try:
        return search(Problem(model, solver), threads=False)
    except ConvergenceError:
        return Search([], solver.restarts)


def climb(base: Model, levels: Sequence[int], path_levels: int, solver: Solver) -> list[Row]:
    """At each M, random starts; if they lead nowhere, continuation from the last M solved."""
    rows: list[Row] = []
    known: list[Equilibrium] = []
    for level in levels:
        model = base.replace(capacity_levels=level)
        found = search_cell(
            model, solver if level <= path_levels else solver.replace(max_path_steps=0)
        )
        if not found.groups and level > base.capacity_levels:
            if not known or known[0].model.capacity_levels < base.capacity_levels:
                known = search_cell(base, solver).equilibria
            with contextlib.suppress(ConvergenceError):
                found = Search([[continue_to(e, level)] for e in known[:1]], found.cycling)
        known = found.equilibria or known
        rows += rows_of(model, Search(found.groups[:1], found.cycling), solver)
    return rows


@once_per_build
def solve_cell(model: Model, solver: Solver, cartels: bool, cartel_types: bool) -> list[Row]:
    """A row for each equilibrium that the solver's random starts lead to."""
    return rows_of(model, search_cell(model, solver), solver if cartels else None, cartel_types)


def rows_of(
    model: Model, found: Search[Equilibrium], cartels: Solver | None, cartel_types: bool = True
) -> list[Row]:
    blank = {symbol: getattr(model, field) for symbol, field in CELL.items()} | BLANK
    blank["cycling"] = found.cycling
    rows = [
        blank
        | {"starts": len(group)}
        | _describe(group[0])
        | (_describe_cartel(group[0], cartels, cartel_types) if cartels else {})
        for group in found.groups
    ]
    return rows or [blank]


def _describe(competition: Equilibrium) -> Row:
    long_run = limiting_distribution(competition)
    return {
        "type": long_run.type(),
        "pooled type": long_run.type(pooled=True),
        "mode": str(long_run.mode(competition.model.demand_levels)),
        "method": competition.method,
        "residual": competition.residual,
        "time at M": long_run.probability[-1].sum(),
    }


def _describe_cartel(competition: Equilibrium, solver: Solver, typed: bool) -> Row:
    """The cartel as the model has it, and again with the cheat's sales capped."""
    row: Row = {}
    options: Row = {"seed": solver.seed, "max_path_steps": solver.max_path_steps}
    with contextlib.suppress(ConvergenceError):
        cartel = solve_collusion(competition.model, competition, **options)
        row |= _fate(cartel, "")
        if typed:
            row["cartel type"] = limiting_distribution(cartel).type()
        if cartel.price_war.any():  # otherwise a smaller temptation changes nothing
            model = competition.model.replace(cheat_sales="capped")
            cartel = solve_collusion(model, replace(competition, model=model), **options)
        row |= _fate(cartel, "capped ")
    return row


def _fate(cartel: Collusion, prefix: str) -> Row:
    return {
        f"{prefix}cartel": CARTELS[int(cartel.price_war.any()) if cartel.stable else 2],
        f"{prefix}least Ω": cartel.incremental_value.min(),
        f"{prefix}smaller firm gains more": small_firm_gains_more(cartel).mean(),
    }
