"""The numbers behind the paper's words: how long a transition is, how much price varies, ..."""

import numpy as np
import pandas as pd

from cartels.detection.paths import deterministic_path, simulate
from cartels.detection.solver import Solution

EARLY = 10  # the first periods of a cartel, which stand for its transition
ARRIVED = 0.75  # of the way from the non-collusive price to the monopoly price
LAGS = 3  # of cost changes, in Table 3


def phases(solution: Solution, runs: int, periods: int, formation: int, seed: int) -> pd.Series:
    """The transition and the stationary phase (the last half of collusion), over many runs."""
    paths = simulate(solution, runs, periods, formation=formation, seed=seed)
    price, cost, competitive = (
        _by_run(paths, name)[:, formation - 2 :] for name in ("price", "cost", "competitive_price")
    )
    monopoly = solution.model.monopoly_price(cost)
    arrived = price - competitive >= ARRIVED * (monopoly - competitive)
    arrived[:, -1] = True  # a transition that outlasts the run is cut off there
    length = arrived.argmax(axis=1)
    rise = price[np.arange(runs), length] - price[:, 0]
    change, shock = np.diff(price), np.diff(cost)
    half = change.shape[1] // 2
    markup = (price - monopoly).mean(axis=0)
    measured = {
        "length": length.mean(),
        "speed": rise.sum() / length.sum(),
        "rising": (change[:, :EARLY] > 0).mean(),
        "decline": markup.max() - markup[half:].mean(),
    }
    for phase, span in {"early": slice(EARLY), "late": slice(half, None)}.items():
        slopes, errors, fit = regress(change[:, span].ravel(), shock[:, span].reshape(-1, 1))
        measured |= {f"{phase} slope": slopes[0], f"{phase} error": errors[0], f"{phase} fit": fit}
    return pd.Series(measured, dtype=float)


def stationary_runs(solution: Solution, runs: int, periods: int, seed: int) -> pd.DataFrame:
    """Step 3′: for each run, the variances of Table 1 and the regression of Table 3.

    They use the second half of the run. Variances are of price changes unless named as levels.
    """
    paths = simulate(solution, runs, periods, formation=1, seed=seed)
    price, cost, competitive = (_by_run(paths, n) for n in ("price", "cost", "competitive_price"))
    half = periods // 2
    change, shock = np.diff(price)[:, -half:], np.diff(cost)
    lagged = np.stack([np.roll(shock, lag, axis=1)[:, -half:] for lag in range(LAGS + 1)], axis=-1)
    slopes, errors, fit = regress(change, lagged)
    series = {
        "collusion": change,
        "competition": np.diff(competitive)[:, -half:],
        "monopoly": np.diff(solution.model.monopoly_price(cost))[:, -half:],
        "collusion level": price[:, -half:],
        "competition level": competitive[:, -half:],
    }
    columns = {name: values.var(axis=1, ddof=1) for name, values in series.items()}
    for lag, (slope, error) in enumerate(zip(slopes.T, errors.T, strict=True)):
        columns |= {f"lag {lag}": slope, f"t {lag}": slope / np.where(error > 0, error, np.nan)}
    shocks = solution.model.cost_variance
    return pd.DataFrame(columns | {"adj. R²": fit, "σ²": shocks}).rename_axis("run")


def landmarks(solution: Solution, periods: int, **start: float) -> pd.Series:
    """What section 3.2 reads off a deterministic path. The long run is its last quarter."""
    path = deterministic_path(solution, periods, **start)
    late = path.tail(periods // 4)
    steady, monopoly = late.price.mean(), solution.model.monopoly_price(path.cost[0])
    arrival = path.iloc[(path.price >= min(steady, monopoly) - 1e-9).argmax()]
    measured = {
        "peak": path.price.max(),
        "steady": steady,
        "overshoot": max(path.price.max() - late.price.max(), 0),
        "cycle": np.ptp(late.price),
        "monopoly": monopoly,
        "arrival": arrival.period,
        "expectation on arrival": arrival.expectation,
        "fastest rise": path.change.max(),
        "competing": solution.competitive_value(path.cost[0]),
        "first value": path.value[0],
        "late value": late.value.mean(),
        "value setback": (path.value.cummax() - path.value).max(),
        "damages setback": (path.damages.cummax() - path.damages).max(),
        "first chance": path.detection_chance[0],
        "late chance": late.detection_chance.mean(),
        "residual": path.residual.abs().max(),
    }
    return pd.Series(measured, dtype=float).round(9)  # so that equal prices compare as equal


def side_by_side(measured: pd.DataFrame, headers: dict[str, str] | None = None) -> pd.DataFrame:
    """Rows by source and configuration, regrouped so that each configuration's are together."""
    if headers:
        measured = measured[list(headers)].rename(columns=headers)
    order = list(measured.index.unique(level=1))
    return measured.swaplevel().loc[order].rename_axis(["Configuration", "Source"])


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


def _by_run(paths: pd.DataFrame, column: str) -> np.ndarray:
    return paths[column].to_numpy().reshape(paths.index.levshape)
