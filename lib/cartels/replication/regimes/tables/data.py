"""The data and the classical estimates."""

import pandas as pd

from cartels.regimes.classical import MaximumLikelihood, TwoStage
from cartels.regimes.dataset import MarketData
from cartels.regimes.system import reported_names
from cartels.report.published import published

LABELS = {
    "demand_intercept": "α0",
    "demand_elasticity": "α1 elasticity",
    "supply_intercept": "β0",
    "supply_slope": "β1 slope",
    "collusion_effect": "β3 collusion",
    "collusion_share": "λ share",
    "price_effect": "price effect",
}
SLOPES = {"demand_elasticity": "α1", "supply_slope": "β1", "collusion_effect": "β3"}


def label(name: str) -> str:
    """A parameter under the paper's symbol."""
    side, _, shifter = name.partition(": ")
    return LABELS.get(name) or f"{'α2' if side == 'demand' else 'β2'} {shifter}"


def printed(table: str) -> pd.DataFrame:
    """The paper's "table_1" or "table_2"."""
    entry = published("regimes")[table]
    return pd.DataFrame(entry["rows"], entry["columns"], dtype=float).T


def summary_statistics(data: MarketData) -> pd.DataFrame:
    """Table 1."""
    table = data.table[data.columns.numeric].agg(["mean", "std", "min", "max"]).T
    return table.rename(columns={"std": "s.d."})


def classical(two_stage: TwoStage, fit: MaximumLikelihood, porter: bool) -> pd.DataFrame:
    """Both estimators with their standard errors and, if `porter`, the two quoted from him."""
    columns = {
        "2SLS": two_stage.estimates,
        "2SLS s.e.": two_stage.standard_errors,
        "ML": fit.estimates,
        "ML s.e.": fit.standard_errors,
    }
    if porter:
        columns["Porter's ML"] = pd.Series(published("regimes")["porter"])
    rows = [*reported_names(list(fit.estimates.index)), "collusion_share", "price_effect"]
    return pd.DataFrame(columns).loc[rows].rename(index=label)
