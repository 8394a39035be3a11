import numpy as np
import pandas as pd
import pytest

from cartels import InputError, regimes
from cartels.replication.regimes.experiments.paper import printed

COLUMNS = {"demand_shifters": ["income"], "supply_shifters": ["fuel"]}


@pytest.fixture
def frame(market):
    return market(60)[0].table.reset_index(drop=True).assign(t=np.arange(60))


def test_the_railroad_data_match_table_1(jec):
    paper = printed("table_1")
    ours = jec.table[paper.index].agg(["mean", "std", "min", "max"]).set_axis(paper.columns).T
    assert len(jec) == 328
    assert jec.seasons.shape == (328, 13)
    for name in paper.index:
        assert ours.loc[name].round(0 if name == "quantity" else 4).equals(paper.loc[name])


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_file_in_any_order_gives_the_railroads_estimates(jec, fit, tmp_path, suffix):
    names = {"price": "Tarif €", "lakes": "<lakes>"}
    table = jec.table.rename(columns=names).iloc[::-1]
    table["week"] = pd.Timestamp("1980-01-04") + pd.to_timedelta(7 * table["week"], "D")
    path = tmp_path / f"my market.{suffix}"
    (table.to_csv if suffix == "csv" else table.to_excel)(path, index=False)
    data = regimes.read_market(
        path,
        price_column="Tarif €",
        demand_shifters="<lakes>",
        season_column="season",
        period_column="week",
    )
    own = regimes.maximum_likelihood(data)
    np.testing.assert_allclose(own.estimates, fit.estimates, atol=1e-7)
    assert own.probabilities.index[0] == pd.Timestamp("1980-01-11")


@pytest.mark.parametrize(
    ("column", "value", "message"),
    [
        ("price", 0.0, "Row 9: 'price' must be positive"),
        ("quantity", -3.0, "Row 9: 'quantity' must be positive"),
        ("fuel", np.nan, "row 9, column 'fuel' is blank"),
        ("t", 6, "Row 9: 't' repeats"),
    ],
)
def test_a_bad_cell_is_named_by_its_row_in_the_file(frame, tmp_path, column, value, message):
    frame.loc[7, column] = value
    frame.to_csv(tmp_path / "m.csv", index=False)
    with pytest.raises(InputError, match=message):
        regimes.read_market(tmp_path / "m.csv", **COLUMNS, period_column="t")


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"price_column": "prize"}, "no column 'prize'. Is 'price' meant"),
        ({"demand_shifters": []}, "supply curve is not identified"),
        ({"demand_shifters": ["fuel"]}, "supply curve is not identified"),
        ({"supply_shifters": []}, "demand curve is not identified"),
        ({"supply_shifters": ["price"]}, "'price' is named twice"),
        ({"supply_shifters": ["fuel", "fuel"]}, "'fuel' is named twice"),
        ({"supply_shifters": ["fuel", "double"]}, "not identified: the column 'double'"),
        ({"supply_shifters": ["one"]}, "not identified: the column 'one'"),
        ({"price_column": "one"}, "not identified: the column 'one'"),
        ({"supply_shifters": ["odd"], "season_column": "half"}, "not identified: the column 'odd'"),
        ({"supply_shifters": ["half"]}, "row 1, column 'half': 'b' is not a number"),
        ({"regime_column": "t"}, "Row 3: 't' must be 1"),
        ({"season_column": "t"}, "Too few rows: there are 60, .* 60 seasons in 't' need 134"),
        ({"period_column": "half"}, "'half': 'b' is not a date"),
    ],
)
def test_an_unusable_specification_is_refused(frame, columns, message):
    odd = frame["t"] % 2
    frame = frame.assign(double=2 * frame["income"], one=1, odd=odd, half=np.where(odd, "a", "b"))
    with pytest.raises(InputError, match=message):
        regimes.read_market(frame, **COLUMNS | columns)


@pytest.mark.parametrize("rows", [0, 1, 29])
def test_too_few_rows_are_refused(frame, rows):
    with pytest.raises(InputError, match=f"Too few rows: there are {rows},"):
        regimes.read_market(frame[:rows], **COLUMNS)


@pytest.mark.parametrize(
    "periods",
    [
        *(pd.date_range("2001-01-01", periods=60, freq=f) for f in "h D B W MS ME QE YS".split()),  # noqa: SIM905
        pd.date_range("2001-01-01", periods=60, freq="28D"),
        pd.date_range("2001-01-01", periods=60, freq="MS").strftime("%Y%m").astype(int),
        [10 * year + quarter for year in range(2001, 2016) for quarter in (1, 2, 3, 4)],
        [100 * year + week for year in (2020, 2021) for week in range(1, 54 - year % 2)][20:80],
        range(1900, 2200, 5),
        pd.bdate_range("2001-01-01", periods=60, freq="C", weekmask="1111110"),
        pd.date_range("2001-01-05", periods=60, freq="7D") - pd.to_timedelta(np.eye(60)[9], "D"),
        pd.date_range("2001-03-01", periods=60, tz="Europe/Berlin"),
        pd.period_range("2001-01", periods=60, freq="M"),
    ],
)
def test_a_gap_matters_only_where_periods_must_be_consecutive(frame, periods):
    frame["t"] = periods
    whole = regimes.read_market(frame, **COLUMNS, period_column="t")
    whole.require_consecutive("markov")
    assert whole.notes == ()
    broken = regimes.read_market(frame.drop(20), **COLUMNS, period_column="t")
    assert list(np.flatnonzero(~broken.consecutive)) == [0, 20]
    assert broken.notes[0].startswith("The periods have 1 gap")
    with pytest.raises(InputError, match=r"go from .* but markov needs .* no gap"):
        broken.require_consecutive("markov")


def test_the_period_can_be_a_trend_in_both_equations(frame, tmp_path):
    frame.to_csv(tmp_path / "m.csv", index=False)
    shifters = {name: [*listed, "t"] for name, listed in COLUMNS.items()}
    data = regimes.read_market(tmp_path / "m.csv", **shifters, period_column="t")
    assert {"demand: t", "supply: t"} <= set(regimes.maximum_likelihood(data).estimates.index)


def test_simulated_markets_obey_both_equations(market):
    data, regime = market(20_000)
    q, p, table = np.log(data.quantity), np.log(data.price), data.table
    demand = q - (5 - 1.8 * p + 0.6 * table["income"])
    supply = p - (-2 + 0.4 * q + 0.3 * table["fuel"] + 0.5 * regime)
    np.testing.assert_allclose([demand.mean(), supply.mean(), regime.mean() - 0.65], 0, atol=0.01)
    np.testing.assert_allclose(np.cov(demand, supply), [[0.04, 0.005], [0.005, 0.01]], rtol=0.1)


def test_simulation_refuses_incomplete_or_impossible_parameters(market, truth):
    with pytest.raises(InputError, match="'supply_slope' is required"):
        regimes.simulate(market()[0], truth.drop("supply_slope"))
    with pytest.raises(InputError, match="positive definite"):
        market(shock_covariance=1)
