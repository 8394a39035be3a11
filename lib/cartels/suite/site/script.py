"""The one script that an explorer loads: Vega, Vega-Lite and Vega-Embed, and then our own."""

import json
from pathlib import Path

from cartels.report.export import write_text
from cartels.report.page import EXPLORER
from cartels.suite.project import Project

SCRIPT = "site/explorer.js"
CREDIT = (
    "/* Bundles Vega, Vega-Lite and Vega-Embed, © University of Washington Interactive Data Lab,"
    " under the BSD 3-Clause licence: https://github.com/vega/vega/blob/main/LICENSE */"
)


def has_explorer(executed: Path) -> bool:
    cells = json.loads(executed.read_bytes())["cells"]
    outputs = (output for cell in cells for output in cell.get("outputs", []))
    return any(EXPLORER in output.get("metadata", {}) for output in outputs)


def write_script(project: Project, path: Path) -> None:
    """A plain script, since a page that is opened from disk may not load a module."""
    import vl_convert

    places = [p.root / SCRIPT for p in (project, project.shipped())]
    ours = next(place for place in places if place.exists()).read_text(encoding="utf-8")
    bundle = vl_convert.javascript_bundle("window.vegaEmbed = vegaEmbed;")
    write_text(f'{CREDIT}\n(() => {{"use strict";{bundle}\n}})();\n{ours}', path)
