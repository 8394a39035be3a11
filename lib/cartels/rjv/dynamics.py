"""How costs move under a solution, and what the market is expected to do along the way."""

from collections import deque
from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.linalg import spsolve
from scipy.special import expit

from cartels.errors import InputError
from cartels.numerics import markov
from cartels.rjv.market import bertrand
from cartels.rjv.model import Solution

MAX_PERIODS = 100_000
DOUBLINGS = 200  # of the horizon, at most, on the way to the limit


def success_chances(solution: Solution) -> tuple[np.ndarray, np.ndarray]:
    """φ(x) for firm A and for firm B."""
    alpha = solution.model.investment_efficacy
    a, b = alpha * solution.investment, alpha * solution.rival_investment
    return a / (1 + a), b / (1 + b)


def transition_matrix(solution: Solution) -> sparse.csr_array:
    """The law of motion (2). State (c_A, c_B) has number c_A·(M + 1) + c_B.

    Args:
        solution: From `solve_competition` or `solve_cartel`.

    Returns:
        A sparse square matrix with (M + 1)² rows: [i, j] is the chance of going from i to j.
    """
    model, (a, b) = solution.model, success_chances(solution)
    gamma, delta = model.spillover, model.cost_shock_probability
    only_a, only_b = a * (1 - b), (1 - a) * b
    cuts = {  # the chance of each pair of cost cuts, before the industry's shock
        (1, 1): a * b + gamma * (only_a + only_b),
        (1, 0): (1 - gamma) * only_a,
        (0, 1): (1 - gamma) * only_b,
        (0, 0): (1 - a) * (1 - b),
    }
    cost_a, cost_b = np.indices(a.shape)
    chances, targets = [], []
    for (cut_a, cut_b), chance in cuts.items():
        for shock, weight in ((0, 1 - delta), (1, delta)):
            moved = cost_a - cut_a + shock, cost_b - cut_b + shock
            targets.append(np.ravel_multi_index(moved, a.shape, mode="clip"))
            chances.append(weight * chance)
    origins = np.tile(np.arange(a.size), len(targets))
    matrix = sparse.csr_array((np.ravel(chances), (origins, np.ravel(targets))), (a.size, a.size))
    matrix.eliminate_zeros()
    return matrix


def outcomes(solution: Solution) -> pd.DataFrame:
    """What happens in each state.

    Args:
        solution: From `solve_competition` or `solve_cartel`.

    Returns:
        A row for each state, numbered as in `transition_matrix`. The columns are `outside_share`,
        `price` (the plain mean), `price_paid` (weighted by sales), `markup`, `cost_gap`,
        `innovations` (expected successes), `profit` (both firms', before investment), `outlay`,
        `consumer_surplus` and `welfare` (net of outlay). `printed_surplus` is the paper's
        formula, which omits the outside good, and `printed_welfare` is that plus `profit`.
    """
    model, market = solution.model, bertrand(solution.model)
    cost_a, cost_b = np.indices(market.price.shape)
    profit = market.profit + market.profit.T
    outlay = model.investment_cost * (solution.investment + solution.rival_investment)
    part_of_sales = expit(model.price_sensitivity * (market.price.T - market.price))  # firm A's
    columns = {
        "outside_share": market.outside_share,
        "price": (market.price + market.price.T) / 2,
        "price_paid": part_of_sales * market.price + (part_of_sales * market.price).T,
        "markup": (market.price - cost_a + market.price.T - cost_b) / 2,
        "cost_gap": np.abs(cost_a - cost_b),
        "innovations": np.add(*success_chances(solution)),
        "profit": profit,
        "outlay": outlay,
        "consumer_surplus": market.consumer_surplus,
        "welfare": market.consumer_surplus + profit - outlay,
        "printed_surplus": market.printed_surplus,
        "printed_welfare": market.printed_surplus + profit,
    }
    return pd.DataFrame(np.column_stack([c.ravel() for c in columns.values()]), columns=[*columns])


def transients(
    transition: sparse.csr_array, periods: int, start: np.ndarray | None = None
) -> Iterator[np.ndarray]:
    """The distribution over states in periods 0 to `periods`. The paper's `start` is uniform."""
    whole = isinstance(periods, int | np.integer) and not isinstance(periods, bool)
    if not whole or not 0 <= periods <= MAX_PERIODS:
        raise InputError(
            f"periods = {periods!r}: expected a whole number from 0 to {MAX_PERIODS:,}."
        )
    forward = transition.T.tocsr()
    distribution = np.full(forward.shape[0], 1 / forward.shape[0]) if start is None else start
    for _ in range(periods + 1):
        yield distribution
        distribution = forward @ distribution


def transient_distribution(solution: Solution, periods: int) -> np.ndarray:
    """Where costs are after some periods, if every state is equally likely at first.

    Args:
        solution: From `solve_competition` or `solve_cartel`.
        periods: How many periods pass, up to 100,000.

    Returns:
        The chance of each [c_A, c_B], of shape (M + 1, M + 1).

    Raises:
        InputError: If `periods` is not a whole number in that range.
    """
    (last,) = deque(transients(transition_matrix(solution), periods), maxlen=1)
    return last.reshape(solution.value.shape)


def limiting_distribution(solution: Solution) -> np.ndarray:
    """The exact limit of `transient_distribution`. A cartel may take ages to come near it.

    Args:
        solution: From `solve_competition` or `solve_cartel`.

    Returns:
        The chance of each [c_A, c_B], of shape (M + 1, M + 1).

    Raises:
        InputError: If the limit depends on the start, or needs too much memory.
        ConvergenceError: If it turns on probabilities too small for floating point.
    """
    return markov.limiting_distribution(transition_matrix(solution)).reshape(solution.value.shape)


