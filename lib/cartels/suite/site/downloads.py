"""Dress an executed notebook for reading: downloads under each exhibit, and named code folds."""

from html import escape
from pathlib import Path
from typing import Any

import nbformat

from cartels.report.look import undressed, undressed_prose
from cartels.report.text import slug
from cartels.suite.notebook import STAMPS

FORMATS = {"png": "PNG", "pdf": "PDF", "csv": "data (CSV)", "xlsx": "Excel", "tex": "LaTeX"}
SUMMARIES = {"parameters": "Parameters", "injected-parameters": "Parameters of this run"}


def with_downloads(executed: Path, address: str, command: str) -> Any:
    """The notebook at `executed`, whose exhibits lie beside it and are served under `address`."""
    node = nbformat.reads(executed.read_text(encoding="utf-8"), as_version=4)
    for cell in node.cells:
        if cell.cell_type != "code":
            continue
        for tag in set(cell.metadata.get("tags", [])) & set(SUMMARIES):
            cell.metadata["code-summary"] = SUMMARIES[tag]
        cell.metadata.pop(STAMPS, None)
        if "shown" in cell.metadata.get("tags", []):
            cell.metadata["code-fold"] = False
        outputs, cell.outputs = cell.outputs, []
        for output in outputs:
            if prose := output.get("data", {}).get("text/markdown"):
                output.data["text/markdown"] = undressed_prose(prose)
            html = output.get("data", {}).get("text/html")
            cell.outputs.append(_raw(undressed(html)) if html else output)
            if label := output.get("metadata", {}).get("exhibit"):
                output.metadata.get("image/png", {}).pop("width", None)  # the column sets it
                files = {f"{slug(label)}.{suffix}": name for suffix, name in FORMATS.items()}
                links = " · ".join(
                    f'<a href="{escape(address + file)}" download>{name}</a>'
                    for file, name in (files | {executed.name: "notebook"}).items()
                    if (executed.parent / file).exists()
                )
                rerun = f"<code>{escape(command)}</code>"
                cell.outputs.append(_raw(f'<p class="downloads">{links} · {rerun}</p>'))
    return node


def _raw(html: str) -> Any:
    """HTML inside Markdown: for an HTML output, Quarto would load two scripts from the web."""
    block = f"```{{=html}}\n{html.replace('`', '&#96;')}\n```\n"
    return nbformat.v4.new_output("display_data", {"text/markdown": block})
