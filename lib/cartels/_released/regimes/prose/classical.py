"""What the classical estimates say."""

import math

import pandas as pd

from cartels.regimes.classical import MaximumLikelihood, TwoStage
from cartels.regimes.dataset import MarketData
from cartels.regimes.instruments import WEAK
from cartels.regimes.single_regime import RegimeTest
from cartels.replication.regimes.experiments import size
from cartels.replication.regimes.pages.cautions import evidence
from cartels.report import Page
from cartels.report.text import number

MARKETS = 40


def demand(page: Page, two_stage: TwoStage, fit: MaximumLikelihood | None) -> str:
    """The elasticity by 2SLS, and by maximum likelihood if there is a `fit` to present."""
    name = "demand_elasticity"
    low, high = two_stage.intervals.loc[name]
    estimate = page.result("two_stage_elasticity", two_stage.estimates[name], significant=2)
    text = f"By 2SLS the elasticity of demand is {estimate} ({_interval(low, high)})."
    headline = page.result(name, (fit or two_stage).estimates[name], significant=2)
    if fit:
        text += f" By maximum likelihood it is {headline} ({_interval(*fit.intervals.loc[name])})."
    if min(two_stage.first_stage_f["demand"], two_stage.robust_first_stage_f["demand"]) < WEAK:
        return text + " The instruments for demand are weak, so do not rely on this."
    if low > 0:
        return text + " Demand does not slope up: a supply shifter probably moves demand too."
    if (fit or two_stage).estimates[name] > -1:
        text += (
            " A monopolist would price where it is below −1, and the paper's priors impose that. "
            "A cartel that holds a lower price can face inelastic demand, and these two "
            "estimators allow it."
        )
    return text


def two_regimes(
    page: Page, data: MarketData, fit: MaximumLikelihood | None, test: RegimeTest
) -> str:
    """The evidence and, where the railroad fails the test, how much that failure means."""
    text = evidence(page, fit, test)
    if page.settings.data_file or test.rejects or not fit:
        return text
    return text + (
        f" We drew {MARKETS} markets from the two-regime "
        "estimates and let their prices change only in the weeks when the railroad's did; the test "
        f"found the regimes in {size.power_at_own_dates(data, fit, MARKETS)} of them. The case for "
        "two regimes rests on the historical record, and on how well the estimates agree with it."
    )


def price_effects(page: Page, two_stage: TwoStage, fit: MaximumLikelihood | None) -> str:
    """The price effect of the estimated regimes, if there is a `fit`, and of any reported ones."""
    effect = page.result(
        "price_effect", 100 * fit.estimates["price_effect"] if fit else math.nan, 0, significant=2
    )
    text = "So this page gives no maximum-likelihood estimates, which assume two regimes."
    if fit:
        text = f"Given two regimes, maximum likelihood puts the dearer one's price {effect}% "
        text += f"above the other's ({percentages(fit.intervals)})."
    if two_stage.price_effect is not None:
        effect = page.result(
            "reported_price_effect", 100 * two_stage.price_effect, 0, significant=2
        )
        text += "\n\nThe reported regimes are evidence from outside these data. If they are right, "
        text += f"2SLS gives a price effect of {effect}% ({percentages(two_stage.intervals)})."
    return text


def periods(page: Page, data: MarketData, fit: MaximumLikelihood | None) -> str:
    """How many periods the `fit` calls collusive, beside any reports."""
    if fit is None:
        page.result("collusive_periods", math.nan)
        return "With no two regimes to present, no period is called collusive."
    collusive = fit.probabilities > 0.5
    text = f"The estimates call {page.result('collusive_periods', collusive.sum(), 0)} of the "
    text += f"{len(data)} periods collusive."
    if data.reported is not None:
        text += f" The reports, which maximum likelihood never sees, call {data.reported.sum():.0f}"
        text += f" collusive, and the two agree in {(collusive == data.reported).mean():.0%} of "
        text += "the periods."
    return text


def _interval(low: float, high: float) -> str:
    return (
        f"robust 95% interval {number(low, 2, significant=1)} to {number(high, 2, significant=1)}"
    )


def percentages(intervals: pd.DataFrame) -> str:
    low, high = (number(100 * end, 0, significant=1) for end in intervals.loc["price_effect"])
    return f"robust 95% interval {low}% to {high}%"
