import numpy as np
import pandas as pd
import pytest
import seaborn as sns
from hypothesis import given
from hypothesis import strategies as st

from cartels.report import export, style
from cartels.report.fingerprint import drawn, fingerprints
from cartels.report.record import Exhibit, Record

DATA = pd.DataFrame(
    {"wave": [1.0, -1.0, 1.0, -1.0], "large": [1e9, 2e9, 3e9, 4e9], "kind": list("AASP")},
    index=pd.Index([10, 20, 30, 40], name="t"),
)


def drift(new, old=DATA, varying=None, bound=None):
    def record(data):
        columns = fingerprints(data, varying)
        shown = Exhibit(label="F", kind="figure", magnitude=None, columns=columns, drift=bound)
        empty = {"parameters": {}, "results": {}, "checks": [], "diagnostics": []}
        return Record(notebook="a/b", exhibits=[shown], **empty)

    return record(new).drift_from(record(old))


@pytest.mark.parametrize(
    ("changed", "column"),
    [
        (DATA.assign(wave=-DATA["wave"]), "wave"),
        (DATA.assign(wave=DATA["wave"] * 1.001), "wave"),
        (DATA.assign(wave=[1, -1, np.nan, -1]), "wave"),
        (DATA.assign(wave=[1, -1, -1, 1]), "wave"),
        (DATA.assign(kind=list("ASAP")), "kind"),
        (DATA[::-1], "large"),
        (DATA[:-1], "large"),
        (DATA[["large", "wave", "kind"]], "wave"),
        (DATA.rename(columns={"wave": "tide"}), "tide"),
        (DATA.rename(index={10: 11}), "t"),
    ],
)
def test_signs_order_and_labels_count(changed, column):
    assert any(f" {column} differs" in line for line in drift(changed))


def test_a_column_drifts_from_a_hundred_thousandth_of_its_size():
    assert not drift(DATA.assign(large=DATA["large"] * (1 + 0.8e-5)))
    assert drift(DATA.assign(large=DATA["large"] * (1 + 1.2e-5)))


@given(st.integers(0, 1000), st.integers(2, 300))
def test_rounding_noise_is_no_drift_but_a_shuffle_is(seed, rows):
    rng = np.random.default_rng(seed)
    data = pd.DataFrame({"x": rng.standard_normal(rows), "zero": 0.0})
    assert not drift(data + 1e-9 * rng.standard_normal(data.shape), data)
    assert drift(data.iloc[np.roll(range(rows), 1)], data)


def test_monte_carlo_cells_are_left_out_or_bounded():
    varying = pd.DataFrame({"wave": True, "large": False, "kind": False}, DATA.index)
    assert not drift(DATA.assign(wave=0.5), varying=varying)
    assert drift(DATA.assign(large=0.5), varying=varying)
    assert not drift(DATA.assign(wave=DATA["wave"] * 1.05), bound=0.1)
    assert drift(DATA.assign(wave=-DATA["wave"]), bound=0.1)


PLOTS = {
    "lines": lambda values, ax: sns.lineplot(values, ax=ax),
    "bars": lambda values, ax: sns.barplot(values.iloc[:1], errorbar=None, ax=ax),
    "meshes": lambda values, ax: sns.heatmap(values, ax=ax),
}
GAINS = pd.DataFrame({"a": [1.0, 2.0, np.nan, 4.0], "b": [3.0, -1.0, 2.0, 5.0]})


def picture(kind, values, restyle=False):
    figure, (_, ax) = style.panels(1, 2)
    PLOTS[kind](values, ax)
    if restyle:
        ax.set(title="Another title", ylim=(-9, 9))
        figure.set_size_inches(5, 2)
        export.png(figure)
    shown = Exhibit(label="F", kind="figure", magnitude=None, drawn=drawn(figure))
    empty = {"parameters": {}, "results": {}, "checks": [], "diagnostics": []}
    return Record(notebook="a/b", exhibits=[shown], **empty)


@pytest.mark.parametrize("kind", PLOTS)
def test_what_is_drawn_counts_but_not_its_look(kind):
    old = picture(kind, GAINS)
    for wrong in (GAINS * 1.2, GAINS + 10, GAINS[["b", "a"]], GAINS[["a"]]):
        lines = picture(kind, wrong).drift_from(old)
        assert lines
        assert all(f"panel 2, {kind}" in line for line in lines)
    assert not picture(kind, GAINS * (1 + 1e-9), restyle=True).drift_from(old)
