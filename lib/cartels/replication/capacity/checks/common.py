"""The few rules by which the paper's claims in words are judged."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from cartels.capacity.model import Array
from cartels.report import Check, Diagnostic

NO_IMAGE = "These values appear only in the figure, which our copy of the paper lacks."
THRESHOLD = "The paper puts no number on its words, so the verdict turns on our threshold."
WARS_LAST = "The cartel is solved without price wars first, and (18) is applied from there."


@dataclass(frozen=True)
class Claims:
    """Makes the checks of one exhibit. Keywords, such as `note`, pass on to `Check`."""

    exhibit: str

    def that(self, statement: str, holds: Any, ours: float | str, rule: str, **more: Any) -> Check:
        if holds:
            more.pop("note", None)  # it explains a gap
        return Check.claim(self.exhibit, statement, holds=bool(holds), ours=ours, rule=rule, **more)

    def always(self, statement: str, cases: ArrayLike, of: str = "states", **more: Any) -> Check:
        """For a claim made without qualification."""
        if np.all(cases):
            more.pop("note", None)
        return Check.always(self.exhibit, statement, cases, of=of, **more)

    def mostly(self, statement: str, cases: ArrayLike, of: str = "states", **more: Any) -> Check:
        """For a claim about what happens typically or often."""
        rule = f"in more than half of the {of}"
        return self.that(statement, np.mean(np.asarray(cases)) > 0.5, _count(cases), rule, **more)

    def sometimes(self, statement: str, cases: ArrayLike, of: str = "states", **more: Any) -> Check:
        """For a claim about what can happen."""
        return self.that(statement, np.any(cases), _count(cases), f"in some {of}", **more)

    def exceeds(self, statement: str, first: float, second: float, rule: str, **more: Any) -> Check:
        ours = f"{first:.3g} against {second:.3g}"
        return self.that(statement, first > second, ours, rule, **more)

    def similar(self, statement: str, first: Array, second: Array, **more: Any) -> Check:
        gap = np.abs(first - second).mean() / np.abs(first).mean()
        rule = "the mean absolute difference is under 10% of the mean"
        return self.that(statement, gap < 0.1, f"{gap:.1%}", rule, **more)

    def rounds_to(
        self, statement: str, ours: float, printed: float, places: int, **more: Any
    ) -> Check:
        unit = 10.0**-places
        return Check.rounded(
            self.exhibit, statement, published=printed, ours=ours, unit=unit, **more
        )

    def counts(self, statement: str, ours: int, printed: int, **more: Any) -> Check:
        exact: dict[str, Any] = {"within": 0, "because": "a count"}
        return Check.number(self.exhibit, statement, published=printed, ours=ours, **exact | more)

    def unknown(self, statement: str, because: str = NO_IMAGE) -> Check:
        return Check.not_checkable(self.exhibit, statement, because=because)


def residuals(values: Iterable[float]) -> list[Diagnostic]:
    """The diagnostic of a page, from the residuals of its equilibria. NaN is an unsolved cell."""
    largest = max((value for value in values if not np.isnan(value)), default=np.inf)
    return [Diagnostic.at_most("Largest relative residual of an equilibrium", largest, 1e-6)]


def _count(cases: ArrayLike) -> str:
    return f"{np.count_nonzero(np.asarray(cases))} of {np.size(cases)}"
