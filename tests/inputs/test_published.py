"""Tables as agencies publish them: each gives its clean values, or a message on row and cause."""

import io
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from cartels import CartelsWarning, InputError, overcharge, regimes, stakes

pytestmark = pytest.mark.filterwarnings("error::cartels.CartelsWarning")
RANDOM = np.random.default_rng(0)
MONTHS = pd.date_range("2015", periods=48, freq="MS")
CODES = MONTHS.strftime("%Y%m").astype(int)
MARKET = pd.DataFrame(
    {
        "month": MONTHS.strftime("%Y-%m"),
        "price": RANDOM.uniform(3, 6, 48).round(2),
        "quantity": RANDOM.integers(300, 900, 48),
        "income": RANDOM.integers(80, 120, 48),
        "fuel": RANDOM.integers(40, 60, 48),
    }
)
VALUES = list(MARKET.columns[1:])
PANEL = stakes.load_example().query("period <= 20")
LINES = MARKET.to_csv(index=False).splitlines()


@pytest.fixture
def saved(tmp_path):
    def saved(content):
        path = tmp_path / "table"
        if isinstance(content, pd.DataFrame):
            content.to_csv(path, index=False)
        elif isinstance(content, openpyxl.Workbook):
            content.save(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else "\n".join(content).encode())
        return path

    return saved


@pytest.fixture
def read(saved):
    usual = {"demand_shifters": "income", "supply_shifters": "fuel", "period_column": "month"}
    return lambda content, **more: regimes.read_market(saved(content), **usual | more)


def assert_holds(data, rows=MARKET):
    assert_allclose(data.table[VALUES], rows[VALUES].astype(float))


def workbook(frame, above=(), between=()):
    book = openpyxl.Workbook()
    for row in [*above, list(frame), *between, *frame.to_numpy().tolist()]:
        book.active.append(row)
    return book


def stata(frame, **labels):
    frame.to_stata(data := io.BytesIO(), write_index=False, version=118, value_labels=labels)
    return data.getvalue()


def with_years(part, codes=CODES, base=100, weighted=False):
    """MARKET with a row for each year, which has its total quantity and its mean of the rest."""
    coded = MARKET.assign(month=codes)
    years = coded.groupby(coded["month"] // base).agg(
        dict.fromkeys(VALUES, "mean") | {"quantity": "mean" if weighted else "sum"}
    )
    years = years.assign(month=years.index * base + part)
    return pd.concat([coded, years.round(2)]).sort_values("month")


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize(
    ("last", "row", "length"),
    [
        ("", "2015-04,4,1,301,110,39,", 7),
        ("7", "2015-04,4,110,39,7", 5),
        ("ok", "2015-04,4,1,9,ok", 5),
    ],
)
def test_a_shifted_row_is_refused(read, separator, last, row, length):
    lines = [LINES[0] + ",other", *(f"{line},{last}" for line in LINES[1:])]
    lines[4] = row
    with pytest.raises(InputError, match=f"row 5 has {length} cells, but the header has 6"):
        read([line.replace(",", separator) for line in lines], drop_incomplete=True)


def test_empty_cells_at_the_end_of_a_row_shift_nothing(read):
    ends = ["", ",", ",,", ",a note"] * 12
    data = read([LINES[0] + ",note", *map(str.__add__, LINES[1:], ends)])
    assert_holds(data)
    assert data.notes == ()


@pytest.mark.parametrize("end", [",2016", ",x"])
def test_a_row_of_another_length_is_kept_if_its_values_fit(read, end):
    lines = [LINES[0] + ",note", *LINES[1:]]
    lines[4] += end
    assert_holds(data := read(lines))
    assert "row 5" in data.notes[0]


def test_cells_that_moved_in_a_workbook_are_noted_and_a_series_that_starts_late_is_not(read):
    table = MARKET.assign(other=7).astype(object)
    table.iloc[5, 2:] = [*table.iloc[5, 3:], None]
    assert "row 7" in read(workbook(table)).notes[0]
    growing = MARKET.assign(income=MARKET.index**2, fuel=MARKET.index**3)
    assert read(growing.assign(other=[7] * 30 + [None] * 18)).notes == ()


