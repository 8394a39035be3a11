"""How far the answers depend on the grid: the appendix's cases, and grids beyond them."""

from math import ceil

import pandas as pd

from cartels.detection.grid import Nodes
from cartels.detection.paths import deterministic_path
from cartels.detection.solver import solve
from cartels.replication.detection.experiments.configurations import (
    BY_COST_VARIANCE,
    BY_MEMORY,
    BY_PATIENCE,
    CASES,
)
from cartels.replication.detection.experiments.measures import landmarks, phases_and_later
from cartels.replication.detection.experiments.study import Study

PERIODS = 140  # of a deterministic path
ACCURATE = 1e-3  # the largest error, relative to V, of a solution that we call converged
COMPARED = list(dict.fromkeys(BY_COST_VARIANCE + BY_MEMORY + BY_PATIENCE))


def cases(paper: Study) -> pd.DataFrame:
    """Deterministic paths by reading, case and m⁰: the appendix singles out m⁰ = −1."""
    paths = {}
    for case, nodes in CASES.items():
        study = paper if case == "I" else Study(paper.model, "collocation", nodes)
        for start in (-1, 0, 1):
            expectation = start * 0.4 * paper.model.max_price_change
            paths[case, expectation] = study.each(
                deterministic_path, ["Benchmark"], periods=PERIODS, expectation=expectation
            ).droplevel(["configuration", -1])
    return pd.concat(paths, names=["case", "start"]).reset_index()


def gaps(paths: pd.DataFrame) -> pd.DataFrame:
    """The largest difference from Case I's price, by reading and case, for each m⁰."""
    prices = paths.pivot(index=["reading", "start", "period"], columns="case", values="price")
    gap = prices.sub(prices["I"], axis=0).abs().groupby(["reading", "start"]).max()
    table = gap.stack().unstack("start").loc[paths.reading.unique()].round(9)
    table = table.rename_axis(["Reading", "Case"])
    return table.rename(columns=lambda start: f"m⁰ = {start:g}".replace("-", "−"))


def refinements(paper: Study, fine: Study) -> pd.DataFrame:
    """The benchmark's landmarks as Case I is refined, and when converged."""
    model = paper.model
    step = max(model.price_step / 5, model.max_price_change / 500)
    p, x, c, m, k = (ceil(1.25 * count) for count in fine.solution().nodes)
    finer: Nodes = (p, x, c, m, k)
    solutions = {
        "Case I": paper.solution(),
        "Case I, finer price steps": solve(model.replace(price_step=step), "collocation"),
        "17 nodes in L": solve(model, "collocation", nodes=(6, 5, 5, 5, 17)),
        "12 nodes in P": solve(model, "collocation", nodes=(12, 5, 5, 5, 5)),
        "Both": solve(model, "collocation", nodes=(12, 5, 5, 5, 17)),
        "Converged": fine.solution(),
        "Converged, finer still": solve(model, "converged", nodes=finer),
    }
    rows = {name: landmarks(solution, PERIODS) for name, solution in solutions.items()}
    return pd.DataFrame(rows).T.rename_axis("Grid")


def evidence(study: Study, runs: int, seed: int) -> pd.DataFrame:
    """Every measure that Results 1 to 4 rest on, for the configurations that they compare."""
    found = study.each(phases_and_later, COMPARED, runs=runs, seed=seed)
    return found.join(study.each(landmarks, COMPARED, periods=PERIODS).overshoot)
