"""Every page of the real site, in headless Chromium, from the stored outputs."""

import io
import json
import os
import re
import runpy
import shlex
import shutil
from contextlib import redirect_stderr
from pathlib import Path
from threading import Thread
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import numpy as np
import pytest
from playwright.sync_api import expect, sync_playwright
from pypdf import PdfReader

from cartels.report.text import slug
from cartels.suite.execute import executed_path
from cartels.suite.project import Project
from cartels.suite.site import pandoc, quarto
from cartels.suite.site.assemble import stage
from cartels.suite.site.papers import read_papers
from cartels.suite.site.script import SCRIPT, write_script
from cartels.suite.site.serve import server

PROJECT = Project.shipped()
PAPERS = sorted({name.split("/")[0] for name in PROJECT.names()})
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
HIDDEN = """() => [...document.querySelectorAll("main :is(.scroll, table, math)")]
  .filter((box) => box.scrollWidth > box.clientWidth + 1)
  .map((box) => box.textContent.slice(0, 60))"""
DRAWN = """(root) => root.views.map((view) => {
  const svg = (role) => [...view.container().querySelectorAll(role)].map((g) => g.innerHTML);
  const [now, ghost] = [view.data("now"), view.data("ghost")];
  return { now, ghost, axes: svg(".role-axis"), marks: svg(".role-mark") };
})"""
RAW = re.compile(
    r"[αβγ]\d|\\[a-zA-Z]{2,}|\$\$|\$\w[^$]*\$|\?@\w|:::|\*\*\w|&#\d+;|\bnan\b|np\.float"
)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        path = shutil.which("chromium") or shutil.which("google-chrome")
        if not (path or os.environ.get("CI") or Path(playwright.chromium.executable_path).exists()):
            pytest.skip("no Chromium")
        yield playwright.chromium.launch(executable_path=path)


def rendered(renderer, folder):
    runs = folder / "runs"
    exported = PROJECT.root / "_build" / "nbval"  # the exhibits' files, if nbval has just run
    notebooks = PROJECT.select()
    for notebook in notebooks:
        folder = runs / notebook.name
        folder.mkdir(parents=True)
        if (exported / notebook.name).exists():
            shutil.copytree(exported / notebook.name, folder, dirs_exist_ok=True)
        shutil.copyfile(PROJECT.record_path(notebook.name), folder / "checks.json")
        shutil.copyfile(PROJECT.notebook_path(notebook.name), executed_path(notebook, folder))
    staged = stage(PROJECT, notebooks, runs)
    write_script(PROJECT, staged.root / SCRIPT)
    with redirect_stderr(io.StringIO()) as warnings:
        renderer.render_site(staged)
    assert not warnings.getvalue()
    return staged.root / "_site"


@pytest.fixture(scope="module")
def site(needs_quarto, tmp_path_factory):
    return rendered(quarto, tmp_path_factory.mktemp("quarto"))


@pytest.fixture(scope="module")
def fallback(tmp_path_factory):
    return rendered(pandoc, tmp_path_factory.mktemp("pandoc"))


@pytest.fixture
def tab(browser):
    context = browser.new_context(viewport=PHONE, offline=True)
    yield context.new_page()
    context.close()


@pytest.mark.parametrize("which", ["site", "fallback"])
def test_every_page_is_whole_and_fits_a_phone_and_a_desk(which, request, tab):
    site, faults, missing, seen = request.getfixturevalue(which), [], set(), {}
    tab.on("pageerror", lambda error: faults.append(f"{tab.url}: script error: {error}"))
    tab.on("requestfailed", lambda request: missing.add(request.url))
    for path in sorted(site.rglob("*.html")):
        tab.goto(path.as_uri())
        tab.evaluate("document.querySelectorAll('main details').forEach((d) => (d.open = true))")
        seen[path] = tab.evaluate(INSPECT)
        if path.name in ("index.html", "guide.html"):
            faults += [f"{tab.url}: too wide for a phone: {text}" for text in tab.evaluate(HIDDEN)]
        tab.set_viewport_size(DESK)
        faults += [f"{tab.url}: runs off the edge: {text}" for text in tab.evaluate(HIDDEN)]
        tab.set_viewport_size(PHONE)
    assert len(seen) > len(PROJECT.names())

    # A browser loads no module from disk, and Quarto's two are not needed there.
    faults += [f"no {url}" for url in missing if not url.endswith(("/quarto.js", "/tabsets.js"))]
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
                if target.suffix == ".htm":  # a source file
                    anchors = re.findall('id="(L-.*?)"', target.read_text(encoding="utf-8"))
                if not target.exists() or unquote(link.fragment) not in anchors:
                    faults.append(f"{name}: broken link to {link.geturl()}")
    faults += [f"{path}: nothing links here" for path in set(seen) - linked]
    assert not faults, "\n".join(faults)


