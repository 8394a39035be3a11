"""A Stata file as a grid of cells, with its dates as dates and its value labels on their codes."""

import io
import re
import warnings
from typing import Any

import pandas as pd

from cartels.errors import InputError
from cartels.inputs.cells import Grid, Labelled, refuse_too_many
from cartels.inputs.frames import column_cells, frame_grid
from cartels.inputs.numbers import is_missing

# The byte order, and the numbers of columns and of rows: since Stata 13, and before.
HEADERS = (
    re.compile(rb"(?s)<byteorder>(.)SF</byteorder><K>(.{2,4}?)</K><N>(.{4,8}?)</N>"),
    re.compile(rb"(?s)^.(.)..(..)(....)"),
)


def stata_grid(data: bytes) -> Grid:
    """A .dta file of any version."""
    refuse_too_many(_declared_cells(data))
    try:
        with warnings.catch_warnings(action="ignore"):  # about old encodings and leap seconds
            frame = pd.read_stata(io.BytesIO(data), convert_categoricals=False)
            labelled = _labelled_columns(data)
    except Exception as error:  # pandas lets through whatever struct and numpy raise
        raise InputError(
            f"this Stata file cannot be read ({error!s:.80}); use `export delimited` in Stata."
        ) from None
    for name, labels in labelled.items():
        frame[name] = pd.Series(_cells(labels, column_cells(frame[name])), dtype=object)
    return frame_grid(frame)


def _declared_cells(data: bytes) -> int:
    for header in HEADERS:
        if match := header.search(data[:200]):
            big = match[1] in (b"M", b"\x01")
            columns, rows = (int.from_bytes(match[i], "big" if big else "little") for i in (2, 3))
            return min(columns * rows, len(data))  # a damaged header may say anything
    return 0


def _labelled_columns(data: bytes) -> pd.DataFrame:
    """Each label has its code after a tab, since pandas refuses two codes with one label."""
    with pd.read_stata(io.BytesIO(data), iterator=True) as reader:
        for labels in reader.value_labels().values():
            labels.update({code: f"{text}\t{code}" for code, text in labels.items()})
        return reader.read().select_dtypes("category")


def _cells(labels: pd.Series, codes: list[Any]) -> list[Any]:
    texts = {
        code: text.rsplit("\t", 1)[0].strip()
        for code, text in zip(codes, labels, strict=True)
        if isinstance(text, str)
    }
    values = {code for code in codes if isinstance(code, int | float)}
    measured = values - texts.keys()
    low, high = min(measured, default=0), max(measured, default=0)

    def no_value(code: float, text: str) -> bool:
        """By its label, or as a code such as -99 that lies apart from the unlabelled values."""
        words = re.sub(rf"^{code:g}\b\W*(?=\w)", "", text)  # as `numlabel` puts the code first
        if is_missing(words) and not re.fullmatch(r"(?i)[a-z]|none", words):  # a grade, or zero
            return True
        if len(measured) < 2 or str(code)[0] not in "-789" or any(map(str.isdigit, text)):
            return False
        return not low - 1 <= code <= high + 1

    cells = {code: Labelled(text, code, no_value(code, text)) for code, text in texts.items()}
    return [cells.get(code, code) for code in codes]
