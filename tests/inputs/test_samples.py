"""Both estimators' readers on invented files, alike from a path and from a DataFrame."""

from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from cartels import CartelsWarning, InputError, regimes, stakes
from cartels.inputs import timeline
from cartels.regimes.columns import Columns
from cartels.stakes.panel import PanelColumns

FILES = Path(__file__).with_name("files")
SHIFTERS = {"demand_shifters": ["income"], "supply_shifters": ["fuel"]}
MARKET, PANEL = (pd.read_csv(FILES / name) for name in ("clean.csv", "panel_clean.csv"))
pytestmark = pytest.mark.filterwarnings("error::cartels.CartelsWarning")


@pytest.fixture(params=["path", "DataFrame"])
def given_as(request, tmp_path):
    def source(frame):
        frame.to_csv(tmp_path / "m.csv", index=False)
        return frame if request.param == "DataFrame" else tmp_path / "m.csv"

    return source


@pytest.fixture
def market(given_as):
    return lambda frame, **more: regimes.read_market(given_as(frame), **SHIFTERS | more)


@pytest.fixture
def panel(given_as):
    return lambda frame, **more: stakes.read_panel(given_as(frame), **more)


def assert_holds(data, rows):
    """`data` has the numbers in `rows`, a part of MARKET or of PANEL."""
    if isinstance(data, regimes.MarketData):
        held = np.column_stack([data.price, data.quantity, data.table[["income", "fuel"]]])
        assert_allclose(held, rows[["price", "quantity", "income", "fuel"]], rtol=1e-5)
    else:
        wide = rows.pivot(index="period", columns="product")
        held = np.hstack([data.prices, data.quantities, data.shifters])
        assert_allclose(held, wide[["price", "quantity", "wage", "local_demand"]].astype(float))


@pytest.mark.parametrize("name", ["market.dta", "spaces.prn"])
def test_other_formats_hold_the_clean_market(name):
    data = regimes.read_market(FILES / name, **SHIFTERS, regime_column="cartel", period_column="t")
    assert_holds(data, MARKET)
    assert list(data.reported) == list(MARKET["cartel"])


@pytest.mark.parametrize("words", [("no", "yes"), ("N", "Y"), ("FALSE", "TRUE"), (False, True)])
def test_reports_in_words(market, words):
    worded = MARKET.assign(cartel=[words[flag] for flag in MARKET["cartel"]])
    assert list(market(worded, regime_column="cartel").reported) == list(MARKET["cartel"])


def test_labels_that_differ_in_case_are_one(market, panel):
    data = market(pd.read_csv(FILES / "season_case.csv"), season_column="season")
    assert list(data.seasons.sum()) == [15] * 4
    assert data.notes == ("In the column 'season', 'Winter' is read as 'winter'.",)
    slip = PANEL.copy()
    slip.loc[0, ["product", "firm"]] = ["X", "a"]
    assert (panel(slip).products, panel(slip).firms) == (["x", "y"], ["A", "B"])
    assert panel(PANEL.replace({"y": "X"})).products == ["X", "x"]  # sold side by side


def test_a_misspelt_season_is_pointed_out(market):
    with pytest.warns(CartelsWarning, match="Only one period has the season 'wintre'"):
        market(
            pd.read_csv(FILES / "season_case.csv").replace("Winter", "wintre"),
            season_column="season",
        )


def test_a_market_is_whole_however_its_label_is_written(market):
    for spellings in (["7", "7.0"], ["North", "NORTH"]):
        frame = MARKET.assign(store=spellings * 30)
        assert_holds(market(frame, market_column="store", market_label=spellings[1]), MARKET)


def test_a_markets_label_can_settle_the_code_page(tmp_path):
    both = pd.concat([MARKET.assign(region="Nord", price=1), MARKET.assign(region="Süd")])
    both.to_csv(path := tmp_path / "m.csv", encoding="cp1252")
    data = regimes.read_market(path, **SHIFTERS, market_column="region", market_label="süd")
    assert_holds(data, MARKET)
    assert data.notes == ("The market is 'Süd' in the column 'region': 60 of the 120 rows.",)


def test_a_holiday_is_noted_and_not_refused(market):
    data = market(pd.read_csv(FILES / "holiday.csv"), period_column="t")
    assert_holds(data, MARKET)
    assert data.notes == ("The periods have 1 gap: from 2021-12-23 to 2021-12-27.",)
    assert data.consecutive.sum() == 58


def test_logs_are_undone_on_request_and_suspected_otherwise(market, panel):
    logs = pd.read_csv(FILES / "logs.csv")
    names = {"price_column": "log_price", "quantity_column": "log_quantity"}
    data = market(logs, **names, logged_columns=["Log Price", "log_quantity"])
    assert_holds(data, MARKET)
    assert data.price.name == "exp(log_price)"
    with pytest.warns(CartelsWarning, match=r"By name, 'log_price' and 'log_quantity'.*twice"):
        market(logs, **names)
    with pytest.warns(CartelsWarning, match="By size and spread, 'price' and 'quantity'"):
        market(logs.rename(columns=lambda name: name.removeprefix("log_")))
    logged = PANEL.assign(lnp=np.log(PANEL["price"]))
    assert_holds(panel(logged, price_column="lnp", logged_columns="lnp"), PANEL)
    with pytest.warns(CartelsWarning, match="'lnp' may already be in logs"):
        panel(logged, price_column="lnp")


