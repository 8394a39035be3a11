"""Porter's two estimators: 2SLS with the reported regime, and maximum likelihood without it."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from cartels.errors import ConvergenceError, warn
from cartels.numerics.low_frequency import persistent_error
from cartels.regimes import likelihood, robust
from cartels.regimes.dataset import MarketData
from cartels.regimes.instruments import CURVES, Curve, fit_curve, warn_if_weak
from cartels.regimes.likelihood import COEFFICIENTS, COVARIANCE
from cartels.regimes.peak import EM_STEPS, STEP, best_start, climb, polish
from cartels.regimes.single_regime import regime_test
from cartels.regimes.system import DEMAND, EFFECT, REGIME, SUPPLY, build_system, price_effect


@dataclass(frozen=True)
class TwoStage:
    """Both curves by two-stage least squares.

    Attributes:
        estimates: the coefficients by name, ending with `collusion_effect` (β₃, if regimes are
            reported), `demand_elasticity` (α₁) and `supply_slope` (β₁).
        standard_errors: for independent shocks of constant variance.
        first_stage_f: of each curve's excluded instruments. Below 10 they are weak.
        robust_standard_errors: for shocks that persist or change in variance (HAC).
        robust_first_stage_f: the first-stage F for such shocks.
        intervals: the `low` and `high` ends of robust 95% intervals, by name. If regimes are
            reported, there is also one for `price_effect`. That one and β₃'s allow for shocks
            as persistent as a random walk.
        price_effect: the proportion by which reported collusion raises the price, or None.
    """

    estimates: pd.Series
    standard_errors: pd.Series
    first_stage_f: pd.Series
    robust_standard_errors: pd.Series = field(default_factory=pd.Series)
    robust_first_stage_f: pd.Series = field(default_factory=pd.Series)
    intervals: pd.DataFrame = field(default_factory=pd.DataFrame)
    price_effect: float | None = None


@dataclass(frozen=True)
class MaximumLikelihood:
    """The switching regression at the highest peak of its likelihood.

    Attributes:
        estimates: the coefficients by name, the shocks' variances and covariance,
            `collusion_share` (λ), and `price_effect`, by which collusion raises the price.
        standard_errors: from the observed information, for independent normal shocks.
        probabilities: of collusion, by period.
        log_likelihood: at the peak.
        likelihood_ratio: twice the gain in log-likelihood over a single regime. It is no test:
            persistent shocks, outliers and sticky prices all raise it. See `regime_test`.
        shortfall: the log-likelihood that one more Newton step would gain.
        robust_standard_errors: for shocks and regimes that persist (HAC).
        intervals: the `low` and `high` ends of robust 95% intervals, by name.
        converged: always true, since a search that finds no peak raises an error.
    """

    estimates: pd.Series
    standard_errors: pd.Series
    probabilities: pd.Series
    log_likelihood: float
    likelihood_ratio: float
    shortfall: float
    robust_standard_errors: pd.Series = field(default_factory=pd.Series)
    intervals: pd.DataFrame = field(default_factory=pd.DataFrame)

    @property
    def converged(self) -> bool:
        return True


def two_stage_least_squares(data: MarketData) -> TwoStage:
    """Each curve by 2SLS, with the reported regime for I. Without reports there is one regime.

    Demand needs no reports and may be inelastic. Weak instruments give a `CartelsWarning`.

    Args:
        data: the market.

    Returns:
        The estimates, with classical and robust standard errors.

    Example:
        >>> from cartels import regimes
        >>> fit = regimes.two_stage_least_squares(regimes.load_jec())
        >>> print(f"{fit.estimates['demand_elasticity']:.3f}")
        -0.735
    """
    warn_if_weak(data)
    system, names = build_system(data)
    curves = [fit_curve(system, side, data.reported) for side in (DEMAND, SUPPLY)]
    b, errors = np.zeros((2, len(names)))
    influence = np.zeros((len(names), len(data)))
    for own, estimates, weights, shocks, *_ in curves:
        shocks = shocks * np.sqrt(len(data) / (len(data) - len(estimates)))
        b[own], influence[own] = estimates, weights * shocks
        errors[own] = np.sqrt((weights**2).sum(axis=1) * np.mean(shocks**2))
    effect, gradient = _price_effect(b)
    labels = [*names, "price_effect"]
    found = pd.Series([*b, effect], labels)
    wider = pd.Series(robust.variances(np.vstack([influence, gradient @ influence])) ** 0.5, labels)
    if data.reported is None:
        found, wider = (x.drop(["collusion_effect", "price_effect"]) for x in (found, wider))
    used = found.index.drop("price_effect", errors="ignore")
    usual = pd.Series(errors, names)[used]
    intervals = robust.intervals(found, usual, wider, len(data))
    if data.reported is not None:
        shifts = np.vstack([system.series[:REGIME], data.reported])
        shifts = shifts[np.ptp(shifts, axis=1) > 0]
        for name, row in {"collusion_effect": np.eye(len(b))[EFFECT], labels[-1]: gradient}.items():
            reach = max(_lasting_reach(row, curves, shifts), intervals["high"][name] - found[name])
            intervals.loc[name] = found[name] - reach, found[name] + reach
        logs = (intervals.loc["price_effect"] - effect) / (1 + effect)  # the delta method, in logs
        intervals.loc["price_effect"] = (1 + effect) * np.exp(logs.where(logs < 10, np.inf)) - 1
    return TwoStage(
        found[used],
        usual,
        pd.Series([curve.first_stage_f for curve in curves], CURVES),
        wider[used],
        pd.Series([curve.robust_first_stage_f for curve in curves], CURVES),
        intervals,
        found.get("price_effect"),
    )


def maximum_likelihood(data: MarketData, correlated_shocks: bool = True) -> MaximumLikelihood:
    """The switching regression by EM from many starts, finished by Newton's method.

    It splits almost any market into two regimes and calls the dearer one collusive. So it gives a
    `CartelsWarning` if no regimes are reported and `regime_test` finds none, as it does for an
    omitted cycle, weak instruments or a regime of a few outliers. Reports do not enter the fit.

    Args:
        data: the market.
        correlated_shocks: if false, the covariance of the two shocks is held at zero.

    Returns:
        The estimates, and each period's probability of collusion.

    Raises:
        ConvergenceError: if the likelihood has no peak with two regimes.

    Example:
        >>> from cartels import regimes
        >>> fit = regimes.maximum_likelihood(regimes.load_jec())
        >>> print(f"{fit.estimates['price_effect']:.0%}")
        65%
    """
    # Uncorrelated shocks identify supply by themselves: the demand shock is an instrument.
    warn_if_weak(data, CURVES if correlated_shocks else ("demand",))
    system, names = build_system(data)
    try:
        start = best_start(system, names, correlated_shocks)
        theta = climb(system, start, EM_STEPS, correlated=correlated_shocks)[1]
        theta, covariance, shortfall = polish(system, likelihood.relabel(theta), correlated_shocks)
    except np.linalg.LinAlgError:
        raise ConvergenceError(
            "The likelihood has no peak with two regimes: the data may hold only one, or the "
            "shifters may be too weak to tell the curves apart. two_stage_least_squares needs "
            "no peak."
        ) from None
    each, probabilities = likelihood.expect(system, theta)
    single = theta.copy()
    single[COEFFICIENTS][EFFECT] = 0
    lower = climb(system, single, EM_STEPS, single=True, correlated=correlated_shocks)[0]
    if min(probabilities.sum(), (1 - probabilities).sum()) < 5:
        warn("One regime holds fewer than five periods, so it may only mark outliers.")
    if doubt := _doubt(data):
        warn(f"These regimes may be spurious: {doubt}.")

    identity = np.eye(len(theta))
    effect, gradient = _price_effect(theta[COEFFICIENTS])
    jacobian = np.vstack([identity, gradient @ identity[COEFFICIENTS]])  # the delta method
    scores = [likelihood.expect(system, x)[0].imag / STEP for x in theta + 1j * STEP * identity]
    labels = [*names, *COVARIANCE, "collusion_share", "price_effect"]
    estimates = pd.Series([*theta, effect], labels)
    usual = pd.Series(np.diag(jacobian @ covariance @ jacobian.T) ** 0.5, labels)
    wider = pd.Series(robust.variances(jacobian @ covariance @ np.array(scores)) ** 0.5, labels)
    return MaximumLikelihood(
        estimates,
        usual,
        pd.Series(probabilities, data.table.index, name="probability of collusion"),
        float(each.sum()),
        float(2 * (each.sum() - lower)),
        shortfall,
        wider,
        robust.intervals(estimates, usual, wider, len(data)),
    )


def _lasting_reach(gradient: np.ndarray, curves: list[Curve], shifts: np.ndarray) -> float:
    """Half a 95% interval for a function of the coefficients, if shocks may never die away.

    A regime that lasts absorbs the slowest part of such shocks, which HAC errors then miss.
    """
    errors = [
        persistent_error(weights, curve.shocks, shifts)
        for curve in curves
        if (weights := gradient[curve.own] @ curve.weights).any()
    ]
    return float(np.linalg.norm([error.reach() for error in errors]))


def _doubt(data: MarketData) -> str:
    test = regime_test(data, draws=19)  # which settles a clear case quickly
    if data.reported is None and not (test.rejects or regime_test(data).rejects):
        return "regime_test cannot tell them from serial correlation, outliers, seasons or chance"
    cycle = f"the price has a cycle of about {test.cycle:.0f} periods, so name the seasons"
    return cycle if test.cycle else ""


def _price_effect(b: np.ndarray) -> tuple[float, np.ndarray]:
    """The price effect, and its gradient in the coefficients."""
    nudged = b[:, None] + 1j * STEP * np.eye(len(b))
    return float(price_effect(b)), price_effect(nudged).imag / STEP
