"""Every page of the real site, in headless Chromium, from the stored outputs."""

import os
import re
import shutil
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import sync_playwright

from cartels.suite.execute import executed_path
from cartels.suite.project import Project
from cartels.suite.site import pandoc, quarto
from cartels.suite.site.assemble import stage

PROJECT = Project.shipped()
PHONE, DESK = {"width": 375, "height": 740}, {"width": 1440, "height": 900}
INSPECT = """() => {
  const prose = document.querySelector("main").cloneNode(true);
  prose.querySelectorAll("pre, code, math, script").forEach((element) => element.remove());
  return {
    prose: prose.textContent,
    anchors: [...document.querySelectorAll("[id]")].map((element) => element.id),
    links: [...document.links].map((link) => link.href),
    badImages: [...document.images].filter((i) => !i.naturalWidth || !i.alt).map((i) => i.src),
    exhibits: document.querySelectorAll(".exhibit").length,
    downloads: document.querySelectorAll(".downloads").length,
    overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
  };
}"""
RAW = re.compile(r"\\[a-zA-Z]{2,}|\$\$|\$\w[^$]*\$|\?@\w|:::|\*\*\w|&#\d+;|\bnan\b|np\.float")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        path = shutil.which("chromium") or shutil.which("google-chrome")
        if not (path or os.environ.get("CI") or Path(playwright.chromium.executable_path).exists()):
            pytest.skip("no Chromium")
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="module", params=[pandoc, quarto], ids=["pandoc", "quarto"])
def site(request, tmp_path_factory):
    if not request.param.describe():
        pytest.skip("no Quarto")
    runs = tmp_path_factory.mktemp("site") / "runs"
    exported = PROJECT.root / "_build" / "nbval"  # the exhibits' files, if nbval has just run
    notebooks = PROJECT.select()
    for notebook in notebooks:
        folder = runs / notebook.name
        folder.mkdir(parents=True)
        if (exported / notebook.name).exists():
            shutil.copytree(exported / notebook.name, folder, dirs_exist_ok=True)
        shutil.copyfile(PROJECT.notebook_path(notebook.name), executed_path(notebook, folder))
    staged = stage(PROJECT, notebooks, runs)
    request.param.render_site(staged)
    return staged.root / "_site"


@pytest.fixture
def tab(browser):
    context = browser.new_context(viewport=PHONE, offline=True)
    yield context.new_page()
    context.close()


def test_every_page_is_whole_and_fits_a_phone(site, tab):
    faults, seen = [], {}
    tab.on("pageerror", lambda error: faults.append(f"{tab.url}: script error: {error}"))
    tab.on("requestfailed", lambda request: faults.append(f"{tab.url}: no {request.url}"))
    for path in sorted(site.rglob("*.html")):
        tab.goto(path.as_uri())
        tab.evaluate("document.querySelectorAll('main details').forEach((d) => (d.open = true))")
        seen[path] = tab.evaluate(INSPECT)
    assert len(seen) > len(PROJECT.names())

    linked = set()
    for path, page in seen.items():
        name = path.relative_to(site)
        faults += [f"{name}: raw markup {raw!r}" for raw in RAW.findall(page["prose"])]
        faults += [f"{name}: broken image or no alt text: {src:.80}" for src in page["badImages"]]
        faults += [f"{name}: scrolls sideways"] * (page["overflow"] > 0)
        faults += [f"{name}: an exhibit has no downloads"] * (page["exhibits"] != page["downloads"])
        for link in map(urlsplit, set(page["links"])):
            if link.scheme == "file":
                target = Path(url2pathname(link.path))
                target = target / "index.html" if target.is_dir() else target
                linked.add(target)
                anchors = ["", *seen.get(target, {}).get("anchors", [])]
                if not target.exists() or unquote(link.fragment) not in anchors:
                    faults.append(f"{name}: broken link to {link.geturl()}")
    faults += [f"{path}: nothing links here" for path in set(seen) - linked]
    assert not faults, "\n".join(faults)


def test_the_front_page_shows_each_paper_with_a_figure_on_one_screen(site, tab):
    tab.set_viewport_size(DESK)
    tab.goto((site / "index.html").as_uri())
    figures = tab.locator(".paper img")
    assert figures.count() == len({name.split("/")[0] for name in PROJECT.names()})
    assert figures.last.bounding_box()["y"] < DESK["height"]


def test_a_count_on_the_scorecard_leads_to_just_those_checks(site, tab):
    tab.set_viewport_size(DESK)
    tab.goto((site / "index.html").as_uri())
    link = tab.locator('a[href*="paper=detection&verdict=not-reproduced"]')
    count = int(link.inner_text())
    link.click()
    tab.wait_for_load_state()
    rows = tab.locator("#all-checks tbody tr:visible")
    assert rows.locator(".verdict").all_inner_texts() == ["not reproduced"] * count
    tab.fill("[name=words]", "no check says this")
    assert rows.count() == 0


def test_search_covers_the_notebooks(site, tab):
    if (site / "search.json").exists():  # Quarto's search needs a server; its index does not
        assert "overshoot" in (site / "search.json").read_text(encoding="utf-8")
        return
    tab.set_viewport_size(DESK)
    tab.goto((site / "index.html").as_uri())
    tab.fill("#search", "overshoot")
    tab.locator("#found a").first.click()
    assert "detection" in tab.url
