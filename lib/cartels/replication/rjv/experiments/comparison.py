"""The paper's eight environments side by side: two regimes at four spillovers."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd
from scipy import sparse

from cartels.errors import ConvergenceError, InputError
from cartels.numerics.markov import limiting_distribution
from cartels.replication.rjv.sections import Environments, Sensitivity
from cartels.rjv.cartel import solve_cartel
from cartels.rjv.competition import solve_competition
from cartels.rjv.dynamics import discounted_outcomes, outcomes, transients, transition_matrix
from cartels.rjv.model import Model, Solution

REGIMES = ("competition", "cartel")
COMPETITION, CARTEL = 0, 1
SUMS = {  # further outcomes, as weights on those of `outcomes`
    "cost": {"price": 1, "markup": -1},  # the mean of the two firms'
    "gross_welfare": {"consumer_surplus": 1, "profit": 1},
    "net_printed_welfare": {"printed_welfare": 1, "outlay": -1},
}
RESOLUTION = 1e-10  # above the solvers' error in a value, relative to the largest
NEGLIGIBLE = 1e-6  # a smaller value, relative to the largest, has too few digits to divide by


def percent_gain(value: np.ndarray, base: np.ndarray) -> np.ndarray:
    """By how much `value` exceeds `base` at each [..., c_A, c_B]; NaN if `base` is negligible."""
    largest = base.max(axis=(-2, -1), keepdims=True)
    change = np.where(np.abs(value - base) > RESOLUTION * largest, value - base, 0.0)
    return 100 * change / np.where(base > NEGLIGIBLE * largest, base, np.nan)


@dataclass(frozen=True, eq=False)
class Comparison:
    """Solved environments. Every array that it returns is indexed [regime, spillover, ...]."""

    settings: Environments
    solutions: Mapping[tuple[str, float], Solution]
    periods: int
    transitions: Callable[[Solution], sparse.csr_array] = transition_matrix
    substitutes: Mapping[str, str] = field(default_factory=dict)  # outcomes that stand for others
    equal_start: bool = False  # the firms start with the same cost, each level as likely

    @property
    def spillovers(self) -> tuple[float, ...]:
        return self.settings.spillovers

    @property
    def values(self) -> np.ndarray:
        """The value at each [c_A, c_B]: firm A's in competition, both firms' in the cartel."""
        return self._stack([solution.value for solution in self.solutions.values()])

    @property
    def value_gains(self) -> np.ndarray:
        """The percentage by which each value exceeds that of its regime without spillovers."""
        return percent_gain(self.values, self.values[:, :1])

    def path(self, outcome: str) -> np.ndarray:
        """An expected outcome in periods 0 to `periods`."""
        return self._column(self._paths, outcome)

    def final(self, outcome: str) -> np.ndarray:
        """An expected outcome in the last period."""
        return self.path(outcome)[..., -1]

    def limit(self, outcome: str) -> np.ndarray:
        """An expected outcome under the limiting distribution, or NaN where there is no one."""
        return self._column(self._limits, outcome)

    def discounted(self, outcome: str) -> np.ndarray:
        """An outcome's expected discounted sum over all periods, from each start [c_A, c_B]."""
        return self._column(self._discounted, outcome).reshape(self.values.shape)

    def _column(self, table: np.ndarray, outcome: str) -> np.ndarray:
        """One outcome from an array indexed [environment, ..., outcome]."""
        name, names = self.substitutes.get(outcome, outcome), self._outcomes[0].columns
        if name == "cost_cut":  # from its mean at the start
            return self.settings.max_cost / 2 - self._column(table, "cost")
        if name in SUMS:
            parts = [w * table[..., names.get_loc(n)] for n, w in SUMS[name].items()]
            return self._stack(np.sum(parts, axis=0))
        return self._stack(table[..., names.get_loc(name)])

    def _stack(self, arrays: np.ndarray | list[np.ndarray]) -> np.ndarray:
        return np.array(arrays).reshape(len(REGIMES), len(self.spillovers), *arrays[0].shape)

    @cached_property
    def _outcomes(self) -> list[pd.DataFrame]:
        return [outcomes(solution) for solution in self.solutions.values()]

    @cached_property
    def _chains(self) -> list[sparse.csr_array]:
        return [self.transitions(solution) for solution in self.solutions.values()]

    @cached_property
    def _paths(self) -> np.ndarray:
        """The environments are the blocks of one matrix, so that a period costs one product."""
        levels = self.settings.max_cost + 1
        by_state = np.array([table.to_numpy() for table in self._outcomes])
        likely = np.eye(levels) if self.equal_start else np.ones((levels, levels))
        start = np.tile(likely.ravel() / likely.sum(), len(by_state))
        dates = transients(sparse.block_diag(self._chains), self.periods, start)
        return np.hstack([now.reshape(len(by_state), 1, -1) @ by_state for now in dates])

    @cached_property
    def _discounted(self) -> np.ndarray:
        return np.array([discounted_outcomes(solution) for solution in self.solutions.values()])

    @cached_property
    def _limits(self) -> np.ndarray:
        limits = np.full((len(self.solutions), self._outcomes[0].shape[1]), np.nan)
        for limit, chain, table in zip(limits, self._chains, self._outcomes, strict=True):
            with suppress(InputError, ConvergenceError):  # several recurrent classes, or nearly so
                limit[:] = limiting_distribution(chain) @ table.to_numpy()
        return limits


class Limit(Comparison):
    """The same with the limit for its last period. It has no path, so nothing is judged on one."""

    def path(self, outcome: str) -> np.ndarray:
        return np.full((len(REGIMES), len(self.spillovers), self.periods + 1), np.nan)

    def final(self, outcome: str) -> np.ndarray:
        return self.limit(outcome)


Grid = Mapping[tuple[float, float], Comparison]  # by (α, δ)


def compare(settings: Environments, equal_investment: bool = True) -> Comparison:
    """Solve competition and the cartel at each spillover."""
    models = [settings.part(Model).replace(spillover=gamma) for gamma in settings.spillovers]
    solutions = {("competition", m.spillover): solve_competition(m) for m in models}
    solutions |= {("cartel", m.spillover): solve_cartel(m, equal_investment) for m in models}
    return Comparison(settings, solutions, getattr(settings, "periods", 0))


def compare_corners(settings: Sensitivity) -> Grid:
    """The comparison at each of Section 5's four pairs (α, δ)."""
    return {
        (alpha, delta): compare(
            settings.replace(investment_efficacy=alpha, cost_shock_probability=delta)
        )
        for alpha in (settings.low_efficacy, settings.high_efficacy)
        for delta in (settings.low_shock_probability, settings.high_shock_probability)
    }
