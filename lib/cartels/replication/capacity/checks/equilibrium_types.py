"""Section 3.2 and the tables of types."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from cartels.replication.capacity.checks import main_claims
from cartels.replication.capacity.checks.readings import READINGS, RELABELLED, UNSTABLE
from cartels.replication.capacity.experiments import printed, sampling
from cartels.replication.capacity.experiments.cell import CELL, STABLE
from cartels.replication.capacity.experiments.survey import corner
from cartels.replication.capacity.experiments.variants import CAPPED, WRITTEN
from cartels.report import Check, Claims, across, listed
from cartels.report.text import identifier

TABLES = {0.5: "Table 3", 0.7: "Table 4", 0.9: "Table 5"}
GAPS = {"extra type": "We reach a type that is not printed, too often for the paper to miss it."}
EXCUSED = {  # the causes of a difference that a reading removes
    "mode (4, 4)": READINGS[RELABELLED],
    "mixed label": "A mixed label such as P/A allows either type.",
}
SAME = "we reach each printed type, and any other seldom enough for the paper's starts to miss it"


def checks(equilibria: pd.DataFrame, seed: int = 0) -> list[Check]:
    say, table = Claims("Section 3.2"), printed.compare(equilibria)
    maps = {WRITTEN if rho == 0.5 else f"ρ = {rho}": m for rho, m in equilibria.groupby("ρ")}
    kinds = maps[WRITTEN]["cartel type"]
    return [
        *(
            check.model_copy(update={"shown_in": "Table 3"})
            for check in main_claims.in_each(main_claims.structures, maps)
        ),
        say.mostly(
            "Low δ and low r bring several equilibria",
            corner(table[table["ρ"] == 0.5], "several")["equilibria"] > 1,
            "nine cells in that corner of Table 3",
        ),
        say.always(
            "The type of collusive equilibrium does not change fundamentally with δ and r",
            kinds.isin(["A", "S"]),
            "equilibria of Table 3, the cartel's modal firms are within one plant, as in kA and kB",
            reading="Types A and S count as one type for a cartel: a rule chosen because it fits.",
            note=f"By the rule for competition, {(kinds == 'S').sum()} are of type S.",
        ),
        *_stability(maps[WRITTEN]),
        *_tables(table, equilibria, seed),
    ]


def _stability(found: pd.DataFrame) -> list[Check]:
    say = Claims("Section 3.2").having(reading=UNSTABLE)
    commonest = found.drop_duplicates(["δ", "r"])
    calm = commonest[commonest["type"] == "A"]
    left = calm[calm["capped cartel"] == "unstable"]
    where = "; ".join(f"δ = {d:g}, r = {r:g}" for d, r in left[["δ", "r"]].to_numpy()) or "none"
    stable = {
        name: Claims("Footnote 18").always(
            "Cartels are stable in type A equilibria",
            calm[column].isin(STABLE),
            "cells of Table 3 where type A is reached most often",
            reading=UNSTABLE,
            gap="Most exceptions lie at r = 0.1, and rest on a cheat whose rival sells less than "
            f"nothing. With the cheat's sales capped, these remain: {where}.",
            shown_in="Figure A",
        )
        for name, column in {WRITTEN: "cartel", CAPPED: "capped cartel"}.items()
    }
    return [
        say.sometimes(
            "Collusion can be unstable when competition is of type P",
            found["cartel"][found["type"] == "P"] == "unstable",
            "such equilibria of Table 3",
            shown_in="Figure A",
        ),
        Claims("Section 3.2").unknown(
            "Which cells of Table 3 are shaded", "Our copy of the paper lacks the shading."
        ),
        across(stable, READINGS),
    ]


def _tables(table: pd.DataFrame, equilibria: pd.DataFrame, seed: int) -> Iterator[Check]:
    """Each row is scored, and its cells are details."""
    found = equilibria.groupby(list(CELL))
    for rho, exhibit in TABLES.items():
        details = []
        for delta, row in table[table["ρ"] == rho].groupby("δ"):
            say, name = Claims(exhibit), identifier(f"{exhibit} row {100 * delta:g}")
            cells = [
                _cell(say.having(role="detail", counted_in=name), cell, found, seed)
                for cell in row.to_dict("records")
            ]
            yield say.always(
                f"Types at δ = {delta:g}",
                [bool(cell.holds) for cell in cells],
                f"cells of the row, {SAME}",
                reading=" ".join(sorted({cell.reading for cell in cells} - {""})),
                gap=" ".join(sorted({cell.note for cell in cells if not cell.holds})),
                id=name,
            )
            details += cells
        yield from details


def _cell(say: Claims, cell: dict[Any, Any], survey: Any, seed: int) -> Check:
    """A cell that differs is searched further, and then allowed the luck of the starts."""
    statement, note = f"Types at δ = {cell['δ']:g}, r = {cell['r']:g}", ""
    fits = {"": not cell["cause"]}  # under each reading
    if cell["cause"]:
        found = sampling.search_further(survey.get_group(tuple(cell[key] for key in CELL)), seed)
        cell = printed.compare(found).to_dict("records")[0]
        fits = {
            "": sampling.could_be_printed(found, found["type"]),
            READINGS[RELABELLED]: sampling.could_be_printed(found, printed.relabel(found)),
        }
        if cell["method"] == "iteration":
            counts = [f"{k} from {n}" for k, n in found.groupby("type")["starts"].sum().items()]
            note = f"Of {found['tried'].iloc[0]} starts, we reach type {listed(counts)}."
    if cell["cause"] in EXCUSED:
        fits[EXCUSED[cell["cause"]]] = True
    holds, reading = any(fits.values()), next((text for text in fits if fits[text]), "")
    return say.that(
        statement,
        holds,
        cell["relabelled" if reading else "types"],
        SAME,
        published=cell["printed"],
        reading=reading,
        note=note if holds else GAPS.get(cell["cause"]) or printed.CAUSES[cell["cause"]],
    )
