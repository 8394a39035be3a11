"""Which columns of a price file play which part, and when the cartel was active."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from cartels.inputs.parameters import Parameters
from cartels.inputs.sample import Layout, Name, Names, Sample, Text


def _as_dates(dates: Any) -> Any:
    if dates is None or (isinstance(dates, str) and not dates):
        return ()
    return dates if isinstance(dates, list | tuple) else (dates,)


Dates = Annotated[tuple[Text, ...], BeforeValidator(_as_dates)]


class _Parts(Parameters):
    price_column: str = Field("price", min_length=1, description="the price, in levels")
    period_column: Name = Field("", description="whole numbers or dates, if any")
    cartel_column: Name = Field("cartel", description="1 in the cartel's periods, and 0 elsewhere")
    cartel_start: Dates = Field((), description="or else the first period of each of its spells")
    cartel_end: Dates = Field((), description="and the last period of each")
    cost_column: Name = Field("", description="a cost, in levels, if any")
    controls: Names = Field((), description="shifters: other columns that move the price")
    season_column: Name = Field("", description="labels of the seasons, if any")
    quantity_column: Name = Field("", description="the quantity sold, if damages are wanted")
    compare_markets: bool = Field(False, description="control for the file's other markets")


class Columns(Sample, _Parts):
    """Which column plays which part, and which rows are used."""

    @property
    def dated(self) -> bool:
        """Whether dates, rather than a column, say when the cartel was active."""
        return bool(self.cartel_start or self.cartel_end)

    @property
    def layout(self) -> Layout:
        return Layout(
            price=self.price_column,
            quantity=self.quantity_column,
            margin=self.cost_column,  # money, which is deflated with the price
            shifters=list(self.controls),
            period=self.period_column,
            labels=[self.season_column] if self.season_column else [],
            regime="" if self.dated else self.cartel_column,
        )
