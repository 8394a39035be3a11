"""A user's file: what is read, and what is refused by name."""

import io
from pathlib import Path

import pandas as pd
import pytest
from numpy.testing import assert_allclose

from cartels import CartelsWarning, InputError, stakes
from cartels.replication.stakes.experiments import example
from cartels.report.published import published
from cartels.stakes.panel import EXAMPLE


@pytest.fixture
def rows():
    return stakes.load_example()


@pytest.fixture
def estimate(tmp_path):
    def from_file(rows, **columns):
        rows.to_csv(path := tmp_path / "my market.csv", index=False)
        return stakes.estimate(stakes.read_panel(path, **columns), draws=99)

    return from_file


def test_every_numbered_exhibit_is_listed():
    figures = {f"Figure {number}" for number in (1, 2, 3, "4(A)", "4(B)", 5, 6)}
    claims = {f"Proposition {number}" for number in range(1, 6)}
    assert figures | claims <= set(published("stakes")["exhibits"])


def test_the_example_is_marked_and_can_be_regenerated(rows):
    assert EXAMPLE.read_text(encoding="utf-8").startswith("Simulated")
    again = pd.read_csv(io.StringIO(example.example_text()), skiprows=1)
    pd.testing.assert_frame_equal(again, rows, atol=1.1e-4)


def test_a_shuffled_workbook_gives_the_same_estimates(rows, estimate, tmp_path):
    rows.sample(frac=1, random_state=0).rename(columns=str.upper).to_excel(tmp_path / "é.xlsx")
    shuffled = stakes.estimate(stakes.read_panel(tmp_path / "é.xlsx"), draws=99)
    pd.testing.assert_frame_equal(shuffled.stakes, estimate(rows).stakes)


def test_a_file_with_dates_semicolons_and_names():
    panel = stakes.read_panel(path := Path(__file__).with_name("duopoly.csv"))
    rows = pd.read_csv(path, sep=";", decimal=",", skiprows=1)
    assert_allclose(panel.prices, rows.pivot(index="Period", columns="Product", values="Price"))
    result = stakes.estimate(panel, level=0.99)
    assert list(result.theta.index) == ["<Süd>", "Nord & Co"]
    assert ((result.stakes["low"] < 0.5) & (result.stakes["high"] > 0.5)).all()


def test_shared_series_count_once_and_take_their_roles(rows, estimate):
    rows["fuel"] = rows["period"] % 7 * (rows["firm"] == "A")
    panel = estimate(rows, cost_shifters=["wage", "fuel", "income"], common_shifters="income").panel
    assert panel.shifter_names[4:7] == ["fuel (A1, A2)", "income", "local_demand (A1)"]
    assert_allclose(panel.in_cost, [1] * 6 + [0] * 4)
    assert_allclose(panel.specific, [0] * 6 + [1] * 4)
    assert_allclose(
        panel.in_demand[:, 4:], [[0, 1, 1, 1, 0, 0], [0, 1, 0, 0, 1, 0], [0, 1, 0, 0, 0, 1]]
    )


def test_a_rare_shifter_is_reported(rows, estimate):
    rows["strike"] = 1.0 * (rows["period"] == 9)
    with pytest.warns(CartelsWarning, match="only a few periods"):
        assert estimate(rows, common_shifters=["strike"]).draws < 99


def cell(column, value):
    return lambda rows: rows.assign(**{column: rows[column].mask(rows.index == 5, value)})


def same_prices(rows):
    return rows.assign(price=rows.groupby(["period", "firm"])["price"].transform("first"))


@pytest.mark.parametrize(
    ("change", "columns", "message"),
    [
        (cell("quantity", -1), {}, "Row 7 has a negative quantity"),
        (cell("price", 0), {}, "Row 7 has a zero price"),
        (cell("period", 1), {}, "Row 7 repeats product 'A2' in period 1"),
        (cell("firm", "B"), {}, "Row 7 gives product 'A2' a second firm"),
        (lambda rows: rows.drop(5), {}, "'A2' has no row in period 2"),
        (lambda rows: rows.assign(firm="A"), {}, "one firm only"),
        (lambda rows: rows.head(40), {}, "10 periods are too few"),
        (lambda rows: rows.assign(wage=3), {}, "'wage' never changes"),
        (lambda rows: rows.assign(quantity=3), {}, "quantity of 'A1' never changes"),
        (lambda rows: rows.assign(quantity=20 - rows["quantity"]), {}, "second-order condition"),
        (lambda rows: rows.assign(local_demand=2 * rows["wage"]), {}, "linear function.*singular"),
        (same_prices, {}, "price of 'A2' is an exact linear function"),
        (pd.DataFrame, {"common_shifters": ["wage"]}, "demand of firm 'A' is under-identified"),
        (pd.DataFrame, {"cost_shifters": ["income"]}, "demand of firm 'A' is under-identified"),
        (pd.DataFrame, {"cost_shifters": [], "demand_shifters": []}, "under-identified"),
        (pd.DataFrame, {"demand_shifters": []}, "stakes of firm 'A' are under-identified"),
        (pd.DataFrame, {"demand_shifters": ["income"]}, "stakes of firm 'B' are under-identified"),
        (pd.DataFrame, {"cost_shifters": ["wages"]}, "no column 'wages'"),
    ],
)
def test_refusals_name_the_cause(rows, estimate, change, columns, message):
    with pytest.raises(InputError, match=message):
        estimate(change(rows), **columns)
