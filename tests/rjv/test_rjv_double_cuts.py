"""The cartel with the Online Appendix's ψ at 1, against a list of every draw."""

from itertools import product

import numpy as np
import pytest

from cartels import ConvergenceError, rjv
from cartels.replication.rjv.experiments import double_cuts
from cartels.rjv.dynamics import success_chances

MODEL = rjv.Model(spillover=0.7, cost_shock_probability=0.3, max_cost=5)


def future(value, state, phi):
    total = 0
    for draws in product((0, 1), repeat=4):
        a, b, leak, shock = draws
        cuts = (a + b,) * 2 if leak else (a, b)
        after = np.clip(np.subtract(state, cuts) + shock, 0, MODEL.max_cost)
        chances = phi, phi, MODEL.spillover, MODEL.cost_shock_probability
        weight = np.prod([c if drawn else 1 - c for drawn, c in zip(draws, chances, strict=True)])
        total += weight * value[tuple(after)]
    return total


def test_the_value_meets_its_bellman_equation_and_no_investment_does_better():
    found, profit = double_cuts.solve(rjv.solve_cartel(MODEL)), rjv.bertrand(MODEL).profit

    def payoff(state, phi):
        outlay = 2 * MODEL.investment_cost * phi / (1 - phi) / MODEL.investment_efficacy
        later = MODEL.discount_factor * future(found.value, state, phi)
        return profit[state] + profit.T[state] - outlay + later

    for state in np.ndindex(profit.shape):
        assert payoff(state, success_chances(found)[0][state]) == pytest.approx(found.value[state])
        best = max(payoff(state, phi) for phi in np.linspace(0, 0.9, 19))
        assert best <= found.value[state] + 1e-7


def test_without_spillovers_nothing_changes():
    cartel = rjv.solve_cartel(MODEL.replace(spillover=0))
    assert double_cuts.solve(cartel).value == pytest.approx(cartel.value)


def test_an_unsettled_value_is_refused(monkeypatch):
    monkeypatch.setattr(double_cuts, "MAX_ROUNDS", 1)
    with pytest.raises(ConvergenceError):
        double_cuts.solve(rjv.solve_cartel(MODEL))
