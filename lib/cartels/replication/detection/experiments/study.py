"""One task over several configurations, under both readings of buyers' variance."""

import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import product
from typing import Any, Self

import pandas as pd

from cartels.detection.grid import NODES, Method, Nodes
from cartels.detection.model import Model
from cartels.detection.solver import Solution, solve
from cartels.errors import CartelsWarning, warn
from cartels.replication.detection.experiments.configurations import CONFIGURATIONS
from cartels.report.checks import Diagnostic
from cartels.report.reuse import once_per_build

WRITTEN, DEVIATION = "As written", "As s.d."
READINGS = {"variance": WRITTEN, "standard deviation": DEVIATION}
YOURS = "Your setting"
SPREADS = {reading: spread for spread, reading in READINGS.items()}


@once_per_build
def _solve(model: Model, method: Method, nodes: Nodes) -> Solution:
    return solve(model, method, nodes=nodes)


class Study:
    """`model` as the benchmark, with the paper's modifications. Each is solved when first used."""

    def __init__(self, model: Model, method: Method, nodes: Nodes | None = None) -> None:
        self.model, self.method, self.nodes = model, method, nodes
        self.reading = READINGS[model.buyer_spread]
        self.readings = sorted(SPREADS, key=lambda reading: reading != self.reading)
        # What a reader is to see for the configuration "Benchmark".
        self.name = "Benchmark" if model == Model(buyer_spread=model.buyer_spread) else YOURS
        self._solved: dict[Model, Solution] = {}
        self._done: dict[tuple[Any, ...], Any] = {}
        self._reported: set[tuple[str, str]] = set()

    def knowing(self, solution: Solution) -> Self:
        """Take over a solution by this study's method, so as not to solve its model again."""
        self._solved[solution.model] = solution
        return self

    def solution(self, name: str = "Benchmark", reading: str | None = None) -> Solution:
        spread = SPREADS[reading or self.reading]
        model = self.model.replace(**CONFIGURATIONS[name], buyer_spread=spread)
        if model not in self._solved:
            self._solved[model] = _solve(model, self.method, self.nodes or NODES[self.method])
        return self._solved[model]

    def each(
        self, task: Callable[..., Any], names: Iterable[str] = CONFIGURATIONS, **arguments: Any
    ) -> pd.DataFrame:
        """`task(solution, **arguments)`, stacked by reading and configuration.

        The model's own reading comes first. No task is done twice, and like warnings are gathered.
        """
        results, strays = {}, defaultdict(list)
        for reading, name in product(self.readings, names):
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", CartelsWarning)
                if (key := (task, reading, name, *arguments.items())) not in self._done:
                    self._done[key] = task(self.solution(name, reading), **arguments)
            results[reading, name] = self._done[key]
            for what in (str(warning.message).split(" (")[0] for warning in caught):
                if (what, name) not in self._reported:
                    self._reported.add((what, name))
                    strays[what].append(self.name if name == "Benchmark" else name)
        for what, where in strays.items():
            warn(f"{what}. Seen with the {self.method} method in: {'; '.join(where)}.")
        levels = ["reading", "configuration"]
        if isinstance(results[reading, name], pd.Series):
            return pd.DataFrame(results).T.rename_axis(levels)
        return pd.concat(results, names=levels)

    def named(self, table: pd.DataFrame) -> pd.DataFrame:
        """`table` for a reader: only the paper's own model is called the benchmark."""
        return table.rename(index={"Benchmark": self.name})

    def diagnostics(self) -> list[Diagnostic]:
        """How well the models used so far are solved, at their nodes."""
        worst = max(s.residual / abs(s.at_nodes).max() for s in self._solved.values())
        statement = f"Bellman residual at the nodes, over V ({self.method})"
        return [Diagnostic.at_most(statement, worst, 1e-8)]
