import math
from pathlib import Path

import pytest

from cartels import InputError
from cartels.report import Check, Diagnostic
from cartels.report.record import Exhibit, Record, Result


def record(ours=1.0, drift=None, result=2.0, magnitude=3.0, residual=0.0, statement="x"):
    check = Check.number("T", statement, published=1, ours=ours, within=1, because="", drift=drift)
    return Record(
        notebook="a/b",
        parameters={"rate": 0.5},
        exhibits=[Exhibit(label="Figure 1", kind="figure", magnitude=magnitude)],
        results={"mean": Result(value=result)},
        checks=[check],
        diagnostics=[Diagnostic.at_most("residual", residual, 1e-6)],
    )


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"ours": 1.001}, "T: x (ours)"),
        ({"ours": 3}, "T: x (verdict)"),
        ({"ours": math.nan}, "T: x (ours)"),
        ({"result": 2.001}, "result mean"),
        ({"magnitude": 3.001}, "data of Figure 1"),
        ({"residual": 1}, "diagnostic residual"),
        ({"statement": "y"}, "no longer computed"),
    ],
)
def test_drift_is_named(change, named):
    assert any(named in line for line in record(**change).drift_from(record()))


@pytest.mark.parametrize("field", ["ours", "result", "magnitude"])
@pytest.mark.parametrize(
    ("old", "near", "far"), [(1.5, 1.5 * (1 + 0.8e-5), 1.5 * (1 + 1.2e-5)), (0.0, 0.8e-7, 1.2e-7)]
)
def test_drift_begins_where_the_manual_says(field, old, near, far):
    assert not record(**{field: near}).drift_from(record(**{field: old}))
    assert record(**{field: far}).drift_from(record(**{field: old}))


def test_rounding_noise_is_no_drift():
    assert record(ours=1 + 1e-7, residual=1e-9).drift_from(record()) == []


def test_monte_carlo_values_may_move_by_the_committed_bound_only():
    assert record(ours=1.05, drift=0.1).drift_from(record(drift=0.1)) == []
    assert record(ours=1.2, drift=9).drift_from(record(drift=0.1))


@pytest.mark.parametrize("value", [1.5, math.nan, math.inf])
def test_a_record_reads_back(tmp_path, value):
    record(ours=value, result=value).write(tmp_path / "checks.json")
    assert record(ours=value, result=value).drift_from(Record.read(tmp_path / "checks.json")) == []


def test_a_version_1_record_opens():
    stored = Record.read(Path(__file__).with_name("checks-version-1.json"))
    assert stored == record().model_copy(update={"version": 1})
    assert record().drift_from(stored) == []
    assert record(magnitude=4).drift_from(stored)


@pytest.mark.parametrize("version", [1, 2, 3])
def test_what_a_page_has_gained_is_drift_only_from_a_record_of_its_own_version(version):
    old = record().model_copy(update={"version": version})
    remark = Check.claim("T", "y", holds=True, ours=1, rule="", role="ours")
    more = {"parameters": {"rate": 0.5, "seed": 0}, "checks": [*old.checks, remark]}
    assert bool(record().model_copy(update=more).drift_from(old)) == (version == 3)
    scored = {"checks": [*old.checks, remark.model_copy(update={"role": "result"})]}
    assert record().model_copy(update=scored).drift_from(old)


def test_an_id_comes_from_the_name_unless_it_is_given():
    def found(statement, **given):
        check = Check.claim("Table 2", statement, holds=True, ours=1, rule="", **given)
        return Record(**{**dict(record()), "checks": [check]}).checks[0].id

    assert found("β₁'s mean at m = −1") == "table-2-beta1s-mean-at-m-minus-1"
    assert found("Reworded", id="slope") == "slope"


def test_a_later_version_is_refused_by_number(tmp_path):
    (tmp_path / "checks.json").write_text('{"version": 99}')
    with pytest.raises(InputError, match="version 99"):
        Record.read(tmp_path / "checks.json")
