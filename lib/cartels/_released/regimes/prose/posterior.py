"""What the posterior says."""

import pandas as pd

from cartels.regimes.classical import MaximumLikelihood
from cartels.replication.regimes.experiments.paper import label, printed
from cartels.report import listed, literal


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


def resemblance(means: pd.DataFrame) -> str:
    """Which column of `tables.means` comes nearest to the paper's."""
    spread = printed("table_2")["s.d."].rename(index=label)
    gaps = means.drop(columns="paper").sub(means["paper"], axis=0).div(spread, axis=0).abs()
    nearest = gaps.mean().idxmin()
    missed = gaps.index[gaps[nearest] > 0.5]
    text = f"The run nearest to the paper's column is “{literal(nearest)}”. "
    if len(missed):
        names = listed(f"“{literal(name)}”" for name in missed)
        text += f"Even it misses {names} by over half of the paper's standard deviation. "
    return text
