"""Render with Pandoc: the site where there is no Quarto, and the page of a single run."""

import html
import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import pypandoc

from cartels.errors import CartelsError
from cartels.numerics.parallel import thread_map
from cartels.suite.notebook import write
from cartels.suite.project import Project
from cartels.suite.site.dress import dress
from cartels.suite.site.parts import write_parts
from cartels.suite.site.script import has_explorer, write_script

# Left to itself, pypandoc takes the newest Pandoc on the machine, which we have not tested.
if BUNDLED := shutil.which("pandoc", path=Path(pypandoc.__file__).with_name("files")):
    os.environ.setdefault("PYPANDOC_PANDOC", BUNDLED)


def describe() -> str:
    return f"Pandoc {pypandoc.get_pandoc_version()}"


def render_site(project: Project) -> None:
    """The pages, resources and sidebar that `_quarto.yml` lists, into `_site`."""
    write_parts(project)
    source = project.root
    config = project.config()
    site = source / "_site"

    def matching(key: str) -> list[Path]:
        patterns = (pattern.lstrip("/") for pattern in config["project"][key])
        found = (path for pattern in patterns for path in source.glob(pattern))
        return [path.relative_to(source) for path in found if path.is_file()]

    def render(page: Path) -> dict[str, str]:
        target, up = page.with_suffix(".html"), "../" * (len(page.parts) - 1)
        (site / page).parent.mkdir(parents=True, exist_ok=True)
        menu = _menu(config["website"]["sidebar"]["contents"], page.as_posix(), up)
        variables = {"up": up, "menu": menu, "site": config["website"]["title"]}
        options = [f"--variable={name}={value}" for name, value in variables.items() if value]
        media = f"--extract-media={page.stem}_files"
        options.append(f"--resource-path={(source / page).parent}")
        _pandoc(source / "site", source / page, site / target, "--toc", media, *options)
        return {"link": target.as_posix(), **_searchable(site / target)}

    index = thread_map(render, matching("render"))
    for path in matching("resources"):
        (site / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source / path, site / path)
    # A script, not JSON: browsers let a page opened from disk load the one but not the other.
    (site / "search-index.js").write_text(f"const PAGES = {json.dumps(index)};", encoding="utf-8")


def render_alone(project: Project, executed: Path, name: str) -> None:
    """One self-contained page beside the `executed` notebook."""
    assets = project.root / "site"
    with tempfile.TemporaryDirectory() as scratch:
        dressed, script = Path(scratch, executed.name), Path(scratch, "explorer.js")
        if has_explorer(executed):
            write_script(project, script)
        command = f"cartels run {name} -f parameters.yml"
        write(dress(project, executed, "", command, script.name), dressed)
        styles = [f"--css={assets / sheet}" for sheet in ("pandoc/page.css", "site.css")]
        places = os.pathsep.join([scratch, str(project.notebook_path(name).parent)])
        options = ["--embed-resources", f"--resource-path={places}", "--metadata=alone", *styles]
        _pandoc(assets, dressed, executed.with_suffix(".html"), *options)


def _pandoc(assets: Path, page: Path, target: Path, *options: str) -> None:
    command = [
        pypandoc.get_pandoc_path(),
        str(page),
        f"--from={'ipynb+smart+raw_tex' if page.suffix == '.ipynb' else 'markdown'}",
        f"--output={target.name}",
        f"--template={assets / 'pandoc' / 'page.html'}",
        f"--lua-filter={assets / 'pandoc' / 'page.lua'}",
        f"--lua-filter={assets / 'exhibits.lua'}",
        *["--standalone", "--mathml", "--toc-depth=2", "--wrap=none", "--columns=999", *options],
    ]
    done = subprocess.run(command, cwd=target.parent, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise CartelsError(f"Pandoc could not render {page.name}: {done.stderr.strip()}")


def _menu(entries: list[dict[str, Any]], current: str, up: str) -> str:
    items = []
    for entry in entries:
        if "section" in entry:
            inner = _menu(entry["contents"], current, up)
            state = " open" if "aria-current" in inner else ""
            summary = f"<summary>{html.escape(entry['section'])}</summary>"
            items.append(f"<details{state}>{summary}{inner}</details>")
        else:
            link = up + Path(entry["href"]).with_suffix(".html").as_posix()
            state = ' aria-current="page"' if entry["href"] == current else ""
            items.append(f'<a href="{link}"{state}>{html.escape(entry["text"])}</a>')
    return "".join(items)


def _searchable(page: Path) -> dict[str, str]:
    """A rendered page's title and prose."""
    text = page.read_text(encoding="utf-8")
    title, body = (re.findall(f"(?s)<{tag}>(.*)</{tag}>", text)[0] for tag in ("title", "main"))
    prose = re.sub(r"(?s)<(pre|math|table|nav|form|script|summary)\b.*?</\1>|<[^>]*>", " ", body)
    return {"title": html.unescape(title), "text": " ".join(html.unescape(prose).split())}
