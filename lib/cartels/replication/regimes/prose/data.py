"""What the data are, and what they can support."""

import warnings

import numpy as np

from cartels.errors import CartelsWarning, ConvergenceError
from cartels.inputs.timeline import spelt
from cartels.regimes.classical import MaximumLikelihood, maximum_likelihood
from cartels.regimes.dataset import MarketData
from cartels.regimes.instruments import CURVES, WEAK, fit_curve
from cartels.regimes.single_regime import RegimeTest, regime_test
from cartels.regimes.system import PRICE, build_system, unexplained
from cartels.replication.regimes.experiments.shared import once
from cartels.report import Page, literal

PERSISTENT, TRENDING = 0.3, 0.2  # from where an autocorrelation, or a trend's share, earns advice
FEW = 100  # prices, below which the test often misses regimes that last
STRAYS = 0.25  # the most periods on the wrong side of one break, as a share of the rarer regime
IN_SUPPORT = "Weak instruments|These regimes may be spurious"  # warnings that `support` words


def market(page: Page, data: MarketData) -> str:
    """What the data are, and which column plays which part."""
    columns, seasons = data.columns, data.seasons.shape[1]
    source = f"The data are the railroad cartel's {len(data)} weeks."
    if page.settings.data_file:
        source = f"The data are the {len(data)} periods in your file."
    demand, supply = (
        ", ".join(f"*{literal(name)}*" for name in names) or "the regime alone"
        for names in (columns.demand_shifters, columns.supply_shifters)
    )
    text = f"{source} Demand shifts with {demand}, and supply with {supply}. "
    text += f"Both shift with {seasons} seasons." if seasons > 1 else "There are no seasons."
    if page.settings.data_file and not columns.period_column:
        text += " No period column is named, so the rows are taken to be in order, with no gaps."
    return " ".join([text, *map(literal, data.notes)])


def support(page: Page, data: MarketData, test: RegimeTest) -> str:
    """The opening passage: the test's verdict, then cycles, persistence, trend, instruments."""
    price = unexplained(build_system(data)[0])[PRICE]
    points = [_persistence(page, data, price), _trend(price), _instruments(page, data)]
    if page.settings.data_file and (shift := one_break(data)):
        points.insert(0, shift)
    if test.cycle:
        points.insert(0, _cycle(test))
    return _verdict(page, data, test) + "\n\n" + "\n".join(f"- {point}" for point in points)


def fit_if_any(data: MarketData, correlated_shocks: bool = True) -> MaximumLikelihood | None:
    """The maximum-likelihood fit, or None if there is no peak, which `evidence` then reports."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", IN_SUPPORT, CartelsWarning)
        try:
            return once(maximum_likelihood)(data, correlated_shocks)
        except ConvergenceError:
            return None


def evidence(page: Page, fit: MaximumLikelihood | None, test: RegimeTest | None = None) -> str:
    """The likelihood ratio, and what the `test`, by default of the page's market, makes of it."""
    if fit is None:
        return (
            "Maximum likelihood finds no peak with two regimes: there may be only one, or the "
            "shifters may be too weak. **Do not read the estimates as a finding of collusion.**"
        )
    test = test or regime_test(page.settings.market())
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


def _p(page: Page, test: RegimeTest) -> str:
    return f"p = {page.result('regime_p_value', test.p_value, 3 if test.p_value < 0.1 else 2)}"


def _verdict(page: Page, data: MarketData, test: RegimeTest) -> str:
    p_value = _p(page, test)
    if test.obstacle:
        return f"**These data cannot show whether there are two regimes:** {test.obstacle}."
    rival = "a single regime whose shocks are as persistent and heavy-tailed as these"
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


def one_break(data: MarketData) -> str:
    """A caution if the estimated regimes are, but for a few strays, a before and an after."""
    if not (fit := fit_if_any(data)):
        return ""
    dear = fit.probabilities.to_numpy() > 0.5
    cheap_first = np.cumsum(dear)[:-1] + np.cumsum(~dear[::-1])[-2::-1]  # strays, by date of break
    strays = np.minimum(cheap_first, len(dear) - cheap_first)
    if strays.min() > STRAYS * min(dear.sum(), (~dear).sum()):
        return ""
    at = strays.argmin()
    return (
        f"**One break.** The likeliest regimes are just a before and an after: the price shifts "
        f"{'up' if cheap_first[at] == strays[at] else 'down'} around period "
        f"{spelt(data.table.index[at + 1])} and stays there. A tax, a new plant or a trend "
        "would do that as well as a cartel's start or end, so **this is no evidence of "
        "collusion** unless you can rule those out."
    )


def _cycle(test: RegimeTest) -> str:
    return (
        f"**Cycle.** The price has a cycle of about {test.cycle:.0f} periods that the model leaves "
        "out. The test allows for it, but **the estimators may mistake it for changes of regime**: "
        "name a `season_column`, or add the cycle's sine and cosine to both lists of shifters."
    )


def _persistence(page: Page, data: MarketData, price: np.ndarray) -> str:
    follows = np.flatnonzero(data.consecutive)
    if len(follows) < 10:
        return "**Persistence.** Too few periods follow each other to measure it."
    rho = np.corrcoef(price[follows], price[follows - 1])[0, 1]
    text = "**Persistence.** What the shifters leave unexplained in the price has an "
    text += f"autocorrelation of {page.result('autocorrelation', rho)}."
    if rho > PERSISTENT:
        text += (
            " Lasting regimes would add to that. The model takes periods to be independent, so "
            "its classical standard errors and posterior intervals may be much too narrow."
        )
    return text


def _trend(price: np.ndarray) -> str:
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


def _instruments(page: Page, data: MarketData) -> str:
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
