"""The claims that range over the grid of parameters, and those about the cap on capacity."""

import pandas as pd

from cartels.replication.capacity.checks import main_claims
from cartels.replication.capacity.checks.readings import (
    READINGS,
    RELABELLED,
    REPORTED,
    ROOMY,
    UNSTABLE,
)
from cartels.replication.capacity.experiments import printed
from cartels.replication.capacity.experiments.cell import CELL, STABLE, model_of
from cartels.replication.capacity.experiments.survey import corner, races, survey
from cartels.replication.capacity.experiments.variants import CAPPED, WRITTEN
from cartels.report import Check, Claims, across
from cartels.report.text import identifier


def checks(equilibria: pd.DataFrame, capped: pd.DataFrame, seed: int) -> list[Check]:
    table, steady = printed.compare(equilibria), equilibria[equilibria["ρ"] == 0.5]
    usual = steady[steady["η"] == 10]
    return [
        *_persistence(table[table["η"] == 10]),
        *_hardness(table, steady, seed),
        symmetry(equilibria),
        *_footnote_11(usual, capped, seed),
        *_footnote_18(usual, capped),
    ]


def _persistence(table: pd.DataFrame) -> list[Check]:
    say, count = Claims("Appendix B"), table.groupby("ρ")["equilibria"].mean()
    blank = (table["δ"] < 0.05) & (table["r"] < 0.06)
    wide = table.set_index(["δ", "r", "ρ"])
    ours, theirs = wide["types"].unstack(), wide["printed"].unstack()
    theirs = theirs[(theirs != "").all(axis=1)].map(lambda entry: frozenset(printed.letters(entry)))
    spreads = {}
    for name, rule in {WRITTEN: "types", RELABELLED: "relabelled"}.items():
        with_a = table[rule].str.contains("A").groupby(table["ρ"]).sum()
        spreads[name] = say.exceeds(
            "Type A spreads as demand grows more persistent",
            with_a[0.9],
            with_a[0.5],
            "cells with a type A equilibrium, ρ = 0.9 against 0.5",
            note="The paper calls the effect faint, and random starts move these counts.",
            shown_in="Figure A",
        )
    return [
        say.largely(
            "Persistence has little effect on the map of types",
            (ours.nunique(axis=1) == 1).mean(),
            "the share of cells with the same types at all three ρ",
            note=f"In the printed tables that share is {(theirs.nunique(axis=1) == 1).mean():.2f}.",
            shown_in="Figure A",
        ),
        across(spreads, READINGS),
        say.exceeds(
            "More persistent demand brings more equilibria",
            count[0.9],
            count[0.5],
            "equilibria in a cell, ρ = 0.9 against 0.5",
            shown_in="Table A",
        ),
        say.exceeds(
            "Several equilibria are likeliest at δ < 0.05 and r < 0.06",
            (table["equilibria"][blank] > 1).mean(),
            (table["equilibria"][~blank] > 1).mean(),
            "share of cells with several, there against elsewhere",
        ),
    ]


def _hardness(table: pd.DataFrame, steady: pd.DataFrame, seed: int) -> list[Check]:
    say, count = Claims("Section 3.6"), table.groupby("η")["equilibria"].mean()
    maps = {f"η = {eta:g}": found for eta, found in steady.groupby("η") if eta != 10}
    corners = main_claims.in_each(main_claims.structures, maps)
    others = say.always(
        "Types A and S keep their corners at other η",
        [held for check in corners[1:] for held in check.under.values()],
        "four corners, at η = 2.5 and 40, in more than half of the nine cells",
        id="corners-at-other-eta",
        shown_in="Figure A",
    )
    again = {"role": "detail", "exhibit": "Section 3.6", "shown_in": "Figure A"}
    regions = [
        check.model_copy(
            update=again | {"statement": f"{check.statement}, at η = 2.5", "counted_in": whole}
        )
        for check, whole in zip(corners, [_race_id("η = 2.5"), others.id, others.id], strict=True)
    ]
    return [
        say.exceeds(
            "Soft capacity constraints bring more equilibria",
            count[2.5],
            count[10],
            "equilibria in a cell, η = 2.5 against 10",
            shown_in="Table A",
        ),
        *(c for name, found in maps.items() for c in _patience(name, corner(found, "P"), seed)),
        *regions,
        others,
    ]


def _race_id(name: str) -> str:
    return identifier(f"races at {name}")


