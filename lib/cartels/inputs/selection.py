"""From a user's table to the rows that an estimator uses, with a note on all that was left out."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import pandas as pd

from cartels.errors import InputError, warn
from cartels.inputs import pooling, timeline, totals, undated, units
from cartels.inputs.labels import counted, essence, label, listing, numbered, respellings
from cartels.inputs.numbers import number
from cartels.inputs.periods import read_periods
from cartels.inputs.sample import Layout, Sample
from cartels.inputs.tables import Source, missing, read_table, refuse_missing


class Selected(NamedTuple):
    rows: pd.DataFrame  # in order of period, indexed by their number in the source
    periods: pd.Series  # of each row; without a column of them, its place in its market
    notes: tuple[str, ...]


def select(source: Source, sample: Sample, layout: Layout) -> Selected:
    """The rows that `sample` asks for, in the model's units. It has been `units.checked`."""
    if sample.market_label and not sample.market_column:
        raise InputError("market_label needs market_column, the column in which to look for it.")
    numeric = [layout.price, layout.quantity, *layout.shifters, layout.margin, layout.regime]
    if sample.deflator_column not in layout.shifters:
        numeric.append(sample.deflator_column)
    numeric = [n for n in numeric if n and not (n == layout.period and n in layout.shifters)]
    labels = list(dict.fromkeys(filter(None, [*layout.labels, sample.market_column])))
    choice = _Choice(sample, layout, numeric, labels)
    rows = read_table(
        source,
        numeric,
        labels=labels,
        period=layout.period,
        flags=[*layout.shifters, layout.regime],
        unset=sample.unset(),
        choose=choice,
    )
    notes = rows.attrs.pop("notes") + choice.notes + _respell(rows, layout)
    pooling.refuse_repeats(choice.cells, layout)
    _warn_of_idle_years(choice.periods, sample)
    units.warn_of_codes(rows[numeric])
    rows, periods, summed = _without_totals(rows, choice, layout)
    notes += summed
    timeline.warn_of_leaps(periods)
    if sample.drop_incomplete:
        rows, dropped = _complete(rows, periods, sample, layout)
        notes += dropped
    periods = periods[rows.index].sort_values(kind="stable")
    rows, changed = units.convert(rows.loc[periods.index], periods, sample, layout)
    if gaps := timeline.gaps(pd.Index(periods.unique())):
        notes.append(f"The periods have {counted(len(gaps), 'gap')}: {listing(gaps, 3)}.")
    return Selected(rows, periods, (*notes, *changed))


@dataclass
class _Choice:
    """Chooses rows before their numbers are read, so that a fault elsewhere does no harm."""

    sample: Sample
    layout: Layout
    numeric: list[str]
    labels: list[str]
    notes: list[str] = field(init=False)
    cells: pd.DataFrame = field(init=False)  # of the market and window, complete or not
    periods: pd.Series = field(init=False)  # of those rows

    def __call__(self, cells: pd.DataFrame) -> pd.DataFrame:
        self.notes = []
        if self.sample.market_column:
            cells = self._market(self._having(cells, self.sample.market_column, ()))
        if name := self.layout.period:
            cells = self._having(cells, name, [name])
            periods = pd.Series(read_periods(name, cells[name].to_dict()), cells.index, name=name)
            cells = cells.assign(**{name: periods.astype(object)})
        else:
            periods = pd.Series(range(1, len(cells) + 1), cells.index, name="period")
        self.periods = self._window(periods)
        self.cells = cells = cells.loc[self.periods.index]
        if not self.sample.drop_incomplete:
            return cells
        absent = missing(cells, [*self.labels, *self.numeric], self.numeric)
        if len(cells) and absent.all().any():
            raise InputError(f"the column {absent.all().idxmax()!r} has no value in any period.")
        return cells[~absent.any(axis=1)]

    def _having(self, cells: pd.DataFrame, name: str, numeric: Sequence[str]) -> pd.DataFrame:
        if not self.sample.drop_incomplete:
            refuse_missing(cells, [name], numeric)
        blank = missing(cells, [name], numeric)[name]
        if blank.any():
            self.notes.append(f"Left out for a blank {name!r}: {counted(blank.sum(), 'row')}.")
        return cells[~blank]

    def _market(self, cells: pd.DataFrame) -> pd.DataFrame:
        name, wanted = self.sample.market_column, self.sample.market_label
        labels = cells[name].map(label)
        labels = labels.replace(respellings(labels))
        chosen = labels.map(essence) == essence(wanted)
        if not chosen.any() and (value := number(wanted, ".")) is not None:  # 7 for 007, or a code
            chosen = cells[name].map(lambda cell: number(getattr(cell, "code", cell), ".") == value)
        if labels[chosen].nunique() != 1:
            fault = f"there is no market {wanted!r}" if wanted else "set market_label"
            markets = listing(map(repr, labels.unique()), 60)
            raise InputError(f"{fault}: the column {name!r} has {markets}.")
        self.notes.append(
            f"The market is {labels[chosen].iloc[0]!r} in the column {name!r}: "
            f"{chosen.sum():,} of the {counted(len(cells), 'row')}."
        )
        for other in labels[~chosen].unique():
            if essence(other).strip(" .,;*") == essence(wanted):
                rows = numbered(labels.index[labels == other])
                self.notes.append(f"Not used, though its market is spelt {other!r}: {rows}.")
        return cells[chosen]

    def _window(self, periods: pd.Series) -> pd.Series:
        first, last = self.sample.first_period, self.sample.last_period
        if periods.empty or not (first or last):
            return periods
        inside = periods[timeline.within(periods, first, last)]
        if inside.empty:
            raise InputError(
                f"first_period and last_period leave nothing: the periods run {_run(periods)}."
            )
        self.notes.append(
            f"The window runs {_run(inside)}: {inside.nunique():,} of the "
            f"{counted(periods.nunique(), 'period')}."
        )
        return inside