def test_each_notebook_opens_with_its_answer_and_gives_verdicts_beside_captions(site, tab):
    marks = {(p.name, item.label): item.verdict for p in read_papers(PROJECT) for item in p.items}
    for name in PROJECT.names():
        tab.goto((site / f"notebooks/{name}.html").as_uri())
        assert tab.locator("main p:has(> .answer)").bounding_box()["y"] < 400, name
        record = PROJECT.record(name)
        for label in {check.exhibit for check in record.checks}:
            mark = marks[name.split("/")[0], label]
            assert tab.inner_text(f"#checks-{slug(label)} .verdict") == mark, (name, label)
        judged = {check.exhibit for check in record.checks}
        for label in judged & {exhibit.label for exhibit in record.exhibits}:
            beside = tab.locator(
                f'p:has(> #{slug(label)}) a[href$="#checks-{slug(label)}"] .verdict'
            )
            assert beside.inner_text() == tab.inner_text(f"#checks-{slug(label)} .verdict")


@pytest.mark.parametrize("screen", [PHONE, DESK], ids=["phone", "desk"])
def test_the_front_page_offers_three_ways_in_on_its_first_screen(site, tab, screen):
    tab.set_viewport_size(screen)
    tab.goto((site / "index.html").as_uri())
    boxes = [way.bounding_box() for way in tab.locator(".ways p").all()]
    assert [box["y"] + box["height"] < screen["height"] for box in boxes] == [True] * 3
    figures = tab.locator(".paper img")
    assert figures.count() == len(PAPERS)
    assert screen == PHONE or figures.last.bounding_box()["y"] < screen["height"]


@pytest.mark.parametrize("paper", PAPERS)
def test_every_slider_shows_what_the_solver_gives(site, tab, paper):
    oracle = runpy.run_path(str(Path(__file__).parent / paper / "explore_oracle.py"))
    tab.goto((site / f"notebooks/{paper}/explore.html").as_uri())
    explorer = tab.locator(".explorer[data-position]")
    sliders = json.loads(explorer.locator("script").text_content())["sliders"]
    assert 2 <= len(sliders) <= 3
    stops = [slider["home"] for slider in sliders]
    at_home = before = explorer.evaluate(DRAWN)
    for i, slider in enumerate(sliders):  # by keyboard, each in turn to near its far end
        last = len(slider["stops"]) - 1
        back = int(last > 3)  # an end may be a trivial case
        low = stops[i] > last / 2
        stops[i] = back if low else last - back
        for key in (["Home", "ArrowRight"] if low else ["End", "ArrowLeft"])[: 1 + back]:
            explorer.locator("input").nth(i).press(key)
        index = np.ravel_multi_index(stops, [len(s["stops"]) for s in sliders])
        tab.wait_for_selector(f'.explorer[data-position="{index}"]')

        position = {s["name"]: s["stops"][stop] for s, stop in zip(sliders, stops, strict=True)}
        drawn = explorer.evaluate(DRAWN)
        for panel, first, solved in zip(drawn, at_home, oracle["plotted"](position), strict=True):
            assert (panel["axes"], panel["ghost"]) == (first["axes"], first["now"])
            assert solved
            for column, values in solved.items():
                shown = np.array([row[column] for row in panel["now"]], float)
                allowed = oracle["TOLERANCE"] * np.nanmax(np.abs(values))
                np.testing.assert_allclose(shown, values, rtol=0, atol=allowed, err_msg=column)
        assert [panel["marks"] for panel in drawn] != [panel["marks"] for panel in before]
        before = drawn

        _, _, name, *options = shlex.split(explorer.locator(".command code").inner_text())
        typed = zip(options[1::3], options[2::3], strict=True)
        values = PROJECT.notebook(name).parameters(None, typed)
        assert all(values[n] == position[n] for n in position.keys() & values.keys())
    explorer.get_by_text("Reset").click()
    assert [panel["now"] for panel in explorer.evaluate(DRAWN)] == [p["now"] for p in at_home]
    assert tab.locator("main img").count() == 0


@pytest.mark.parametrize("paper", PAPERS)
def test_after_back_the_sliders_agree_with_the_picture(site, tab, paper):
    tab.goto((site / f"notebooks/{paper}/explore.html").as_uri())
    explorer = tab.locator(".explorer[data-position]")
    home = explorer.get_attribute("data-position")
    for slider in explorer.locator("input").all():
        slider.press("End" if slider.input_value() == "0" else "Home")
    expect(explorer).not_to_have_attribute("data-position", home)
    tab.goto((site / "index.html").as_uri())
    tab.go_back()
    explorer.wait_for()
    inputs = explorer.locator("input").all()
    stops = [int(slider.input_value()) for slider in inputs]
    sizes = [int(slider.get_attribute("max")) + 1 for slider in inputs]
    expect(explorer).to_have_attribute("data-position", str(np.ravel_multi_index(stops, sizes)))


