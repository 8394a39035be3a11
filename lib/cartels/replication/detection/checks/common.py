"""Verdicts under two readings: the paper as written first, and the other only if that fails."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import pandas as pd

from cartels.replication.detection.experiments.study import DEVIATION, WRITTEN
from cartels.report import Check, Verdict
from cartels.report.published import published
from cartels.report.text import number

READING = "w₁²σ² is the standard deviation of buyers' beliefs, not their variance"
QUOTED = published("detection")["quoted"]

Outcome = tuple[bool, str]  # whether a claim holds, and the evidence


def either(check_under: Callable[[str], Check], gap: str) -> Check:
    """`check_under(reading)` as written, or else under the other reading. `gap` explains a miss."""
    written, other = check_under(WRITTEN), check_under(DEVIATION)
    if written.verdict != Verdict.NOT_REPRODUCED:
        return written
    if other.verdict == Verdict.NOT_REPRODUCED:
        note = f"{gap} Under the standard-deviation reading: {number(other.ours)}.".strip()
        return written.model_copy(update={"note": note})
    reading = "; ".join(filter(None, [READING, other.reading]))
    note = f"As written: {number(written.ours)}."
    return other.model_copy(update={"verdict": Verdict.READING, "reading": reading, "note": note})


@dataclass(frozen=True)
class Claim:
    """A claim in words, and its test on a table of measures with a row for each configuration."""

    exhibit: str
    statement: str
    rule: str
    test: Callable[[pd.DataFrame], Outcome]
    gap: str = ""  # the best-supported reason, should it fail

    def check(self, measured: pd.DataFrame) -> Check:
        def under(reading: str) -> Check:
            holds, ours = self.test(measured.loc[reading])
            return Check.claim(self.exhibit, self.statement, holds=holds, ours=ours, rule=self.rule)

        return either(under, self.gap)


def everywhere(holds: pd.Series) -> Outcome:
    """It must hold in each configuration. A few exceptions are named."""
    exceptions = holds.index[~holds]
    named = f" (not {'; '.join(exceptions)})" if 0 < len(exceptions) <= 3 else ""
    return bool(holds.all()), f"{holds.sum()} of {len(holds)} configurations{named}"


def rising(values: Iterable[float], decimals: int = 2) -> Outcome:
    series = pd.Series(list(values))
    return bool((series.diff()[1:] > 0).all()), ", ".join(number(v, decimals) for v in series)


def falling(values: Iterable[float], decimals: int = 2) -> Outcome:
    values = list(values)
    return rising(-value for value in values)[0], rising(values, decimals)[1]


def both(first: Outcome, second: Outcome) -> Outcome:
    return first[0] and second[0], f"{first[1]}; {second[1]}"


def quoted(exhibit: str, statement: str, key: str, ours: float, unit: float) -> Check:
    """A number in the text, which is taken as rounded to the nearest `unit`."""
    return Check.rounded(exhibit, statement, published=QUOTED[key], ours=ours, unit=unit)
