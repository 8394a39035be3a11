"""Tables 1 to 3 and Result 3. Claims read the averages of `measures.stationary_runs`."""

from functools import partial
from itertools import product

import pandas as pd

from cartels.detection.model import Model
from cartels.replication.detection.checks.common import (
    Claim,
    either,
    everywhere,
    falling,
    quoted,
    rising,
)
from cartels.replication.detection.experiments.bands import Table
from cartels.replication.detection.experiments.configurations import BY_COST_VARIANCE
from cartels.replication.detection.experiments.study import DEVIATION, WRITTEN
from cartels.report import Check

TEXT = "Section 3.1 (variance)"
LAGGED = ["lag 1", "lag 2", "lag 3"]
CHANCE = "About one true cell in twenty lies outside its band; see the check of the whole table."
WIDER = "damages range up to 10,000, which the appendix does not list for γ = 2.25"

RESULTS = [
    Claim(
        "Result 3",
        "The cartel's price varies far less than a competitor's or a monopolist's",
        "in each configuration, its variance is under half of either",
        lambda m: everywhere(m.collusion < m[["competition", "monopoly"]].min(axis=1) / 2),
    ),
    Claim(
        "Result 3",
        "The cartel passes cost shocks on gradually",
        "in each configuration, under half at once, and more in each of the next three periods",
        lambda m: everywhere((m["lag 0"] < 0.5) & (m[LAGGED] > 0).all(axis=1)),
    ),
    Claim(
        "Result 3",
        "The variance of its price rises faster than the variance of cost",
        "from σ² = 1 to 4, σ² divided by the price variance falls at each step",
        lambda m: falling((m["σ²"] / m.collusion)[BY_COST_VARIANCE], 1),
    ),
]
REMARKS = [
    Claim(
        TEXT,
        "The variance of the cartel's price rises with the variance of cost",
        "from σ² = 1 to 4, at each step",
        lambda m: rising(m.collusion[BY_COST_VARIANCE], 3),
    ),
    Claim(
        TEXT,
        "Lagged cost changes are statistically significant",
        "in each configuration, some lag has an average t-statistic above 1.96",
        lambda m: everywhere(m[["t 1", "t 2", "t 3"]].max(axis=1) > 1.96),
    ),
    Claim(
        TEXT,
        "A monopolist's price variance is of the order of σ²/4",
        "in each configuration, within a factor of two",
        lambda m: everywhere((4 * m.monopoly / m["σ²"]).between(0.5, 2)),
    ),
]


def checks(model: Model, runs: pd.DataFrame, tables: list[Table]) -> list[Check]:
    found = [check for table in tables for check in _table(table)]
    means = runs.groupby(level=[0, 1], sort=False).mean()
    multiple = model.replace(buyer_spread="variance").buyer_variance / model.cost_variance
    return [
        *found,
        *(claim.check(means) for claim in RESULTS + REMARKS),
        quoted(TEXT, "Footnote 11: w₁², the multiple of σ²", "variance multiple", multiple, 1e-4),
        Check.not_checkable(
            TEXT,
            "The results survive if buyers also update their variance",
            because="A conjecture about a six-state model, for which the paper gives no settings.",
        ),
    ]


def _table(table: Table) -> list[Check]:
    """The table as a whole, then each of its cells."""
    printed, means = table.printed, table.means
    bands = {reading: table.band(reading) for reading in (WRITTEN, DEVIATION)}

    def whole(reading: str) -> Check:
        outside, allowed = table.misses(reading)
        return Check.claim(
            table.label,
            "The table as a whole",
            holds=outside <= allowed,
            ours=f"{outside} of {printed.size} cells outside their bands",
            rule=f"at most {allowed} outside, as in 95% of tables redrawn from our own runs",
            published="",
            overall=True,
        )

    def cell(name: str, column: str, reading: str) -> Check:
        low, high = bands[reading]
        return Check.band(
            table.label,
            f"{name}: {column}",
            published=printed.at[name, column],
            ours=means.at[(reading, name), column],
            low=low.at[name, column],
            high=high.at[name, column],
            because="95% sampling band",
            reading=WIDER if name == "γ = 2.25" and "No cartel" not in column else "",
        )

    cells = product(printed.index, printed.columns)
    return [
        either(whole, "More cells miss than sampling error explains."),
        *(either(partial(cell, *where), CHANCE) for where in cells),
    ]