def test_a_wide_table_keeps_its_row_labels_in_view_on_a_phone(site, tab):
    tab.goto((site / "notebooks/regimes/posterior.html").as_uri())
    scrolled = """() => [...document.querySelectorAll(".scroll:has(table.data)")].map((box) => {
      box.scrollLeft = 1e4;
      const edge = (element) => element.getBoundingClientRect().left;
      return [box.scrollLeft, edge(box.querySelector("td")) - edge(box)];
    })"""
    moved, hidden = np.transpose(tab.evaluate(scrolled))
    assert moved.any()
    assert abs(hidden).max() < 2


@pytest.mark.parametrize("which", ["site", "fallback"])
def test_the_first_tab_stop_skips_to_the_content(which, request, tab):
    tab.goto((request.getfixturevalue(which) / "docs/guide.html").as_uri())
    tab.keyboard.press("Tab")
    expect(tab.locator(":focus")).to_be_in_viewport()
    tab.keyboard.press("Enter")
    expect(tab.locator("main")).to_be_focused()


@pytest.mark.parametrize("which", ["site", "fallback"])
def test_each_report_has_the_claims_and_pictures_in_3_to_12_pages(which, request):
    for paper in read_papers(PROJECT):
        report = PdfReader(request.getfixturevalue(which) / f"notebooks/{paper.name}/report.pdf")
        assert 3 <= len(report.pages) <= 12
        letters = slug("".join(page.extract_text() for page in report.pages)).replace("-", "")
        for claim in paper.claims:
            assert slug(claim.name + claim.verdict).replace("-", "") in letters
        for place in [paper.card["figure"], *paper.card["report"]]:
            section, anchor = place.split("#")
            assert slug(f"{anchor} of {paper.name} {section}").replace("-", "") in letters


def test_an_explorer_has_a_still_picture_without_javascript(site, browser):
    with browser.new_context(java_script_enabled=False, offline=True) as context:
        tab = context.new_page()
        for paper in PAPERS:
            tab.goto((site / f"notebooks/{paper}/explore.html").as_uri())
            assert tab.locator("main img").bounding_box()["height"] > 100
            assert tab.locator(".explorer input").count() == 0


def test_a_count_on_the_scorecard_leads_to_just_those_checks(site, tab):
    tab.set_viewport_size(DESK)
    tab.goto((site / "index.html").as_uri())
    link = tab.locator('a[href*="paper=regimes&verdict=not-reproduced"]')
    count = int(link.inner_text())
    link.click()
    tab.wait_for_load_state()
    rows = tab.locator("#all-checks tbody tr:visible")
    assert rows.locator(".verdict").all_inner_texts() == ["not reproduced"] * count
    tab.uncheck("[name=scored]")
    every = tab.locator("#all-checks [data-paper=regimes] .verdict.not-reproduced")
    assert rows.count() == every.count() > count
    tab.goto((site / "checks.html").as_uri())
    tab.fill("[name=words]", "paha table 3")
    assert rows.count()
    assert all("Paha" in text and "Table 3" in text for text in rows.all_inner_texts())
    tab.fill("[name=words]", "no check says this")
    assert rows.count() == 0


def test_from_disk_the_contents_lead_to_their_sections(site, tab):
    tab.set_viewport_size(DESK)
    for page in ("docs/sweeps.html", "notebooks/rjv/welfare.html", "notebooks/rjv/index.html"):
        tab.goto((site / page).as_uri())
        entries = tab.locator("#TOC a")
        assert entries.count() == tab.locator("#TOC a:visible").count() > 2
        entries.last.click()
        expect(tab.locator(":target h2")).to_be_in_viewport()
    assert tab.locator('#TOC a[href$="#main-claims"]').count() == 1  # a generated heading
    assert tab.locator("#quarto-search").is_hidden()


def test_the_served_site_can_be_searched(site, browser):
    with server(site, 0) as running, browser.new_context(viewport=DESK) as context:
        Thread(target=running.serve_forever, daemon=True).start()
        tab = context.new_page()
        tab.goto(f"http://127.0.0.1:{running.server_port}/")
        tab.locator("#quarto-search input").fill("overshoot")
        tab.locator('.aa-Item a[href*="detection"]').first.click()
        tab.wait_for_url(re.compile("detection"))
        running.shutdown()


def test_the_fallback_can_be_searched_from_disk(fallback, tab):
    tab.set_viewport_size(DESK)
    tab.goto((fallback / "index.html").as_uri())
    tab.fill("#search", "overshoot")
    assert tab.locator("#found mark").first.inner_text().lower() == "overshoot"
    assert len(tab.locator("#found small").first.inner_text()) > 40
    tab.locator('#found a[href*="detection"][href*="#"]').first.click()
    expect(tab.locator("h2:target")).to_be_in_viewport()
