"""The equilibria over a grid of parameters, as tables with a row for each equilibrium or cell."""

import contextlib
import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from cartels.capacity.attempt import Problem, Solver
from cartels.capacity.continuation import continue_to
from cartels.capacity.equilibrium import solve_collusion
from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.model import Model
from cartels.capacity.results import Collusion, Equilibrium
from cartels.capacity.search import Search, search
from cartels.capacity.stage import solve_stage_game
from cartels.errors import ConvergenceError
from cartels.numerics.parallel import thread_map
from cartels.replication.capacity.experiments.industry import small_firm_gains_more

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


def grid(model: Model, **values: Sequence[float]) -> list[Model]:
    """`model` at every combination of the given fields' values."""
    combinations = itertools.product(*values.values())
    return [model.replace(**dict(zip(values, point, strict=True))) for point in combinations]


def survey(models: Iterable[Model], *, cartels: bool = True, **options: int) -> pd.DataFrame:
    """A row for each distinct competitive equilibrium, or a single row for an unsolved model.

    The options are those of `search_competition`, and so are the equilibria of any one model.
    With `cartels`, a collusive equilibrium is sought for each of them.
    """
    solver, models = Solver.parse(options), list(models)
    for model in models:  # once each, and not in several threads at a time
        solve_stage_game(model)

    def rows(model: Model) -> list[Row]:
        return _rows(model, _search(model, solver), solver if cartels else None)

    return pd.DataFrame(itertools.chain(*thread_map(rows, models)), columns=[*CELL, *BLANK])


def raise_the_cap(
    equilibria: pd.DataFrame, model: Model, levels: Sequence[int], path_levels: int, seed: int
) -> pd.DataFrame:
    """Footnotes 11 and 18: the patient preemption cells of a survey again, at each of `levels`.

    These are the cells of `model`'s η and ρ whose equilibria are all of type P, and that have
    r ≤ 0.01, or r < 0.04 and a stable cartel. Each keeps only its most frequent equilibrium.
    """
    own = equilibria[
        (equilibria["η"] == model.capacity_hardness) & (equilibria["ρ"] == model.demand_persistence)
    ]
    races = own.groupby(list(CELL)).filter(lambda cell: (cell["type"] == "P").all())
    races = races.drop_duplicates(list(CELL))
    races = races[(races["r"] <= 0.01) | (races["r"] < 0.04) & races["cartel"].isin(STABLE)]
    others = sorted(set(levels) - {model.capacity_levels})

    def climb(cell: tuple[float, float]) -> list[Row]:
        base = model.replace(depreciation=cell[0], discount_rate=cell[1])
        return _climb(base, others, path_levels, Solver(restarts=3, seed=seed))

    rows = itertools.chain(*thread_map(climb, zip(races["δ"], races["r"], strict=True)))
    return pd.DataFrame([*races.to_dict("records"), *rows], columns=races.columns)


def cells(equilibria: pd.DataFrame) -> pd.DataFrame:
    """A row for each cell of a `survey`. Its cartel is that of its most frequent equilibrium."""
    found = equilibria.assign(solved=equilibria["type"] != UNSOLVED)
    summary = found.groupby(list(CELL), sort=False).agg(
        types=("type", as_entry),
        equilibria=("solved", "sum"),
        method=("method", "first"),
        cartel=("cartel", "first"),
        capped=("capped cartel", "first"),
    )
    return summary.reset_index()


def as_entry(types: Iterable[str]) -> str:
    """A set of types, written as in the paper's tables."""
    return " ".join(sorted(set(types), key=f"PAS{UNSOLVED}".index))


def _search(model: Model, solver: Solver) -> Search[Equilibrium]:
    """With no equilibria if none is found."""
    try:
        return search(Problem(model, solver), threads=False)
    except ConvergenceError:
        return Search([], solver.restarts)


def _climb(base: Model, levels: Sequence[int], path_levels: int, solver: Solver) -> list[Row]:
    """At each M, random starts; if they lead nowhere, continuation from the last M solved."""
    rows, known = [], []
    for level in levels:
        model = base.replace(capacity_levels=level)
        found = _search(model, solver if level <= path_levels else solver.replace(max_path_steps=0))
        if not found.groups and level > base.capacity_levels:
            if not known or known[0].model.capacity_levels < base.capacity_levels:
                known = _search(base, solver).equilibria
            with contextlib.suppress(ConvergenceError):
                found = Search([[continue_to(e, level)] for e in known[:1]], found.cycling)
        known = found.equilibria or known
        rows += _rows(model, Search(found.groups[:1], found.cycling), solver)
    return rows


def _rows(model: Model, found: Search[Equilibrium], cartels: Solver | None) -> list[Row]:
    blank = {symbol: getattr(model, field) for symbol, field in CELL.items()} | BLANK
    blank["cycling"] = found.cycling
    rows = [
        blank
        | {"starts": len(group)}
        | _describe(group[0])
        | (_describe_cartel(group[0], cartels) if cartels else {})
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


def _describe_cartel(competition: Equilibrium, solver: Solver) -> Row:
    """The cartel as the model has it, and again with the cheat's sales capped."""
    row: Row = {}
    options: Row = {"seed": solver.seed, "max_path_steps": solver.max_path_steps}
    with contextlib.suppress(ConvergenceError):
        cartel = solve_collusion(competition.model, competition, **options)
        row |= _fate(cartel, "") | {"cartel type": limiting_distribution(cartel).type()}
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
