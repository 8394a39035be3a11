"""From a user's table to `Prices`."""

from collections.abc import Sequence

import pandas as pd

from cartels.errors import InputError
from cartels.inputs.sample import Value
from cartels.inputs.selection import Selected, select
from cartels.inputs.tables import Source
from cartels.inputs.units import INDEX, checked, warn_of_logs
from cartels.overcharge import refusals, spells
from cartels.overcharge.columns import Columns
from cartels.overcharge.others import with_others
from cartels.overcharge.prices import Prices


def read_prices(
    source: Source,
    *,
    price_column: str = "price",
    period_column: str = "",
    cartel_column: str = "cartel",
    cartel_start: Value | Sequence[Value] = (),
    cartel_end: Value | Sequence[Value] = (),
    cost_column: str = "",
    controls: Sequence[str] = (),
    season_column: str = "",
    quantity_column: str = "",
    compare_markets: bool = False,
    logged_columns: Sequence[str] = (),
    log_shifters: Sequence[str] = (),
    deflator_column: str = "",
    deflated_shifters: Sequence[str] = (),
    market_column: str = "",
    market_label: Value = "",
    first_period: Value = "",
    last_period: Value = "",
    drop_incomplete: bool = False,
) -> Prices:
    """One market's prices and its cartel's dates, from a table with a row for each period.

    The dates must come from outside the prices, such as from a court's finding.

    Args:
        source: a DataFrame, or the path of a text, xlsx or Stata file.
        price_column: the price, in levels unless it is in `logged_columns`.
        period_column: whole numbers or dates to sort by. Without it, rows count from 1.
        cartel_column: 1 or yes in the cartel's periods, and 0 or no elsewhere.
        cartel_start: in place of that column, the cartel's first period, such as "2011-01", or a
            list with one for each spell. Leave it empty if the cartel began before the sample.
        cartel_end: its last period, likewise. "2016" includes the whole of that year.
        cost_column: a cost, in levels. It enters in logs, and gives the pass-through marker.
        controls: other columns that move the price, and that the cartel does not move. They
            enter as they stand.
        season_column: labels of the seasons, each of which gets a dummy.
        quantity_column: the quantity sold, which gives the damages. It is not a control.
        compare_markets: whether to control for the mean log price in the table's other markets,
            less their log cost if there is one. Markets with a gap or a cartel are left out.
        logged_columns: columns that already hold natural logs.
        log_shifters: controls to take the natural log of, such as another market's price.
        deflator_column: a price index. Price and cost are put in the money of the last period.
        deflated_shifters: controls in money, to be deflated too.
        market_column: the column that tells markets apart, if the table has several.
        market_label: the cartel's market, as that column names it. `markers` ranks it among all.
        first_period: the first period to use: a number, or a date such as "2020" or "2020-03-31".
        last_period: the last period to use.
        drop_incomplete: whether to leave out, rather than refuse, each period with a missing
            value, or with a price or quantity that is not positive.

    Returns:
        The prices. Their `notes` say what was left out or transformed.

    Raises:
        InputError: if a cell cannot be used, a date is outside the sample, periods are too few
            inside or outside the cartel, or a control repeats the dates.

    Example:
        >>> from cartels import overcharge, regimes
        >>> table = regimes.load_jec().table
        >>> overcharge.read_prices(table, cartel_start=[1, 120], cartel_end=[77, 220]).spells
        [(1, 77), (120, 220)]
    """
    names = Columns.among(locals())
    refusals.require_parts(names)
    names = checked(names, names.layout)
    rows, periods, notes = _select(source, names)
    refusals.require_values(rows, names)
    warn_of_logs(rows, names, names.layout)
    if names.dated:
        cartel = spells.active(periods, names.cartel_start, names.cartel_end)
    else:
        cartel = rows[names.cartel_column] == 1
    table = rows.set_axis(pd.Index(periods))
    prices = Prices(
        price=table[names.price_column],
        cartel=cartel.set_axis(table.index).rename("cartel"),
        cost=table.get(names.cost_column),
        controls=table[list(names.controls)],
        seasons=table.get(names.season_column),
        quantity=table.get(names.quantity_column),
        notes=notes,
    )
    refusals.require_periods(prices)
    if names.market_column:
        deflator = table.get(INDEX, pd.Series(1.0, table.index))
        prices = with_others(prices, source, names, rows[names.market_column].iloc[0], deflator)
    refusals.require_variation(prices)
    return prices


def _select(source: Source, names: Columns) -> Selected:
    try:
        return select(source, names, names.layout)
    except InputError as error:
        if "cartel_column" not in str(error):
            raise
        dates = "In place of cartel_column, you can give cartel_start and cartel_end."
        raise InputError(f"{error} {dates}") from None
