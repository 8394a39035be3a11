import time
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import Mock

import numpy as np
import pandas as pd
import pytest

from cartels.inputs.parameters import Parameters
from cartels.report.reuse import SHARED_VARIABLE, once_per_build

CALLS = []


class Model(Parameters):
    slope: float = 2.0


@once_per_build
def line(model, data, shift=0):
    CALLS.append(shift)
    time.sleep(0.02)
    if shift < 0:
        raise ValueError("no shift down")
    return model.slope * data["x"].to_numpy() + shift


@pytest.fixture
def data(tmp_path, monkeypatch):
    monkeypatch.setenv(SHARED_VARIABLE, str(tmp_path))
    CALLS.clear()
    return pd.DataFrame({"x": [1.0, 2.0], "y": [3.0, 4.0], "name": ["a", "b"]})


def test_outside_a_build_every_call_computes(data, monkeypatch, tmp_path):
    monkeypatch.delenv(SHARED_VARIABLE)
    assert list(line(Model(), data)) == list(line(Model(), data)) == [2, 4]
    assert len(CALLS) == 2
    assert not list(tmp_path.iterdir())


def test_equal_arguments_share_a_result_however_they_were_made(data):
    by_column = data[["x"]].assign(y=np.array([3.0, 4.0]), name=["a", "b"])
    line(Model(), data)[:] = 0  # a caller's result is its own
    assert list(line(Model(slope=2.0), shift=0, data=by_column)) == [2, 4]
    assert len(CALLS) == 1


def test_any_difference_computes_again(data):
    line(Model(), data)
    line(Model(slope=3), data)
    line(Model(), data, 1)
    line(Model(), data.assign(x=[1.0, np.nextafter(2, 3)]))
    line(Model(), data.assign(name=["a", "c"]))
    line(Model(), data.rename(columns={"y": "z"}))
    line(Model(), data.set_axis([5, 6]))
    assert len(CALLS) == 7


def test_callers_at_the_same_time_compute_once(data):
    with ThreadPoolExecutor(3) as pool:
        results = list(pool.map(lambda _: list(line(Model(), data)), range(3)))
    assert results == [[2, 4]] * 3
    assert len(CALLS) == 1


def test_a_failure_reaches_every_caller(data):
    for _ in range(2):
        with pytest.raises(ValueError, match="no shift down"):
            line(Model(), data, -1)


def test_a_damaged_result_is_computed_again(data, tmp_path):
    line(Model(), data)
    (kept,) = (path for path in tmp_path.iterdir() if not path.suffix)
    kept.write_bytes(kept.read_bytes()[:-9])
    assert list(line(Model(), data)) == list(line(Model(), data)) == [2, 4]
    assert len(CALLS) == 2


def test_a_full_disk_loses_no_result(data, monkeypatch):
    monkeypatch.setattr("pathlib.Path.write_bytes", Mock(side_effect=OSError("No space left")))
    assert list(line(Model(), data)) == [2, 4]
