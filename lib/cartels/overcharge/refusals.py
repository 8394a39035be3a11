"""The reasons for which an overcharge cannot be estimated, each naming its row or column."""

import numpy as np
import pandas as pd

from cartels.errors import InputError
from cartels.inputs.units import refuse, way_out
from cartels.overcharge.columns import Columns
from cartels.overcharge.prices import Prices

FEWEST_EACH, FEWEST_SPARE = 6, 24  # periods on each side; periods beyond two for each regressor
MOST_ROWS, MOST_REGRESSORS = 200_000, 200
EXACT = 1e-8  # the share of a column's size below which what is left of it is rounding


def require_parts(names: Columns) -> None:
    """The dates come from one source, and no column but the period plays two parts."""
    if names.dated and names.cartel_column not in ("", "cartel"):
        raise InputError("Give either cartel_column, or cartel_start and cartel_end, but not both.")
    if not names.dated and not names.cartel_column:
        raise InputError("Say when the cartel was active: set cartel_column, or else cartel_start.")
    if names.compare_markets and not names.market_column:
        raise InputError("compare_markets needs market_column, which tells the markets apart.")
    parts = [names.price_column, names.cost_column, names.quantity_column, names.season_column]
    parts += [names.layout.regime, *names.controls]
    if names.period_column not in names.controls:  # where it serves as a trend
        parts.append(names.period_column)
    for name in filter(None, parts):
        if parts.count(name) > 1:
            raise InputError(f"The column {name!r} is named twice; it can play only one part.")


def require_values(rows: pd.DataFrame, names: Columns) -> None:
    """In each row, values that the regression can take, and not too many of them."""
    seasons = rows[names.season_column].nunique() if names.season_column else 0
    if len(rows) > MOST_ROWS:
        raise InputError(f"There are {len(rows):,} rows; the limit is {MOST_ROWS:,}.")
    if len(names.controls) + seasons > MOST_REGRESSORS:
        raise InputError(
            f"There are {len(names.controls)} controls and {seasons} seasons; the limit is "
            f"{MOST_REGRESSORS} together."
        )
    for _, values in rows.select_dtypes("number").items():
        refuse(values, values.abs() > 1e100, "is too large")
    price = rows[names.price_column]
    refuse(price, price <= 0, f"must be positive, since its log is taken. {way_out(price)}")
    if name := names.cost_column:
        reason = "must be positive, since its log is taken. If it need not be, make it a control"
        refuse(rows[name], rows[name] <= 0, reason)
    if name := names.quantity_column:
        refuse(rows[name], rows[name] < 0, "must not be negative")
    if name := names.layout.regime:
        refuse(rows[name], ~rows[name].isin([0, 1]), "must be 1 (cartel) or 0")


def require_periods(prices: Prices) -> None:
    """Enough periods on each side of the dates, and for the regressors."""
    regressors = prices.regressors.shape[1]
    inside, needed = int(prices.cartel.sum()), FEWEST_SPARE + 2 * regressors
    faults = [
        f"Too few periods {side} the cartel: there are {count}, and {FEWEST_EACH} are needed."
        for side, count in (("inside", inside), ("outside", len(prices) - inside))
        if count < FEWEST_EACH
    ]
    if len(prices) < needed:
        faults.append(
            f"Too few periods: there are {len(prices)}, and {needed} are needed ({FEWEST_SPARE}, "
            "and two more for a cost and for each control or season)."
        )
    if faults:
        raise InputError(" ".join([faults[0], *prices.notes]))


def require_variation(prices: Prices) -> None:
    """No regressor follows from earlier ones, and the dates follow from none."""
    regressors = prices.regressors
    columns = np.column_stack([np.ones(len(prices)), regressors])
    if (place := _first_redundant(columns)) is not None:
        raise InputError(
            f"The column {regressors.columns[place - 1]!r} is constant, or is determined by the "
            "cost, the seasons and the other controls. Leave it out."
        )
    if (place := _first_redundant(np.insert(columns, 1, prices.cartel, axis=1))) is not None:
        raise InputError(
            f"The column {regressors.columns[place - 2]!r} repeats the cartel's dates, alone or "
            "with other controls, so its effect cannot be told from the cartel's. Leave it out."
        )


def _first_redundant(columns: np.ndarray) -> int | None:
    left = np.abs(np.diag(np.linalg.qr(columns, mode="r")))
    redundant = left <= EXACT * np.linalg.norm(columns, axis=0)
    return int(redundant.argmax()) if redundant.any() else None
