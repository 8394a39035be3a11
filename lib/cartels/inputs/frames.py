"""A DataFrame as a grid of cells, so that it is read as any other table is."""

from decimal import Decimal
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from cartels.inputs.cells import Grid


def frame_grid(frame: pd.DataFrame) -> Grid:
    """The names in row 0, then the rows from 1. A named index counts as a column."""
    if isinstance(frame.index, pd.DatetimeIndex | pd.PeriodIndex) and frame.index.name is None:
        frame = frame.rename_axis("(index)")
    levels = [name for name in frame.index.names if name is not None and name not in frame]
    columns = [*(frame.index.get_level_values(n) for n in levels), *(c for _, c in frame.items())]
    rows = enumerate(map(list, zip(*map(column_cells, columns), strict=True)), 1)
    return Grid(chain([(0, [*levels, *frame.columns])], rows), typed=True)


def column_cells(column: Any) -> list[Any]:
    if column.dtype == np.float32:  # 0.4, and not 0.4000000059604645
        column = column.astype(str).astype(float)
    if column.dtype.kind in "iuf" and not column.hasnans:
        return column.tolist()
    return [
        "" if absent else _plain(cell) for cell, absent in zip(column, column.isna(), strict=True)
    ]


def _plain(cell: Any) -> Any:
    if isinstance(cell, pd.Period):
        return cell.start_time
    if isinstance(cell, np.number | np.bool_):
        return cell.item()
    if isinstance(cell, Decimal):
        return float(cell)
    return cell.strip() if type(cell) is str else cell
