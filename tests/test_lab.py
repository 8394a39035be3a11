"""A notebook in a real JupyterLab on loopback, under headless Chromium."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

from cartels.suite.notebook import METADATA

pytest.importorskip("jupyterlab")
PATIENCE = 180  # seconds
PARAMETERS = "costs = [1.0, 1.5, 1.2]\noutside_share = 0.5"
CELLS = [
    "import pandas as pd\nfrom cartels.report import Check, Page, jupyter, literal, style",
    PARAMETERS,
    'page = Page("stakes/equilibria", globals())',
    "share = page.settings.outside_share",
    """data = pd.DataFrame({"buyers": ["from $1 to $2", "the rest"], "share": [share, 1 - share]})
figure, (axes,) = style.panels(height=1.5)
axes.barh(data["buyers"].map(style.plain), data["share"])
page.figure("Figure A", figure, data=data, caption="Shares.", alt="Two bars.")
page.table("Table A", data, caption=literal("In $ or $."))
jupyter.notice("Mind the gap.")
page.finish(
    Check.number("Table A", f"It is {x}", published=x, ours=share, within=0.1, because="rounding")
    for x in (0.5, 0.9)
)""",
]
STYLE = "(element, name) => getComputedStyle(element)[name]"
# The ratio of WCAG 2, over whatever backgrounds show through.
CONTRAST = """(element) => {
  const rgba = (colour) => [...colour.match(/[\\d.]+/g).map(Number), 1].slice(0, 4);
  const over = (top, under) => under.map((x, i) => top[3] * top[i] + (1 - top[3]) * x);
  const behind = (e) =>
    e ? over(rgba(getComputedStyle(e).backgroundColor), behind(e.parentElement)) : [255, 255, 255];
  const light = (rgb) =>
    rgb.reduce((sum, x, i) => sum + [0.2126, 0.7152, 0.0722][i] * (x / 255) ** 2.2, 0.05);
  const back = behind(element);
  const ratio = light(over(rgba(getComputedStyle(element).color), back)) / light(back);
  return Math.max(ratio, 1 / ratio);
}"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """The address of a Lab with its own settings, which serves a new notebook."""
    home = tmp_path_factory.mktemp("lab")
    cells = [nbformat.v4.new_code_cell(source) for source in CELLS]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=METADATA), home / "mine.ipynb")
    token = secrets.token_hex()
    folders = {f"JUPYTER_{name}_DIR": str(home / name) for name in ("CONFIG", "DATA", "RUNTIME")}
    options = [
        *["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", "--expose-app-in-browser"],
        "--ServerApp.jpserver_extensions=jupyter_lsp=False",
        "--LabApp.news_url=None",  # these three would go online
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    with (home / "log").open("w") as log:
        server = subprocess.Popen(
            [sys.executable, "-m", "jupyterlab", *options],
            cwd=home,
            env=os.environ | folders | {"JUPYTER_TOKEN": token},
            stdout=log,
            stderr=log,
        )
    try:
        deadline = time.monotonic() + PATIENCE
        while not list(home.glob("RUNTIME/jpserver-*.html")):
            assert server.poll() is None and time.monotonic() < deadline, (home / "log").read_text()
            time.sleep(0.2)
        port = json.loads(next(home.glob("RUNTIME/jpserver-*.json")).read_bytes())["port"]
        yield f"http://127.0.0.1:{port}/lab/tree/mine.ipynb?token={token}", home
    finally:
        server.terminate()
        server.wait(PATIENCE)


@pytest.fixture(scope="module")
def tab(lab):
    with sync_playwright() as playwright:
        path = shutil.which("chromium") or shutil.which("google-chrome")
        if not (path or os.environ.get("CI") or Path(playwright.chromium.executable_path).exists()):
            pytest.skip("no Chromium")
        browser = playwright.chromium.launch(executable_path=path)
        tab = browser.new_page(viewport={"width": 1400, "height": 1500})
        tab.set_default_timeout(1000 * PATIENCE)
        tab.goto(lab[0])
        tab.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus == 'idle'"
        )
        command(tab, "notebook:run-all-cells")
        yield tab


def command(tab, name, **arguments):
    tab.evaluate(
        "async (call) => { await jupyterapp.commands.execute(...call) }", [name, arguments]
    )


def run_cell(tab, position, source=None):
    tab.evaluate(
        """([position, source]) => {
          const notebook = jupyterapp.shell.currentWidget.content;
          notebook.activeCellIndex = position;
          notebook.deselectAll();
          if (source) notebook.activeCell.model.sharedModel.setSource(source);
        }""",
        [position, source],
    )
    command(tab, "notebook:run-cell")


def looks_right(outputs):
    def style(selector, name):
        return outputs.locator(selector).first.evaluate(STYLE, name)

    badges = [".verdict.reproduced", ".verdict.not-reproduced"]
    assert len({style(selector, "backgroundColor") for selector in [*badges, "td"]}) == 3
    for selector in [*badges, ".notice", "td", "small"]:
        assert outputs.locator(selector).first.evaluate(CONTRAST) > 4.5, selector
    assert style(".notice", "borderLeftColor") == "rgb(230, 159, 0)"
    assert (style(".checks td", "textAlign"), style("td.number", "textAlign")) == ("left", "right")
    assert outputs.locator(".checks td").first.inner_text().startswith("It is 0.5\nTolerance")
    assert outputs.locator(".data td").first.inner_text() == "from $1 to $2"
    assert outputs.get_by_text("Table A. In $ or $.").count() == 1
    assert 700 < outputs.locator("img").bounding_box()["width"] < 760


def test_outputs_look_right_in_both_themes_trusted_or_not(lab, tab):
    home = lab[1]
    command(tab, "docmanager:save")
    stranger = nbformat.read(home / "mine.ipynb", as_version=4)
    stranger.cells[0].source += "\n"  # which voids its signature
    nbformat.write(stranger, home / "stranger.ipynb")
    for theme in ("Light", "Dark"):
        command(tab, "apputils:change-theme", theme=f"JupyterLab {theme}")
        tab.wait_for_selector(f'body[data-jp-theme-name="JupyterLab {theme}"]', state="attached")
        tab.wait_for_selector("#jupyterlab-splash", state="detached")
        for name in ("stranger", "mine"):
            opening = {"path": f"{name}.ipynb", "kernelPreference": {"shouldStart": False}}
            command(tab, "docmanager:open", **opening)
            outputs = tab.get_by_role("tabpanel", name=f"{name}.ipynb").locator(".jp-OutputArea")
            outputs.locator(".verdict.not-reproduced").wait_for()
            trusted = outputs.locator(".jp-mod-trusted .verdict").count() > 0
            assert trusted == (name == "mine")
            tab.screenshot(path=home / f"{name}-{theme}.png")
            looks_right(outputs)


def test_old_numbers_do_not_come_back_after_an_edit(tab):
    def shows(text):
        expect(outputs).to_contain_text(text, timeout=1000 * PATIENCE)

    outputs = tab.get_by_role("tabpanel", name="mine.ipynb")
    run_cell(tab, 1, PARAMETERS.replace("0.5", "0.25"))
    run_cell(tab, 4)
    shows("the cell that begins `page = Page(")
    run_cell(tab, 2)
    run_cell(tab, 4)
    shows("the cell that begins `share = ")
    assert outputs.locator(".verdict").count() == 0
    run_cell(tab, 3)
    run_cell(tab, 4)
    shows("0.75")
    shows("not applicable")
    run_cell(tab, 4, CELLS[4].replace("Shares.", "Edited."))
    shows("Edited.")
    run_cell(tab, 1, PARAMETERS.replace("0.5", "0.125"))
    command(tab, "notebook:run-all-cells")
    shows("0.875")
    run_cell(tab, 1, PARAMETERS.replace("outside_share", "outside_shar"))
    run_cell(tab, 2)
    shows("Unknown parameter 'outside_shar'. Did you mean 'outside_share'")
