import bz2
import codecs
import gzip
import io
import lzma
import pickle
import zipfile
from datetime import datetime

import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cartels import InputError
from cartels.inputs import tables
from cartels.inputs.tables import read_table

CLEAN = "week,firm,price,tons,note\n1,A,0.4,13632,café\n2,B,-1.25,900,\n3,C,0.07,1222914,x\n"
EXPECTED = {
    "week": [1, 2, 3],
    "firm": ["A", "B", "C"],
    "price": [0.4, -1.25, 0.07],
    "tons": [13632.0, 900.0, 1222914.0],
}
ROWS = [list(EXPECTED), *map(list, zip(*EXPECTED.values(), strict=True))]
FRAME = pd.DataFrame(EXPECTED)
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"Sheet {number}")
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


def stata(frame, **options):
    frame.to_stata(data := io.BytesIO(), write_index=False, **options)
    return data.getvalue()


def zipped(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("mes données") / "prix d'été.csv"

    def read(content, columns=("price", "tons"), **more):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_table(path, columns, **more)

    return read


SAVED = {
    "clean": CLEAN,
    **{
        encoding: CLEAN.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "big-endian mark": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "Japanese note": CLEAN.replace("café", "価格").encode("cp932"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": GERMAN,
    "declared separator": "sep=:\r\n" + CLEAN.replace(",", ":"),
    "thousands": CLEAN.replace("13632", '"13,632"').replace("1222914", '"1,222,914"'),
    "thousands by another column": GERMAN.replace("13632", "13.632"),
    "no-break thousands": GERMAN.replace("13632", "13\xa0632").encode("cp1252"),
    "Swiss thousands": CLEAN.replace("13632", "13'632"),
    "exponent and minus sign": CLEAN.replace("0.07", "7e-2").replace("-1", "−1"),
    "currency": CLEAN.replace("0.4", "$0.40").replace("-1", "-$1"),
    "header": CLEAN.replace("price", " PRICE\xa0").replace("week", '"Week"'),
    "spaces": CLEAN.replace(",", " , "),
    "empty rows and columns": "\n,,\n" + "".join(f",{row},,\n\n,,,\n" for row in CLEAN.split()),
    "title": "Prices; by week, in dollars\nprice\n\n" + CLEAN,
    "cell of two lines": CLEAN.replace("café", '"one; two\nthree"'),
    "unused column twice": CLEAN.replace("note", "note,note"),
    **{codec.__name__: codec.compress(CLEAN.encode()) for codec in (gzip, bz2, lzma)},
    **{f"Stata {version}": stata(FRAME, version=version) for version in (114, 117, 118, 119)},
    "Stata floats": stata(FRAME.astype({"price": "float32", "week": float, "firm": "category"})),
    "compressed Stata": gzip.compress(stata(FRAME)),
    "single spaces": FRAME.to_csv(sep=" ", index=False),
    "commented header": "# " + FRAME.to_csv(sep=" ", index=False),
    "aligned": "Prices, by week\n" + FRAME.to_string(index=False).replace("\n", "\n-----\n", 1),
    "aligned with row numbers": FRAME.to_string(),
    "aligned with a blank": FRAME.assign(note=["x", "", "y"]).iloc[:, ::-1].to_string(index=False),
    "aligned with spaces in cells": "week  firm  my note  price  tons\n"
    + "".join("{}  {}  a b  {}  {}\n".format(*row) for row in ROWS[1:]),
    "R's write.table": '"week" "firm" "price" "tons"\n'
    + "".join('"{0}" {0} "{1}" {2} {3}\n'.format(*row) for row in ROWS[1:]),
    "title with the names": "The week firm price tons of our own market\n" + CLEAN,
    "workbook": workbook(ROWS),
    "workbook with a cover": workbook([["Read me"]], [["Prices"], [], *([None, *r] for r in ROWS)]),
    "workbook of text": workbook([row.split(";") for row in GERMAN.split()]),
}


@pytest.mark.parametrize("kind", SAVED)
def test_every_way_of_saving_gives_the_clean_result(read, kind):
    table = read(SAVED[kind], labels=["firm"], period="week")
    assert table.to_dict("list") == EXPECTED
    assert [table[name].dtype.kind for name in ("week", "price", "tons")] == ["i", "f", "f"]


def test_the_index_is_the_row_in_the_file(read):
    assert list(read('sep=,\nTitle\n\nx,y\n1,"a\nb"\n\n2,c\n', ["x"]).index) == [5, 8]
    assert list(read(workbook([["Title"], [], ["x"], [1], [], [2]]), ["x"]).index) == [4, 6]


def test_a_space_in_a_header_stands_for_an_underscore(read):
    assert read("Local  Demand\n1\n", ["local_demand"]).to_dict("list") == {"local_demand": [1]}


@pytest.mark.parametrize("words", ["yes no", "Y n", "TRUE FALSE", "T F", "Yes 0"])
def test_yes_and_no_are_one_and_zero_where_flags_are_allowed(read, words):
    content = "\n".join(["x", *words.split()])
    assert list(read(content, ["x"], flags=["x"])["x"]) == [1, 0]
    with pytest.raises(InputError, match="is not a number"):
        read(content + "\n2", ["x"], flags=["x"])


def test_statas_value_labels_mean_what_they_say(read):
    frame = pd.DataFrame({"t": [2, 1], "war": [1, 0], "ice": [1, 2], "cost": [1, 2], "s": [1, 2]})
    labels = {
        "t": {1: "Feb 1990", 2: "Jan 1990"},  # as `encode` numbers them, by the alphabet
        "war": {0: "peace", 1: "war"},
        "ice": {1: "no", 2: "yes"},
        "cost": {1: "10.5", 2: "9"},
        "s": {1: "winter"},
    }
    content = stata(frame, value_labels=labels)
    table = read(content, ["war", "ice", "cost"], labels=["s"], period="t", flags=["war", "ice"])
    assert table.to_dict("list") == {
        "t": [datetime(1990, 1, 1), datetime(1990, 2, 1)],
        "s": ["winter", "2"],
        "war": [1, 0],
        "ice": [0, 1],
        "cost": [10.5, 9],
    }


@pytest.mark.parametrize("unit", ["td", "tw", "tm", "tq", "ty"])
def test_statas_dates(read, unit):
    days = [datetime(1880, 1, 1), datetime(2024, 1, 1)]
    content = stata(pd.DataFrame({"t": days}), convert_dates={"t": unit})
    assert list(read(content, [], period="t")["t"]) == days


def test_a_dataframe_is_read_as_its_file_is():
    text = FRAME.astype(str).rename(columns=str.upper)
    for frame in (text, FRAME.set_index("week"), FRAME.convert_dtypes(), FRAME.assign(PRICE=0)):
        table = read_table(frame, ["price", "tons"], labels=["firm"], period="week")
        assert table.to_dict("list") == EXPECTED
    with pytest.raises(InputError, match="DataFrame: row 2, column 'tons' is blank"):
        read_table(FRAME.assign(tons=pd.array([1, None, 2])), ["tons"])


def test_labels_stay_text(read):
    names = ["007", "NA", "=1+1", "<b>Société</b>", "1e3"]
    assert list(read("\n".join(["firm", *names]), [], labels=["firm"])["firm"]) == names


def test_a_column_name_can_settle_the_code_page(read):
    table = read("Цена;Фирма\n1,5;Заря\n".encode("cp1251"), ["цена"], labels=["фирма"])
    assert table.to_dict("list") == {"фирма": ["Заря"], "цена": [1.5]}


def test_a_needed_word_in_an_unknown_code_page_is_not_guessed(read):
    with pytest.raises(InputError, match=r"'café' in Windows-1252.*Save the file as UTF-8"):
        read("note\ncafé\n".encode("cp1252"), [], labels=["note"])


REFUSED = {
    "blank": (CLEAN.replace("900", " "), "row 3, column 'tons' is blank"),
    "short row": (CLEAN + "4\n", "row 5, column 'price' is blank.*'4'"),
    **{
        word: (CLEAN.replace("900", word), f"row 3, column 'tons': '{word}' is not a number")
        for word in ("NaN", "inf", "1e999", "#DIV/0!", "5%", "1_0", "10²", "12 34")
    },
    "misspelt": (CLEAN.replace("price", "prise"), "no column 'price'. Is 'prise' meant"),
    "misspelt below a title": ("A; b\n" + CLEAN.replace("tons", "q"), "Row 2 has 'week', 'firm'"),
    "twice": (CLEAN.replace("note", "Price "), "'price' appears twice in row 1"),
    "two marks": (GERMAN.replace("0,07", "0.07"), "mixes decimal points.*row 2.*row 4"),
    "point or thousands": ("price;tons\n1.234;5\n", "'1.234' could be 1.234 or 1234"),
    "comma or thousands": ('price,tons\n"1,234",5\n', "'1,234' could be 1234 or 1.234"),
    "currencies": ("price,tons\n$1,5\n2 €,5\n", "mixes currencies"),
    "unquoted comma": ("price,tons\n0,4,900\n", "row 2 has 3 cells, but the header has 2"),
    "unclosed quote": (CLEAN.replace("café", '"café'), "row 2 has an unclosed quote"),
    "stray quotes": (CLEAN.replace("café", '"a').replace("x", '"x'), "row 2 has an unclosed"),
    "empty": ("", "is empty"),
    "empty workbook": (workbook([]), "is empty"),
    "header alone": ("price,tons\n", "no rows below the header"),
    "zero byte": (CLEAN.replace("B", "\0"), "line 3 holds a zero byte"),
    "cut UTF-16": (CLEAN.encode("utf-16")[:-1], "damaged"),
    "cut workbook": (workbook(ROWS)[:500], "not a readable xlsx"),
    "xls": (b"\xd0\xcf\x11\xe0" + bytes(100), "save it as xlsx"),
    "ods": (zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}), "OpenDocument"),
    "xlsb": (zipped({"xl/workbook.bin": ""}), "xlsb.*save it as xlsx"),
    "zip": (zipped({"data.csv": CLEAN}), "zip archive.*unpack it"),
    "RData": (gzip.compress(b"RDX3\nX\n\0\0\0\3"), "an R data file.*write.csv"),
    "rds": (lzma.compress(b"X\n\0\0\0\3"), "an R data file"),
    "SPSS": (b"$FL2@(#) IBM SPSS\0", "an SPSS file.*CSV"),
    "SAS": (bytes(12) + b"\xc2\xea\x81\x60", "a SAS file.*CSV"),
    "pickle": (pickle.dumps(FRAME), "a Python pickle"),
    "web page": (FRAME.to_html(), "a web page"),
    "JSON": (FRAME.to_json(orient="records"), "JSON"),
    "cut gzip": (gzip.compress(CLEAN.encode())[:30], "compressed file is incomplete"),
    "cut Stata": (stata(FRAME, version=118)[:300], "Stata file cannot be read"),
    "Stata's missing value": (stata(FRAME.assign(tons=[1, None, 2])), "row 2, column 'tons' is bl"),
    "stray byte": (b"pr\xc3\xa9is,tons\n1,\xe9\n", "'prÃ©is'.*not in UTF-8"),
    "no header": (" 1  0.4  13632\n 2  0.5  900\n", "no header.*names its 3 columns"),
    "no header in CSV": (CLEAN.split("\n", 1)[1], "no header.*names its 5 columns"),
    "blank between spaces": ("t price tons\n1 0.4 900\n2 800\n", "row 3 has 2 cells.*write NA"),
    "aligned blank": (
        "t price tons\n1   0.4  900\n2        800\n",
        "row 3, column 'price' is blank",
    ),
    "misspelt between spaces": ("t prise tons\n1 2 3\n", "Is 'prise' meant"),
    "two sheets": (workbook(ROWS, ROWS), "'Sheet 0' and 'Sheet 1' both"),
    "flag": (workbook([["price", "tons"], [True, 1]]), "'True' is not a number"),
}


@pytest.mark.parametrize("kind", REFUSED)
def test_what_cannot_be_read_is_refused_with_its_cause(read, kind):
    content, message = REFUSED[kind]
    with pytest.raises(InputError, match=f"^prix d'été.csv: .*{message}"):
        read(content)


def test_a_missing_file_and_a_column_in_two_roles(read, tmp_path):
    with pytest.raises(InputError, match=r"cannot read .*none\.csv"):
        read_table(tmp_path / "none.csv", ["price"])
    with pytest.raises(InputError, match="'Price' is asked for twice"):
        read(CLEAN, ["price", "Price"])


def periods(read, cells):
    return list(read("\n".join(["t;x", *(f"{cell};1" for cell in cells)]), [], period="t")["t"])


@pytest.mark.parametrize(
    "form",
    [
        "%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%b-%Y",
        "%B %d, %Y", "%A, %d %B %Y", "%Y-%m-%dT00:00:00Z", "%m/%d/%Y 12:00 AM", "%G-W%V",
    ],
)  # fmt: skip
def test_date_spellings(read, form):
    mondays = list(pd.date_range("1880-01-05", periods=3, freq="7D"))
    assert periods(read, [day.strftime(form) for day in mondays]) == mondays


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        *((cell, "2024-04-01") for cell in ("2024-04", "Apr 2024", "2024M04", "2024Q2", "Q2 2024")),
        ("01.04.2024", "2024-04-01"),
        ("1st August 2024", "2024-08-01"),
        ("2024-04-01 1:30 PM", "2024-04-01 13:30"),
    ],
)
def test_months_quarters_and_times(read, cell, expected):
    assert periods(read, [cell]) == [pd.Timestamp(expected)]


