"""The equilibria over a grid of parameters, as tables with a row for each equilibrium or cell."""

import contextlib
import itertools
from collections.abc import Iterable, Sequence

import pandas as pd

from cartels.capacity.attempt import Solver
from cartels.capacity.equilibrium import solve_competition
from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.model import Model
from cartels.capacity.stage import solve_stage_game
from cartels.errors import ConvergenceError
from cartels.numerics.parallel import thread_map
from cartels.replication.capacity.experiments.cell import (
    BLANK,
    CELL,
    STABLE,
    UNSOLVED,
    Row,
    climb,
    model_of,
    solve_cell,
)

CORNERS = {  # of Table 3, by what section 3.2 expects there: the ranges of δ and of r
    "several": ((0.01, 0.03), (0.02, 0.04)),
    "P": ((0.08, 0.1), (0.02, 0.04)),
    "A": ((0.08, 0.1), (0.08, 0.1)),
    "S": ((0.01, 0.03), (0.08, 0.1)),
}


def grid(model: Model, **values: Sequence[float]) -> list[Model]:
    """`model` at every combination of the given fields' values."""
    combinations = itertools.product(*values.values())
    return [model.replace(**dict(zip(values, point, strict=True))) for point in combinations]


def survey(
    models: Iterable[Model], *, cartels: bool = True, cartel_types: bool = True, **options: int
) -> pd.DataFrame:
    """A row for each distinct competitive equilibrium, or a single row for an unsolved model.

    The options are those of `search_competition`, and so are the equilibria of any one model.
    With `cartels`, a collusive equilibrium is sought for each of them, and with
    `cartel_types` it is given a type too.
    """
    solver, models = Solver.parse(options), list(models)
    for model in models:  # once each, and not in several threads at a time
        solve_stage_game(model)
    rows = thread_map(lambda model: solve_cell(model, solver, cartels, cartel_types), models)
    return pd.DataFrame(itertools.chain(*rows), columns=[*CELL, *BLANK])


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
    chosen = own.groupby(list(CELL)).filter(lambda cell: (cell["type"] == "P").all())
    chosen = chosen.drop_duplicates(list(CELL))
    chosen = chosen[(chosen["r"] <= 0.01) | (chosen["r"] < 0.04) & chosen["cartel"].isin(STABLE)]
    others = sorted(set(levels) - {model.capacity_levels})

    def raised(cell: tuple[float, float]) -> list[Row]:
        base = model.replace(depreciation=cell[0], discount_rate=cell[1])
        return climb(base, others, path_levels, Solver(restarts=3, seed=seed))

    rows = itertools.chain(*thread_map(raised, zip(chosen["δ"], chosen["r"], strict=True)))
    return pd.DataFrame([*chosen.to_dict("records"), *rows], columns=chosen.columns)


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


def corner(table: pd.DataFrame, region: str) -> pd.DataFrame:
    """The rows in one of the four corners of Table 3, three cells by three."""
    depreciations, rates = CORNERS[region]
    return table[table["δ"].between(*depreciations) & table["r"].between(*rates)]


def races(equilibria: pd.DataFrame, seed: int) -> pd.Series:
    """For each cell of a survey at the paper's other settings, whether any start leads to type P.

    A survey drops cycling starts when others converge, and races are what tends to cycle. So a
    cell without one gets ten more starts, each followed to an equilibrium.
    """

    def is_race(model: Model, start: int) -> bool:
        with contextlib.suppress(ConvergenceError):
            return limiting_distribution(solve_competition(model, seed=start)).type() == "P"
        return False

    found = {}
    for values, cell in equilibria.groupby(list(CELL)):
        model = model_of(values)
        more = (is_race(model, start) for start in range(seed, seed + 10))
        found[values] = "P" in set(cell["type"]) or any(more)
    return pd.Series(found).rename_axis(list(CELL))


def as_entry(types: Iterable[str]) -> str:
    """A set of types, written as in the paper's tables."""
    found = set(types)
    return " ".join(kind for kind in f"PAS{UNSOLVED}" if kind in found)
