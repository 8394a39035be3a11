"""The tables of types, and the claims that range over the grid of parameters."""

import contextlib

import pandas as pd

from cartels.capacity import printed
from cartels.capacity.checks.rules import Claims
from cartels.capacity.equilibrium import solve_competition
from cartels.capacity.long_run import limiting_distribution
from cartels.capacity.model import Model
from cartels.capacity.survey import STABLE
from cartels.errors import ConvergenceError
from cartels.report import Check

TABLES = {0.5: "Table 3", 0.7: "Table 4", 0.9: "Table 5"}
READINGS = {
    "mode (4, 4)": "A mode of (4, 4) counts as type A: a rule chosen because it fits.",
    "mixed label": "A mixed label such as P/A allows either type; a mode of (4, 4) counts as A.",
}
UNSTABLE = "A cartel counts as unstable if Ω < 0 in some state."


def equilibrium_types(equilibria: pd.DataFrame) -> list[Check]:
    say, table = Claims("Section 3.2"), printed.compare(equilibria)
    main = table[table["ρ"] == 0.5]
    durable, brittle = main["δ"] <= 0.03, main["δ"] >= 0.08
    patient, impatient = main["r"] <= 0.04, main["r"] >= 0.08
    corners = {
        "P": ("high δ and low r", brittle & patient),
        "A": ("high δ and high r", brittle & impatient),
        "S": ("low δ and high r", durable & impatient),
    }
    found = equilibria[equilibria["ρ"] == 0.5]
    unstable = found[found["cartel"] == "unstable"]
    corner = "nine cells in that corner of Table 3"
    return [
        *(
            say.mostly(
                f"Type {kind} is found at {where}", main["types"][rows].str.contains(kind), corner
            )
            for kind, (where, rows) in corners.items()
        ),
        say.mostly(
            "Low δ and low r bring several equilibria",
            main["equilibria"][durable & patient] > 1,
            corner,
        ),
        say.always(
            "Collusive equilibria keep their type as δ and r change",
            found["cartel type"].isin(["A", "S"]),
            "equilibria of Table 3, the cartel's modal firms are within one plant, as in kA and kB",
            reading="Types A and S count as one type for a cartel: a rule chosen because it fits.",
        ),
        say.sometimes(
            "Collusion can be unstable when competition is of type P",
            found["cartel"][found["type"] == "P"] == "unstable",
            "such equilibria of Table 3",
            reading=UNSTABLE,
        ),
        say.always(
            "Collusion is unstable only when competition is of type P",
            unstable["type"] == "P",
            "unstable equilibria of Table 3",
            note="Ω also turns negative at r = 0.1, where firms are impatient, and in some type A "
            "equilibria at low δ. The paper does not state its test of stability.",
            reading=UNSTABLE,
        ),
        say.unknown(
            "Which cells of Table 3 are shaded", "Our copy of the paper lacks the shading."
        ),
        *(_cell(cell) for cell in table.to_dict("records")),
    ]


def _cell(cell: dict) -> Check:
    cause = cell["cause"]
    return Claims(TABLES[cell["ρ"]]).that(
        f"Types at δ = {cell['δ']:g}, r = {cell['r']:g}",
        not cause or cause in READINGS,
        cell["relabelled" if cause in READINGS else "types"],
        "the same set of types",
        published=cell["printed"],
        reading=READINGS.get(cause, ""),
        note=printed.CAUSES.get(cause, ""),
    )


def beyond(equilibria: pd.DataFrame, capped: pd.DataFrame, seed: int) -> list[Check]:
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
