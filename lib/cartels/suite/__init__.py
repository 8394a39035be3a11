"""Running the notebooks: parameter files, papermill, sweeps, the site and the command line."""

import gc
import sys


def skip_slow_import() -> None:
    """For processes of our own: call it before importing nbformat.

    Where JupyterLab is installed, jsonschema spends two seconds on an optional checker of IRIs,
    which no notebook needs.
    """
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]


def collect_seldom() -> None:
    """For processes of our own. Importing, compiling and drawing make many objects that last."""
    gc.set_threshold(50_000)
