"""The reasons for which a market cannot be estimated, each naming its row or column."""

import numpy as np
import pandas as pd

from cartels.errors import InputError
from cartels.regimes.columns import Columns

FEWEST_ROWS, MOST_ROWS, MOST_REGRESSORS = 30, 200_000, 200
# Codes of a year and its quarter, month or week, such as 20244, 202412 and 202452.
YEAR_CODES = ((10, [4]), (100, [12]), (100, [52, 53]))


def require_distinct_parts(names: Columns) -> None:
    """No column plays two parts, except that the period may serve as a trend."""
    parts = [*names.numeric, names.season_column]
    if names.period_column not in names.shifters:
        parts.append(names.period_column)
    for listed in (parts, names.demand_shifters, names.supply_shifters):
        for name in filter(None, listed):
            if listed.count(name) > 1:
                raise InputError(f"The column {name!r} is named twice; it can play only one part.")


def require_exclusions(names: Columns) -> None:
    """The order condition: each curve is traced out by something that moves only the other."""
    demand, supply = set(names.demand_shifters), set(names.supply_shifters)
    if not demand - supply:
        raise InputError(
            "The supply curve is not identified: demand_shifters needs a column that is not "
            "also in supply_shifters."
        )
    if not supply - demand and not names.regime_column:
        raise InputError(
            "The demand curve is not identified: supply_shifters needs a column, such as a cost, "
            "that is not also in demand_shifters."
        )


def require_values(table: pd.DataFrame, names: Columns) -> None:
    """Enough rows, and in each a value that the model can take."""
    seasons = table[names.season_column].nunique() if names.season_column else 1
    regressors = seasons + len(names.shifters)
    counted = f"{len(names.shifters)} shifters"
    if names.season_column:
        counted += f" and the {seasons} seasons in {names.season_column!r}"
    if regressors > MOST_REGRESSORS:
        raise InputError(f"There are {counted}; the limit is {MOST_REGRESSORS} together.")
    if len(table) < (needed := max(FEWEST_ROWS, 2 * regressors + 10)):
        raise InputError(f"Too few rows: there are {len(table)}, and {counted} need {needed}.")
    if len(table) > MOST_ROWS:
        raise InputError(f"There are {len(table):,} rows; the limit is {MOST_ROWS:,}.")

    for name, values in table.items():
        _refuse(values, values.isna() | (values == ""), "is missing or unreadable")
        if name in names.numeric:
            if values.dtype.kind not in "iuf":
                raise InputError(f"The column {name!r} must hold numbers to serve as a shifter.")
            _refuse(values, values.abs() > 1e100, "is too large")
    for name in (names.price_column, names.quantity_column):
        _refuse(table[name], table[name] <= 0, "must be positive, since the model takes its log")
    if names.regime_column:
        reported = table[names.regime_column]
        _refuse(reported, ~reported.isin([0, 1]), "must be 1 (collusion) or 0")
    if names.period_column and table[names.period_column].dtype.kind not in "iuM":
        raise InputError(f"The column {names.period_column!r} must hold whole numbers or dates.")


def require_even_periods(periods: pd.Series) -> None:
    """Sorted periods follow each other at one step, with none missing and none repeated."""
    _refuse(periods, periods.duplicated(), "repeats the period of another row")
    steps = _steps(periods)
    usual = pd.Series(steps).mode()[0]
    if (uneven := np.flatnonzero(steps != usual)).size:
        before, after = periods.iloc[uneven[0] : uneven[0] + 2].astype(str)
        raise InputError(
            f"Row {periods.index[uneven[0] + 1]}: {periods.name!r} goes from {before} to {after}, "
            "which is not its usual step. The periods must be evenly spaced, with no gap."
        )


def require_variation(table: pd.DataFrame, seasons: pd.DataFrame, names: Columns) -> None:
    """The rank condition: no column is a linear function of the constant and earlier columns."""
    outcomes = [names.price_column, names.quantity_column]
    exogenous = [name for name in names.numeric if name not in outcomes]
    fixed = seasons.to_numpy() if seasons.shape[1] else np.ones((len(table), 1))
    matrix = np.column_stack([fixed, table[exogenous], np.log(table[outcomes])])
    unexplained = np.abs(np.diag(np.linalg.qr(matrix, mode="r")))
    redundant = unexplained <= 1e-6 * np.linalg.norm(matrix, axis=0)
    for name, fails in zip(exogenous + outcomes, redundant[fixed.shape[1] :], strict=True):
        if fails:
            raise InputError(
                f"The model is not identified: the column {name!r} is constant, or is determined "
                "by the seasons and the other columns."
            )


def _refuse(values: pd.Series, faulty: pd.Series, reason: str) -> None:
    if faulty.any():
        raise InputError(f"Row {faulty.idxmax()}: {values.name!r} {reason}.")


def _steps(periods: pd.Series) -> np.ndarray:
    """The distances between periods, in a unit in which the calendar is even."""
    if periods.dtype.kind != "M":
        steps = np.diff(periods)
        for base, last in YEAR_CODES:
            year, part = np.divmod(periods.to_numpy(), base)
            if year.min() >= 1000 and part.min() >= 1 and part.max() in last:
                steps[(np.diff(year) == 1) & np.isin(part[:-1], last) & (part[1:] == 1)] = 1
        return steps
    moments = periods.dt.tz_localize(None).to_numpy()
    days = moments.astype("datetime64[D]")
    usual = np.median(np.diff(days).astype(int))
    if usual > 28:
        return np.diff(days.astype("datetime64[M]").astype(int))
    if usual == 1 and np.is_busday(days).all():
        return np.busday_count(days[:-1], days[1:])
    return np.diff(moments.astype(np.int64))