def test_whole_periods_with_separators(read):
    assert periods(read, ["999", "1.000"]) == [999, 1000]
    assert periods(read, ["1.000", "2.000"]) == [1, 2]


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["01/02/2024", "01/03/2024"], "row 2.*could be 01 February or 02 January"),
        (["13/02/2024", "02/13/2024"], "day first in row 2.*month first in row 3"),
        (["2024-02-28", "2024-02-30"], "row 3.*not a date"),
        (["13/02/24"], "four-digit year"),
        (["2024-02-28 25:00"], "not a date"),
        (["2024.5"], "not a date"),
        (["1", "2", "2.5"], "row 4.*not a whole number"),
    ],
)
def test_unclear_periods_are_refused(read, cells, message):
    with pytest.raises(InputError, match=message):
        periods(read, cells)


def test_dates_in_a_workbook(read):
    day = datetime(2024, 2, 1)
    table = read(workbook([["t"], ["1880-01-05"], [day]]), [], period="t")
    assert list(table["t"]) == [datetime(1880, 1, 5), day]
    with pytest.raises(InputError, match="may have swapped day and month"):
        read(workbook([["t"], [day], ["13/01/2024"]]), [], period="t")


def test_limits(read, monkeypatch):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(2_000_000))
    monkeypatch.setattr(tables, "SIZE_LIMIT", 1e5)
    monkeypatch.setattr("cartels.inputs.workbooks.UNZIPPED_LIMIT", 1e6)
    monkeypatch.setattr("cartels.inputs.cells.CELL_LIMIT", 18)
    for content, message in [
        (CLEAN * 2000, "larger than the limit of 0.1 MB"),
        (gzip.compress(bytes(200_000)), "unpacks to more than the limit"),
        (data.getvalue(), "unzips to 2 MB"),
        (CLEAN, "more than the limit of .* cells"),
        ("price tons a b c\n" + "1 2 3 4 5\n" * 4, "more than the limit of .* cells"),
        (stata(pd.concat([FRAME] * 2))[:-20], "more than the limit of .* cells"),  # by its header
        (stata(pd.concat([FRAME] * 2), version=118, byteorder="big")[:300], "limit of .* cells"),
        (workbook(ROWS, [[1, 2, 3]]), "more than the limit of .* cells"),
    ]:
        with pytest.raises(InputError, match=message):
            read(content)


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1), st.booleans())
def test_floats_come_back_exactly(read, values, german):
    options = {"sep": ";", "decimal": ","} if german else {}
    text = pd.DataFrame({"x": [0.5, *values]}).to_csv(**options)
    assert list(read(text, ["x"])["x"]) == [0.5, *values]


@given(st.binary(max_size=30) | st.text('019,;."\n/-e ').map(str.encode))
def test_any_content_is_read_or_refused(read, tail):
    try:
        table = read(b"t,x\n1,2\n" + tail, ["x"], period="t")
    except InputError as error:
        assert str(error).startswith("prix d'été.csv: ")
    else:
        assert table["x"].iloc[0] == 2
