"""Forked kernels behave like those of a new process, and a single run shows its progress."""

import io
import json
import os
import re
import signal
import socket
import subprocess
import sys
import time

import nbformat
import psutil
import pytest

from cartels.errors import CartelsError
from cartels.suite import progress
from cartels.suite.execute import execute, executed_path
from cartels.suite.forks import Forks, forking
from cartels.suite.notebook import METADATA, Notebook

linux = pytest.mark.skipif(sys.platform != "linux", reason="kernels are forked only on Linux")
LOOK_AROUND = """
import gc, json, os, sys, numpy as np, pandas as pd, matplotlib.pyplot as plt
print(json.dumps({
    "own": [os.getpid(), os.environ["CARTELS_OUTPUT"], np.random.random()],
    "alike": [os.getcwd(), sys.path, sys.stdin.read(), pd.options.display.max_columns,
        plt.get_backend(), hasattr(np, "mark"), len(In), gc.isenabled(), gc.get_threshold()],
}))
np.mark = 1
left_open = open("notes.txt", "a")
left_open.write("x")
plt.subplots(figsize=(1, 1));
"""


def notebook(*sources):
    new = nbformat.v4
    cells = [new.new_code_cell("x = 0", metadata={"tags": ["parameters"]})]
    cells += [(new.new_markdown_cell if s[0] == "#" else new.new_code_cell)(s) for s in sources]
    return Notebook("a/b", new.new_notebook(cells=cells, metadata=METADATA), {"x": 0})


@pytest.fixture(scope="module")
def forks():
    with forking(["a/b"]) as forks:
        yield forks


@linux
def test_a_fork_is_as_fresh_as_a_new_process(forks, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    seen = []
    with socket.socket(socket.AF_UNIX) as dead_line:  # with no origin, a new process has to do
        for source in forks, forks, Forks(dead_line):
            execute(book := notebook(LOOK_AROUND), {"x": 0}, tmp_path, source)
            printed, figure = nbformat.read(executed_path(book, tmp_path), 4).cells[-1].outputs
            assert "image/png" in figure.data
            seen.append(json.loads(printed.text))
    assert seen[0]["alike"] == seen[1]["alike"] == seen[2]["alike"]
    assert all(len(set(kind)) == 3 for kind in zip(*(s["own"] for s in seen), strict=True))
    assert (tmp_path / "notes.txt").read_text() == "xxx"
    assert not any(psutil.pid_exists(each["own"][0]) for each in seen)


@linux
@pytest.mark.parametrize(
    ("name", "cause"), [("SIGKILL", "Was memory short"), ("SIGTERM", "Terminated")]
)
def test_a_kernels_death_is_reported_with_its_cause(forks, tmp_path, name, cause):
    book = notebook(f"import os, signal; os.kill(os.getpid(), signal.{name})")
    with pytest.raises(CartelsError, match=f"a/b failed: its kernel died.*{cause}"):
        execute(book, {"x": 0}, tmp_path, forks)


@linux
@pytest.mark.parametrize(("command", "end"), [("run", "SIGKILL"), ("refresh", "SIGINT")])
def test_no_process_outlives_the_command(toy, command, end):
    busy = "import os; os.symlink(os.getenv('CARTELS_SHARED') or '.', 'busy')"
    nbformat.write(notebook(busy, "import time; time.sleep(600)").node, toy.notebook)
    (toy.root / "params/toy/line.yml").unlink()
    code = "import signal as s; s.signal(s.SIGINT, s.default_int_handler)\n"
    code += "from cartels.suite.cli import main; main()"
    arguments = [sys.executable, "-c", code, command, "toy/line"]
    with subprocess.Popen(arguments, stderr=subprocess.PIPE, text=True) as process:
        while not (toy.root / "busy").is_dir():
            assert process.poll() is None, process.stderr.read()
            time.sleep(0.05)
        family = psutil.Process(process.pid).children(recursive=True)
        assert len(family) == 2  # the origin and one kernel
        os.kill(process.pid, getattr(signal, end))
        assert "Traceback" not in process.stderr.read()
    assert (toy.root / "busy").is_dir() == (command == "run")  # a build's shared folder goes too
    for _ in range(600):
        if not any(map(lives, family)):
            return
        time.sleep(0.1)
    pytest.fail(f"Of {family}, one lives on.")


def lives(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_each_cell_reports_its_section_and_stores_no_progress(forks, tmp_path):
    book = notebook("# Title\n\n```\n# a comment\n```", "1", "## One {#one}\n## Two {#two}", "2")
    started = []
    execute(book, {"x": 1}, tmp_path, forks, on_cell=started.append)
    assert [book.headings()[cell] for cell in started] == ["", "Title", "Title", "Two", "Two"]
    cells = nbformat.read(executed_path(book, tmp_path), 4).cells
    assert [out.data["text/plain"] for c in cells for out in c.get("outputs", [])] == ["1", "2"]


@pytest.mark.parametrize("terminal", [False, True])
def test_progress_is_a_bar_on_a_terminal_and_plain_lines_in_a_log(terminal, monkeypatch):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(os, "environ", {"TERM": "xterm"})
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0.01)
    with progress.following("a/b", ["First", "[bold] Second"]) as starting:
        starting(1)
        for _ in range(3000):  # the cell is still running when it is shown
            if "[bold] Second" in screen.getvalue():
                break
            time.sleep(0.01)
        shown = screen.getvalue()
    assert ("\x1b[" in shown) == terminal
    expected = r"1/2.*\d:\d\d:\d\d.*" if terminal else r"\n\d+ s, 1 of 2 cells done: "
    assert re.search(expected + r"\[bold\] Second", shown)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such limit")
@pytest.mark.parametrize("option", ["-Sn", "-n"], ids=["may be raised", "fixed"])
def test_a_build_has_more_jobs_than_the_limit_on_open_files_allows(toy, option):
    for name in ("line", "b", "c", "d"):
        nbformat.write(notebook("import time; time.sleep(1)").node, toy.notebook.with_stem(name))
    (toy.root / "params/toy/line.yml").unlink()
    command = [sys.executable, "-c", "from cartels.suite.cli import main; main()", "refresh", "-j4"]
    limited = ["sh", "-c", f'ulimit {option} 64 && exec "$@"', "sh", *command]
    assert "Refreshed 4" in subprocess.check_output(limited, text=True, timeout=600)
