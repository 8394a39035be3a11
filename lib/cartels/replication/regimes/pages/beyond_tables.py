"""The tables of the last notebook. Each comes as an `Estimate`: values, and their drift."""

from collections.abc import Callable

import pandas as pd

from cartels.regimes.classical import MaximumLikelihood
from cartels.regimes.posterior import Posterior
from cartels.regimes.system import reported_names
from cartels.replication.regimes.checks.posterior import cells, matches
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.paper import SLOPES, label, mean_changes, printed
from cartels.replication.regimes.experiments.summaries import Estimate, join
from cartels.report.published import published

# Now and then a printed chain spends a while on a lower peak of the likelihood. A run without such
# a visit understates its own error, so tables that compare the samplers allow this much more drift.
EXCURSIONS = 3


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
            **_monopoly_gap(run.draws),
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
        return medians | {"price effect, %": _percent(run), **_monopoly_gap(run.draws)}

    table = _by_run(runs, row)
    if fit:
        found = [*fit.estimates[list(SLOPES)], 100 * fit.estimates["price_effect"]]
        table.value.loc["maximum likelihood"] = pd.Series(found, table.value.columns[: len(found)])
    return table


def remaining(runs: dict[str, pd.DataFrame]) -> Estimate:
    """For the paper and each set of draws: β₁, the fit to Table 2's other rows, Λ and Δ."""
    rows, slope = {}, label("supply_slope")
    for title, draws in runs.items():
        table = summaries.distribution(draws)
        rows[title] = join(
            {
                "β1 mean": table.at(slope, "mean"),
                "β1 s.d.": table.at(slope, "s.d."),
                "other cells": matches(table).apply(lambda part: part.drop(slope).sum()),
                **_monopoly_gap(draws),
                "changes": summaries.mean(draws["switches"]),
            }
        )
    value, drift = join(rows, rows["exact"].value.index)
    drift.loc[drift.index.str.startswith("printed")] *= EXCURSIONS
    paper, others = published("regimes"), cells()[0].drop(slope).size
    moments = cells()[0].loc[slope, ["mean", "s.d."]]
    theirs = [*moments, others, *paper["monopoly_gap"], mean_changes()]
    return Estimate(pd.concat([pd.DataFrame([theirs], ["paper"], value.columns), value]), drift)


def _monopoly_gap(draws: pd.DataFrame) -> dict[str, Estimate]:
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
