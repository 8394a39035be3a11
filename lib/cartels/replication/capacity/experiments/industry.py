"""One industry solved in full, and the comparisons across states that the paper draws from it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from cartels.capacity.long_run import Distribution, limiting_distribution, transition_matrix
from cartels.capacity.model import Array, Market, Model, rival
from cartels.capacity.results import Collusion, Equilibrium
from cartels.capacity.search import Search, search_collusion, search_competition
from cartels.capacity.states import DEMAND, OWN, Mask, binding, falls_in, rises_in

FALLS = 4  # τ of Figures 4 and 6


@dataclass(frozen=True)
class Industry:
    """The equilibria found, of which the most frequent are the ones shown."""

    model: Model
    competitive: Search[Equilibrium]
    collusive: Search[Collusion]  # with `competition` as the punishment

    @property
    def competition(self) -> Equilibrium:
        return self.competitive.equilibria[0]

    @property
    def cartel(self) -> Collusion:
        return self.collusive.equilibria[0]

    @property
    def residuals(self) -> list[float]:
        return [e.residual for e in (*self.competitive.equilibria, *self.collusive.equilibria)]

    @cached_property
    def cartels(self) -> dict[str, Collusion]:
        """The two most frequent at most, named as in section 3.4: kA holds more capacity."""
        found = self.collusive.equilibria[:2]
        found.sort(key=lambda cartel: -capacities(limiting_distribution(cartel)).mean())
        return dict(
            zip(["Cartel kA", "Cartel kB"] if len(found) > 1 else ["Cartel"], found, strict=True)
        )

    @cached_property
    def long_run(self) -> Distribution:
        """Under competition."""
        return limiting_distribution(self.competition)

    def chance_that_a_drop_helps(self, cartel: Collusion) -> Array:
        """For a drop into each demand state, the chance that it raises the smaller of the two Ω.

        Capacities are those before the drop.
        """
        helps = falls_in(deciding(cartel), DEMAND)
        before = self.long_run.probability[:, :, 1:]
        return (before * helps).sum(axis=(0, 1)) / before.sum(axis=(0, 1))


def solve_industry(model: Model, *, restarts: int, seed: int) -> Industry:
    competitive = search_competition(model, restarts=restarts, seed=seed)
    collusive = search_collusion(model, competitive.equilibria[0], restarts=restarts, seed=seed)
    return Industry(model, competitive, collusive)


def shown_demands(market: Market) -> list[int]:
    """The lowest, middle and second highest demand state: the paper's 1, 5 and 8."""
    top = market.demand_levels
    return sorted({1, (top + 1) // 2, top - 1})


def shown(array: NDArray, market: Market) -> NDArray:
    return array[:, :, [d - 1 for d in shown_demands(market)]]


def response(array: Array, axis: int) -> float:
    """The mean absolute change from a step along `axis`."""
    return float(np.abs(np.diff(array, axis=axis)).mean())


def humped(array: Array) -> Mask:
    """For each s2 and d, whether the peak over own capacity is above both ends."""
    return array.max(axis=OWN) > np.maximum(array[0], array[-1])


def lead(market: Market) -> NDArray[np.intp]:
    """How many more plants firm 1 has than firm 2."""
    s1, s2, _ = np.indices(market.shape)
    return s1 - s2


def capacities(long_run: Distribution) -> Array:
    """A firm's mean number of plants in each demand state."""
    return np.array([long_run.mean_capacity(d + 1) for d in range(long_run.probability.shape[2])])


def concentration(long_run: Distribution) -> Array:
    """The Herfindahl index in each demand state."""
    return np.array([long_run.herfindahl(d + 1) for d in range(long_run.probability.shape[2])])


def small_firm_gains_more(cartel: Collusion) -> Mask:
    """The symmetry effect, in each state where firm 1 is the smaller."""
    gain = cartel.incremental_value
    return (gain > rival(gain))[lead(cartel.model) < 0]


def deciding(cartel: Collusion) -> Array:
    """The smaller of the two firms' Ω. A cartel needs both, so that one decides."""
    return np.minimum(cartel.incremental_value, rival(cartel.incremental_value))


def race_length(competition: Equilibrium) -> float:
    """The expected periods until a firm leads by two plants, averaged over all ties."""
    gap = lead(competition.model).ravel()
    close = np.abs(gap) < 2
    within = transition_matrix(competition)[close][:, close].toarray()
    periods = np.linalg.solve(np.eye(len(within)) - within, np.ones(len(within)))
    return float(periods[gap[close] == 0].mean())


def main_effects(industry: Industry, *, everywhere: bool = True) -> dict[str, bool]:
    """Whether each qualitative conclusion holds: `everywhere`, or in most states."""

    def holds(cases: Mask) -> bool:
        return bool(cases.all() if everywhere else cases.mean() > 0.5)

    model, cartel = industry.model, industry.cartel
    helps = shown(falls_in(cartel.incremental_value, DEMAND), model)
    tight = shown(binding(model), model)
    rivals, allies = industry.long_run, limiting_distribution(cartel)
    effects = {
        "A drop lowers both firm values": all(
            holds(rises_in(e.value, DEMAND)) for e in (industry.competition, cartel)
        ),
        "A drop can raise Ω where capacity binds": (helps & tight).any(),
        "A drop mostly lowers Ω where capacity is slack": (helps & ~tight).sum()
        < (~tight).sum() / 2,
        "The smaller firm gains more": holds(small_firm_gains_more(cartel)),
        "The cartel holds more capacity": holds(capacities(allies) > capacities(rivals)),
        "The cartel is more symmetric": holds(concentration(allies) < concentration(rivals)),
    }
    return {name: bool(found) for name, found in effects.items()}
