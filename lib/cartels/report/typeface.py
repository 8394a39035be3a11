"""A small copy of the figures' font, for PDF files.

Each PDF embeds the glyphs that it uses. Cutting those from the whole font, with its rules for
dozens of scripts, takes longer than drawing the figure.
"""

import functools
import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import platformdirs
from fontTools import subset
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text

# Latin, Greek, punctuation, subscripts, arrows and mathematics: none needs rules to be placed.
RANGES = ("\nſ", "Αω", "‐…", "‰⁄", "⁰ₜ", "←↕", "∀≥")
CHARACTERS = {chr(code) for ends in RANGES for code in range(ord(ends[0]), ord(ends[1]) + 1)}


@contextmanager
def small_font(figure: Figure) -> Iterator[None]:
    """Set the figure's ordinary text in the small font, if that has all its characters."""
    whole = font_manager.findfont(font_manager.FontProperties(family=["DejaVu Sans"]))
    texts = [
        text
        for text in figure.findobj(Text)
        if len(text.get_fontfamily()) == 1
        and text.get_fontproperties().get_file() is None
        and font_manager.findfont(text.get_fontproperties()) == whole
    ]
    fits = CHARACTERS.issuperset("".join(text.get_text() for text in texts))
    small = _cut(str(whole)) if fits else None
    for text in texts:
        text.get_fontproperties().set_file(small)
    try:
        yield
    finally:
        for text in texts:
            text.get_fontproperties().set_file(None)


@functools.cache
def _cut(whole: str) -> Path | None:
    """The small font's file in the user's cache, or None if that cannot be written."""
    name = zlib.crc32(Path(whole).read_bytes() + repr(RANGES).encode())
    path = platformdirs.user_cache_path("cartels") / f"font-{name:08x}.ttf"
    if path.exists():
        return path
    unused = ["FFTM", "GDEF", "GPOS", "GSUB", "MATH"]  # the plain `kern` table does the kerning
    options = subset.Options(drop_tables=unused, legacy_kern=True, name_IDs=["*"])
    cutter, partial = subset.Subsetter(options), path.with_suffix(f".{os.getpid()}")
    cutter.populate(text="".join(CHARACTERS))
    with subset.load_font(whole, options) as font:
        cutter.subset(font)
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            font.save(partial)
            return partial.replace(path)
        except OSError:
            return None
