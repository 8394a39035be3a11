"""The numbers behind the paper's words: how long a transition is, how much price varies, ..."""

import numpy as np
import pandas as pd

from cartels.detection.model import Model
from cartels.detection.paths import deterministic_path, simulate
from cartels.detection.solver import Solution
from cartels.detection.statistics import (
    correlation,
    landmarks_of,
    regress,
    stationary_of,
    stationary_statistics,
)

EARLY = 10  # the first periods of a cartel, which stand for its transition
STATIONARY = 100  # Step 3′ waits so many periods for a cartel to settle, and then uses as many
ARRIVED = 0.75  # of the way from the non-collusive price to the monopoly price
DECLINE = 10  # periods, as in the paper's Figure 1a


def phases(solution: Solution, runs: int, periods: int, formation: int, seed: int) -> pd.Series:
    """`phases_of` many runs, which go on past `periods` until Step 3′ would call them settled."""
    longest = max(periods, formation - 1 + 2 * STATIONARY)
    paths = simulate(solution, runs, longest, formation=formation, seed=seed)
    price, cost = (_by_run(paths, name)[:, formation - 2 :] for name in ("price", "cost"))
    return phases_of(solution.model, price, cost, periods - formation + 1)


def phases_and_later(solution: Solution, runs: int, seed: int) -> pd.Series:
    """`phases` as far as Step 3′ goes, and the variance of price changes in the next span."""
    paths = simulate(solution, runs, 40 + 3 * STATIONARY, formation=41, seed=seed)
    price, cost = (_by_run(paths, name)[:, 39:] for name in ("price", "cost"))
    found = phases_of(solution.model, price[:, :-STATIONARY], cost[:, :-STATIONARY], shown=80)
    later = stationary_of(solution.model, price, cost, STATIONARY).collusion
    return pd.concat([found, averages(later.to_frame("later"))])


def phases_of(model: Model, price: np.ndarray, cost: np.ndarray, shown: int) -> pd.Series:
    """Averages over [run, period], where period 0 is the last before the cartel.

    "Early" is the transition, and "late" the second half of the `shown` periods, in which a slow
    cartel has not settled yet. The measures of `stationary_of` are for the end of the runs.
    """
    change, shock = np.diff(price), np.diff(cost)
    rises, early = change[:, :EARLY] > 0, slice(1, EARLY + 1)
    stationary = stationary_of(model, price, cost, STATIONARY)
    stationary["early correlation"] = correlation(price[:, early], cost[:, early])
    stationary["closer"] = stationary.correlation - stationary["early correlation"]
    up, cheaper = change > 0, shock < 0
    for name, span in {"early turn": slice(EARLY), "turn": slice(-STATIONARY, None)}.items():
        # How much less often price rises when cost falls than when it does not.
        rose, fell = pd.DataFrame(up[:, span], dtype=float), cheaper[:, span]
        stationary[name] = rose.where(~fell).mean(axis=1) - rose.where(fell).mean(axis=1)
    stationary["more turn"] = stationary.turn - stationary["early turn"]
    measured = {
        "rising": rises.mean(),
        "rising against cost": pd.Series(rises[shock[:, :EARLY] < 0]).mean(),
        **_transition(model, price, cost),
        **averages(stationary),
    }
    for phase, span in {"early": slice(EARLY), "late": slice(shown // 2, shown)}.items():
        slopes, errors, _ = regress(change[:, span].ravel(), shock[:, span].reshape(-1, 1))
        measured |= {f"{phase} slope": slopes[0], f"{phase} error": errors[0]}
    return pd.Series(measured, dtype=float)


def _transition(model: Model, price: np.ndarray, cost: np.ndarray) -> dict[str, float]:
    """Price arrives near the monopoly price, climbs on to a top, and may decline to a trough."""
    runs, period = np.arange(len(price)), np.arange(price.shape[1])
    competitive, excess = model.competitive_price(cost), price - model.monopoly_price(cost)

    def first(happens: np.ndarray, since: np.ndarray | int) -> np.ndarray:
        """The period in each run. A transition is cut off where the stationary phase must be."""
        return ((happens & (period >= np.c_[since])) | (period >= STATIONARY)).argmax(axis=1)

    ahead = np.diff(price, append=np.nan)
    length = first(price - competitive >= ARRIVED * (price - excess - competitive), 1)
    top = first(ahead <= 0, length)
    trough = first(ahead > 0, top)
    fall = (excess - excess[:, -STATIONARY:].mean())[:, excess.mean(axis=0)[:STATIONARY].argmax()]
    measured = {
        "length": length.mean(),
        "arrived": (length < STATIONARY).mean(),
        "speed": (price[runs, length] - price[:, 0]).sum() / length.sum(),
        "decline": fall.mean(),
        "decline error": pd.Series(fall).sem(),
        "overshooting": (excess[runs, top + DECLINE] < excess[runs, top]).mean(),
    }
    for name, ends in {"top": top, "trough": trough}.items():
        low, high = np.quantile(ends, [0.025, 0.975])
        measured |= {name: ends.mean(), f"{name} low": low, f"{name} high": high}
    return measured


def stationary_runs(solution: Solution, runs: int, periods: int, seed: int) -> pd.DataFrame:
    """Step 3′, for cartels that form in the first period."""
    return stationary_statistics(
        solution, simulate(solution, runs, periods, formation=1, seed=seed)
    )


def averages(runs: pd.DataFrame) -> pd.Series:
    """Each measure's mean over the runs, and its standard error as "... error"."""
    return pd.concat([runs.mean(), runs.sem().add_suffix(" error")]).round(9)


def landmarks(solution: Solution, periods: int, **start: float) -> pd.Series:
    """`landmarks_of` the path at constant cost."""
    return landmarks_of(solution, deterministic_path(solution, periods, **start))


def side_by_side(measured: pd.DataFrame, headers: dict[str, str] | None = None) -> pd.DataFrame:
    """Rows by source and configuration, regrouped so that each configuration's are together."""
    if headers:
        measured = measured[list(headers)].rename(columns=headers)
    order = list(measured.index.unique(level=1))
    return measured.swaplevel().loc[order].rename_axis(["Configuration", "Source"])


def _by_run(paths: pd.DataFrame, column: str) -> np.ndarray:
    return paths[column].to_numpy().reshape(paths.index.levshape)
