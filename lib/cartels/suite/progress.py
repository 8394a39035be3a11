"""A progress bar on a terminal, and a line for each step in a log."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn


@contextmanager
def progress(title: str, total: int) -> Iterator[Callable[[str], None]]:
    """Yield a function to call, with a line of text, as each of `total` steps ends."""
    console = Console(stderr=True, markup=False, highlight=False, soft_wrap=True)
    columns = (title, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=console, disable=not total) as bar:
        task = bar.add_task(title, total=total)

        def step(line: str) -> None:
            console.print(line)
            bar.advance(task)

        yield step
