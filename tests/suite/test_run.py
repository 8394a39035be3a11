import hashlib
import json
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from cartels.report.record import Record

AWKWARD = '=<script>alert("é")</script> $x$ *y* {{< env HOME >}} 50% \\input{a} & _'


def test_list_shows_parameters_with_defaults_and_meanings(toy):
    listing = toy("list")
    assert "toy/line: A line" in listing
    assert "slope = 2 " in listing
    assert "a, the slope" in listing


def test_run_leaves_everything_needed_to_read_and_repeat_it(toy, tmp_path, monkeypatch):
    stray = tmp_path / "jupyter/kernels/python3"
    stray.mkdir(parents=True)
    (stray / "kernel.json").write_text(
        '{"argv": ["false"], "display_name": "x", "language": "python"}'
    )
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "jupyter"))
    Path("mes données.csv").write_bytes(b"1\n")
    toy.add_figure()
    before = toy.notebook.read_bytes()
    out = Path("résultats {1}")
    typed = ["-p", "slope", "7e-2", "-p", "name", AWKWARD, "-p", "data_file", "mes données.csv"]
    toy("run", "toy/line", *typed, "-o", out)

    made = {"figure-1.png", "figure-1.pdf", "figure-1.csv", "table-1.csv", "table-1.tex"}
    assert made | {"line.ipynb", "line.html"} <= {path.name for path in out.iterdir()}
    assert toy.notebook.read_bytes() == before
    record = Record.read(out / "checks.json")
    assert (record.parameters["slope"], record.parameters["name"]) == (0.07, AWKWARD)
    assert [check.verdict for check in record.checks] == ["not applicable"]
    run = json.loads((out / "run.json").read_bytes())
    assert run["data_sha256"] == {"mes données.csv": hashlib.sha256(b"1\n").hexdigest()}
    assert (run["seed"], run["versions"]["pandas"]) == (0, pd.__version__)

    page = (out / "line.html").read_text(encoding="utf-8")
    assert "makes no claim about the paper" in page
    assert "<script>" not in page
    assert "$x$ *y* {{&lt; env HOME &gt;}}" in page.split('id="figure-1"')[1].split("</p>")[0]
    assert r"\input" not in (out / "table-1.tex").read_text(encoding="utf-8")
    assert list(pd.read_csv(out / "table-1.csv")) == ["x", f"'{AWKWARD}"]

    toy("run", "toy/line", "-f", out / "parameters.yml", "-o", "again")
    assert Record.read(Path("again/checks.json")) == record
    assert Path("again/figure-1.png").read_bytes() == (out / "figure-1.png").read_bytes()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["toy/lines"], "Did you mean 'toy/line'?"),
        (["toy/line", "-p", "slop", "3"], "Unknown parameter 'slop'. Did you mean 'slope'?"),
        (["toy/line", "-p", "slope", "-1"], "slope = -1: expected a number > 0 and ≤ 100"),
        (["toy/line", "-p", "slope", "steep"], "slope = 'steep': expected a number"),
        (["toy/line", "-p", "seed", "true"], "seed = True: expected a whole number"),
        (["toy/line", "-p", "seed", "1", "-p", "seed", "2"], "'seed' is given twice"),
        (["toy/line", "-p", "data_file", "absent.csv"], "there is no file"),
        (["toy/line", "-o", "notebooks/toy"], "holds the project's sources"),
        (["toy/line", "-o", "record"], "holds the project's sources"),
    ],
)
def test_bad_requests_are_refused_before_running(toy, arguments, message):
    output = toy("run", *arguments, fails=True)
    assert message in output
    assert "Running" not in output


def test_run_overwrites_no_file_of_the_users(toy):
    Path("mine").mkdir()
    Path("mine/line.ipynb").write_text("my work")
    assert "would overwrite" in toy("run", "toy/line", "-o", "mine", fails=True)
    assert Path("mine/line.ipynb").read_text() == "my work"


def test_plain_papermill_is_stopped_by_a_misspelt_parameter(toy):
    command = [sys.executable, "-m", "papermill", toy.notebook, "out.ipynb", "-k", "python3"]
    done = subprocess.run([*command, "-p", "slop", "3"], capture_output=True, encoding="utf-8")
    assert done.returncode
    assert "Did you mean 'slope'?" in done.stderr


def test_init_overwrites_nothing(toy):
    toy("init", "copy")
    assert Path("copy/notebooks/detection/variance.ipynb").exists()
    Path("copy/index.qmd").write_text("mine")
    assert "already exists" in toy("init", "copy", fails=True)
    assert Path("copy/index.qmd").read_text() == "mine"
