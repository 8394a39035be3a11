"""Section 3.2 and the tables of types."""

import pandas as pd

from cartels.replication.capacity.checks.common import Claims
from cartels.replication.capacity.experiments import printed
from cartels.report import Check

TABLES = {0.5: "Table 3", 0.7: "Table 4", 0.9: "Table 5"}
READINGS = {
    "mode (4, 4)": "A mode of (4, 4) counts as type A: a rule chosen because it fits.",
    "mixed label": "A mixed label such as P/A allows either type; a mode of (4, 4) counts as A.",
}
UNSTABLE = "A cartel counts as unstable if Ω < 0 in some state."


def checks(equilibria: pd.DataFrame) -> list[Check]:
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
