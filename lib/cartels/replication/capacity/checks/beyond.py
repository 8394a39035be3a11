"""The claims that range over the grid of parameters."""

import contextlib

import pandas as pd

from cartels.capacity.equilibrium import solve_competition
from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.model import Model
from cartels.errors import ConvergenceError
from cartels.replication.capacity.checks.common import Claims
from cartels.replication.capacity.checks.equilibrium_types import READINGS, UNSTABLE
from cartels.replication.capacity.experiments import printed
from cartels.replication.capacity.experiments.survey import STABLE
from cartels.report import Check


def checks(equilibria: pd.DataFrame, capped: pd.DataFrame, seed: int) -> list[Check]:
    table = printed.compare(equilibria)
    usual = equilibria[(equilibria["η"] == 10) & (equilibria["ρ"] == 0.5)]
    return [
        *_multiplicity(table),
        Claims("Figure 5").always(
            "The larger firm's Ω is below the smaller firm's at all parameters",
            equilibria["smaller firm gains more"] == 1,
            "equilibria of the grid, in every state",
            note="Most of the exceptions have η = 2.5.",
        ),
        *_cap(usual, capped, seed),
    ]


def _multiplicity(table: pd.DataFrame) -> list[Check]:
    say, usual = Claims("Appendix B"), table[table["η"] == 10]
    count = usual.groupby("ρ")["equilibria"].mean()
    blank = (usual["δ"] < 0.05) & (usual["r"] < 0.06)
    types = usual.pivot(index=["δ", "r"], columns="ρ", values="types")
    with_a = usual["relabelled"].str.contains("A").groupby(usual["ρ"]).sum()
    by_hardness = table.groupby("η")["equilibria"].mean()
    return [
        say.mostly(
            "Persistence has little effect on the map of types",
            (types[0.5] == types[0.7]) & (types[0.5] == types[0.9]),
            "cells, the types are the same at all three ρ",
        ),
        say.exceeds(
            "Type A spreads as demand grows more persistent",
            with_a[0.9],
            with_a[0.5],
            "cells with a type A equilibrium, ρ = 0.9 against 0.5",
            reading=READINGS["mode (4, 4)"],
            note="The paper calls the effect faint, and random starts move these counts.",
        ),
        say.exceeds(
            "More persistent demand brings more equilibria",
            count[0.9],
            count[0.5],
            "equilibria in a cell, ρ = 0.9 against 0.5",
        ),
        say.exceeds(
            "Several equilibria are likeliest at δ < 0.05 and r < 0.06",
            (usual["equilibria"][blank] > 1).mean(),
            (usual["equilibria"][~blank] > 1).mean(),
            "share of cells with several, there against elsewhere",
        ),
        Claims("Section 3.6").exceeds(
            "Soft capacity constraints bring more equilibria",
            by_hardness[2.5],
            by_hardness[10],
            "equilibria in a cell, η = 2.5 against 10",
        ),
    ]


def _cap(usual: pd.DataFrame, capped: pd.DataFrame, seed: int) -> list[Check]:
    race, stable = Claims("Footnote 11"), Claims("Footnote 18")
    preemption = usual[usual["type"] == "P"]
    solved = capped[capped["cartel"] != "unsolved"].groupby(["δ", "r"])
    first, last = (solved.nth(n).set_index(["δ", "r"], drop=False) for n in (0, -1))
    return [
        race.always(
            "At r = 0.01 there is a preemption equilibrium",
            [_has_a_race(cell, seed) for _, cell in usual[usual["r"] == 0.01].groupby("δ")],
            "values of δ, following paths from cycling starts where iteration finds none",
        ),
        race.mostly(
            "At M = 6 the race runs into the cap",
            first["time at M"][first["r"] == 0.01] > 0.01,
            "preemption cells at r = 0.01, a firm is at the cap over 1% of the time",
        ),
        race.always(
            "A larger M removes the problem",
            last["time at M"][(last["r"] == 0.01) & (last["M"] == 20)] < 0.01,
            "those cells solved at M = 20, a firm is at the cap under 1% of the time",
        ),
        race.unknown("A larger M takes far longer to compute", "The paper gives no timings."),
        stable.always(
            "Cartels are stable in type P equilibria with r ≥ 0.04",
            preemption["cartel"][preemption["r"] >= 0.04].isin(STABLE),
            "such equilibria of Table 3",
            note="Most are. Iteration seldom or never reaches most of the exceptions.",
            reading=UNSTABLE,
        ),
        stable.sometimes(
            "Some cartels are stable in type P equilibria with r < 0.04",
            preemption["cartel"][preemption["r"].between(0.02, 0.03)].isin(STABLE),
            "such equilibria of Table 3",
            reading=UNSTABLE,
        ),
        stable.mostly(
            "That stability is an artifact of M = 6",
            (last["cartel"] == "unstable")[first["cartel"].isin(STABLE)],
            "cells that are stable at M = 6, the cartel is unstable at the largest M solved",
            note="Raising the cap seldom changes the sign of the least Ω: see Table D.",
            reading=UNSTABLE,
        ),
    ]


def _has_a_race(cell: pd.DataFrame, seed: int) -> bool:
    """A survey drops cycling starts when others converge, and races are what tends to cycle."""
    if (cell["type"] == "P").any():
        return True
    model = Model(depreciation=cell["δ"].iloc[0], discount_rate=cell["r"].iloc[0])
    for start in range(seed, seed + 10):
        with contextlib.suppress(ConvergenceError):
            if limiting_distribution(solve_competition(model, seed=start)).type() == "P":
                return True
    return False
