"""The few sentences with which each page opens."""

from cartels.regimes.classical import MaximumLikelihood, TwoStage
from cartels.regimes.dataset import MarketData
from cartels.regimes.posterior import Posterior
from cartels.regimes.single_regime import RegimeTest
from cartels.replication.regimes.checks.data import table_1
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.readings import UNCORRELATED, WRITTEN
from cartels.replication.regimes.experiments.summaries import Estimate
from cartels.replication.regimes.prose.findings import presentable
from cartels.replication.regimes.prose.posterior import quote, quote_interval, survivors
from cartels.replication.regimes.tables import label, printed
from cartels.replication.regimes.tables.readings import cells, matches, mean_changes
from cartels.report import Page
from cartels.report.published import published

READING = "uncorrelated shocks, a reading that we chose for its fit"
NO_REGIMES = (
    "These data give no good reason to speak of two regimes, so nothing on this page is a finding "
    "of collusion. That does not rule a cartel out."
)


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
            f"{two_stage.price_effect:+.0%}."
        )
    text = "Given two regimes, maximum likelihood puts the dearer one's price "
    text += f"{fit.estimates['price_effect']:.0%} above the other's. "
    if test.rejects:
        text += "A test rejects a single regime, but cannot show that collusion is the cause."
    else:
        text += "Prices and quantities alone do not establish those regimes."
    if data.reported is not None:
        alike = ((fit.probabilities > 0.5) == data.reported).mean()
        text += f" The dates agree with the reports of collusion in {alike:.0%} of the periods."
    if page.applies:
        quoted = published("regimes")["porter"]
        gap = max(abs(fit.estimates[n] - v) / fit.standard_errors[n] for n, v in quoted.items())
        text += f" Our data {'match' if table_1(data)[0].holds else 'miss'} the paper's Table 1, "
        text += f"and the two estimates that it quotes from Porter lie within {gap:.1f} standard "
        text += "errors of ours."
    return text


def posterior(page: Page, test: RegimeTest, run: Posterior, tables: dict[str, Estimate]) -> str:
    """`tables` are Table 2 as written and with uncorrelated shocks, if the page applies."""
    if not presentable(page, test):
        return NO_REGIMES
    effect, low, high = quote_interval(page, run, "price_effect", 0, scale=100)
    count = quote(page, "collusive_periods", summaries.collusive_periods(run), 0)
    text = (
        f"Given two regimes and independent periods, the collusive price is {effect}% higher (95% "
        f"interval {low}% to {high}%). Collusion is the likelier regime in {count} of "
        f"{len(run.probabilities)} periods."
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
            f" With the priors as printed, {free} of {cells()[0].size} cells of the paper's Table "
            f"2 match, and the supply slope is {steep} against its {theirs:.2f}. With {READING}, "
            f"{diagonal} match and the slope is {flat}."
        )
    return text + _caution(page, run)


def inference(page: Page, test: RegimeTest, run: Posterior, reading: Posterior | None) -> str:
    """The `reading` has uncorrelated shocks, and is there if the page applies."""
    if not presentable(page, test):
        return NO_REGIMES
    if "monopoly_gap" not in run.draws:
        text = "These priors allow inelastic demand, so there is no monopoly price to compare with."
    elif reading:
        text = "The paper finds the collusive price below the monopoly price. With its priors as "
        text += f"printed, {_monopoly(run)}; with {READING}, {_monopoly(reading)}."
    else:
        text = f"Under these priors, {_monopoly(run)}."
    changes = quote(page, "switches", summaries.mean(run.draws["switches"]), 0)
    text += f" The regime changes about {changes} times"
    text += f" (the paper's mean is {mean_changes():.0f})" if page.applies else ""
    if test.rejects:
        text += ", and a test that allows for persistent shocks rejects a single regime."
    else:
        text += ", but a test that allows for persistent shocks neither confirms nor refutes two "
        text += "regimes."
    return text + _caution(page, run)


def beyond(
    page: Page,
    test: RegimeTest,
    samplers: dict[str, Posterior],
    varied: dict[str, Posterior],
    markov: Posterior | None,
) -> str:
    if not presentable(page, test):
        return NO_REGIMES
    text = survivors(page, samplers, varied).replace("**", "")
    if page.applies:
        text += " The paper's printed sampling steps omit a Jacobian, though its Table 2 suggests "
        text += "that the slip is in the text alone."
    if markov:
        war = quote_interval(page, markov, "war_length", 0)[0]
        text += f" If regimes may persist, a price war is expected to last about {war} periods."
    return text


def _monopoly(run: Posterior) -> str:
    if summaries.excludes_zero(run, "monopoly_gap"):
        return "our 95% interval excludes monopoly pricing"
    return "we cannot rule out monopoly pricing"


def _caution(page: Page, run: Posterior) -> str:
    if page.settings.sampler == "printed":
        return " The printed sampler omits a Jacobian, so these draws are not the posterior."
    return "" if run.converged else " The chains have not converged, so do not rely on this."
