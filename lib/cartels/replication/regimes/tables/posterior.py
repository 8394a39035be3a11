"""Tables made from draws. Each comes as an `Estimate`: values, and their drift."""

from collections.abc import Callable

import pandas as pd

from cartels.regimes.classical import MaximumLikelihood
from cartels.regimes.posterior import Posterior
from cartels.regimes.system import reported_names
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.summaries import Estimate, join
from cartels.replication.regimes.tables.data import (
    SLOPES,
    label,
    printed,
)
from cartels.report.published import published

# Now and then a printed chain spends a while on a lower peak of the likelihood. A run without such
# a visit understates its own error, so tables that compare the samplers allow this much more drift.
EXCURSIONS = 3


def distribution(posterior: Posterior) -> Estimate:
    """Table 2."""
    names = reported_names(list(posterior.draws))
    return summaries.distribution(posterior.draws, names).apply(
        lambda part: part.rename(index=label)
    )


def moments(table: Estimate, fit: MaximumLikelihood | None, paper: bool) -> Estimate:
    """The means and standard deviations in `distribution`, beside the paper's and the ML's."""
    ours = table.apply(lambda part: part[["mean", "s.d."]].add_prefix("our "))
    columns = [ours.value]
    if paper:
        theirs = printed("table_2")[["mean", "s.d."]].add_prefix("paper's ")
        columns.insert(0, theirs.rename(index=label))
    if fit:
        both = pd.DataFrame({"ML": fit.estimates, "ML s.e.": fit.standard_errors})
        columns.append(both.loc[reported_names(list(both.index))].rename(index=label))
    return Estimate(pd.concat(columns, axis=1), ours.drift)


def switches(posterior: Posterior, paper: bool, reading: Posterior | None = None) -> Estimate:
    """Table 3: the paper's rows or, without the paper, the central 99% of the distribution.

    A `reading` with uncorrelated shocks gets a column of its own.
    """
    draws, theirs = posterior.draws["switches"], pd.Series(published("regimes")["table_3"])
    low, high = draws.quantile([0.005, 0.995], interpolation="nearest").astype(int)
    counts = pd.Index(theirs.index if paper else range(low, high + 1), name="changes")
    columns = {
        title: join({count: summaries.chance(run.draws["switches"] == count) for count in counts})
        for title, run in {"ours": posterior, "uncorrelated": reading}.items()
        if run
    }
    table = join(columns, counts).apply(lambda part: part.T)
    if paper:
        table.value.insert(0, "paper's", theirs)
    return table


def means(runs: dict[str, Posterior], paper: bool) -> Estimate:
    """Table 2's posterior means, with a column for each run."""
    names = reported_names(list(next(iter(runs.values())).draws))
    columns = {
        title: join({name: summaries.mean(run.draws[name]) for name in names})
        for title, run in runs.items()
    }
    value, drift = join(columns, names)
    table = Estimate(value.T, EXCURSIONS * drift.T)
    if paper:
        table.value.insert(0, "paper", printed("table_2")["mean"])
    return table.apply(lambda part: part.rename(index=label))


def conclusions(runs: dict[str, Posterior]) -> Estimate:
    """For each run, what the paper's conclusions rest on, and how well β₃ mixed."""

    def row(run: Posterior) -> dict[str, Estimate]:
        r_hat, effective = run.diagnostics.loc["collusion_effect"]
        return {
            "price effect, %": _percent(run),
            **monopoly_gap(run.draws),
            "changes": summaries.mean(run.draws["switches"]),
            # These two are themselves rough estimates.
            "R-hat": Estimate(r_hat, abs(r_hat - 1) + 0.01),
            "ESS": Estimate(effective, effective / 2),
        }

    value, drift = _by_run(runs, row)
    return Estimate(value, EXCURSIONS * drift)


def slopes(runs: dict[str, Posterior], fit: MaximumLikelihood | None = None) -> Estimate:
    """For each run, the medians of the slopes, of β₃ and of the price effect."""

    def row(run: Posterior) -> dict[str, Estimate]:
        medians = {SLOPES[name]: summaries.median(run.draws[name]) for name in SLOPES}
        return medians | {"price effect, %": _percent(run), **monopoly_gap(run.draws)}

    table = _by_run(runs, row)
    if fit:
        found = [*fit.estimates[list(SLOPES)], 100 * fit.estimates["price_effect"]]
        table.value.loc["maximum likelihood"] = pd.Series(found, table.value.columns[: len(found)])
    return table


def monopoly_gap(draws: pd.DataFrame) -> dict[str, Estimate]:
    """The ends of Λ's interval. Priors that allow inelastic demand have no Λ."""
    if "monopoly_gap" not in draws:
        return {}
    gap = summaries.intervals(draws, ["monopoly_gap"])
    return {"Λ from": gap.at("monopoly_gap", "low"), "Λ to": gap.at("monopoly_gap", "high")}


def _percent(run: Posterior) -> Estimate:
    return summaries.median(100 * run.draws["price_effect"])


def _by_run(
    runs: dict[str, Posterior], row: Callable[[Posterior], dict[str, Estimate]]
) -> Estimate:
    rows = {title: join(row(run)) for title, run in runs.items()}
    return join(rows, next(iter(rows.values())).value.index)
