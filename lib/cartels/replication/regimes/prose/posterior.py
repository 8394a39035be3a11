"""What the posterior says."""

from collections.abc import Iterable

import pandas as pd

from cartels.regimes.classical import MaximumLikelihood
from cartels.regimes.posterior import HIGHEST_R_HAT, Posterior
from cartels.replication.regimes import tables
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.summaries import Estimate
from cartels.report import Page, literal


def quote(page: Page, name: str, number: Estimate, decimals: int = 2) -> str:
    """Record a Monte Carlo result, and return it as text."""
    return page.result(name, number.value, decimals, drift=number.drift)


def quote_interval(
    page: Page, posterior: Posterior, name: str, decimals: int = 2, scale: float = 1
) -> list[str]:
    """Record and return the median, and the ends of the 95% HPD interval, times `scale`."""
    row = summaries.intervals(posterior.draws, [name]).apply(lambda part: scale * part)
    return [quote(page, f"{name}_{end}", row.at(name, end), decimals) for end in row.value]


def restrictions(fit: MaximumLikelihood | None, elastic_demand: bool = True) -> str:
    """Whether the priors rule out what maximum likelihood finds."""
    if fit is None:
        return ""
    outside = {
        f"α₁ < {'−1' if elastic_demand else 0}": fit.estimates["demand_elasticity"]
        >= -elastic_demand,
        "β₁ > 0": fit.estimates["supply_slope"] <= 0,
    }
    if not (broken := " and ".join(rule for rule, fails in outside.items() if fails)):
        return "The slopes that maximum likelihood finds lie within the priors' bounds."
    return (
        f"The priors impose {broken}, which maximum likelihood does not find. In that respect "
        "the posterior reflects an assumption, and not the data."
    )


def mixing(runs: dict[str, Posterior]) -> str:
    """In which runs the chains agree on β₁."""
    r_hats = {title: run.diagnostics.loc["supply_slope", "r_hat"] for title, run in runs.items()}
    good = [title for title in runs if r_hats[title] <= HIGHEST_R_HAT]
    poor = [title for title in runs if title not in good]
    text = f"The chains agree on β₁ under {_listed(good)}. " if good else ""
    if poor:
        text += f"**The chains have not converged under {_listed(poor)}**, so those numbers "
        text += "still depend on where the chains began."
    return text


def resemblance(means: pd.DataFrame) -> str:
    """Which column of `tables.means` comes nearest to the paper's."""
    spread = tables.printed("table_2")["s.d."].rename(index=tables.label)
    gaps = means.drop(columns="paper").sub(means["paper"], axis=0).div(spread, axis=0).abs()
    nearest = gaps.mean().idxmin()
    missed = gaps.index[gaps[nearest] > 0.5]
    text = f"The run nearest to the paper's column is {_listed([nearest])}. "
    if len(missed):
        text += f"Even it misses {_listed(missed)} by over half of the paper's standard deviation. "
    return text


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


def _listed(names: Iterable[str]) -> str:
    *first, last = (f"“{literal(name)}”" for name in names)
    return f"{', '.join(first)} and {last}" if first else last
