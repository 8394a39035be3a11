"""Run one notebook through papermill, in a kernel of this very Python."""

import logging
import os
import re
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import IO, Any

import nbformat

from cartels import errors
from cartels.errors import CartelsError
from cartels.report.page import OUTPUT_VARIABLE
from cartels.report.reuse import SHARED_VARIABLE
from cartels.suite.inline import execute_inline
from cartels.suite.notebook import Notebook, stored_form, write
from cartels.suite.provenance import write_provenance

__all__ = ["execute", "execute_inline", "executed_path"]


def execute(notebook: Notebook, values: Mapping[str, Any], folder: Path, shared: str = "") -> None:
    """Fill the empty `folder` with the executed notebook, its exhibits, checks and provenance."""
    import papermill
    from nbclient.exceptions import DeadKernelError

    logging.getLogger("papermill").setLevel(logging.ERROR)
    source = stored_form(nbformat.NotebookNode(notebook.node, cells=notebook.cells))
    with tempfile.TemporaryDirectory() as scratch, tempfile.TemporaryFile() as log:
        try:
            executed = papermill.execute_notebook(
                source,
                None,
                parameters=notebook.changed(values),
                progress_bar=False,
                start_timeout=300,
                kernel_manager_class=_own_kernel(notebook, scratch, shared, log),
            )
        except papermill.PapermillExecutionError as error:
            kind = "" if hasattr(errors, error.ename) else f"{error.ename}: "
            raise CartelsError(
                f"{notebook.name} failed in cell [{error.exec_count}]: {kind}{error.evalue}"
            ) from None
        except DeadKernelError:
            cause = _last_words(log) or "Was memory short?"
            raise CartelsError(f"{notebook.name} failed: its kernel died. {cause}") from None
        except RuntimeError as error:
            cause = _last_words(log) or str(error)
            raise CartelsError(f"{notebook.name} failed: no kernel would start. {cause}") from None
        _refuse_early_end(notebook, executed)
        if notebook.page and Path(scratch, notebook.page).exists():
            shutil.copytree(Path(scratch, notebook.page), folder, dirs_exist_ok=True)
    write(stored_form(executed), executed_path(notebook, folder))
    write_provenance(notebook, values, folder)


def executed_path(notebook: Notebook, folder: Path) -> Path:
    return folder / f"{notebook.name.split('/')[1]}.ipynb"


def _refuse_early_end(notebook: Notebook, executed: Any) -> None:
    """papermill takes `sys.exit()` for a success."""
    for cell in executed.cells:
        if any(output.get("ename") == "SystemExit" for output in cell.get("outputs", [])):
            raise CartelsError(
                f"{notebook.name} ended early: cell [{cell.execution_count}] calls sys.exit()."
            )


def _last_words(log: IO[bytes]) -> str:
    """The last line of the kernel's own output that is not its routine logging."""
    log.seek(0)
    lines = log.read().decode(errors="replace").splitlines()
    return next((x for x in reversed(lines) if x.strip() and not re.match(r"\[IPKernel", x)), "")


def _own_kernel(notebook: Notebook, output: str, shared: str, log: IO[bytes]) -> type:
    """A kernel manager that starts this very Python, whatever `python3` kernels are installed."""
    from jupyter_client.kernelspec import KernelSpecManager
    from jupyter_client.manager import AsyncKernelManager

    # As in Jupyter, modules beside the notebook can be imported.
    beside = f"__import__('sys').path.append({str(notebook.folder)!r})" * bool(notebook.folder)

    class OwnKernel(AsyncKernelManager):
        def __init__(self, **options: Any) -> None:
            super().__init__(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), **options)

        async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
            # Notebooks run side by side on small matrices: more BLAS threads would only spin.
            options["env"] = {"OPENBLAS_NUM_THREADS": "1", **os.environ, OUTPUT_VARIABLE: output}
            options["env"][SHARED_VARIABLE] = shared
            options["extra_arguments"] = [
                *options.get("extra_arguments", []),
                f"--IPKernelApp.exec_lines={beside or 'pass'}",
            ]
            options |= {"cwd": str(notebook.working_folder()), "stderr": log}
            await super().start_kernel(**options)

    return OwnKernel
