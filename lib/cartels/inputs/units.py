"""Logs and deflators: from the values in a table to those that a model takes."""

import re
from typing import TypeVar

import numpy as np
import pandas as pd

from cartels.errors import InputError, warn
from cartels.inputs.header import key
from cartels.inputs.labels import listing, numbered
from cartels.inputs.sample import Layout, Sample
from cartels.inputs.timeline import spelt

INDEX = "(price index)"  # the column of what prices were divided by, if they were
LARGEST_LOG = 50
NINES = [99.99, 999.9, *(10**digits - 1 for digits in range(2, 10))]  # codes for no value
# As in "log price", "ln(Q)", "logq" and "lprice", but not "LNG" or "logistics".
LOG_NAME = re.compile(r"(?<![a-z])(log|ln)(?!g(?!dp)|ist|[os]\b)|^l ?(p|q|price|quant\w*|qty)$")

S = TypeVar("S", bound=Sample)


def checked(sample: S, layout: Layout) -> S:
    """`sample` with each column to be converted spelt as it is in its part, which it must have."""
    if sample.deflated_shifters and not sample.deflator_column:
        raise InputError("deflated_shifters needs deflator_column, the index to divide them by.")
    shifters = (layout.shifters, "one of the shifters")
    others = [layout.price, layout.quantity, layout.margin, sample.deflator_column]
    allowed = {
        "logged_columns": (others + layout.shifters, "the price, quantity, deflator or a shifter"),
        "log_shifters": shifters,
        "deflated_shifters": shifters,
    }
    changes = {}
    for parameter, (names, part) in allowed.items():
        spelling = {key(name): name for name in names if name} | {n: n for n in names if n}
        given = getattr(sample, parameter)
        found = [spelling.get(name) or spelling.get(key(name)) for name in given]
        if None in found:
            raise InputError(
                f"{parameter} names {given[found.index(None)]!r}, which is not {part}."
            )
        changes[parameter] = tuple(dict.fromkeys(found))
    for name in set(changes["logged_columns"]) & set(changes["log_shifters"]):
        raise InputError(f"{name!r} is in logged_columns, so log_shifters would log it twice.")
    return sample.model_copy(update=changes)


def convert(
    rows: pd.DataFrame, periods: pd.Series, sample: Sample, layout: Layout
) -> tuple[pd.DataFrame, list[str]]:
    """The rows with prices and quantities in levels, and a note on each change.

    A shifter that comes in logs stays in logs. Deflated values are in the last period's money.
    """
    rows, notes, logged = rows.copy(), [], sample.logged_columns
    if layout.period in layout.shifters and rows[layout.period].dtype.kind == "M":
        raise InputError(f"The column {layout.period!r} must hold numbers to serve as a shifter.")

    def level(name: str, reason: str = "") -> pd.Series:
        values = rows[name]
        if name in logged:
            refuse(values, values.abs() > LARGEST_LOG, "is in logged_columns, but is too large")
            return np.exp(values)
        if reason:
            refuse(values, values <= 0, f"must be positive {reason}")
        return values

    money = [name for name in (layout.price, layout.margin) if name]
    index = level(sample.deflator_column, "to deflate by") if sample.deflator_column else None
    if undone := [name for name in (*money, layout.quantity) if name in logged]:
        rows[undone] = pd.DataFrame({name: level(name) for name in undone})
        notes.append(f"Read as natural logs and turned into levels: {_names(undone)}.")
    if index is not None and len(rows):
        rows[INDEX] = index = index / index[periods == periods.max()].mean()
        for name in (deflated := [*money, *sample.deflated_shifters]):
            in_logs = name in logged and name not in undone
            rows[name] = rows[name] - np.log(index) if in_logs else rows[name] / index
        notes.append(
            f"Deflated by {sample.deflator_column!r} to the money of period "
            f"{spelt(periods.max())}: {_names(deflated)}."
        )
    for name in sample.log_shifters:
        rows[name] = np.log(level(name, "to be in log_shifters"))
    if sample.log_shifters:
        notes.append(f"Used in natural logs: {_names(list(sample.log_shifters))}.")
    return rows, notes


def warn_of_logs(
    rows: pd.DataFrame, sample: Sample, layout: Layout, logs_taken: bool = False
) -> None:
    """Warn of columns that are taken for levels but are named like logs.

    If the model takes the logs of price and quantity, their size and spread count as a sign too.
    """
    outcomes = [
        name for name in (layout.price, layout.quantity) if name not in sample.logged_columns
    ]
    suspects = [n for n in (*outcomes, *sample.log_shifters) if LOG_NAME.search(key(n))]
    evidence = "name"
    if logs_taken and not suspects and len(outcomes) == 2:
        price, quantity = rows[layout.price], rows[layout.quantity]
        small = price.max() < 10 and quantity.between(3, 25).all() and (quantity % 1).any()
        if small and quantity.std() < 0.1 * quantity.mean():
            suspects, evidence = outcomes, "size and spread"
    if suspects:
        twice = logs_taken or not set(suspects) & set(outcomes)
        harm = "logs are taken twice" if twice else "logs are taken for levels"
        warn(
            f"By {evidence}, {_names(suspects)} may already be in logs. If so, {harm} and the "
            "estimates are wrong: name such columns in logged_columns.",
            depth=2,
        )


def warn_of_codes(rows: pd.DataFrame) -> None:
    """Warn of a number such as -999 that lies far from the rest of its column."""
    for name, values in rows.items():
        rest = values[~values.abs().isin(NINES)]
        spread = rest.max() - rest.min()
        far = values[(values < rest.min() - 2 * spread) | (values > rest.max() + 2 * spread)]
        if len(far) and spread > 0:
            warn(
                f"{far.iloc[0]:.10g} in the column {name!r} counts as a number, in "
                f"{numbered(far.index)}. If it stands for a missing value, empty those cells."
            )


def way_out(values: pd.Series) -> str:
    """What to do about prices or quantities that are not all positive."""
    if (values < 0).any():
        return "If the column is in logs, name it in logged_columns"
    return "Set drop_incomplete to leave out such periods"


def refuse(values: pd.Series, faulty: pd.Series, reason: str) -> None:
    """Raise for the first row that is faulty, if any."""
    if faulty.any():
        raise InputError(f"Row {faulty[faulty].index.min()}: {values.name!r} {reason}.")


def _names(names: list[str]) -> str:
    return listing(map(repr, names), len(names))
