"""One curve by instrumental variables, and how well its instruments trace it out."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from cartels.errors import warn
from cartels.regimes import robust
from cartels.regimes.dataset import MarketData
from cartels.regimes.system import DEMAND, PRICE, QUANTITY, REGIME, System, build_system

CURVES = ("demand", "supply")
WEAK = 10  # the usual threshold for a first-stage F


class Curve(NamedTuple):
    own: np.ndarray  # which of the system's coefficients it has
    estimates: np.ndarray
    weights: np.ndarray  # [estimate, period]: the errors are these times the true shocks
    shocks: np.ndarray
    first_stage_f: float
    robust_first_stage_f: float

    @property
    def weak(self) -> bool:
        return min(self.first_stage_f, self.robust_first_stage_f) < WEAK


def fit_curve(system: System, side: int, reported: pd.Series | None = None) -> Curve:
    """2SLS for DEMAND or SUPPLY. The `reported` regime, if any, is one more supply shifter."""
    columns, own = system.series.T.copy(), system.equation == side
    if reported is None:
        own &= system.column != len(system.series) + REGIME
    else:
        columns[:, REGIME] = reported
    exogenous = np.arange(len(system.series) + (REGIME if reported is None else QUANTITY))
    *included, endogenous = system.column[own]
    excluded = np.setdiff1d(exogenous, included)
    basis = np.linalg.qr(columns[:, [*included, *excluded]])[0]
    regressors = columns[:, system.column[own]]
    outcome = columns[:, QUANTITY if side == DEMAND else PRICE]
    rotation, triangle = np.linalg.qr(basis.T @ regressors)
    weights = np.linalg.solve(triangle, (basis @ rotation).T)
    estimates = weights @ outcome

    loadings = basis.T @ columns[:, endogenous]
    noise = columns[:, endogenous] - basis @ loadings
    signal = (loadings[len(included) :] ** 2).sum() * (len(basis) - len(exogenous))
    persistent = robust.variances(basis.T[len(included) :] * noise).sum() * len(basis)
    strengths = signal / (len(excluded) * noise @ noise), signal / persistent
    return Curve(own, estimates, weights, outcome - regressors @ estimates, *strengths)


def warn_if_weak(data: MarketData, curves: tuple[str, ...] = CURVES) -> None:
    """Warn an estimator's caller of each of the `curves` whose first-stage F is too low."""
    system = build_system(data)[0]
    for name in curves:
        curve = fit_curve(system, CURVES.index(name), data.reported)
        if curve.weak:
            cause = {
                "demand": "the supply shifters hardly move the price, so the elasticity of demand",
                "supply": "the demand shifters hardly move the quantity, so the slope of supply",
            }[name]
            warn(
                f"Weak instruments for the {name} curve: {cause} and its interval cannot be "
                f"trusted. The first-stage F is {curve.first_stage_f:.1f}, or "
                f"{curve.robust_first_stage_f:.1f} allowing for persistence; both should reach "
                f"{WEAK}.",
                depth=2,
            )