def recurrent_classes(solution: Solution) -> list[np.ndarray]:
    """The sets of states that the industry never leaves.

    Args:
        solution: From `solve_competition` or `solve_cartel`.

    Returns:
        For each set, an array of shape (states, 2) whose rows are (c_A, c_B).
    """
    classes = markov.recurrent_classes(transition_matrix(solution))
    return [np.column_stack(np.divmod(states, len(solution.value))) for states in classes]


def expected_path(
    solution: Solution, periods: int = 100, start: tuple[int, int] | None = None
) -> pd.DataFrame:
    """The expectation of every outcome over time.

    Args:
        solution: From `solve_competition` or `solve_cartel`.
        periods: How many periods pass, up to 100,000.
        start: The costs (c_A, c_B) in period 0. By default every pair is equally likely, as in
            the paper.

    Returns:
        The columns of `outcomes`, with a row for each period from 0 to `periods`.

    Raises:
        InputError: If `periods` is not a whole number in that range, or `start` is not a state.

    Example:
        >>> from cartels import rjv
        >>> path = rjv.expected_path(rjv.solve_cartel(rjv.Model(spillover=1)))
        >>> path["price"][[0, 100]].round(2).tolist()
        [11.89, 7.09]
    """
    first = None if start is None else _certainly(start, solution.model.max_cost)
    path, table = transients(transition_matrix(solution), periods, first), outcomes(solution)
    by_state = table.to_numpy()
    rows = np.array([distribution @ by_state for distribution in path])
    return pd.DataFrame(rows, columns=table.columns).rename_axis("period")


def _certainly(start: tuple[int, int], max_cost: int) -> np.ndarray:
    """The distribution that puts the industry at `start`."""
    costs = np.asarray(start, dtype=object)
    if costs.shape != (2,) or not all(cost in range(max_cost + 1) for cost in costs):
        raise InputError(f"start = {start!r}: expected two whole costs from 0 to {max_cost}.")
    distribution = np.zeros((max_cost + 1, max_cost + 1))
    distribution[*costs.astype(int)] = 1
    return distribution.ravel()


def discounted_outcomes(solution: Solution) -> pd.DataFrame:
    """The expected sum of every outcome over all periods, discounted at β, from each start.

    Args:
        solution: From `solve_competition` or `solve_cartel`.

    Returns:
        The columns of `outcomes`, with a row for each pair of starting costs (c_A, c_B).

    Example:
        >>> from cartels import rjv
        >>> sums = rjv.discounted_outcomes(rjv.solve_cartel(rjv.Model(spillover=1)))
        >>> print(f"{sums.welfare[9, 9]:.1f}")
        389.5
    """
    table, beta = outcomes(solution), solution.model.discount_factor
    system = sparse.eye_array(len(table)) - beta * transition_matrix(solution)
    costs = range(len(solution.value))
    starts = pd.MultiIndex.from_product([costs, costs], names=["c_A", "c_B"])
    return pd.DataFrame(spsolve(system.tocsc(), table.to_numpy()), starts, table.columns)


def approach_to_limit(solution: Solution, tolerance: float = 0.01) -> pd.DataFrame:
    """`expected_path` in periods 1, 2, 4, 8, ..., until costs are near their limiting distribution.

    It squares a dense transition matrix, which takes minutes once `max_cost` is above about 40.

    Args:
        solution: From `solve_competition` or `solve_cartel`.
        tolerance: The `distance` below which to stop. It stops at period 2^200 in any case.

    Returns:
        A row for each of those periods, with the columns of `outcomes` and `distance`: the
        probability that is still out of place, or the distance from the limit in total variation.

    Raises:
        InputError: If the limit depends on the start, or needs too much memory.
        ConvergenceError: If it turns on probabilities too small for floating point.

    Example:
        >>> from cartels import rjv
        >>> print(rjv.approach_to_limit(rjv.solve_cartel(rjv.Model())).index[-1])
        4096.0
    """
    limit, table = limiting_distribution(solution).ravel(), outcomes(solution)
    state = np.arange(limit.size).reshape(solution.value.shape)
    alike = np.allclose(solution.rival_investment, solution.investment.T)
    merged = np.minimum(state, state.T) if alike else state  # (a, b) and (b, a) as one state
    kept, place = np.unique(merged.ravel(), return_inverse=True)
    fold = sparse.csr_array((np.ones(limit.size), (state.ravel(), place)))
    start, target, by_state = fold.mean(axis=0), limit @ fold, table.to_numpy()[kept]
    rows = []
    for power in powers((transition_matrix(solution)[kept] @ fold).toarray()):
        now = start @ power
        distance = np.abs(now - target).sum() / 2
        rows.append([*(now @ by_state), distance])
        if distance < tolerance:
            break
    dates = pd.Index(2.0 ** np.arange(len(rows)), name="period")
    return pd.DataFrame(rows, dates, [*table.columns, "distance"])


def powers(transition: np.ndarray) -> Iterator[np.ndarray]:
    """The chances of moving in 1, 2, 4, 8, ... periods.

    Nothing is subtracted, so tiny chances stay accurate. Rows are rescaled to sum to one, or
    rounding errors would double at each step.
    """
    for _ in range(DOUBLINGS + 1):
        yield transition
        transition = transition @ transition
        transition[transition < 1e-150] = 0  # their products would underflow, which is slow
        transition /= transition.sum(axis=1, keepdims=True)
