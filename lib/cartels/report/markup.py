"""Tables, checks and verdicts as HTML, for Jupyter and the site alike."""

from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape

from cartels.report.checks import Check, Diagnostic, Verdict, exhibit_verdict
from cartels.report.tabular import column_groups
from cartels.report.text import number, slug

FOLD_ABOVE = 10  # checks of one exhibit
FEW_MISSES = 3
ROLES = {
    "detail": "Scored with the whole",
    "input": "An input, not scored",
    "identity": "An identity, not scored",
    "ours": "Our own remark, not scored",
}
PLURALS = {
    "holds": "hold",
    "holds under a reading": "hold under a reading",
    "does not hold": "do not hold",
}


def table(
    head: Iterable[str],
    rows: Iterable[Iterable[str]],
    columns: Sequence[str] = (),
    kind: str = "data",
) -> str:
    """A table that scrolls sideways on its own. `head` is text; the cells of `rows` are HTML.

    `columns` gives each column a class: "number", "label" (which never wraps) or "text".
    """

    styles = [f' class="{name}"' for name in columns]

    def line(tag: str, cells: Iterable[str]) -> str:
        return "".join(
            f"<{tag}{styles[i] if styles else ''}>{cell}</{tag}>" for i, cell in enumerate(cells)
        )

    return (
        f'<div class="scroll" tabindex="0"><table class="{kind}" '
        'data-quarto-disable-processing="true">\n'
        f"<thead><tr>{line('th', map(escape, head))}</tr></thead><tbody>\n"
        + "".join(f"<tr>{line('td', row)}</tr>\n" for row in rows)
        + "</tbody></table></div>"
    )


def stacked(
    head: list[str], rows: list[list[str]], columns: list[str], labels: int, parts: int
) -> str:
    """A table in `parts` below each other, each of which repeats the first `labels` columns."""
    return "\n".join(
        table(
            [head[j] for j in own],
            ([row[j] for j in own] for row in rows),
            [columns[j] for j in own],
        )
        for own in column_groups(len(head), labels, parts)
    )


def varying(text: str) -> str:
    """Mark a number that another CPU may change. nbval skips it; the drift check bounds it."""
    return f'<span class="varies">{text}</span>'


def badge(verdict: str, text: str | None = None) -> str:
    return f'<span class="verdict {slug(verdict)}">{escape(text or verdict)}</span>'


def tally(checks: Iterable[Check]) -> str:
    counts = Counter(map(outcome, checks))
    found = [(counts[word], word) for word in [*Verdict, *PLURALS] if counts[word]]
    return ", ".join(f"{n} {word if n == 1 else PLURALS.get(word, word)}" for n, word in found)


def outcome(check: Check) -> str:
    """Its verdict, or plainer words for what is no result of the paper's."""
    if check.role in ("result", "detail") or check.holds is None:
        return check.verdict
    if check.verdict == Verdict.READING:
        return "holds under a reading"
    return "holds" if check.holds else "does not hold"


def check_cells(check: Check, remarks: bool = True) -> list[str]:
    """The statement over its small print, the two values and the verdict."""
    ours, tolerance = escape(number(check.ours)), escape(check.tolerance)
    if check.drift is not None:
        ours, tolerance = varying(ours), tolerance and varying(tolerance)
    kind = "Rule" if isinstance(check.published, str) else "Tolerance"
    small = [tolerance and f"{kind}: {tolerance.rstrip('.')}."]
    small += _remarks(check) if remarks else []
    role = "" if check.scored else f"<small>{ROLES[check.role]}</small>"
    published = f"{check.published:g}" if isinstance(check.published, float) else check.published
    return [
        escape(check.statement) + "".join(f"<small>{line}</small>" for line in small if line),
        escape(published or ""),
        ours,
        badge(outcome(check)) + role,
    ]


def _remarks(check: Check) -> list[str]:
    reading = check.reading and f"Reading: {check.reading.rstrip('.')}."
    return [escape(remark) for remark in (reading, check.note) if remark]


def _in_view(checks: Sequence[Check]) -> Sequence[Check]:
    """All of a short list. Of a long one, what is scored, or the whole, or its few misses."""
    if len(checks) <= FOLD_ABOVE:
        return checks
    checks = [check for check in checks if check.scored]
    if len(checks) <= FOLD_ABOVE:
        return checks
    if overall := [check for check in checks if check.overall]:
        return overall
    misses = [check for check in checks if check.verdict == Verdict.NOT_REPRODUCED]
    return misses if len(misses) <= FEW_MISSES else []


def checks_of(exhibit: str, checks: Sequence[Check]) -> str:
    """The checks of one exhibit under its verdict. A long list folds, but for its main news."""
    head = ["Check", "Published", "Ours", "Verdict"]
    html = (
        f'<p class="checks-of" id="checks-{slug(exhibit)}"><strong>{escape(exhibit)}</strong> '
        f"{badge(exhibit_verdict(checks))}</p>\n"
    )
    shown = _in_view(checks)
    folded = [check for check in checks if check not in shown]
    if shown:
        html += table(head, map(check_cells, shown), kind="checks")
    if folded:
        shared = len({tuple(_remarks(check)) for check in folded}) == 1
        preface = "".join(f"<p><small>{line}</small></p>" for line in _remarks(folded[0]) if shared)
        rows = (check_cells(check, remarks=not shared) for check in folded)
        more = " more" if shown else ""
        html += (
            f"<details><summary>{len(folded)}{more} checks: {tally(folded)}</summary>\n"
            f"{preface}{table(head, rows, kind='checks')}</details>"
        )
    return html


def diagnostics_table(diagnostics: Iterable[Diagnostic]) -> str:
    rows = (
        [
            escape(entry.statement),
            varying(number(entry.value) if entry.value else "below 1e-10"),
            escape(entry.rule),
            badge("passes" if entry.passed else "fails"),
        ]
        for entry in diagnostics
    )
    return table(["Quantity", "Value", "Rule", "Outcome"], rows, kind="checks diagnostics")
