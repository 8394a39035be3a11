"""An estimate of constant stakes, and the reasons to distrust one."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from cartels.stakes.identification import WEAK
from cartels.stakes.panel import Panel
from cartels.stakes.reduced_form import Fit

LEFT_OVER = 0.3  # an autocorrelation that blocks of a few periods no longer absorb
LAG_LEVEL = 0.001  # strict, since the F test allows for neither heavy tails nor autocorrelation
MISFIT_LEVEL = 0.01  # stricter than a test of conduct, so that few true findings are lost
WEAK_CAUSES = {
    "demand": "the instruments hardly move some price, or move two prices together",
    "stakes": "the demand shifters hardly move a rival's prices, or that rival's sales "
    "respond too little to this firm's prices to tell from noise",
}


@dataclass(frozen=True)
class Estimate:
    """Constant stakes, with the demand and costs that go with them.

    Attributes:
        theta: The stake of the row's firm in the column's.
        stakes: The columns estimate, low and high, by holder and rival.
        slopes: The same for ∂q/∂p, by quantity and price.
        costs: The same for (42), by product and term: the sample's mean marginal cost, then
            each cost shifter's effect.
        strength: By firm, F statistics for demand and for the stakes. Below 10 is weak.
        draws: The bootstrap draws that could be used.
        panel: The data, as they were given.
        fit: The coefficients as arrays; `fit.slopes` has ∂q_a/∂p_b at [a, b].
        resampled: The same for every draw, along the first axis.
        quasi_difference: The ρ with which every series became x_t − ρ x_(t−1); 0 for none.
        block_length: The periods that were resampled together.
        autocorrelation: Of the demand and the cost shocks (rows), before and after
            quasi-differencing (columns), averaged over products.
        trend: By product, the share of its price's variance that a linear trend accounts for.
        lag_p_value: Of the static model's assumption that last period's shifters move no price.
        cycle: The length of a cycle that shocks and demand shifters share; NaN if none shows.
        fit_p_value: Of the hypothesis that some constant stakes fit; NaN if it cannot be tested.
        prewhitened: Whether a trend was allowed for and the series were quasi-differenced.
    """

    theta: pd.DataFrame
    stakes: pd.DataFrame
    slopes: pd.DataFrame
    costs: pd.DataFrame
    strength: pd.DataFrame
    draws: int
    panel: Panel = field(repr=False)
    fit: Fit = field(repr=False)
    resampled: Fit = field(repr=False)
    quasi_difference: float = 0.0
    block_length: int = 1
    autocorrelation: pd.DataFrame = field(default_factory=pd.DataFrame)
    trend: pd.Series = field(default_factory=pd.Series)
    lag_p_value: float = np.nan
    cycle: float = np.nan
    fit_p_value: float = np.nan
    prewhitened: bool = False


def doubts(result: Estimate) -> dict[str, str]:
    """The warning for each doubt that arises, by the doubt's name."""
    found = {}
    if (left_over := result.autocorrelation["after"].max()) > LEFT_OVER:
        found["autocorrelation"] = f"The shocks keep an autocorrelation of {left_over:.2f}"
    if result.lag_p_value < LAG_LEVEL:
        found["lags"] = "Last period's shifters move today's prices, as when prices adjust slowly"
    if result.cycle > 0:
        found["cycle"] = (
            f"Shocks and shifters share a cycle of about {result.cycle:.0f} periods, which needs "
            "seasonal dummies in both cost_shifters and common_shifters"
        )
    if result.fit_p_value < MISFIT_LEVEL:
        found["misfit"] = (
            "No constant stakes fit these data: demand may not be linear, conduct may change, or "
            "a demand shifter may move costs"
        )
    for name in found:
        found[name] += ". Tests can then reject competition where it is true."
    for step, strength in result.strength.items():
        if weak := [f"firm {firm!r} (F = {f:.1f})" for firm, f in strength.items() if f < WEAK]:
            found[f"weak {step}"] = (
                f"Weakly identified {step} for {', '.join(weak)}: {WEAK_CAUSES[step]}. With F "
                f"below {WEAK}, neither the estimates nor their intervals can be trusted."
            )
    return found
