"""How far the paper's printed numbers would move if its one chain were run again.

A rerun is one chain of the paper's steps and length, with the Jacobian. They take minutes in all,
so their summary is stored. `python -m cartels.replication.regimes.experiments.reruns` rewrites it.
"""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import expit, logit

from cartels.numerics.parallel import streams, thread_map
from cartels.regimes.chain import EXTRAS, run_chain, set_up
from cartels.regimes.dataset import MarketData, load_jec
from cartels.regimes.options import Chains, Priors
from cartels.regimes.posterior import shortest_interval
from cartels.regimes.system import build_system, reported_names
from cartels.replication.regimes.experiments.paper import label
from cartels.replication.regimes.experiments.readings import DIAGONAL, UNCORRELATED, WRITTEN
from cartels.replication.regimes.experiments.summaries import QUANTILES
from cartels.report.published import published

FILE = Path(__file__).with_suffix(".csv")
PRIORS = {WRITTEN: Priors(), UNCORRELATED: DIAGONAL}
COUNT = 100  # under each of them
REACH = 3  # of a band, in standard deviations across the reruns
# Table 3 is one distribution, so its cells are pooled, as for a χ² test.
CLASSES = ((12, 17), (18, 21), (22, 25), (26, 29), (30, 33), (34, 48))


def rerun(data: MarketData, priors: Priors, rng: np.random.Generator) -> pd.DataFrame:
    """One chain's draws. The paper gives no start; ours has β₁ near its 2SLS estimate."""
    system, names = build_system(data, every_season=True)
    setup = set_up(system, names, priors, "printed with Jacobian", markov=False)
    draws = pd.DataFrame(run_chain(setup, Chains(), rng)[0], columns=[*names, *EXTRAS])
    elasticity = draws["demand_elasticity"]
    draws["monopoly_gap"] = np.log(elasticity / (elasticity + 1)) - draws["collusion_effect"]
    return draws


def numbers(draws: pd.DataFrame) -> pd.Series:
    """What the paper would print from these draws, by quantity and statistic."""
    levels = {column: level for column, level in QUANTILES.items() if 0 < level < 1}
    found = {}
    for name in reported_names(list(draws)):
        x = draws[name].to_numpy()
        values = [x.mean(), x.std(), *np.quantile(x, list(levels.values()))]
        for column, value in zip(["mean", "s.d.", *levels], values, strict=True):
            found[label(name), column] = value
    tail = published("regimes")["lower_tail"]["collusion_effect"]
    found["lower tail", "chance"] = (draws["collusion_effect"] <= tail).mean()
    found["gap", "low"], found["gap", "high"] = shortest_interval(draws["monopoly_gap"].to_numpy())
    found["changes", "mean"] = draws["switches"].mean()
    for low, high in CLASSES:
        found[f"{low} to {high} changes", "chance"] = draws["switches"].between(low, high).mean()
    return pd.Series(found).rename_axis(["quantity", "statistic"])


def summarize(runs: pd.DataFrame) -> pd.DataFrame:
    """For each column of `numbers`: the `centre` of the `runs`, and the ends of their band.

    Chances are taken in log-odds. The band of a standard deviation is the range of the runs: they
    are skewed, and the edge of a symmetric band would depend on the scale chosen.
    """
    rows, steps = {}, REACH * np.array([0, -1, 1])
    for key, x in runs.items():
        if key[1] == "s.d.":
            rows[key] = [x.mean(), x.min(), x.max()]
        elif key[1] == "chance":
            odds = logit(x.clip(0.00005, 0.99995))  # as far as the paper's digits go
            rows[key] = expit(odds.mean() + steps * odds.std())
        else:
            rows[key] = x.mean() + steps * x.std()
    table = pd.DataFrame(rows, ["centre", "low", "high"]).T
    return table.rename_axis(runs.columns.names)


def stored() -> dict[str, pd.DataFrame]:
    """`summarize` of COUNT reruns on the railroad data, as written and with uncorrelated shocks."""
    table = pd.read_csv(FILE, index_col=[0, 1, 2], encoding="utf-8")
    return {setting: table.xs(setting) for setting in PRIORS}


def replicate(priors: Priors, count: int = COUNT, seed: int = 0) -> pd.DataFrame:
    """The `numbers` of `count` reruns on the railroad data, with a row for each."""
    data = load_jec()
    found = thread_map(lambda rng: numbers(rerun(data, priors, rng)), streams(seed, count))
    return pd.DataFrame(found)


def write(runs: dict[str, pd.DataFrame]) -> None:
    table = pd.concat({name: summarize(found) for name, found in runs.items()}, names=["setting"])
    table.to_csv(FILE, float_format="%.5f", encoding="utf-8", lineterminator="\n")


if __name__ == "__main__":
    write({setting: replicate(priors) for setting, priors in PRIORS.items()})
