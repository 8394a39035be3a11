"""The commands and snippets in the README and the docs run as written."""

import os
import re
import shlex
import subprocess
import sysconfig

import pytest

from cartels.suite.project import Project

PROJECT = Project.shipped()
ROOT = PROJECT.root
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"))


def with_blocks(language):
    found = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", found, ids=[page.stem for page in found])


@with_blocks("python")
def test_python_snippets_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    namespace = {}
    for block in blocks(page, "python"):
        exec(block, namespace)


@with_blocks("bash")
def test_commands_run(page, tmp_path):
    """In an empty folder, in order. A `make` command is only checked to name a target."""
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    lines = "".join(blocks(page, "bash")).splitlines()
    dry = f"make --dry-run -C {shlex.quote(str(ROOT))} "
    script = "\n".join(re.sub("^make ", dry, line) for line in lines)
    done = subprocess.run(
        ["bash", "-ec", script],
        cwd=tmp_path,
        env=os.environ | {"PATH": path, "MAKEFLAGS": ""},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr


def test_the_readmes_picture_is_what_its_notebook_shows():
    readme = PAGES[0].read_text(encoding="utf-8")
    ((name, anchor),) = re.findall(r"!\[[^]]*\]\(docs/(.*)/(.*)\.png\)", readme)
    image, _ = PROJECT.notebook(name).figures()[anchor]
    assert (ROOT / "docs" / name / f"{anchor}.png").read_bytes() == image


def test_the_readmes_links_lead_to_files():
    links = re.findall(r"\]\((?!https:)([^)#]+)", PAGES[0].read_text(encoding="utf-8"))
    assert links
    assert [link for link in links if not (ROOT / link).exists()] == []
