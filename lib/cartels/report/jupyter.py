"""Output, warnings and errors inside a running notebook."""

import warnings
from html import escape
from typing import Any

from IPython import get_ipython
from IPython.display import publish_display_data

from cartels.errors import CartelsError, CartelsWarning
from cartels.report.look import dressed, dressed_prose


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
    shell.set_custom_exc((CartelsError,), show_error)
