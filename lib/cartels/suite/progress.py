"""A progress bar on a terminal, and plain lines in a log."""

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

QUIET_SECONDS = 15.0  # between the lines that a single run writes to a log


def _console() -> Console:
    return Console(stderr=True, markup=False, emoji=False, highlight=False, soft_wrap=True)


@contextmanager
def progress(title: str, total: int) -> Iterator[Callable[[str], None]]:
    """Yield a function to call, with a line of text, as each of `total` steps ends."""
    console = _console()
    columns = (title, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=console, disable=not (total and console.is_interactive)) as bar:
        task = bar.add_task(title, total=total)

        def step(line: str) -> None:
            console.print(line)
            bar.advance(task)

        yield step


@contextmanager
def following(name: str, headings: Sequence[str]) -> Iterator[Callable[[int], None]]:
    """Yield a function to call with the position of each cell of a notebook, as it starts.

    `headings` names each cell's section. The clock runs on while one long cell computes.
    """
    console, started, ended = _console(), time.monotonic(), threading.Event()
    console.print(f"Running {name} ...")
    heading = TextColumn("{task.description}", markup=False)
    columns = (BarColumn(20), MofNCompleteColumn(), TimeElapsedColumn(), heading)
    bar = Progress(*columns, console=console, transient=True, refresh_per_second=4)
    task = bar.add_task("Starting the kernel", total=len(headings))

    def starting(cell: int) -> None:
        bar.update(task, completed=cell, description=headings[cell])

    def log() -> None:
        while not ended.wait(QUIET_SECONDS):
            now, seconds = bar.tasks[0], time.monotonic() - started
            done = f"{now.completed:.0f} of {len(headings)} cells done"
            console.print(f"{seconds:.0f} s, {done}: {now.description}")

    if console.is_interactive:
        with bar:
            yield starting
        return
    threading.Thread(target=log, daemon=True).start()
    try:
        yield starting
    finally:
        ended.set()
