"""What the data are, and what they can support."""

import math

from cartels.errors import ConvergenceError
from cartels.regimes.classical import MaximumLikelihood, maximum_likelihood
from cartels.regimes.dataset import MarketData
from cartels.report import Page, literal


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
    return text


def fit_if_any(data: MarketData) -> MaximumLikelihood | None:
    """The maximum-likelihood fit, or None if there is no peak, which `evidence` then reports."""
    try:
        return maximum_likelihood(data)
    except ConvergenceError:
        return None


def evidence(page: Page, fit: MaximumLikelihood | None) -> str:
    """Whether a second regime earns its two parameters, by Schwarz's criterion."""
    if fit is None:
        return (
            "Maximum likelihood finds no peak with two regimes: there may be only one, or the "
            "shifters may be too weak. **Do not read the estimates as a finding of collusion.**"
        )
    needed = 2 * math.log(len(fit.probabilities))
    ratio = page.result("likelihood_ratio", fit.likelihood_ratio, 1)
    text = f"The likelihood-ratio statistic for two regimes against one is {ratio}, where "
    text += f"Schwarz's criterion asks for {needed:.1f}. "
    if fit.likelihood_ratio > needed:
        return text + "Two regimes fit better."
    return text + (
        "**The data give no good reason to speak of two regimes**, so do not read the estimates "
        "as a finding of collusion."
    )
