"""Tables made from draws. Each comes as an `Estimate`: values, and their drift."""

import pandas as pd

from cartels.regimes.classical import MaximumLikelihood
from cartels.regimes.posterior import Posterior
from cartels.regimes.system import reported_names
from cartels.replication.regimes.experiments import summaries
from cartels.replication.regimes.experiments.paper import label, printed
from cartels.replication.regimes.experiments.summaries import Estimate, join
from cartels.report.published import published


def distribution(posterior: Posterior) -> Estimate:
    """Table 2."""
    return summaries.distribution(posterior.draws)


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
