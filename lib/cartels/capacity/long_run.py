"""Where the industry spends its time, computed exactly where the paper simulates."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from cartels.capacity.model import Array, capacity_chances, demand_moves
from cartels.capacity.results import Equilibrium
from cartels.errors import InputError
from cartels.numerics import markov


@dataclass(frozen=True, eq=False)
class Distribution:
    """How often the industry is in each state. The methods count demand states from 1.

    Attributes:
        probability: The chance of each state, shape (M, M, D), indexed `[s1 - 1, s2 - 1, d - 1]`.
        given: `given(d)` is the chance of each pair of capacities in demand state d, shape (M, M).
        mode: `mode(d)` is the most frequent pair, the smaller first. With `pooled=True`, a pair
            and its mirror image count as one.
        herfindahl: `herfindahl(d)` is the expected Herfindahl index, (20).
        mean_capacity: `mean_capacity(d)` is a firm's expected number of plants.
        type: `type()` is "S", "A" or "P", as the modal firms at peak demand are 0, 1 or more
            plants apart. It takes `pooled` too.
    """

    probability: Array

    def given(self, demand: int) -> Array:
        """prob(s | d). It is NaN throughout if that demand state cannot occur."""
        if not 1 <= demand <= self.probability.shape[2]:
            raise InputError(f"Demand states run from 1 to {self.probability.shape[2]}.")
        chances = self.probability[:, :, demand - 1]
        return chances / (chances.sum() or np.nan)

    def mode(self, demand: int, *, pooled: bool = False) -> tuple[int, int]:
        """The most frequent capacities, the smaller first: a state ties with its mirror image.

        With `pooled`, a state and its mirror image count as one.
        """
        chances = np.triu(self.given(demand))
        if np.isnan(chances).any():
            raise InputError(f"Demand state {demand} cannot occur, so it has no modal state.")
        if pooled:
            chances += np.triu(chances, 1)
        s1, s2 = np.unravel_index(chances.round(10).argmax(), chances.shape)
        return int(s1) + 1, int(s2) + 1

    def herfindahl(self, demand: int) -> float:
        """Equation (20)."""
        s1, s2 = np.indices(self.probability.shape[:2]) + 1
        return float(np.sum((s1**2 + s2**2) / (s1 + s2) ** 2 * self.given(demand)))

    def mean_capacity(self, demand: int) -> float:
        """A firm's expected number of plants."""
        chances = self.given(demand).sum(axis=1)
        return float(chances @ np.arange(1, len(chances) + 1))

    def type(self, *, pooled: bool = False) -> str:
        """Section 3.2: S, A or P as the mode at peak demand has a gap of 0, 1 or more plants."""
        small, large = self.mode(self.probability.shape[2], pooled=pooled)
        return "SAP"[min(large - small, 2)]


def transition_matrix(equilibrium: Equilibrium, *, falling: bool = False) -> sparse.csr_array:
    """Over the flattened states. With `falling`, only the moves in which demand falls."""
    model = equilibrium.model
    own = capacity_chances(model, equilibrium.investment)
    demand = demand_moves(model)[: 1 if falling else 3]
    chances = np.einsum("aijd,bjid,cd->ijdabc", own, own, demand).reshape(own[0].size, -1)
    strides = model.capacity_levels * model.demand_levels, model.demand_levels, 1
    steps = strides @ (np.indices((3, 3, len(demand))).reshape(3, -1) - 1)
    origin, move = np.nonzero(chances)
    links = origin, origin + steps[move]
    return sparse.csr_array((chances[origin, move], links), shape=(len(chances),) * 2)


def limiting_distribution(equilibrium: Equilibrium, *, falls: int = 0) -> Distribution:
    """Where an industry spends its time in the long run.

    Args:
        equilibrium: A competitive or collusive equilibrium.
        falls: τ. Count only the periods in which demand has just fallen so many times in a row.

    Returns:
        The exact `Distribution` over states.

    Raises:
        InputError: If demand cannot fall so often, or the long run depends on the first state.

    Example:
        >>> from cartels import capacity
        >>> long_run = capacity.limiting_distribution(capacity.solve_competition(capacity.Model()))
        >>> long_run.mode(9), long_run.type()
        ((3, 4), 'A')
    """
    model = equilibrium.model
    if not 0 <= falls < model.demand_levels:
        raise InputError(f"falls = {falls}: demand can fall 0 to {model.demand_levels - 1} times.")
    try:
        chances = markov.limiting_distribution(transition_matrix(equilibrium))
    except InputError as error:
        if model.demand_persistence == 1 and model.demand_levels > 1:
            raise InputError(f"{error} With demand_persistence = 1, demand never moves.") from None
        if model.depreciation == 0:
            raise InputError(f"{error} With depreciation = 0, no plant is ever lost.") from None
        raise
    if falls:
        fall = transition_matrix(equilibrium, falling=True)
        for _ in range(falls):
            chances = chances @ fall
            chances /= chances.sum()
    return Distribution(chances.reshape(model.shape))