def _patience(name: str, patient: pd.DataFrame, seed: int) -> list[Check]:
    """Section 3.5 at another η. A miss is tried again with footnote 11's remedy, a larger M."""
    say, where = Claims("Section 3.6"), "cells with δ ≥ 0.08 and r from 0.02 to 0.04"

    def rules(found: pd.DataFrame) -> list[Check]:
        unstable = (found["cartel"] == "unstable").groupby([found["δ"], found["r"]]).any()
        at_cap = found[found["r"] < 0.04].drop_duplicates(["δ", "r"])["time at M"].mean()
        return [
            say.mostly(
                f"Patient firms with short-lived plants still pull apart at {name}",
                races(found, seed),
                f"{where}, some start leads to type P",
                gap="At M = 6 the modal capacities of the most patient are within one plant. "
                f"In their commonest equilibria, a firm is at the cap {at_cap:.0%} of the time.",
                id=_race_id(name),
            ),
            say.sometimes(
                f"Patience can still break a cartel at {name}",
                unstable,
                where,
                reading=UNSTABLE,
                gap=f"At {name} and ρ = 0.5, Ω is positive in every state of every equilibrium "
                "that we find there, races included.",
            ),
        ]

    written = rules(patient)
    if all(check.holds for check in written):
        return written
    models = [model_of(cell).replace(capacity_levels=10) for cell, _ in patient.groupby([*CELL])]
    pairs = zip(written, rules(survey(models, restarts=5, seed=seed)), strict=True)
    return [across({WRITTEN: first, ROOMY: second}, READINGS) for first, second in pairs]


def symmetry(equilibria: pd.DataFrame) -> Check:
    """The symmetry effect, which section 3.3 reports for all its evaluations."""
    say, checks = Claims("Section 3.3").having(supports=main_claims.SYMMETRY), {}
    shares = equilibria["smaller firm gains more"]
    shown = [bool(printed.entry(*cell)) for cell in equilibria[["ρ", "δ", "r"]].to_numpy()]
    for name, share in {
        WRITTEN: shares,
        CAPPED: equilibria["capped smaller firm gains more"],
        REPORTED: shares[shown][equilibria["cartel"][shown].isin(STABLE)],
    }.items():
        rates = ", ".join(
            f"{s:.1%} at η = {eta:g}" for eta, s in share.groupby(equilibria["η"]).mean().items()
        )
        checks[name] = say.always(
            "The larger firm's Ω is below the smaller firm's at all parameters",
            share == 1,
            "equilibria of the grid, in every state",
            gap="The paper reports it for all its evaluations, and it evaluated this grid. The "
            f"share of unequal states in which it holds is {rates}.",
            id="larger-firm-everywhere",
        )
    return across(checks, READINGS)


def _footnote_11(usual: pd.DataFrame, capped: pd.DataFrame, seed: int) -> list[Check]:
    say = Claims("Footnote 11")
    at_cap = capped[capped["r"] == 0.01].pivot(index="δ", columns="M", values="time at M")
    return [
        say.always(
            "At r = 0.01 there is a preemption equilibrium",
            races(usual[usual["r"] == 0.01], seed),
            "values of δ, following paths from cycling starts where iteration finds none",
        ),
        say.always(
            "At M = 6 the cap cuts the race short",
            at_cap[10] > 0,
            "cells at r = 0.01 that have only type P, firms reach 10 plants if they may",
            shown_in="Table C",
        ),
        say.largely(
            "A larger M removes the problem",
            (1 - at_cap[20] / at_cap[6]).fillna(0).min(),
            f"the share of the time at the cap that M = 20 removes, in the worst of {len(at_cap)}",
            shown_in="Table C",
        ),
        say.unknown("A larger M takes far longer to compute", "The paper gives no timings."),
    ]


def _footnote_18(usual: pd.DataFrame, capped: pd.DataFrame) -> list[Check]:
    say, preemption = Claims("Footnote 18").having(reading=UNSTABLE), usual[usual["type"] == "P"]
    artifact = {}
    for name, column in {WRITTEN: "cartel", CAPPED: "capped cartel"}.items():
        fates = capped.pivot(index=["δ", "r"], columns="M", values=column)
        artifact[name] = say.mostly(
            "That stability is an artifact of M = 6",
            fates[20][fates[6].isin(STABLE)] == "unstable",
            "cells of Table D that are stable at M = 6, the cartel is unstable at M = 20",
            gap="By our test, and in the one equilibrium that we follow in each cell, raising the "
            "cap seldom changes the sign of the least Ω.",
            shown_in="Table D",
        )
    return [
        *(
            say.sometimes(
                f"Some cartels are stable in type P equilibria with {where}",
                preemption["cartel"][preemption["r"].between(*rates)].isin(STABLE),
                "such equilibria of Table 3",
            )
            for where, rates in {"r ≥ 0.04": (0.04, 0.1), "r < 0.04": (0.02, 0.03)}.items()
        ),
        across(artifact, READINGS),
    ]
