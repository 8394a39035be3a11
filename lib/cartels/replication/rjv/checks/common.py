"""How a claim in words becomes a margin, which the shared rules then judge in every setting."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, Self

import numpy as np
import pandas as pd

from cartels.replication.rjv.experiments.comparison import Comparison
from cartels.replication.rjv.experiments.readings import ALL_READINGS, FIRST, HORIZONS
from cartels.report import Check, Claim, Diagnostic, Verdict
from cartels.report.checks import recorded
from cartels.report.text import number
from cartels.rjv.model import Primitives

NOISE = 1e-6  # above the solvers' error; a smaller margin is a tie, which supports no claim
OUR_HORIZON = "the paths end at our horizon; the paper gives no date, and at another this fails"


def scale(industry: Primitives) -> float:
    """The market's size over the paper's. Sums of money, and errors in them, grow in proportion."""
    return industry.market_size / Primitives.model_fields["market_size"].default


def money_noise(industry: Primitives) -> float:
    """NOISE for a sum of money, so that the unit in which consumers are counted makes no tie."""
    return NOISE * scale(industry)


class Margins:
    """By how much a claim holds in each of its cases: true if all are positive.

    One within `noise` of zero is a tie. Keywords name and label the axes.
    """

    def __init__(self, values: Any, noise: float = NOISE, /, **axes: Sequence[Any]) -> None:
        self.noise, self.axes = noise, axes
        values = np.reshape(values, [len(labels) for labels in axes.values()]).astype(float)
        self.values = np.where(np.abs(values) <= noise, 0.0, values)

    @property
    def smallest(self) -> float:
        return float(self.values.min())

    @property
    def failures(self) -> str:
        """Where the claim fails, if it has several cases."""
        failed = np.nonzero(np.atleast_1d(self.values <= 0))
        if not failed[0].size or self.values.size == 1:
            return ""
        if failed[0].size == self.values.size:
            return f"fails in all {self.values.size:,} cases"
        where = "; ".join(
            f"{name} = {_listed(labels, np.unique(chosen))}"
            for (name, labels), chosen in zip(self.axes.items(), failed, strict=True)
        )
        return f"fails in {failed[0].size:,} of {self.values.size:,} cases ({where})"

    def match(self, other: Self) -> bool:
        alike = self.values.shape == other.values.shape
        return alike and np.allclose(self.values, other.values, rtol=0, atol=self.noise)

    def __bool__(self) -> bool:
        return self.smallest > 0

    def __str__(self) -> str:
        if np.isnan(self.smallest):
            return "undefined"
        return "; ".join(filter(None, [f"margin {self.smallest:+.3g}", self.failures]))


def _listed(labels: Sequence[Any], chosen: np.ndarray) -> str:
    """The chosen labels, with runs of periods or costs shortened to 3–7."""
    if not isinstance(labels, range):
        return ", ".join(number(labels[i]) for i in chosen)
    runs = [
        [labels[i] for _, i in run] for _, run in groupby(enumerate(chosen), lambda p: p[1] - p[0])
    ]
    return ", ".join(f"{run[0]}–{run[-1]}" if run[1:] else f"{run[0]}" for run in runs)


def in_money(study: Comparison, values: Any, **axes: Sequence[Any]) -> Margins:
    """Margins that are differences in profit, surplus or welfare."""
    return Margins(values, money_noise(study.settings), **axes)


def by_period(
    study: Comparison, margins: np.ndarray, spillovers: Sequence[float], money: bool = False
) -> Margins:
    """Margins indexed [spillover, period], less period 0, when all environments are alike."""
    noise = money_noise(study.settings) if money else NOISE
    return Margins(margins[..., 1:], noise, γ=spillovers, t=range(1, study.periods + 1))


def mean(study: Comparison, outcome: str) -> np.ndarray:
    """An expected outcome averaged over periods, again less period 0."""
    return study.path(outcome)[..., 1:].mean(axis=-1)


def positive(
    exhibit: str,
    statement: str,
    rule: str,
    measure: Callable[[Any], Margins],
    gap: str = "",
    **fields: Any,
) -> Claim:
    """The claim that every margin found by `measure` is positive; `rule` says what they are."""
    rule = f"a positive margin, which is {rule}"
    return Claim(exhibit, statement, rule, lambda subject: _outcome(measure(subject)), gap, fields)


def _outcome(margins: Margins) -> tuple[Margins, float]:
    return margins, margins.smallest


def margins_of(claim: Claim, subjects: Mapping[str, Any]) -> dict[str, Margins]:
    """The margins of a `positive` claim in each setting."""
    return {name: claim.test(subject)[0] for name, subject in subjects.items()}


def verdict(claim: Claim, margins: Mapping[str, Margins], readings: Mapping[str, str]) -> Check:
    """The check of a `positive` claim. A reading counts as tried only if it moves a margin.

    Our horizon is itself a reading for a claim that fails at one of the other HORIZONS.
    """
    written = margins[FIRST]
    defined = {n: m for n, m in margins.items() if n == FIRST or not np.isnan(m.smallest)}
    tried = {n: readings[n] for n, m in defined.items() if n in readings and not m.match(written)}
    gap = " ".join(
        filter(None, [written.failures and f"As written it {written.failures}.", claim.gap])
    )
    check = replace(claim, test=_outcome, gap=gap).check(defined, tried)
    if written and not all(defined.get(name, written) for name in HORIZONS):
        reading = "; ".join(filter(None, [check.reading, OUR_HORIZON]))
        update = {"verdict": Verdict.READING, "reading": reading, "written": check}
        check = check.model_copy(update=update)
    turns = ", ".join(
        f"{n.lower()} ({number(m.smallest)})"
        for n, m in defined.items()
        if bool(m) != bool(written)
    )
    remark = turns and f"It {'fails' if written else 'holds'} in these settings: {turns}."
    return check.model_copy(update={"note": f"{check.note} {remark}".strip()})


def judge(
    claims: Iterable[Claim], subjects: Mapping[str, Any], readings: Mapping[str, str] = ALL_READINGS
) -> list[Check]:
    """The `verdict` on each claim."""
    return [verdict(claim, margins_of(claim, subjects), readings) for claim in claims]


def readings_table(claims: Iterable[Claim], subjects: Mapping[str, Any]) -> pd.DataFrame:
    """The smallest margin in every setting, for each claim that fails as written."""
    rows = {
        f"{claim.exhibit}: {claim.statement}": [
            margins.smallest for margins in margins_of(claim, subjects).values()
        ]
        for claim in claims
        if not claim.test(subjects[FIRST])[0]
    }
    return pd.DataFrame(rows, index=[*subjects], dtype=float).T.rename_axis("Claim")


def tabled(checks: Iterable[Check], table: pd.DataFrame, label: str = "Table B") -> list[Check]:
    """Point each check at the `readings_table` of that `label`, if its number stands there."""

    def point(check: Check) -> Check:
        row = table.loc[check.name] if check.name in table.index else []
        there = check.ours in [recorded(margin) for margin in row]
        written = check.written and point(check.written)
        shown_in = label if there else check.shown_in
        return check.model_copy(update={"shown_in": shown_in, "written": written})

    return [point(check) for check in checks]


def convergence(*studies: Comparison) -> Diagnostic:
    """The worst residual among all the solutions."""
    worst = max(solution.residual for study in studies for solution in study.solutions.values())
    return Diagnostic.at_most("Largest relative residual of a Bellman equation", worst, 1e-9)
