"""The reasons for which a market cannot be estimated, each naming its row or column."""

import numpy as np
import pandas as pd

from cartels.errors import InputError, warn
from cartels.inputs.labels import listing
from cartels.inputs.units import refuse, way_out
from cartels.regimes.columns import Columns

FEWEST_ROWS, MOST_ROWS, MOST_REGRESSORS = 30, 200_000, 200
PRICES_ALONE = (
    "If you have only prices and a cartel's dates, use the notebook regimes/overcharge, or "
    "cartels.overcharge."
)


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


def require_values(table: pd.DataFrame, names: Columns, notes: tuple[str, ...]) -> None:
    """Enough rows, and in each a value that the model can take. `notes` say where rows went."""
    seasons = table[names.season_column].nunique() if names.season_column else 1
    regressors = seasons + len(names.shifters)
    counted = f"{len(names.shifters)} shifters"
    if names.season_column:
        counted += f" and the {seasons} seasons in {names.season_column!r}"
    if regressors > MOST_REGRESSORS:
        raise InputError(f"There are {counted}; the limit is {MOST_REGRESSORS} together.")
    if len(table) < (needed := max(FEWEST_ROWS, 2 * regressors + 10)):
        fault = f"Too few rows: there are {len(table)}, and {counted} need {needed}."
        raise InputError(" ".join([fault, *notes]))
    if len(table) > MOST_ROWS:
        raise InputError(f"There are {len(table):,} rows; the limit is {MOST_ROWS:,}.")

    for name in names.numeric:
        refuse(table[name], table[name].abs() > 1e100, "is too large")
    for name in (names.price_column, names.quantity_column):
        reason = f"must be positive, since the model takes its log. {way_out(table[name])}"
        refuse(table[name], table[name] <= 0, reason)
    if names.regime_column:
        reported = table[names.regime_column]
        refuse(reported, ~reported.isin([0, 1]), "must be 1 (collusion) or 0")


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


def warn_of_lone_seasons(seasons: pd.DataFrame) -> None:
    """A label that comes once, where the others recur, is probably a slip."""
    counts = seasons.sum()
    if counts.median() >= 3 and (lone := list(counts.index[counts == 1])):
        warn(
            f"Only one period has the season {listing(repr(str(name)) for name in lone)}. Is it "
            "misspelt? As it stands, that period gets a dummy to itself and tells nothing.",
            depth=3,
        )
