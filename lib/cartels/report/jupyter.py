"""Output, warnings and errors inside a running notebook."""

import warnings
from html import escape
from typing import Any

from IPython import get_ipython
from IPython.display import publish_display_data

from cartels.errors import CartelsError, CartelsWarning


def display(bundle: dict[str, str], metadata: dict[str, Any] | None = None) -> None:
    publish_display_data(bundle, metadata)


def notice(text: str) -> None:
    display({"text/html": f'<p class="notice">{escape(text)}</p>'})


def speak_plainly() -> None:
    """In a notebook, show our warnings as notices and our errors without a traceback."""
    shell = get_ipython()
    if shell is None or CartelsError in shell.custom_exceptions:
        return
    usual = warnings.showwarning

    def show_warning(message: Any, category: type[Warning], *where: Any, **more: Any) -> None:
        if issubclass(category, CartelsWarning):
            notice(f"Warning: {message}")
        else:
            usual(message, category, *where, **more)

    def show_error(shell: Any, *error: Any, **_: Any) -> None:
        shell.showtraceback(error, exception_only=True)

    warnings.showwarning = show_warning
    shell.set_custom_exc((CartelsError,), show_error)
