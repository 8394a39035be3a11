"""Output, warnings and errors inside a running notebook. Sweeps share the warning about fonts."""

import functools
import re
import warnings
from collections.abc import Callable
from html import escape
from typing import Any

from IPython import get_ipython
from IPython.display import publish_display_data

from cartels.errors import CartelsError, CartelsWarning
from cartels.report.look import dressed, dressed_prose

# What matplotlib says of each letter that its font lacks.
NO_LETTER = re.compile(r"Glyph (\d+) .*missing from|Matplotlib currently does not support \w+ nat")
BOXES = (
    "Warning: No font on this computer has some letters in the figures, so they are drawn as "
    "boxes. Install a font for that script, such as one of Noto's."
)


def display(bundle: dict[str, str], metadata: dict[str, Any] | None = None) -> None:
    for kind, dress in {"text/html": dressed, "text/markdown": dressed_prose}.items():
        if kind in bundle:
            bundle = bundle | {kind: dress(bundle[kind])}
    publish_display_data(bundle, metadata)


def notice(text: str) -> None:
    """A line that stands out from the prose."""
    display({"text/html": f'<p class="notice">{escape(text)}</p>'})


def speak_plainly() -> None:
    """In a notebook, show our warnings as notices and our errors without a traceback."""
    shell = get_ipython()
    if shell is None or CartelsError in shell.custom_exceptions:
        return
    usual = warnings.showwarning
    said: set[str] = set()  # in the running cell, where two estimators may have the same doubt
    shell.events.register("pre_run_cell", lambda _: said.clear())

    def show_warning(message: Any, category: type[Warning], *where: Any, **more: Any) -> None:
        if not issubclass(category, CartelsWarning):
            usual(message, category, *where, **more)
        elif str(message) not in said:
            said.add(str(message))
            notice(f"Warning: {message}")

    def show_error(shell: Any, *error: Any, **_: Any) -> None:
        shell.showtraceback(error, exception_only=True)

    warnings.showwarning = show_warning
    warn_once_of_letters(notice)
    shell.set_custom_exc((CartelsError,), show_error)


def warn_once_of_letters(say: Callable[[str], None]) -> None:
    """From now on, `say` one line in place of matplotlib's warnings about missing letters."""
    usual, once = warnings.showwarning, functools.cache(say)

    def show_warning(message: Any, *where: Any, **more: Any) -> None:
        if lacking := NO_LETTER.match(str(message)):
            from cartels.report.fonts import font_with

            if lacking[1] and not font_with(chr(int(lacking[1]))):  # else exports use that font
                once(BOXES)
        else:
            usual(message, *where, **more)

    warnings.showwarning = show_warning
