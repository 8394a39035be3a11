"""Which columns of a data file play which part."""

from pydantic import Field

from cartels.inputs.parameters import Parameters
from cartels.inputs.sample import Layout, Name, Names, Sample


class _Parts(Parameters):
    price_column: str = Field("price", min_length=1, description="p, in levels")
    quantity_column: str = Field("quantity", min_length=1, description="Q, in levels")
    demand_shifters: Names = Field(("lakes",), description="L, columns that move demand")
    supply_shifters: Names = Field(
        ("dm1", "dm2", "dm3", "dm4"), description="S, columns that move supply"
    )
    season_column: Name = Field("", description="M, labels of the seasons, if any")
    regime_column: Name = Field("", description="PO, 1 where collusion was reported, if known")
    period_column: Name = Field("", description="t, whole numbers or dates, if any")


class Columns(Sample, _Parts):
    """Which column plays which part, and which rows are used.

    A shifter in both lists enters both equations.
    """

    @property
    def shifters(self) -> list[str]:
        """Each shifter once."""
        return list(dict.fromkeys(self.demand_shifters + self.supply_shifters))

    @property
    def numeric(self) -> list[str]:
        """The columns that must hold numbers."""
        reported = [self.regime_column] if self.regime_column else []
        return [self.price_column, self.quantity_column, *self.shifters, *reported]

    @property
    def layout(self) -> Layout:
        return Layout(
            price=self.price_column,
            quantity=self.quantity_column,
            shifters=self.shifters,
            period=self.period_column,
            labels=[self.season_column] if self.season_column else [],
            regime=self.regime_column,
        )
