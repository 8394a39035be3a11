"""Letters that matplotlib's font lacks, such as Japanese ones, come from the system's fonts."""

import functools
import re
from contextlib import AbstractContextManager, suppress
from pathlib import Path

from matplotlib import font_manager, rc_context
from matplotlib.figure import Figure
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

PLAIN = ("sans", "gothic", "regular")  # in the names of fonts that suit ours


def fall_back(figure: Figure) -> None:
    """Give each text in the figure the further fonts that it needs."""
    for axes in figure.axes:
        for axis in (axes.xaxis, axes.yaxis):
            axis.get_ticklabels(which="both")  # which are blank until asked for
    for text in figure.findobj(Text):
        if not text.get_text().isascii():
            font = font_manager.get_font(font_manager.findfont(text.get_fontproperties()))
            lacking = (c for c in text.get_text() if c > "~" and not font.get_char_index(ord(c)))
            found = sorted(filter(None, map(font_with, lacking)), key=_rank)
            text.set_fontfamily(list(dict.fromkeys([*text.get_fontfamily(), *map(_family, found)])))


def embedding(figure: Figure) -> AbstractContextManager[None]:
    """For a PDF: a system font may not be TrueType, so its letters go in as outlines."""
    families = (name for text in figure.findobj(Text) for name in text.get_fontfamily())
    return rc_context({"pdf.fonttype": 3} if any(Path(n).is_absolute() for n in families) else {})


@functools.cache
def font_with(letter: str) -> str | None:
    """The file of a system font that has the letter."""
    for path in _system_fonts():
        with suppress(OSError, RuntimeError):  # it is unreadable, or has only pictures
            font = FT2Font(path)
            placeholder = re.search("last ?resort", font.family_name, re.IGNORECASE)
            if font.scalable and not placeholder and font.get_char_index(ord(letter)):
                return path
    return None


@functools.cache
def _system_fonts() -> list[str]:
    """Those installed today: matplotlib's own list dates from its first use."""
    return sorted(font_manager.findSystemFonts(), key=_rank)


def _rank(path: str) -> tuple[int, str]:
    return -sum(word in path.lower() for word in PLAIN), path


@functools.cache
def _family(path: str) -> str:
    """A name that stands for this file, whatever weight is asked for."""
    for weight in ("normal", "bold"):
        entry = font_manager.FontEntry(path, name=path, weight=weight, size="scalable")
        font_manager.fontManager.ttflist.append(entry)
    return path
