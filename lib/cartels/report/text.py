"""Numbers and users' words as text that no format mistakes for markup."""

import math
import re
import string
import unicodedata
from collections.abc import Iterable
from numbers import Integral, Real

import numpy as np
import pandas as pd

_LATEX = {
    **{character: "\\" + character for character in "&%$#_{}"},
    **{character: f"{{{character}}}" for character in "[]*"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "\n": " ",
}
# pdfLaTeX knows accented letters, but neither Greek nor mathematical signs.
_SIGNS = {"−": "-", "′": "'", "≤": r"\leq", "≥": r"\geq", "≠": r"\neq", "≈": r"\approx"}
_SYMBOLS = {
    **_SIGNS,
    "∞": r"\infty",
    "∈": r"\in",
    "∂": r"\partial",
    "√": r"\surd",
    "∑": r"\Sigma",
    "∓": r"\mp",
    "⇒": r"\Rightarrow",
    "✓": r"\surd",
    "✗": r"\times",
    "⁻": "^-",
    "⁺": "^+",
    **{c: f"_{letter}" for c, letter in zip("ᵢⱼₖₜ", "ijkt", strict=True)},
    "λ": r"\lambda",
    "Λ": r"\Lambda",
    **{c: "\\" + unicodedata.name(c).split()[-1].lower() for c in "αβγδεζηθκμνξπρστφχψω"},
    **{c: "\\" + unicodedata.name(c).split()[-1].title() for c in "ΓΔΘΠΣΦΩ"},
    **{c: f"_{digit}" for digit, c in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{c: f"^{digit}" for digit, c in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
}
_ACCENTS = {"\u0302": r"\hat", "\u0303": r"\tilde", "\u0304": r"\bar"}  # over the character before


def literal(text: object) -> str:
    """Any text, such as a user's column name, made inert in Markdown and HTML alike."""
    return "".join(
        f"&#{ord(character)};" if character in string.punctuation else character
        for character in " ".join(str(text).split())
    )


def latex(text: object) -> str:
    """Any text, made inert in LaTeX."""
    pieces: list[str] = []
    for character in unicodedata.normalize("NFC", str(text)):
        if character in _ACCENTS and pieces:
            pieces[-1] = rf"${_ACCENTS[character]}{{\mbox{{{pieces[-1]}}}}}$"
        elif character in _SYMBOLS:
            pieces.append(f"${_SYMBOLS[character]}$")
        else:
            pieces.append(_LATEX.get(character, character))
    return "".join(pieces)


def spreadsheet(value: object) -> object:
    """A CSV cell that a spreadsheet will not run: text that starts like a formula gets a quote."""
    if isinstance(value, str) and re.match(r"\s*[=+\-@]|[\t\r]", value):
        return value if re.fullmatch(r"[+-]?[\d.]*(e[+-]?\d+)?%?", value) else f"'{value}"
    return value


def listed(items: Iterable[object], word: str = "and") -> str:
    """As in "a, b and c"."""
    words = list(map(str, items))
    return f" {word} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def slug(label: str) -> str:
    """A label as an anchor and a file name: Claim 4.1(i) becomes claim-4-1-i."""
    return re.sub(r"[\W_]+", "-", label.lower()).strip("-")


def identifier(text: str) -> str:
    """A slug in ASCII that keeps Greek letters and signs apart: "β₁ = −1" is beta1-minus-1."""
    signs = {"−": " minus ", "<": " below ", ">": " above ", "'": ""}
    greek = {c: unicodedata.name(c).split()[-1] for c in re.findall("[Α-Ωα-ω]", text)}
    spelt = text.translate(str.maketrans(signs | greek | {"λ": "lambda", "Λ": "lambda"}))
    return slug(unicodedata.normalize("NFKD", spelt).encode("ascii", "ignore").decode())


def number(value: object, decimals: int | None = None, *, significant: int = 0) -> str:
    """A table cell: `decimals` places or else four significant digits, and never a minus zero.

    A value that `decimals` would leave with fewer than `significant` digits gets that many, so
    that only zero reads as zero. Leave it at 0 where rounding error may stand for zero.
    """
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if value is None or value is pd.NA or (isinstance(value, Real) and math.isnan(value)):
        return ""
    if isinstance(value, Integral) or not isinstance(value, Real):
        return str(value)
    real = float(value)
    if significant and decimals is not None and 0 < abs(real) < 10 ** (significant - 1 - decimals):
        return f"{real:#.{significant}g}".replace(".e", "e").rstrip(".")
    if decimals is None and abs(real) >= 1e4:
        decimals = 0
    return f"{real:z.4g}" if decimals is None else f"{real:z.{decimals}f}"
