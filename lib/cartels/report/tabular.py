"""A LaTeX table that fits an article's page, with no package but booktabs.

In turn: long cells wrap, the type shrinks, and the table is set in parts that repeat its labels.
Widths are estimated, in ems of the table's own type.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from cartels.report.text import latex

LINE, LINES = 32.5, 35  # an article at 12 points: ems across, and lines down beside a caption
SHORT = 9.0  # a cell this narrow is never broken
WORD = 14.0  # a word this wide is
EMS = {  # in Computer Modern; other capitals take 0.75, and other signs 0.78
    **dict.fromkeys("0123456789aego$/*?{}_", 0.5),
    **dict.fromkeys("bdhknpquvxyαβγδεζηθκλμνξπρστχ", 0.56),
    **dict.fromkeys("crstz()I₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹", 0.42),
    **dict.fromkeys(" -fj", 0.34),
    **dict.fromkeys("il.,:;![]'′|", 0.28),
    **dict.fromkeys("m%", 0.84),
    **dict.fromkeys("MW∞→—", 1.0),
}


class Type(NamedTuple):
    command: str
    width: float  # of its letters, to the document's
    height: float  # of its lines, likewise
    gap: float  # between columns, in its own ems


TYPES = (
    Type("", 1, 1, 1.2),
    Type(r"\small\setlength{\tabcolsep}{0.45em}", 0.93, 0.93, 0.9),
    Type(r"\footnotesize\setlength{\tabcolsep}{0.35em}", 0.85, 0.83, 0.7),
    Type(r"\scriptsize\setlength{\tabcolsep}{0.25em}", 0.77, 0.67, 0.5),
)
Lines = list[str]  # one cell


def tabular(cells: pd.DataFrame, numeric: list[bool], labels: int = 1) -> str:
    """A table of cells that are already text. Its first `labels` columns name the rows."""
    text = np.array([list(map(str, cells.columns)), *cells.to_numpy()], dtype=object)
    if not text.size:
        return ""
    choices = _choices(text)
    for parts in range(1, text.shape[1] + 1):
        if parts > 1 and choices[0, :labels].sum() > LINE / 2:  # too long to repeat: number them
            numbers = pd.Series([f"({i + 1})" for i in range(len(cells))], cells.index, name="")
            return tabular(pd.concat([numbers, cells], axis=1), [True, *numeric])
        groups = column_groups(text.shape[1], labels, parts)
        for kind in TYPES:
            room = LINE / kind.width
            fitting = [choices[(choices[:, g] + kind.gap).sum(axis=1) <= room] for g in groups]
            if not all(map(len, fitting)):
                continue
            panels = [_wrapped(text[:, g], w[0, g]) for g, w in zip(groups, fitting, strict=True)]
            if _comfortable(panels, kind):
                return _set(panels, [[numeric[j] for j in group] for group in groups], kind)
    # The labels leave no room. Without them, any one column fits.
    return tabular(cells, numeric, labels - 1)


def _comfortable(panels: list[list[list[Lines]]], kind: Type) -> bool:
    """Whether smaller type would spare the reader nothing much."""
    rows = [row for panel in panels for row in panel]
    deepest = max(len(cell) for row in rows for cell in row)
    short = _height(rows) * kind.height + 2 * (len(panels) - 1) <= LINES  # with rules and gaps
    return kind is TYPES[-1] or (short and (deepest <= 2 or kind is TYPES[-2]))


def column_groups(count: int, labels: int, parts: int) -> list[list[int]]:
    """The columns of each of a table's `parts`, which all repeat the first `labels`."""
    labels = min(labels, count - 1)
    shares = np.array_split(np.arange(labels, count), min(parts, count - labels))
    return [[*range(labels), *share] for share in shares]


def _choices(text: np.ndarray) -> np.ndarray:
    """Widths for the columns, in rows from unbroken to narrowest. The header gives way first."""
    sizes = np.vectorize(_width, otypes=[float])(text)
    head, body = sizes[0], sizes[1:].max(axis=0, initial=0)
    words = [
        max(_width(word.lstrip()) for cell in column for word in _words(cell)) for column in text.T
    ]
    caps = np.arange(3 * LINE, SHORT - 0.25, -0.5)[:, None]
    wanted = np.maximum(np.minimum(body, caps), np.minimum(head, caps / 3))
    return np.maximum(wanted, np.minimum(words, WORD))


def _wrapped(text: np.ndarray, widths: np.ndarray) -> list[list[Lines]]:
    return [[_lines(*cell) for cell in zip(row, widths, strict=True)] for row in text]


@lru_cache(maxsize=2**16)
def _width(text: str) -> float:
    return sum(EMS.get(character, 0.75 if character.isalpha() else 0.78) for character in text)


def _words(text: str) -> list[str]:
    """Pieces that may start a line, each with the space before it. "t = 100" stays whole."""
    return re.split("(?<!=)(?= [^=])|(?<=[a-z]{3}-)(?=[a-z])", " ".join(text.split()))


def _lines(text: str, width: float) -> Lines:
    if _width(text) <= width:
        return [text]
    lines: Lines = []
    for word in _words(text):
        if lines and _width(lines[-1] + word) <= width:
            lines[-1] += word
            continue
        lines.append("")
        for character in word.lstrip():
            if _width(lines[-1] + character) > width:
                lines.append("")
            lines[-1] += character
    return lines


def _height(rows: list[list[Lines]]) -> float:
    heights = [max(map(len, row)) for row in rows]
    return sum(heights) + 0.25 * len(rows) * (max(heights[1:], default=1) > 1)


def _pages(rows: list[list[Lines]], kind: Type) -> Iterator[list[list[Lines]]]:
    page = rows[:2]
    for row in rows[2:]:
        if _height([*page, row]) * kind.height > LINES:
            yield page
            page = rows[:1]
        page.append(row)
    yield page


def _set(panels: list[list[list[Lines]]], numeric: list[list[bool]], kind: Type) -> str:
    parts = [
        _booktabs(page, "".join("r" if right else "l" for right in columns))
        for panel, columns in zip(panels, numeric, strict=True)
        for page in _pages(panel, kind)
    ]
    whole = "\n\\par\\bigskip\n".join(parts)
    return f"{{{kind.command}%\n{whole}}}\n" if kind.command else f"{whole}\n"


def _booktabs(rows: list[list[Lines]], alignment: str) -> str:
    def line(row: list[Lines], anchor: str) -> str:
        return " & ".join(_stack(*cell, anchor) for cell in zip(row, alignment, strict=True))

    head, *body = rows
    spaced = any(len(cell) > 1 for row in body for cell in row)
    between = "\n\\addlinespace[0.3em]\n" if spaced else "\n"
    lines = [
        rf"\begin{{tabular}}{{{alignment}}}",
        r"\toprule",
        line(head, "b") + r" \\",
        r"\midrule",
    ]
    rest = between.join(line(row, "t") + r" \\" for row in body)
    return "\n".join(filter(None, [*lines, rest, r"\bottomrule", r"\end{tabular}"]))


def _stack(lines: Lines, side: str, anchor: str) -> str:
    inner = r" \\ ".join(map(latex, lines))
    if len(lines) == 1:
        return inner
    return rf"\begin{{tabular}}[{anchor}]{{@{{}}{side}@{{}}}}{inner}\end{{tabular}}"
