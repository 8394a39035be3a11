"""Exhibits as files: PNG and PDF, CSV and LaTeX."""

import io
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd
from PIL import Image

from cartels.report.text import latex, spreadsheet

if TYPE_CHECKING:
    from matplotlib.figure import Figure

DPI = 160


def png(figure: "Figure") -> bytes:
    """The figure in 256 colours, which keeps a notebook small and costs a chart nothing."""
    raw, packed = io.BytesIO(), io.BytesIO()
    figure.savefig(raw, format="png", dpi=DPI, pil_kwargs={"compress_level": 0})
    figure.set_layout_engine("none")  # the PDF need not lay it out again
    image = Image.open(raw).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=100)
    image.save(packed, format="png")
    return packed.getvalue()


def write_pdf(figure: "Figure", path: Path) -> None:
    figure.savefig(path, metadata={"CreationDate": None})


def flat(table: pd.DataFrame) -> pd.DataFrame:
    """One header row, and row labels as columns unless they are mere row numbers."""
    if table.columns.nlevels > 1:
        names = [", ".join(filter(None, map(str, column))) for column in table.columns]
        table = table.set_axis(names, axis="columns")
    if table.index.names == [None] and pd.api.types.is_integer_dtype(table.index):
        return table.reset_index(drop=True)
    labels = [name or "" for name in table.index.names]
    return table.reset_index(names=labels, allow_duplicates=True)


def csv(table: pd.DataFrame) -> str:
    safe = flat(table).map(spreadsheet).rename(columns=spreadsheet)
    return str(safe.to_csv(index=False, lineterminator="\n", float_format="%.10g"))


def tabular(cells: pd.DataFrame, numeric: list[bool]) -> str:
    """A booktabs table of cells that are already text."""
    head, *body = (
        " & ".join(map(latex, row)) + r" \\" for row in [cells.columns, *cells.to_numpy()]
    )
    alignment = "".join("r" if right else "l" for right in numeric)
    lines = [rf"\begin{{tabular}}{{{alignment}}}", r"\toprule", head, r"\midrule", *body]
    return "\n".join([*lines, r"\bottomrule", r"\end{tabular}", ""])


def write_text(text: str, path: Path) -> None:
    path.write_text(text, encoding="utf-8", newline="\n")
