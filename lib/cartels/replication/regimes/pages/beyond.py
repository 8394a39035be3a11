"""What the last notebook says."""

from cartels.regimes.dataset import MarketData
from cartels.regimes.posterior import HIGHEST_R_HAT, Posterior
from cartels.regimes.single_regime import RegimeTest
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.readings import REWEIGHTED
from cartels.replication.regimes.experiments.summaries import Estimate, quote, quote_interval
from cartels.replication.regimes.pages.cautions import BLURRED, NO_REGIMES, own_market, presentable
from cartels.replication.regimes.pages.regime_words import words_for
from cartels.report import Page, listed


def mixing(runs: dict[str, Posterior]) -> str:
    """In which runs the chains agree on β₁."""
    r_hats = {
        f"“{name}”": run.diagnostics.loc["supply_slope", "r_hat"] for name, run in runs.items()
    }
    good = [title for title in r_hats if r_hats[title] <= HIGHEST_R_HAT]
    poor = [title for title in r_hats if title not in good]
    text = f"The chains agree on the supply slope under {listed(good)}. " if good else ""
    if poor:
        text += f"**The chains have not converged under {listed(poor)}**, so those numbers "
        text += "still depend on where the chains began."
    return text


def remaining(page: Page, table: Estimate, effective: float) -> str:
    """What `beyond_tables.remaining` shows, given a printed chain's `effective` draws of β₁."""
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
        "such a chain can understate its spread; the last two rows show two of ours. But [no rerun]"
        "(posterior.ipynb#table-c) is as narrow as the paper's, so we cannot explain that range."
    )


def spells(page: Page, runs: dict[str, Posterior]) -> str:
    """How long each regime lasts. `runs` have independent regimes, and then Markov ones."""
    _, markov = runs.values()
    words = words_for(page)
    war, shortest, longest = quote_interval(page, markov, "war_length", 1)
    peace = quote_interval(page, markov, "collusion_length", 1)[0]
    effect, low, high = quote_interval(page, markov, "price_effect", 0, scale=100)
    before, after = (
        quote(page, f"switches, {title}", summaries.mean(run.draws["switches"]), 1)
        for title, run in runs.items()
    )
    return (
        f"**A {words.cheap_spell} is expected to last {war} periods** (95% interval {shortest} to "
        f"{longest}), and a {words.dear_spell} {peace}. The regime changes "
        f"{after} times, against {before} if regimes are independent. The price effect is "
        f"{effect}% ({low}% to {high}%)."
    )


def survivors(page: Page, samplers: dict[str, Posterior], varied: dict[str, Posterior]) -> str:
    """How far the supply slope, the price effect and the monopoly test vary across all runs."""
    runs, ends = samplers | varied, []
    for name, scale, decimals in (("supply_slope", 1, 2), ("price_effect", 100, 0)):
        medians = {t: summaries.median(scale * run.draws[name]) for t, run in runs.items()}
        values, drifts = summaries.join(medians)
        for end in ("min", "max"):
            extreme = Estimate(values.agg(end), drifts.max())
            ends.append(quote(page, f"{name}_{end}", extreme, decimals))
    gaps = [run for run in runs.values() if "monopoly_gap" in run.draws]
    rejects = {summaries.excludes_zero(run, "monopoly_gap") for run in gaps}
    if not rejects:
        monopoly = ""
    elif len(rejects) > 1:
        monopoly = "**Only some runs rule out monopoly pricing.**"
    else:
        monopoly = f"{'Every' if rejects.pop() else 'No'} run rules out monopoly pricing."
    if not all(run.converged for run in varied.values()):
        monopoly += " Under some priors the chains have not converged: see the foot of the page."
    return (
        f"Across the samplers and priors tried here, **the price gap between two assumed regimes "
        f"is {ends[2]}% to {ends[3]}%**, and the median supply slope runs from {ends[0]} to "
        f"{ends[1]}. {monopoly}"
    )


def answer(
    page: Page,
    data: MarketData,
    test: RegimeTest,
    samplers: dict[str, Posterior],
    varied: dict[str, Posterior],
    markov: Posterior | None,
) -> str:
    if not presentable(page, test):
        return NO_REGIMES
    text = survivors(page, samplers, varied).replace("**", "")
    if page.applies:
        text += " With correlated shocks, the data say little about supply. The paper's printed "
        text += "sampler omits a Jacobian, though its Table 2 suggests a slip in the text alone."
    if markov:
        war = quote_interval(page, markov, "war_length", 1)[0]
        spell = words_for(page).cheap_spell
        text += f" If regimes may persist, a {spell} is expected to last {war} periods."
    if not samplers["collapsed"].distinct:
        text += BLURRED
    return text + own_market(page, data)
