"""The settings that both estimators share: which rows to use, and in what units."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field

from cartels.inputs.labels import label
from cartels.inputs.parameters import Parameters


def _as_name(name: Any) -> Any:
    return "" if name is None else name


def _as_names(names: Any) -> Any:
    if names is None or (isinstance(names, str) and not names):
        return ()
    return (names,) if isinstance(names, str) else names


def _as_text(value: Any) -> Any:
    return label(value) if hasattr(value, "real") or isinstance(value, date) else _as_name(value)


Name = Annotated[str, BeforeValidator(_as_name)]
Names = Annotated[tuple[str, ...], BeforeValidator(_as_names)]
Text = Annotated[str, BeforeValidator(_as_text)]  # which may arrive as a number or a date
Value = str | int | date  # what a `Text` is given as


class Sample(Parameters):
    """The rows to use, and what to do to their values first."""

    logged_columns: Names = Field((), description="columns that already hold natural logs")
    log_shifters: Names = Field((), description="shifters to take the log of")
    deflator_column: Name = Field("", description="a price index to divide prices by, if any")
    deflated_shifters: Names = Field((), description="shifters to divide by it too")
    market_column: Name = Field("", description="the column that tells markets apart, if any")
    market_label: Text = Field("", description="the market to use, as that column names it")
    first_period: Text = Field("", description="the first period to use; empty for the earliest")
    last_period: Text = Field("", description="the last period to use; empty for the latest")
    drop_incomplete: bool = Field(False, description="leave out periods with a blank or no sales")

    @classmethod
    def among(cls, arguments: Mapping[str, Any]) -> Self:
        """The settings among a function's arguments."""
        return cls.parse({name: arguments[name] for name in cls.model_fields})

    def unset(self) -> dict[str, str]:
        """For each column that only a default asks for, the parameter with that default."""
        return {
            column: parameter
            for parameter, value in self
            if value == type(self).model_fields[parameter].default
            and parameter.endswith(("_column", "_shifters"))
            for column in _as_names(value)
        }


@dataclass(frozen=True, kw_only=True)
class Layout:
    """The columns that an estimator needs. An empty name stands for none."""

    price: str
    quantity: str
    shifters: list[str]
    period: str
    labels: list[str]
    product: str = ""  # the label that tells apart the rows of one period
    margin: str = ""
    regime: str = ""
