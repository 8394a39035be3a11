"""What a market's data can support, and when the pages hold back."""

import math

import numpy as np
import pandas as pd

from cartels.inputs.timeline import spelt
from cartels.regimes.classical import MaximumLikelihood
from cartels.regimes.dataset import MarketData
from cartels.regimes.instruments import CURVES, WEAK, fit_curve
from cartels.regimes.posterior import Posterior
from cartels.regimes.screening import single_break, unexplained_price
from cartels.regimes.single_regime import RegimeTest
from cartels.regimes.system import build_system
from cartels.replication.regimes.experiments.shared import fit_if_any
from cartels.report import Page, listed, literal

PERSISTENT, TRENDING = 0.3, 0.2  # from where an autocorrelation, or a trend's share, earns advice
FEW = 100  # prices, below which the test often misses regimes that last
NO_REGIMES = (
    "These data give no good reason to speak of two regimes, so nothing on this page is a finding "
    "of collusion. That does not rule a cartel out."
)
BLURRED = " The regimes are not distinct: at least one has no period that surely belongs to it."
ONE_BREAK = " The regimes are just a before and an after, which is no evidence of collusion."


def presentable(page: Page, test: RegimeTest) -> bool:
    """Whether to speak of collusion. The railroad's is on record; other markets need the test."""
    return test.rejects or not page.settings.data_file


def opening(page: Page, data: MarketData, test: RegimeTest) -> str:
    """The data and, for a user's own, what they can support and what the priors add."""
    if not page.settings.data_file:
        return market(page, data)
    parts = [support(page, data, test), market(page, data)]
    if not test.rejects:
        parts.append(
            "The model takes two regimes for granted, so it estimates them even so. **Nothing "
            "below is a finding of collusion**, and the page gives no price effect and no dates."
        )
    if not page.settings.weak_priors:
        parts.append(
            "These priors were written for the paper's market. They force elastic demand, and "
            "**the posterior changes with the units of your columns**. Setting `weak_priors` "
            "removes both."
        )
    return "\n\n".join(parts)


def withheld(page: Page, *names: str) -> str:
    """Leave these results blank, so that a sweep over markets keeps its columns."""
    for name in names:
        page.result(name, math.nan)
    return "The data give no good reason to speak of two regimes, so this page gives no answer."


def ends(name: str) -> list[str]:
    """The results that `quote_interval` records."""
    return [f"{name}_{end}" for end in ("median", "low", "high")]


def closing(page: Page, data: MarketData, run: Posterior) -> str:
    """What a page's answer must add about the market and the chains, if anything."""
    text = "" if run.distinct else BLURRED
    text += own_market(page, data)
    if page.settings.sampler == "printed":
        return text + " The printed sampler omits a Jacobian, so these draws are not the posterior."
    return text + (
        "" if run.converged else " The chains have not converged, so do not rely on this."
    )


def own_market(page: Page, data: MarketData) -> str:
    """What two regimes do not show, where no cartel is on record."""
    if not page.settings.data_file:
        return ""
    text = " Two regimes do not prove a cartel: an omitted cost would look the same."
    if one_break(data):
        text = ONE_BREAK
    if not page.settings.weak_priors:
        text += " These priors were written for another market: try `weak_priors`."
    return text


def market(page: Page, data: MarketData) -> str:
    """What the data are, and which column plays which part."""
    columns, seasons = data.columns, data.seasons.shape[1]
    source = f"The data are the railroad cartel's {len(data)} weeks."
    if page.settings.data_file:
        source = f"The data are the {len(data)} periods in your file."
    demand, supply = (
        listed(f"*{literal(name)}*" for name in names) or "the regime alone"
        for names in (columns.demand_shifters, columns.supply_shifters)
    )
    text = f"{source} Demand shifts with {demand}, and supply with {supply}. "
    text += f"Both shift with {seasons} seasons." if seasons > 1 else "There are no seasons."
    if page.settings.data_file and not columns.period_column:
        text += " No period column is named, so the rows are taken to be in order, with no gaps."
    return " ".join([text, *map(literal, data.notes)])


def support(page: Page, data: MarketData, test: RegimeTest) -> str:
    """The opening passage: the test's verdict, then cycles, persistence, trend, instruments."""
    price = unexplained_price(data)
    points = [persistence(page, data, price), trend(price), instruments(page, data)]
    if page.settings.data_file and (shift := one_break(data)):
        points.insert(0, shift)
    if test.cycle:
        points.insert(0, cycle(test))
    return verdict(page, data, test) + "\n\n" + "\n".join(f"- {point}" for point in points)


