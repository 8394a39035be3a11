"""Run a notebook in this process, for its numbers alone: no kernel to start, no figure to save."""

import contextlib
import functools
import sys
from collections.abc import Mapping
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager

from cartels.errors import CartelsError
from cartels.report.page import QUIET, Page
from cartels.report.record import Record
from cartels.suite.notebook import Notebook


def execute_inline(notebook: Notebook, values: Mapping[str, Any]) -> Record:
    """The record of a run with `values` for its parameters."""
    namespace: dict[str, Any] = {"__name__": "__main__", QUIET: True, "display": _nothing}
    namespace["get_ipython"] = functools.cache(lambda: _shell(namespace))
    if notebook.folder and str(notebook.folder) not in sys.path:
        sys.path.append(str(notebook.folder))
    with contextlib.chdir(notebook.working_folder()):
        for cell in notebook.code():
            python = TransformerManager().transform_cell(cell.source)
            exec(compile(python, notebook.name, "exec"), namespace)
            if "parameters" in cell.metadata.get("tags", []):
                namespace.update(values)
    for value in namespace.values():
        if isinstance(value, Page) and value.record:
            return value.record
    raise CartelsError(f"{notebook.name} never calls `page.finish`, so it has no results.")


def _shell(namespace: dict[str, Any]) -> Any:
    """What a notebook's magics talk to. There is no screen for `%matplotlib` to choose."""
    from IPython.core.interactiveshell import InteractiveShell

    class Shell(InteractiveShell):
        def init_history(self) -> None:
            self.config.HistoryManager.enabled = False
            super().init_history()

    shell = Shell(user_ns=namespace)
    shell.register_magic_function(_nothing, magic_name="matplotlib")
    return shell


def _nothing(*_: Any, **__: Any) -> None:
    """Show nothing."""
