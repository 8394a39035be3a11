"""The child process of a `Runner`: it is sent a job and then points, and answers each."""

import os
import pickle
import platform
import signal
import tempfile
import threading
import warnings
from collections.abc import Callable
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from cartels.errors import CartelsError, CartelsWarning
from cartels.suite import collect_seldom, skip_slow_import


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to act on
    receive, send = _connect()

    # The slow imports come only now, when this process can no longer outlive its parent.
    skip_slow_import()
    collect_seldom()
    import nbformat

    from cartels.suite.notebook import Notebook
    from cartels.suite.provenance import provenance

    job = receive()
    folder = Path(job["folder"]) if job["folder"] and Path(job["folder"]).is_dir() else None
    notebook = Notebook(job["name"], nbformat.from_dict(job["notebook"]), {}, folder)
    send(_refusal(job, provenance(notebook, {})))
    while True:
        send(_outcome(notebook, *receive()))


def _connect() -> tuple[Callable[[], Any], Callable[[Any], None]]:
    """Keep the pipes to the parent away from the notebook, and exit as soon as they close."""
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    messages: SimpleQueue[Any] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                messages.put(pickle.load(incoming))
        finally:
            os._exit(0)  # even in the middle of a point: kernels release the GIL

    def send(message: Any) -> None:
        try:
            pickle.dump(message, outgoing)
            outgoing.flush()
        except OSError:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    return messages.get, send


def _refusal(job: dict[str, Any], own: dict[str, Any]) -> str:
    """Why results from here would not be the client's, or "" if they would."""
    differences = [
        f"{package} is {own['versions'].get(package)}, not {version}"
        for package, version in job["versions"].items()
        if package != "python" and own["versions"].get(package) != version
    ]
    if own["library_sha256"] != job["library_sha256"]:
        differences.append("the source of cartels is not the same")
    if not differences:
        return ""
    return (
        f"The library of a worker on {platform.node()} differs from the one that this sweep began "
        f"with: {'; '.join(differences)}. Install the same versions everywhere, and resume."
    )


def _outcome(notebook: Any, values: dict[str, Any], data: bytes | None) -> dict[str, Any]:
    """The fields of an Outcome."""
    outcome: dict[str, Any] = {}
    failing = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", CartelsWarning)
        try:
            record = _execute(notebook, values, data)
            outcome["results"] = {name: result.value for name, result in record.results.items()}
            failing = [d.statement for d in record.diagnostics if not d.passed]
        except CartelsError as error:
            outcome["error"] = str(error) or type(error).__name__
        except (Exception, SystemExit) as error:
            outcome = {"error": f"{type(error).__name__}: {error}", "final": False}
    ours = [str(w.message) for w in caught if issubclass(w.category, CartelsWarning)]
    doubts = [f"This diagnostic fails: {statement}" for statement in failing]
    return outcome | {"warnings": list(dict.fromkeys(ours + doubts))}


def _execute(notebook: Any, values: dict[str, Any], data: bytes | None) -> Any:
    from cartels.suite.inline import execute_inline
    from cartels.suite.notebook import DATA_FILE

    if data is None:
        return execute_inline(notebook, values)
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch, values[DATA_FILE].replace("\\", "/").rpartition("/")[2])
        copy.write_bytes(data)
        return execute_inline(notebook, values | {DATA_FILE: str(copy)})


if __name__ == "__main__":
    main()
