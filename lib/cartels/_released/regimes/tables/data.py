"""The data and the classical estimates."""

from collections.abc import Mapping

import pandas as pd

from cartels.regimes.classical import MaximumLikelihood, TwoStage
from cartels.regimes.dataset import MarketData
from cartels.regimes.system import reported_names
from cartels.replication.regimes.experiments.paper import SLOPES, label, printed
from cartels.report.published import published

SHOCKS = {True: "correlated shocks", False: "uncorrelated shocks"}


def with_paper(ours: pd.DataFrame, theirs: pd.DataFrame) -> pd.DataFrame:
    """Each of our rows above the paper's, where it has one."""
    rows = {}
    for name, row in ours.iterrows():
        rows[name] = row
        if name in theirs.index:
            rows[f"{name}, paper"] = theirs.loc[name, ours.columns]
    return pd.DataFrame(rows).T


def summary_statistics(data: MarketData, paper: bool = False) -> pd.DataFrame:
    """Table 1, with the printed rows if `paper`."""
    table = data.table[data.columns.numeric].agg(["mean", "std", "min", "max"]).T
    table = table.rename(columns={"std": "s.d."})
    return with_paper(table, printed("table_1")) if paper else table


def classical(
    two_stage: TwoStage, fit: MaximumLikelihood | None, porter: bool = False, robust: bool = False
) -> pd.DataFrame:
    """2SLS and any `fit`, with their standard errors and, if `porter`, the two quoted from him."""
    columns: dict[str, pd.Series] = {}
    for name, result in (("2SLS", two_stage), ("ML", fit)):
        if result:
            columns |= {name: result.estimates, f"{name} s.e.": result.standard_errors}
            if robust:
                columns[f"{name} robust s.e."] = result.robust_standard_errors
    if porter:
        columns["Porter's ML"] = pd.Series(published("regimes")["porter"])
    table = pd.DataFrame(columns)
    rows = [*reported_names(list(two_stage.estimates.index)), "collusion_share", "price_effect"]
    return table.reindex(rows).dropna(how="all").rename(index=label)


def both_fits(fits: Mapping[bool, MaximumLikelihood | None], porter: bool) -> pd.DataFrame:
    """The `fits` by whether their shocks may be correlated and, if `porter`, his quoted values."""
    columns = {
        SHOCKS[correlated]: {
            **fit.estimates[[*SLOPES, "price_effect"]].rename(label),
            "log-likelihood": fit.log_likelihood,
        }
        for correlated, fit in fits.items()
        if fit
    }
    if porter:
        columns["Porter's ML"] = {label(n): v for n, v in published("regimes")["porter"].items()}
    return pd.DataFrame(columns)
