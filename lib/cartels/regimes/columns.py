"""Which columns of a data file play which part."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from cartels.inputs.parameters import Parameters


def _as_name(name: Any) -> Any:
    return "" if name is None else name


def _as_names(names: Any) -> Any:
    if names is None or names == "":
        return ()
    return (names,) if isinstance(names, str) else names


Name = Annotated[str, BeforeValidator(_as_name)]
Names = Annotated[tuple[str, ...], BeforeValidator(_as_names)]


class Columns(Parameters):
    """Which column plays which part. A shifter in both lists enters both equations."""

    price_column: str = Field("price", min_length=1, description="p, in levels")
    quantity_column: str = Field("quantity", min_length=1, description="Q, in levels")
    demand_shifters: Names = Field(("lakes",), description="L, columns that move demand")
    supply_shifters: Names = Field(
        ("dm1", "dm2", "dm3", "dm4"), description="S, columns that move supply"
    )
    season_column: Name = Field("", description="M, labels of the seasons, if any")
    regime_column: Name = Field("", description="PO, 1 where collusion was reported, if known")
    period_column: Name = Field("", description="t, whole numbers or dates, if any")

    @property
    def shifters(self) -> list[str]:
        """Each shifter once."""
        return list(dict.fromkeys(self.demand_shifters + self.supply_shifters))

    @property
    def numeric(self) -> list[str]:
        """The columns that must hold numbers."""
        reported = [self.regime_column] if self.regime_column else []
        return [self.price_column, self.quantity_column, *self.shifters, *reported]
