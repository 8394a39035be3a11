"""Columns of names: of seasons, products, firms and markets."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from typing import Any

from cartels.inputs.decoding import fold


def label(cell: Any) -> str:
    """A cell as text, with its spaces tidied. Store 7 is "7" even where it is kept as a float."""
    if isinstance(cell, float) and cell.is_integer():
        cell = int(cell)
    return " ".join(unicodedata.normalize("NFC", str(cell)).split())


def essence(text: str) -> str:
    """What is compared of a label: "Winter" is "winter", and "7.0" is "7"."""
    return re.sub(r"^(\d+)\.0$", r"\1", fold(text))


def respellings(labels: Iterable[str]) -> dict[str, str]:
    """For each label that has the `essence` of a commoner one, that one."""
    usual: dict[str, str] = {}
    spellings = [spelling for spelling, _ in Counter(labels).most_common()]
    for spelling in spellings:
        usual.setdefault(essence(spelling), spelling)
    return {own: usual[essence(own)] for own in spellings if own != usual[essence(own)]}


def listing(items: Iterable[Any], most: int = 6) -> str:
    """The items as in a sentence: "a, b and c", or "a, b and 20 more"."""
    words = [f"{item!s:.60}" for item in items]
    if len(words) > most + 1:
        words[most:] = [f"{len(words) - most:,} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def numbered(rows: Iterable[int]) -> str:
    """As in "row 2", or "rows 2, 5 and 9"."""
    rows = list(rows)
    return f"row{'' if len(rows) == 1 else 's'} {listing(rows)}"