@pytest.mark.parametrize("name", ["LNG price", "logistics", "tons of logs", "analog", "list price"])
def test_other_names_are_not_taken_for_logs(name):
    frame = MARKET.rename(columns={"price": name})
    assert_holds(regimes.read_market(frame, **SHIFTERS, price_column=name), MARKET)


def test_deflating_takes_inflation_out_of_levels_and_logs(market, panel):
    cpi = 1.01 ** (MARKET["t"] - 60)
    nominal = MARKET.assign(
        cpi=130 * cpi,
        price=MARKET["price"] * cpi,
        income=np.exp(MARKET["income"]) * cpi,
        fuel=MARKET["fuel"] + np.log(cpi),
    )
    real = {"deflated_shifters": ["income", "fuel"], "log_shifters": "income"}
    data = market(nominal, deflator_column="cpi", logged_columns="fuel", **real)
    assert_allclose(
        data.table[["price", "income", "fuel"]], MARKET[["price", "income", "fuel"]], atol=1e-12
    )
    assert list(market(nominal.round(2), deflator_column="cpi").quoted_price) == list(
        nominal["price"].round(2)
    )
    assert "to the money of period 60: 'price', 'income' and 'fuel'" in data.notes[0]
    cpi = 1.01 ** (PANEL["period"] - 60)
    nominal = PANEL.assign(cpi=cpi, price=PANEL["price"] * cpi, wage=PANEL["wage"] * cpi, m=2 * cpi)
    data = panel(nominal, deflator_column="cpi", deflated_shifters="wage", margin_column="m")
    assert_holds(data, PANEL)
    assert_allclose(data.margins, 2)


def test_a_panel_with_its_own_names(panel):
    own = {"period": "week", "product": "upc", "firm": "maker", "price": "p", "quantity": "units"}
    renamed = PANEL.rename(columns=own)
    assert_holds(panel(renamed, **{f"{part}_column": name for part, name in own.items()}), PANEL)
    assert panel(PANEL, product_column="firm").products == ["A", "B"]


def test_no_message_names_a_default_column(market, panel):
    with pytest.raises(InputError, match="set supply_shifters to your own") as error:
        market(MARKET, supply_shifters=Columns().supply_shifters)
    assert "dm1" not in str(error.value)
    with pytest.raises(InputError, match="set firm_column, cost_shifters to your own") as error:
        panel(PANEL.drop(columns=["firm", "wage"]))
    assert "wage" not in str(error.value)


@pytest.mark.parametrize("label", [7, "7", 7.0, "007"])
def test_one_market_is_chosen_whatever_the_others_hold(market, panel, label):
    def two(frame):
        return pd.concat([frame.assign(store="012", price="n/a"), frame.assign(store="007")])

    choice = {"market_column": "Store", "market_label": label}
    assert_holds(market(two(MARKET), **choice), MARKET)
    assert_holds(data := panel(two(PANEL), **choice), PANEL)
    assert data.notes == ("The market is '007' in the column 'Store': 120 of the 240 rows.",)


def test_pooled_markets_are_told_by_their_column(market, panel):
    regions, advice = pd.read_csv(FILES / "regions.csv"), "'region' separates the markets 'A', 'B'"
    with pytest.raises(InputError, match=f"'t' repeats.*{advice}"):
        market(regions, period_column="t")
    with pytest.warns(CartelsWarning, match=advice):
        market(regions)
    with pytest.raises(InputError, match=f"{advice}.*Even so, 2 rows would repeat"):
        market(pd.concat([regions, regions[:2]]), period_column="t")
    with pytest.raises(InputError, match=r"repeats product 'x' in period 1.*'store' separates"):
        panel(pd.concat([PANEL.assign(store=1), PANEL.assign(store=2)]))


def test_years_and_months_are_not_pooled_markets(market):
    monthly = MARKET.drop(columns="t").assign(
        year=2000 + MARKET.index // 12, month=MARKET.index % 12
    )
    assert market(monthly).notes == market(monthly.rename(columns={"year": "fy"})).notes == ()
    with pytest.raises(InputError, match="It takes 'month' too"):
        market(monthly, period_column="year")