def test_a_split_cell_is_noted_after_a_spreadsheet_has_padded_the_rows(read):
    lines = [line + "," for line in LINES]
    lines[4] = "2015-04,4,1,301,110,39"
    assert "row 5" in read(lines).notes[0]


@pytest.mark.parametrize("period", ["month", ""])
@pytest.mark.parametrize(
    "units", [",($/t),(kt),(index),($/bbl)", "Unit,$,t,2015=100,1000 t", ",€/100 l,'000,000s,%"]
)
def test_units_and_footnotes_are_skipped_with_a_note(read, period, units):
    lines = [LINES[0], units, *LINES[1:], "____", "Source: an office, its survey, a, b, c, d"]
    assert_holds(data := read(lines, period_column=period))
    assert "row 2" in data.notes[0]
    assert "rows 51 and 52" in data.notes[1]


@pytest.mark.parametrize("period", ["month", ""])
@pytest.mark.parametrize("footnote", ["1,Provisional", "(2),Revised", "Source: an office, 2019"])
def test_footnotes_may_hold_numbers(read, period, footnote):
    assert_holds(data := read([*LINES, footnote], period_column=period))
    assert "row 50" in data.notes[0]


def test_a_row_of_flagged_numbers_is_no_footnote(read):
    with pytest.raises(InputError, match="row 50"):
        read([*LINES, "2019-01 (prov),4.1 (prov),500 (prov),100 (prov),50 (prov)"])


def test_text_among_the_data_is_no_footnote(read):
    with pytest.raises(InputError, match="row 10"):
        read([*LINES[:9], "Break in series,,,,", *LINES[9:]])


def test_a_price_sheet_with_titles_units_codes_and_definitions(read):
    between = [[None, "($)", "(t)", "(index)", "($)"], [None, "P", "Q", "INC", "FUEL"]]
    book = workbook(MARKET.rename(columns={"month": None}), [["Prices"], []], between)
    book.create_sheet("Definitions").append([None, *VALUES])
    book["Definitions"].append(["Meaning", "in $", "in tons", "an index", "in $"])
    data = read(book, period_column="Unnamed: 0")
    assert_holds(data)
    assert list(data.table.index) == list(MONTHS)
    with pytest.raises(InputError, match="'Unnamed: 0'"):
        read(book)


@pytest.mark.parametrize("mark", ["…", "--", "W", "(D)", "x", "[x]", ": c", "Not Available"])
def test_agencies_marks_are_missing_values(read, mark):
    marked = MARKET.assign(fuel=[*MARKET["fuel"][:-1], mark])
    assert_holds(read(marked, drop_incomplete=True), MARKET[:-1])
    with pytest.raises(InputError, match=r"row 49, column 'fuel'.*drop_incomplete"):
        read(marked)


def test_a_code_of_nines_is_pointed_out_only_if_it_lies_apart(read):
    with pytest.warns(CartelsWarning, match="-999 in the column 'fuel'.*row 49"):
        read(MARKET.assign(fuel=[*MARKET["fuel"][:-1], -999]))
    ordinary = MARKET.assign(quantity=[*MARKET["quantity"][:-1], 999])
    assert_holds(read(ordinary), ordinary)


@pytest.mark.parametrize("separator", ",\t ")
def test_row_names_from_r(read, separator):
    lines = [LINES[0], *(f'"{number}",{line}' for number, line in enumerate(LINES[1:], 1))]
    assert_holds(read([line.replace(",", separator) for line in lines]))


