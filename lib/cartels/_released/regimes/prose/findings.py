"""What the Bayesian pages present as findings, and when they hold back."""

from cartels.regimes.dataset import MarketData
from cartels.regimes.posterior import Posterior
from cartels.replication.regimes.checks.posterior import cells
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.readings import UNCORRELATED, WRITTEN
from cartels.replication.regimes.experiments.summaries import Estimate, quote, quote_interval
from cartels.replication.regimes.pages.beyond import remaining as remaining
from cartels.replication.regimes.pages.beyond import spells as spells
from cartels.replication.regimes.pages.cautions import ends as ends
from cartels.replication.regimes.pages.cautions import opening as opening
from cartels.replication.regimes.pages.cautions import presentable as presentable
from cartels.replication.regimes.pages.cautions import withheld as withheld
from cartels.report import Page


def price_effect(page: Page, posterior: Posterior) -> str:
    effect, low, high = quote_interval(page, posterior, "price_effect", 0, scale=100)
    return (
        f"**The price is {effect}% higher in the collusive regime**, with a 95% interval from "
        f"{low}% to {high}%. Like every posterior interval here, it assumes shocks that are "
        "independent over time, and is too narrow if they persist."
    )


def periods(page: Page, data: MarketData, posterior: Posterior) -> str:
    """How many periods are collusive, and how far that agrees with any reports."""
    count = summaries.collusive_periods(posterior)
    text = f"Collusion is the likelier regime in {quote(page, 'collusive_periods', count, 0)} of "
    text += f"the {len(data)} periods."
    if data.reported is not None:
        alike = Estimate(((posterior.probabilities > 0.5) == data.reported).sum(), count.drift)
        text += " The reports, which the posterior never sees, agree with it in "
        text += f"{quote(page, 'periods_as_reported', alike, 0)} periods."
    return text


def monopoly(page: Page, posterior: Posterior, name: str = "monopoly_gap") -> str:
    """Λ's interval and what it implies, with results recorded under `name`."""
    row = summaries.intervals(posterior.draws, ["monopoly_gap"])
    gap, low, high = (
        quote(page, f"{name}_{end}", row.at("monopoly_gap", end)) for end in row.value
    )
    text = f"the median of Λ is {gap}, and its interval runs from {low} to {high}. "
    if summaries.excludes_zero(posterior, "monopoly_gap"):
        return text + "It excludes zero: **the collusive price is below the monopoly price**."
    return text + "It reaches zero: **monopoly pricing cannot be ruled out**."


def table_2(page: Page, tables: dict[str, Estimate]) -> str:
    """How near Table 2 comes as written and with uncorrelated shocks."""
    paper, gaps = cells()[0], []
    for title in (WRITTEN, UNCORRELATED):
        ours, drift = tables[title].apply(lambda part: part["mean"] / paper["s.d."])
        gap = Estimate((ours - paper["mean"] / paper["s.d."]).abs().max(), drift.max())
        gaps.append(quote(page, f"largest gap, {title}", gap, 1))
    return (
        f"With Σ free, our means miss the paper's by up to {gaps[0]} of its standard deviations. "
        f"**With uncorrelated shocks, none misses by more than {gaps[1]}.** The paper says "
        "that its prior reflects a belief in uncorrelated shocks, but (18) and (25) leave their "
        "covariance free. So this is a reading, and we chose it for its fit from about a dozen "
        "variants. The [last notebook](beyond.ipynb#table-d) looks into what still differs."
    )
