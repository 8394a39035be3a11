"""Sweeps with real processes: crashes, interruptions, and a Dask cluster on this machine."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import nbformat
import pandas as pd
import pytest
from click.testing import CliRunner

import cartels
from cartels.suite.cli import main

psutil = pytest.importorskip("psutil")
posix_only = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")

SECTIONS = """
from pydantic import Field
from cartels.inputs.parameters import Parameters

class Square(Parameters):
    x: float = Field(1, ge=0)
    name: str = "y"
    data_file: str | None = None

SECTIONS = {"square": Square}
"""
# Each run is logged, and waits for as long as a file "hold-X" exists.
BODY = """
import os, time, warnings
from pathlib import Path
import cartels
from cartels.report import Diagnostic, Page

page = Page("swept/square", globals())
control = Path(os.environ["SWEEP_CONTROL"])
(control / f"ran {x:g} {os.getpid()} {time.time_ns()}").touch()
while (control / f"hold-{x:g}").exists():
    time.sleep(0.02)
print("output must not reach the pipe")
if x == 11:
    raise cartels.ConvergenceError("=eleven does not\\nconverge")
if x == 12:
    os._exit(7)
if x == 13:
    1 / 0
if x == 14:
    warnings.warn("fourteen is doubtful", cartels.CartelsWarning)
