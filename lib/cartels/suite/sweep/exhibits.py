"""A figure and a table of the results that the user names, fit for a paper."""

import json
import tempfile
from collections.abc import Sequence
from pathlib import Path

import click
import pandas as pd

from cartels.errors import InputError
from cartels.inputs.parameters import refuse_unknown
from cartels.report import export
from cartels.report.tabular import tabular
from cartels.suite.deliver import deliver, delivered, keep_edits
from cartels.suite.sweep.cells import aligned, distinct
from cartels.suite.sweep.plot import plot
from cartels.suite.sweep.store import EXHIBITS, TABLE, read_provenance
from cartels.suite.sweep.summary import Summary


def write_exhibits(sweep: Path, names: Sequence[str]) -> list[Path]:
    """For the sweep in that folder. Without `names`, only those that it has are redrawn."""
    if not (names := names or json.loads(delivered(sweep / EXHIBITS)[1] or "[]")):
        return []
    summary, stored = Summary.read(sweep), read_provenance(sweep)
    meanings = stored.get("meanings", {})
    found = summary.results.dropna(axis=1, how="all")
    try:
        for name in names:
            if name not in found and name in {*summary.results, *meanings}:
                raise InputError(f"No point of this sweep has a value for {name!r}.")
        refuse_unknown(names, found, "result")
    except InputError as error:
        raise InputError(
            f"{error}\nThe sweep is kept: `cartels sweep --from {sweep} -r NAME` draws from it."
        ) from None
    results = found[list(dict.fromkeys(names))]
    table = pd.concat([summary.varied, results], axis=1)
    cells = pd.concat([summary.varied.apply(distinct), results.apply(aligned)], axis=1)
    numeric = [kind.kind in "iuf" for kind in table.dtypes]
    notes = [f"{name}: {meanings[name]}" for name in results if name in meanings]
    if warned := summary.table["warnings"].ne("").sum():
        notes.append(f"{warned} of {len(table)} points have warnings: read them in {TABLE}.")
        click.echo(f"The figure and the table show every point. {notes[-1]}", err=True)
    key = "".join(f"% {' '.join(note.split())}\n" for note in notes)
    figure, folder = plot(summary.varied, results, meanings, results.shape[1]), sweep / EXHIBITS
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "figure.png").write_bytes(export.png(figure))
        export.write_pdf(figure, Path(scratch, "figure.pdf"))
        export.write_data(table, Path(scratch, "table.csv"))
        latex = tabular(cells, numeric, summary.varied.shape[1])
        export.write_text(key + latex, Path(scratch, "table.tex"))
        keep_edits(folder)
        deliver(Path(scratch), folder, json.dumps(list(results)))
    return [folder / name for name in delivered(folder)[0]]
