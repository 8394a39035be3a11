"""From a user's file to text: the one place that knows about encodings."""

import codecs
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import zip_longest
from pathlib import Path
from typing import TypeVar

from cartels.errors import InputError

MARKS = {  # UTF-32's little-endian mark begins with UTF-16's, so it comes first
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
CODE_PAGES = ("Windows-1252", "Windows-1250", "Windows-1251")

T = TypeVar("T")


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Put the file's name before the message of any InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None


def read_bytes(path: Path, limit: float) -> bytes:
    """The content of a file of at most `limit` bytes."""
    try:
        with path.open("rb") as file:
            data = file.read(int(limit) + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}.") from None
    if len(data) > limit:
        raise InputError(f"the file is larger than the limit of {limit / 1e6:g} MB.")
    return data


def decode(data: bytes, parse: Callable[[str], T], words: Callable[[T], Iterable[str]]) -> T:
    """`parse` of the text in `data`, whose line ends have all become "\\n".

    A file that is not Unicode does not say which code page it is in. It is parsed under each, and
    accepted if all those that parse agree on `words`: the text that the caller goes on to use.
    """
    if (text := _unicode(data)) is not None:
        return parse(_tidy(text))
    readings, faults = {}, []
    for page in CODE_PAGES:
        try:
            readings[page] = parse(_tidy(data.decode(page, errors="replace")))
        except InputError as fault:
            faults.append(fault)
    if not readings:
        garbled = " The file is not in UTF-8; if letters look wrong here, save it so."
        raise faults[0] if str(faults[0]).isascii() else InputError(f"{faults[0]}{garbled}")
    (page, result), *others = readings.items()
    for other_page, other in others:
        for word, other_word in zip_longest(words(result), words(other)):
            if word != other_word:
                raise InputError(
                    f"the encoding is unknown: the same bytes read {word!r:.60} in {page} and "
                    f"{other_word!r:.60} in {other_page}. Save the file as UTF-8."
                )
    # Once more, so that a `parse` that keeps notes is left with those of this reading.
    return parse(_tidy(data.decode(page, errors="replace")))


def fold(name: str) -> str:
    """A name without its case, and without surrounding or repeated spaces."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _unicode(data: bytes) -> str | None:
    """The text, if `data` is in one of the Unicode encodings."""
    encoding = next((name for mark, name in MARKS.items() if data.startswith(mark)), None)
    start = data[:1000]
    if encoding is None and start.count(0) > len(start) / 5:  # UTF-16 without a mark
        encoding = "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is None:
            return None
        raise InputError(f"this is not text, or is damaged at byte {error.start:,}.") from None


def _tidy(text: str) -> str:
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"this is not text, or is damaged: line {line} holds a zero byte.")
    if not text.strip("\ufeff \t\r\n"):
        raise InputError("the file is empty.")
    text = text.replace("\ufeff", "").removesuffix("\x1a")  # DOS ends a file with Ctrl-Z
    return text.replace("\r\n", "\n").replace("\r", "\n")