page.result("square", x**2 + (float(Path(data_file).read_text()) if data_file else 0))
page.result("x", -x)
page.finish([], [Diagnostic.at_most("x is small", x, 13)])
"""
STARTUP = "import cartels, os\ncartels.__path__.append(os.path.dirname(__file__))\n"


class Bench:
    """A project with one toy paper, which every process that a test starts can import."""

    def __init__(self, folder):
        self.root, self.library = folder / "mon projet é", folder / "library"
        self.control, self.processes = folder / "control", []
        for path, text in {
            self.library / "sitecustomize.py": STARTUP,
            self.library / "swept/__init__.py": "",
            self.library / "swept/sections.py": SECTIONS,
            self.library / "swept/published.yml": "exhibits: {}",
            self.root / "_quarto.yml": "",
            self.root / "params/three.toml": "X = 3",
            self.root / "offset é.txt": "0.5",
        }.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
        self.control.mkdir()
        (self.root / "notebooks/swept").mkdir(parents=True)
        self.write_notebook(BODY)

    def write_notebook(self, body):
        new, parameters = nbformat.v4.new_code_cell, 'x = 1\nname = "y"\ndata_file = None'
        cells = [new(parameters, metadata={"tags": ["parameters"]}), new(body)]
        path = self.root / "notebooks/swept/square.ipynb"
        nbformat.write(nbformat.v4.new_notebook(cells=cells), path)

    def sweep(self, *arguments, fails=False):
        command = ["sweep", "swept/square", *arguments]
        result = CliRunner().invoke(main, command, catch_exceptions=False)
        assert result.exit_code == (1 if fails else 0), result.output
        return result.output

    def start(self, *arguments, **environment):
        """Run Python in a process group of its own, in the control folder unless it is a sweep."""
        log = self.control / f"log {len(self.processes)}"
        with log.open("wb") as file:
            process = subprocess.Popen(
                [sys.executable, *map(str, arguments)],
                cwd=self.root if "sweep" in arguments else self.control,
                env=os.environ | environment,
                stdout=file,
                stderr=file,
                start_new_session=True,
            )
        process.log = log
        self.processes.append(process)
        return process

    def start_sweep(self, *arguments):
        # A test run in the background would otherwise pass on its deafness to Ctrl-C.
        code = "import signal as s; s.signal(s.SIGINT, s.default_int_handler)\n"
        code += "from cartels.suite.cli import main; main()"
        return self.start("-c", code, "sweep", "swept/square", *arguments)

    def runs(self):
        """The x and the process id of every run so far, in order of x."""
        names = (path.name.split() for path in self.control.glob("ran *"))
        return sorted((float(x), int(pid)) for _, x, pid, _ in names)

    def ran(self):
        return [x for x, _ in self.runs()]

    def table(self, folder="sweeps/swept/square"):
        return pd.read_csv(self.root / folder / "results.csv")

    def await_no_workers(self):
        until(lambda: not any(alive(pid) for _, pid in self.runs()))


def until(condition):
    deadline = time.monotonic() + 180
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return result


def alive(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.fixture
def bench(tmp_path, monkeypatch):
    bench = Bench(tmp_path)
    monkeypatch.setattr(cartels, "__path__", [*cartels.__path__, str(bench.library)])
    monkeypatch.setenv("PYTHONPATH", str(bench.library), prepend=os.pathsep)
    monkeypatch.setenv("SWEEP_CONTROL", str(bench.control))
    monkeypatch.chdir(bench.root)
    yield bench
    for process in bench.processes:
        process.kill()
        process.wait()
    for module in ("cartels.swept", "cartels.swept.sections"):
        sys.modules.pop(module, None)


def test_named_results_get_a_figure_and_a_table_also_from_a_finished_sweep(bench):
    (bench.library / "swept/results.yml").write_text("square: {square: The area}")
    folder = bench.root / "out"
    bench.sweep("-g", "x", "1e-26,3", "-r", "square", "-o", "out", "-j", "1")
    made = folder / "exhibits"
    assert pd.read_csv(made / "table.csv").to_dict("list") == {
        "x": [1e-26, 3],
        "square": [1e-52, 9],
    }
    assert "% square: The area" in (made / "table.tex").read_text()
    assert (made / "figure.pdf").read_bytes().startswith(b"%PDF")

    (made / "table.tex").write_text("% mine")
    (folder / "results.csv").write_text("my notes")
    bench.sweep("-g", "x", "3", "-o", "out")  # which redraws what was chosen
    assert list(pd.read_csv(made / "table.csv")["square"]) == [9]
    kept = [path.read_text() for path in sorted(folder.rglob("edited/*"))]
    assert kept == ["my notes", "% mine"]

    bench.write_notebook("1 / 0")
    assert "Did you mean 'square'" in bench.sweep("--from", "out", "-r", "sqare", fails=True)
    bench.sweep("--from", "out", "-r", "x")
    assert pd.read_csv(made / "table.csv").to_numpy().tolist() == [[3, -3]]
    assert len(bench.ran()) == 2


def test_failed_points_are_recorded_and_only_accidents_are_tried_again(bench):
    arguments = ["-g", "x", "2,-1,11,12,13,14", "-p", "name", "=1+1", "-j", "1"]
    assert "2 ok, 4 failed, 1 with warnings" in bench.sweep(*arguments)
    table = bench.table()
    assert list(table) == [
        *("point", "file", "status", "x", "name", "data_file", "square", "x (result)"),
        *("error", "warnings", "format_version"),
    ]
    assert list(table["status"]) == ["ok", *["failed"] * 4, "ok"]
    assert list(table["square"].dropna()) == [4, 196]
    assert list(table["error"][1:5]) == [
        "x = -1: expected a number ≥ 0.",
        "'=eleven does not converge",
        "Its process ended with exit code 7.",
        "ZeroDivisionError: division by zero",
    ]
    assert table["warnings"][5] == "fourteen is doubtful | This diagnostic fails: x is small"
    assert set(table["name"]) == {"'=1+1"}
    folder = bench.root / "sweeps/swept/square"
    names = {"results.csv", "results-for-excel.xlsx", "summary.png", "sweep.json", "points.jsonl"}
    assert {path.name for path in folder.glob("[!.]*")} == names
    provenance = json.loads((folder / "sweep.json").read_bytes())
    assert provenance["points"][0]["parameters"] == {"x": 2, "name": "=1+1", "data_file": None}
    assert provenance["versions"]["numpy"]

    arguments[2] = "2,11,12"
    assert "Resuming: 2 of 3" in bench.sweep(*arguments)
    assert bench.ran() == [2, 11, 12, 12, 13, 14]
    arguments[2] = "11"
    assert "Every point failed" in bench.sweep(*arguments, fails=True)
    assert not (folder / "summary.png").exists()
    bench.await_no_workers()


@posix_only
@pytest.mark.parametrize("stop", ["Ctrl-C", "kill"])
def test_an_interrupted_sweep_resumes_and_leaves_no_workers(bench, stop):
    arguments = ["-g", "x", "1:6:6", "-j", "2"]
    holds = [bench.control / f"hold-{x}" for x in (3, 4)]
    for hold in holds:
        hold.touch()
    process = bench.start_sweep(*arguments)
    until(lambda: bench.ran() == [1, 2, 3, 4])
    if stop == "kill":
        process.kill()
    else:
        os.killpg(process.pid, signal.SIGINT)
    assert process.wait(180) != 0
    bench.await_no_workers()
    assert "Traceback" not in process.log.read_text(encoding="utf-8")
    finished = 2 if stop == "Ctrl-C" else 0
    assert list(bench.table()["status"]) == ["ok"] * finished + ["pending"] * (6 - finished)

    with (bench.root / "sweeps/swept/square/points.jsonl").open("a") as journal:
        journal.write('\n{"key": "cut sho')
    for hold in holds:
        hold.unlink()
    assert "Resuming: 2 of 6" in bench.sweep(*arguments[:-1], "1")
    assert "Resuming: 6 of 6" in bench.sweep(*arguments)
    assert list(bench.table()["square"]) == [1, 4, 9, 16, 25, 36]
    assert bench.ran() == [1, 2, 3, 3, 4, 4, 5, 6]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("-g nane a,b", "Did you mean 'name'"),
        ("-g x -1,-2", "No point has usable values"),
        ("-g x 1,2 -o params/out", "holds the project's sources"),
        ("-g x 1,2 -j 2 --scheduler=", "-j is for local sweeps"),
        ("-g x 1,2 --scheduler=", "needs an address"),
    ],
)
def test_a_wrong_request_is_refused_before_anything_runs(bench, arguments, message):
    before = set(bench.root.rglob("*"))
    assert message in bench.sweep(*arguments.split(), fails=True)
    assert set(bench.root.rglob("*")) == before


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("results.csv", "mine", "would overwrite"),
        ("sweep.json", '{"x": 1}', "would overwrite"),
        ("sweep.json", '{"format": "cartels sweep", "version": 2}', "version 2"),
        ("sweep.json", '{"format": "cartels sweep", "version": 1, "notebook": "a/b"}', "of a/b"),
    ],
)
def test_other_files_are_never_overwritten(bench, name, content, message):
    (path := bench.control / name).write_text(content)
    assert message in bench.sweep("params/three.toml", "-o", str(bench.control), fails=True)
    assert path.read_text() == content


def test_a_missing_extra_or_scheduler_is_named(bench, monkeypatch):
    pytest.importorskip("distributed")
    dask = pytest.importorskip("dask")
    with socket.socket() as mute, dask.config.set({"distributed.comm.timeouts.connect": "0.2s"}):
        mute.bind(("127.0.0.1", 0))
        arguments = ["-g", "x", "1,2", "--scheduler", f"127.0.0.1:{mute.getsockname()[1]}"]
        assert "No Dask scheduler answers at 127.0.0.1" in bench.sweep(*arguments, fails=True)
        monkeypatch.setitem(sys.modules, "distributed", None)
        assert "pip install distributed" in bench.sweep(*arguments, fails=True)


def test_a_cluster_that_loses_a_worker_gives_the_serial_results(bench):
    pytest.importorskip("distributed")
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    contact = bench.control / "scheduler.json"
    bench.start("-m", "dask", "scheduler", *local, "--port", 0, "--scheduler-file", contact)
    until(lambda: contact.exists() and contact.read_bytes().strip().endswith(b"}"))
    address = json.loads(contact.read_bytes())["address"]
    worker = ["-m", "dask", "worker", address, *local, "--no-nanny", "--nthreads", 1]
    worker += ["--local-directory", bench.control]
    first, second = bench.start(*worker), bench.start(*worker)

    arguments = ["-g", "x", "1:14:14", "-p", "data_file", "offset é.txt"]
    bench.sweep(*arguments, "-j", "1", "-o", "serial")
    assert bench.table("serial")["square"][1] == 4.5
    for log in bench.control.glob("ran *"):
        log.unlink()
    holds = [bench.control / f"hold-{x}" for x in range(1, 15)]
    for hold in holds:
        hold.touch()
    sweep = bench.start_sweep(*arguments, "--scheduler", address, "-o", "cluster")
    until(lambda: len(bench.runs()) == 2)  # each worker is in the middle of a point
    sockets = [c for p in bench.processes for c in psutil.Process(p.pid).net_connections("tcp")]
    assert {connection.laddr.ip for connection in sockets} == {"127.0.0.1"}
    (bench.root / "offset é.txt").unlink()  # and none can be using the client's disk
    shutil.rmtree(bench.root / "notebooks")
    first.kill()
    until(lambda: sum(alive(pid) for _, pid in bench.runs()) == 1)
    for hold in holds:
        hold.unlink()
    assert sweep.wait(180) == 0, sweep.log.read_text(encoding="utf-8")
    serial, cluster = (Path(name, "results.csv").read_bytes() for name in ("serial", "cluster"))
    assert cluster == serial
    assert len(bench.runs()) == 15  # the interrupted point ran twice
    bench.await_no_workers()
    assert second.poll() is None  # the point that kills its process spared the Dask worker

    (bench.root / "notebooks/swept").mkdir(parents=True)
    bench.write_notebook(BODY)
    newer = shutil.copytree(bench.library, bench.control / "newer")
    (newer / "swept/__init__.py").write_text("# changed")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cartels, "__path__", [cartels.__path__[0], str(newer)])
        for module in ("cartels.swept", "cartels.swept.sections"):
            del sys.modules[module]
        output = bench.sweep("-g", "x", "1,2", "--scheduler", address, fails=True)
    assert "the source of cartels is not the same" in output
    assert list(bench.table()["status"]) == ["pending"] * 2

    (bare := bench.control / "bare").mkdir()
    (bare / "sitecustomize.py").write_text("import sys; sys.modules['cartels'] = None")
    third = bench.start(*worker, PYTHONPATH=str(bare))
    until(lambda: b"Registered to" in third.log.read_bytes())
    output = bench.sweep("-g", "x", "1,2", "--scheduler", address, fails=True)
    assert "Install this version of cartels on tcp://127.0.0.1" in output
