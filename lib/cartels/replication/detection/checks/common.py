"""What the four pages' checks share: the two readings, the main claims, and simple orderings."""

from collections.abc import Callable, Iterable, Mapping

import pandas as pd

from cartels.replication.detection.experiments.study import DEVIATION, WRITTEN
from cartels.report import Check, across
from cartels.report.claims import Outcome
from cartels.report.published import published
from cartels.report.text import number

READING = (
    "w₁²σ² is the standard deviation of buyers' beliefs, not their variance (chosen because it "
    "fits Table 1)"
)
QUOTED = published("detection")["quoted"]
PHASES, STEADY, GRADUAL = published("detection")["claims"]
SETTINGS = {WRITTEN: WRITTEN, DEVIATION: DEVIATION}


def under_readings(
    judge: Callable[[str], list[Check]], settings: Mapping[str, str] = SETTINGS
) -> list[Check]:
    """`judge(reading)` as written, and under the other reading for the checks that fail.

    `settings` gives the name by which each reading is reported.
    """
    pairs = zip(*map(judge, settings), strict=True)
    readings = {settings[DEVIATION]: READING}
    return [across(dict(zip(settings.values(), pair, strict=True)), readings) for pair in pairs]


def everywhere(holds: pd.Series) -> Outcome:
    """It must hold in each configuration. A few exceptions are named."""
    exceptions = holds.index[~holds]
    named = f" (not {'; '.join(exceptions)})" if 0 < len(exceptions) <= 3 else ""
    return bool(holds.all()), f"{holds.sum()} of {len(holds)} configurations{named}"


def clearly_positive(measured: pd.DataFrame, name: str) -> pd.Series:
    """Whether a mean over runs is more than two standard errors above zero."""
    return measured[name] > 2 * measured[f"{name} error"]


def rising(values: Iterable[float], decimals: int = 2) -> Outcome:
    series = pd.Series(list(values))
    return bool((series.diff()[1:] > 0).all()), ", ".join(number(v, decimals) for v in series)


def falling(values: Iterable[float], decimals: int = 2) -> Outcome:
    values = list(values)
    return rising(-value for value in values)[0], rising(values, decimals)[1]