def _run(periods: pd.Series) -> str:
    return f"from {timeline.spelt(periods.min())} to {timeline.spelt(periods.max())}"


def _without_totals(
    rows: pd.DataFrame, choice: _Choice, layout: Layout
) -> tuple[pd.DataFrame, pd.Series, list[str]]:
    """The rows that are periods, the periods of those and of incomplete rows, and notes."""
    implied = None if layout.period else undated.implied_periods(choice.cells)
    told = choice.periods
    if implied is not None and rows.index.isin(implied.index).all():
        told = implied
    kept, notes = totals.without_totals(rows, told[rows.index], layout)
    periods = choice.periods.drop(rows.index.difference(kept.index))
    if not layout.period:
        unused = choice.cells.columns.difference(rows.columns)
        undated.warn_of_strays(choice.cells.loc[periods.index, unused], implied)
    return kept, periods, notes


def _warn_of_idle_years(periods: pd.Series, sample: Sample) -> None:
    """A year, or a code such as 202401, bounds nothing among numbers of another kind."""
    if periods.dtype.kind != "i":
        return
    digits = {len(str(period)) for period in (periods.min(), periods.max())}
    if timeline.has_years(periods):
        digits.add(4)
    for name in ("first_period", "last_period"):
        bound = getattr(sample, name)
        if re.fullmatch(r"(18|19|20)\d{2,6}", bound) and len(bound) not in digits:
            warn(
                f"{name} = {bound} looks like a date, but the periods are numbers that run "
                f"{_run(periods)}, so it leaves nothing out. Write it as period_column has it."
            )


def _respell(rows: pd.DataFrame, layout: Layout) -> list[str]:
    """Give labels that differ only in case one spelling, unless they are two products."""
    notes = []
    for name in layout.labels:
        if usual := respellings(rows[name]):
            merged = rows.assign(**{name: rows[name].replace(usual)})
            if name != layout.product or not merged.duplicated([layout.period, name]).any():
                rows[name] = merged[name]
                read = listing(f"{own!r} is read as {other!r}" for own, other in usual.items())
                notes.append(f"In the column {name!r}, {read}.")
    return notes


def _complete(
    rows: pd.DataFrame, periods: pd.Series, sample: Sample, layout: Layout
) -> tuple[pd.DataFrame, list[str]]:
    """The periods in which every product has a row, with every value, a price and sales."""
    levels = [n for n in (layout.price, layout.quantity) if n and n not in sample.logged_columns]
    usable = (rows[levels] > 0).all(axis=1).reindex(periods.index, fill_value=False)
    products = rows[layout.product].nunique() if layout.product else 1
    whole = usable.groupby(periods).all() & (usable.groupby(periods).size() == products)
    if whole.all():
        return rows, []
    cause = "a missing value, or a price or quantity that is not positive"
    if layout.product and len(sold := rows[layout.product].value_counts()):
        cause = f"a missing product, {cause}"
        if sold.iloc[-1] < len(whole) / 2:
            cause += f"; {sold.index[-1]!r} has only {counted(sold.iloc[-1], 'row')}"
    if not whole.any():
        where = f" See {numbered(usable.index[~usable])}." if not usable.all() else ""
        raise InputError(f"No period is complete: each has {cause}.{where}")
    dropped = whole.index[~whole]
    note = (
        f"Left out as incomplete ({cause}): {len(dropped):,} of the "
        f"{counted(len(whole), 'period')}, namely {listing(map(timeline.spelt, dropped))}."
    )
    return rows[~periods[rows.index].isin(dropped)], [note]