@pytest.mark.parametrize("period", ["month", ""])
@pytest.mark.parametrize(
    "table",
    [
        with_years(13),
        with_years(99),
        with_years(0, weighted=True),
        with_years(5, [10 * (2000 + i // 4) + i % 4 + 1 for i in range(48)], base=10),
    ],
)
def test_rows_for_whole_years_are_left_out(read, table, period):
    assert_holds(data := read(table, period_column=period))
    assert "whole years" in data.notes[0]


@pytest.mark.parametrize(
    ("name", "form", "parts"),
    [("month", "{}", 12), ("Monat", "{}", 12), ("period", "M{:02}", 12), ("quarter", "Q{}", 4)],
)
def test_rows_for_whole_years_beside_a_column_of_years(read, name, form, parts):
    table = with_years(parts + 1, 201501 + 100 * (MARKET.index // parts) + MARKET.index % parts)
    year, part = divmod(table.pop("month"), 100)
    assert_holds(read(table.assign(year=year, **{name: part.map(form.format)}), period_column=""))


@pytest.mark.parametrize(
    ("periods", "row"),
    [
        ([*CODES[:-1], 2018], 49),
        (MONTHS.strftime("%m%Y"), 38),
        ([f"{day.year}{day.month}" for day in MONTHS], 46),
    ],
)
def test_codes_that_sort_far_from_their_place_are_pointed_out(read, periods, row):
    with pytest.warns(CartelsWarning, match=rf"plain numbers.*\(row {row}\)"):
        read(MARKET.assign(month=periods))


def test_a_calendar_of_thirteen_periods_keeps_them_all(read):
    codes = [100 * (2015 + i // 13) + i % 13 + 1 for i in range(48)]
    with pytest.warns(CartelsWarning, match="201513.*rows 14, 27 and 40"):
        assert_holds(read(MARKET.assign(month=codes)))


def test_a_total_is_left_out_and_an_average_is_pointed_out(read):
    total = f"Total,4,{MARKET['quantity'].sum()},100,50"
    assert_holds(data := read([*LINES, total], period_column=""))
    assert "row 50" in data.notes[0]
    with pytest.warns(CartelsWarning, match="row 50"):
        read([*LINES, "Mittel,4,600,100,50"], period_column="")
    with pytest.warns(CartelsWarning, match="row 50"):
        read([LINES[0], *(line[7:] for line in LINES[1:]), "Mean,4,600,100,50"], period_column="")


def test_a_product_that_sums_the_others_is_left_out_and_a_firm_called_total_is_not():
    clean = stakes.read_panel(PANEL)
    sums = PANEL.groupby("period", as_index=False).sum().assign(product="all", firm="all")
    data = stakes.read_panel(pd.concat([PANEL, sums]))
    assert_allclose(data.quantities, clean.quantities)
    assert "rows 81, 82" in data.notes[0]
    assert "Total" in stakes.read_panel(PANEL.replace({"firm": {"A": "Total"}})).firms


def test_a_firm_s_subtotal_is_left_out_beside_the_total():
    sums = [
        rows.groupby("period", as_index=False).sum().assign(product=product, firm=firm)
        for rows, product, firm in [(PANEL, "all", "all"), (PANEL.query("firm == 'A'"), "A", "A")]
    ]
    data = stakes.read_panel(pd.concat([PANEL, *sums]))
    assert_allclose(data.quantities, stakes.read_panel(PANEL).quantities)


def test_an_average_of_products_is_pointed_out_and_a_brand_called_total_is_not():
    means = PANEL.groupby("period", as_index=False).mean(numeric_only=True).assign(firm="Z")
    with pytest.warns(CartelsWarning, match="'Market average'.*rows 81, 82"):
        stakes.read_panel(pd.concat([PANEL, means.assign(product="Market average")]))
    dear = means.assign(product="Total", price=2 * means["price"])
    assert "Total" in stakes.read_panel(pd.concat([PANEL, dear])).products


@pytest.mark.parametrize(
    "columns",
    [
        {"when": MONTHS.strftime("%b %Y")},
        {"when": CODES},
        {"when": MONTHS.strftime("%b-%y")},
        {"when": MONTHS.strftime("%m/%d/%y")},
        {"t": range(48)},
        {"week_no": range(48)},
        {"Jahr": range(1960, 2008)},
        {"crop": [f"{year}/{(year + 1) % 100:02}" for year in range(1960, 2008)]},
        {"year": 2000 + MARKET.index // 4, "quarter": 1 + MARKET.index % 4},
        {"fy": MONTHS.year, "name": MONTHS.strftime("%B")},
    ],
)
def test_rows_out_of_order_are_pointed_out(read, columns):
    table = MARKET[VALUES].assign(**columns)
    assert read(table, period_column="").notes == ()
    with pytest.warns(CartelsWarning, match=f"'{next(iter(columns))}'.*row 3 is out of order"):
        read(table[::-1], period_column="")


def test_a_frame_s_unnamed_dates_tell_its_order():
    table = MARKET[VALUES].set_axis(MONTHS)[::-1]
    dates = {"cartel_start": 13, "cartel_end": 24}
    with pytest.warns(CartelsWarning, match="row 2 is out of order"):
        overcharge.read_prices(table, **dates)
    prices = overcharge.read_prices(table, period_column="(index)", cartel_end=2016)
    assert_allclose(prices.price, MARKET["price"])


@pytest.mark.parametrize(
    "other", [["Total"] * 5 + ["Esso"] * 43, [*MONTHS[:40].strftime("%Y-%m-%d"), *[""] * 8]]
)
def test_other_columns_raise_no_doubt_about_dated_rows(read, other):
    assert_holds(read(MARKET.assign(other=other), period_column=""))


def test_decimals_are_not_taken_for_dates(read):
    assert_holds(
        read(MARKET[VALUES].assign(rate=np.linspace(1.2, 1.1, 48).round(4)), period_column="")
    )


def test_a_market_with_a_footnote_mark_is_pointed_out(read):
    table = MARKET.assign(state=["North"] * 47 + ["North*"])
    assert "'North*': row 49" in read(table, market_column="state", market_label="north").notes[1]


def test_twin_labels_spoil_no_column(read):
    labels = dict(enumerate(map(str, MARKET["income"]), 1))
    assert len(set(labels.values())) < len(labels)
    coded = MARKET.assign(income=list(labels), source=[1, 2] * 24)
    assert_holds(read(stata(coded, income=labels, source={1: "survey", 2: "survey"})))


@pytest.mark.parametrize(
    ("code", "text"),
    [(-99, "Missing"), (999, "keine Angabe"), (0, "Refused"), (-8, "-8. No answer")],
)
def test_a_labelled_code_for_no_value_is_missing(read, code, text):
    content = stata(MARKET.assign(fuel=[*MARKET["fuel"][:-1], code]), fuel={code: text})
    assert_holds(read(content, drop_incomplete=True), MARKET[:-1])
    with pytest.raises(InputError, match=f"row 48, column 'fuel': '{text}'"):
        read(content)


@pytest.mark.parametrize(
    ("values", "labels"),
    [
        ([0, 1], {0: "S", 1: "W"}),
        ([-1, 0, 1], {-1: "fall"}),
        ([5, 40, 99], {99: "99 or more"}),
        ([0, 1, 2], {0: "none", 1: "B", 2: "C"}),
    ],
)
def test_other_labelled_codes_are_values(read, values, labels):
    table = MARKET.assign(fuel=np.resize(values, 48))
    assert_holds(read(stata(table, fuel=labels)), table)


def test_hidden_rows_are_noted_if_they_are_used(read):
    book = workbook(MARKET)
    book.active.row_dimensions[48].hidden = book.active.row_dimensions[49].hidden = True
    assert "rows 48 and 49" in read(book).notes[0]
    assert len(read(book, last_period="2018-10").notes) == 1


def test_merged_periods_are_filled_and_merged_numbers_refused(saved):
    book = workbook(PANEL)
    for top in range(2, 82, 4):
        book.active.merge_cells(f"A{top}:A{top + 3}")
    assert_allclose(stakes.read_panel(saved(book)).prices, stakes.read_panel(PANEL).prices)
    book.active.merge_cells("E2:E3")
    with pytest.raises(InputError, match=r"row 3, column 'quantity'.*merged with row 2"):
        stakes.read_panel(saved(book), drop_incomplete=True)


def test_periods_that_are_written_once_are_named_as_the_cause(saved):
    once = PANEL.assign(period=PANEL["period"].mask(PANEL["period"].duplicated()))
    with pytest.raises(InputError, match="blank 'period': 60 rows"):
        stakes.read_panel(saved(once), drop_incomplete=True)


@pytest.mark.parametrize("form", ["{}:{}", "{}:0{}", "{1}Q{0}"])
def test_other_spellings_of_quarters(read, form):
    table = MARKET.assign(month=[form.format(1990 + i // 4, i % 4 + 1) for i in range(48)])
    for first in ("1991Q3", form.format(1991, 3)):
        assert_holds(data := read(table, first_period=first), MARKET[6:])
        assert data.consecutive[1:].all()
    months = MARKET.assign(month=[f"{day.year}:{day.month}" for day in MONTHS])
    assert list(read(months, first_period="2015:3").table.index) == list(MONTHS[2:])


@pytest.mark.parametrize(("form", "parts"), [("{}-{}", 4), ("{}:{}", 2), ("{1}/{0}", 4)])
def test_what_may_be_months_or_longer_periods_is_refused(read, form, parts):
    cells = [form.format(1990 + i // parts, i % parts + 1) for i in range(48)]
    with pytest.raises(InputError, match=f"row {parts + 1}.*a month, a quarter or a half-year"):
        read(MARKET.assign(month=cells))


@pytest.mark.parametrize("form", ["%m/%d/%Y", "%d/%m/%Y"])
def test_firsts_of_months_are_read_in_the_order_that_spaces_them_evenly(read, form):
    table = MARKET.assign(month=MONTHS.strftime(form)).drop(20)
    assert list(read(table).table.index) == list(MONTHS.delete(20))
    for unclear in (table[:12], table[6::12]):
        with pytest.raises(InputError, match="no other row tells"):
            read(unclear)


def test_a_cartel_s_date_that_may_be_a_quarter_is_pointed_out():
    table = MARKET.assign(month=pd.period_range("2010", periods=48, freq="Q"))
    with pytest.warns(CartelsWarning, match="2015Q4"):
        overcharge.read_prices(table, period_column="month", cartel_end="2015-4")


def test_a_window_of_years_among_numbers(read):
    assert_holds(read(MARKET.assign(month=CODES), first_period=2016, last_period=2018), MARKET[12:])
    assert_holds(read(MARKET.assign(month=CODES), last_period=2017), MARKET[:36])
    with pytest.warns(CartelsWarning, match="first_period = 2016.*leaves nothing out"):
        read(MARKET.assign(month=42005 + 7 * MARKET.index), first_period=2016)
    with pytest.warns(CartelsWarning, match="last_period = 2017.*leaves nothing out"):
        read(MARKET, period_column="", last_period=2017)


def test_years_and_months_in_two_unnamed_columns(read):
    days = MONTHS.strftime("%Y,%B")
    lines = [
        ",," + LINES[0][6:],
        *(day + line[7:] for day, line in zip(days, LINES[1:], strict=True)),
    ]
    with pytest.raises(InputError, match="It takes 'Unnamed: 1' too"):
        read(lines, period_column="Unnamed: 0")
    assert_holds(read(lines, period_column=""))


def test_a_late_header_and_a_strict_workbook_name_their_cause(read):
    with pytest.raises(InputError, match="first 100 rows"):
        read(["A title"] * 100 + LINES)
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("xl/workbook.xml", '<workbook xmlns="http://purl.oclc.org/ooxml/x"/>')
    with pytest.raises(InputError, match="Strict"):
        read(data.getvalue())
