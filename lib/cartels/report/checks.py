"""A check sets one published number or claim beside ours and reaches a verdict."""

from collections.abc import Sequence
from enum import StrEnum
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import BaseModel, ConfigDict, Field

from cartels.report.text import identifier

PARTLY, UNSCORED = "partly reproduced", "not scored"
# Only a "result" of the paper is scored. A "detail" is a part of one that is scored as a whole,
# an "input" is taken from the paper, an "identity" cannot fail, and "ours" is our own remark.
Role = Literal["result", "detail", "input", "identity", "ours"]


class Verdict(StrEnum):
    REPRODUCED = "reproduced"
    READING = "reproduced under a reading"
    NOT_REPRODUCED = "not reproduced"
    NOT_CHECKABLE = "not checkable"
    NOT_APPLICABLE = "not applicable"


class Entry(BaseModel):
    """One line of a record."""

    model_config = ConfigDict(frozen=True, extra="forbid", ser_json_inf_nan="strings")


class Check(Entry):
    """Build one with the class methods below. All text is plain text.

    Those that reach a verdict take the optional fields as keywords.
    """

    exhibit: str  # where it stands in the paper: a key of `exhibits` in published.yml
    statement: str  # what is checked; with the exhibit, it identifies the check
    published: float | str | None
    ours: float | str | None
    tolerance: str  # how close is close enough, and why
    verdict: Verdict
    reading: str = ""  # the departure from the text under which `ours` was computed
    note: str = ""  # the best-supported reason for a gap
    drift: float | None = None  # Monte Carlo only: how far `ours` may move on another machine
    overall: bool = False  # it judges a whole table, of whose cells a few may miss by chance
    role: Role = "result"
    supports: str = ""  # the main claim that this is evidence for: a key of `claims`
    under: dict[str, bool] = {}  # whether it holds in each setting that was tried
    id: str = ""  # unique within the paper; a record fills it in from the name, if it is left out
    counted_in: str = ""  # for a detail that fails: the id of the scored check that answers for it
    shown_in: str = ""  # the figure or table on its page that holds `ours`; by default `exhibit`
    # Where a reading rescued it, the check as written. A run at other parameters shows that one.
    written: "Check | None" = Field(None, exclude=True, repr=False)

    @property
    def scored(self) -> bool:
        return self.role == "result"

    @property
    def holds(self) -> bool | None:
        """True if it is reproduced, under a reading or not, and None if it was not judged."""
        if self.verdict in (Verdict.NOT_CHECKABLE, Verdict.NOT_APPLICABLE):
            return None
        return self.verdict != Verdict.NOT_REPRODUCED

    @property
    def name(self) -> str:
        return f"{self.exhibit}: {self.statement}"

    @property
    def key(self) -> str:
        """The id that it has in a record, which is its anchor on the site."""
        return self.id or identifier(self.name)

    @classmethod
    def number(
        cls,
        exhibit: str,
        statement: str,
        *,
        published: float,
        ours: float,
        within: float,
        because: str,
        **optional: Any,
    ) -> Self:
        """Ours must lie `within` a distance of the published number."""
        holds = abs(ours - published) <= within * (1 + 1e-9)
        tolerance = f"±{within:.3g}: {because}"
        return cls._judge(exhibit, statement, published, ours, tolerance, holds, optional)

    @classmethod
    def rounded(
        cls,
        exhibit: str,
        statement: str,
        *,
        published: float,
        ours: float,
        unit: float,
        **optional: Any,
    ) -> Self:
        """Ours must round to the published number, which is printed to the nearest `unit`."""
        optional |= {"within": unit / 2, "because": "the paper's rounding"}
        return cls.number(exhibit, statement, published=published, ours=ours, **optional)

    @classmethod
    def band(
        cls,
        exhibit: str,
        statement: str,
        *,
        published: float,
        ours: float,
        low: float,
        high: float,
        because: str,
        **optional: Any,
    ) -> Self:
        """The published number must lie in our sampling band; `ours` is the band's centre."""
        holds = low <= published <= high
        tolerance = f"{low:.3g} to {high:.3g}: {because}"
        return cls._judge(exhibit, statement, published, ours, tolerance, holds, optional)

    @classmethod
    def claim(
        cls,
        exhibit: str,
        statement: str,
        *,
        holds: bool,
        ours: float | str,
        rule: str,
        published: float | str = "holds",
        **optional: Any,
    ) -> Self:
        """A claim in words, made precise by `rule`; `ours` is the evidence."""
        return cls._judge(exhibit, statement, published, ours, rule, holds, optional)

    @classmethod
    def always(
        cls, exhibit: str, statement: str, cases: ArrayLike, *, of: str, **optional: Any
    ) -> Self:
        """A claim that must hold in each of the `cases`, of which there must be some."""
        held = np.asarray(cases, bool)
        holds, ours = bool(held.size and held.all()), f"{held.sum():,} of {held.size:,}"
        rule = f"must hold for all {of}"
        return cls.claim(exhibit, statement, holds=holds, ours=ours, rule=rule, **optional)

    @classmethod
    def not_checkable(cls, exhibit: str, statement: str, *, because: str) -> Self:
        """The paper gives too little to compare with."""
        return cls._unjudged(exhibit, statement, Verdict.NOT_CHECKABLE, because)

    @classmethod
    def _unjudged(cls, exhibit: str, statement: str, verdict: Verdict, note: str) -> Self:
        blank: dict[str, Any] = {"published": None, "ours": None, "tolerance": ""}
        return cls(exhibit=exhibit, statement=statement, verdict=verdict, note=note, **blank)

    @classmethod
    def _judge(
        cls,
        exhibit: str,
        statement: str,
        published: float | str,
        ours: float | str,
        tolerance: str,
        holds: bool,
        optional: dict[str, Any],
    ) -> Self:
        success = Verdict.READING if optional.get("reading") else Verdict.REPRODUCED
        return cls(
            exhibit=exhibit,
            statement=statement,
            published=published,
            ours=ours if isinstance(ours, str) else recorded(ours),
            tolerance=tolerance,
            verdict=success if holds else Verdict.NOT_REPRODUCED,
            **optional,
        )


