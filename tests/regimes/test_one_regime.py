"""Simulated markets with one regime have the traits that were asked for."""

import numpy as np
import pytest

from cartels import InputError, regimes


@pytest.mark.parametrize("persistence", [0, 0.8])
def test_shocks_have_their_persistence_and_the_size_of_the_residuals(market, persistence):
    like = market(4000)[0]
    ours = regimes.unexplained_price(regimes.simulate_one_regime(like, persistence=persistence))
    assert ours.autocorr() == pytest.approx(persistence, abs=0.05)
    assert ours.std() == pytest.approx(regimes.unexplained_price(like).std(), rel=0.1)
    assert ours.kurtosis() == pytest.approx(0, abs=0.4)  # two regimes would flatten it


def test_sticky_prices_leave_buyers_on_their_demand_curve(market):
    like = market(4000)[0]
    free, sticky = (regimes.simulate_one_regime(like, revised=chance) for chance in (1, 0.2))
    assert (sticky.price.diff() != 0).mean() == pytest.approx(0.2, abs=0.02)
    slope = np.polyfit(
        np.log(sticky.price / free.price), np.log(sticky.quantity / free.quantity), 1
    )
    assert slope == pytest.approx([-1.8, 0], abs=0.1)


def test_prices_can_change_on_the_markets_own_dates(jec):
    ours = regimes.simulate_one_regime(jec, revised=None)
    assert ((ours.price.diff() != 0) == (jec.price.diff() != 0)).all()
    assert ours.reported is None


@pytest.mark.parametrize("bad", [{"persistence": 1}, {"revised": 0}, {"revised": np.nan}])
def test_values_out_of_range_are_refused(jec, bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        regimes.simulate_one_regime(jec, **bad)
