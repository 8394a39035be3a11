"""Run one notebook through papermill, in a kernel of this very Python."""

import logging
import shutil
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import nbformat

from cartels import errors
from cartels.errors import CartelsError
from cartels.report.page import OUTPUT_VARIABLE
from cartels.report.reuse import SHARED_VARIABLE
from cartels.suite.forks import Forks
from cartels.suite.inline import execute_inline
from cartels.suite.notebook import Notebook, stored_form, write
from cartels.suite.provenance import provenance, write_provenance

__all__ = ["execute", "execute_inline", "executed_path"]


def execute(
    notebook: Notebook,
    values: Mapping[str, Any],
    folder: Path,
    forks: Forks | None = None,
    *,
    shared: str = "",
    on_cell: Callable[[int], None] = lambda _: None,
) -> None:
    """Fill the empty `folder` with the executed notebook, its exhibits, checks and provenance.

    `shared` is the folder for `once_per_build`. `on_cell` gets the position in `notebook.cells`
    of each cell as it starts.
    """
    import papermill
    from nbclient.exceptions import DeadKernelError

    from cartels.suite.kernel import Kernel

    logging.getLogger("papermill").setLevel(logging.ERROR)
    facts = provenance(notebook, values)  # before the run, during which files may be edited
    source = stored_form(nbformat.NotebookNode(notebook.node, cells=notebook.cells))
    positions = {cell.id: position for position, cell in enumerate(source.cells)}

    def starting(cell: Any, **_: Any) -> None:
        if cell.id in positions:  # papermill adds one
            on_cell(positions[cell.id])

    with tempfile.TemporaryDirectory() as scratch, tempfile.TemporaryFile() as log:
        kernel = Kernel(notebook, {OUTPUT_VARIABLE: scratch, SHARED_VARIABLE: shared}, log, forks)
        try:
            executed = papermill.execute_notebook(
                source,
                None,
                parameters=notebook.changed(values),
                progress_bar=False,
                start_timeout=300,
                kernel_manager_class=kernel.manager_class(),
                on_cell_start=starting,
            )
        except papermill.PapermillExecutionError as error:
            kind = "" if hasattr(errors, error.ename) else f"{error.ename}: "
            raise CartelsError(
                f"{notebook.name} failed in cell [{error.exec_count}]: {kind}{error.evalue}"
            ) from None
        except DeadKernelError:
            cause = kernel.last_words() or "Was memory short?"
            raise CartelsError(f"{notebook.name} failed: its kernel died. {cause}") from None
        except RuntimeError as error:
            cause = kernel.last_words() or str(error)
            raise CartelsError(f"{notebook.name} failed: no kernel would start. {cause}") from None
        _refuse_early_end(notebook, executed)
        if notebook.page and Path(scratch, notebook.page).exists():
            shutil.copytree(Path(scratch, notebook.page), folder, dirs_exist_ok=True)
    write(stored_form(executed), executed_path(notebook, folder))
    write_provenance(facts, folder)


def executed_path(notebook: Notebook, folder: Path) -> Path:
    return folder / f"{notebook.name.split('/')[1]}.ipynb"


def _refuse_early_end(notebook: Notebook, executed: Any) -> None:
    """papermill takes `sys.exit()` for a success."""
    for cell in executed.cells:
        if any(output.get("ename") == "SystemExit" for output in cell.get("outputs", [])):
            raise CartelsError(
                f"{notebook.name} ended early: cell [{cell.execution_count}] calls sys.exit()."
            )
