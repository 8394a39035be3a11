"""What the paper reads off its paths: how far price overshoots, and how much it varies."""

import numpy as np
import pandas as pd

from cartels.detection.model import Model
from cartels.detection.solver import Solution
from cartels.errors import InputError

LAGS = 3  # of cost changes, in Table 3
SHORTEST = 2 * (LAGS + 3)  # periods, of which half leave that regression a degree of freedom


def landmarks_of(solution: Solution, path: pd.DataFrame) -> pd.Series:
    """What section 3.2 reads off a path at constant cost. The long run is its last quarter.

    Args:
        solution: From `solve`.
        path: From `deterministic_path` of that solution, with at least four periods.

    Returns:
        A Series. Of price, it has the `peak`, the long-run mean (`steady`) and range (`cycle`), the
        `overshoot` of the peak above that range, and the `fastest rise`. `steady share` places the
        mean between the non-collusive price (0) and the `monopoly` price (1). `arrival` is the
        period in which price first reaches that mean, or the monopoly price if it is lower, and
        `expectation on arrival` is m then. `first value` and `late value` give V at the start and
        in the long run, `first chance` and `late chance` the chance of detection, `competing` W,
        and `residual` the largest Bellman error. `value setback` and `damages setback` are the
        largest falls from an earlier high, and `value cycle` and `damages cycle` long-run ranges.

    Raises:
        InputError: If the path is too short to have a last quarter.

    Example:
        >>> from cartels import detection
        >>> solution = detection.solve(detection.Model(), "collocation")
        >>> found = detection.landmarks_of(solution, detection.deterministic_path(solution, 140))
        >>> print(f"{found.peak:.2f}, {found.overshoot:.2f}")
        64.75, 0.90
    """
    if len(path) < 4:
        raise InputError("path must have at least 4 periods.")
    path = path.reset_index(drop=True)
    late = path.tail(len(path) // 4)
    steady, monopoly = late.price.mean(), solution.model.monopoly_price(path.cost[0])
    competitive = path.competitive_price[0]
    arrival = path.iloc[(path.price >= min(steady, monopoly) * (1 - 1e-11)).argmax()]
    measured = {
        "peak": path.price.max(),
        "steady": steady,
        "steady share": (steady - competitive) / (monopoly - competitive),
        "overshoot": max(path.price.max() - late.price.max(), 0),
        "cycle": np.ptp(late.price),
        "monopoly": monopoly,
        "arrival": arrival.period,
        "expectation on arrival": arrival.expectation,
        "fastest rise": path.change.max(),
        "competing": solution.competitive_value(path.cost[0]),
        "first value": path.value[0],
        "late value": late.value.mean(),
        "first chance": path.detection_chance[0],
        "late chance": late.detection_chance.mean(),
        "residual": path.residual.abs().max(),
    }
    for name in ("value", "damages"):
        measured[f"{name} setback"] = (path[name].cummax() - path[name]).max()
        measured[f"{name} cycle"] = np.ptp(late[name])
    found = pd.Series(measured, dtype=float)
    prices = ["peak", "steady", "overshoot", "cycle", "monopoly", "fastest rise"]
    places = 10 - int(np.floor(np.log10(solution.model.max_price)))
    found[prices] = found[prices].round(places)  # so that equal prices compare as equal
    return found


def stationary_statistics(solution: Solution, paths: pd.DataFrame) -> pd.DataFrame:
    """Step 3′ of section 3.1: how price varies and follows cost, in the second half of each run.

    Args:
        solution: From `solve`.
        paths: From `simulate` of that solution, with at least 12 periods. The paper's cartel forms
            in the first of 200, so that it has settled by the second half.

    Returns:
        A DataFrame with a row for each run. `collusion`, `competition` and `monopoly` are the
        variances of price changes under each, given the same costs (Table 1), and
        `collusion level` and so on those of the prices themselves. The cartel's price changes are
        regressed on cost changes (Table 3): `lag 0` to `lag 3` are the slopes, `t 0` to `t 3`
        their t-statistics, `lagged` the sum of the last three slopes, and `adj. R²` the fit.
        `correlation` is that of price with cost, and `σ²` is the model's.

    Raises:
        InputError: If the runs are too short for the regression.

    Example:
        >>> from cartels import detection
        >>> solution = detection.solve(detection.Model(), "collocation")
        >>> paths = detection.simulate(solution, runs=2, periods=200, formation=1)
        >>> found = detection.stationary_statistics(solution, paths)
        >>> bool((found.collusion < found.competition / 5).all())
        True
    """
    price, cost = (paths[name].unstack("period") for name in ("price", "cost"))
    if (periods := price.shape[1]) < SHORTEST:
        raise InputError(f"paths must have at least {SHORTEST} periods.")
    found = stationary_of(solution.model, price.to_numpy(), cost.to_numpy(), periods // 2)
    return found.set_axis(price.index)


def stationary_of(model: Model, price: np.ndarray, cost: np.ndarray, last: int) -> pd.DataFrame:
    """`stationary_statistics` of the `last` periods of arrays [run, period]."""
    shock = np.diff(cost)
    lagged = np.stack([np.roll(shock, lag, axis=1)[:, -last:] for lag in range(LAGS + 1)], axis=-1)
    slopes, errors, fit = regress(np.diff(price)[:, -last:], lagged)
    prices = {
        "collusion": price,
        "competition": model.competitive_price(cost),
        "monopoly": model.monopoly_price(cost),
    }
    columns = {}
    for name, level in prices.items():
        columns[name] = np.diff(level)[:, -last:].var(axis=1, ddof=1)
        columns[f"{name} level"] = level[:, -last:].var(axis=1, ddof=1)
    for lag, (slope, error) in enumerate(zip(slopes.T, errors.T, strict=True)):
        columns |= {f"lag {lag}": slope, f"t {lag}": slope / np.where(error > 0, error, np.nan)}
    columns["lagged"] = slopes[:, 1:].sum(axis=1)
    columns["correlation"] = correlation(price[:, -last:], cost[:, -last:])
    return pd.DataFrame(columns | {"adj. R²": fit, "σ²": model.cost_variance}).rename_axis("run")


def regress(y: np.ndarray, x: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Slopes, standard errors and adjusted R² of y[..., t] on x[..., t, k] and a constant.

    It fits a stack of regressions at once: Table 3's bands take thousands.
    """
    periods, terms = x.shape[-2:]
    y, x = y - y.mean(axis=-1, keepdims=True), x - x.mean(axis=-2, keepdims=True)
    inverse = np.linalg.pinv(x.mT @ x)
    slopes = inverse @ (x.mT @ y[..., None])
    noise = ((y - (x @ slopes)[..., 0]) ** 2).sum(axis=-1) / (periods - terms - 1)
    errors = np.sqrt(noise[..., None] * np.diagonal(inverse, axis1=-2, axis2=-1))
    total = y.var(axis=-1, ddof=1)
    return slopes[..., 0], errors, 1 - noise / np.where(total > 0, total, np.nan)


def correlation(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Within each run. It is undefined where either never moves."""
    moving = [np.ptp(x, axis=1) > 1e-9 * np.abs(x).max(axis=1) for x in (first, second)]
    first, second = (x - x.mean(axis=1, keepdims=True) for x in (first, second))
    scale = first.std(axis=1) * second.std(axis=1)
    return (first * second).mean(axis=1) / np.where(moving[0] & moving[1], scale, np.nan)
