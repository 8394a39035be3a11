"""The notebooks' tables."""

from collections.abc import Iterable, Mapping
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from cartels.replication.rjv.checks.common import NOISE, readings_table
from cartels.replication.rjv.checks.transients import periods_cheaper, profit_ratios
from cartels.replication.rjv.experiments.comparison import (
    REGIMES,
    Comparison,
    Grid,
    compare,
)
from cartels.replication.rjv.experiments.starts import ANY, Gap, costs, outlook
from cartels.replication.rjv.pages.beyond import by_state, policy_table
from cartels.replication.rjv.sections import Environments
from cartels.report import Claim
from cartels.report.published import published

policy = policy_table
SHARING = ("None (R&D)", "Partial (low)", "Partial (high)", "Complete (RJV)")


def _environments(study: Comparison) -> pd.MultiIndex:
    return pd.MultiIndex.from_product([REGIMES, study.spillovers], names=["Regime", "γ"])


def environments(settings: Environments) -> pd.DataFrame:
    """Table 1."""
    kinds = "R&D", "low-spillover", "high-spillover", "RJV"
    columns = {
        "γ": settings.spillovers,
        "Each firm chooses": [f"{kind} competition" for kind in kinds],
        "Chosen jointly": [f"{kind} cartel" for kind in kinds],
    }
    return pd.DataFrame(columns, index=pd.Index(SHARING, name="Information sharing"))


def parameters(settings: Environments, paper: bool = False) -> pd.DataFrame:
    """Table 2, with the `paper`'s own values beside ours if asked."""
    fields = Environments.model_fields
    rows = [(name, fields[name].description, getattr(settings, name)) for name in fields]
    table = pd.DataFrame(rows, columns=["Parameter", "Meaning", "Value"])
    if paper:
        table["Paper"] = table["Parameter"].map(published("rjv")["table_2"])
    return table


def margins(claims: Iterable[Claim], subjects: Mapping[str, Any]) -> tuple[pd.DataFrame, str]:
    """`readings_table` with a narrow, numbered column for each claim, and the list of claims."""
    table = readings_table(claims, subjects).T.rename_axis("Setting")
    key = "\n".join(f"{n}. {claim}." for n, claim in enumerate(table, start=1))
    table.columns = [f"({n}) {claim.partition(':')[0]}" for n, claim in enumerate(table, start=1)]
    if not key:
        return table, "Here every claim holds as written."
    return table, f"These claims fail as written:\n\n{key}"


def horizons(subjects: Mapping[str, Comparison], outcome: str) -> pd.DataFrame:
    """An expected outcome at each horizon among the readings, and in the limit."""
    studies = [subjects[name] for name in ("Short horizon", "As written", "Long horizon")]
    columns = {f"t = {study.periods}": study.final(outcome).ravel() for study in studies}
    columns["Limit"] = studies[1].limit(outcome).ravel()
    return pd.DataFrame(columns, index=_environments(studies[1]))


def more_shocks(study: Comparison) -> pd.DataFrame:
    """Two statements that miss at the paper's δ, as cost shocks become more frequent."""
    rows = {}
    for delta in sorted({study.settings.cost_shock_probability, 0.3, 0.4, 0.5}):
        other = compare(study.settings.replace(cost_shock_probability=delta))
        ratios = profit_ratios(other)
        rows[delta] = periods_cheaper(other), ratios[0], ratios[-1]
    columns = ["Periods the RJV cartel is cheaper", "Profit ratio, γ = 0", "Profit ratio, γ = 1"]
    return pd.DataFrame(rows.values(), index=pd.Index(rows, name="δ"), columns=columns)


def welfare_levels(study: Comparison) -> pd.DataFrame:
    """Welfare at the horizon and in the limit, by the paper's measure and by the complete one."""
    measures = {"Printed": "printed_welfare", "Complete": "welfare"}
    moments = {f"t = {study.periods}": study.final, "limit": study.limit}
    columns = {
        f"{measure}, {moment}": moments[moment](measures[measure]).ravel()
        for measure, moment in product(measures, moments)
    }
    return pd.DataFrame(columns, index=_environments(study))


def one_industry(study: Comparison, gap: int) -> pd.DataFrame:
    """The last price and the gain in discounted welfare, from costs `gap` apart and from any."""
    found = [outlook(s, [gap, ANY], study.periods) for s in study.solutions.values()]
    starts: dict[Gap, str] = {
        gap: f"from {costs(study.settings.max_cost, gap)}",
        ANY: "uniform start",
    }
    columns = {}
    for start, name in starts.items():
        columns[f"Price, {name}"] = [own.prices[start][-1] for own in found]
        columns[f"Welfare gain (%), {name}"] = [own.gain(found[0], start) for own in found]
    return pd.DataFrame(columns, index=_environments(study))


def mean_gains(grid: Grid) -> pd.DataFrame:
    """The percentage gain in value over γ = 0, averaged over states, at each (α, δ)."""
    rows = {
        (*point, regime): dict(zip(study.spillovers[1:], gains[1:].mean((1, 2)), strict=True))
        for point, study in grid.items()
        for regime, gains in zip(REGIMES, study.value_gains, strict=True)
    }
    return pd.DataFrame(rows).T.rename(columns="γ = {}".format).rename_axis(["α", "δ", "Regime"])


def best_by_start(study: Comparison) -> pd.DataFrame:
    """From each start, the environment with the most discounted welfare, and the RJV cartel's lead.

    Environments are numbered from 0 as in `study.solutions`. A tie goes to the first.
    """
    complete, printed = (np.vstack([*study.discounted(m)]) for m in ("welfare", "printed_welfare"))
    return by_state(
        {
            "Best, complete": (complete > complete.max(axis=0) - NOISE).argmax(axis=0),
            "Best, printed": (printed > printed.max(axis=0) - NOISE).argmax(axis=0),
            "RJV cartel's lead": complete[-1] - complete[:-1].max(axis=0),
        }
    )


def by_corner(grid: Grid, outcome: str, gain: bool = False) -> pd.DataFrame:
    """The RJV's path of `outcome` in each regime, at each (α, δ)."""
    frames = {
        f"α = {alpha:g}, δ = {delta:g}": frame(study, outcome, gain).xs(
            1, axis="columns", level="γ"
        )
        for (alpha, delta), study in grid.items()
    }
    return pd.concat(frames, axis="columns")


def frame(study: Comparison, outcome: str, gain: bool = False) -> pd.DataFrame:
    """`study.path`, or its `gain` over no spillover, with a column for each environment."""
    path = study.path(outcome)
    rows = (path - path[:, :1] if gain else path).reshape(len(study.solutions), -1).T
    columns = pd.MultiIndex.from_tuples(study.solutions, names=["regime", "γ"])
    return pd.DataFrame(rows, columns=columns).rename_axis("period")
