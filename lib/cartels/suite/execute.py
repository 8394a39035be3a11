"""Run one notebook: through papermill for everything, or inline for its numbers alone."""

import logging
import os
import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import nbformat

from cartels import errors
from cartels.errors import CartelsError
from cartels.report.page import OUTPUT_VARIABLE, QUIET, Page
from cartels.report.record import Record
from cartels.suite.notebook import METADATA, Notebook, stored_form, write
from cartels.suite.provenance import write_provenance


def execute(notebook: Notebook, values: Mapping[str, Any], folder: Path) -> None:
    """Fill the empty `folder` with the executed notebook, its exhibits, checks and provenance."""
    import papermill
    from nbclient.exceptions import DeadKernelError

    logging.getLogger("papermill").setLevel(logging.ERROR)
    source = nbformat.v4.new_notebook(metadata=METADATA)
    source.cells = notebook.cells
    with tempfile.TemporaryDirectory() as scratch:
        try:
            executed = papermill.execute_notebook(
                stored_form(source),
                None,
                parameters=notebook.changed(values),
                progress_bar=False,
                start_timeout=300,
                kernel_manager_class=_own_kernel(scratch),
            )
        except papermill.PapermillExecutionError as error:
            kind = "" if hasattr(errors, error.ename) else f"{error.ename}: "
            raise CartelsError(
                f"{notebook.name} failed in cell [{error.exec_count}]: {kind}{error.evalue}"
            ) from None
        except DeadKernelError:
            raise CartelsError(
                f"{notebook.name} failed: its kernel died. Was memory short?"
            ) from None
        if notebook.page:
            shutil.copytree(Path(scratch, notebook.page), folder, dirs_exist_ok=True)
    write(stored_form(executed), executed_path(notebook, folder))
    write_provenance(notebook, values, folder)


def executed_path(notebook: Notebook, folder: Path) -> Path:
    return folder / f"{notebook.name.split('/')[1]}.ipynb"


def execute_inline(notebook: Notebook, values: Mapping[str, Any]) -> Record:
    """The record of a run in this process: no kernel to start, and no figure to save."""
    namespace: dict[str, Any] = {"__name__": "__main__", QUIET: True}
    for cell in notebook.code():
        exec(compile(cell.source, notebook.name, "exec"), namespace)
        if "parameters" in cell.metadata.get("tags", []):
            namespace.update(values)
    for value in namespace.values():
        if isinstance(value, Page) and value.record:
            return value.record
    raise CartelsError(f"{notebook.name} never calls `page.finish`, so it has no results.")


def _own_kernel(output: str) -> type:
    """A kernel manager that starts this very Python, whatever `python3` kernels are installed."""
    from jupyter_client.kernelspec import KernelSpecManager
    from jupyter_client.manager import AsyncKernelManager

    class OwnKernel(AsyncKernelManager):
        def __init__(self, **options: Any) -> None:
            super().__init__(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), **options)

        async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
            # Notebooks run side by side on small matrices: more BLAS threads would only spin.
            options["env"] = {"OPENBLAS_NUM_THREADS": "1", **os.environ, OUTPUT_VARIABLE: output}
            # What matters comes as cell output; the kernel's own log is shutdown chatter.
            await super().start_kernel(**options | {"stderr": subprocess.DEVNULL})

    return OwnKernel
