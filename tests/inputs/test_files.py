import json
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from papermill.iorw import read_yaml_file

from cartels import InputError
from cartels.inputs.files import HEADER, parse_value, read_parameters, write_parameters
from cartels.suite.notebook import Notebook

ROOT = Path(__file__).parents[2]
EXPECTED = {"discount_rate": 0.07, "runs": 10, "equal": True, "rule": "no", "costs": [[1, 2.5]]}
TEXTS = {
    "yml": "# é\nDiscount  Rate: 7e-2\nRUNS:\xa0010\nequal: True\nrule: no\ncosts:\n- [1, 2.5]\n",
    "json": '{"discount-rate": 7e-2,\n" runs ": 10, "equal": true, "rule": "no","costs":[[1,2.5]]}',
    "toml": '# é\n"Discount rate" = 7e-2\nruns = 10\nequal = true\nrule = "no"\ncosts = [[1, 2.5]]',
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("mes paramètres")


@pytest.fixture
def read(folder):
    def read(content, suffix="yml"):
        path = folder / f"été.{suffix}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_parameters(path)

    return read


@pytest.mark.parametrize("suffix", TEXTS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_every_format_encoding_and_line_end_gives_the_same_values(read, suffix, encoding):
    for end in ("\n", "\r\n", "\r"):
        assert repr(read(TEXTS[suffix].replace("\n", end).encode(encoding), suffix)) == repr(
            EXPECTED
        )


def test_the_format_follows_the_suffix_or_else_is_yaml(read):
    assert read(TEXTS["toml"], "TOML.txt") == read(TEXTS["yml"], "txt") == EXPECTED


def test_dates_stay_text_and_aliases_work(read):
    assert read("a: 2024-01-31") == read("a = 2024-01-31", "toml") == {"a": "2024-01-31"}
    assert read("a: &row [1]\nb: [*row, *row]") == {"a": [1], "b": [[1], [1]]}


def test_a_name_that_looks_like_a_number_keeps_its_spelling(folder):
    for name, text in [("a.yml", "a: {0}\nb: {0}"), ("a.toml", "a = {0}\nb = {0}")]:
        (folder / name).write_text(text.format("1.10"))
        assert read_parameters(folder / name, ["a"]) == {"a": "1.10", "b": 1.1}
    (folder / "a.json").write_text('{"a": 1e3, "b": 1e3}')
    assert read_parameters(folder / "a.json", ["a"]) == {"a": "1e3", "b": 1000}
    (folder / "a.yml").write_text("Market Label: 011")
    notebook = Notebook.read("regimes/data", ROOT / "notebooks/regimes/data.ipynb")
    assert notebook.parameters(folder / "a.yml")["market_label"] == "011"


@pytest.mark.parametrize(("text", "suffix"), [('{"a": 011}', "json"), ("a = 011", "toml")])
def test_a_leading_zero_that_the_format_forbids_is_named(read, text, suffix):
    with pytest.raises(InputError, match=r"line 1.*in quotes"):
        read(text, suffix)


def test_versions(read):
    assert read(HEADER) == {}
    assert read(HEADER + "a: 1") == read("a: 1") == {"a": 1}
    with pytest.raises(InputError, match=r"version 2.*Upgrade"):
        read(HEADER.replace("1", "2") + "a: [a syntax yet to come")


ALIASES = "a0: &a0 [1]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i},' * 9}]\n" for i in range(12))
REFUSED = [
    ("yml", "seed: 1\nseed: 2", "'seed' is given twice"),
    ("yml", "cost_drift: 1\nCost Drift: 2", "'cost_drift' is given twice"),
    ("json", '{"seed": 1, "seed": 2}', "'seed' is given twice"),
    ("json", '{"a": {"b": 1, "b": 2}}', "a: the key 'b' is given twice"),
    ("toml", "seed = 1\nseed = 2\n", "line 2 .'seed = 2'.: this name is given twice"),
    ("toml", "seed = 1\nSeed = 2", "'seed' is given twice"),
    ("yml", "costs: [1, .nan]", "costs: NaN"),
    ("json", '{"fine": NaN}', "fine: NaN"),
    ("json", '{"fine": 1e999}', "fine: infinity"),
    ("toml", "fine = -inf", "fine: infinity"),
    ("yml", "a: 1\nb: [1, 2\nc: 3\n", r"line 2 \('b: \[1, 2'\)"),
    ("yml", "a: 1\nb 2\nc: 3\n", r"line 2 \('b 2'\)"),
    ("yml", 'data_file: "C:\\Users\\x.csv"', "line 1.*forward slashes"),
    ("json", '{"a": 1,\n"b": }', "line 2"),
    ("toml", "a = 1\nb = 0,5", "line 2"),
    ("toml", "a = [1,\n", "line 1"),
    ("yml", "seed = 1", "expected names with values, such as `seed: 1`"),
    ("json", "[1]", "expected names with values"),
    ("yml", "a: 1\n---\na: 2", "line 2.*single document"),
    ("yml", "a: !!python/name:os.getcwd ''", "tags are not supported"),
    ("yml", "a: !!int x", "not a usable int"),
    ("yml", "[a]: 1", "a name must be plain text"),
    ("yml", "a: \x07", "unacceptable character"),
    ("yml", " \n", "the file is empty"),
    ("yml", "data_file: données.csv".encode("cp1252"), "données.csv.*Save the file as UTF-8"),
    ("yml", "#" * 1_000_001, "limit of 1 MB"),
    ("yml", ALIASES, "aliases"),
    ("yml", "a: &a [*a]", "nested more deeply"),
    ("yml", f"a: {'[' * 30}{']' * 30}", "a: values are nested more deeply"),
    ("json", "[" * 100_000, "nested more deeply"),
    ("toml", "a = " + "[" * 100_000, "nested more deeply"),
    *((s, json.dumps({"a": [0] * 100_002}), "limit of 100,000 values") for s in ("json", "yml")),
    ("json", f'{{"a": {"9" * 5000}}}', "digits"),
]


@pytest.mark.parametrize(("suffix", "text", "message"), REFUSED, ids=range(len(REFUSED)))
def test_what_cannot_be_read_is_refused_with_its_cause(read, suffix, text, message):
    with pytest.raises(InputError, match=f"^été.{suffix}: .*{message}"):
        read(text, suffix)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("7e-2", 0.07), ("-3", -3), (".5", 0.5), ("5.", 5.0), ("false", False), ("null", None),
        ("[1, [2e0, a]]", [1, [2.0, "a"]]), ("'5'", "5"),
        *((text, text) for text in ("no", "0,5", "a: b", "#1", "*", "-", "---", "", "2024-01-31")),
    ],
)  # fmt: skip
def test_typed_values(text, value):
    assert repr(parse_value(text)) == repr(value)


def test_a_typed_list_must_close():
    with pytest.raises(InputError, match=r"Cannot read the value '\[1, 2'"):
        parse_value("[1, 2")


SCALARS = st.one_of(
    st.none(), st.booleans(), st.integers(), st.floats(allow_nan=False, allow_infinity=False),
    st.text(),
)  # fmt: skip
VALUES = st.recursive(SCALARS, lambda v: st.lists(v) | st.dictionaries(st.text(), v), max_leaves=8)


@given(st.dictionaries(st.from_regex(r"[a-z][a-z0-9_]{0,8}", fullmatch=True), VALUES, max_size=4))
@example({})
@example({"z": 1e-06, "no": "no", "a": ["7e-2", 1e22, "1:30", "Société\xa0\x85\u2028😀", "C:\\n"]})
def test_papermill_and_we_read_back_what_was_written(folder, values):
    write_parameters(values, path := folder / "written.yml")
    assert path.read_text(encoding="utf-8").startswith(HEADER)
    assert repr(read_parameters(path)) == repr(read_yaml_file(str(path))) == repr(values)