def test_incomplete_periods_are_dropped_on_request(market, panel):
    holes = MARKET.astype({"fuel": object})
    holes.loc[[0, 1, 30], "fuel"], holes.loc[40, "quantity"] = [None, "NA", "#DIV/0!"], 0
    with pytest.raises(InputError, match=r"'fuel' is blank.*drop_incomplete"):
        market(holes)
    data = market(holes, drop_incomplete=True)
    assert_holds(data, MARKET.drop([0, 1, 30, 40]))
    assert list(data.table.index[~data.consecutive]) == [3, 32, 42]
    assert data.notes[0].endswith("4 of the 60 periods, namely 1, 2, 31 and 41.")
    assert_holds(
        market(holes, first_period=3, last_period=40, drop_incomplete=True), MARKET[2:40].drop(30)
    )

    holes = PANEL.drop([1, 3, 5])  # one product enters late, and then has no sales and no wage
    holes.loc[21, "quantity"], holes.loc[41, "wage"] = 0, None
    data = panel(holes, drop_incomplete=True)
    assert_holds(data, PANEL[~PANEL["period"].isin([1, 2, 3, 11, 21])])
    assert list(data.periods[~data.consecutive]) == [4, 12, 22]


def test_a_window_ends_before_a_merger(panel):
    merged = PANEL.assign(firm=PANEL["firm"].where(PANEL["period"] <= 50, "A"))
    with pytest.raises(InputError, match=r"second firm, 'A', in period 51.*last_period"):
        panel(merged)
    assert_holds(data := panel(merged, last_period="50"), PANEL[:100])
    assert data.notes == ("The window runs from 1 to 50: 50 of the 60 periods.",)


@pytest.mark.parametrize(
    ("spellings", "first", "days"),
    [
        ([2024, "2024"], "2024-01-01", 366),
        (["2024Q2", "q2 2024"], "2024-04-01", 91),
        (["2024-02", "Feb 2024", "2024m2", "02/2024"], "2024-02-01", 29),
        (["2024-W05"], "2024-01-29", 7),
        (["2024-02-13", "13 Feb 2024", "2/13/2024", 20240213, date(2024, 2, 13)], "2024-02-13", 1),
    ],
)
def test_a_bound_covers_all_of_the_period_that_it_names(spellings, first, days):
    noons = pd.Series(pd.date_range("2023-12-01 12:00", "2025-02-01", tz="Asia/Tokyo"))
    for bound in (Columns(last_period=spelling).last_period for spelling in spellings):
        inside = noons[timeline.within(noons, bound, bound)]
        assert (str(inside.min().date()), len(inside)) == (first, days)


@pytest.mark.parametrize(
    ("choice", "message"),
    [
        ({"market_label": "A"}, "market_label needs market_column"),
        ({"market_column": "cartel"}, "set market_label: the column 'cartel' has '0' and '1'"),
        ({"market_column": "cartel", "market_label": 2}, "there is no market '2'"),
        ({"first_period": 50, "last_period": 40}, "leave nothing: the periods run from 1 to 60"),
        ({"first_period": 50}, "Too few rows: there are 11.*The window runs from 50 to 60"),
        ({"first_period": "2020-01"}, "a date needs a period_column"),
        ({"first_period": 3, "period_column": "day"}, "the periods are dates"),
        ({"logged_columns": "quantity"}, "'quantity' is in logged_columns, but is too large"),
        ({"logged_columns": "cartel"}, "'cartel', which is not the price"),
        ({"log_shifters": "price"}, "'price', which is not one of the shifters"),
        ({"log_shifters": "fuel"}, "'fuel' must be positive to be in log_shifters"),
        ({"log_shifters": "fuel", "logged_columns": "fuel"}, "would log it twice"),
        ({"deflated_shifters": "fuel"}, "needs deflator_column"),
        ({"deflator_column": "cartel"}, "'cartel' must be positive to deflate by"),
        ({"price_column": "empty", "drop_incomplete": True}, "'empty' has no value in any period"),
        ({"price_column": "below"}, "'below' must be positive.*logged_columns"),
        ({"price_column": "below", "drop_incomplete": True}, "No period is complete"),
        ({"period_column": "day", "supply_shifters": "day"}, "'day' must hold numbers"),
    ],
)
def test_an_unusable_choice_is_refused(choice, message):
    frame = MARKET.assign(day=pd.date_range("2020", periods=60), empty=np.nan, below=-1.0)
    with pytest.raises(InputError, match=message):
        regimes.read_market(frame, **SHIFTERS | choice)


@pytest.mark.parametrize(
    ("reader", "kind"), [(regimes.read_market, Columns), (stakes.read_panel, PanelColumns)]
)
def test_the_keywords_are_the_notebooks_parameters(reader, kind):
    assert reader.__kwdefaults__ == dict(kind())


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.sets(st.integers(0, 119), max_size=8), st.integers(1, 20), st.integers(40, 70))
def test_any_window_of_a_shuffled_panel_keeps_just_its_whole_periods(absent, first, last):
    rows = PANEL.drop(list(absent)).sample(frac=1, random_state=0)
    data = stakes.read_panel(rows, first_period=first, last_period=last, drop_incomplete=True)
    broken = PANEL["period"].isin(PANEL["period"][list(absent)])
    assert_holds(data, PANEL[PANEL["period"].between(first, last) & ~broken])
