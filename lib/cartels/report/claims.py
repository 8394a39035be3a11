"""The rules by which claims are judged: the same for every paper."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from cartels.report.checks import Check, Verdict, recorded
from cartels.report.text import number

NO_IMAGE = "These values appear only in the figure, which our copy of the paper lacks."
Outcome = tuple[Any, float | str]  # whether a claim holds, and the evidence


@dataclass(frozen=True)
class Claims:
    """Makes the checks of one exhibit, by the rule that fits the authors' words.

    Further keywords are fields of `Check`, but for `gap`: a note that is kept only on a miss.
    """

    exhibit: str
    shared: Mapping[str, Any] = field(default_factory=dict)

    def having(self, **fields: Any) -> Self:
        """The same, for checks that share some fields, such as `supports` or `role`."""
        return replace(self, shared={**self.shared, **fields})

    def that(self, statement: str, holds: Any, ours: float | str, rule: str, **more: Any) -> Check:
        """Any claim in words, made precise by `rule`. `ours` is the evidence."""
        return self._make(Check.claim, statement, more, holds=bool(holds), ours=ours, rule=rule)

    def always(self, statement: str, cases: ArrayLike, of: str = "states", **more: Any) -> Check:
        """A claim made without qualification. There must be some cases."""
        return self._make(Check.always, statement, more, cases=cases, of=of)

    def mostly(self, statement: str, cases: ArrayLike, of: str = "states", **more: Any) -> Check:
        """A claim about what happens "typically", "often" or "in most cases"."""
        holds = 2 * np.count_nonzero(np.asarray(cases)) > np.size(cases)
        return self.that(statement, holds, _count(cases), f"in more than half of the {of}", **more)

    def sometimes(self, statement: str, cases: ArrayLike, of: str = "states", **more: Any) -> Check:
        """A claim about what "can" or "might" happen."""
        return self.that(statement, np.any(cases), _count(cases), f"in some {of}", **more)

    def largely(self, statement: str, share: float, of: str, **more: Any) -> Check:
        """ "Almost all" or "very similar", as a `share` of 1 that `of` describes.

        Between a half and nine tenths, any verdict would be our cut-off's, so none is given.
        """
        rule = f"{of}; it holds from 0.9 up, and fails up to 0.5"
        if not 0.5 < share < 0.9:
            return self.that(statement, share >= 0.9, share, rule, **more)
        note = "The paper puts no number on its words, and ours is neither near one nor low."
        check = self.that(statement, True, share, rule, **more)
        return check.model_copy(
            update={"verdict": Verdict.NOT_CHECKABLE, "note": f"{note} {check.note}".strip()}
        )

    def exceeds(self, statement: str, first: float, second: float, rule: str, **more: Any) -> Check:
        """A claim that one number is above another."""
        ours = f"{first:.3g} against {second:.3g}"
        return self.that(statement, first > second, ours, rule, **more)

    def agree(
        self,
        statement: str,
        first: ArrayLike,
        second: ArrayLike,
        of: str,
        within: float,
        **more: Any,
    ) -> Check:
        """Two routes, which `of` names, to the same numbers."""
        distance = np.abs(np.subtract(first, second)).max()
        ours = "equal" if distance < within else f"{distance:.2g} apart"
        rule = f"{of} agree within {within:g}, the precision of the computation"
        return self.that(statement, distance < within, ours, rule, **more)

    def rounds_to(
        self, statement: str, ours: float, printed: float, places: int, **more: Any
    ) -> Check:
        """A number printed to so many decimal `places`."""
        unit = 10.0**-places
        return self._make(Check.rounded, statement, more, published=printed, ours=ours, unit=unit)

    def about(self, statement: str, ours: float, printed: float, **more: Any) -> Check:
        """A number given as "about", "around" or "or so". See `leeway`."""
        rule = {"within": leeway(printed), "because": "the rounding of an approximate number"}
        return self._make(Check.number, statement, more, published=printed, ours=ours, **rule)

    def counts(self, statement: str, ours: int, printed: int, **more: Any) -> Check:
        """A count, which must be exact."""
        rule = {"within": 0, "because": "a count"}
        return self._make(Check.number, statement, more, published=printed, ours=ours, **rule)

    def unknown(self, statement: str, because: str = NO_IMAGE, **more: Any) -> Check:
        """The paper gives too little to compare with. What we measure may be given as `ours`."""
        if not isinstance(more.get("ours"), str | None):
            more["ours"] = recorded(more["ours"])
        check = Check.not_checkable(self.exhibit, statement, because=because)
        return Check(**{**dict(check), **self.shared, **more})

    def _make(
        self, kind: Callable[..., Check], statement: str, more: Mapping[str, Any], **rule: Any
    ) -> Check:
        fields = {**rule, **self.shared, **more}
        gap = fields.pop("gap", "")
        check = kind(self.exhibit, statement, **fields)
        if check.verdict != Verdict.NOT_REPRODUCED:
            return check
        return check.model_copy(update={"note": f"{gap} {check.note}".strip()})


def leeway(printed: float) -> float:
    """Half a unit of an approximate number's last digit, of which no more than two are trusted.

    It is never above a quarter of the number: 3950 ± 50, 20 ± 5, 100 ± 25.
    """
    exact = Decimal(str(printed)).normalize()
    last = max(int(exact.as_tuple().exponent), exact.adjusted() - 1)
    return min(10.0**last / 2, math.fabs(printed) / 4)


def across(checks: Mapping[str, Check], readings: Mapping[str, str]) -> Check:
    """One verdict from the same check in several settings, the paper as written first.

    A miss is rescued by the first setting in `readings`, which maps it to its departure from the
    text. Other settings, such as a finer grid, only show how robust the verdict is.
    """
    (_, written), *others = checks.items()
    under = {name: check.holds for name, check in checks.items() if check.holds is not None}
    tried = {name: check for name, check in others if name in readings}
    rescue = next((name for name, check in tried.items() if check.holds), None)
    if written.holds is not False or not tried:
        return written.model_copy(update={"under": under})
    if rescue is None:
        vain = "; ".join(f"{name} ({number(check.ours)})" for name, check in tried.items())
        note = f"{written.note} Readings tried in vain: {vain}.".strip()
        return written.model_copy(update={"under": under, "note": note})
    among = f" Of {len(tried)} readings tried, this is the first that fits." * (len(tried) > 1)
    return tried[rescue].model_copy(
        update={
            "under": under,
            "verdict": Verdict.READING,
            "written": written,
            "reading": "; ".join(filter(None, [readings[rescue], tried[rescue].reading])),
            "note": f"As written: {number(written.ours)}.{among} {written.note}".strip(),
        }
    )


@dataclass(frozen=True)
class Claim:
    """A claim in words with its `test`, to be tried on several subjects or on a false case."""

    exhibit: str
    statement: str
    rule: str
    test: Callable[[Any], Outcome]
    gap: str = ""  # the best-supported reason, should it fail
    fields: Mapping[str, Any] = field(default_factory=dict)  # of the `Check`

    def check(self, subjects: Mapping[str, Any], readings: Mapping[str, str]) -> Check:
        """The verdict `across` the subjects, of which the first follows the paper as written."""
        say = Claims(self.exhibit).having(gap=self.gap, **self.fields)
        checks = {
            name: say.that(self.statement, *self.test(subject), self.rule)
            for name, subject in subjects.items()
        }
        return across(checks, readings)


def _count(cases: ArrayLike) -> str:
    return f"{np.count_nonzero(np.asarray(cases)):,} of {np.size(cases):,}"
