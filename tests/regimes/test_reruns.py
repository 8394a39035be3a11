"""The stored reruns of the paper's sampler, and the bands that they give."""

import numpy as np
import pandas as pd
import pytest

from cartels.replication.regimes.checks import bands
from cartels.replication.regimes.experiments import reruns
from cartels.replication.regimes.experiments.readings import UNCORRELATED, WRITTEN
from cartels.report import Claims, Verdict


@pytest.mark.parametrize("setting", reruns.PRIORS)
def test_fresh_reruns_fall_in_the_stored_bands(setting):
    """A single chain strays now and then, so the median of three is compared."""
    fresh = reruns.replicate(reruns.PRIORS[setting], count=3, seed=1).median()
    stored = reruns.stored()[setting]
    assert list(fresh.index) == list(stored.index)
    assert fresh.between(stored["low"] - 0.0005, stored["high"] + 0.0005).mean() > 0.95


def test_each_kind_of_number_gets_its_band():
    steps = np.array([-1, 0, 1])
    runs = {"mean": 5 + steps, "s.d.": 2.0**steps, "chance": np.array([1 / 3, 1 / 2, 2 / 3])}
    table = reruns.summarize(pd.DataFrame({("x", name): x for name, x in runs.items()}))
    expected = [[5, 2, 8], [7 / 6, 1 / 2, 2], [1 / 2, 1 / 9, 8 / 9]]
    assert table.to_numpy() == pytest.approx(np.array(expected))


def test_no_number_chooses_its_own_setting():
    def make(own):
        slope = own.loc[("β1 slope", "mean"), "centre"]
        return [
            Claims("A").that(s, holds, slope, "")
            for s, holds in {"a": True, "b": slope > 0.5}.items()
        ]

    both, written_only = bands.in_one_setting(make)
    assert (both.verdict, written_only.verdict) == (Verdict.READING, Verdict.NOT_REPRODUCED)
    assert both.ours == written_only.ours < 0.5
    assert written_only.under == {WRITTEN: True, UNCORRELATED: False}
