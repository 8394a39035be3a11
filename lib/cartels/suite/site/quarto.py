"""Render with Quarto, if there is one."""

import os
import shutil
import subprocess
import sysconfig

from cartels.errors import CartelsError
from cartels.suite.project import Project


def _search_path() -> str:
    """This environment's commands first: Quarto calls `cartels prerender`."""
    return os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", "")])


def describe() -> str | None:
    """Quarto's name and version, or None if there is none that starts."""
    if not shutil.which("quarto", path=_search_path()):
        return None
    done = _quarto("--version")
    return None if done.returncode else f"Quarto {done.stdout.strip()}"


def render_site(project: Project) -> None:
    done = _quarto("render", str(project.root))
    if done.returncode:
        tail = "\n".join(done.stderr.strip().splitlines()[-15:])
        raise CartelsError(
            f"Quarto could not render the site:\n{tail}\nThe runs are kept. To do without Quarto: "
            "`cartels site --renderer pandoc`, or `make site RENDERER=pandoc`."
        )


def _quarto(*arguments: str) -> subprocess.CompletedProcess[str]:
    path = _search_path()
    return subprocess.run(
        [str(shutil.which("quarto", path=path)), *arguments],
        env=os.environ | {"PATH": path},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