class Diagnostic(Entry):
    """A check on our own numerics. It is shown apart and never counts in the score."""

    statement: str
    value: float
    rule: str
    passed: bool

    @classmethod
    def at_most(cls, statement: str, value: float, limit: float) -> Self:
        rule = f"at most {limit:g}"
        return cls(statement=statement, value=recorded(value), rule=rule, passed=value <= limit)

    @classmethod
    def at_least(cls, statement: str, value: float, limit: float) -> Self:
        rule = f"at least {limit:g}"
        return cls(statement=statement, value=recorded(value), rule=rule, passed=value >= limit)


def recorded(value: float) -> float:
    """Eight significant digits and no rounding noise, so that a record is stable text."""
    return float(f"{value:.8g}") if not abs(value) < 1e-10 else 0.0


def exhibit_verdict(checks: Sequence[Check]) -> str:
    """One mark for all the checks of an exhibit: a Verdict, PARTLY or UNSCORED.

    A detail can lower the mark, unless an `overall` check allows it to miss by chance.
    """
    wholes = {check.key for check in checks if check.overall}
    allowed = {"", *wholes} if wholes else set()
    scored = [check for check in checks if check.scored]
    details = [c for c in checks if c.role == "detail" and c.counted_in not in allowed]
    if joint_verdict(scored) == Verdict.NOT_REPRODUCED:
        return Verdict.NOT_REPRODUCED
    return joint_verdict(scored + details)


def verdict_on(checks: Sequence[Check], subject: str) -> str:
    """For a page's prose: the verdict on a main claim, or on the statements that open so."""
    own = [c for c in checks if subject == c.supports or c.statement.startswith(subject)]
    if checks and not own:
        raise ValueError(f"No check is about {subject!r}.")
    return joint_verdict([check for check in own if check.scored])


def joint_verdict(checks: Sequence[Check]) -> str:
    """The verdict that the checks share, or PARTLY for a mixture."""
    verdicts = {check.verdict for check in checks}
    judged = verdicts - {Verdict.NOT_CHECKABLE, Verdict.NOT_APPLICABLE}
    if not judged:
        return min(verdicts, default=UNSCORED)
    if Verdict.NOT_REPRODUCED in judged:
        return Verdict.NOT_REPRODUCED if len(judged) == 1 else PARTLY
    return Verdict.READING if Verdict.READING in judged else Verdict.REPRODUCED
