"""The few sentences with which each page opens."""

from cartels._released.regimes.prose.classical import percentages
from cartels.regimes.classical import MaximumLikelihood, TwoStage
from cartels.regimes.dataset import MarketData
from cartels.regimes.posterior import Posterior
from cartels.regimes.single_regime import RegimeTest
from cartels.replication.regimes.checks.data import table_1
from cartels.replication.regimes.checks.posterior import cells, matches
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.paper import label, mean_changes, printed
from cartels.replication.regimes.experiments.readings import UNCORRELATED, WRITTEN
from cartels.replication.regimes.experiments.summaries import Estimate, quote, quote_interval
from cartels.replication.regimes.pages.beyond import answer
from cartels.replication.regimes.pages.cautions import (
    FEW,
    NO_REGIMES,
    ONE_BREAK,
    closing,
    one_break,
    presentable,
)
from cartels.report import Page
from cartels.report.published import published

beyond = answer
READING = "uncorrelated shocks, a reading that we chose for its fit"


def classical(
    page: Page,
    data: MarketData,
    test: RegimeTest,
    two_stage: TwoStage,
    fit: MaximumLikelihood | None,
) -> str:
    """`fit` is None unless the page presents it."""
    if fit is None:
        if two_stage.price_effect is None:
            return NO_REGIMES
        return (
            "Prices and quantities alone give no good reason to speak of two regimes. If the "
            "reported ones are right, collusion changed the price by "
            f"{two_stage.price_effect:+.0%} ({percentages(two_stage.intervals)})."
        )
    text = "Given two regimes, maximum likelihood puts the dearer one's price "
    text += f"{fit.estimates['price_effect']:.0%} above the other's. "
    if test.rejects:
        text += "A test rejects a single regime, but cannot show that collusion is the cause."
    else:
        text += "Prices and quantities alone do not establish those regimes."
    text += _break(page, data)
    if data.reported is not None:
        alike = ((fit.probabilities > 0.5) == data.reported).mean()
        text += f" Reports of collusion agree with the dates in {alike:.0%} of the periods"
        effect = two_stage.price_effect
        text += "." if effect is None else f"; taken as true, they put the gap at {effect:.0%}."
    if page.applies:
        quoted = published("regimes")["porter"]
        gap = max(abs(fit.estimates[n] - v) / fit.standard_errors[n] for n, v in quoted.items())
        text += f" Our data {'match' if table_1(data)[0].holds else 'miss'} the paper's Table 1, "
        text += "and the two estimates that it quotes from Porter differ from ours by up to "
        text += f"{gap:.1f} standard errors."
    return text


def posterior(
    page: Page, data: MarketData, test: RegimeTest, run: Posterior, tables: dict[str, Estimate]
) -> str:
    """`tables` are Table 2 as written and with uncorrelated shocks, if the page applies."""
    if not presentable(page, test):
        return NO_REGIMES
    effect, low, high = quote_interval(page, run, "price_effect", 0, scale=100)
    count = quote(page, "collusive_periods", summaries.collusive_periods(run), 0)
    text = (
        f"Given two regimes and shocks that do not persist, the price is {effect}% higher in the "
        f"{'dearer' if page.settings.data_file else 'collusive'} one (95% interval {low}% to "
        f"{high}%), which is the likelier in {count} of {len(run.probabilities)} periods."
    )
    if page.applies:
        (free, steep), (diagonal, flat) = (
            (
                quote(page, f"cells, {title}", matches(tables[title]).apply(sum), 0),
                quote(page, f"slope, {title}", tables[title].at(label("supply_slope"), "mean")),
            )
            for title in (WRITTEN, UNCORRELATED)
        )
        theirs = printed("table_2").loc["supply_slope", "mean"]
        text += (
            f" The exact posterior of the paper's printed priors matches {free} of "
            f"{cells()[0].size} cells of its Table 2, with a mean supply slope of {steep} "
            f"against {theirs:.2f}. With {READING}, {diagonal} match and the slope is {flat}."
        )
    return text + closing(page, data, run)


def inference(
    page: Page, data: MarketData, test: RegimeTest, run: Posterior, reading: Posterior | None
) -> str:
    """The `reading` has uncorrelated shocks, and is there if the page applies."""
    if not presentable(page, test):
        return NO_REGIMES
    if "monopoly_gap" not in run.draws:
        text = "These priors allow inelastic demand, so there is no monopoly price to compare with."
    elif reading:
        text = "The paper finds monopoly pricing unlikely. The exact posterior of its printed "
        text += f"priors {_monopoly(run)}; with {READING}, it {_monopoly(reading)}."
    else:
        text = f"Under these priors, the posterior {_monopoly(run)}."
    changes = quote(page, "switches", summaries.mean(run.draws["switches"]), 0)
    text += f" The regime changes about {changes} times"
    text += f" (the paper's mean is {mean_changes():.0f})" if page.applies else ""
    if test.rejects:
        text += ", and a test that allows for persistent shocks rejects a single regime."
    else:
        text += ", but a test that allows for persistent shocks "
        text += (
            "has too few prices to confirm or refute"
            if test.revisions < FEW
            else "does not confirm"
        )
        text += " two regimes."
    return text + closing(page, data, run)


def _monopoly(run: Posterior) -> str:
    if summaries.excludes_zero(run, "monopoly_gap"):
        return "excludes monopoly pricing from the 95% interval"
    return "does not rule out monopoly pricing"


def _break(page: Page, data: MarketData) -> str:
    if page.settings.data_file and one_break(data):
        return ONE_BREAK
    return ""
