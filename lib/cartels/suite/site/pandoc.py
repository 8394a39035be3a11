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
from urllib.parse import quote

import pypandoc

from cartels.errors import CartelsError
from cartels.numerics.parallel import thread_map
from cartels.suite.notebook import write
from cartels.suite.project import Project
from cartels.suite.site.dress import dress
from cartels.suite.site.parts import write_parts
from cartels.suite.site.remarks import how_made
from cartels.suite.site.report import write_reports
from cartels.suite.site.script import has_explorer, write_script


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

    def render(page: Path) -> list[dict[str, str]]:
        target, up = page.with_suffix(".html"), "../" * (len(page.parts) - 1)
        (site / page).parent.mkdir(parents=True, exist_ok=True)
        menu = _menu(config["website"]["sidebar"]["contents"], page.as_posix(), up)
        variables = {"up": up, "menu": menu, "site": config["website"]["title"]}
        options = [f"--variable={name}={value}" for name, value in variables.items() if value]
        media = f"--extract-media={page.stem}_files"
        options.append(f"--resource-path={(source / page).parent}")
        _pandoc(source / "site", source / page, site / target, "--toc", media, *options)
        return _searchable(site / target, quote(target.as_posix()))

    index = [entry for page in thread_map(render, matching("render")) for entry in page]
    write_reports(project, site)
    for path in matching("resources"):
        (site / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source / path, site / path)
    # A script, not JSON: browsers let a page opened from disk load the one but not the other.
    (site / "search-index.js").write_text(f"const PAGES = {json.dumps(index)};", encoding="utf-8")


def render_alone(project: Project, executed: Path, name: str, seconds: float | None = None) -> None:
    """One self-contained page beside the `executed` notebook."""
    assets = project.root / "site"
    with tempfile.TemporaryDirectory() as scratch:
        dressed, script = Path(scratch, executed.name), Path(scratch, "explorer.js")
        if has_explorer(executed):
            write_script(project, script)
        command = f"cartels run {name} -f parameters.yml"
        node = dress(project, executed, "", command, script.name)
        how_made(node, executed.parent, "", command, seconds)
        write(node, dressed)
        styles = [f"--css={assets / sheet}" for sheet in ("pandoc/page.css", "site.css")]
        places = os.pathsep.join([scratch, str(project.notebook_path(name).parent)])
        options = ["--embed-resources", f"--resource-path={places}", "--metadata=alone", *styles]
        _pandoc(assets, dressed, executed.with_suffix(".html"), *options)


def _pandoc(assets: Path, page: Path, target: Path, *options: str) -> None:
    command = [
        pypandoc.get_pandoc_path(),
        str(page),
        f"--from={'ipynb+smart+raw_tex+raw_attribute' if page.suffix == '.ipynb' else 'markdown'}",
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


def _searchable(page: Path, link: str) -> list[dict[str, str]]:
    """Each section of a rendered page: its link, its title and its prose."""

    def plain(text: str) -> str:
        text = re.sub(r"(?s)<(pre|math|table|nav|form|script|summary)\b.*?</\1>", " ", text)
        text = re.sub(r"</?(?:a|code|em|span|strong)\b[^>]*>", "", text)
        return " ".join(html.unescape(re.sub("<[^>]*>", " ", text)).split())

    text = page.read_text(encoding="utf-8")
    title, body = (
        re.findall(f"(?s)<{tag}[^>]*>(.*)</{tag}>", text)[0] for tag in ("title", "main")
    )
    opening, *rest = re.split(r'(?s)<h2 id="([^"]*)"[^>]*>(.*?)</h2>', body)
    return [{"link": link, "title": plain(title), "text": plain(opening)}] + [
        {"link": f"{link}#{anchor}", "title": plain(f"{title} › {name}"), "text": plain(prose)}
        for anchor, name, prose in zip(rest[::3], rest[1::3], rest[2::3], strict=True)
    ]
