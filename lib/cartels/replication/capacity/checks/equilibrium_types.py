"""Section 3.2 and the tables of types."""

from collections.abc import Iterator

import pandas as pd

from cartels.replication.capacity.checks import main_claims
from cartels.replication.capacity.checks.readings import READINGS, RELABELLED, UNSTABLE
from cartels.replication.capacity.experiments import printed
from cartels.replication.capacity.experiments.cell import STABLE
from cartels.replication.capacity.experiments.survey import corner
from cartels.replication.capacity.experiments.variants import CAPPED, WRITTEN
from cartels.report import Check, Claims, across

TABLES = {0.5: "Table 3", 0.7: "Table 4", 0.9: "Table 5"}
EXCUSED = {  # the causes of a difference that a reading removes
    "mode (4, 4)": READINGS[RELABELLED],
    "mixed label": "A mixed label such as P/A allows either type.",
}


def checks(equilibria: pd.DataFrame) -> list[Check]:
    say, table = Claims("Section 3.2"), printed.compare(equilibria)
    maps = {WRITTEN if rho == 0.5 else f"ρ = {rho}": m for rho, m in equilibria.groupby("ρ")}
    kinds = maps[WRITTEN]["cartel type"]
    return [
        *main_claims.in_each(main_claims.structures, maps),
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
        *_tables(table),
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
        )
        for name, column in {WRITTEN: "cartel", CAPPED: "capped cartel"}.items()
    }
    return [
        say.sometimes(
            "Collusion can be unstable when competition is of type P",
            found["cartel"][found["type"] == "P"] == "unstable",
            "such equilibria of Table 3",
        ),
        Claims("Section 3.2").unknown(
            "Which cells of Table 3 are shaded", "Our copy of the paper lacks the shading."
        ),
        across(stable, READINGS),
    ]


def _tables(table: pd.DataFrame) -> Iterator[Check]:
    """Each row is scored, and its cells are details."""
    for rho, exhibit in TABLES.items():
        say = Claims(exhibit)
        for delta, row in table[table["ρ"] == rho].groupby("δ"):
            causes = [cause for cause in printed.CAUSES if cause in set(row["cause"])]
            yield say.always(
                f"Types at δ = {delta:g}",
                row["cause"].isin(["", *EXCUSED]),
                "cells of the row, the set of types is the printed one",
                reading=" ".join(EXCUSED[cause] for cause in causes if cause in EXCUSED),
                gap=" ".join(printed.CAUSES[cause] for cause in causes if cause not in EXCUSED),
            )
        for cell in table[table["ρ"] == rho].to_dict("records"):
            cause = cell["cause"]
            yield say.that(
                f"Types at δ = {cell['δ']:g}, r = {cell['r']:g}",
                not cause or cause in EXCUSED,
                cell["relabelled" if cause in EXCUSED else "types"],
                "the same set of types",
                published=cell["printed"],
                reading=EXCUSED.get(cause, ""),
                gap=printed.CAUSES.get(cause, ""),
                role="detail",
            )
