"""How a claim in words becomes a margin, a verdict and a row in the table of readings."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from cartels.replication.rjv.experiments.comparison import Comparison
from cartels.replication.rjv.experiments.readings import FIRST, READINGS
from cartels.report import Check, Diagnostic
from cartels.report.text import number

NOISE = 1e-6  # above the solvers' error; a smaller margin is a tie, which supports no claim
HORIZON = "the long run is the last period that we plot; the paper names no horizon"

Level = Callable[[str], np.ndarray]  # a Comparison's `final` or its `limit`


class Margins:
    """By how much a claim holds in each of its cases. Keywords name and label the axes."""

    def __init__(self, values: Any, **axes: Sequence[Any]) -> None:
        self.axes = axes
        values = np.reshape(values, [len(labels) for labels in axes.values()]).astype(float)
        self.values = np.where(np.abs(values) <= NOISE, 0.0, values)

    @property
    def smallest(self) -> float:
        return float(self.values.min())

    @property
    def hold(self) -> bool:
        return self.smallest > 0

    def __str__(self) -> str:
        if np.isnan(self.smallest):
            return "undefined"
        text = f"margin {self.smallest:+.3g}"
        if self.hold or self.values.size == 1:
            return text
        failures = np.nonzero(self.values <= 0)
        if failures[0].size == self.values.size:
            return f"{text}; fails in all {self.values.size:,} cases"
        where = "; ".join(
            f"{name} = {_listed(labels, np.unique(failed))}"
            for (name, labels), failed in zip(self.axes.items(), failures, strict=True)
        )
        return f"{text}; fails in {failures[0].size:,} of {self.values.size:,} cases ({where})"


def _listed(labels: Sequence[Any], chosen: np.ndarray) -> str:
    """The chosen labels, with runs of periods or costs shortened to 3–7."""
    if not isinstance(labels, range):
        return ", ".join(number(labels[i]) for i in chosen)
    runs = [
        [labels[i] for _, i in run] for _, run in groupby(enumerate(chosen), lambda p: p[1] - p[0])
    ]
    return ", ".join(f"{run[0]}–{run[-1]}" if run[1:] else f"{run[0]}" for run in runs)


def by_period(study: Comparison, margins: np.ndarray, spillovers: Sequence[float]) -> Margins:
    """Margins indexed [spillover, period], less period 0, when all environments are alike."""
    return Margins(margins[..., 1:], γ=spillovers, t=range(1, study.periods + 1))


@dataclass(frozen=True)
class Claim:
    """It holds when every margin that `measure` finds is positive; `rule` says what they are."""

    exhibit: str
    statement: str
    rule: str
    measure: Callable[[Any], Margins]
    why: str = ""  # the best-supported reason, should it fail
    reading: str = ""

    def check(self, subjects: Mapping[str, Any]) -> Check:
        """The verdict as written, or else under the first reading that rescues the claim."""
        margins, reading = self.measure(subjects[FIRST]), self.reading
        others = {name: self.measure(subjects[name]) for name in READINGS if name in subjects}
        tried = [name for name in others if not np.array_equal(others[name].values, margins.values)]
        differing = [name for name in tried if others[name].hold != margins.hold]
        if margins.hold:
            listed = ", ".join(differing).lower()
            note = listed and f"It would fail under these readings: {listed}."
        elif differing:
            note = f"Without that reading: {margins}. {self.why}"
            margins = others[differing[0]]
            reading = "; ".join(filter(None, [reading, READINGS[differing[0]]]))
        else:
            note = f"{self.why} Readings tried in vain: {', '.join(tried).lower()}."
        return Check.claim(
            self.exhibit,
            self.statement,
            holds=margins.hold,
            ours=str(margins),
            rule=f"a positive margin, which is {self.rule}",
            reading=reading,
            note=note.strip(),
        )


def long_run(
    exhibit: str,
    statement: str,
    rule: str,
    measure: Callable[[Comparison, Level], Margins],
    why: str = "",
) -> list[Claim]:
    """A claim about the long run, judged at the horizon and again in the exact limit."""
    return [
        Claim(
            exhibit,
            f"{statement}, at the horizon",
            rule,
            lambda s: measure(s, s.final),
            why,
            HORIZON,
        ),
        Claim(exhibit, f"{statement}, in the limit", rule, lambda s: measure(s, s.limit), why),
    ]


def readings_table(claims: Iterable[Claim], subjects: Mapping[str, Any]) -> pd.DataFrame:
    """The smallest margin under every reading, for each claim that fails as written."""
    rows = {
        f"{claim.exhibit}: {claim.statement}": [
            claim.measure(s).smallest for s in subjects.values()
        ]
        for claim in claims
        if not claim.measure(subjects[FIRST]).hold
    }
    return pd.DataFrame(rows, index=[*subjects], dtype=float).T.rename_axis("Claim")


def convergence(*studies: Comparison) -> Diagnostic:
    """The worst residual among all the solutions."""
    worst = max(solution.residual for study in studies for solution in study.solutions.values())
    return Diagnostic.at_most("Largest relative residual of a Bellman equation", worst, 1e-9)