def evidence(page: Page, fit: MaximumLikelihood | None, test: RegimeTest) -> str:
    """The likelihood ratio, and what the `test` makes of it."""
    if fit is None:
        return (
            "Maximum likelihood finds no peak with two regimes: there may be only one, or the "
            "shifters may be too weak. **Do not read the estimates as a finding of collusion.**"
        )
    text = (
        "The likelihood-ratio statistic for two regimes against one is "
        f"{page.result('likelihood_ratio', fit.likelihood_ratio, 1)}. Persistent shocks, outliers "
        "and sticky prices can each make it large in a single regime. A test that allows for them "
        + (f"cannot be run: {test.obstacle}. " if test.obstacle else f"gives {_p(page, test)}. ")
    )
    if test.rejects:
        return text + "Two regimes fit better."
    if not page.settings.data_file:
        return text + (
            "So prices and quantities alone do not establish two regimes. Nor do they speak "
            f"against them: a price that was set {test.revisions} times gives the test little to "
            "work with."
        )
    return text + (
        "**The data give no good reason to speak of two regimes**, so do not read the estimates "
        "as a finding of collusion."
    )


def one_break(data: MarketData, fit: MaximumLikelihood | None = None) -> str:
    """A caution if the estimated regimes are, but for a few strays, a before and an after."""
    fit = fit or fit_if_any(data)
    if not (shift := fit and single_break(fit.probabilities)):
        return ""
    period, way = shift
    return (
        "**One break.** The likeliest regimes are just a before and an after: the price shifts "
        f"{way} around period {spelt(period)} and stays there. A tax, a new plant or a trend "
        "would do that as well as a cartel's start or end, so **this is no evidence of "
        "collusion** unless you can rule those out."
    )


def _p(page: Page, test: RegimeTest) -> str:
    return f"p = {page.result('regime_p_value', test.p_value, 3 if test.p_value < 0.1 else 2)}"


def verdict(page: Page, data: MarketData, test: RegimeTest) -> str:
    """What the `test` of a single regime shows, and what it cannot."""
    p_value = _p(page, test)
    if test.obstacle:
        return f"**These data cannot show whether there are two regimes:** {test.obstacle}."
    rival = "a single regime whose shocks are as persistent, volatile and heavy-tailed as these"
    if test.rejects:
        text = (
            "**The price has two levels that the shifters do not explain.** A test rejects "
            f"{rival} ({p_value}). Collusion is one possible cause; an omitted cost is another."
        )
        if not data.columns.season_column:
            text += " So are seasons, if this market has any: none are named."
    else:
        text = (
            "**Prices and quantities alone do not establish two regimes.** A test cannot tell the "
            f"data from {rival} ({p_value}). That does not rule out collusion: the test misses a "
            "cartel that never breaks down, and often one with few changes of regime."
        )
    if test.revisions < 0.9 * len(data):
        text += f" The price is newly set in only {test.revisions} of the {len(data)} periods, "
        text += "and the test can learn only from those."
    if test.revisions < FEW and not test.rejects:
        text += " With so few prices it has little power, so this is no evidence of one regime."
    return text


def cycle(test: RegimeTest) -> str:
    return (
        f"**Cycle.** The price has a cycle of about {test.cycle:.0f} periods that the model leaves "
        "out. The test allows for it, but **the estimators may mistake it for changes of regime**: "
        "name a `season_column`, or add the cycle's sine and cosine to both lists of shifters."
    )


def persistence(page: Page, data: MarketData, price: pd.Series) -> str:
    """The autocorrelation of the unexplained `price`, and what follows from it."""
    follows = np.flatnonzero(data.consecutive)
    if len(follows) < 10:
        return "**Persistence.** Too few periods follow each other to measure it."
    rho = np.corrcoef(price.iloc[follows], price.iloc[follows - 1])[0, 1]
    text = "**Persistence.** What the shifters leave unexplained in the price has an "
    text += f"autocorrelation of {page.result('autocorrelation', rho)}."
    if rho > PERSISTENT:
        text += (
            " Lasting regimes would add to that. The model takes periods to be independent, so "
            "its classical standard errors and posterior intervals may be much too narrow."
        )
    return text


def trend(price: pd.Series) -> str:
    correlation = np.corrcoef(price, np.arange(len(price)))[0, 1]
    text = f"**Trend.** A straight line through time accounts for {correlation**2:.0%} of that "
    text += "unexplained variation."
    if correlation**2 > TRENDING:
        text += (
            f" The price drifts {'up' if correlation > 0 else 'down'}. The test allows for that, "
            "but **the estimators may mistake it for a change of regime**: deflate the price, or "
            "add a trend to both lists of shifters."
        )
    return text


def instruments(page: Page, data: MarketData) -> str:
    system = build_system(data)[0]
    curves = {name: fit_curve(system, side, data.reported) for side, name in enumerate(CURVES)}
    page.result("first_stage_f", min(curve.first_stage_f for curve in curves.values()))
    usual, robust = (
        " and ".join(f"{getattr(curve, kind):.1f}" for curve in curves.values())
        for kind in ("first_stage_f", "robust_first_stage_f")
    )
    text = f"**Instruments.** The first-stage F statistics of demand and supply are {usual}, or "
    text += f"{robust} allowing for persistence. "
    if weak := [name for name, curve in curves.items() if curve.weak]:
        return text + (
            f"Below {WEAK} they are weak, so **the slope of {' and of '.join(weak)} cannot be "
            "trusted**, nor can an interval for it."
        )
    return text + f"All reach the usual threshold of {WEAK}."
