"""A few numbers that stand for an exhibit's data in a record, since nbval cannot see into an image.

They change with signs, order and labels, but only as much as the data do: a hash of the numbers
would change with the last bit, and so with the CPU.
"""

import hashlib
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from cartels.report.checks import recorded
from cartels.report.export import flat
from cartels.report.text import number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

GOLDEN = (5**0.5 - 1) / 2  # its multiples, modulo 1, weigh no two rows alike


def magnitude(data: pd.DataFrame) -> float | None:
    """The mean absolute value, which is all that a record of version 1 holds."""
    values = data.select_dtypes("number").to_numpy(dtype=float)
    finite = np.abs(values[np.isfinite(values)])
    return recorded(finite.mean()) if finite.size else None


def fingerprints(data: pd.DataFrame, varying: pd.DataFrame | None = None) -> dict[str, str]:
    """For each column, row labels included: a digest of its text and gaps, then sums of numbers.

    Cells that are true in `varying` may differ on another machine, and are left out.
    """
    table = flat(data)
    skipped = np.zeros(table.shape, bool)
    if varying is not None:
        skipped[:, table.shape[1] - data.shape[1] :] = varying.to_numpy(dtype=bool)
    return {
        f"{j + 1}. {name}": _column(column, skipped[:, j])
        for j, (name, column) in enumerate(table.items())
    }


def drawn(figure: "Figure") -> dict[str, str]:
    """The fingerprints of each panel's lines, bars and meshes, in data coordinates."""
    panels = [axes for axes in figure.axes if axes.get_label() != "<colorbar>"]
    return {
        f"panel {position}, {kind}, {name}": column
        for position, axes in enumerate(panels, 1)
        for kind, table in _artists(axes)
        if len(table)
        for name, column in fingerprints(table).items()
    }


def _artists(axes: Any) -> Iterator[tuple[str, pd.DataFrame]]:
    from matplotlib.collections import QuadMesh
    from matplotlib.container import BarContainer

    points = [point for line in axes.lines for point in line.get_xydata().tolist()]
    yield "lines", pd.DataFrame(points, columns=["x", "y"])
    bars = [bar for group in axes.containers if isinstance(group, BarContainer) for bar in group]
    boxes = [bar.get_bbox().bounds for bar in bars]
    yield "bars", pd.DataFrame(boxes, columns=["x", "y", "width", "height"])
    meshes = axes.images + [mesh for mesh in axes.collections if isinstance(mesh, QuadMesh)]
    cells = [cell for mesh in meshes for cell in np.ma.ravel(mesh.get_array()).tolist()]
    yield "meshes", pd.DataFrame({"value": cells}, dtype=float)


def _column(column: pd.Series, skipped: np.ndarray) -> str:
    cells = [None if skip else cell for cell, skip in zip(column, skipped, strict=True)]
    numeric = [isinstance(c, int | float | np.number) and np.isfinite(c) for c in cells]
    text = ["#" if real else number(cell) for cell, real in zip(cells, numeric, strict=True)]
    digest = hashlib.sha256("\n".join(text).encode()).hexdigest()[:8]
    if not any(numeric):
        return digest
    values = np.array([c if real else 0 for c, real in zip(cells, numeric, strict=True)], float)
    rows = np.arange(1, len(values) + 1)
    weights = [np.sign(values), 1, rows / len(rows), rows * GOLDEN % 1]
    return " ".join([digest, *(f"{recorded(np.mean(w * values)):.8g}" for w in weights)])


def same_column(old: str, new: str, relative: float, absolute: float) -> bool:
    """Whether two fingerprints agree. The first sum, of absolute values, sets the scale."""
    (was, *before), (now, *after) = old.split(), new.split()
    if was != now:
        return False
    tolerance = absolute + relative * float(before[0]) if before else 0
    return all(abs(float(a) - float(b)) <= tolerance for a, b in zip(before, after, strict=True))
