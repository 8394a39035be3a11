"""The process that kernels are forked from. It imports libraries, and never runs a notebook.

Its stdin is a socket, on which `forks` sends two file descriptors for each kernel: a connection,
which brings the request and takes back the process id and then the exit code; and a log.
"""

import gc
import importlib
import io
import os
import runpy
import select
import signal
import socket
import sys
from contextlib import suppress
from multiprocessing.connection import Connection

from cartels.suite import collect_seldom, skip_slow_import

EVERY_NOTEBOOK = (
    "ipykernel.kernelapp", "ipykernel.debugger", "cartels.report", "cartels.report.style",
    "matplotlib.backends.backend_agg", "matplotlib.backends.backend_pdf", "seaborn",
    "xlsxwriter",
)  # fmt: skip
SOME_NOTEBOOKS = ("scipy.optimize", "scipy.sparse.linalg", "scipy.stats")


def main() -> None:
    _import_libraries(sys.argv[1:])
    news, log = _serve()
    _become_kernel(news, log)


def _import_libraries(notebooks: list[str]) -> None:
    """Import them as a kernel would. If one is broken, the notebook that needs it will say so."""
    gc.disable()
    skip_slow_import()
    sys.modules["debugpy"] = None  # type: ignore[assignment]  # nobody can attach a debugger
    if not os.environ.get("MPLBACKEND"):
        os.environ["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"
    papers = sorted({f"cartels.{name.split('/')[0]}" for name in notebooks})
    many = len(notebooks) > 2
    for name in [*EVERY_NOTEBOOK, *papers, *SOME_NOTEBOOKS * many]:
        with suppress(Exception):
            importlib.import_module(name)
    with suppress(Exception):
        sys.modules["pandas"].set_option("display.max_columns", 20)  # it took us for a terminal
        if many:
            _warm_up()
    gc.freeze()  # so the collector does not copy these pages into each kernel
    collect_seldom()
    gc.enable()


def _warm_up() -> None:
    """numba sets most of itself up at its first compilation, and matplotlib at its first figure."""
    import numba
    from matplotlib.figure import Figure

    numba.njit(lambda: 0)()
    figure = Figure(figsize=(1, 1))
    figure.subplots()
    figure.savefig(io.BytesIO(), format="tiff")


def _serve() -> tuple[Connection, int]:
    """Fork at each request, until the command ends. Only the forks return."""
    line = socket.socket(fileno=sys.stdin.fileno())
    kernels: dict[int, Connection] = {}
    # From here on, the end of the line is the one way out, so that no kernel is left behind.
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    while True:
        if select.select([line], [], [], 0.02)[0]:
            descriptors = socket.recv_fds(line, 1, 2)[1]
            if not descriptors:
                break
            news, log = Connection(descriptors[0]), descriptors[1]
            if (pid := os.fork()) == 0:
                line.detach()
                return news, log
            os.close(log)
            kernels[pid] = news
        while kernels and (ended := os.waitpid(-1, os.WNOHANG))[0]:
            with suppress(OSError), kernels.pop(ended[0]) as news:
                news.send(os.waitstatus_to_exitcode(ended[1]))
    for pid in kernels:
        os.kill(pid, signal.SIGKILL)
        with suppress(ProcessLookupError):
            os.killpg(pid, signal.SIGKILL)  # and whatever it started
        os.waitpid(pid, 0)
    os._exit(0)


def _become_kernel(news: Connection, log: int) -> None:
    """Leave behind what belongs to the origin, and start as `python -m ipykernel_launcher` does."""
    os.setsid()
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    for source, stream in (os.open(os.devnull, os.O_RDONLY), sys.stdin), (log, sys.stderr):
        os.dup2(source, stream.fileno())
        os.close(source)
    with news:
        arguments, variables, folder = news.recv()
        news.send(os.getpid())
    os.chdir(folder)
    os.environ.update(variables)
    if numpy_random := sys.modules.get("numpy.random"):
        numpy_random.seed()  # or unseeded draws would be alike in all kernels
    sys.argv[1:] = [*arguments, f"--IPKernelApp.parent_handle={os.getppid()}"]
    runpy.run_module("ipykernel_launcher", run_name="__main__")
