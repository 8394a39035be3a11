"""Solve for one Markov-perfect equilibrium, competitive or collusive, from a random start."""

from cartels.capacity.attempt import PATH_STEPS, PATIENCE, PriceWars
from cartels.capacity.model import Model
from cartels.capacity.results import Collusion, Equilibrium
from cartels.capacity.search import search_collusion, search_competition


def solve_competition(
    model: Model,
    *,
    seed: int = 0,
    patience: int = PATIENCE,
    max_path_steps: int = PATH_STEPS,
    price_wars: PriceWars = "last",
) -> Equilibrium:
    """A competitive equilibrium by Pseudocode 1 or, if that cycles, by path-following.

    Args:
        model: The industry.
        seed: The seed of the random start and damping. Other seeds may find other equilibria.
        patience: The iteration counts as cycling once so many steps fail to halve its distance.
        max_path_steps: The most steps of path-following; 0 for the paper's iteration alone.
        price_wars: It has no effect here, and lets one set of options serve `solve_collusion` too.

    Returns:
        An `Equilibrium`, with firm 1's `value` and `investment` in arrays of shape (M, M, D).

    Raises:
        ConvergenceError: If no equilibrium is found.

    Example:
        >>> from cartels import capacity
        >>> competition = capacity.solve_competition(capacity.Model())
        >>> print(competition.value[2, 2, 4].round(1))  # three plants each, at middling demand
        197.0
    """
    options = {"seed": seed, "patience": patience, "max_path_steps": max_path_steps}
    return search_competition(model, restarts=1, price_wars=price_wars, **options).equilibria[0]


def solve_collusion(
    model: Model,
    competition: Equilibrium,
    *,
    seed: int = 0,
    patience: int = PATIENCE,
    max_path_steps: int = PATH_STEPS,
    price_wars: PriceWars = "last",
) -> Collusion:
    """A collusive equilibrium by Pseudocode 2.

    Args:
        model: The industry.
        competition: The competitive equilibrium of `model` that follows a deviation.
        seed: The seed of the random start and damping. Other seeds may find other equilibria.
        patience: As in `solve_competition`.
        max_path_steps: As in `solve_competition`.
        price_wars: When rule (18) is applied. With "last", the cartel is first solved without
            wars, since those that a random start provokes can fulfil themselves. "throughout" is
            Pseudocode 2 as printed, and "never" gives a cartel that could enforce its prices.

    Returns:
        A `Collusion`, with firm 1's `value`, `investment` and `incremental_value` in arrays of
        shape (M, M, D).

    Raises:
        InputError: If `competition` is not a competitive equilibrium of `model`.
        ConvergenceError: If no equilibrium is found.

    Example:
        >>> from cartels import capacity
        >>> model = capacity.Model()
        >>> cartel = capacity.solve_collusion(model, capacity.solve_competition(model))
        >>> print(cartel.incremental_value[2, 2, 4].round(1), cartel.stable)
        59.4 True
    """
    options = {"seed": seed, "patience": patience, "max_path_steps": max_path_steps}
    found = search_collusion(model, competition, restarts=1, price_wars=price_wars, **options)
    return found.equilibria[0]
