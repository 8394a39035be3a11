"""From a cartel's first and last dates to the periods in which it was active."""

import pandas as pd

from cartels.errors import InputError
from cartels.inputs import timeline
from cartels.inputs.timeline import spelt


def active(periods: pd.Series, starts: tuple[str, ...], ends: tuple[str, ...]) -> pd.Series:
    """Which periods lie in a spell. An empty date leaves that end of its spell open."""
    starts, ends = starts or ("",), ends or ("",)
    if len(starts) != len(ends):
        raise InputError(
            "cartel_start and cartel_end need one date each for every spell, but have "
            f'{len(starts)} and {len(ends)}. Write "" for an end that lies outside the sample.'
        )
    inside = pd.Series(False, periods.index)
    for start, end in zip(starts, ends, strict=True):
        _require_in_sample(periods, "cartel_start", start)
        _require_in_sample(periods, "cartel_end", end)
        if not (spell := timeline.within(periods, start, end)).any():
            raise InputError(
                f"No period lies from cartel_start = {start!r} to cartel_end = {end!r}. "
                "Are they the wrong way round?"
            )
        inside |= spell
    return inside


def _require_in_sample(periods: pd.Series, parameter: str, date: str) -> None:
    ends = pd.Series([periods.min(), periods.max()])
    if periods.dtype.kind == "M" and len(periods) > 1:  # a month's row covers its last day too
        ends[1] += max(periods.diff().median() - pd.Timedelta(days=1), pd.Timedelta(0))
    try:
        covered = timeline.within(ends, date, "").any() and timeline.within(ends, "", date).any()
    except InputError as error:
        raise InputError(str(error).replace("first_period", parameter)) from None
    if not covered:
        raise InputError(
            f"{parameter} = {date!r} is outside the sample, which runs from {spelt(periods.min())} "
            f"to {spelt(periods.max())}. Write it as period_column has it, or leave it empty if "
            "the cartel ran beyond the sample."
        )
