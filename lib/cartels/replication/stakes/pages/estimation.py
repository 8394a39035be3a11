"""What one data set can support, in words: the cautions that go with a user's own data."""

from collections.abc import Sequence

import numpy as np

from cartels.replication.stakes.experiments import example
from cartels.report import Page, listed, literal
from cartels.stakes.identification import WEAK
from cartels.stakes.market import Label
from cartels.stakes.result import LAG_LEVEL, MISFIT_LEVEL, Estimate
from cartels.stakes.screening import Screen


def finding(page: Page, result: Estimate, screen: Screen) -> str:
    """The page's answer. It names a stake only where the page calls the stakes a finding."""
    own = bool(page.settings.data_file)
    data = "Your data" if own else "Our simulated prices and sales"
    if not screen.rejected:
        text = f"""{data} do not show coordination: competition is not rejected. Nor does that
            prove that the firms compete."""
    elif screen.doubts:
        text = f"""{data} cannot show coordination. Competition is rejected, but
            {", and ".join(screen.doubts)}."""
    else:
        row = result.stakes["low"].argmax()
        clearest, (holder, rival) = result.stakes.iloc[row], map(literal, result.stakes.index[row])
        truth = "" if own else f"; true value: {example.TRUE_STAKES[row]:g}"
        text = f"""{data} point to coordination. Most clearly, firm {holder} prices as if it held a
            stake of {clearest["estimate"]:.2f} in firm {rival}
            ({100 * page.settings.level:g}% interval: {clearest["low"]:.2f} to
            {clearest["high"]:.2f}{truth}), where 1 is full ownership."""
        if page.settings.coalition:
            text += _coalition(result, page.settings.coalition)
        if own:
            text += """ This assumes linear demand, constant marginal costs and valid shifters. It
                is a reason to look closer, and no proof of a cartel."""
    return text


def _coalition(result: Estimate, members: Sequence[Label]) -> str:
    names = [str(firm) for firm in members]
    among = [{str(holder), str(rival)} <= set(names) for holder, rival in result.stakes.index]
    clear, firms = result.stakes["low"][among] > 0, listed(map(literal, names))
    if not clear.any():
        return f""" But the data do not show that firms {firms} coordinate with one another: none of
            their stakes in one another is clearly above zero."""
    return f""" Of the {len(clear)} stakes that firms {firms} hold in one another, the interval lies
        above zero for {clear.sum()}."""


def verdict(page: Page, screen: Screen) -> str:
    page.result("coordination found", screen.found)
    p = _p(page, "p-value of competition", screen.competition)
    test = f"at the {100 * (1 - page.settings.level):g}% level ({p})"
    if not screen.rejected:
        return (
            f"**These data do not show coordination.** Bertrand competition is not rejected {test}"
            ", so no stake below is a finding. Nor does that prove competition: the intervals "
            "show which stakes remain possible."
        )
    if screen.doubts:
        return (
            f"**These data cannot show coordination.** Bertrand competition is rejected {test}, "
            f"but {', and '.join(screen.doubts)}. So no stake below is a finding."
        )
    return (
        "**Prices depart from Bertrand competition, towards coordination.** Competition is "
        f"rejected {test}, and the checks below raise no doubt. This assumes linear demand, "
        "constant marginal costs and shifters that play the parts given to them. It is no proof "
        "of an agreement."
    )


def evidence(page: Page, result: Estimate) -> str:
    """A list of what the test of competition rests on."""
    shocks, strength = result.autocorrelation, result.strength.min()
    page.result("autocorrelation of shocks", shocks["before"].max())
    remedy, trend = "Nothing allows for it, since `prewhiten` is off.", "It is not allowed for."
    if page.settings.prewhiten and not result.prewhitened:
        remedy = "No shifter or shock clearly persists, so the series are used as they are."
        trend = "No shifter or shock clearly trends, so none is allowed for."
    elif result.prewhitened:
        remedy = (
            f"Every series is quasi-differenced with ρ = {result.quasi_difference:.2f}, which "
            "leaves {:z.2f} and {:z.2f}.".format(*shocks["after"])
        )
        trend = "Demand and costs are each allowed one."
    page.result("least F statistic", strength.min())
    static = (
        "Last period's shifters move today's prices ({}). The model is static, and prices that "
        "adjust slowly can make competition look like collusion."
        if result.lag_p_value < LAG_LEVEL
        else "The model is static, and last period's shifters show no clear effect on prices ({})."
    )
    fit = "Whether any constant stakes fit cannot be tested here, so curved demand would go unseen."
    if not np.isnan(result.fit_p_value):
        p = _p(page, "p-value of constant stakes", result.fit_p_value)
        fit = f"The linear model with constant stakes is not rejected at 1% ({p})."
        if result.fit_p_value < MISFIT_LEVEL:
            fit = f"No constant stakes fit the linear model ({p}). Demand may be curved."
    seasons = "No cycle stands out in both the shocks and the demand shifters."
    if result.cycle > 0:
        seasons = (
            f"Shocks and demand shifters share a cycle of about {result.cycle:.0f} periods. Name "
            "seasonal dummies in both `cost_shifters` and `common_shifters`."
        )
    points = {
        "Persistence": "The autocorrelation is {:z.2f} in demand shocks and {:z.2f} in cost "
        "shocks. ".format(*shocks["before"])
        + remedy,
        "Trend": f"A linear trend accounts for at most {result.trend.max():.1%} of any price's "
        f"variance. {trend}",
        "Seasons": seasons,
        "Instruments": f"The least F statistics are {strength['demand']:.0f} for demand and "
        f"{strength['stakes']:.0f} for the stakes. Below {WEAK}, instruments are weak.",
        "Timing": static.format(_p(page, "p-value of no lags", result.lag_p_value)),
        "Fit": fit,
    }
    return "\n".join(f"- **{name}.** {text}" for name, text in points.items())


def _p(page: Page, name: str, value: float) -> str:
    text = page.result(name, value, 3)
    return "p < 0.001" if value < 0.001 else f"p = {text}"
