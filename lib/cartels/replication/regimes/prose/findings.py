"""What the Bayesian pages present as findings, and when they hold back."""

import math

from cartels.regimes.dataset import MarketData
from cartels.regimes.posterior import Posterior
from cartels.regimes.single_regime import RegimeTest
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.readings import REWEIGHTED, UNCORRELATED, WRITTEN
from cartels.replication.regimes.experiments.summaries import Estimate
from cartels.replication.regimes.prose.data import market, support
from cartels.replication.regimes.prose.posterior import quote, quote_interval
from cartels.replication.regimes.tables.readings import cells
from cartels.report import Page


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


def spells(page: Page, runs: dict[str, Posterior]) -> str:
    """How long each regime lasts. `runs` have independent regimes, and then Markov ones."""
    _, markov = runs.values()
    war, shortest, longest = quote_interval(page, markov, "war_length", 1)
    peace = quote_interval(page, markov, "collusion_length", 1)[0]
    effect, low, high = quote_interval(page, markov, "price_effect", 0, scale=100)
    before, after = (
        quote(page, f"switches, {title}", summaries.mean(run.draws["switches"]), 1)
        for title, run in runs.items()
    )
    return (
        f"**A price war is expected to last {war} periods** (95% interval {shortest} to "
        f"{longest}), and a spell of collusion {peace}. The regime changes "
        f"{after} times, against {before} if regimes are independent. The price effect is "
        f"{effect}% ({low}% to {high}%)."
    )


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


def remaining(page: Page, table: Estimate, effective: float) -> str:
    """What `tables.readings.remaining` shows, given a printed chain's `effective` draws of β₁."""
    before, after = (
        quote(page, f"other cells, {row}", table.at(row, "other cells"), 0)
        for row in ("exact", REWEIGHTED)
    )
    total = table.value.loc["paper", "other cells"]
    draws = quote(page, "printed_effective_draws", Estimate(effective, 3 * effective), 0)
    return (
        f"The exact posterior matches {before} of the {total:.0f} "
        f"cells outside β₁'s row. **Given the paper's distribution of β₁, it matches {after}.** So "
        "what Table 2 leaves to be explained is the narrow range of β₁. Even with the Jacobian, "
        f"a chain of the paper's steps and length holds about {draws} effective draws of β₁, and "
        "such a chain can understate its spread; the last two rows show ours. That this happened "
        "in the paper is a conjecture: we do not hold the author's program."
    )
