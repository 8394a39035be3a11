"""Dates, other markets, and the causes for which a file is refused."""

import numpy as np
import pandas as pd
import pytest

from cartels import InputError, regimes
from cartels.overcharge import estimate, markers, read_prices


@pytest.mark.parametrize(
    ("start", "end", "months"),
    [
        ("2013", 2015, range(36, 72)),
        ("", "2010Q4", range(12)),
        ("2019-01", "2019-12-31", range(108, 120)),
        (["2011-01", "2019-07"], ["2011-03", ""], [12, 13, 14, *range(114, 120)]),
    ],
)
def test_dates_mark_their_periods_in_whatever_order_the_rows_come(table, start, end, months):
    shuffled = table.drop(columns="cartel").sample(frac=1, random_state=0)
    prices = read_prices(shuffled, period_column="month", cartel_start=start, cartel_end=end)
    assert list(np.flatnonzero(prices.cartel)) == list(months)
    assert prices.spells[-1][1] == table["month"][months[-1]]


def test_a_european_file_with_a_blank_reads_as_the_table_without_that_row(table, tmp_path):
    table["cpi"] = 1.01**table.index
    written = table.assign(
        price=(table["price"] * table["cpi"]).drop(5),
        cost=np.log(table["cost"] * table["cpi"]),
        cartel=table["cartel"].map({0: "no", 1: "yes"}),
    )
    written.to_csv(path := tmp_path / "prices.csv", sep=";", decimal=",", index=False)
    more = {"logged_columns": ["cost"], "deflator_column": "cpi", "drop_incomplete": True}
    ours = read_prices(path, cost_column="Cost", **more)
    np.testing.assert_allclose(ours.price, table["price"].drop(5) * 1.01**119)
    clean = estimate(read_prices(table.drop(5), cost_column="cost"))
    assert estimate(ours).interval == pytest.approx(clean.interval)


@pytest.mark.parametrize(
    ("changes", "options", "cause"),
    [
        ({}, {"cartel_start": "2019-10"}, "Too few periods inside"),
        ({}, {"cartel_start": "2010-03"}, "Too few periods outside"),
        ({}, {"first_period": "2012-06", "last_period": "2013-12"}, "there are 19, and 24"),
        ({}, {"cartel_start": "2009-12"}, "cartel_start.*outside the sample"),
        ({}, {"cartel_start": "2013", "cartel_end": "2020-01"}, "cartel_end.*outside the sample"),
        ({}, {"cartel_end": "soon"}, "cartel_end = 'SOON'"),
        ({}, {"cartel_start": "2015", "cartel_end": "2013"}, "wrong way round"),
        ({}, {"cartel_start": [2011, 2015], "cartel_end": 2012}, "have 2 and 1"),
        ({}, {"cartel_start": 2011, "cartel_column": "income"}, "not both"),
        ({}, {"controls": ["price"]}, "named twice"),
        ({"price": lambda t: t.price * (t.index != 7)}, {}, "Row 8: 'price' must be positive"),
        ({"cost": -1.0}, {"cost_column": "cost"}, "'cost' must be positive"),
        ({"tonnes": -1.0}, {"quantity_column": "tonnes"}, "must not be negative"),
        ({"cartel": lambda t: 2 * t.cartel}, {}, r"1 \(cartel\) or 0"),
        ({"tax": lambda t: 5 - t.cartel}, {"controls": ["tax", "income"]}, "'tax' repeats the"),
        ({"x": lambda t: t.income + t.cartel}, {"controls": ["income", "x"]}, "'x' repeats the"),
        ({"x": lambda t: t.cartel + t.income / 1e6}, {"controls": ["x"]}, "nearly repeat the"),
        ({"tax": 5}, {"controls": ["income", "tax"]}, "'tax' is constant"),
        ({"price": lambda t: t.cost * 1.2**t.cartel}, {"cost_column": "cost"}, "perfectly"),
        ({"price": 1.0}, {}, "perfectly"),
    ],
)
def test_an_error_names_its_cause(table, changes, options, cause):
    with pytest.raises(InputError, match=cause):
        estimate(read_prices(table.assign(**changes), period_column="month", **options))


def test_a_file_of_prices_alone_is_told_what_to_do(table):
    with pytest.raises(InputError, match="cartel_start"):
        read_prices(table[["month", "price"]])
    for options in ({}, {"demand_shifters": [], "supply_shifters": []}):
        with pytest.raises(InputError, match="regimes/overcharge"):
            regimes.read_market(table[["month", "price"]], **options)


@pytest.fixture
def panel(table):
    """The cartel's market shares a boom with three others, of which one has a gap."""
    rng, boom = np.random.default_rng(1), 1.5 ** table["cartel"]
    fair = table["price"] / 1.2 ** table["cartel"]
    markets = {"own": table.assign(price=table["price"] * boom)}
    for name in ("east", "west", "gappy"):
        markets[name] = table.assign(price=fair * boom * rng.lognormal(0, 0.01, 120), cartel=0)
    markets["gappy"] = markets["gappy"].assign(price=fair.drop(50))
    return pd.concat(markets, names=["region", None]).reset_index("region")


OWN = {"market_column": "region", "market_label": "Own"}


@pytest.mark.parametrize("period", ["month", ""])
def test_other_markets_take_out_a_boom_that_all_share(panel, period):
    alone = estimate(read_prices(panel, period_column=period, cost_column="cost", **OWN))
    compared = read_prices(panel, period_column=period, compare_markets=True, **OWN)
    assert alone.percent == pytest.approx(80, abs=5)
    assert estimate(compared).percent == pytest.approx(20, abs=2)
    assert list(compared.other_prices.count()) == [120, 119, 120]


@pytest.mark.parametrize("others", [True, False])
def test_a_total_is_no_market_to_compare_with(panel, others):
    own = panel[panel["region"] == "own"]
    rows, total = panel if others else own, own.assign(region="Total", cartel=0)
    plain, prices = (read_prices(t, **OWN) for t in (rows, pd.concat([rows, total])))
    assert set(prices.other_prices) == set(plain.other_prices)
    assert "Total" in prices.notes[-1]


def test_a_fault_in_another_market_costs_only_the_ranks(panel):
    faulty = panel.astype({"price": object}).reset_index(drop=True)
    faulty.loc[200, "price"] = "high"
    prices = read_prices(faulty, **OWN)
    assert "row 201" in prices.notes[-1]
    assert markers(prices).variance_rank is None
    with pytest.raises(InputError, match="row 201"):
        read_prices(faulty, compare_markets=True, **OWN)
