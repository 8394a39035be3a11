"""Errors read from slow waves, against textbook results."""

import numpy as np
import pytest
from scipy import stats

from cartels.numerics import low_frequency
from cartels.numerics.low_frequency import Error, persistent_error


def test_a_mixtures_reach_leaves_out_a_twentieth_of_its_draws():
    rng, error = np.random.default_rng(0), Error(np.array([0.7, 0.3]), np.array([1e-9, 5e-9]), 9)
    draws = rng.choice(error.scales, 200_000, p=error.shares) * rng.standard_t(9, 200_000)
    assert np.mean(np.abs(draws) > error.reach()) == pytest.approx(0.05, abs=0.002)
    assert Error(np.ones(1), np.ones(1), 9).reach() == pytest.approx(stats.t.isf(0.025, 9))


def test_with_a_flat_spectrum_and_every_wave_the_error_is_that_of_least_squares(monkeypatch):
    monkeypatch.setattr(low_frequency, "REVERSION", np.array([1e9]))
    x, y = np.random.default_rng(0).normal(size=(2, 14))
    error = persistent_error((x - x.mean()) / (14 * x.var()), y, x[None])
    assert error.degrees == 12
    np.testing.assert_allclose(error.scales, stats.linregress(x, y).stderr)


def test_the_error_in_a_random_walk_has_its_exact_variance(monkeypatch):
    monkeypatch.setattr(low_frequency, "REVERSION", np.zeros(1))
    monkeypatch.setattr(low_frequency, "NOISE", np.zeros(1))
    spell = 1.0 * (np.arange(600) // 200 == 1)
    weights = (spell - spell.mean()) / (600 * spell.var())
    walks = np.random.default_rng(0).normal(size=(100, 600)).cumsum(axis=1)
    found = [persistent_error(weights, walk, spell[None]).scales ** 2 for walk in walks]
    assert np.mean(found) == pytest.approx((weights.cumsum() ** 2).sum(), rel=0.06)
