"""Tables 1 to 3 and Result 3. `m` holds the averages of `stationary_statistics`."""

from itertools import product

import pandas as pd

from cartels.detection.model import Model
from cartels.replication.detection.checks.common import (
    GRADUAL,
    QUOTED,
    STEADY,
    clearly_positive,
    everywhere,
    falling,
    rising,
    under_readings,
)
from cartels.replication.detection.experiments import bands
from cartels.replication.detection.experiments.bands import Table
from cartels.replication.detection.experiments.configurations import BY_COST_VARIANCE
from cartels.replication.detection.experiments.measures import averages
from cartels.report import Check, Claims

TEXT = Claims("Section 3.1 (variance)")
WHOLE = {"With a cartel": "The cartel's cells as a whole", "Without": "The cells without a cartel"}
WIDER = "Damages range up to 10,000 in this row, which the appendix does not list for γ = 2.25."
GAPS = {
    "Table 1": "Reading buyers' variance as a standard deviation removes most of the distance. We "
    "cannot explain the rest, in which the row for β = 0.9 has the largest share."
}


def checks(
    model: Model, runs: pd.DataFrame, tables: list[Table], fits: pd.DataFrame | None = None
) -> list[Check]:
    """`fits` comes from `bands.fits`, and by default rests on the `tables` alone."""
    judged = bands.fits(tables) if fits is None else fits
    means = runs.groupby(level=[0, 1], sort=False).apply(averages)

    def judge(reading: str) -> list[Check]:
        m = means.loc[reading]
        cells = [check for table in tables for check in _table(table, judged, runs, reading)]
        return [*cells, *results(m), *_remarks(m), levels(m)]

    return [
        *under_readings(judge),
        TEXT.rounds_to(
            "Footnote 11: w₁², the multiple of σ²",
            model.price_passthrough**2,
            QUOTED["variance multiple"],
            4,
            role="identity",
        ),
        TEXT.unknown(
            "The results survive if buyers also update their variance",
            "A conjecture about a six-state model, for which the paper gives no settings.",
        ),
    ]


def results(m: pd.DataFrame) -> list[Check]:
    """Result 3."""
    say = Claims("Result 3")
    ratio = (m["σ²"] / m.collusion)[BY_COST_VARIANCE]
    error = (ratio * m["collusion error"] / m.collusion).max()
    faster, ratios = falling(ratio, 1)
    return [
        *(
            say.that(
                f"The cartel's price changes vary much less than {whose}",
                (m.collusion < m[other] / 2).all(),
                f"at most {(m.collusion / m[other]).max():.2f} times as much",
                "their variance is under half in each configuration, as in the paper's own Table 1",
                supports=STEADY,
                shown_in="Table 1" if other == "competition" else "",
            )
            for other, whose in {
                "competition": "competitors'",
                "monopoly": "a monopolist's",
            }.items()
        ),
        say.that(
            "Less of a cost shock is passed on at once",
            (m["lag 0"] < 0.5).all(),
            f"at most {m['lag 0'].max():.2f}",
            "in each configuration, less than a monopolist's half; competitors pass on more still",
            shown_in="Table 3",
            supports=GRADUAL,
        ),
        say.that(
            "More of it is passed on later",
            *everywhere(clearly_positive(m, "lagged")),
            "the sum over three lags is 2 standard errors above zero, the value without a cartel",
            shown_in="Table 3",
            supports=GRADUAL,
        ),
        say.that(
            "The variance of price rises faster than the variance of cost",
            faster,
            f"{ratios} (standard errors up to {error:.1f})",
            "σ² divided by the variance of price changes falls at each step from σ² = 1 to 4",
            shown_in="Table 2",
        ),
    ]


def levels(m: pd.DataFrame) -> Check:
    ratio = (m["collusion level"] / m["monopoly level"])["Benchmark"]
    return TEXT.that(
        "The level of the cartel's price also varies much less than a monopolist's",
        ratio < 0.5,
        f"{ratio:.2f} times as much",
        "its variance over 100 periods is under half, at the benchmark",
        role="ours",
        published="",
        gap="The paper does not say so: its tables and formulas concern price changes.",
    )


def _remarks(m: pd.DataFrame) -> list[Check]:
    return [
        TEXT.that(
            "The variance of the cartel's price rises with the variance of cost",
            *rising(m.collusion[BY_COST_VARIANCE], 3),
            "at each step from σ² = 1 to 4",
            shown_in="Table 2",
        ),
        TEXT.that(
            "Lagged cost changes are statistically significant",
            *everywhere(m[["t 1", "t 2", "t 3"]].max(axis=1) > 1.96),
            "in each configuration, some lag has an average t-statistic above 1.96",
            shown_in="Table 3",
        ),
        TEXT.that(
            "A monopolist's price variance is of the order of σ²/4",
            *everywhere((4 * m.monopoly / m["σ²"]).between(0.5, 2)),
            "within a factor of two; only the bounds on cost make it differ",
            role="identity",
        ),
    ]


def _table(table: Table, fits: pd.DataFrame, runs: pd.DataFrame, reading: str) -> list[Check]:
    """The table is scored as a whole. Its cells follow as details."""
    say = Claims(table.label).having(published="", overall=True, shown_in="Table B")
    found = []
    wholes: dict[str, str] = {}  # the id of the check that answers for each column
    for part, columns in table.parts.items():
        fit = bands.Fit(*fits.xs((table.label, part, reading)))
        whole = say.that(
            WHOLE[part],
            fit.distance <= fit.allowed,
            f"a distance of {fit.distance:.0f}, of which {fit.worst_distance:.0f} at {fit.worst}",
            f"at most {fit.allowed:.0f}, as in 95% of tables redrawn from our own runs",
            id=f"{table.label} {part}".lower().replace(" ", "-"),
            gap=f"That is more than chance explains. {GAPS.get(table.label, '')}",
        )
        found.append(whole)
        wholes |= dict.fromkeys(columns, whole.id)

    low, high = table.band(reading)
    for name, column in product(table.printed.index, table.printed.columns):
        printed = table.printed.at[name, column]
        notes = [WIDER] if name == "γ = 2.25" and "No cartel" not in column else []
        if column == "Cartel max":
            own = runs.collusion.loc[reading].loc[name]
            notes += [f"None of our {len(own)} runs gets so high."] * bool(printed > own.max())
        cell = Check.band(
            table.label,
            f"{name}: {column}",
            published=printed,
            ours=table.means.at[(reading, name), column],
            low=low.at[name, column],
            high=high.at[name, column],
            because="95% sampling band",
            role="detail",
            counted_in=wholes[column],
            note=" ".join(notes),
        )
        found.append(cell)
    return found
