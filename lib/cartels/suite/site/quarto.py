"""Render with Quarto, if there is one."""

import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path

import click

from cartels.errors import CartelsError
from cartels.suite.project import Project

ROUTINE = re.compile(
    r"\[ *\d+/\d+\] |Output created|Running script|cartels p\w+render|Stack trace:|\s+at .*\d"
)


def _search_path() -> str:
    """This environment's commands first: Quarto calls `cartels prerender`."""
    return os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", "")])


def describe() -> str | None:
    """Quarto's name and version, or None if there is none that starts."""
    if not (program := shutil.which("quarto", path=_search_path())):
        return None
    done = _quarto("--version")
    if done.returncode or not done.stdout.strip():
        click.echo(
            f"{program} does not start: {_remarks(done.stderr)}\n"
            "If it came with conda, activate its environment first.",
            err=True,
        )
        return None
    return f"Quarto {done.stdout.strip()}"


def render_site(project: Project) -> None:
    """Into `_site`, passing on whatever Quarto has to say."""
    with tempfile.TemporaryDirectory() as scratch:
        root = _plain_path(project.root, Path(scratch, "site"))
        done = _quarto("render", str(root), "--output-dir", "_site")
    remarks = _remarks(done.stderr).replace(f"{root}{os.sep}", "")
    if done.returncode:
        raise CartelsError(
            f"Quarto could not render the site:\n{remarks}\nThe runs are kept. To do without "
            "Quarto: `cartels site --renderer pandoc`, or `make site RENDERER=pandoc`."
        )
    if remarks:
        click.echo(f"Quarto warns:\n{remarks}", err=True)


def _plain_path(folder: Path, link: Path) -> Path:
    """The folder, or a `link` to it if Quarto would take its path for a pattern."""
    if not re.search(r"[][{}()*?]", str(folder)):
        return folder
    try:
        link.symlink_to(folder, target_is_directory=True)
    except OSError:  # Windows allows few users to make links
        click.echo(f"Quarto may find no pages in {folder}, for the brackets in its name.", err=True)
        return folder
    return link


def _remarks(log: str) -> str:
    """Its warnings and errors, each under its page, without progress or stack traces."""
    lines, page = [], ""
    for line in click.unstyle(log).splitlines():
        if turn := re.match(r"\[ *\d+/\d+\] (.+)", line):
            page = f"In {turn[1]}:"
        elif line.strip() and not ROUTINE.match(line):
            lines += [page, line] if page else [line]
            page = ""
    return "\n".join(lines)


def _activation(program: Path) -> dict[str, str]:
    """The variables by which conda's Quarto finds its tools, whether or not they have been set."""
    script = program.resolve().parents[1] / "etc/conda/activate.d/quarto.sh"
    text = script.read_text(encoding="utf-8") if script.exists() else ""
    return dict(re.findall(r'export (\w+)="?([^"$\n]+)"?\n', text))


def _quarto(*arguments: str) -> subprocess.CompletedProcess[str]:
    path = _search_path()
    program = Path(str(shutil.which("quarto", path=path)))
    return subprocess.run(
        [program, *arguments],
        env=os.environ | _activation(program) | {"PATH": path},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
