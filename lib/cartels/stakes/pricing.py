"""Section 2: the Nash equilibrium of firms that hold virtual stakes in one another."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from cartels.errors import ConvergenceError, InputError, warn
from cartels.inputs.parameters import refuse_unknown
from cartels.stakes.market import Array, Label, Market, Oligopoly, stake_slopes

TOLERANCE = 1e-8  # on first-order conditions, relative to quantities
SINGULAR = 1e12  # a condition number that leaves under four digits
ROUNDS = 9  # of best responses: enough for logit qualities in the thousands


@dataclass(frozen=True)
class Equilibrium:
    """Prices at which each firm maximises its virtual profit (2).

    Attributes:
        prices: Shape (products,).
        quantities: Shape (products,).
        profits: Each firm's own profit (1), shape (firms,).
        theta: Firm i's stake in firm h at [i, h].
        residual: The largest first-order condition, relative to the largest quantity.
        converged: Whether the residual is at most 1e-8.
    """

    prices: Array
    quantities: Array
    profits: Array
    theta: Array
    residual: float

    @property
    def converged(self) -> bool:
        return self.residual <= TOLERANCE


def equilibrium(market: Oligopoly, theta: ArrayLike = 0.0) -> Equilibrium:
    """Solve (10). Stakes of 0 give Bertrand competition, and stakes of 1 maximise joint profit.

    Args:
        market: A `Market` or a `LogitMarket`.
        theta: Firm i's stake in firm h at [i][h], with 1 on the diagonal; or one stake that
            every firm holds in every rival.

    Returns:
        The `Equilibrium`.

    Raises:
        InputError: If profit has no maximum, (32) is singular or some product does not sell.
        ConvergenceError: If no prices that satisfy (10) are found.

    Example:
        >>> from cartels import stakes
        >>> market = stakes.Market(slopes=[[-2, 1], [1, -2]], intercepts=[10, 10], costs=[1, 1])
        >>> stakes.equilibrium(market, 0).prices, stakes.equilibrium(market, 1).prices
        (array([4., 4.]), array([5.5, 5.5]))
    """
    stakes = stakes_matrix(theta, len(market.firms))
    if isinstance(market, Market):
        prices = linear_prices(market, stakes, np.array(market.intercepts), np.array(market.costs))
    else:
        prices = _fixed_point(market, stakes)
    quantities = market.quantities(prices)
    require_sales(quantities, "In this equilibrium")
    residual = np.abs(market.first_order_conditions(prices, stakes)).max() / quantities.max()
    if not residual <= TOLERANCE:
        raise ConvergenceError(
            f"No equilibrium was found: the first-order conditions (10) miss by {residual:.2g}."
        )
    if prices.min() < 0:
        warn(f"In this equilibrium, product {prices.argmin() + 1} has a negative price.")
    return Equilibrium(prices, quantities, market.profits(prices), stakes, float(residual))


def linear_prices(market: Market, theta: Array, intercepts: Array, costs: Array) -> Array:
    """(32), with the market's slopes, for any number of rows of `intercepts` and `costs`."""
    slopes = np.array(market.slopes)
    require_concavity(slopes, market.members, market.firms)
    weighted = stake_slopes(theta, slopes, market.members)
    scale = np.sqrt(-np.diag(slopes))  # so that the products' units do not matter
    if np.linalg.cond((slopes + weighted) / np.outer(scale, scale)) > SINGULAR:
        raise InputError(
            "With these stakes and slopes the system (32) is singular: the firms' best responses "
            "are parallel, so there is no equilibrium, or no unique one."
        )
    return np.linalg.solve(slopes + weighted, (costs @ weighted.T - intercepts).T).T


def _fixed_point(market: Oligopoly, theta: Array) -> Array:
    """(9): damped best responses to come close, then Powell's method to finish."""
    from scipy.optimize import root

    prices = np.array(market.costs)
    # Where nearly everyone buys, colluding firms creep up by small steps that hardly shrink.
    # Powell's method sees no root from there, so each round takes twice as many steps.
    for steps in 30 * 2 ** np.arange(ROUNDS):
        for _ in range(steps):
            prices = (prices + market.best_responses(prices, theta)) / 2
        found = root(lambda p: market.best_responses(p, theta) - p, prices, tol=1e-13)
        if (np.abs(found.fun) <= TOLERANCE * np.abs(market.margins(found.x)).max()).all():
            return found.x
    raise ConvergenceError("No equilibrium was found: the best responses (7) do not settle.")


def coalition_stakes(
    firms: Sequence[Label], *coalitions: Iterable[Label], stake: float = 1.0
) -> Array:
    """The matrix with `stake` between the members of each coalition, and 0 between others.

    Args:
        firms: All the firms, in order, as in `market.firms`.
        coalitions: The members of each coalition.
        stake: What members hold in one another. NaN leaves it open, for `conduct_test`.

    Returns:
        The stakes, shape (firms, firms).

    Raises:
        InputError: If a firm is unknown, alone in its coalition or in two of them.
    """
    names = [str(firm) for firm in firms]
    theta, taken = np.zeros((len(names), len(names))), set[str]()
    for coalition in coalitions:
        inside = [str(firm) for firm in coalition]
        refuse_unknown(inside, names, "firm")
        if len(set(inside)) < 2:
            raise InputError(f"A coalition needs at least two different firms, not {inside}.")
        if twice := taken.intersection(inside):
            raise InputError(f"Firm {min(twice)!r} is in two coalitions.")
        taken.update(inside)
        theta[np.ix_(np.isin(names, inside), np.isin(names, inside))] = stake
    np.fill_diagonal(theta, 1.0)
    return theta


def stakes_matrix(theta: ArrayLike, firms: int, *, allow_free: bool = False) -> Array:
    """A checked matrix of normalised stakes. With `allow_free`, NaN marks a stake left open."""
    expected = f"theta must be one finite number, or {firms} rows of {firms}: one for each firm."
    stakes = as_numbers(theta, [(), (firms, firms)], expected, allow_nan=allow_free)
    if stakes.ndim == 0:
        stakes = np.where(np.eye(firms, dtype=bool), 1.0, stakes)
    if not np.abs(np.diag(stakes) - 1).max() <= 1e-12:
        raise InputError("The diagonal of theta, each firm's stake in itself, must be 1.")
    return stakes


def as_numbers(values: ArrayLike, shapes: list, expected: str, allow_nan: bool = False) -> Array:
    """Finite numbers in one of the `shapes`, or else an error that says what was `expected`."""
    with suppress(TypeError, ValueError):
        numbers = np.array(values, dtype=float)
        if numbers.shape in shapes and (np.isfinite(numbers) | allow_nan & np.isnan(numbers)).all():
            return numbers
    raise InputError(expected)


def require_concavity(slopes: Array, members: Array, firms: Sequence[Label]) -> None:
    """A firm's second-order condition is that b_ii + b_ii′ is negative definite, whatever θ."""
    for firm, own in zip(firms, members > 0, strict=True):
        block = slopes[np.ix_(own, own)]
        if np.linalg.eigvalsh(block + block.T).max() >= 0:
            raise InputError(
                f"The second-order condition fails for firm {firm!r}: its demand does not fall "
                "enough with its own prices, so its profit has no maximum."
            )


def require_sales(quantities: Array, where: str) -> None:
    """Refuse a negative quantity: linear demand does not describe a product that sells nothing."""
    if quantities.min() < 0:
        product = np.unravel_index(quantities.argmin(), quantities.shape)[-1] + 1
        raise InputError(
            f"{where}, product {product} has a negative quantity ({quantities.min():.3g}). "
            "The model covers only markets in which every product sells."
        )
