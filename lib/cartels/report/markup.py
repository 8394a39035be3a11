"""Tables, checks and verdicts as HTML, for Jupyter and the site alike."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from html import escape

from cartels.report.checks import Check, Diagnostic, Verdict
from cartels.report.tabular import column_groups
from cartels.report.text import listed, number, slug

FOLD_ABOVE = 10  # checks of one exhibit
FEW_MISSES = 3
ROLES = {
    "detail": "A detail, not scored on its own",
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
    anchors: Sequence[str] = (),
) -> str:
    """A table that scrolls sideways on its own. `head` is text; the cells of `rows` are HTML.

    `columns` gives each column a class: "number", "label" (which never wraps) or "text".
    `anchors` gives each row an id.
    """

    styles = [f' class="{name}"' for name in columns]
    ids = [f' id="{escape(anchor)}"' for anchor in anchors]

    def line(tag: str, cells: Iterable[str]) -> str:
        return "".join(
            f"<{tag}{styles[i] if styles else ''}>{cell}</{tag}>" for i, cell in enumerate(cells)
        )

    return (
        f'<div class="scroll" tabindex="0"><table class="{kind}" '
        'data-quarto-disable-processing="true">\n'
        f"<thead><tr>{line('th', map(escape, head))}</tr></thead><tbody>\n"
        + "".join(f"<tr{ids[i] if ids else ''}>{line('td', r)}</tr>\n" for i, r in enumerate(rows))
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


def link(address: str, text: str) -> str:
    return f'<a href="{escape(address)}">{escape(text)}</a>'


def links_to(checks: Iterable[Check], page: str = "") -> dict[str, str]:
    """By id, a link to each of the checks on `page`."""
    return {check.key: link(f"{page}#{check.key}", check.name) for check in checks}


def check_cells(
    check: Check,
    remarks: bool = True,
    links: Mapping[str, str] | None = None,
    page: str | None = None,
) -> list[str]:
    """The statement over its small print, the two values and the verdict.

    `links` lead to the paper's checks, and `page` is the address of this one's.
    """
    ours, tolerance = escape(number(check.ours)), escape(check.tolerance)
    if check.drift is not None:
        ours, tolerance = varying(ours), tolerance and varying(tolerance)
    if ours and check.shown_in and page is not None:
        place = escape(f"{page}#{slug(check.shown_in)}")
        ours = f'<a href="{place}" title="See {escape(check.shown_in)}">{ours}</a>'
    kind = "Rule" if isinstance(check.published, str) else "Tolerance"
    small = [tolerance and f"{kind}: {tolerance.rstrip('.')}."]
    small += _remarks(check) if remarks else []
    if check.counted_in and check.holds is False:
        small += [f"Counted in {(links or {}).get(check.counted_in, 'a check on another page')}."]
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
    """All of a short list. Of a long one, what is scored, or its wholes and few misses."""
    if len(checks) <= FOLD_ABOVE:
        return checks
    checks = [check for check in checks if check.scored]
    if len(checks) <= FOLD_ABOVE:
        return checks
    misses = [check for check in checks if check.overall or check.holds is False]
    return misses if len(misses) <= FEW_MISSES else []


def checks_of(
    exhibit: str, checks: Sequence[Check], links: Mapping[str, str] | None = None, mark: str = ""
) -> str:
    """The checks of one exhibit. A long list folds, but for its main news.

    `mark` is HTML for the exhibit's verdict, which may rest on other pages' checks too.
    """

    def rows(own: Sequence[Check], remarks: bool = True) -> str:
        cells = (check_cells(check, remarks, links, page="") for check in own)
        head = ["Check", "Published", "Ours", "Verdict"]
        return table(head, cells, kind="checks", anchors=[check.key for check in own])

    places = dict.fromkeys(check.shown_in for check in checks if check.shown_in)
    see = listed(link(f"#{slug(label)}", label) for label in places)
    see = see and f'<span class="where">See {see}.</span>'
    title = " ".join(filter(None, [f"<strong>{escape(exhibit)}</strong>", mark, see]))
    html = f'<p class="checks-of" id="checks-{slug(exhibit)}">{title}</p>\n'
    shown = _in_view(checks)
    folded = [check for check in checks if check not in shown]
    if shown:
        html += rows(shown)
    if folded:
        shared = len({tuple(_remarks(check)) for check in folded}) == 1
        preface = "".join(f"<p><small>{line}</small></p>" for line in _remarks(folded[0]) if shared)
        more = " more" if shown else ""
        html += (
            f"<details><summary>{len(folded)}{more} checks: {tally(folded)}</summary>\n"
            f"{preface}{rows(folded, remarks=not shared)}</details>"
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
