"""Which columns of a long-format table play which part."""

from pydantic import Field

from cartels.inputs.parameters import Parameters
from cartels.inputs.sample import Layout, Names, Sample


class _Parts(Parameters):
    cost_shifters: Names = Field(("wage",), description="Z₀₀: columns that move costs")
    demand_shifters: Names = Field(
        ("local_demand",), description="Z₁: columns that move one firm's demand"
    )
    common_shifters: Names = Field((), description="Z₀₁: columns that move all firms' demand")
    margin_column: str | None = Field(None, description="φ: the column of price less unit cost")
    period_column: str = Field("period", min_length=1, description="t, whole numbers or dates")
    product_column: str = Field("product", min_length=1, description="the product's name")
    firm_column: str = Field("firm", min_length=1, description="the name of its owner")
    price_column: str = Field("price", min_length=1, description="p, in levels")
    quantity_column: str = Field("quantity", min_length=1, description="q, in levels")


class PanelColumns(Sample, _Parts):
    """The keywords of `read_panel`: which column plays which part, and which rows are used."""

    @property
    def layout(self) -> Layout:
        shifters = self.cost_shifters + self.demand_shifters + self.common_shifters
        return Layout(
            price=self.price_column,
            quantity=self.quantity_column,
            shifters=list(dict.fromkeys(shifters)),
            period=self.period_column,
            labels=[self.product_column, self.firm_column],
            product=self.product_column,
            margin=self.margin_column or "",
        )
