"""The equilibria over a grid of parameters, as tables with a row for each equilibrium or cell."""

import itertools
import math
from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from cartels.capacity.equilibrium import Equilibrium, Problem, solve_collusion
from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.model import Model
from cartels.capacity.search import Restarts, search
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
BLANK: dict[str, Any] = {
    **dict.fromkeys(["type", "pooled type", "mode", "cartel type"], UNSOLVED),
    **dict.fromkeys(["method", "cartel"], "unsolved"),
    **dict.fromkeys(["starts", "cycling"], 0),
    **dict.fromkeys(["residual", "time at M", "least Ω", "smaller firm gains more"], math.nan),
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
    solver, models = Restarts.parse(options), list(models)
    for model in models:  # once each, and not in several threads at a time
        solve_stage_game(model)
    rows = itertools.chain(*thread_map(lambda model: _rows(model, solver, cartels), models))
    return pd.DataFrame(rows, columns=[*CELL, *BLANK])


def raise_the_cap(
    equilibria: pd.DataFrame, model: Model, levels: Sequence[int], path_levels: int, seed: int
) -> pd.DataFrame:
    """Footnotes 11 and 18: a survey of the patient preemption cells again, at each of `levels`.

    These are the cells of `model`'s η and ρ whose equilibria are all of type P, and that have
    r ≤ 0.01, or r < 0.04 and a stable cartel. Each keeps only its most frequent equilibrium.
    """
    own = equilibria[
        (equilibria["η"] == model.capacity_hardness) & (equilibria["ρ"] == model.demand_persistence)
    ]
    races = own.groupby(list(CELL)).filter(lambda cell: (cell["type"] == "P").all())
    races = races.drop_duplicates(list(CELL))
    races = races[(races["r"] <= 0.01) | (races["r"] < 0.04) & races["cartel"].isin(STABLE)]
    surveys = [races]
    for level in sorted(set(levels) - {model.capacity_levels}):
        models = [
            model.replace(depreciation=delta, discount_rate=rate, capacity_levels=level)
            for delta, rate in zip(races["δ"], races["r"], strict=True)
        ]
        options = {} if level <= path_levels else {"max_path_steps": 0}
        found = survey(models, cartels=True, restarts=3, seed=seed, **options)
        surveys.append(found.drop_duplicates(list(CELL)))
    return pd.concat(surveys, ignore_index=True)


def cells(equilibria: pd.DataFrame) -> pd.DataFrame:
    """A row for each cell of a `survey`. Its cartel is that of its most frequent equilibrium."""
    found = equilibria.assign(solved=equilibria["type"] != UNSOLVED)
    summary = found.groupby(list(CELL), sort=False).agg(
        types=("type", as_entry),
        equilibria=("solved", "sum"),
        method=("method", "first"),
        cartel=("cartel", "first"),
    )
    return summary.reset_index()


def as_entry(types: Iterable[str]) -> str:
    """A set of types, written as in the paper's tables."""
    return " ".join(sorted(set(types), key=f"PAS{UNSOLVED}".index))


def _rows(model: Model, solver: Restarts, cartels: bool) -> list[dict[str, Any]]:
    blank = {symbol: getattr(model, field) for symbol, field in CELL.items()} | BLANK
    try:
        found = search(Problem(model, solver), threads=False)
    except ConvergenceError:
        return [blank | {"cycling": solver.restarts}]
    return [
        blank
        | {"starts": len(group), "cycling": found.cycling}
        | _describe(group[0])
        | (_describe_cartel(group[0], solver) if cartels else {})
        for group in found.groups
    ]


def _describe(competition: Equilibrium) -> dict[str, Any]:
    long_run = limiting_distribution(competition)
    return {
        "type": long_run.type(),
        "pooled type": long_run.type(pooled=True),
        "mode": str(long_run.mode(competition.model.demand_levels)),
        "method": competition.method,
        "residual": competition.residual,
        "time at M": long_run.probability[-1].sum(),
    }


def _describe_cartel(competition: Equilibrium, solver: Restarts) -> dict[str, Any]:
    options = {"seed": solver.seed, "max_path_steps": solver.max_path_steps}
    try:
        cartel = solve_collusion(competition.model, competition, **options)
    except ConvergenceError:
        return {}
    return {
        "cartel": CARTELS[int(cartel.price_war.any()) if cartel.stable else 2],
        "cartel type": limiting_distribution(cartel).type(),
        "least Ω": cartel.incremental_value.min(),
        "smaller firm gains more": small_firm_gains_more(cartel).mean(),
    }
