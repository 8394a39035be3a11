"""The paper's Monte Carlo numbers, judged against reruns of its sampler."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from cartels.replication.regimes.experiments import reruns
from cartels.replication.regimes.experiments.paper import label, printed
from cartels.replication.regimes.experiments.readings import READINGS, UNCORRELATED, WRITTEN
from cartels.report import Check, Verdict
from cartels.report.text import number

BECAUSE = f"rounding, and {reruns.REACH} standard deviations across {reruns.COUNT} reruns"
RANGE = f"rounding, and the range of {reruns.COUNT} reruns"  # for a standard deviation


def within(
    exhibit: str, statement: str, published: float, band: pd.Series, unit: float, **more: Any
) -> Check:
    """A number printed to the nearest `unit` must lie in a `band`, a row of `reruns.summarize`."""
    ends = {"low": band["low"] - unit / 2, "high": band["high"] + unit / 2}
    more["because"] = RANGE if band.name[1] == "s.d." else BECAUSE
    return Check.band(exhibit, statement, published=published, ours=band["centre"], **ends, **more)


def inside(bands: pd.DataFrame, statistic: str, values: pd.Series | None = None) -> pd.Series:
    """Whether each of the `values`, by default that column of Table 2, lies in its band."""
    if values is None:
        values = printed("table_2").rename(index=label)[statistic]
    own = bands.xs(statistic, level="statistic").loc[values.index]
    return values.between(own["low"] - 0.0005, own["high"] + 0.0005)


def in_one_setting(make: Callable[[pd.DataFrame], list[Check]]) -> list[Check]:
    """The checks that `make` builds from the stored bands, all as written or all under the reading.

    The paper's numbers come from one run, so none may choose its own setting. Table 2's means do.
    """
    bands = reruns.stored()
    as_written, judged = inside(bands[WRITTEN], "mean").all(), []
    for written, read in zip(make(bands[WRITTEN]), make(bands[UNCORRELATED]), strict=True):
        update: dict[str, Any] = {"under": {WRITTEN: written.holds, UNCORRELATED: read.holds}}
        if not as_written:
            note = f"As written it misses ({number(written.ours)})."
            if written.holds:
                note = f"It holds as written too ({number(written.ours)}), but Table 2 does not."
            update |= {
                "verdict": Verdict.READING if read.holds else read.verdict,
                "reading": READINGS[UNCORRELATED],
                "note": f"{read.note} {note}".strip(),
                "written": written,
            }
        judged.append((written if as_written else read).model_copy(update=update))
    return judged
